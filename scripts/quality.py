"""The results of `auto` beside PyJobShop's, one run each on two workers. Needs the data and an idle machine."""

import argparse
import re
from pathlib import Path

import pandas as pd
from measuring import ROOT, ask_peer
from records import keep

from fjsp_pbpo import Instance, Schedule, ScheduledOperation, check, read, solve
from fjsp_pbpo.instances.best_known import best_known, fingerprint
from fjsp_pbpo.instances.catalogue import expand
from fjsp_pbpo.model.instance import counted_jobs, tasks_of
from fjsp_pbpo.model.objectives import value_of

WORKERS = 2
CLASSIC = "brandimarte", "hurink", "dauzere", "barnes", "kacem", "fattahi", "behnke"
# Of 15 x 15 to 50 x 20, and none of them easy.
JOB_SHOPS = ["ta11", "ta25", "ta41", "abz9", "yn3", "swv06", "swv12", "dmu07", "dmu17", "dmu42", "dmu65", "dmu78"]
SETS = {
    **{family: (5, [f"{family}/*"]) for family in CLASSIC},
    "jobshop": (10, [f"jobshop/{name}" for name in JOB_SHOPS]),
    "emk": (10, ["emk*"]),
    "setup": (5, ["setup/*"]),
    "batching": (30, ["batching/*"]),
    "tardiness": (10, ["twt-*"]),
    "graphs": (10, ["graphs/*"]),
    "operators": (10, ["ops-*"]),
}
# The instances that tuning is known to have seen. About twenty more of the classic ones were not recorded.
TUNED = re.compile(
    r"twt-la(02|12|27|32|33|36)-.*|industry(03|05|12)|random(03|06|12)|ops-((la29|la40|ta21|abz7)-9|(la29|ta01)-7)"
    r"|seti5cc|setb4(xx|c9)|mt10c1|mk06|07a|13a|sm03_2|[erv]data-abz7|vdata-abz9|edata-(la27|la40|orb6|mt10)"
    r"|rdata-(la38|orb2|la2[14579]|la3[79]|abz[89])|vdata-(abz8|la2[1246]|car5)|edata-(la26|la29|la30|abz8)|seti5xx|mk10"
    r"|(01|08|09|10|12|14|15|16|18)a|lar0(2_[1345]|3_[145]|4_[25])|med0(2_[125]|3_[24]|4_[13])|sm0(2_[14]|3_4|4_[124])"
    r"|vdata-la(23|25|29|30)|rdata-la(28|32|33|35)|med01_2|swv06"
    r"|05a|edata-(abz9|la21)|rdata-(car[15]|la26|la30)|vdata-car3|lar04_1|med02_4|med03_5|sm0(2_[23]|3_[15]|4_5)"
    r"|lar0(1_[13]|2_2)|med01_4|sm01_4|edata-(la22|orb3)|rdata-(la36|orb3)|setb4x|mfjs08"
)
# The peer's script models neither setups nor shared runs, and it runs on a sample of the largest sets.
PEER_SAMPLES = {
    "brandimarte": "mk(05|10|15)",
    "hurink": "[erv]data-la25",
    "dauzere": "(06|12|18)a",
    "barnes": "(mt10|setb4|seti5)xyz",
    "kacem": "k4",
    "fattahi": "mfjs10",
    "behnke": "(sm|med|lar)03_3",
    "jobshop": "ta25|yn3|dmu42",
    "setup": "",
    "batching": "",
    "tardiness": r"twt-la(.0|.5)-1\.5",
    "graphs": r".*[05]",
    "operators": "ops-(abz7|la21|la36|ta01)-.",
}


def with_operators_named(instance: Instance, schedule: Schedule) -> Schedule:
    """The peer only counts them. In order of start, each task takes whoever has been free longest."""
    free, entries = {resource.name: 0 for resource in instance.resources}, []
    for entry in sorted(schedule.operations, key=lambda entry: entry.start) if free else ():
        free[name := min(free, key=free.__getitem__)] = entry.end
        entries.append(entry._replace(resources=[name]))
    return Schedule(entries) if free else schedule


def pyjobshop_value(python: str, instance: Instance, seconds: int) -> float | None:
    tasks = tasks_of(instance)
    described = [{"machines": task.machines, "predecessors": task.predecessors} for task in tasks]
    index_of = {member: index for index, task in enumerate(tasks) for member in task.members}
    jobs = [
        {"last": index_of[job.name, len(job.operations)], "due": due, "weight": job.weight}
        for job, due in counted_jobs(instance)
    ]
    request = {"tasks": described, "jobs": jobs, "seconds": seconds, "workers": WORKERS}
    request["operators"] = len(instance.resources)
    placed = ask_peer(python, "pyjobshop_solve.py", request)
    if not placed:
        return None
    schedule = Schedule(
        [ScheduledOperation(*m, *slot) for task, slot in zip(tasks, placed, strict=True) for m in task.members]
    )
    if violations := check(instance, schedule := with_operators_named(instance, schedule)):
        raise SystemExit(f"PyJobShop's schedule for {instance.name} is invalid: {violations[0]}")
    return value_of(instance, schedule)


def measure(group: str, name: str, pyjobshop: str | None) -> dict[str, object]:
    instance, seconds = read(name), SETS[group][0]
    result, known = solve(instance, time_limit=seconds, workers=WORKERS), best_known(fingerprint(instance))
    _, value, bound = result.objective
    if known and (value < known.lower or bound > known.upper):
        raise SystemExit(f"{name}: {result} contradicts the known bounds {known}")
    keep(instance, result, WORKERS)
    is_sampled = re.fullmatch(PEER_SAMPLES.get(group, ".*"), instance.name)
    row = {
        "set": group,
        "instance": instance.name,
        "best_known": known and known.upper,
        "auto": value,
        "lower_bound": bound,
        "seconds": round(result.seconds, 2),
        "pyjobshop": pyjobshop_value(pyjobshop, instance, seconds) if pyjobshop and is_sampled else None,
    }
    if is_sampled and group in (*CLASSIC, "jobshop"):  # PyJobShop's defaults are a weak rival
        row["cpsat"] = solve(instance, "cpsat", time_limit=seconds, workers=WORKERS).makespan
    print(*row.values(), flush=True)
    return row


def figures(rows: pd.DataFrame) -> dict[str, float]:
    """A mean of gaps leaves out the instances whose best known value is 0."""
    known, sample = rows["best_known"], rows.dropna(subset="pyjobshop")
    return {
        "instances": len(rows),
        "mean gap %": 100 * (rows["auto"] / known.where(known > 0) - 1).mean(),
        "gap of sum %": 100 * (rows["auto"].sum() / known.sum() - 1),
        "at or below": (rows["auto"] <= known).sum(),
        "proved": (rows["auto"] == rows["lower_bound"]).sum(),
        "worst gap %": 100 * (rows["auto"] / known.where(known > 0) - 1).max(),
        "gap shown %": 100 * (1 - rows["lower_bound"] / rows["auto"]).mean(),
        "peer ran": len(sample),
        "peer's mean gap %": 100 * (sample["pyjobshop"] / known.where(known > 0) - 1).mean(),
        "peer's gap of sum %": 100 * (sample["pyjobshop"].sum(min_count=1) / sample["best_known"].sum(min_count=1) - 1),
        "cpsat's mean gap %": 100 * (rows["cpsat"] / known - 1).mean(),
        "worse than peer": (rows["auto"] > rows["pyjobshop"]).sum(),
    }


def summary(rows: pd.DataFrame) -> pd.DataFrame:
    parts = {"all classic": rows[rows["set"].isin(CLASSIC)]}
    for group, own in rows.groupby("set"):
        parts[group] = own
        if (tuned := own["instance"].str.fullmatch(TUNED)).any():
            parts |= {f"{group}, tuned on": own[tuned], f"{group}, the rest": own[~tuned]}
    return pd.DataFrame({name: figures(part) for name, part in parts.items()}).T.round(2)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", default=list(SETS), help=f"of {', '.join(SETS)}")
    parser.add_argument(
        "--pyjobshop", help="the Python of an environment that has PyJobShop; else its last results stay"
    )
    parser.add_argument(
        "--table", type=Path, default=ROOT / "results" / "quality.csv", help="rows of other sets are kept"
    )
    options = parser.parse_args()
    for group in options.sets:
        names = [name for pattern in SETS[group][1] for name in expand(pattern, Path())]
        table = pd.DataFrame([measure(group, name, options.pyjobshop) for name in names])
        if options.table.exists():
            old = pd.read_csv(options.table)
            if not options.pyjobshop:
                table["pyjobshop"] = table["instance"].map(old.set_index("instance")["pyjobshop"])
            table = pd.concat([old[old["set"] != group], table])
        table.convert_dtypes().to_csv(options.table, index=False)
    print(summary(pd.read_csv(options.table)).to_string())
