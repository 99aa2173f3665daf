"""Time and memory on large inputs: two large solves, files of growing size, and an experiment of 36,000 runs."""

import json
import signal
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

from measuring import cost_of

from fjsp_pbpo import Instance, read, solve
from fjsp_pbpo.experiment.planning import plan_experiment
from fjsp_pbpo.experiment.runner import run_missing
from fjsp_pbpo.experiment.store import Outcome, open_store, pack
from fjsp_pbpo.experiment.worker import environment
from fjsp_pbpo.formats.instance_writer import format_instance


def make(path: Path, operations: int) -> Path:
    shape = [
        "--jobs",
        operations // 20,
        "--machines",
        20,
        "--operations",
        operations,
        "--flexibility",
        3,
        "--max-time",
        99,
    ]
    cost_of("generate", *shape, "--batches", operations // 50, "-o", path)
    return path


def large_solve(folder: Path) -> None:
    plan, out = make(folder / "large.json", 5_000), folder / "schedule.json"
    cost_of("solve", "lab")  # compiles, if need be
    first = cost_of("solve", plan, "--time-limit", 0.01, "-o", out)
    print(f"5,000 operations: first {json.loads(out.read_text())['makespan']}, after {first.seconds:.1f} s in all")
    cost, result = (cost_of("solve", plan, "--time-limit", 30, "--workers", 2, "-o", out), json.loads(out.read_text()))
    excess = 100 * (result["makespan"] / result["lower_bound"] - 1)
    print(f"  after {result['seconds']:.1f} s: {result['makespan']}, bound + {excess:.2f}%, {cost.megabytes:.0f} MB")


def year_of_shifts() -> Instance:
    """`lab-week` forty times over the year, with three times its machines, and 50 people who each take leave."""
    week, year = read("lab-week"), 365 * 1440
    people, fixtures = ([r for r in week.resources if bool(r.hours) == is_person] for is_person in (True, False))
    resources = [
        replace(people[n % 6], name=f"Person {n}", closed=[(at := n * year // 50 + 960, at + 14 * 1440)])
        for n in range(50)
    ]
    resources += [replace(fixture, name=f"{fixture.name}{n}") for fixture in fixtures for n in range(3)]
    machines = [replace(m, name=f"{m.name} {n}", groups=(*m.groups, m.name)) for m in week.machines for n in range(3)]
    jobs = [
        replace(
            job,
            name=f"{job.name}.{n}",
            operations=[replace(operation, after=()) for operation in job.operations],
            release=job.release + n * year // 40,
            due=job.due + n * year // 40,
        )
        for n in range(40)
        for job in week.jobs
    ]
    holidays = [date(2027, 1, 6) + timedelta(days=33 * n) for n in range(11)]
    return replace(week, jobs=jobs, machines=machines, resources=resources, holidays=holidays)


def large_week(folder: Path) -> None:
    (plan := folder / "year.json").write_text(format_instance(instance := year_of_shifts(), ".json"))
    cost_of("solve", "lab-week", "--time-limit", 0.01)  # compiles, if need be
    command = [sys.executable, "-m", "fjsp_pbpo", "solve", str(plan), "--time-limit", "60", "--workers", "2"]
    began = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        process.stderr.readline()
        first = time.perf_counter() - began
        time.sleep(5)
        process.send_signal(signal.SIGINT)
        began = time.perf_counter()
        process.communicate()
    stop, cost = time.perf_counter() - began, cost_of("solve", plan, "--workers", 2, "-o", folder / "year.html")
    print(
        f"{len(instance.operations):,} operations, 50 people, a year: first schedule after {first:.1f} s, "
        f"Ctrl-C in {stop:.1f} s, {cost.megabytes:.0f} MB"
    )


def growth(folder: Path) -> None:
    for operations in 2_000, 20_000:
        plans = {suffix: make(folder / f"plan.{suffix}", operations) for suffix in ("yaml", "csv", "xlsx")}
        costs = {f"read {suffix}": cost_of("convert", plan, folder / "plan.json") for suffix, plan in plans.items()}
        for suffix in "csv", "html", "png":
            out = folder / f"schedule.{suffix}"
            costs[f"solve to {suffix}"] = cost_of(
                "solve", folder / "plan.json", "-a", "tabu", "--evaluations", 1, "-o", out
            )
        costs["check"] = cost_of("check", folder / "plan.json", folder / "schedule.csv")
        print(f"{operations:,} operations:", ", ".join(f"{name} {cost.seconds:.1f} s" for name, cost in costs.items()))


def many_runs(folder: Path) -> None:
    """One real run for each instance stands in for the rest, its makespan varied: only the bookkeeping is timed."""
    experiment = plan_experiment("table8", ["syn*"], runs=100)
    results = {planned.name: solve(read(planned.name), "ga") for planned in experiment.plan.instances}
    details = {name: (pack(r.schedule.operations), pack(vars(r.trace))) for name, r in results.items()}
    with open_store(folder, create=True) as store:
        store._database.execute("PRAGMA synchronous = OFF")
        list(run_missing(experiment, [], store, None))
        for index, (cell, _, seed) in enumerate(experiment.plan.each_run()):
            result = results[cell.instance.name]
            figures = result.makespan + index % 7, result.lower_bound, result.evaluations, result.seconds
            store.save(cell, seed, Outcome(environment(), *figures, *details[cell.instance.name]))
    planning = cost_of("bench", "table8", "--instances", "syn*", "--runs", 100, "-o", folder, "--dry-run")
    report = cost_of("report", folder)
    print(f"36,000 runs: plan {planning.seconds:.1f} s, report {report.seconds:.1f} s and {report.megabytes:.0f} MB")


if __name__ == "__main__":
    for measurement in large_solve, large_week, growth, many_runs:
        with tempfile.TemporaryDirectory() as scratch:
            measurement(Path(scratch))
