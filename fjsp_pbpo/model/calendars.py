"""When a machine or a resource is open. Times here are in thousandths."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from functools import cached_property, lru_cache
from typing import Any

from . import limits
from .dates import midnight, minutes_until, week_start
from .hours import DAY, parse_hours
from .parts import Machine, Resource
from .times import thousandths

FOREVER = 2**62
WEEK = 7 * DAY * 1000
Stretch = tuple[int, int]


class Calendar:
    """Open stretches, none of which touch. From `repeats_from` on, it is open for ever or repeats every week.

    A weekly one is listed for three weeks from there, so that each stretch which meets the first is listed whole.
    """

    def __init__(self, stretches: Sequence[Stretch], repeats_from: int) -> None:
        listed = [(opens, closes) for opens, closes in stretches if opens < repeats_from + 3 * WEEK]
        self.is_weekly = not listed or listed[-1][0] > repeats_from or listed[-1][1] < repeats_from + 3 * WEEK
        self.repeats_from = repeats_from
        self.opens, self.closes = [opens for opens, _ in listed], [closes for _, closes in listed]
        if not self.is_weekly:
            self.closes[-1] = FOREVER

    def __reduce_ex__(self, protocol: Any) -> Any:
        """A copy of an instance must still know what is always open."""
        return "ALWAYS" if self is ALWAYS else super().__reduce_ex__(protocol)

    @cached_property
    def longest(self) -> int:
        """Of the stretches that keep coming. Closed periods only shorten them, so no earlier one is longer."""
        first = bisect_right(self.closes, self.repeats_from)
        return max((b - a for a, b in zip(self.opens[first:], self.closes[first:], strict=True)), default=0)

    def stretch_at(self, time: int) -> Stretch:
        """The first open stretch from this time on, cut to begin no sooner."""
        weeks = max(0, time - self.repeats_from) // WEEK * WEEK if self.is_weekly else 0
        index = bisect_right(self.closes, time - weeks)
        if index == len(self.closes):
            return FOREVER, FOREVER
        return max(time, self.opens[index] + weeks), self.closes[index] + weeks

    def open_within(self, start: int, end: int) -> Iterator[Stretch]:
        while (stretch := self.stretch_at(start))[0] < end:
            yield stretch[0], min(stretch[1], end)
            start = stretch[1]

    def closed_within(self, start: int, end: int) -> Iterator[Stretch]:
        for opens, closes in self.open_within(start, end):
            if opens > start:
                yield start, opens
            start = closes
        if start < end:
            yield start, end

    def open_time(self, start: int, end: int) -> int:
        return sum(closes - opens for opens, closes in self.open_within(start, end))


ALWAYS = Calendar([(0, FOREVER)], 0)


def calendar_of(part: Machine | Resource, start: datetime | None, holidays: Sequence[date]) -> Calendar:
    """Parts with the same open time get the same object."""
    closed = [(thousandths(opens), thousandths(closes)) for opens, closes in part.closed]
    if part.hours is None or start is None:
        return _calendar(None, tuple(merged(closed)))
    days = (thousandths(minutes_until(start, midnight(day))) for day in holidays)
    closed += [(day, day + DAY * 1000) for day in days]
    monday = thousandths(week_start(start))
    week = merged((monday + 1000 * opens, monday + 1000 * closes) for opens, closes in parse_hours(part.hours))
    return _calendar(tuple(week), tuple(merged(closed)))


@lru_cache(maxsize=512)
def _calendar(week: tuple[Stretch, ...] | None, closed: tuple[Stretch, ...]) -> Calendar:
    settled = max(0, closed[-1][1]) if closed else 0
    if week is None and not settled:
        return ALWAYS
    stretches = [(0, FOREVER)]
    if week is not None:
        limits.refuse_above(
            limits.SHIFTS, len(week) * (settled // WEEK), "shifts before the last closed period or holiday"
        )
        shifts = range(-WEEK, settled + 5 * WEEK, WEEK)
        stretches = merged((opens + shift, closes + shift) for shift in shifts for opens, closes in week)
    edges = [0, *(max(0, edge) for period in closed for edge in period), FOREVER]
    return Calendar(_common(stretches, list(zip(edges[::2], edges[1::2], strict=True))), settled)


def merged(stretches: Iterable[Stretch]) -> list[Stretch]:
    """In order, with those that touch or overlap as one."""
    joined: list[Stretch] = []
    for start, end in sorted(stretches):
        if joined and start <= joined[-1][1]:
            joined[-1] = joined[-1][0], max(end, joined[-1][1])
        elif start < end:
            joined.append((start, end))
    return joined


def _common(ones: Sequence[Stretch], others: Sequence[Stretch]) -> list[Stretch]:
    common, one, other = [], 0, 0
    while one < len(ones) and other < len(others):
        start, end = max(ones[one][0], others[other][0]), min(ones[one][1], others[other][1])
        if start < end:
            common.append((start, end))
        one, other = (one + 1, other) if ones[one][1] < others[other][1] else (one, other + 1)
    return common


@lru_cache(maxsize=1024)
def when_all_open(calendars: frozenset[Calendar]) -> Calendar:
    if len(calendars := calendars - {ALWAYS}) < 2:
        return next(iter(calendars), ALWAYS)
    settled, stretches = max(calendar.repeats_from for calendar in calendars), [(0, FOREVER)]
    for calendar in calendars:
        stretches = _common(stretches, list(calendar.open_within(0, settled + 3 * WEEK)))
    return Calendar(stretches, settled)


@lru_cache(maxsize=1024)
def when_any_open(calendars: frozenset[Calendar]) -> Calendar:
    if ALWAYS in calendars or len(calendars) == 1:
        return ALWAYS if ALWAYS in calendars else next(iter(calendars))
    settled = max(calendar.repeats_from for calendar in calendars)
    return Calendar(merged(s for calendar in calendars for s in calendar.open_within(0, settled + 3 * WEEK)), settled)
