"""Weekly hours, such as `Mon-Thu 07:00-15:00; Fri 07:00-12:00`."""

import re
import unicodedata
from functools import lru_cache

from .errors import InputError, quoted

DAY, WEEK = 24 * 60, 7 * 24 * 60  # in minutes
WEEKDAYS = "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"
_DAYS_OF = {
    **{name[:length]: [day] for day, name in enumerate(WEEKDAYS) for length in range(2, len(name) + 1)},
    "daily": list(range(7)),
    "weekdays": list(range(5)),
    "weekend": [5, 6],
    "weekends": [5, 6],
}
_CLOCK = r"([0-9]{1,2})(?:[:.h]([0-5][0-9])|h)? ?(am|pm)?"
_PIECE = re.compile(rf"[ ,:/&]*(?:{_CLOCK}-{_CLOCK}(?![0-9])|([a-z]+)\.?(?:-([a-z]+)\.?)?)[ ,]*")
_EXAMPLE = "write them as in 'Mon-Fri 08:00-12:00, 13:00-17:00; Sat 08:00-12:00'"


@lru_cache(maxsize=1024)
def parse_hours(text: str) -> tuple[tuple[int, int], ...]:
    """Open stretches in minutes from Monday 00:00, unsorted. Sunday's night shift ends beyond the week."""
    plain = re.sub(r" ?[-\u2010-\u2015] ?| to ", "-", " ".join(unicodedata.normalize("NFKC", text).lower().split()))
    try:
        stretches = [
            (day * DAY + opens, day * DAY + closes)
            for part in plain.replace("24/7", "daily").replace(" and ", ", ").split(";")
            for days, shifts in _clauses(part.strip())
            for day in days or range(7)
            for opens, closes in shifts or [(0, DAY)]
        ]
        if not stretches:
            raise InputError(f"they name no time; {_EXAMPLE}")
    except InputError as error:
        raise InputError(f"the hours {quoted(text)} cannot be read: {error}") from None
    return tuple(stretches)


def _clauses(text: str) -> list[tuple[list[int], list[tuple[int, int]]]]:
    """Days, each list with the shifts that follow it."""
    clauses: list[tuple[list[int], list[tuple[int, int]]]] = []
    while text:
        if not (piece := _PIECE.match(text)):
            raise InputError(f"{quoted(text)} is neither days nor times; {_EXAMPLE}")
        text = text[piece.end() :]
        if piece[7] and clauses and not clauses[-1][0]:
            raise InputError(f"the days must come before their times; {_EXAMPLE}")
        if not clauses or (piece[7] and clauses[-1][1]):
            clauses.append(([], []))
        if piece[7]:
            clauses[-1][0].extend(_days(piece[7], piece[8]))
        else:
            clauses[-1][1].append(_shift(piece))
    return clauses


def _days(first: str, last: str | None) -> list[int]:
    for word in filter(None, (first, last)):
        if word not in _DAYS_OF or (last and len(_DAYS_OF[word]) > 1):
            raise InputError(f"{quoted(word)} is not a day of the week; {_EXAMPLE}")
    if last is None:
        return _DAYS_OF[first]
    [start], [end] = _DAYS_OF[first], _DAYS_OF[last]
    return [(start + ahead) % 7 for ahead in range((end - start) % 7 + 1)]


def _shift(piece: re.Match[str]) -> tuple[int, int]:
    opens, closes = minute_of_day(*piece.group(1, 2, 3)), minute_of_day(*piece.group(4, 5, 6))
    written = quoted(piece[0].strip(" ,:"))
    if opens in (closes, DAY):
        raise InputError(f"{written} is no stretch of a day; the whole day is 00:00-24:00")
    # 9-5 is more likely an office day than twenty hours.
    is_office_day = not piece[3] and not piece[6] and 0 < closes < opens < 13 * 60 and piece[4][0] != "0"
    if is_office_day or (piece[6] == "pm" and not piece[3] and opens + DAY // 2 < closes):
        raise InputError(f"{written} could be read in two ways; use the 24-hour clock, as in 09:00-17:00")
    return opens, closes + DAY * (closes < opens)


def minute_of_day(hour: str, minute: str | None, half: str | None) -> int:
    """`half` is am or pm. 24:00 is the end of the day."""
    minutes = 60 * (int(hour) % 12 + 12 * (half == "pm") if half else int(hour)) + int(minute or 0)
    if minutes > DAY or int(minute or 0) > 59 or (half and not 1 <= int(hour) <= 12):
        raise InputError(f"{hour}:{minute or '00'}{half or ''} is not a time of day")
    return minutes
