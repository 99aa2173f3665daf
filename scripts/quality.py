"""The makespans of `auto` beside PyJobShop's, one run each on two workers. Needs the data and an idle machine."""

import argparse
from pathlib import Path

import pandas as pd
from measuring import ROOT, ask_peer
from records import keep

from fjsp_pbpo import Instance, Schedule, ScheduledOperation, check, read, solve
from fjsp_pbpo.instances.best_known import best_known, fingerprint
from fjsp_pbpo.instances.catalogue import expand
from fjsp_pbpo.model.instance import tasks_of

WORKERS = 2
HURINK_SAMPLE = ["abz7", "car5", "la21", "la38", "mt10"]
SETS = {
    "brandimarte": (10, ["mk*"]),
    "dauzere": (30, ["dauzere/*"]),
    "barnes": (10, ["barnes/*"]),
    "hurink": (10, [f"{kind}data-{name}" for kind in "erv" for name in HURINK_SAMPLE]),
    "behnke": (10, ["sm04_*", "med04_*", "lar04_*"]),
    "emk": (10, ["emk*"]),
    "setup": (5, ["setup/*"]),
}


def pyjobshop_makespan(python: str, instance: Instance, seconds: int) -> float | None:
    tasks = tasks_of(instance)
    described = [{"machines": task.machines, "predecessors": task.predecessors} for task in tasks]
    placed = ask_peer(python, "pyjobshop_solve.py", {"tasks": described, "seconds": seconds, "workers": WORKERS})
    if not placed:
        return None
    schedule = Schedule(
        [ScheduledOperation(*m, *slot) for task, slot in zip(tasks, placed, strict=True) for m in task.members]
    )
    if violations := check(instance, schedule):
        raise SystemExit(f"PyJobShop's schedule for {instance.name} is invalid: {violations[0]}")
    return schedule.makespan


def measure(group: str, name: str, pyjobshop: str | None) -> dict[str, object]:
    instance, seconds = read(name), SETS[group][0]
    result, known = solve(instance, time_limit=seconds, workers=WORKERS), best_known(fingerprint(instance))
    if known and (result.makespan < known.lower or result.lower_bound > known.upper):
        raise SystemExit(f"{name}: {result} contradicts the known bounds {known}")
    keep(instance, result, WORKERS)
    row = {
        "set": group,
        "instance": name,
        "best_known": known and known.upper,
        "auto": result.makespan,
        "lower_bound": result.lower_bound,
        "seconds": round(result.seconds, 2),
        # The peer's script does not model setups.
        "pyjobshop": pyjobshop_makespan(pyjobshop, instance, seconds) if pyjobshop and group != "setup" else None,
    }
    print(*row.values(), flush=True)
    return row


def summary(rows: pd.DataFrame) -> pd.DataFrame:
    columns = {f"{solver} gap %": 100 * (rows[solver] / rows["best_known"] - 1) for solver in ("auto", "pyjobshop")}
    counts = {
        "proved": rows["auto"] == rows["lower_bound"],
        "worse than pyjobshop": rows["auto"] > rows["pyjobshop"],
    }
    return (
        pd.DataFrame(columns).groupby(rows["set"]).mean().round(2).join(pd.DataFrame(counts).groupby(rows["set"]).sum())
    )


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
    print(summary(pd.read_csv(options.table)))
