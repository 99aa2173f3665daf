"""Reading a schedule from JSON. Its numbers count; the dates beside them are for people."""

import logging
from datetime import datetime
from typing import Any

from pydantic import ConfigDict

from ...model.dates import minutes_until
from ...model.errors import InputError, at
from ...model.parts import describe_step
from ...model.schedule import Notes, Schedule, ScheduledOperation
from ..moments import DateStyle
from ..versions import SCHEDULE
from .document import Document
from .schema import Moment, Name, Section, Whole, check_format, placed_in, validated

_LOG = logging.getLogger("fjsp_pbpo")


class _Entry(Section):
    model_config = ConfigDict(extra="ignore")

    job: Name
    step: Whole
    machine: Name
    start: Moment | None = None
    end: Moment | None = None
    batch: Name | None = None
    resources: list[Name] = []


class _Schema(Section):
    model_config = ConfigDict(extra="ignore")

    start: Name | None = None
    now: Moment | None = None
    makespan: Moment | None = None
    late: list[Name] | None = None
    routes: list[tuple[Name, list[Name | None]]] = []
    operations: list[_Entry]


def schedule_from_document(document: Document) -> Schedule:
    check_format(document, SCHEDULE)
    fields, entries, unplaced = validated(document, _Schema), [], []
    with placed_in(document):
        with at("start", ("start",)):
            start = DateStyle().required(fields.start).at if fields.start else None
        for index, keys in enumerate(fields.operations):
            if keys.start is None:
                unplaced.append(ScheduledOperation(**vars(keys))._replace(start=keys.end or 0, end=keys.end or 0))
            elif keys.end is None:
                raise InputError("end is missing", ("operations", index))
            else:
                entries.append(ScheduledOperation(**vars(keys)))
    if start:
        _warn_of_other_dates(start, fields, document.root["operations"])
    names = {(job, step): name for job, route in fields.routes for step, name in enumerate(route, start=1) if name}
    schedule = Schedule(tuple(entries), start, fields.now, Notes(names, unplaced, fields.late))
    if fields.makespan not in (None, schedule.makespan):
        _LOG.warning(
            "The file gives its makespan as %s, but its last operation ends at %s.", fields.makespan, schedule.makespan
        )
    return schedule


def _warn_of_other_dates(start: datetime, fields: _Schema, written: list[dict[str, Any]]) -> None:
    for keys, entry in zip(fields.operations, written, strict=True):
        for key, number, time in ("from", "start", keys.start), ("to", "end", keys.end):
            with at(describe_step((keys.job, keys.step))):
                date = entry.get(key) and time is not None and DateStyle().required(str(entry[key])).at
            if date and minutes_until(start, date) != time:
                _LOG.warning(
                    "In %s, `%s` and `%s` disagree. The number counts; to edit dates, use the workbook.",
                    *(describe_step((keys.job, keys.step)), number, key),
                )
                return
