"""What a heading means: by its words, or because the user said so."""

import re
import shlex
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from ...model.errors import InputError, did_you_mean, quoted
from ..durations import MINUTES_IN
from . import synonyms
from .cells import Cell, shown, tidy

# What `--column NAME=HEADING` takes. `machines` and `ignore` may be given many headings.
NAMES = [name for name in synonyms.COLUMNS if name not in ("batch number", "start", "end", "setting", "value")]
NAMES += ["after", "needs", "pausable", "one-machine", "machines", "ignore"]
GIVEN = -1  # the rank of a heading that the user named
ALL = "all"  # as in per-piece=all, for the machines of a wide plan
_OF_SCHEDULES = {"job", "step", "machine", "start", "end", "batch", "operation"}
_BRACKETS = re.compile(r"[(\[].*[)\]]")


class Meaning(NamedTuple):
    column: str | None = None
    rank: float = 0  # the whole part is the group of synonyms; lower is surer

    @property
    def is_plain(self) -> bool:
        """Given by the user, or one of our own headings: `job` or `job name`."""
        return self.rank <= 0.01


def words_of(heading: Cell) -> list[str]:
    """`OpNo.`, `op_no` and `Op #` all give op, no."""
    text = unicodedata.normalize("NFKC", heading[:100]) if isinstance(heading, str) else ""
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).replace("#", " no ")
    return re.findall(r"[^\W\d_]+|\d+", text.casefold())


def without_brackets(heading: str) -> str:
    return _BRACKETS.sub(" ", heading[:100])


def unit_of(heading: Cell) -> float | None:
    """The minutes in the unit of `Duration (h)` or `run_time_sec`."""
    words = words_of(heading)
    if re.search(r"(?i)[hm]:[ms]", shown(heading)) or not words:
        return None
    # A lone letter is a unit only at the end or before `per`, unlike the M of M1.
    units = [
        MINUTES_IN[word]
        for word, following in zip(words, [*words[1:], "per"], strict=True)
        if word in MINUTES_IN and (len(word) > 1 or following in {"per", *synonyms.PIECES})
    ]
    return units[-1] if units else None


def per_what(heading: Cell) -> str | None:
    """`piece` for `min/pc`, `lot` for `Time per batch`, and otherwise whatever follows `per`."""
    words = words_of(shown(heading).replace("/", " per "))
    if words[-1:] == ["each"]:
        return "piece"
    if "per" not in words:
        return None
    rest = [word for word in words[words.index("per") + 1 :] if word not in {*MINUTES_IN, "in"}]
    if not rest and not synonyms.PIECES.isdisjoint(words):
        return "unit of time"
    return "lot" if set(rest) <= synonyms.WHOLE_LOTS else "piece" if set(rest) <= synonyms.PIECES else " ".join(rest)


def _spellings() -> Iterator[tuple[str, Meaning]]:
    for endings in [""], synonyms.NAME_ENDINGS:
        for column, groups in synonyms.COLUMNS.items():
            for rank, group in enumerate(groups):
                for word in group:
                    for place, ending in enumerate(endings if column in synonyms.NAMING else [""]):
                        yield word.replace(" ", "") + ending, Meaning(column, rank + (place + bool(ending)) / 100)


# Reversed, so that a heading listed in full (`op no`) wins over one made with an ending.
_MEANINGS = dict(reversed(list(_spellings())))


@lru_cache(maxsize=4096)
def _usual_meaning(heading: str) -> Meaning:
    words = words_of(without_brackets(heading).replace("/", " per " if per_what(heading) == "piece" else " "))
    meaning = _MEANINGS.get("".join(words)) or _length_meaning(words)
    if meaning.column == "duration" and per_what(heading) == "piece":
        return Meaning("per-piece")
    if meaning.column in ("batch", "job") and {"size", "qty", "quantity", "pcs"} & set(words_of(heading)):
        return Meaning("quantity", 1)
    if meaning.column in synonyms.OF_LABS - {"due"} and words != words_of(heading):
        return Meaning()  # `Weight (kg)` is no priority, and `Capacity (h/day)` no room
    return meaning


def _length_meaning(words: list[str]) -> Meaning:
    """For `Std run hrs`, `minutes` or `time per piece`: the meaning once units and qualifiers are left out."""
    fillers = {"in", "per", *synonyms.PIECES, *synonyms.QUALIFIERS} | (synonyms.WHOLE_LOTS if "per" in words else set())
    core = "".join(word for word in words if word not in fillers and word not in MINUTES_IN)
    if not core and any(len(word) > 2 and MINUTES_IN.get(word, 1440) < 1440 for word in words):
        return Meaning("duration", 1.5)
    if words == ["days"]:
        return Meaning("duration", 1.5)
    meaning = _MEANINGS.get(core, Meaning())
    if meaning.column not in {*synonyms.LENGTHS, "quantity", "due"}:
        return Meaning()
    if words[-1] in ("unit", "units") and "per" not in words:
        return Meaning()  # `Time unit` holds h or min, unlike `Unit time`
    per_piece = meaning.column == "duration" and not synonyms.PIECES.isdisjoint(words)
    return Meaning("per-piece" if per_piece else meaning.column, max(meaning.rank, 1))


@lru_cache(maxsize=4096)
def week_column(heading: Cell) -> str | None:
    """Such as `+groups`, for a heading of the tables of people and closed time."""
    is_word = isinstance(heading, str) and heading[-1:] not in "0123456789"
    return synonyms.OF_WEEKS.get(" ".join(words_of(without_brackets(shown(heading))))) if is_word else None


def option(name: str, heading: str) -> str:
    """As it would be typed."""
    plain = re.fullmatch(r"[\w.-]+", heading)
    # Double quotes work in every shell, Windows' too.
    typed = heading if plain else shlex.quote(heading) if re.search(r'["$`!\\]', heading) else f'"{heading}"'
    return f"--column {name}={typed}"


def _folded(heading: Cell) -> str:
    return " ".join((tidy(shown(heading)) or "").casefold().split())


class Vocabulary:
    """The usual headings, and before them those that the user named."""

    def __init__(self, columns: Mapping[str, str | Sequence[str]] | None = None) -> None:
        self.given: dict[str, tuple[str, str]] = {}
        self.all_per_piece = False
        for name, headings in (columns or {}).items():
            if name not in NAMES:
                hint = did_you_mean(str(name), NAMES) or f"; choose from {', '.join(NAMES)}"
                raise InputError(f"--column NAME=HEADING: {quoted(name)} is not one of our names{hint}")
            listed = list(headings) if isinstance(headings, list | tuple) else [headings]
            if len(listed) > 1 and name not in ("machines", "ignore"):
                raise InputError(f"--column {name} is given twice")
            for heading in listed:
                self._give(name, str(heading))

    def _give(self, name: str, heading: str) -> None:
        if (name, heading) == ("per-piece", ALL):
            self.all_per_piece = True
        elif not _folded(heading):
            raise InputError(f"--column {name} needs a heading")
        elif (earlier := self.given.setdefault(_folded(heading), (name, heading))[0]) != name:
            raise InputError(f"--column takes {quoted(heading)} both for {earlier} and for {name}")

    def meaning(self, heading: Cell) -> Meaning:
        if self.given and (given := self.given.get(_folded(heading))):
            return Meaning(given[0], GIVEN)
        return _usual_meaning(heading) if isinstance(heading, str) and not heading[:1].isdigit() else Meaning()

    def columns_in(self, cells: Iterable[Cell]) -> set[str]:
        """Our names for the headings among these cells, with every sort of machine and duration as one."""
        found = {column for cell in cells if cell is not None and (column := self.meaning(cell).column)}
        alike = {"alternatives": "machine", "one-machine": "machine", "per-piece": "duration"}
        return {alike.get(column, column) for column in found}

    def missing_from(self, cells: Iterable[Cell]) -> list[tuple[str, str]]:
        """The names and headings that the user gave, and that none of these cells holds."""
        present = set(map(_folded, cells))
        return [given for heading, given in self.given.items() if heading not in present]


class PlainVocabulary(Vocabulary):
    """Our own headings alone. Whatever a planner adds to a schedule must not compete with them."""

    def meaning(self, heading: Cell) -> Meaning:
        meaning = super().meaning(heading)
        return Meaning(meaning.column) if meaning.is_plain and meaning.column in _OF_SCHEDULES else Meaning()
