"""Dates and times as people type them."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import date, datetime, timedelta
from typing import NamedTuple

from ..model.dates import midnight
from ..model.errors import InputError, quoted
from ..model.hours import WEEKDAYS, minute_of_day

# English, German, French, Spanish, Italian, Portuguese and Dutch, without their accents.
_MONTH_NAMES = [
    "january januar janner janvier enero gennaio janeiro januari",
    "february februar fevrier febrero febbraio fevereiro februari",
    "march marz mrz mars marzo marco maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
]
_OTHER_WEEKDAYS = (
    "montag dienstag mittwoch donnerstag freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche "
    "lunes martes miercoles jueves viernes sabado domingo lunedi martedi mercoledi giovedi venerdi sabato domenica "
    "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag"
)
_YEAR = r"(?P<year>[0-9]{4})"
_EITHER_ORDER = r"(?P<one>[0-9]{1,2})(?P<mark>[-/])(?P<other>[0-9]{1,2})(?P=mark)(?P<year>[0-9]{4}|[0-9]{2})"
_DAY = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th|er|\.)?"
_NAME = r"(?P<name>[a-z]{3,10})\.?"
_DATES = [
    _YEAR + r" ?[-/.年년] ?(?P<month>[0-9]{1,2}) ?[-/.月월] ?(?P<day>[0-9]{1,2})(?: ?[日일]|\.)?",
    r"(?P<day>[0-9]{1,2})\. ?(?P<month>[0-9]{1,2})\. ?(?P<year>[0-9]{4}|[0-9]{2})\.?",
    _EITHER_ORDER,
    rf"{_DAY}[-/ ]?(?:de |of )?{_NAME}[-/, ]*(?:de )?(?P<year>[0-9]{{4}}|[0-9]{{2}})",
    rf"{_NAME} {_DAY},? {_YEAR}",
    rf"{_YEAR}[-/ ]{_NAME}[-/ ]{_DAY}",
]
_TIME = (
    r"(?:(?:t|,? (?:at |um |a |om )?)(?P<hour>[0-9]{1,2})"
    r"(?:(?:[:.]| ?h ?)(?P<minute>[0-9]{2})(?::(?P<second>[0-5][0-9](?:[.,][0-9]{1,9})?))?|(?= ?[ahpu]))"
    r" ?(?:(?P<half>[ap])\.? ?m\.?|h|uhr|uur)?(?P<zone> ?(?:z|utc|gmt|[+-][0-9]{2}(?::?[0-9]{2})?))?)?"
)
_PATTERNS = [re.compile(rf"(?:(?P<weekday>[a-z]{{2,10}})\.?,? )??{pattern}{_TIME}") for pattern in _DATES]
_HOW = "write it as 2027-01-04 or 2027-01-04 08:00"


class Moment(NamedTuple):
    at: datetime
    is_date_alone: bool

    def as_end(self) -> datetime:
        """A date alone lasts until that day is over."""
        return self.at + timedelta(days=self.is_date_alone) if self.at.date() < date.max else self.at


def _match(text: str) -> dict[str, str | None] | None:
    letters = (letter for letter in unicodedata.normalize("NFKD", text[:100]) if not unicodedata.combining(letter))
    plain = " ".join(unicodedata.normalize("NFC", "".join(letters)).lower().replace("\u2013", "-").split())
    return next((match.groupdict() for pattern in _PATTERNS if (match := pattern.fullmatch(plain))), None)


class DateStyle:
    """Reads 04/01/2027 only where the file's other dates show which is the month. With dots, the day comes first."""

    def __init__(self, texts: Iterable[object] = ()) -> None:
        self._day_first: set[bool] = set()
        for text in texts:
            found = _match(text) if isinstance(text, str) and text.count("/") + text.count("-") > 1 else None
            if found and found.get("mark") and len(found["year"] or "") == 4:
                one, other = int(found["one"] or 0), int(found["other"] or 0)
                self._day_first |= {one > 12} if min(one, other) <= 12 < max(one, other) <= 31 else set()

    def read(self, text: str) -> Moment | None:
        """None if the text is not written like a date at all."""
        if not (found := _match(text)):
            return None
        if found["zone"]:
            raise InputError(
                f"{quoted(text)} has a time zone, but times are those of the lab's own clock; leave it out"
            )
        year, (month, day) = int(found["year"] or 0), self._month_and_day(text, found)
        try:
            at = midnight(date(year + 2000 * (len(found["year"] or "") == 2), month, day))
            _check_weekday(text, found["weekday"], at)
            if found["hour"]:
                minutes = minute_of_day(found["hour"], found["minute"], found["half"] and f"{found['half']}m")
                at += timedelta(minutes=minutes, seconds=float((found["second"] or "0").replace(",", ".")))
        except InputError:
            raise
        except (ValueError, OverflowError):
            raise InputError(f"{quoted(text)} is no day of the calendar; {_HOW}") from None
        return Moment(at, found["hour"] is None)

    def required(self, text: str) -> Moment:
        if not (moment := self.read(text)):
            raise InputError(f"{quoted(text)} is not a date; {_HOW}")
        return moment

    def _month_and_day(self, text: str, found: dict[str, str | None]) -> tuple[int, int]:
        if name := found.get("name"):
            months = [n for n, names in enumerate(_MONTH_NAMES, start=1) if f" {name}" in f" {names}"]
            if len(months) != 1:
                raise InputError(f"{quoted(name)} in {quoted(text)} does not name one month; {_HOW}")
            return months[0], int(found["day"] or 0)
        if not found.get("mark"):
            return int(found["month"] or 0), int(found["day"] or 0)
        one, other = int(found["one"] or 0), int(found["other"] or 0)
        # 27-01-04 may begin with its year.
        if found["mark"] == "-" and len(found["year"] or "") == 2 and not self._day_first:
            raise InputError(f"in {quoted(text)} the year could come first or last; {_HOW}")
        if one == other or max(one, other) > 12:
            return min(one, other), max(one, other)
        if len(self._day_first) != 1:
            year = (found["year"] or "").rjust(4, "0").replace("00", "20", len(found["year"] or "") == 2)
            raise InputError(
                f"{quoted(text)} could be {year}-{other:02}-{one:02} or {year}-{one:02}-{other:02}, and no other date "
                "settles which; write one of those"
            )
        return (other, one) if True in self._day_first else (one, other)


def _check_weekday(text: str, word: str | None, at: datetime) -> None:
    if word is None:
        return
    names = [*WEEKDAYS, *_OTHER_WEEKDAYS.split()]
    days = {index % 7 for index, name in enumerate(names) if name.startswith(word)}
    if not days:
        raise InputError(f"{quoted(text)} is not a date; {_HOW}")
    if at.weekday() not in days:
        raise InputError(f"{quoted(text)} has the wrong weekday: {at:%Y-%m-%d} is a {WEEKDAYS[at.weekday()].title()}")
