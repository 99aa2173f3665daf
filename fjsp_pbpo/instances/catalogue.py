"""Known names, and the files that they stand for."""

import os
import re
from fnmatch import fnmatchcase
from functools import cache
from glob import glob
from pathlib import Path

from ..model.errors import InputError, did_you_mean, quoted
from .public import FURTHER_SETS, PublicFile, data_folder, public_files
from .shipped import shipped_folder
from .variants import job_shop_variants

# Ours, but another problem than the patterns of earlier experiments stood for.
_LATER = ("lab-week",)


def locate(source: str, folder: Path) -> tuple[Path, str | None]:
    """The file, and its known name if it was found by one. A file in `folder` wins over a known name."""
    path, name = folder / source, normalised(source)
    if os.path.exists(path) and not path.is_dir():  # noqa: PTH110 (Path.exists raises on an overlong name)
        return path, None
    if name in own_instances():
        return own_instances()[name], name
    if variant := job_shop_variants().get(name):
        return _public_path(_public_by_alias()[variant.job_shop]), name
    if public := _public_by_alias().get(name):
        return _public_path(public), public.name
    if os.path.isdir(path):  # noqa: PTH112
        raise InputError(f"{path}: this is a folder, not an instance")
    hint = did_you_mean(name, known_names()) or "; `fjsp list instances` shows the known names"
    if "," in name and all(part.strip() in known_names() for part in name.split(",")):
        hint = "; give one at a time, and repeat --instances for several"
    raise InputError(f"{str(path)[:500]}: there is no such file or known instance{hint}")


def _public_path(public: PublicFile) -> Path:
    if not (data_folder() / public.file).is_file():
        raise InputError(
            f"{public.name} is public data, and is not in {data_folder()}. Run `fjsp fetch` to download it, "
            "or set FJSP_DATA to a folder that holds it. The instances syn*, lab and lab-week need no download."
        )
    return data_folder() / public.file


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
    return [*own_instances(), *(public.name for public in public_files()), *job_shop_variants()]


def expand(pattern: str, folder: Path) -> list[str]:
    """The sources that a name, path or wildcard pattern stands for. Known names are tried before files."""
    if not re.search(r"[*?[]", pattern) or os.path.isfile(folder / pattern):  # noqa: PTH113
        path, name = locate(pattern, folder)
        return [name or str(path)]
    folded = normalised(pattern)
    flexible = [public for public in public_files() if public.family not in FURTHER_SETS]
    own = [name for name in own_instances() if name not in _LATER]
    names = [name for name in (*own, *(p.name for p in flexible)) if fnmatchcase(name, folded)]
    paths = sorted(glob(pattern, root_dir=folder))  # noqa: PTH207 (Path.glob takes no absolute pattern)
    files = [str(folder / path) for path in paths if (folder / path).is_file()]
    by_family = [p.name for p in flexible if any(fnmatchcase(alias, folded) for alias in p.aliases[:2])]
    # Other problems come last, so that an experiment on `la*` or `*abz7` never mixes two.
    further = [p for p in public_files() if p.family in FURTHER_SETS and any(fnmatchcase(a, folded) for a in p.aliases)]
    variants = [name for name in (*_LATER, *job_shop_variants()) if fnmatchcase(name, folded)]
    if found := names or files or by_family or [public.name for public in further] or variants:
        return found
    raise InputError(f"{quoted(pattern)} matches no known instance and no file")
