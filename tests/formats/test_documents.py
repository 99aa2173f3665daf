import pytest
from hypothesis import given
from hypothesis import strategies as st

from fjsp_pbpo import InputError, read
from fjsp_pbpo.formats.file_writer import write_file
from fjsp_pbpo.formats.instance_writer import format_instance
from fjsp_pbpo.instances.best_known import fingerprint
from tests.support.samples import awkward
from tests.support.strategies import instances

JOB = "jobs:\n  - name: A\n    operations:\n      - machines: {M: 1}\n"
FORMATS = [
    (".yaml", False),
    (".json", False),
    (".csv", False),
    (".csv", True),
    (".xlsx", False),
    (".xlsx", True),
]


def read_text(folder, text, name="a.yaml"):
    (folder / name).write_text(text, encoding="utf-8")
    return read(folder / name)


def assert_round_trip(folder, instance, suffix, wide):
    write_file(folder / f"a{suffix}", format_instance(instance, suffix, wide=wide))
    again = read(folder / f"a{suffix}")
    assert (again.jobs, fingerprint(again)) == (instance.jobs, fingerprint(instance))


@given(instances(fractions=True), st.sampled_from(FORMATS))
def test_any_instance_survives_any_format(tmp_path, instance, form):
    assert_round_trip(tmp_path, instance, *form)


@pytest.mark.parametrize("form", FORMATS)
def test_awkward_names_survive(tmp_path, form):
    assert_round_trip(tmp_path, awkward(), *form)


@pytest.mark.parametrize("name", ["007", "NA", "No", "1-2", "1:30", "1e3", "null", "2026-01-02", "0x1F", "1.50"])
def test_an_unquoted_name_stays_as_typed(tmp_path, name):
    job = read_text(tmp_path, JOB.replace("A", name).replace("M:", f"{name}:")).jobs[0]
    assert (job.name, [*job.operations[0].machines]) == (name, [name])


def test_a_base_is_found_beside_the_file_and_keeps_its_batches(tmp_path):
    (tmp_path / "sub").mkdir()
    read_text(tmp_path, "base: lab\nmachines: [{name: Bench 1, ready: 2}]", "sub/first.yaml")
    instance = read_text(tmp_path, "base: first.yaml", "sub/second.yaml")
    assert (instance.jobs, instance.batches, instance.machines[0].ready) == (
        read("lab").jobs,
        read("lab").batches,
        2,
    )


def test_anchors_and_merges_work(tmp_path):
    text = JOB.replace("{M: 1}", "&rigs {M: 1, N: 2}") + "      - machines: {<<: *rigs, N: 3}\n"
    assert read_text(tmp_path, text).operations["A", 2].machines == {"M": 1, "N": 3}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (JOB.replace("machines", "machnes"), "line 4.*unknown key 'machnes'; did you mean 'machines'"),
        (JOB.replace("M: 1", "M: 1, M: 2"), "line 4: the key 'M' is repeated"),
        (JOB.replace("1}", "-1}"), "line 4.*negative"),
        (JOB.replace("1}", ".inf}"), "line 4.*finite"),
        (JOB.replace("1}", "1:30, N: 2}"), "line 4.*'2' has no unit"),
        (JOB[:-3], "line [45]: not valid YAML"),
        (JOB + "batches:\n  - operations: [[A, 1], [B, 1]]\n", "line 6: batch 'B1': there is no job 'B'"),
        (JOB + "base: lab\n", "not both"),
        (JOB + "---\n" + JOB, "more than one document"),
        ("format: fjsp-instance/3\n" + JOB, "line 1.*newer"),
        ("base: a.yaml", "line 1.*loop"),
        ("jobs: &a [*a]", "alias"),
        ("jobs: " + "[" * 100_000, "nesting"),
        (
            "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 9}]\n" for n in range(30)),
            "aliases expanded",
        ),
        ("", "empty"),
    ],
    ids=range(15),
)
def test_bad_yaml_is_refused_with_its_place(tmp_path, text, message):
    with pytest.raises(InputError, match=f"a.yaml: .*{message}"):
        read_text(tmp_path, text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"jobs": [{"name": "A", "name": "B"}]}', "jobs > item 1: the key 'name' is repeated"),
        ('{"jobs": [{"name": "A", "operations": [{"machines": {"M": NaN}}]}]}', "machines > M: .*finite"),
        ('{"jobs": [{"name": "A"', "line 1.*ends too early"),
        ("[" * 100_000, "nesting"),
        ('{"jobs": ' + "9" * 5000 + "}", "digits"),
    ],
    ids=range(5),
)
def test_bad_json_is_refused_with_its_place(tmp_path, text, message):
    with pytest.raises(InputError, match=f"a.json: .*{message}"):
        read_text(tmp_path, text, "a.json")
