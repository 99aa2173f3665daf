"""`auto` on four generated labs, and a steady replan of each beside a free one. Needs an idle machine."""

import argparse
from dataclasses import replace
from pathlib import Path

import pandas as pd
from measuring import ROOT

from fjsp_pbpo import Instance, Result, Schedule, read, replan, solve
from fjsp_pbpo.instances.public import data_folder
from fjsp_pbpo.model.changes import changes_in

# The weighted tardiness that a plain annealer reached in 60 s on one core, the better of two runs.
TRIAL = {"lab-30": 3739, "lab-30-shared": 3812, "lab-60-shared": 3545, "lab-200-shared": 97183}
SEEDS = 1, 2, 3
DAY = 96  # the labs count quarters of an hour
NOW = 2 * DAY


def disrupted(lab: Instance, schedule: Schedule) -> Instance:
    """The machine with the most work tomorrow is down for that day, and a copy of the longest job is wanted soon."""
    tomorrow = [entry for entry in schedule.operations if NOW <= entry.start < NOW + DAY]
    load = {m.name: sum(entry.end - entry.start for entry in tomorrow if entry.machine == m.name) for m in lab.machines}
    broken = max(load, key=load.__getitem__)
    machines = [replace(m, closed=[*m.closed, (NOW, NOW + DAY)]) if m.name == broken else m for m in lab.machines]
    longest = max(lab.jobs, key=lambda job: len(job.operations))
    rush = replace(longest, name="Rush", release=NOW, due=NOW + 2 * DAY, weight=max(job.weight for job in lab.jobs))
    return replace(lab, jobs=[*lab.jobs, rush], machines=machines)


def moved_share(lab: Instance, result: Result) -> float:
    changes = changes_in(lab, result)
    return round(100 * changes.reassigned / changes.waiting, 1)


def measure(path: Path, seed: int) -> dict[str, object]:
    options, lab = {"seed": seed, "time_limit": 10, "workers": 2}, read(path)
    first = solve(lab, **options)
    today = disrupted(lab, first.schedule)
    steady, free = (replan(today, first.schedule, now=NOW, **options, **own) for own in ({}, {"steadiness": 0}))
    row = {"lab": path.stem, "seed": seed, "trial": TRIAL[path.stem], "auto": first.objective.value}
    row |= {"replan": steady.objective.value, "moved": moved_share(today, steady)}
    row |= {"free_replan": free.objective.value, "free_moved": moved_share(today, free)}
    print(*row.values(), flush=True)
    return row


def summary(rows: pd.DataFrame) -> pd.DataFrame:
    means = rows.drop(columns="seed").groupby("lab", sort=False).mean()
    means["below the trial %"] = 100 * (1 - means["auto"] / means["trial"])
    means["replan above the free %"] = 100 * (means["replan"] / means["free_replan"] - 1)
    return means.round(1)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--folder", type=Path, default=data_folder().parent / "lab", help="where the labs are")
    parser.add_argument("--table", type=Path, default=ROOT / "results" / "labs.csv")
    options = parser.parse_args()
    if not options.folder.is_dir():
        print(f"Skipped: the labs are not in {options.folder}.")
    else:
        table = pd.DataFrame([measure(options.folder / f"{name}.json", seed) for name in TRIAL for seed in SEEDS])
        table.to_csv(options.table, index=False)
        print(summary(table).to_string())
