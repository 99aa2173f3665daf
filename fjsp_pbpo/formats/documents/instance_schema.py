"""The keys of our own instance format. Validating them takes the file's Clock as its context."""

from datetime import date
from typing import Annotated, Any

from pydantic import BeforeValidator, PlainValidator

from ...model.errors import InputError, did_you_mean, quoted
from ...model.parts import Need, Period
from ...model.times import Time
from ...model.week_validation import check_period
from .schema import Amount, Name, Section, Whole, by_name, clean_name

_TRUTHS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}


def _truth(value: object) -> bool:
    if (truth := _TRUTHS.get(str(value).lower())) is None:
        raise InputError(f"expected true or false, not {quoted(value)}")
    return truth


def _period(value: object, info: Any) -> Period:
    if not isinstance(value, list) or len(value) != 2:
        raise InputError("a closed period is a list of its start and its end, inside the list of periods")
    period = info.context.moment(value[0]), info.context.moment(value[1], is_end=True)
    if info.context.in_minutes or not info.context.has_met_a_unit:
        check_period(*period, info.context.start)
    return period


def _need(value: object, info: Any) -> str | Need:
    if not isinstance(value, dict):
        return clean_name(value)
    if key := next((key for key in value if key not in ("name", "for")), None):
        raise InputError(f"unknown key {quoted(key)}{did_you_mean(key, ['name']) or '; the keys here are name, for'}")
    name = clean_name(value.get("name"))
    return name if value.get("for") is None else Need(name, info.context.length(value["for"]))


def _days(value: object, info: Any) -> list[date]:
    """A date, or the first and the last of several."""
    return list(info.context.days(*(value if isinstance(value, list) and len(value) == 2 else [value, value])))


_Length = Annotated[Time, BeforeValidator(lambda value, info: info.context.length(value))]
_Beginning = Annotated[Time, BeforeValidator(lambda value, info: info.context.beginning(value))]
_Due = Annotated[Time, BeforeValidator(lambda value, info: info.context.moment(value, is_end=True))]
_Times = Annotated[dict[str, _Length], BeforeValidator(by_name)]
_Truth = Annotated[bool, BeforeValidator(_truth)]
_Needs = list[Annotated[Any, PlainValidator(_need)]]


class OperationKeys(Section):
    name: Name | None = None
    family: Name | None = None
    machines: _Times = {}
    after: list[tuple[Name, Whole]] = []
    wait: _Length = 0
    size: Amount | None = None
    needs: _Needs = []
    pausable: _Truth | None = None


class JobKeys(Section):
    name: Name
    release: _Beginning = 0
    due: _Due | None = None
    weight: Amount = 1
    size: Amount = 1
    operations: list[OperationKeys]


class BatchKeys(Section):
    name: Name | None = None
    family: Name | None = None
    operations: list[tuple[Name, Whole]]
    machines: _Times = {}
    needs: _Needs = []
    pausable: _Truth | None = None


class ResourceKeys(Section):
    name: Name
    groups: list[Name] = []
    closed: list[Annotated[Any, PlainValidator(_period)]] = []
    hours: Name | None = None


class MachineKeys(ResourceKeys):
    ready: _Beginning = 0
    setups: Annotated[dict[str, _Times], BeforeValidator(by_name)] = {}
    capacity: Amount | None = None


class InstanceKeys(Section):
    format: str | None = None
    name: Name | None = None
    base: Name | None = None
    objective: Name | None = None
    start: Name | None = None
    unit: Name | None = None
    holidays: list[Annotated[Any, PlainValidator(_days)]] | None = None
    machines: list[MachineKeys] = []
    resources: list[ResourceKeys] = []
    jobs: list[JobKeys] | None = None
    batches: list[BatchKeys] | None = None
