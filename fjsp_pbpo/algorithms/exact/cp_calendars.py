"""Open and closed time for the CP-SAT model, as the starts that it allows. After the cut-off all is taken as open."""

from collections import defaultdict
from functools import reduce
from itertools import accumulate

from ortools.sat.python.cp_model import Domain

from ...shop.arrays import NEVER, Calendars
from ...shop.open_time import stretch_at


class OpenTimes:
    def __init__(self, calendars: Calendars, cut_off: int) -> None:
        self._calendars, self._cut_off = calendars, cut_off
        self._open: dict[int, Domain] = {}
        self._starts: dict[object, Domain] = {}
        self._spans: dict[object, dict[int, Domain]] = {}

    def _moments(self, calendar: int) -> Domain:
        if calendar not in self._open:
            stretches, time = [[self._cut_off, NEVER // 2]], 0
            while time < self._cut_off:
                opens, time = map(int, stretch_at(self._calendars, calendar, time))
                stretches += [[opens, min(time, self._cut_off) - 1]] * (opens < self._cut_off)
            self._open[calendar] = Domain.from_intervals(stretches)
        return self._open[calendar]

    def starts(self, calendar: int, unbroken: int) -> Domain:
        """The open moments from which it stays open so long."""
        if (key := (calendar, unbroken)) not in self._starts:
            fits = [[opens, closes - max(1, unbroken)] for opens, closes in _stretches(self._moments(calendar))]
            self._starts[key] = Domain.from_intervals([fit for fit in fits if fit[0] <= fit[1]])
        return self._starts[key]

    def spans(self, calendars: frozenset[int], work: int) -> dict[int, Domain]:
        """For work that pauses while any is closed: each time from start to end, and the starts that give it."""
        if (key := (calendars, work)) not in self._spans:
            stretches = _stretches(reduce(Domain.intersection_with, map(self._moments, calendars)))
            before = [0, *accumulate(closes - opens for opens, closes in stretches)]  # the open time before each
            starts = defaultdict(list)
            for first, (opens, closes) in enumerate(stretches):
                for last in range(first, len(stretches)):
                    # The starts from which the work ends in the last stretch
                    low = max(opens, opens + before[last] - before[first] - work + 1)
                    high = min(closes - 1, opens + before[last + 1] - before[first] - work)
                    if low >= closes:
                        break
                    if low <= high:
                        pauses = stretches[last][0] - opens - (before[last] - before[first])
                        starts[work + pauses].append([low, high])
            self._spans[key] = {span: Domain.from_intervals(found) for span, found in starts.items()}
        return self._spans[key]


def _stretches(moments: Domain) -> list[tuple[int, int]]:
    edges = moments.flattened_intervals()
    return [(first, last + 1) for first, last in zip(edges[::2], edges[1::2], strict=True)]
