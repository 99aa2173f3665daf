"""What a replan changed."""

from typing import NamedTuple

from .instance import Instance
from .objectives import late_jobs
from .schedule import Result, Schedule, ScheduledOperation, is_fact


class Move(NamedTuple):
    old: ScheduledOperation | None  # None for new work
    new: ScheduledOperation
    had_start: bool

    @property
    def is_reassigned(self) -> bool:
        old, new = self.old, self.new
        return old is not None and (old.machine != new.machine or set(old.resources) != set(new.resources))

    @property
    def what(self) -> str:
        if self.old is None:
            return "new"
        changed = {
            "machine": self.old.machine != self.new.machine,
            "resources": set(self.old.resources) != set(self.new.resources),
            "time": not self.had_start or (self.old.start, self.old.end) != (self.new.start, self.new.end),
        }
        return ", ".join(name for name, is_changed in changed.items() if is_changed)


class Changes(NamedTuple):
    waiting: int  # operations that had not begun, and that the old schedule had
    moves: list[Move]  # by their new start
    now_late: list[str]
    no_longer_late: list[str]

    @property
    def reassigned(self) -> int:
        return sum(move.is_reassigned for move in self.moves)


def changes_in(instance: Instance, result: Result) -> Changes | None:
    """None unless the result is a replan's."""
    return None if result.previous is None else changes_between(instance, result.previous, result.schedule)


def changes_between(instance: Instance, old: Schedule, new: Schedule) -> Changes:
    placed = {entry[:2] for entry in old.operations}
    was = {entry[:2]: entry for entry in (*old.notes.unplaced, *old.operations)}
    planned = sorted((e for e in new.operations if not is_fact(new, e.start)), key=lambda entry: entry.start)
    moves = [Move(was.get(entry[:2]), entry, entry[:2] in placed) for entry in planned]
    late, were_late = [end.job.name for end in late_jobs(instance, new)], old.notes.late
    if were_late is None:
        lasts = ((job, was.get((job.name, len(job.operations)))) for job in instance.jobs)
        were_late = [job.name for job, last in lasts if last and job.due is not None and last.end > job.due]
    on_time, were = {job.name for job in instance.jobs} - set(late), set(were_late)
    return Changes(
        sum(move.old is not None for move in moves),
        [move for move in moves if move.what],
        [name for name in late if name not in were],
        [name for name in were_late if name in on_time],
    )
