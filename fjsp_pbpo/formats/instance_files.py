"""Instance files of every format, told apart by extension."""

from collections.abc import Callable
from pathlib import Path

from ..model.errors import InputError, at
from ..model.instance import Instance
from ..model.names import name_from
from .classic import format_classic, parse_classic
from .files import read_text

DOCUMENTS = (".yaml", ".yml", ".json")
TABLES = (".csv", ".tsv", ".xlsx")
CLASSIC = (".fjs", ".txt")
_OTHER_SPREADSHEETS = (".xls", ".xlsb", ".ods", ".numbers")


def read_instance_file(
    path: Path, load_base: Callable[[str], Instance], encoding: str | None = None, sheet: str | None = None
) -> Instance:
    """Readers are imported on demand, as pydantic and openpyxl are slow to load."""
    suffix, name = path.suffix.lower(), name_from(path.stem)
    with at(path):
        if suffix in _OTHER_SPREADSHEETS:
            raise InputError(f"{suffix} files are not read; save it as .xlsx or .csv")
        if suffix in (*TABLES, ".xlsm") or (suffix == ".txt" and _is_table(read_text(path, encoding or "latin-1"))):
            from .tables.plan_reader import read_plan

            return read_plan(path, name, encoding, sheet)
        if suffix in DOCUMENTS:
            from .instance_document import instance_from_tree
            from .trees import read_tree

            return instance_from_tree(read_tree(path, encoding), name, load_base)
        return parse_classic(read_text(path, encoding), name)


def _is_table(text: str) -> bool:
    """Spreadsheets save tab-separated and Unicode text as .txt."""
    lines = text[:10_000].lower().split("\n")
    return any("job" in line and "step" in line and not line.lstrip().startswith("#") for line in lines)


def format_instance(instance: Instance, suffix: str, *, wide: bool = False) -> str | bytes:
    """The content of a file with this extension. A format that would drop something is refused."""
    suffix = suffix.lower()
    if suffix in CLASSIC:
        return format_classic(instance)
    if suffix in TABLES:
        from .tables.plan_writer import format_plan

        return format_plan(instance, suffix, wide)
    if suffix in DOCUMENTS:
        from .instance_document import instance_to_tree
        from .trees import dump_json, dump_yaml

        tree = instance_to_tree(instance)
        return dump_json(tree) if suffix == ".json" else dump_yaml(tree)
    raise InputError(f"the extension must be one of {', '.join(DOCUMENTS + TABLES + CLASSIC)}")
