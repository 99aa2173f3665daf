"""YAML and JSON as plain lists, dicts and text, with repeated keys refused and lines remembered.

YAML scalars all stay text, so that names such as `007` and `No` survive. A schema says which are numbers.
"""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from ..model import limits
from ..model.errors import InputError, KeyPath, at, quoted
from .files import read_text

_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class Unquoted(str):
    """A YAML scalar written without quotes, which may stand for a number, a truth value or null."""


@dataclass
class Tree:
    root: Any = None
    lines: dict[int, dict[Any, int]] = field(default_factory=dict)  # by id of the list or dict, then by key

    def place(self, path: KeyPath) -> str:
        """The line that the keys lead to or, where lines are unknown, the keys themselves."""
        node, line = self.root, None
        for key in path:
            if key not in self.lines.get(id(node), ()):
                break
            node, line = node[key], self.lines[id(node)][key]
        return f"line {line}" if line else describe_path(path)


def describe_path(path: KeyPath) -> str:
    return " > ".join(f"item {key + 1}" if isinstance(key, int) else key[:80] for key in path) or "the top level"


@dataclass
class _Open:
    """A list or dict whose end has not been read yet."""

    node: Any
    anchor: str | None
    line: int
    values_before: int
    key: str | None = None
    merged: dict[str, Any] = field(default_factory=dict)


class _YamlBuilder:
    """Works from the parser's events, so that depth and aliases are limited before anything is built."""

    def __init__(self) -> None:
        self.tree = Tree()
        self.stack: list[_Open] = []
        self.anchors: dict[str, tuple[Any, int]] = {}
        self.values = 0

    def take(self, event: yaml.Event, line: int) -> None:
        if isinstance(event, yaml.ScalarEvent):
            value = event.value if event.style else Unquoted(event.value) if event.value else None
            self._finish(value, event.anchor, line, self.values, 1)
        elif isinstance(event, yaml.CollectionStartEvent):
            limits.refuse_above(limits.NESTING, len(self.stack) + 1, "levels of nesting")
            node: Any = {} if isinstance(event, yaml.MappingStartEvent) else []
            self.tree.lines[id(node)] = {}
            self.stack.append(_Open(node, event.anchor, line, self.values))
        elif isinstance(event, yaml.CollectionEndEvent):
            done = self.stack.pop()
            for key, value in done.merged.items():
                done.node.setdefault(key, value)
            self._finish(done.node, done.anchor, done.line, done.values_before, 1)
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise InputError(f"the alias *{event.anchor} refers to nothing that is complete above it")
            value, size = self.anchors[event.anchor]
            self._finish(value, None, line, self.values, size)

    def _finish(self, value: Any, anchor: str | None, line: int, values_before: int, size: int) -> None:
        self.values += size
        limits.refuse_above(limits.VALUES, self.values, "values, with aliases expanded")
        if anchor:
            self.anchors[anchor] = value, self.values - values_before
        if self.stack:
            self._add(self.stack[-1], value, line)
        elif self.tree.root is None:
            self.tree.root = value
        elif value is not None:
            raise InputError("the file holds more than one document")

    def _add(self, parent: _Open, value: Any, line: int) -> None:
        lines = self.tree.lines[id(parent.node)]
        if isinstance(parent.node, list):
            lines[len(parent.node)] = line
            parent.node.append(value)
        elif parent.key is None:
            if not isinstance(value, str):
                raise InputError("a key must be text; put it in quotes")
            if value in parent.node:
                raise InputError(f"the key {quoted(value)} is repeated from line {lines[value]}")
            parent.key = value
            if not _is_merge(value):
                lines[value] = line
        elif _is_merge(parent.key):
            for source in value if isinstance(value, list) else [value]:
                if not isinstance(source, dict):
                    raise InputError("<< can only merge keys and values")
                parent.merged = source | parent.merged
            parent.key = None
        else:
            parent.node[str(parent.key)], parent.key = value, None


def _is_merge(key: str) -> bool:
    return key == "<<" and isinstance(key, Unquoted)


def parse_yaml(text: str) -> Tree:
    builder, line = _YamlBuilder(), 1
    try:
        for event in yaml.parse(text, _Loader):
            line = getattr(event.start_mark, "line", 0) + 1
            builder.take(event, line)
    except InputError as error:
        raise InputError(f"line {line}: {error}") from None
    except yaml.MarkedYAMLError as error:
        line = getattr(error.problem_mark, "line", line - 1) + 1
        tabs = "; indent with spaces, not tabs" if "\t" in "".join(text.split("\n")[line - 1 : line]) else ""
        raise InputError(f"line {line}: not valid YAML: {error.problem} {error.context or ''}".strip() + tabs) from None
    except (yaml.YAMLError, UnicodeError) as error:
        line = text.encode(errors="replace")[: getattr(error, "position", 0)].count(b"\n") + 1
        raise InputError(f"line {line}: not valid YAML: {getattr(error, 'reason', error)}") from None
    return builder.tree


class _Pairs(list[tuple[str, Any]]):
    """A JSON object whose keys have not been checked yet."""


def parse_json(text: str) -> Tree:
    limits.refuse_above(limits.VALUES, sum(map(text.count, ",[{")), "values")
    try:
        root = json.loads(text, object_pairs_hook=_Pairs)
    except json.JSONDecodeError as error:
        cause = "the file ends too early" if error.pos >= len(text.rstrip()) else error.msg
        raise InputError(f"line {error.lineno}, column {error.colno}: not valid JSON: {cause}") from None
    except RecursionError:
        raise InputError(f"too many levels of nesting: the limit is {limits.NESTING}") from None
    except ValueError:
        raise InputError("a number has too many digits") from None
    return Tree(_checked(root, ()))


def _checked(node: Any, path: KeyPath) -> Any:
    if not isinstance(node, list):
        return node
    limits.refuse_above(limits.NESTING, len(path) + 1, "levels of nesting")
    if not isinstance(node, _Pairs):
        return [_checked(item, (*path, index)) for index, item in enumerate(node)]
    mapping = {}
    for key, value in node:
        if key in mapping:
            with at(describe_path(path)):
                raise InputError(f"the key {quoted(key)} is repeated")
        mapping[key] = _checked(value, (*path, key))
    return mapping


def read_tree(path: Path, encoding: str | None = None) -> Tree:
    parse = parse_json if path.suffix.lower() == ".json" else parse_yaml
    return parse(read_text(path, encoding))


def scalar_value(text: str) -> object:
    """A number, truth value or null where the text spells one, else the text."""
    try:
        return json.loads(text.lower() if text.lower() in ("true", "false", "null") else text)
    except (ValueError, RecursionError):
        return str(text)


def dump_yaml(tree: object) -> str:
    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    return yaml.dump(tree, Dumper=dumper, sort_keys=False, allow_unicode=True, default_flow_style=None, width=120)


def dump_json(tree: dict[str, Any], *, ascii_only: bool = False) -> str:
    """One line for each top-level key, and for each item of a list."""

    def line(value: object) -> str:
        return json.dumps(value, ensure_ascii=ascii_only)

    def block(value: object) -> str:
        return "[\n  " + ",\n  ".join(map(line, value)) + "\n ]" if isinstance(value, list) else line(value)

    return "{\n" + ",\n".join(f" {line(key)}: {block(value)}" for key, value in tree.items()) + "\n}\n"
