"""What the commands print of an instance and a result."""

from ..model.changes import Changes, changes_in
from ..model.dates import TimeText
from ..model.instance import Instance
from ..model.lateness import explain_lateness
from ..model.objectives import has_due_dates, late_jobs
from ..model.parts import MAKESPAN, TARDINESS
from ..model.schedule import Result, Schedule
from ..model.usage import Use, WorkLists, resource_lists, uses, work_lists
from ..report.schedule.wording import extent_of, optimal_means, value_text
from .terminal import counted, show, show_table

_ROWS_SHOWN = 30


def show_sizes(instance: Instance) -> None:
    sizes = {
        "job": instance.jobs,
        "operation": instance.operations,
        "batch": instance.batches,
        "machine": instance.machines,
        **({"resource": instance.resources} if instance.resources else {}),
    }
    show(f"{instance.name}: " + ", ".join(counted(len(items), noun) for noun, items in sizes.items()))


def show_result(instance: Instance, result: Result) -> None:
    name, value, bound = result.objective
    text, lists = TimeText(instance.start), work_lists(instance, result.schedule)
    show_sizes(instance)
    effort = f", {counted(result.evaluations, 'evaluation')}" if result.evaluations else ""
    show(f"{result.algorithm}, seed {result.seed}: {result.seconds:.2f} s{effort}\n")
    is_optimal, span = result.status == "optimal", "last end" if instance.start else MAKESPAN
    verdict = f"optimal: {optimal_means(result)}" if is_optimal else "the most that a better schedule could save"
    show(f"{span if name == MAKESPAN else name:<13}{value_text(instance, name, value)}")
    show(f"lower bound  {value_text(instance, name, bound)}")
    show(f"gap          {result.gap:.2f}% ({verdict})")
    if name != MAKESPAN:
        show(f"{span:<13}{value_text(instance, MAKESPAN, result.makespan)}")
    if instance.unit and not instance.start:
        show(f"unit         {instance.unit}")
    if shared := [slot for slots in lists.values() for slot in slots if len(slot.tasks) > 1]:
        show(f"shared runs  {len(shared)}, of {counted(sum(len(slot.tasks) for slot in shared), 'operation')}")
    for kind, listed in ("machine", lists), ("resource", resource_lists(instance, lists)):
        if listed:
            _show_uses(kind, uses(instance, listed, result.makespan), text)
    if show_late_jobs(instance, result.schedule, lists) and name != TARDINESS:
        show(f"The objective {name} ignores due dates; --objective tardiness works towards them.")
    if changes := changes_in(instance, result):
        show(f"\nReplanned from {text.with_weekday(result.schedule.now or 0)}.")
        _show_changes(changes)


def _show_uses(kind: str, every: list[Use], text: TimeText) -> None:
    shown = every if len(every) <= _ROWS_SHOWN else sorted(every, key=lambda use: -use.busy)[:_ROWS_SHOWN]
    columns = 5 if any(use.setups for use in every) else 4
    rows = [(u.name, u.tasks, text.work(u.busy), f"{u.percent:.0f}%", text.work(u.setups))[:columns] for u in shown]
    show()
    show_table([kind, "tasks", "busy", "use", "setups"][:columns], rows)
    if len(shown) < len(every):
        show(f"and {counted(len(every) - len(shown), f'less busy {kind}')}")


def show_late_jobs(instance: Instance, schedule: Schedule, lists: WorkLists | None = None) -> bool:
    """Whether there are any."""
    if count := len(late_jobs(instance, schedule)):
        text = TimeText(instance.start)
        late = explain_lateness(instance, schedule, lists or work_lists(instance, schedule), _ROWS_SHOWN)
        rows = [
            (it.job.name, text.due(it.job.due or 0), text.with_weekday(it.end), text.length(it.lateness)) for it in late
        ]
        show(f"\n{counted(count, 'late job')}:")
        show_table(["job", "due", "end", "late by"], rows)
        if count > _ROWS_SHOWN:
            show(f"and {count - _ROWS_SHOWN:,} more, which a saved workbook or chart lists")
        show()
        reasons = [(it.job.name, it.on_time_alone, it.waited_for) for it in late]
        show_table(["why late", "on time with the lab to itself", "mostly waited for"], reasons, text_columns=3)
    elif has_due_dates(instance):
        show("\nNo job is late.")
    return bool(count)


def _show_changes(changes: Changes) -> None:
    show(extent_of(changes))
    for heading, jobs in ("Now late", changes.now_late), ("No longer late", changes.no_longer_late):
        if jobs:
            more = f" and {len(jobs) - _ROWS_SHOWN:,} more" * (len(jobs) > _ROWS_SHOWN)
            show(f"{heading}: {', '.join(jobs[:_ROWS_SHOWN])}{more}")
