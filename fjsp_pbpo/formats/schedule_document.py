"""The schedule as JSON."""

import logging

from pydantic import ConfigDict

from ..model.schedule import Result, Schedule, ScheduledOperation
from .schema import Moment, Name, Section, Whole, check_format, check_format_name, validated
from .trees import Tree, dump_json

_KIND, _VERSION = "fjsp-schedule", 1
FORMAT = f"{_KIND}/{_VERSION}"


class _Entry(Section):
    model_config = ConfigDict(extra="ignore")

    job: Name
    step: Whole
    machine: Name
    start: Moment
    end: Moment
    batch: Name | None = None


class _Document(Section):
    model_config = ConfigDict(extra="ignore")

    makespan: Moment | None = None
    operations: list[_Entry]


def check_schedule_format(found: object, place: str) -> None:
    check_format_name(found, place, _KIND, _VERSION)


def schedule_from_tree(tree: Tree) -> Schedule:
    check_format(tree, _KIND, _VERSION)
    document = validated(tree, _Document)
    schedule = Schedule(tuple(ScheduledOperation(**vars(entry)) for entry in document.operations))
    if document.makespan not in (None, schedule.makespan):
        logging.getLogger("fjsp_pbpo").warning(
            "The file gives its makespan as %s, but its last operation ends at %s.",
            document.makespan,
            schedule.makespan,
        )
    return schedule


def format_result(result: Result, *, ascii_only: bool = False) -> str:
    facts = ("instance", "algorithm", "seed", "makespan", "lower_bound", "status", "evaluations")
    tree = {
        "format": FORMAT,
        **{name: getattr(result, name) for name in facts},
        "seconds": round(result.seconds, 3),
        "operations": [entry._asdict() for entry in result.schedule.operations],
    }
    return dump_json(tree, ascii_only=ascii_only)
