"""The time axis of a chart: numbers or dates, closed time, and a replan's past."""

from collections.abc import Sequence
from datetime import datetime
from typing import Any

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from ...model.dates import midnight, moment_at, week_start
from ...model.hours import DAY, WEEK
from ...model.parts import Period

NOW = "#0a7d38"
UNSTAFFED: dict[str, Any] = {"facecolor": "#eef0f4", "linewidth": 0, "zorder": 0.2}
CLOSED: dict[str, Any] = {"facecolor": "#d3d7df", "linewidth": 0, "zorder": 0.3}
_STEPS = 1, 5, 15, 30, 60, 120, 180, 360, 720, DAY, 2 * DAY, WEEK, 2 * WEEK
Box = list[tuple[float, float]]


def box(start: float, end: float, top: float, height: float) -> Box:
    return [(start, top), (end, top), (end, top + height), (start, top + height)]


def set_date_ticks(axes: Axes, start: datetime, span: float, most: int) -> None:
    """On whole hours, midnights or Mondays."""
    step = next((step for step in _STEPS if step * most >= span), WEEK * int(span / most / WEEK + 1))
    ticks = range(int(week_start(start)) % step, int(span) + 1, step)
    labels: list[str] = []
    for at in (moment_at(start, tick) for tick in ticks):
        day = f"{at:%a}\n{at.day} {at:%b}" if step >= DAY else f"{at:%H:%M}\n{at:%a} {at.day} {at:%b}"
        labels.append(day if at == midnight(at) or not labels else f"{at:%H:%M}")
    axes.set_xticks(ticks, labels, size=7.5, ha="left" if step >= DAY else "center")


def shade(axes: Axes, rows: Sequence[Sequence[Period]], style: dict[str, Any], height: float = 1) -> bool:
    """Whether there was anything to shade."""
    boxes = [box(start, end, row - 0.5, height) for row, periods in enumerate(rows) for start, end in periods]
    if boxes:
        axes.add_collection(PolyCollection(boxes, **style))
    return bool(boxes)


def grey_the_past(axes: Axes, now: float) -> None:
    axes.axvspan(0, now, color="#c9c9c9", alpha=0.6, linewidth=0, zorder=4)
    axes.axvline(now, color=NOW, linewidth=1.5, zorder=5)
