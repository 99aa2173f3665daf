"""What a file's lengths and moments mean, given its start and its unit."""

import math
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta

from ..model import limits
from ..model.dates import MINUTES, UNITS, format_moment, minutes_until, moment_at
from ..model.errors import InputError, quoted
from ..model.times import Time, exact_time, from_thousandths
from .durations import MINUTES_IN, in_hours, minutes_in
from .moments import DateStyle, Moment
from .numbers import parse_number


def parse_unit(word: str) -> str:
    for unit, minutes in UNITS.items():
        if MINUTES_IN.get(word.lower()) == minutes:
            return unit
    raise InputError(f"there is no unit {quoted(word)}; choose from {', '.join(UNITS)}")


def since_start(start: datetime | None, moment: Moment, is_end: bool = False) -> Time:
    if start is None:
        raise InputError("this is a date, but the plan has no `start`; give the date and time at which it begins")
    return minutes_until(start, moment.as_end() if is_end else moment.at)


@dataclass
class Clock:
    start: datetime | None = None
    unit: str | None = None  # of bare numbers
    in_minutes: bool = False
    dates: DateStyle = field(default_factory=DateStyle)
    has_met_a_unit: bool = False

    @property
    def kept_unit(self) -> str | None:
        return MINUTES if self.in_minutes else self.unit

    def length(self, value: object, signed: bool = False) -> Time:
        if isinstance(value, str) and not value.isdigit() and (minutes := minutes_in(value, _decimal)) is not None:
            self.has_met_a_unit = True
            return _rounded_up(minutes)
        number = parse_number(value)
        if not (self.in_minutes and number):
            return exact_time(number, signed=signed)
        if self.unit is None:
            raise InputError(f"{quoted(value)} has no unit; write one, as in '{value} h', or give the plan a `unit`")
        if abs(number) <= limits.TOTAL_TIME:
            number = _rounded_up(number * UNITS[self.unit]) if number > 0 else round(number * UNITS[self.unit], 3)
        return exact_time(number, signed=signed)

    def moment(self, value: object, is_end: bool = False) -> Time:
        """It may lie before the start."""
        if isinstance(value, str) and (moment := not value.isdigit() and self.dates.read(value)):
            return since_start(self.start, moment, is_end)
        if isinstance(value, str) and ":" in value:
            remedy = f"its date, as in '{format_moment(self.start)}'" if self.start else "a plan with a `start`"
            raise InputError(f"{quoted(value)} is a clock time, which needs {remedy}")
        try:
            return self.length(value, signed=True)
        except InputError as error:
            if self.start and str(error).endswith("not a number"):
                self.dates.required(str(value))
            raise

    def beginning(self, value: object) -> Time:
        """A release or a ready time, which in a dated plan is 0 if it has passed."""
        time = self.moment(value)
        return max(0, time) if self.start else exact_time(time)

    def days(self, first: object, last: object) -> list[date]:
        return days_from(self.dates.required(str(first)), self.dates.required(str(last)))


def days_from(first: Moment, last: Moment) -> list[date]:
    """Holidays, the last included."""
    if any(moment.at.time() != datetime.min.time() for moment in (first, last)):
        raise InputError("a holiday is a whole day; for part of one, give a closed period")
    if not 0 <= (count := (last.at - first.at).days) <= 366:
        raise InputError("the holidays " + ("end before they start" if count < 0 else "last more than a year"))
    return [first.at.date() + timedelta(days=ahead) for ahead in range(count + 1)]


def _decimal(text: str) -> float:
    return parse_number(text if len(text.partition(",")[2]) == 3 else text.replace(",", "."))


def _rounded_up(minutes: float) -> Time:
    """20 s is a third of a minute. Up, so that the schedule leaves room for the real time."""
    return exact_time(minutes if minutes > limits.TOTAL_TIME else from_thousandths(math.ceil(round(minutes * 1000, 4))))


class Writing:
    """An instance's times as a file has them: if it is dated, as dates and in hours."""

    def __init__(self, start: datetime | None, unit: str | None) -> None:
        self.start, self.unit = start, "hours" if start else unit

    def length(self, time: Time) -> Time | str:
        return in_hours(time) if self.start else time

    def moment(self, time: Time, is_end: bool = False) -> Time | date:
        """At midnight a date alone, which for an end is the day before."""
        if self.start is None:
            return time
        at = moment_at(self.start, time)
        return at.date() - timedelta(days=is_end) if at.time() == datetime.min.time() else at


def as_text(value: Time | date) -> Time | str:
    if isinstance(value, date):
        return format_moment(value) if isinstance(value, datetime) else value.isoformat()
    return value
