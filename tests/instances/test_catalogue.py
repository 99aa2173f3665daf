from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fjsp_pbpo import InputError, read
from fjsp_pbpo.instances.best_known import best_known, fingerprint
from fjsp_pbpo.instances.catalogue import expand, known_names
from fjsp_pbpo.instances.generator import Shape, generate
from fjsp_pbpo.instances.public import data_folder
from fjsp_pbpo.model.bounds import objective_bound
from tests.support.data import needs_data
from tests.support.job_shops import needs_job_shops


def test_names_ignore_case_and_take_the_papers_spelling():
    assert read("SYN09(d)").name == "syn09d"
    assert len(set(known_names())) == len(known_names()) == 1 + 30 + 30 + 336 + 20 + 242 + 50 + 30 + 120 + 30 + 1
    assert expand("syn*", Path())[:3] == ["syn01s", "syn01d", "syn02s"]
    with pytest.raises(InputError, match="did you mean 'syn09d'"):
        read("syn9d")


@pytest.mark.parametrize(
    ("pattern", "count", "first"),
    [
        ("la*", 21, "lab"),
        ("*la21", 3, "edata-la21"),
        ("*/abz7", 3, "edata-abz7"),
        ("mt*", 7, "mt10c1"),
        ("*", 417, "emk01s"),
        ("ta*", 80, "ta01"),
        ("ab*", 5, "jobshop-abz5"),
        ("jobshop/la*", 40, "jobshop-la01"),
        ("jobshop/*", 242, "jobshop-abz5"),
    ],
)
def test_a_pattern_stands_for_job_shops_only_if_it_matches_nothing_else(tmp_path, pattern, count, first):
    names = expand(pattern, tmp_path)
    assert (len(names), names[0]) == (count, first)


def test_a_pattern_prefers_the_users_files_to_the_job_shops(tmp_path):
    (tmp_path / "tanks.fjs").touch()
    assert expand("ta*", tmp_path) == [str(tmp_path / "tanks.fjs")]


@needs_job_shops
@pytest.mark.parametrize(
    ("source", "name", "optimum"),
    [("ta01", "ta01", 1231), ("jobshop/la21", "jobshop-la21", 1046), ("LA21", "jobshop-la21", 1046)],
)
def test_job_shops_go_by_name_with_their_published_optima(source, name, optimum):
    instance = read(source)
    assert (instance.name, best_known(fingerprint(instance))) == (name, (optimum, optimum))


@pytest.mark.parametrize("name", ["emk09d", "mk13", "ta01"])
def test_missing_data_says_what_to_run(monkeypatch, tmp_path, name):
    monkeypatch.setenv("FJSP_DATA", str(tmp_path))
    with pytest.raises(InputError, match=r"fjsp fetch.*syn\*, lab and lab-week need no download"):
        read(name)


@needs_data
@pytest.mark.parametrize("number", range(1, 16))
def test_syn_matches_mk_and_emk_extends_it(number):
    def shape(instance):
        times = [time for operation in instance.operations.values() for time in operation.machines.values()]
        return (
            len(instance.jobs),
            len(instance.machines),
            len(instance.operations),
            len(times),
            min(times),
            max(times),
        )

    mk, single, double = (read(name) for name in (f"mk{number:02}", f"emk{number:02}s", f"emk{number:02}d"))
    assert shape(read(f"syn{number:02}d")) == shape(mk)
    assert (double.jobs, len(double.batches), double.batches[:1]) == (mk.jobs, 2, single.batches)


@needs_job_shops
def test_known_bounds_go_by_content_and_our_bound_respects_them():
    assert best_known(fingerprint(read(data_folder() / "brandimarte" / "mk10.txt"))) == (189, 193)
    assert best_known(fingerprint(read("syn10s"))) is None
    for name in [name for name in known_names() if not name.startswith(("syn", "lab"))][::11]:
        assert objective_bound(instance := read(name)) <= best_known(fingerprint(instance)).upper, name


@given(st.integers(3, 8), st.integers(0, 6), st.floats(1, 4), st.integers(0, 99))
def test_the_generator_is_seeded_and_gives_the_shape_asked_for(jobs, batches, flexibility, seed):
    shape = Shape(jobs, 4, 12 * jobs, flexibility, batches=batches, batch_size=3)
    instance = generate(shape, seed)
    assert instance == generate(shape, seed) != generate(shape, seed + 1)
    assert (len(instance.operations), [len(b.operations) for b in instance.batches]) == (
        12 * jobs,
        [3] * batches,
    )
    assert sum(len(o.machines) for o in instance.operations.values()) == round(12 * jobs * flexibility)
