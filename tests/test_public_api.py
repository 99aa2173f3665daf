import inspect
import re

import pytest

import fjsp_pbpo
from fjsp_pbpo import InputError, Schedule, check, read, replan, solve

PUBLIC = [getattr(fjsp_pbpo, name) for name in fjsp_pbpo.__all__ if name != "__version__"]


def arguments_of(thing):
    try:
        return [name for name in inspect.signature(thing).parameters if name != "self"]
    except ValueError:  # an exception with no arguments of its own
        return []


@pytest.mark.parametrize("thing", PUBLIC, ids=lambda thing: thing.__name__)
def test_every_docstring_covers_its_arguments(thing):
    members = [member for name, member in vars(thing).items() if not name.startswith("_")]
    methods = [getattr(m, "fget", m) for m in members if inspect.isfunction(m) or isinstance(m, property)]
    for documented in thing, *methods:
        assert documented.__doc__, documented
        explained = re.findall(r"`(\w+)`|^ *(\w+): ", documented.__doc__, re.MULTILINE)
        assert set(arguments_of(documented)) <= set(map("".join, explained)), documented


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: solve("lab"), "expected an Instance, not 'lab'"),
        (lambda: check("lab", Schedule([])), "expected an Instance"),
        (lambda: replan("lab", Schedule([]), now=1), "expected an Instance"),
        (lambda: solve(read("lab"), len), "'module:function'"),
        (lambda: solve(read("lab"), "mine.py:climb"), "without .py"),
        (lambda: read("syn01s,syn02s"), "repeat --instances"),
    ],
)
def test_likely_slips_show_the_way(call, message):
    with pytest.raises(InputError, match=message):
        call()
