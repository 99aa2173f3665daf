"""A dated instance counts minutes from its start, by the wall clock."""

from datetime import date, datetime, timedelta

from .times import Time, from_thousandths, thousandths

MINUTES = "minutes"
UNITS = {MINUTES: 1, "hours": 60, "days": 1440}
_THOUSANDTH = timedelta(milliseconds=60)


def moment_at(start: datetime, minutes: Time) -> datetime:
    return start + thousandths(minutes) * _THOUSANDTH


def minutes_until(start: datetime, moment: datetime) -> Time:
    return from_thousandths(round((moment - start) / _THOUSANDTH))


def midnight(day: date) -> datetime:
    return datetime(day.year, day.month, day.day)


def week_start(start: datetime) -> Time:
    """The midnight at which the start's week began, on Monday: 0 minutes or fewer."""
    return minutes_until(start, midnight(start) - timedelta(days=start.weekday()))


def format_moment(moment: datetime, separator: str = " ") -> str:
    """With no more digits than it needs."""
    return moment.isoformat(
        separator, "milliseconds" if moment.microsecond else "seconds" if moment.second else MINUTES
    )


class TimeText:
    """Times as a person reads them. Without a start they stay numbers."""

    def __init__(self, start: datetime | None) -> None:
        self.start = start

    def moment(self, time: Time) -> str:
        if self.start is None:
            return str(time)
        try:
            return format_moment(moment_at(self.start, time))
        except OverflowError:  # a faulty schedule, whose checker must still be able to speak
            return f"minute {time}"

    def with_weekday(self, time: Time) -> str:
        return self.moment(time) if self.start is None else f"{self.day(time)[:3]} {self.moment(time)}"

    def day(self, time: Time) -> str:
        assert self.start is not None
        return f"{moment_at(self.start, time):%A %Y-%m-%d}"

    def within_day(self, start: Time, end: Time) -> tuple[str, str]:
        """Clock times for a list by day. An end on another day has its date."""
        if self.start is None:
            return str(start), str(end)
        is_same_day = self.moment(start)[:10] == self.due(end)[4:14]
        return self.moment(start)[11:], self.due(end)[15:] if is_same_day else self.with_weekday(end)

    def due(self, time: Time) -> str:
        """Midnight closes the day before, which is the day that the planner wrote."""
        text = self.with_weekday(time)
        return self.with_weekday(time - 1)[:-5] + "24:00" if text.endswith(" 00:00") else text

    def work(self, time: Time) -> str:
        """In hours, as a day's work is not 24 of them."""
        if self.start is None:
            return str(time)
        hours, rest = divmod(abs(thousandths(time)), 60_000)
        parts = [f"{hours} h"] * bool(hours) + [f"{from_thousandths(rest)} min"] * bool(rest)
        return "-" * (time < 0) + (" ".join(parts) or "0")

    def length(self, time: Time) -> str:
        days, rest = divmod(thousandths(time), 1_440_000)
        if self.start is None or days < 1:
            return self.work(time)
        return f"{days} d {self.work(from_thousandths(rest))}".removesuffix(" 0")
