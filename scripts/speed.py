"""The speed of the metaheuristics and of the commands, beside mealpy. Needs mk10 and an otherwise idle machine."""

import argparse
import tempfile
from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from statistics import median

from measuring import ask_peer, cost_of

from fjsp_pbpo import Instance, read, solve
from fjsp_pbpo.algorithms.registry import ALGORITHMS
from fjsp_pbpo.instances.generator import Shape, generate

ROUNDS = 5


def microseconds(instance: Instance, algorithm: str, iterations: int = 250) -> float:
    result = solve(instance, algorithm, iterations=iterations)
    return 1e6 * result.seconds / result.evaluations


def mealpy_microseconds(python: str, instance: Instance) -> float:
    jobs = [[[[int(m[1:]) - 1, t] for m, t in o.machines.items()] for o in job.operations] for job in instance.jobs]
    answer = ask_peer(python, "mealpy_waoa.py", {"jobs": jobs, "iterations": 6})
    return 1e6 * answer["seconds"] / answer["evaluations"]


def in_turn(timers: Mapping[str, Callable[[], float]], rounds: int = ROUNDS) -> dict[str, float]:
    """Medians of interleaved rounds, so that a slow spell of the machine hits all alike."""
    table = [[timer() for timer in timers.values()] for _ in range(rounds)]
    return dict(zip(timers, map(median, zip(*table, strict=True)), strict=True))


def evaluations(mealpy: str) -> None:
    mk10 = read("mk10")
    names = ["ewaoa", *(name for name, entry in ALGORITHMS.items() if entry.module.startswith("population.baselines"))]
    times = in_turn(
        {"mealpy": partial(mealpy_microseconds, mealpy, mk10)} | {n: partial(microseconds, mk10, n) for n in names}
    )
    ours, theirs = times["ewaoa"], times["mealpy"]
    print(f"mk10: mealpy {theirs:.0f} us an evaluation, ewaoa {ours:.1f} us: {theirs / ours:.0f} times")
    print("time an evaluation, ewaoa being 1:", ", ".join(f"{n} {times[n] / times['ewaoa']:.2f}" for n in names[1:]))
    sized = {str(n): generate(Shape(n // 12, 15, n, 3.0), seed=1) for n in (240, 2400)}
    times = in_turn({size: partial(microseconds, instance, "ewaoa", 50) for size, instance in sized.items()}, 3)
    print(f"2,400 operations against 240: {times['2400'] / times['240']:.1f} times the time an evaluation")


def commands(scratch: Path) -> None:
    def seconds(*arguments: object) -> float:
        return cost_of(*arguments).seconds

    seconds("solve", "mk10", "-a", "ewaoa")  # compiling would count in the memory
    print(f"solving mk10 with ewaoa: {cost_of('solve', 'mk10', '-a', 'ewaoa').megabytes:.0f} MB")
    for algorithm in "ewaoa", "auto":
        first = cost_of("solve", "syn01s", "-a", algorithm, NUMBA_CACHE_DIR=str(scratch / algorithm)).seconds
        again = median(seconds("solve", "syn01s", "-a", algorithm) for _ in range(3))
        print(f"fjsp solve syn01s -a {algorithm}: {first:.1f} s the first time, then {again:.2f} s")
    print(f"fjsp --help: {median(seconds('--help') for _ in range(ROUNDS)):.2f} s")


def workers(scratch: Path, runs: int) -> None:
    config = scratch / "scaling.yaml"
    config.write_text(f"{{instances: [mk10], algorithms: [ewaoa], runs: {runs}}}")
    one, two = (cost_of("bench", config, "-o", scratch / f"bench-{n}", "--workers", n).seconds for n in (1, 2))
    print(
        f"a bench of {runs} runs, report included: {one:.0f} s on one worker, {two:.0f} s on two: {one / two:.2f} times"
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--mealpy", required=True, help="the Python of an environment that has mealpy")
    parser.add_argument("--runs", type=int, default=100, help="size of the bench that compares one worker with two")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        commands(Path(folder))
        workers(Path(folder), options.runs)
    # Last, since a child's peak memory is reported as at least its parent's, and compiling here raises that.
    evaluations(options.mealpy)
