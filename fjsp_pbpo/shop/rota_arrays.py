"""People, fixtures and closed time as arrays."""

from collections.abc import Sequence

import numpy as np

from ..kernels.references import by_reference
from ..model.calendars import ALWAYS, FOREVER, WEEK, Calendar
from ..model.instance import Instance, roster_of, tasks_of
from ..model.parts import Machine
from ..model.staffing import Roster
from ..model.tasks import Task
from ..model.times import thousandths
from .arrays import NEVER, Calendars, Index, Rota, stretches

_FIELDS = "first_bucket", "last_bucket", "shift", "repeats_from", "folds_from", "longest"
_HEADER = np.dtype((np.record, np.dtype([(name, np.int64) for name in _FIELDS], align=True)))
_BUCKETS_PER_STRETCH = 8


def staffing_order(roster: Roster, task: Task) -> list[int]:
    """The places of its needs, the one with the fewest candidates first. Tasks that may share a run agree on it."""
    keys = [(len(roster.candidates[need.name]), need.name, need.length or 0) for need in task.needs]
    return sorted(range(len(keys)), key=keys.__getitem__)


def build_rota(instance: Instance, machines: Sequence[Machine], resources: Sequence[str], tick: int) -> Rota:
    """`machines` and `resources` are in the order in which the shop numbers them."""
    roster, tasks = roster_of(instance), tasks_of(instance)
    number = {name: index for index, name in enumerate(resources)}
    calendars, pools = {ALWAYS: 0}, dict[str, int]()
    of_machines, of_resources = (
        np.array([calendars.setdefault(roster.calendars[name], len(calendars)) for name in names], Index)
        for names in ([machine.name for machine in machines], resources)
    )
    orders = [staffing_order(roster, task) for task in tasks]
    needs = [[task.needs[place] for place in order] for task, order in zip(tasks, orders, strict=True)]
    first_need, pool = stretches([[pools.setdefault(need.name, len(pools)) for need in row] for row in needs])
    lengths = [NEVER if need.length is None else thousandths(need.length) // tick for row in needs for need in row]
    sure, machine_number = [], {machine.name: index for index, machine in enumerate(machines)}
    for task, order in zip(tasks, orders, strict=True):
        crews = roster.sure_crews(task.machines, task.needs, task.pausable) if order else {}
        for name in sorted(task.machines, key=machine_number.__getitem__):
            sure.append([number[crews[name][0][place]] for place in order])
    rota = Rota(
        _build_calendars(list(calendars), tick),
        of_machines,
        of_resources,
        np.array([task.pausable for task in tasks], bool),
        first_need,
        np.array(lengths, np.int64),
        pool,
        *stretches([[number[member] for member in roster.candidates[name]] for name in pools]),
        *stretches(sure),
    )
    return by_reference(rota)


def _build_calendars(calendars: Sequence[Calendar], tick: int) -> Calendars:
    def ticks(edges: Sequence[int]) -> np.ndarray:
        return np.array([NEVER if edge > FOREVER // 2 else edge // tick for edge in edges], np.int64)

    header, buckets, stretches_before, buckets_before = np.zeros(len(calendars), _HEADER), [], 0, 0
    for index, calendar in enumerate(calendars):
        closes, (repeats_from, longest) = ticks(calendar.closes), ticks([calendar.repeats_from, calendar.longest])
        folds_from = repeats_from + WEEK // tick if calendar.is_weekly else NEVER
        reach = int(folds_from if calendar.is_weekly else repeats_from)
        shift = (reach // (_BUCKETS_PER_STRETCH * len(closes))).bit_length()
        starts = np.arange((reach >> shift) + 1) << shift
        buckets.append(stretches_before + np.searchsorted(closes, starts, side="right"))
        header[index] = buckets_before, len(starts) - 1, shift, repeats_from, folds_from, longest
        stretches_before, buckets_before = stretches_before + len(closes), buckets_before + len(starts)
    table = Calendars(
        ticks([edge for calendar in calendars for edge in calendar.opens]),
        ticks([edge for calendar in calendars for edge in calendar.closes]),
        np.concatenate(buckets).astype(Index),
        header,
        week=WEEK // tick * any(calendar.is_weekly for calendar in calendars),
        settled=int(header["repeats_from"].max()),
    )
    return by_reference(table)
