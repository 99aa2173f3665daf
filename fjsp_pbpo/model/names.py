"""What a name may hold, and how names sort."""

import re
from functools import lru_cache

from . import limits
from .errors import InputError, quoted

# Control characters would act on a terminal, and a workbook cannot store them.
UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def check_name(name: object) -> None:
    if not isinstance(name, str) or not name or name != name.strip():
        raise InputError(f"a name must be text with no space at either end, not {quoted(name)}")
    if UNPRINTABLE.search(name):
        raise InputError(f"the name {name[:80]!r} holds a control character")
    limits.refuse_above(limits.NAME_LENGTH, len(name), f"characters in the name {quoted(name)}")


@lru_cache(maxsize=4096)
def natural_key(name: str) -> tuple[list[str | int], str]:
    """Sorts J2 before J10."""
    parts = re.split(r"([0-9]+)", name)
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], name


def name_from(text: str) -> str:
    """A valid name close to a file's stem."""
    return UNPRINTABLE.sub("?", text)[: limits.NAME_LENGTH].strip() or "instance"


def loosely(name: str) -> str:
    """Equal for names that differ only in case and spaces."""
    return "".join(name.casefold().split())
