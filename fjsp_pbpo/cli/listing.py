from collections import defaultdict

import click

from ..algorithms.registry import ALGORITHMS
from .terminal import show, show_table


def _algorithms() -> None:
    show_table(["algorithm", "what it is"], [(name, entry.summary) for name, entry in ALGORITHMS.items()], 2)


def _instances() -> None:
    from ..instances.catalogue import own_instances
    from ..instances.public import JOB_SHOPS, data_folder, public_files
    from ..instances.variants import job_shop_variants

    def state(files: list[str]) -> str:
        return "ready" if all((data_folder() / file).is_file() for file in files) else "run fjsp fetch"

    families = defaultdict(list)
    for public in public_files():
        families[public.family].append(public)
    states = {family: state([public.file for public in files]) for family, files in families.items()}
    own = {"lab": "ready", "syn": "ready", "emk": states["brandimarte"]}
    rows = [(group, ready, " ".join(n for n in own_instances() if n.startswith(group))) for group, ready in own.items()]
    rows += [(family, states[family], " ".join(public.name for public in files)) for family, files in families.items()]
    rows.append(("tardiness", states[JOB_SHOPS], " ".join(job_shop_variants())))
    show_table(["instances", "state", "names"], rows, 3)


def _configs() -> None:
    from ..formats.documents.reader import read_document
    from ..instances.shipped import shipped_configs

    rows = [(name, read_document(path).root.get("title", "")) for name, path in shipped_configs().items()]
    show_table(["config", "what it is"], rows, 2)


_LISTS = {"algorithms": _algorithms, "instances": _instances, "configs": _configs}


@click.command("list")
@click.argument("kind", type=click.Choice(list(_LISTS), case_sensitive=False), required=False)
def command(kind: str | None) -> None:
    """Show the known algorithms, instances and configs."""
    for number, name in enumerate([kind] if kind else _LISTS):
        if number:
            show()
        _LISTS[name]()
