"""Where work would go if it had the lab to itself, for bounds, refusals and reports. Times are in thousandths."""

from collections.abc import Sequence

from .calendars import FOREVER, WEEK, Calendar, Stretch, when_all_open

Hold = tuple[Calendar, int | None]  # and how long from the start, unless throughout


def first_fit(holds: Sequence[Hold], duration: int, pausable: bool, ready: int) -> Stretch | None:
    """The earliest start and its end. None if there is none: once all calendars repeat, one week shows that."""
    working = when_all_open(frozenset(calendar for calendar, length in holds if length is None))
    spans = [(working, 0 if pausable else duration), *((c, min(n, duration)) for c, n in holds if n is not None)]
    start, last_chance = ready, max(ready, *(calendar.repeats_from for calendar, _ in spans)) + WEEK
    while start <= last_chance:
        later = start
        for calendar, length in spans:
            opens, closes = calendar.stretch_at(later)
            later = opens if closes - opens >= length else closes
        if later == start:
            return start, worked_off(working, start, duration)
        start = later
    return None


def worked_off(calendar: Calendar, start: int, duration: int) -> int:
    """When so much open time has passed."""
    if calendar.is_weekly and duration > WEEK and start >= calendar.repeats_from:
        weeks, rest = divmod(duration - 1, calendar.open_time(start, start + WEEK))
        start, duration = start + weeks * WEEK, rest + 1
    for opens, closes in calendar.open_within(start, FOREVER):
        if duration <= closes - opens:
            return opens + duration
        duration -= closes - opens
        if calendar.is_weekly and duration > WEEK and closes >= calendar.repeats_from:
            return worked_off(calendar, closes, duration)
    return FOREVER
