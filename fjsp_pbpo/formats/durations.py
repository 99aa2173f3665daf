"""Lengths of time that carry their unit: `2h`, `90 min`, `1:30`."""

import re
import unicodedata
from collections.abc import Callable

from ..model.times import Time, from_thousandths, thousandths

MINUTES_IN = {
    word: minutes
    for minutes, words in {
        1 / 60_000: "ms",
        1 / 60: "s sec secs second seconds",
        1: "m min mins minute minutes",
        60: "h hr hrs hour hours",
        1440: "d day days",
        10_080: "wk week weeks",
    }.items()
    for word in words.split()
}
_PART = r"([0-9][0-9.,]{0,30}|[.,][0-9]{1,30}) ?([a-z]{1,7})\.?,? ?"
_WITH_UNIT = re.compile(rf"((?:{_PART}){{0,4}})(?:([0-9]{{1,9}}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]+)?))?(?: ?h)?)?")


def minutes_in(text: str, read_number: Callable[[str], float]) -> float | None:
    """None unless the text carries its own unit."""
    text = re.sub(r"(?<=[0-9])( ?h ?[0-5][0-9])$", r"\1 min", unicodedata.normalize("NFKC", text[:100]).lower())
    if not text or not (match := _WITH_UNIT.fullmatch(text)):
        return None
    parts, (hours, minutes, seconds) = re.findall(_PART, match[1]), match.groups(0)[-3:]
    if any(unit not in MINUTES_IN for _, unit in parts):
        return None
    clock = 60 * int(hours) + int(minutes) + float(seconds) / 60
    return clock + sum(read_number(number) * MINUTES_IN[unit] for number, unit in parts)


def in_hours(minutes: Time) -> Time | str:
    """For a file whose unit is hours: a number where that is exact and plain, and otherwise the minutes as such."""
    return f"{minutes} min" if thousandths(minutes) % 15_000 else from_thousandths(thousandths(minutes) // 60)
