"""Instances by path or by known name."""

import logging
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import cache
from glob import glob
from itertools import islice
from pathlib import Path

from ..formats.instance_files import read_instance_file
from ..model import limits
from ..model.doubts import doubts_about
from ..model.errors import InputError, did_you_mean, quoted
from ..model.instance import Instance
from .public import PublicFile, data_folder, public_files
from .shipped import shipped_folder

_DOUBTS_SHOWN = 5


def read(source: str | os.PathLike[str], *, encoding: str | None = None, sheet: str | None = None) -> Instance:
    """The instance in a file, or with a known name such as `lab`, `syn09d` or `mk13`.

    `encoding` names a text file's code page, and `sheet` the workbook's sheet that holds the plan.
    """
    instance = _read(os.fspath(source), Path(), (), encoding, sheet)
    for doubt in islice(doubts_about(instance), _DOUBTS_SHOWN):
        logging.getLogger("fjsp_pbpo").warning("%s: %s", source, doubt)
    return instance


def _read(source: str, folder: Path, chain: tuple[Path, ...], encoding: str | None, sheet: str | None) -> Instance:
    path, known_name = locate(source, folder)
    if path.resolve() in chain:
        raise InputError(f"{quoted(source)} leads back to a file that is based on it, which makes a loop")
    limits.refuse_above(limits.BASE_CHAIN, len(chain), "files in a chain of bases")

    def load_base(base: str) -> Instance:
        return _read(base, path.parent, (*chain, path.resolve()), None, None)

    try:
        with _without_notices() if known_name in own_instances() else nullcontext():
            instance = read_instance_file(path, load_base, encoding, sheet)
    except InputError as error:
        if known_name in own_instances():
            raise InputError(str(error).replace(str(path), str(known_name), 1)) from None
        raise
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


def locate(source: str, folder: Path) -> tuple[Path, str | None]:
    """The file, and its known name if it was found by one. A file in `folder` wins over a known name."""
    path, name = folder / source, normalised(source)
    if os.path.exists(path) and not path.is_dir():  # noqa: PTH110 (Path.exists raises on an overlong name)
        return path, None
    if name in own_instances():
        return own_instances()[name], name
    if public := _public_by_alias().get(name):
        if not (data_folder() / public.file).is_file():
            raise InputError(
                f"{public.name} is public data, and is not in {data_folder()}. Run `fjsp fetch` to download it, "
                "or set FJSP_DATA to a folder that holds it. The instances syn* and lab need no download."
            )
        return data_folder() / public.file, public.name
    if os.path.isdir(path):  # noqa: PTH112
        raise InputError(f"{path}: this is a folder, not an instance")
    hint = did_you_mean(name, known_names()) or "; `fjsp list instances` shows the known names"
    raise InputError(f"{str(path)[:500]}: there is no such file or known instance{hint}")


def normalised(name: str) -> str:
    """`EMK09(d)` is `emk09d`."""
    return re.sub(r"\s*\(([sd])\)$", r"\1", name.strip().lower())


@cache
def own_instances() -> dict[str, Path]:
    folder = shipped_folder("instances")
    paths = [*folder.glob("*.yaml"), *folder.glob("emk/*.yaml"), *folder.glob("syn/*.yaml")]
    # The paper's order: each instance with one batch, then with both.
    return {path.stem: path for path in sorted(paths, key=lambda path: (path.stem[:-1], path.stem[-1] == "d"))}


@cache
def _public_by_alias() -> dict[str, PublicFile]:
    return {alias: public for public in public_files() for alias in (*public.aliases, public.name)}


def known_names() -> list[str]:
    return [*own_instances(), *(public.name for public in public_files())]


def expand(pattern: str, folder: Path) -> list[str]:
    """The sources that a name, path or wildcard pattern stands for. Known names are tried before files."""
    if not re.search(r"[*?[]", pattern) or os.path.isfile(folder / pattern):  # noqa: PTH113
        path, name = locate(pattern, folder)
        return [name or str(path)]
    folded = normalised(pattern)
    names = [name for name in known_names() if fnmatchcase(name, folded)]
    by_family = [p.name for p in public_files() if any(fnmatchcase(alias, folded) for alias in p.aliases[:2])]
    paths = sorted(glob(pattern, root_dir=folder))  # noqa: PTH207 (Path.glob takes no absolute pattern)
    files = [str(folder / path) for path in paths if (folder / path).is_file()]
    if found := names or files or by_family:
        return found
    raise InputError(f"{quoted(pattern)} matches no known instance and no file")
