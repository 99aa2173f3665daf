import json
import os
import signal
import subprocess
import sys

import pytest

import fjsp_pbpo
from fjsp_pbpo import read
from fjsp_pbpo.formats.instance_writer import format_instance
from tests.support.commands import capped, fjsp, fjsp_process, needs_posix, started
from tests.support.samples import awkward

QUICKLY = "-a", "ewaoa", "--iterations", 2


def test_solve_then_check(tmp_path):
    printed = json.loads(fjsp("solve", "lab", *QUICKLY, "--json", "-o", path := tmp_path / "s.json").stdout)
    assert printed == json.loads(path.read_text())
    assert (printed["format"], printed["status"], len(printed["operations"])) == (
        "fjsp-schedule/1",
        "feasible",
        len(read("lab").operations),
    )
    assert f"valid, with makespan {printed['makespan']}" in fjsp("check", "lab", path).stdout
    path.write_text(json.dumps({"operations": printed["operations"][2:]}))
    assert fjsp("check", "lab", path, status=1).stdout.count("is missing") == 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "lab", "-o", "s.doc"], "extension must be"),
        (["solve", "lab", "--param", "k"], "KEY=VALUE"),
        (["solve", "plan.csv", "-o", "plan.csv"], "the instance itself"),
        (["solve", "lab", "-a", "tabu", "--time-limit", 9999, "-o", "plan.csv/s.json"], "cannot be written"),
        (["solve", "lab", "-o", "typo/s.json"], "no folder typo"),
        (["solve", "x" * 5000], "no such file"),
        (["convert", "lab", "lab.fjs"], "cannot hold"),
        (["check", "lab", "plan.csv"], "lacks start, end"),
        (["generate", "--flexibility", 99], "flexibility"),
        (["report", "."], "no store"),
        (["bench", "tabel8"], "did you mean 'table8'"),
    ],
)
def test_bad_usage_gives_status_2_and_writes_nothing(tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    fjsp("convert", "lab", "plan.csv")
    assert message in fjsp(*arguments, status=2).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["plan.csv"]


def test_generate_list_version_and_completion(tmp_path):
    (tmp_path / "a.yaml").write_text(fjsp("generate", "--jobs", 4, "--families", 2).stdout)
    assert len(read(tmp_path / "a.yaml").operations) == 24
    assert all(name in fjsp("list").stdout for name in ("waoa-rfmf", "emk15d", "mk13", "equal-budget"))
    assert fjsp("--version").stdout == f"fjsp {fjsp_pbpo.__version__}\n"
    assert "_FJSP_COMPLETE" in fjsp("completion", "zsh").stdout
    typed = {"_FJSP_COMPLETE": "bash_complete", "COMP_WORDS": "fjsp solve lab -a ew", "COMP_CWORD": "4"}
    assert fjsp_process(env=os.environ | typed)[0].split() == ["plain,ewaoa"]


def test_help_loads_no_heavy_library_and_every_public_name_exists():
    code = "import sys, fjsp_pbpo.cli; print({'numpy', 'pandas', 'pydantic', 'rich'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
    assert all(getattr(fjsp_pbpo, name) for name in fjsp_pbpo.__all__)


@pytest.mark.parametrize("algorithm", ["ewaoa", "auto", "cpsat", "mip"])
@needs_posix
def test_ctrl_c_returns_the_best_so_far(tmp_path, algorithm):
    with started("solve", "syn06d", "-a", algorithm, "--time-limit", 9999, "-o", tmp_path / "s.json") as process:
        next(line for line in process.stderr if "makespan" in line)
        os.killpg(process.pid, signal.SIGINT)
        assert process.wait(60) == 130
        assert "makespan" in process.stdout.read()
    assert "valid" in fjsp("check", "syn06d", tmp_path / "s.json").stdout


def test_ctrl_c_while_saving_loses_no_file(tmp_path, monkeypatch):
    def save_after_ctrl_c(instance, result, path):
        if path.suffix == ".json":
            signal.raise_signal(signal.SIGINT)
        save(instance, result, path)

    save, paths = fjsp_pbpo.save, [tmp_path / "s.json", tmp_path / "s.csv"]
    monkeypatch.setattr("fjsp_pbpo.report.schedule.outputs.save", save_after_ctrl_c)
    assert "makespan" in fjsp("solve", "lab", *QUICKLY, "-o", paths[0], "-o", paths[1], status=130).stdout
    assert all("valid" in fjsp("check", "lab", path).stdout for path in paths)


def test_names_are_shown_as_typed_in_any_locale(tmp_path):
    (plan := tmp_path / "plan.json").write_text(format_instance(awkward(), ".json"), encoding="utf-8")
    assert all(name in fjsp("solve", plan, *QUICKLY).stdout for name in ("[red]", "手机 A", "=1+1"))
    ascii_only = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert "[red]" in fjsp_process("solve", plan, *QUICKLY, "-o", tmp_path / "s.html", env=ascii_only)[0]
    assert "手机 A" in (tmp_path / "s.html").read_text(encoding="utf-8")


@needs_posix
def test_a_write_that_fails_halfway_leaves_the_old_file(tmp_path):
    (path := tmp_path / "lab.json").write_text("old")
    fjsp_process("convert", "lab", path, status=2, preexec_fn=capped(FSIZE=999))
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.fjs", "1 1\n999999999 1 1 1"),
        ("a.fjs", "1 " * 17_000_000),
        ("a.json", "[" + "{}," * 9_000_000),
        ("a.csv", "job,step" + "," * 9_000_000),
    ],
    ids=["operations", "bytes", "values", "cells"],
)
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can cap a process's memory")
def test_input_past_a_limit_is_refused_under_a_cap_on_memory_and_time(tmp_path, name, content):
    cap = capped(AS=2**30, CPU=30)
    (tmp_path / name).write_text(content)
    assert "the limit is" in fjsp_process("convert", tmp_path / name, tmp_path / "b.json", status=2, preexec_fn=cap)[1]
