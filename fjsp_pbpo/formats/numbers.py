"""Numbers written as text."""

import re

from ..model.errors import InputError, quoted
from ..model.times import Time, exact_time

_DECIMAL = re.compile(r"[+-]?([0-9]{1,30}(\.[0-9]{0,30})?|\.[0-9]{1,30})([eE][+-]?[0-9]{1,3})?")
_PLAIN_SIGNS = str.maketrans("０１２３４５６７８９．：−", "0123456789.:-")
_CLOCK = re.compile(r"[0-9]+(:[0-9]+){1,2}([.,][0-9]+)?( ?[ap]m)?", re.IGNORECASE)


def parse_number(value: object) -> int | float:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value
    text = value.strip().translate(_PLAIN_SIGNS) if isinstance(value, str) else ""
    if _DECIMAL.fullmatch(text):
        return int(text) if text.lstrip("+-").isdigit() else float(text)
    if _CLOCK.fullmatch(text):
        raise InputError(
            f"{quoted(text)} is a clock time, which could be hours or minutes; write a plain number, "
            "such as 1.5 or 90 for 1:30"
        )
    if text.lstrip("+-.").lower() in ("inf", "infinity", "nan"):
        raise InputError(f"a number must be finite, not {quoted(text)}")
    raise InputError("a number is missing" if value in (None, "") else f"{quoted(value)} is not a number")


def parse_time(value: object) -> Time:
    return exact_time(parse_number(value))


def parse_signed_time(value: object) -> Time:
    """For schedules, where a negative time is the checker's to report."""
    return exact_time(parse_number(value), signed=True)


def parse_whole(value: object) -> int:
    number = parse_number(value)
    if not 0 <= number < 2**63 or number != int(number):
        raise InputError(f"{quoted(value)} is not a whole number from 0 up")
    return int(number)


def parse_amount(value: object, what: str = "number") -> Time:
    """A weight, size or capacity."""
    return exact_time(parse_number(value), what=what)
