"""The bars of a chart, and their labels."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple
from unicodedata import east_asian_width

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from ...model.usage import Slot
from .time_axis import Box, box

BAR = 0.76
_LABEL_POINTS = 6.5


class Piece(NamedTuple):
    job: str
    step: int
    boxes: list[Box]  # one for each stretch between pauses


def draw_bars(axes: Axes, lists: Mapping[str, Sequence[Slot]], colours: Mapping[str, str]) -> list[Piece]:
    """A row for each list. A thin line bridges each pause."""
    rows = enumerate(lists.items())
    pieces = [piece for row, (name, slots) in rows for slot in slots for piece in _pieces(row - BAR / 2, name, slot)]
    bars = [(corners, colours[piece.job]) for piece in pieces for corners in piece.boxes]
    links = [
        (box(one[1][0], other[0][0], (one[0][1] + one[2][1]) / 2 - 0.04, 0.08), colours[piece.job])
        for piece in pieces
        for one, other in pairwise(piece.boxes)
    ]
    for shapes, edge in (links, 0), (bars, 0.4 if len(bars) < (400 if links else 1000) else 0.1):
        if shapes:
            corners, fills = zip(*shapes, strict=True)
            axes.add_collection(PolyCollection(corners, facecolors=fills, edgecolors="#333333", linewidths=edge))
    return pieces


def _pieces(top: float, row: str, slot: Slot) -> Iterator[Piece]:
    """A batch or a shared run is a stripe for each of its jobs."""
    height, stretches = BAR / len(slot.members), slot.worked(row if row in slot.held else None)
    for index, (job, step) in enumerate(slot.members):
        yield Piece(job, step, [box(start, end, top + index * height, height) for start, end in stretches])


def width_of(text: str) -> float:
    return sum(1.7 if east_asian_width(letter) in "WF" else 1 for letter in text)


def label_bars(axes: Axes, pieces: Sequence[Piece], short: Mapping[str, str]) -> None:
    """Each bar gets the fullest label that fits in it, or none."""
    (left, top), (right, bottom) = axes.transData.transform([(0, 0), (1, 1)]) * 72 / axes.figure.dpi
    for job, step, boxes in pieces:
        (start, y), _, (end, y_end), _ = max(boxes, key=lambda corners: corners[1][0] - corners[0][0])
        wide, high = (end - start) * (right - left), (y_end - y) * abs(bottom - top)
        size = min(_LABEL_POINTS, high - 1)
        choices = (
            [(f"{job}·{step}", 0), (job, 0), (short[job], 0), (short[job], 90)] if size >= 4.5 and start >= 0 else []
        )
        for text, angle in choices:
            along, across = (high, wide) if angle else (wide, high)
            if width_of(text) * size * 0.6 + 1 < along and size < across:
                middle = (start + end) / 2, (y + y_end) / 2
                axes.text(*middle, text, size=size, rotation=angle, ha="center", va="center", in_layout=False)
                break
