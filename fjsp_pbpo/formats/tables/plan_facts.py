"""What the rows of a planner's tables say, gathered into an instance."""

from collections import defaultdict
from collections.abc import Hashable
from typing import Any

from ...model import limits
from ...model.errors import InputError, KeyPath, did_you_mean, quoted
from ...model.instance import Instance
from ...model.parts import Batch, Job, Machine, Operation, Step
from ...model.times import Time
from ..numbers import parse_signed_time, parse_time
from .plan_columns import machine_columns
from .sections import Record, Section, heading_key

_TOTALS = ("total", "totals", "grand total", "sum")
_TypedStep = tuple[str, Time]  # a job, and its step as the planner numbered it


class PlanFacts:
    """Remembers the row that first stated each fact. A fact may be repeated, but not contradicted."""

    def __init__(self) -> None:
        self._stated: dict[tuple[str, Hashable], dict[Any, tuple[Any, Record]]] = defaultdict(dict)
        self._steps: dict[str, dict[Time, Record]] = {}
        self._operation_count = 0
        self._machines: dict[str, Record | None] = {}

    def _state(self, record: Record, topic: str, owner: Hashable, key: Hashable, value: object, what: str) -> None:
        if value is None:
            return
        earlier, source = self._stated[topic, owner].setdefault(key, (value, record))
        if earlier != value:
            raise InputError(f"{record.place}: {what} is {quoted(value)} here, but {quoted(earlier)} in {source.place}")

    def _about(self, topic: str, owner: Hashable) -> dict[Any, Any]:
        return {key: value for key, (value, _) in self._stated.get((topic, owner), {}).items()}

    def read_plan(self, plan: Section) -> None:
        wide = machine_columns(plan)
        self._machines = dict.fromkeys(wide.values())
        above: _TypedStep | None = None
        job, heading = None, None
        columns: list[str | int] = [*plan.columns, *wide]
        for record in plan.records([*wide, *plan.indices("duration", "release", "ready")]):
            filled = {column for column in columns if record.cell(column) is not None}
            if not filled:
                continue
            if heading and record.text("job") not in (None, job):
                break
            job = record.text("job") or job or record.required_text("job")
            if record.row is plan.rows[-1] and job not in self._steps and heading_key(job) in _TOTALS:
                raise InputError(f"{record.place}: this looks like a row of totals; delete it, or rename the job")
            self._state(
                record,
                "job",
                job,
                "release",
                record.optional_number("release", parse_time),
                f"the release of job {quoted(job)}",
            )
            # A row with a job's name alone heads the rows below it.
            heading = record if filled <= {"job", "release"} else None
            if not heading:
                above = self._read_operation(record, job, None if wide else above, wide)
        if heading:
            raise InputError(
                f"{heading.place}: {quoted(job)} is read as a job, but has no steps; if it is a note, delete it"
            )

    def _read_operation(self, record: Record, job: str, above: _TypedStep | None, wide: dict[int, str]) -> _TypedStep:
        continues = record.cell("step") is None and above is not None and above[0] == job
        step = above if above and continues else (job, record.number("step", parse_signed_time))
        what = f"job {quoted(job)} step {step[1]}"
        first = self._steps.setdefault(job, {}).setdefault(step[1], record)
        self._operation_count += first is record
        limits.refuse_above(limits.OPERATIONS, self._operation_count, "operations")
        for column in "operation", "batch", "family":
            self._state(record, "labels", step, column, record.label(column), f"the {column} of {what}")
        if wide:
            times = {machine: record.optional_number(index, parse_time) for index, machine in wide.items()}
            if first is not record and self._about("times", step) != {m: t for m, t in times.items() if t is not None}:
                raise InputError(f"{record.place}: {what} has other times here than in {first.place}")
        elif record.cell("machine") is None and record.cell("duration") is None and record.label("batch"):
            times = {}
        else:
            # A dash says that the machine cannot be used. An empty cell may be an oversight.
            read_time = record.number if record.cell("duration") is None else record.optional_number
            times = {self._read_machine(record): read_time("duration", parse_time)}
        for machine, time in times.items():
            if time is not None:
                self._state(record, "times", step, machine, time, f"the time of {what} on {quoted(machine)}")
        return step

    def _read_machine(self, record: Record, above: str | None = None) -> str:
        machine = record.text("machine") or above or record.required_text("machine")
        self._machines.setdefault(machine, record)
        ready = record.optional_number("ready", parse_time)
        self._state(record, "machine", machine, "ready", ready, f"the ready time of {quoted(machine)}")
        return machine

    def read_side_table(self, section: Section) -> None:
        machine = None
        for record in section.records(section.indices("setup", "duration", "ready")):
            if section.kind == "batches":
                self._read_batch(record)
                continue
            machine = self._read_machine(record, machine if section.kind == "setups" else None)
            if section.kind == "setups":
                pair = record.required_text("from"), record.required_text("to")
                time = record.number("duration" if "duration" in section.columns else "setup", parse_time)
                what = f"the setup of {quoted(machine)} from {quoted(pair[0])} to {quoted(pair[1])}"
                self._state(record, "setups", machine, pair, time, what)

    def _read_batch(self, record: Record) -> None:
        batch = record.required_text("batch")
        self._state(record, "batches", None, batch, True, "")
        self._state(record, "batch", batch, "family", record.label("family"), f"the family of batch {quoted(batch)}")
        if record.cell("machine") is not None or record.cell("duration") is not None:
            machine, time = self._read_machine(record), record.number("duration", parse_time)
            self._state(
                record,
                "batch times",
                batch,
                machine,
                time,
                f"the time of batch {quoted(batch)} on {quoted(machine)}",
            )

    def instance(self, name: str) -> Instance:
        jobs, members = [], defaultdict[str, list[Step]](list)
        sources: dict[KeyPath, Record] = {}
        for index, (job, steps) in enumerate(self._steps.items()):
            operations = []
            for place, step in enumerate(sorted(steps)):
                labels = self._about("labels", (job, step))
                operations.append(
                    Operation(self._about("times", (job, step)), labels.get("operation"), labels.get("family"))
                )
                sources["jobs", index, "operations", place] = sources["jobs", index] = steps[step]
                if "batch" in labels:
                    members[labels["batch"]].append((job, place + 1))
                    sources.setdefault(("batch", labels["batch"]), steps[step])
            jobs.append(Job(job, tuple(operations), self._about("job", job).get("release", 0)))
        for batch, (_, record) in self._stated["batches", None].items():
            if batch not in members:
                raise InputError(
                    f"{record.place}: no operation is in batch {quoted(batch)}{did_you_mean(batch, members)}"
                )
        batches = [
            Batch(b, tuple(steps), self._about("batch times", b), self._about("batch", b).get("family"))
            for b, steps in members.items()
        ]
        sources |= {("batches", index): sources["batch", batch] for index, batch in enumerate(members)}
        sources |= {("machines", index): record for index, record in enumerate(self._machines.values()) if record}
        try:
            return Instance(jobs, batches, list(map(self._machine, self._machines)), name)
        except InputError as error:
            raise InputError(f"{sources[error.path].place}: {error}" if error.path in sources else str(error)) from None

    def _machine(self, name: str) -> Machine:
        setups: dict[str, dict[str, Time]] = {}
        for (before, after), time in self._about("setups", name).items():
            setups.setdefault(before, {})[after] = time
        return Machine(name, self._about("machine", name).get("ready", 0), setups)
