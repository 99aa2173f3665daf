"""The columns `needs` and `pausable`: `Technician for 30 min; Fixture A`, and yes or no."""

import re
from collections.abc import Callable, Collection, Sequence

from ...model import limits
from ...model.errors import InputError, did_you_mean, quoted
from ...model.parts import Need
from ...model.times import Time
from .cells import Cell, shown
from .name_lists import in_quotes, pieces_of, unquoted

_WITH_LENGTH = re.compile(r"(.+?) ?(?: for (?:the first )?|\((?:for )?)([0-9.,][^()]*)\)?", re.IGNORECASE)
_COUNTED = re.compile(r"([0-9]{1,3}) ?[x×*]? (.+)|(.+) [x×*] ?([0-9]{1,3})", re.IGNORECASE)
_AND = re.compile(r" ?[+&] ?| and ", re.IGNORECASE)
_TRUTHS = {
    **dict.fromkeys(["yes", "y", "true", "x", "1", "ja", "oui", "si", "sí", "wahr", "vrai", "✓"], True),
    **dict.fromkeys(["no", "n", "false", "0", "nein", "non", "nee", "falsch", "faux"], False),
}


def format_needs(needs: Sequence[Need], length: Callable[[Time], object]) -> str | None:
    return (
        "; ".join(in_quotes(n.name) + ("" if n.length is None else f" for {length(n.length)}") for n in needs) or None
    )


def lengths_in(text: str, known: Collection[str]) -> list[str]:
    found: list[str] = []

    def note(length: str) -> Time:
        found.append(length)
        return 1

    parse_needs(text, known, note)
    return found


def parse_needs(text: str, known: Collection[str], length: Callable[[str], Time]) -> tuple[str | Need, ...]:
    """A name may hold the marks that divide a list, so the longest pieces that are known are taken."""
    limits.refuse_above(limits.NEEDS * 2 * limits.NAME_LENGTH, len(text), "characters in this cell")
    needs: list[str | Need] = []
    for piece in [text] if text in known else pieces_of(text):
        for part in [piece] if _read(piece, known)[0] in known else _AND.split(piece):
            name, count, held_for = _read(part, known)
            if name not in known or not count:
                hint = did_you_mean(name, known) or "; list it in the table of resources, or as a group there"
                if re.search(r"/| or ", name):
                    hint = "; for a choice, give them a common group in the table of resources, and name that"
                raise InputError(f"{quoted(name if count else part)} is no resource and nobody's skill or group{hint}")
            needs += [name if held_for is None else Need(name, length(held_for))] * count
    return tuple(needs)


def begins_with_a_need(text: str, known: Collection[str]) -> bool:
    firsts = [text, *(part for piece in pieces_of(text)[:1] for part in (piece, _AND.split(piece)[0]))]
    return any(_read(first, known)[0] in known for first in firsts)


def _read(piece: str, known: Collection[str]) -> tuple[str, int, str | None]:
    """A name, how many, and for how long."""
    length = None
    if unquoted(piece) not in known and (match := _WITH_LENGTH.fullmatch(piece)):
        piece, length = match[1], match[2].strip()
    if unquoted(piece) not in known and (match := _COUNTED.fullmatch(piece)):
        return unquoted(match[2] or match[3]), int(match[1] or match[4]), length
    return unquoted(piece), 1, length


def is_yes_or_no(cell: Cell) -> bool:
    return shown(cell).lower() in _TRUTHS


def parse_yes_or_no(cell: Cell) -> bool:
    if not is_yes_or_no(cell):
        raise InputError(f"expected yes or no, not {quoted(shown(cell))}")
    return _TRUTHS[shown(cell).lower()]
