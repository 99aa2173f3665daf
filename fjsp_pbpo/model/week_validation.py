"""The rules that resources, needs, closed time and dates must obey."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime

from . import limits
from .dates import MINUTES, UNITS, TimeText
from .errors import InputError, at, did_you_mean, quoted
from .hours import parse_hours
from .names import check_name
from .parts import Batch, Machine, Need, Operation, Resource, by_kind
from .times import exact_time


def check_unit(unit: object) -> None:
    if unit not in UNITS:
        hint = did_you_mean(str(unit), UNITS) or f"; choose from {', '.join(UNITS)}"
        raise InputError(f"there is no unit {quoted(unit)}{hint}", ("unit",))


def check_dates(start: object, unit: str | None, holidays: Sequence[object]) -> None:
    if unit is not None:
        check_unit(unit)
    if start is None:
        if holidays:
            raise InputError("holidays need a `start`, the date and time at which the plan begins", ("holidays",))
        return
    if not isinstance(start, datetime) or start.tzinfo or start.second or start.microsecond:
        raise InputError(f"the start must be a datetime in whole minutes and with no zone, not {start}", ("start",))
    if not limits.FIRST_YEAR <= start.year <= limits.LAST_YEAR:
        raise InputError(f"the start must lie in the years {limits.FIRST_YEAR} to {limits.LAST_YEAR}", ("start",))
    if unit not in (None, MINUTES):
        raise InputError(f"a dated instance is kept in minutes, not {unit}", ("unit",))
    for index, day in enumerate(holidays):
        if not isinstance(day, date) or isinstance(day, datetime):
            raise InputError(f"a holiday must be a date with no time, not {quoted(day)}", ("holidays", index))


def check_open_time(part: Machine | Resource, start: datetime | None) -> None:
    _check_is_list(part.groups, "groups")
    for group in part.groups:
        check_name(group)
    if part.hours is not None:
        if not isinstance(part.hours, str):
            raise InputError(f"hours must be text, not {quoted(part.hours)}")
        check_name(part.hours)
        parse_hours(part.hours)
        if start is None:
            raise InputError("hours need a `start`, the date and time at which the plan begins")
    for period in part.closed:
        if isinstance(period, str) or not isinstance(period, Sequence) or len(period) != 2:
            raise InputError(f"a closed period needs a start and an end, not {quoted(period)}")
        check_period(exact_time(period[0], signed=True), exact_time(period[1], signed=True), start)


def check_period(opens: float, closes: float, start: datetime | None) -> None:
    if closes <= opens:
        text, verb = TimeText(start), "ends before it starts" if closes < opens else "is empty"
        raise InputError(f"the closed period from {text.moment(opens)} to {text.moment(closes)} {verb}")


def check_groups(machines: Sequence[Machine], resources: Sequence[Resource], used_machines: set[str]) -> None:
    """A name must stand for one thing."""
    machine_names = {machine.name for machine in machines}
    for key, parts in by_kind(machines, resources):
        names = {part.name for part in parts}
        for index, part in enumerate(parts):
            with at(f"{key[:-1]} {quoted(part.name)}", (key, index)):
                if clash := next((group for group in part.groups if group in names), None):
                    raise InputError(f"its group {quoted(clash)} has the name of a {key[:-1]}; rename one of them")
                if key == "resources" and (part.name in machine_names or part.name in used_machines):
                    raise InputError("a machine has that name too; rename one of them")


def check_needs(work: Operation | Batch, known: Mapping[str, object]) -> None:
    if not isinstance(work.pausable, bool | None):
        raise InputError(f"pausable must be true or false, not {quoted(work.pausable)}")
    _check_is_list(work.needs, "needs")
    limits.refuse_above(limits.NEEDS, len(work.needs), "needs of one operation")
    for need in work.needs:
        check_name(name := need.name if isinstance(need, Need) else need)
        if name not in known:
            hint = did_you_mean(name, known) or "; list it among the resources, or as a group of one"
            raise InputError(f"it needs {quoted(name)}, which is no resource and nobody's skill or group{hint}")
        if isinstance(need, Need) and need.length is not None and not exact_time(need.length):
            raise InputError(f"it needs {quoted(name)} for no time; give a length above 0, or leave the need out")


def _check_is_list(values: object, key: str) -> None:
    if isinstance(values, str) or not isinstance(values, Sequence):
        raise InputError(f"{key} must be a list, not {quoted(values)}")
