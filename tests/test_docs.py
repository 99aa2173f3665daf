"""Every `sh` block and example of the manual runs. A `text` block is one that needs a network or a cluster."""

import re
import shlex
import sys
from datetime import datetime

import pytest

from fjsp_pbpo import read, solve
from fjsp_pbpo.model import limits
from tests.support.commands import fjsp
from tests.support.data import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "sh")], ids=lambda page: page.name)
def test_the_commands_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    if page.name == "own-algorithm.md":
        (tmp_path / "my_search.py").write_text(blocks(page, "python")[0])
        (tmp_path / "mine.yaml").write_text(blocks(page, "yaml")[0])
        monkeypatch.setattr(sys, "path", list(sys.path))
    commands = [shlex.split(line, comments=True) for block in blocks(page, "sh") for line in block.splitlines()]
    for program, *arguments in filter(None, commands):
        if program == "fjsp":
            fjsp(*arguments)
        elif program == "make":
            assert re.search(rf"^{arguments[0]}:", (ROOT / "Makefile").read_text(), re.MULTILINE)
        else:
            assert program == "source"


def test_the_examples_work(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    exec(blocks(ROOT / "docs" / "usage.md", "python")[0], {})
    (tmp_path / "lab.yaml").write_text(blocks(ROOT / "docs" / "lab.md", "yaml")[0])
    assert solve(read("lab.yaml")).objective == ("tardiness", 1, 1)
    (tmp_path / "week.yaml").write_text(blocks(ROOT / "docs" / "lab.md", "yaml")[1])
    assert solve(read("week.yaml")).schedule.to_frame()["to"].max() == datetime(2027, 1, 5, 15)
    (tmp_path / "a.yaml").write_text(blocks(ROOT / "docs" / "formats.md", "yaml")[0])
    assert f'"makespan": {solve(read("a.yaml")).makespan},' in blocks(ROOT / "docs" / "formats.md", "json")[0]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_limits_are_stated_as_they_are():
    stated = re.findall(r"\| ([0-9,]+) \|", (ROOT / "docs" / "limits.md").read_text(encoding="utf-8"))
    numbers = [value for name, value in vars(limits).items() if name.isupper()]
    assert sorted(int(number.replace(",", "")) for number in stated) == sorted(numbers)
