"""Saving a result, in the format that the file's extension names."""

import os
from dataclasses import replace
from pathlib import Path

from ...formats.documents.schedule_writer import format_result
from ...formats.file_writer import check_writable, write_file
from ...formats.tables.schedule_writer import format_schedule_csv, format_schedule_workbook
from ...model.checker import check
from ...model.errors import InputError
from ...model.instance import Instance
from ...model.schedule import Result, counted_from

_SUFFIXES = (".json", ".csv", ".xlsx", ".html", ".png", ".svg", ".pdf")


def check_output(path: Path) -> None:
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(f"{path}: the extension must be one of {', '.join(_SUFFIXES)}")
    check_writable(path)


def save(instance: Instance, result: Result, path: str | os.PathLike[str]) -> None:
    """Check a result, and write it to a file, which appears whole or not at all.

    Args:
        instance: The one that was solved.
        result: What `solve` returned.
        path: Its extension picks a schedule (.json, .csv, .xlsx) or a chart (.html, .png, .svg, .pdf).
    """
    path = Path(path)
    check_output(path)
    if violations := check(instance, result.schedule):
        raise InputError(f"{path}: the schedule is not valid for this instance: {violations[0]}")
    if instance.objective != result.objective.name:
        instance = replace(instance, objective=result.objective.name)
    result = replace(result, schedule=counted_from(instance.start, result.schedule))
    write_file(path, _content(instance, result, path.suffix.lower()))


def _content(instance: Instance, result: Result, suffix: str) -> str | bytes:
    if suffix == ".json":
        return format_result(instance, result)
    if suffix == ".csv":
        return format_schedule_csv(instance, result.schedule)
    if suffix == ".xlsx":
        return format_schedule_workbook(instance, result)
    if suffix == ".html":
        from .page import gantt_page

        return gantt_page(instance, result)
    from ..drawing import paper_style, render
    from .figure import gantt_figure, names_in

    with paper_style(names_in(instance)):
        return render(gantt_figure(instance, result.schedule, instance.name), suffix)
