"""Small plans as files, and what was read from them."""

import io
import zipfile

import openpyxl

from fjsp_pbpo import read


def write_csv(folder, text):
    """` / ` ends a row, so that a small plan fits on a line."""
    (folder / "plan.csv").write_text(text.replace(" / ", "\n") + "\n", encoding="utf-8")
    return folder / "plan.csv"


def read_csv(folder, text, **columns):
    return read(write_csv(folder, text), columns={name.replace("_", "-"): h for name, h in columns.items()})


def write_workbook(folder, sheets, hidden=(), merges=()):
    """The cells to merge are on the last sheet."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for row in rows:
            sheet.append(row)
    for cells in merges:
        sheet.merge_cells(cells)
    book.save(folder / "plan.xlsx")
    return folder / "plan.xlsx"


def rewritten(content, change, added=()):
    """The workbook with `change` applied to each of its parts."""
    target = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(target, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)))
        for name, part in added:
            new.writestr(name, part)
    return target.getvalue()


def routes(instance):
    return {job.name: [dict(operation.machines) for operation in job.operations] for job in instance.jobs}
