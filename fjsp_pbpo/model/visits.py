"""One run of one machine, as a schedule has it."""

from typing import NamedTuple

from .dates import TimeText
from .errors import quoted
from .parts import Machine, Step, describe_step
from .tasks import Task
from .times import Time, thousandths


class Visit(NamedTuple):
    tasks: tuple[Task, ...]  # several in a shared run
    machine: str
    start: Time
    end: Time

    @property
    def task(self) -> Task:
        """The one that stands for the run in its setups."""
        return self.tasks[0]

    @property
    def members(self) -> list[Step]:
        return [member for task in self.tasks for member in task.members]


def span(visit: Visit) -> tuple[int, int]:
    return thousandths(visit.start), thousandths(visit.end)


def describe_visit(visit: Visit, text: TimeText) -> str:
    task = visit.task
    name = f"batch {quoted(task.batch)}" if task.batch else describe_step(task.members[0])
    if len(visit.tasks) > 1:
        name = "the run of " + " and ".join(map(describe_step, visit.members))
    return f"{name} ({text.moment(visit.start)} to {text.moment(visit.end)})"


def leaves_room(machine: Machine, before: Visit, after: Visit) -> bool:
    setup = machine.setup(before.task.family, after.task.family)
    return thousandths(before.end) + thousandths(setup) <= thousandths(after.start)
