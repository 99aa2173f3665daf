"""The Gantt chart as a picture: a row for each machine, then one for each resource, then the due dates."""

from collections.abc import Iterator
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ...model.dates import TimeText
from ...model.instance import Instance, roster_of
from ...model.objectives import job_ends
from ...model.schedule import Schedule
from ...model.usage import WorkLists, resource_lists, work_lists
from ..drawing import shortened
from .bars import BAR, draw_bars, label_bars, width_of
from .closed_time import closed_periods, staffed_time
from .due_dates import draw_due_dates
from .job_styles import BATCH_OUTLINE, SHARED_OUTLINE, job_colours, short_names
from .time_axis import CLOSED, NOW, UNSTAFFED, box, grey_the_past, set_date_ticks, shade
from .wording import achievement

_JOBS_IN_LEGEND = 40
_MOST_INCHES = 30
_SETUP: dict[str, Any] = {"facecolor": "white", "edgecolor": "#777777", "hatch": "//////", "linewidth": 0.3}
_BUSY: dict[str, Any] = {"facecolor": "#d5d5d5", "linewidth": 0}
_BATCH: dict[str, Any] = {"facecolor": "none", "edgecolor": BATCH_OUTLINE, "linewidth": 1.5}
_SHARED: dict[str, Any] = {"facecolor": "none", "edgecolor": SHARED_OUTLINE, "linewidth": 1.2}
_Legend = Iterator[tuple[str, Artist]]


def names_in(instance: Instance) -> list[str]:
    return [
        instance.name,
        *(part.name for parts in (instance.jobs, instance.machines, instance.resources) for part in parts),
    ]


def gantt_figure(instance: Instance, schedule: Schedule, name: str) -> Figure:
    lists, colours, span = work_lists(instance, schedule), job_colours(instance), max(schedule.makespan, 0) or 1
    panels = [lists, *filter(None, [resource_lists(instance, lists)])]
    days = span / 1440 if instance.start else 0
    width = min(max(10, 0.16 * max(map(len, lists.values())), 0.9 * days), 30 if days else 20)
    legend_columns = max(1, min(10, int(width / (0.6 + 0.075 * max(width_of(shortened(job)) for job in colours)))))
    legend_rows = (len(colours) if len(colours) <= _JOBS_IN_LEGEND else 0) // legend_columns + 1
    row_inches = min(0.42 if len(panels) == 1 else 0.3, _MOST_INCHES / sum(map(len, panels)))
    ends = [end for end in job_ends(instance, schedule) if end.job.due is not None]
    heights = [row_inches * len(panel) for panel in panels]
    if ends:
        heights.append(min(0.4 + 0.15 * len(ends), _MOST_INCHES / 3))
    figure = Figure((width, 0.6 + 0.4 * len(heights) + sum(heights) + 0.19 * legend_rows), layout="constrained")
    every_axes = list(figure.subplots(len(heights), height_ratios=heights, squeeze=False)[:, 0])
    every_axes[0].set_title(f"{shortened(name, 70)}: {achievement(instance, schedule)}")

    legend: dict[str, Artist] = {}
    for axes, panel in zip(every_axes, panels, strict=False):
        legend.update(_draw_rows(axes, instance, panel, span, every=1 + int(0.12 / row_inches)))
    pieces = [draw_bars(axes, panel, colours) for axes, panel in zip(every_axes, panels, strict=False)]
    if shade(every_axes[0], [closed_periods(staffed_time(instance), span)], UNSTAFFED, len(lists)):
        legend["Nobody in"] = Patch(**UNSTAFFED)
    legend.update(_draw_overlays(every_axes[0], instance, lists))
    if ends:
        legend.update(draw_due_dates(every_axes[-1], ends, schedule, colours, TimeText(instance.start)))
    for axes in every_axes:
        if instance.start:
            set_date_ticks(axes, instance.start, span, most=int(2 * width))
        if schedule.now is not None:
            grey_the_past(axes, min(schedule.now, span))
            legend["Now"] = Line2D([], [], color=NOW)
        axes.set_xlim(0, span * 1.01)
    if not instance.start:
        every_axes[-1].set_xlabel(f"Time ({instance.unit})" if instance.unit else "Time")

    jobs = [(shortened(job), Patch(facecolor=c, edgecolor="#333333", linewidth=0.4)) for job, c in colours.items()]
    if entries := [*(jobs if len(jobs) <= _JOBS_IN_LEGEND else []), *legend.items()]:
        labels, handles = zip(*entries, strict=True)
        figure.legend(
            handles, labels, loc="outside lower center", ncols=legend_columns, fontsize=7.5, columnspacing=1.2
        )
    figure.draw_without_rendering()
    for axes, drawn in zip(every_axes, pieces, strict=False):
        label_bars(axes, drawn, short_names(instance))
    return figure


def _draw_rows(axes: Axes, instance: Instance, lists: WorkLists, span: float, every: int) -> _Legend:
    axes.set_ylim(len(lists) - 0.4, -0.6)
    axes.set_yticks(range(0, len(lists), every), [shortened(name) for name in lists][::every])
    axes.tick_params(axis="y", length=0)
    axes.grid(axis="x")
    axes.axvline(span, color="#444444", linewidth=0.8, linestyle="--")
    if shade(axes, [closed_periods(roster_of(instance).calendar(name), span) for name in lists], CLOSED):
        yield "Closed", Patch(**CLOSED)
    if any(slot.pauses for slots in lists.values() for slot in slots):
        yield "Paused", Line2D([], [], color="#888888", linewidth=1.5)


def _draw_overlays(axes: Axes, instance: Instance, lists: WorkLists) -> _Legend:
    rows = [(row - BAR / 2, slot) for row, slots in enumerate(lists.values()) for slot in slots]
    overlays = {
        "Not ready": (
            _BUSY,
            [box(0, m.ready, row - BAR / 2, BAR) for row, m in enumerate(instance.machines) if m.ready],
        ),
        "Setup": (
            _SETUP,
            [box(s.setup_start, s.setup_start + s.setup, top + 0.15, BAR - 0.3) for top, s in rows if s.setup],
        ),
        "Batch": (_BATCH, [box(s.start, s.end, top, BAR) for top, s in rows if s.label and len(s.tasks) == 1]),
        "Shared run": (_SHARED, [box(s.start, s.end, top, BAR) for top, s in rows if len(s.tasks) > 1]),
    }
    for label, (style, boxes) in overlays.items():
        if boxes:
            axes.add_collection(PolyCollection(boxes, **style))
            yield label, Patch(**style)
