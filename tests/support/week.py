"""Random instances with people and closed time, and a reference that walks the clock tick by tick.

It shares no code with the package. Dated instances tick in hours, and undated ones in their own unit.
"""

from dataclasses import replace
from datetime import date, datetime, timedelta
from functools import cache
from itertools import count, product

from hypothesis import reject
from hypothesis import strategies as st

from fjsp_pbpo import InputError, Instance, Job, Machine, Need, Operation, Resource
from fjsp_pbpo import ScheduledOperation as Entry
from tests.support.lab import lab_instances, possible_runs, score

MONDAY = datetime(2027, 1, 4, 8)
# Each with what it means, for a weekday from 0 and an hour.
HOURS = {
    "Mon-Fri 08:00-12:00, 13:00-17:00": lambda day, hour: day < 5 and hour != 12 and 8 <= hour < 17,
    "Mon-Thu 07:00-15:00; Fri 07:00-12:00": lambda day, hour: day < 5 and 7 <= hour < (12 if day == 4 else 15),
    "22:00-06:00": lambda day, hour: not 6 <= hour < 22,
    "Sun-Tue 16:00-02:00": lambda day, hour: (day in (6, 0, 1) and hour >= 16) or (day < 3 and hour < 2),
    "06:00-10:00, 10:00-14:00; Sat-Sun": lambda day, hour: day > 4 or 6 <= hour < 14,
}
_NEEDS = [(), ("P",), ("G",), ("G",), ("G", "G"), ("G", "P"), ("H", "G"), (Need("G", 1),), (Need("P", 2), "H")]


@st.composite
def week_instances(draw, max_tasks=5):
    plain, is_dated = draw(lab_instances(max_tasks=max_tasks)), draw(st.booleans())
    tick = 60 if is_dated else 1

    def open_time():
        starts = draw(st.lists(st.integers(-2, 30), max_size=3))
        closed = tuple((tick * start, tick * (start + draw(st.integers(1, 6)))) for start in starts)
        return {"closed": closed, "hours": draw(st.sampled_from([None, *HOURS])) if is_dated else None}

    def scaled(times):
        return {name: tick * time for name, time in times.items()}

    def staffing():
        needs = draw(st.sampled_from(_NEEDS))
        needs = tuple(replace(need, length=tick * need.length) if isinstance(need, Need) else need for need in needs)
        return {"needs": needs, "pausable": draw(st.booleans())}

    by_family = {"hot": staffing()}  # so that some can still share a run
    jobs = [
        replace(
            job,
            release=tick * job.release,
            due=job.due and tick * job.due,
            operations=tuple(
                replace(o, machines=scaled(o.machines), wait=tick * o.wait, **by_family.get(o.family) or staffing())
                for o in job.operations
            ),
        )
        for job in plain.jobs
    ]
    batches = [
        replace(b, machines=scaled(b.machines), needs=draw(st.sampled_from(_NEEDS[1:5])), pausable=draw(st.booleans()))
        for b in plain.batches
    ]
    machines = [
        replace(m, ready=tick * m.ready, setups={f: scaled(row) for f, row in m.setups.items()}) for m in plain.machines
    ]
    machines = [replace(machine, **open_time()) if draw(st.booleans()) else machine for machine in machines]
    resources = [Resource(name, groups, **open_time()) for name, groups in [("P", ("G",)), ("Q", ("G", "H"))]]
    resources.append(Resource("R", draw(st.sampled_from([("H",), ("G",), ()]))))
    dating = {"start": MONDAY + timedelta(hours=draw(st.sampled_from([0, 3, 100, 157])))} if is_dated else {}
    if is_dated:
        dating["holidays"] = draw(st.lists(st.sampled_from([date(2027, 1, day) for day in (3, 5, 6, 11)]), unique=True))
    try:
        return Instance(jobs, batches, machines, objective=plain.objective, resources=resources, **dating)
    except InputError:  # work that can never be done
        reject()


class Walker:
    def __init__(self, instance):
        self.instance, self.tick = instance, 60 if instance.start else 1
        self.parts = {part.name: part for part in (*instance.machines, *instance.resources)}
        self.is_open, self.end_from = cache(self._is_open), cache(self._end_from)

    def _is_open(self, name, time):
        part = self.parts[name]
        if any(start <= time < end for start, end in part.closed):
            return False
        at = part.hours and self.instance.start + timedelta(minutes=time)
        return not part.hours or (at.date() not in self.instance.holidays and HOURS[part.hours](at.weekday(), at.hour))

    def _end_from(self, start, machine, time, held, pausable):
        """None if it cannot start then. `held` has each resource, and its length or None."""
        throughout = [machine, *(name for name, length in held if length is None)]
        for name, length in held:
            ticks = range(start, start + max(1, min(length or 0, time)), self.tick)
            if not all(self.is_open(name, tick) for tick in ticks):
                return None
        now, left = start, time
        while now == start or left:
            if all(self.is_open(name, now) for name in throughout):
                if not left:
                    break
                left -= self.tick
            elif now == start or not pausable:
                return None
            now += self.tick
        return now

    def first_fit(self, ready, *work):
        for start in range(ready, ready + 500 * self.tick, self.tick):
            if (end := self.end_from(start, *work)) is not None:
                return start, end
        return None

    def rules_of(self, members):
        """The needs, as names and lengths, and whether it may pause. None if the members differ."""
        batch = next((b for b in self.instance.batches if members[0] in b.operations), None)
        works = [batch] if batch else [self.instance.operations[member] for member in members]
        found = {(tuple(need_pair(need) for need in work.needs), work.pausable) for work in works}
        return (
            found.pop() if len({(tuple(sorted(needs, key=str)), pausable) for needs, pausable in found}) == 1 else None
        )

    def crews(self, needs):
        able = [[r.name for r in self.instance.resources if name in (r.name, *r.groups)] for name, _ in needs]
        for crew in product(*able):
            if len(set(crew)) == len(crew):
                yield tuple(zip(crew, (length for _, length in needs), strict=True))


def need_pair(need):
    return (need.name, need.length) if isinstance(need, Need) else (need, None)


def week_optimum(instance):
    """The least value, and the least makespan with that value, over every order of every run and every crew."""
    walker, operations = Walker(instance), instance.operations
    releases, first_fit = {job.name: job.release for job in instance.jobs}, cache(walker.first_fit)
    before = {(j, s): [*o.after, *[(j, s - 1)] * (s > 1)] for (j, s), o in operations.items()}
    runs = [
        (machine, members, time, family, held, rules[1])
        for machine in instance.machines
        for members, time, family in possible_runs(instance, machine)
        if (rules := walker.rules_of(members))
        for held in walker.crews(rules[0])
    ]

    @cache
    def best(done, state):
        ends, free, found = dict(done), dict(state), []
        for machine, members, time, family, held, pausable in runs:
            needed = [step for member in members for step in before[member]]
            if not ends.keys().isdisjoint(members) or any(step not in ends for step in needed):
                continue
            ready = max(
                free[machine.name][0] + machine.setup(free[machine.name][1], family),
                *(releases[job] for job, _ in members),
                *(ends[step] + operations[step].wait for step in needed),
                *(free.get(name, 0) for name, _ in held),
            )
            if fit := first_fit(ready, machine.name, time, held, pausable):
                start, end = fit
                taken = {name: end if length is None else start + min(length, time) for name, length in held}
                after = free | taken | {machine.name: (end, family)}
                found.append(best(done | {(member, end) for member in members}, frozenset(after.items())))
        return min(found) if found else score(instance, ends)

    return tuple(map(float, best(frozenset(), frozenset((m.name, (m.ready, None)) for m in instance.machines))))


def office(*operations, hours="Mon-Fri 08:00-12:00, 13:00-17:00", due=None, **keys):
    """A job for each operation, and one technician."""
    names = (f"J{number}" for number in count(1))
    jobs = [Job(next(names), (operation,), due=due) for operation in operations]
    return Instance(jobs, resources=[Resource("Tech", ("Technician",), hours=hours)], start=MONDAY, **keys)


def bench_work(hours, pausable=True):
    return Operation({"Bench": 60 * hours}, needs=("Technician",), pausable=pausable)


def small_week():
    """A pauses for lunch. Both soak overnight in one run that is loaded in half an hour, and B then needs a setup."""
    check = Operation({"Benches": 300}, "Radio test", "radio", needs=("RF", "Fixture"), pausable=True)
    soak = Operation({"Chamber": 1440}, "Damp heat", "damp", needs=(Need("Technician", 30),), wait=120)
    final = Operation({"Bench 1": 45}, "Final check", "final", needs=("Technician",))
    jobs = [Job("A", (check, soak), due=2400, weight=2), Job("B", (soak, final), release=360, due=960)]
    machines = [
        Machine("Bench 1", setups={"radio": {"final": 20}}, groups=("Benches",)),
        Machine("Bench 2", groups=("Benches",), closed=((0, 1440),)),
        Machine("Chamber", capacity=2),
    ]
    resources = [Resource("Tech", ("Technician", "RF"), hours="Mon-Fri 08:00-12:00, 13:00-17:00"), Resource("Fixture")]
    return Instance(jobs, (), machines, "week", resources=resources, start=MONDAY, holidays=[date(2027, 1, 6)])


# A schedule for `small_week`: Monday 08:00 to 14:00 with lunch, a shared run to Tuesday 14:00, then B's check.
WEEK = [
    Entry("A", 1, "Bench 1", 0, 360, None, ["Tech", "Fixture"]),
    Entry("A", 2, "Chamber", 360, 1800, None, ["Tech"]),
    Entry("B", 1, "Chamber", 360, 1800, None, ["Tech"]),
    Entry("B", 2, "Bench 1", 1920, 1965, None, ["Tech"]),
]
