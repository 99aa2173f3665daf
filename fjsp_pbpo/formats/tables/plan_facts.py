"""What the rows of a planner's tables say, gathered into an instance."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple

from ...model import limits
from ...model.errors import InputError, KeyPath, did_you_mean, quoted
from ...model.instance import Instance
from ...model.parts import Batch, Job, Machine, Operation, Resource, Step
from ...model.times import Time
from ..clock import Clock
from .cells import shown
from .headings import option
from .routes import Place
from .sections import Record

PlanStep = tuple[str, Place]


class PlanRow(NamedTuple):
    record: Record
    job: str
    step: PlanStep | None = None  # None in a row that only heads its job
    machines: Sequence[str] = ()  # those that the row names


class PlanFacts:
    """Remembers the row that first stated each fact. A fact may be repeated, but not contradicted."""

    def __init__(self, machines: Iterable[str]) -> None:
        self._stated: dict[tuple[str, Hashable], dict[Any, tuple[Any, Record]]] = defaultdict(dict)
        self._steps: dict[str, dict[Place, Record]] = {}
        self._operation_count = 0
        self._machines: dict[str, Record | None] = dict.fromkeys(machines)
        self.rows: list[PlanRow] = []

    def state(self, record: Record, topic: str, owner: Hashable, key: Hashable, value: object, what: str) -> None:
        if value is None:
            return
        earlier, source = self._stated[topic, owner].setdefault(key, (value, record))
        if earlier != value:
            raise InputError(f"{record.place}: {what} is {quoted(value)} here, but {quoted(earlier)} in {source.place}")

    def about(self, topic: str, owner: Hashable) -> dict[Any, Any]:
        return {key: value for key, (value, _) in self._stated.get((topic, owner), {}).items()}

    def has(self, topic: str, owner: Hashable, key: Hashable) -> bool:
        return key in self._stated.get((topic, owner), {})

    def forget(self, topic: str) -> None:
        for key in [key for key in self._stated if key[0] == topic]:
            del self._stated[key]

    def first_step(self, job: str) -> PlanStep:
        return job, min(self._steps[job])

    def step_labels(self) -> dict[str, list[str]]:
        """Each job's steps in order, as the plan numbers them."""
        return {
            job: [shown(steps[place].cell("step")) or str(n) for n, place in enumerate(sorted(steps), start=1)]
            for job, steps in self._steps.items()
        }

    def has_job(self, job: str) -> bool:
        return job in self._steps

    def first_mentions(self) -> dict[str, Record | None]:
        """Each machine's. One that heads a column has none."""
        return dict(self._machines)

    def has_machine(self, machine: str) -> bool:
        return machine in self._machines

    def check_job(self, record: Record, job: str) -> None:
        if job not in self._steps:
            raise InputError(f"{record.place}: the plan has no job {quoted(job)}{did_you_mean(job, self._steps)}")

    def add_step(self, record: Record, job: str, place: Place) -> Record:
        """Gives the row that first had this step."""
        first = self._steps.setdefault(job, {}).setdefault(place, record)
        self._operation_count += first is record
        limits.refuse_above(limits.OPERATIONS, self._operation_count, "operations")
        return first

    def add_release(self, record: Record, job: str, release: Time | None) -> None:
        self.state(record, "job", job, "release", release, f"the release of job {quoted(job)}")

    def add_machine(self, record: Record, machine: str, ready: Time | None) -> None:
        self._machines.setdefault(machine, record)
        if ready is not None:
            self.state(record, "machine", machine, "ready", ready, f"the ready time of {quoted(machine)}")

    def list_machine(self, record: Record, machine: str) -> None:
        """A table of machines sets their order in charts."""
        self._machines.pop(machine, None)
        self._machines[machine] = record

    def instance(self, name: str, objective: str, clock: Clock, unit: str | None) -> Instance:
        jobs, members = [], defaultdict[str, list[Step]](list)
        sources: dict[KeyPath, Record] = {}
        of_steps = {key: self.about(key, None) for key in ("after", "wait", "needs", "pausable")}
        of_steps["size"] = self.about("size", "steps") | self.about("step-size", "steps")
        of_jobs = {key: self.about(key, None) for key in ("due", "weight", "size")}
        for index, (job, steps) in enumerate(self._steps.items()):
            operations = []
            for place, step in enumerate(sorted(steps)):
                labels = self.about("labels", (job, step))
                times, rules = self.about("times", (job, step)), _given(of_steps, (job, step))
                operations.append(Operation(times, labels.get("operation"), labels.get("family"), **rules))
                sources["jobs", index, "operations", place] = sources["jobs", index] = steps[step]
                if "batch" in labels:
                    members[labels["batch"]].append((job, place + 1))
                    sources.setdefault(("batch", labels["batch"]), steps[step])
            jobs.append(Job(job, tuple(operations), self.about("job", job).get("release", 0), **_given(of_jobs, job)))
        for batch, (_, record) in self._stated["batches", None].items():
            if batch not in members:
                raise InputError(
                    f"{record.place}: no operation is in batch {quoted(batch)}{did_you_mean(batch, members)}"
                )
        staffing = {key: of_steps[key] for key in ("needs", "pausable")}
        batches = [
            Batch(
                b,
                tuple(steps),
                self.about("batch times", b),
                self.about("batch", b).get("family"),
                **_given(staffing, b),
            )
            for b, steps in members.items()
        ]
        sources |= {("batches", index): sources["batch", batch] for index, batch in enumerate(members)}
        machines, holidays = self.machines(), list(self.about("holidays", None))
        sources |= {("machines", i): row for i, m in enumerate(machines) if (row := self._machines[m.name])}
        sources |= {("resources", i): record for i, (_, record) in enumerate(self._stated["resources", None].values())}
        try:
            return Instance(
                jobs, batches, machines, name, objective, self.resources(), clock.start, unit, holidays, clock.unit
            )
        except InputError as error:
            if not (source := sources.get(error.path)):
                raise InputError(str(error)) from None
            hint = ""
            if error.path[0] == "batches":
                ignore = option("ignore", source.section.heading("batch"))
                hint = f"\nA batch is work that runs together. If the column means something else, give {ignore}"
            raise InputError(f"{source.place}: {error}{hint}") from None

    def resources(self) -> list[Resource]:
        return [Resource(name, **self._open_time(name)) for name in self.about("resources", None)]

    def machines(self) -> list[Machine]:
        """What the plan says of a group's name holds for its members, unless they have their own."""
        open_time = {name: self._open_time(name) for name in self._machines}
        groups = {group for name, own in open_time.items() for group in own.get("groups", ()) if group != name}
        capacities, machines = self.about("capacity", None), []
        for name in (name for name in self._machines if name not in groups or self.about("week", name)):
            ready, capacity, setups = 0, None, dict[str, dict[str, Time]]()
            for source in *open_time[name].get("groups", ()), name:
                ready, capacity = self.about("machine", source).get("ready") or ready, capacities.get(source, capacity)
                for (before, after), time in self.about("setups", source).items():
                    setups.setdefault(before, {})[after] = time
            machines.append(Machine(name, ready, setups, capacity, **open_time[name]))
        return machines

    def _open_time(self, name: str) -> dict[str, Any]:
        return self.about("week", name) | {"closed": tuple(self.about("closed", name))}


def _given(columns: dict[str, dict[Any, Any]], owner: Hashable) -> dict[str, Any]:
    return {key: values[owner] for key, values in columns.items() if owner in values}
