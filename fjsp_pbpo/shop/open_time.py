"""Open and closed time, as the decoder applies it."""

from ..kernels.compiling import inline, signed, unsigned
from .arrays import NEVER, Calendars


@inline
def stretch_at(calendars: Calendars, calendar: int, time: int) -> tuple[int, int]:
    """The first open stretch from this time on, cut to begin no sooner."""
    header, weeks = calendars.header[calendar], 0
    if time >= header.folds_from:
        weeks = (time - header.repeats_from) // calendars.week * calendars.week
    at = calendars.bucket[unsigned(header.first_bucket + min((time - weeks) >> header.shift, header.last_bucket))]
    while calendars.closes[at] <= time - weeks:
        at = unsigned(at + 1)
    return max(time, calendars.opens[at] + weeks), calendars.closes[at] + weeks


@inline
def first_open(calendars: Calendars, calendar: int, time: int, unbroken: int) -> int:
    """The first moment from which it stays open so long, or NEVER."""
    if calendar == 0 or time >= NEVER:
        return time
    if unbroken > calendars.header[calendar].longest:
        return signed(NEVER)
    opens, closes = stretch_at(calendars, calendar, time)
    while closes - opens < unbroken:
        opens, closes = stretch_at(calendars, calendar, closes)
    return opens


@inline
def worked_off(calendars: Calendars, calendar: int, time: int, work: int) -> tuple[int, int]:
    """The first open moment, and when so much open time has passed."""
    start, closes = stretch_at(calendars, calendar, time)
    opens = start
    while closes - opens < work:
        work -= closes - opens
        opens, closes = stretch_at(calendars, calendar, closes)
    return start, opens + work
