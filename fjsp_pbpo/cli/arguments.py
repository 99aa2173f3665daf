"""Arguments that several commands share, with their shell completions."""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import click
from click.shell_completion import CompletionItem

PATH = click.Path(path_type=Path)


def completing(names: Callable[[], Iterable[str]], files: bool = True) -> Callable[..., list[CompletionItem]]:
    def complete(context: click.Context, parameter: click.Parameter, typed: str) -> list[CompletionItem]:
        # Shells take either words or files from one answer, so a file in sight is offered as a word.
        matches = [name for name in names() if name.startswith(typed.lower())] if typed or not files else []
        if matches and files:
            matches += [path.name for path in Path().iterdir() if path.name.startswith(typed)]
        return [*map(CompletionItem, matches)] or ([CompletionItem(typed, type="file")] if files else [])

    return complete


def _instance_names() -> list[str]:
    from ..instances.catalogue import known_names

    return known_names()


def instance_argument(command: Callable[..., Any]) -> Callable[..., Any]:
    """Gives the command `source`, `sheet` and `encoding`."""
    command = click.option("--encoding", metavar="NAME", help="Code page of a text file that is not Unicode.")(command)
    command = click.option("--sheet", metavar="NAME", help="The sheet to read, if a workbook has several plans.")(
        command
    )
    return click.argument("source", metavar="INSTANCE", shell_complete=completing(_instance_names))(command)
