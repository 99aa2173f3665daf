"""Several names in one cell: `Tech 1; Fixture A`. A name that holds a semicolon or a comma goes in double quotes."""

import re
from collections.abc import Iterable

_PIECE = re.compile(r'(?:\s*"(?:[^"]|"")*")?(?:[^;,]|(?<=[0-9]),(?=[0-9]))*')


def in_quotes(name: str) -> str:
    return '"' + name.replace('"', '""') + '"' if re.search('[;,]|^"', name) else name


def unquoted(piece: str) -> str:
    return piece[1:-1].replace('""', '"') if len(piece) > 2 and piece[0] == piece[-1] == '"' else piece


def pieces_of(text: str) -> list[str]:
    return [piece.strip() for piece in _PIECE.findall(text) if piece.strip()]


def format_names(names: Iterable[str]) -> str | None:
    return "; ".join(map(in_quotes, names)) or None


def parse_names(text: str | None) -> tuple[str, ...]:
    return tuple(map(unquoted, pieces_of(text or "")))
