"""The panel below a Gantt chart that sets each job against its due date."""

from collections.abc import Mapping, Sequence

from matplotlib.artist import Artist
from matplotlib.axes import Axes

from ...model.dates import TimeText
from ...model.objectives import JobEnd
from ...model.schedule import Schedule
from ..drawing import shortened
from .job_styles import LATE

_NAMES_SHOWN = 60


def draw_due_dates(
    axes: Axes, ends: Sequence[JobEnd], schedule: Schedule, colours: Mapping[str, str], text: TimeText
) -> list[tuple[str, Artist]]:
    """Gives its entries for the legend."""
    first_start = {entry.job: entry.start for entry in schedule.operations if entry.step == 1}
    names, rows, finishes = [end.job.name for end in ends], range(len(ends)), [end.end for end in ends]
    dues = [end.job.due or 0 for end in ends]
    axes.hlines(rows, [first_start[name] for name in names], finishes, [colours[name] for name in names], linewidth=6)
    legend: list[tuple[str, Artist]] = [("Due", axes.scatter(dues, rows, s=14, c="black", marker="D", zorder=3))]
    if late := [row for row in rows if ends[row].lateness]:
        overrun = [dues[row] for row in late], [finishes[row] for row in late]
        legend.append(("Late", axes.hlines(late, *overrun, LATE, linewidth=2)))
    every = 1 + (len(ends) - 1) // _NAMES_SHOWN
    labels = [shortened(job.name) + (f" (+{text.length(lateness)})" if lateness else "") for job, _, lateness in ends]
    axes.set_yticks(rows[::every], labels[::every], size=7.5)
    axes.set_ylim(len(ends) - 0.3, -0.7)
    axes.tick_params(axis="y", length=0)
    axes.grid(axis="x")
    return legend
