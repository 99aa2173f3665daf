"""A table of results, and its forms as CSV, Markdown and LaTeX."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ...formats.tables.csv_writer import format_delimited

_GROUPS_ON_A_PAGE = 3
_LATEX = {
    **{sign: f"\\{sign}" for sign in "&%$#_{}"},
    **{sign: f"{{{sign}}}" for sign in "[]*"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "|": r"\textbar{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "`": r"\textasciigrave{}"},
}


class Entry(NamedTuple):
    text: str
    value: Any  # what CSV gets: the text, or the number with more digits
    best: bool = False


def words(text: object) -> Entry:
    return Entry(str(text), str(text))


def number(value: Any, style: str = "", best: bool = False) -> Entry:
    """With no style, the number is shown exactly."""
    if value is None or math.isnan(value):
        return Entry("", None)
    plain = int(value) if float(value).is_integer() else float(f"{value:.6g}" if abs(value) < 1e-3 else f"{value:.6f}")
    return Entry(format(value, style) if style else str(plain), plain, best)


@dataclass(frozen=True)
class Table:
    """With `groups`, the columns after the first are shared out evenly among them."""

    name: str
    title: str
    note: str
    header: Sequence[str]
    rows: Sequence[Sequence[Entry]]
    text_columns: int = 1
    groups: Sequence[str] = ()

    @property
    def group_width(self) -> int:
        return (len(self.header) - 1) // len(self.groups)

    @property
    def flat_header(self) -> list[str]:
        if not self.groups:
            return list(self.header)
        return [
            self.header[0],
            *(f"{self.groups[i // self.group_width]} {name}" for i, name in enumerate(self.header[1:])),
        ]

    def _part(self, start: int, stop: int) -> "Table":
        def cut(row: Sequence[Any]) -> list[Any]:
            return [*row[: self.text_columns], *row[start:stop]]

        return replace(self, header=cut(self.header), rows=list(map(cut, self.rows)))

    def pages(self) -> Iterator["Table"]:
        """Parts narrow enough to print."""
        if not self.groups:
            yield from self.fitted_to(130)
        for first in range(0, len(self.groups), _GROUPS_ON_A_PAGE):
            part = self._part(1 + first * self.group_width, 1 + (first + _GROUPS_ON_A_PAGE) * self.group_width)
            yield replace(part, groups=self.groups[first : first + _GROUPS_ON_A_PAGE])

    def fitted_to(self, width: int) -> Iterator["Table"]:
        """Parts of at most this many characters, each with the text columns."""
        sizes = [2 + max([len(name), *(len(row[i].text) for row in self.rows)]) for i, name in enumerate(self.header)]
        start = self.text_columns
        for stop in range(start + 1, len(sizes)):
            if sum(sizes[: self.text_columns]) + sum(sizes[start : stop + 1]) - 2 > width:
                yield self._part(start, stop)
                start = stop
        yield self._part(start, len(sizes))

    def to_csv(self) -> str:
        return format_delimited([self.flat_header, *([cell.value for cell in row] for row in self.rows)])

    def to_markdown(self) -> str:
        return (
            "\n\n".join(
                [f"## {_markdown(self.title)}", _markdown(self.note), *(p.markdown_grid() for p in self.pages())]
            )
            + "\n"
        )

    def markdown_grid(self) -> str:
        rule = ["---" if index < self.text_columns else "--:" for index in range(len(self.header))]
        rows = [[f"**{_markdown(c.text)}**" if c.best else _markdown(c.text) for c in row] for row in self.rows]
        return "\n".join(f"| {' | '.join(row)} |" for row in [map(_markdown, self.flat_header), rule, *rows])

    def to_latex(self) -> str:
        return "% Needs \\usepackage{booktabs,longtable}\n" + "\n".join(part._longtable() for part in self.pages())

    def _longtable(self) -> str:
        columns = "l" * self.text_columns + "r" * (len(self.header) - self.text_columns)
        lines = [rf"{{\small\begin{{longtable}}{{{columns}}}", rf"\caption{{{_latex(self.title)}}}\\", r"\toprule"]
        if self.groups:
            width = self.group_width
            lines.append(
                "".join(rf" & \multicolumn{{{width}}}{{c}}{{{_latex(group)}}}" for group in self.groups) + r" \\"
            )
            lines.append(
                "".join(rf"\cmidrule(lr){{{i + 2}-{i + 1 + width}}}" for i in range(0, len(columns) - 1, width))
            )
        lines += [" & ".join(map(_latex, self.header)) + r" \\", r"\midrule", r"\endhead"]
        for row in self.rows:
            lines.append(
                " & ".join(rf"\textbf{{{_latex(c.text)}}}" if c.best else _latex(c.text) for c in row) + r" \\"
            )
        return "\n".join([*lines, r"\bottomrule", r"\end{longtable}}", ""])


def _markdown(text: str) -> str:
    return re.sub(r"([\\`*_\[\]|$~])", r"\\\1", text.replace("&", "&amp;").replace("<", "&lt;"))


def _latex(text: str) -> str:
    return "".join(_LATEX.get(letter, letter) for letter in text).replace("--", "-{}-")
