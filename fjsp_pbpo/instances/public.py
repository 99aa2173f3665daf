"""The public benchmark files: their names, their checksums and where they are kept."""

import csv
import os
from collections import Counter
from functools import cache
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from platformdirs import user_cache_path

from .shipped import shipped_folder


class PublicFile(NamedTuple):
    name: str
    file: str
    aliases: tuple[str, ...]
    sha256: str


def data_folder() -> Path:
    return Path(os.environ.get("FJSP_DATA") or user_cache_path("fjsp") / "benchmarks").expanduser()


@cache
def public_files() -> list[PublicFile]:
    """A file goes by its stem, or by folder and stem where stems repeat: `mk13`, `rdata-abz7`."""
    with (shipped_folder("instances") / "public.csv").open(encoding="utf-8", newline="") as table:
        rows = list(csv.DictReader(table))
    paths = [PurePosixPath(row["file"].lower()).with_suffix("") for row in rows]
    stems = Counter(path.name for path in paths)
    return [
        PublicFile(
            name=path.name if stems[path.name] == 1 else "-".join(path.parts[-2:]),
            file=row["file"],
            aliases=(str(path), "-".join(path.parts), row["fjsplib_name"].lower() or path.name),
            sha256=row["sha256"],
        )
        for row, path in zip(rows, paths, strict=True)
    ]
