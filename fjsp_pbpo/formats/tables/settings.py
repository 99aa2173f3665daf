"""The table of settings, which is read first: the start and the unit decide what every time means."""

from collections.abc import Sequence
from typing import Any

from ...model.errors import InputError, did_you_mean, quoted
from ...model.validation import check_objective
from ...model.week_validation import check_dates
from ..clock import Clock, parse_unit
from ..moments import DateStyle
from .account import Account
from .cells import is_no_value, shown
from .date_cells import date_style_of, required_date
from .sections import Record, Section

_SETTINGS = {"objective": "objective", "start": "start", "start date": "start", "plan start": "start"}
_SETTINGS |= {"unit": "unit", "time unit": "unit"}


def read_settings(plan: Section, sides: Sequence[Section], account: Account) -> tuple[str, Clock]:
    """The objective, or nothing if none is set, and the clock."""
    records = [record for side in sides if side.kind == "settings" for record in side.records([])]
    dates = date_style_of([plan, *sides]) if records else DateStyle()
    settings: dict[str, tuple[Any, Record]] = {}
    for record in records:
        word = shown(record.cell("setting")).casefold()
        if word not in _SETTINGS:
            if hint := did_you_mean(word, ["objective"]) or (len(word) < 7 and did_you_mean(word, ["start", "unit"])):
                raise InputError(f"{record.place}: there is no setting {quoted(word)}{hint}")
            account.warn("settings", f"{record.place}: the setting {quoted(word)} is not used.")
        elif not is_no_value(record.cell("value")) or word == "objective":
            value = _value(_SETTINGS[word], record, dates)
            earlier, source = settings.setdefault(_SETTINGS[word], (value, record))
            if earlier != value:
                raise InputError(
                    f"{record.place}: the {word} is {quoted(value)} here, but {quoted(earlier)} in {source.place}"
                )
    objective, start, unit = (settings.get(name, [None])[0] for name in ("objective", "start", "unit"))
    return objective or "", Clock(start, unit, start is not None, dates)


def _value(setting: str, record: Record, dates: DateStyle) -> object:
    word = "" if setting == "start" else record.required_text("value").casefold()
    with record.at("value"):
        if setting == "start":
            check_dates(start := required_date(record.cell("value"), dates).at, None, ())
            return start
        if setting == "unit":
            return parse_unit(word)
        check_objective(word)
        return word
