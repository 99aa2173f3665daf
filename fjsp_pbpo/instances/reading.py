"""Reading an instance by path or by known name, with the files that it is based on."""

import logging
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from itertools import islice
from pathlib import Path

from ..formats.file_reader import read_text
from ..formats.instance_reader import TABLES, read_instance_file
from ..formats.options import ReadOptions
from ..model import limits
from ..model.errors import InputError, at, quoted
from ..model.instance import Instance
from ..model.objectives import with_objective
from ..model.typos import likely_typos
from .catalogue import locate, own_instances
from .variants import job_shop_variants

_TYPOS_SHOWN = 5


def read(
    source: str | os.PathLike[str],
    *,
    encoding: str | None = None,
    sheet: str | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    pick: int | None = None,
) -> Instance:
    """The instance in a file, or with a known name.

    What was understood of a table goes to the logger `fjsp_pbpo` at level INFO, and guesses at WARNING.

    Args:
        source: A path, or a name such as `lab`, `syn09d` or `mk13`.
        encoding: The code page of a text file that is not Unicode, such as `cp1250`.
        sheet: The sheet that holds the plan, in a workbook with several plans.
        columns: Our name for a table's column, then its heading in the file: `{"job": "Auftrag"}`.
            `machines` (columns that are machines) and `ignore` take a heading or a list of them.
        pick: Which instance to read from a text file that holds several, counted from 1.

    Raises:
        InputError: The file cannot be read, or could be read in more than one way.
    """
    if pick is not None and (isinstance(pick, bool) or not isinstance(pick, int) or pick < 1):
        raise InputError(f"pick must be a whole number from 1 up, not {quoted(pick)}")
    if not isinstance(columns, Mapping | None):
        raise InputError("columns must map our names to the file's headings, as in {'job': 'Auftrag'}")
    return read_with(source, ReadOptions(encoding, sheet, columns or {}, pick))


def read_with(source: str | os.PathLike[str], options: ReadOptions) -> Instance:
    instance = _read(os.fspath(source), Path(), (), options)
    with at(source):
        instance = with_objective(instance, options.objective)
    for typo in islice(likely_typos(instance), _TYPOS_SHOWN):
        logging.getLogger("fjsp_pbpo").warning("%s: %s", source, typo)
    return instance


def is_table(source: str, options: ReadOptions) -> bool:
    from ..formats.tables.plan_reader import holds_plan

    path, _ = locate(source, Path())
    with at(path):
        if path.suffix.lower() == ".txt":
            return holds_plan(read_text(path, options.encoding), options)
    return path.suffix.lower() in (*TABLES, ".xlsm")


def _read(source: str, folder: Path, chain: tuple[Path, ...], options: ReadOptions) -> Instance:
    path, known_name = locate(source, folder)
    if path.resolve() in chain:
        raise InputError(f"{quoted(source)} leads back to a file that is based on it, which makes a loop")
    limits.refuse_above(limits.BASE_CHAIN, len(chain), "files in a chain of bases")

    def load_base(base: str) -> Instance:
        return _read(base, path.parent, (*chain, path.resolve()), ReadOptions())

    try:
        with _without_notices() if known_name in own_instances() else nullcontext():
            instance = read_instance_file(path, load_base, options)
    except InputError as error:
        if known_name in own_instances():
            raise InputError(str(error).replace(str(path), str(known_name), 1)) from None
        raise
    if variant := job_shop_variants().get(known_name or ""):
        instance = variant.make(instance, variant.setting)
    return replace(instance, name=known_name) if known_name not in (None, instance.name) else instance


@contextmanager
def _without_notices() -> Iterator[None]:
    """How the files behind our own instances count their machines is no news to a user."""
    logger = logging.getLogger("fjsp_pbpo")
    logger.addFilter(silence := lambda record: False)
    try:
        yield
    finally:
        logger.removeFilter(silence)
