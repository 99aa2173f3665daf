from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..formats.options import ReadOptions
from ..model.errors import InputError, at
from .arguments import PATH, instance_argument
from .terminal import tell

if TYPE_CHECKING:
    from ..model.instance import Instance

_TEMPLATES = "lab", "lab-week"


@click.command("convert")
@instance_argument
@click.argument("path", metavar="OUT", type=PATH)
@click.option("--wide", is_flag=True, help="In a table, give each machine a column.")
def command(source: str, reading: ReadOptions, path: Path, wide: bool) -> None:
    """Write an instance in another format.

    OUT ends in .yaml, .json, .csv, .xlsx or .fjs, or in .lp or .mps for the integer model.
    A conversion that would drop something is refused.
    """
    from ..instances.reading import read_with

    write_instance(read_with(source, reading), path, wide, keep_old=source in _TEMPLATES)


def write_instance(instance: "Instance", path: Path, wide: bool = False, keep_old: bool = False) -> None:
    from ..formats.file_writer import check_writable, unused_name, write_file
    from ..formats.instance_reader import TABLES
    from ..formats.instance_writer import format_instance

    check_writable(path)
    suffix = path.suffix.lower()
    with at(path):
        if wide and suffix not in TABLES:
            raise InputError("--wide is for .csv and .xlsx")
        if suffix in (".lp", ".mps"):
            from ..algorithms.exact.mip import export_model

            content: str | bytes = export_model(instance, suffix)
        else:
            content = format_instance(instance, suffix, wide=wide)
    if keep_old and suffix in TABLES and path.is_file():
        write_file(copy := unused_name(path), path.read_bytes())
        tell(f"{path} was there already, and may have been filled in, so it is kept as {copy}")
    write_file(path, content)
    tell(f"Saved {path}")
