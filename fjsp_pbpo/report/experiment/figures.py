"""The figures of an experiment. One that does not apply to it is left out."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...experiment.metrics import percent_above
from ...model.schedule import Trace
from ...model.times import Time
from ..drawing import shortened
from .findings import Findings
from .statistics import ALPHA

_POINTS = 600
_COLOURS = colormaps["tab10"].colors  # type: ignore[attr-defined]
_DASHES = ["-", "--", "-.", ":"]


class Picture(NamedTuple):
    name: str
    title: str
    note: str
    figure: Figure


def _axes(width: float = 7, **labels: Any) -> tuple[Figure, Axes]:
    figure = Figure((width, 3.8), layout="constrained")
    axes = figure.add_subplot(**labels)
    axes.grid(axis="y")
    return figure, axes


def _name_columns(axes: Axes, labels: Sequence[str]) -> None:
    slanted: Any = {"rotation": 30, "ha": "right"} if max(map(len, labels)) * len(labels) > 80 else {}
    axes.set_xticks(range(len(labels)), [shortened(label, 24) for label in labels], **slanted)


def _curves(findings: Findings, x: Any, curves: Mapping[str, Any], **labels: Any) -> Figure:
    figure, axes = _axes(title=shortened(findings.plan.focus), **labels)
    others = [label for label in findings.labels if label != findings.plan.reference]
    lines = []
    for label, y in curves.items():
        index = others.index(label) if label in others else None
        style: Any = {"color": "black", "linewidth": 1.8}
        if index is not None:
            style = {"color": _COLOURS[index % 10], "linestyle": _DASHES[(index + index // 10) % 4], "linewidth": 1.2}
        lines += axes.plot(x, y, **style)
    axes.set_xlim(0, max(x[-1], 1))
    figure.legend(
        lines, [shortened(label, 24) for label in curves], loc="outside right center", ncols=1 + len(lines) // 20
    )
    return figure


def _values(trace: Trace) -> list[Time]:
    return trace.value or trace.makespan


def _mean_curves(findings: Findings, traces: Mapping[str, Sequence[Trace]]) -> tuple[str, Any, dict[str, Any]]:
    """By iteration where every run made the same number. Otherwise by evaluation, each run holding its last value."""
    every = [trace for runs in traces.values() for trace in runs]
    iterations = findings.plan.instances[0].limits["iterations"]
    if iterations and all(len(_values(trace)) == iterations + 1 for trace in every):
        curves = {label: np.mean([_values(trace) for trace in runs], axis=0) for label, runs in traces.items()}
        return "Iteration", np.arange(iterations + 1), curves
    x = np.linspace(0, max(trace.evaluations[-1] for trace in every), _POINTS)

    def sampled(trace: Trace) -> Any:
        return np.array([np.nan, *_values(trace)])[np.searchsorted(trace.evaluations, x, side="right")]

    return "Evaluations", x, {label: np.mean([*map(sampled, runs)], axis=0) for label, runs in traces.items()}


def convergence_figures(findings: Findings, traces: Mapping[str, Sequence[Trace]]) -> Iterator[Picture]:
    if not traces:
        return
    unit, x, curves = _mean_curves(findings, traces)
    value = findings.focus_objective
    figure = _curves(findings, x, curves, xlabel=unit, ylabel=f"Mean best {value}")
    yield Picture("convergence", "Convergence", f"The best {value} so far, averaged over the runs.", figure)
    best_runs = {label: [min(runs, key=lambda trace: _values(trace)[-1])] for label, runs in traces.items()}
    best_unit, best_x, best_curves = _mean_curves(findings, best_runs)
    figure = _curves(findings, best_x, best_curves, xlabel=best_unit, ylabel=f"Best {value}")
    note = f"The best {value} so far in each algorithm's best run, as in the paper's Fig. 11."
    yield Picture("convergence-best", "Convergence of the best runs", note, figure)
    if len(curves) > 1:
        first = next(iter(curves))
        differences = {label: y - curves[first] for label, y in curves.items() if label != first}
        axis = f"{value.capitalize()} minus that of {shortened(first, 24)}"
        figure = _curves(findings, x, differences, xlabel=unit, ylabel=axis)
        figure.axes[0].axhline(0, color="#777777", linewidth=0.8)
        yield Picture("convergence-difference", "Difference in convergence", f"Below 0 is ahead of {first}.", figure)


def control_figures(findings: Findings, traces: Mapping[str, Sequence[Trace]]) -> Iterator[Picture]:
    for algorithm in findings.plan.algorithms:
        if algorithm.label in traces and (control := np.array(traces[algorithm.label][0].control)).size:
            threshold, x = algorithm.params["threshold"], np.arange(1, control.size + 1)
            figure, axes = _axes(
                xlabel="Iteration", ylabel="Control factor A", ylim=(0, 1.02), title=shortened(findings.plan.focus)
            )
            axes.axhline(threshold, color="#444444", linewidth=0.8, linestyle="--")
            for chosen, marker, label in (
                (control >= threshold, "o", "migration and fleeing"),
                (control < threshold, "^", "gathering"),
            ):
                axes.scatter(
                    x[chosen], control[chosen], s=10, marker=marker, label=label, rasterized=control.size > 2000
                )
            axes.legend(loc="upper right")
            yield Picture(
                "control-factor", "Control factor", f"A (Eq. 26) in the first run of {algorithm.label}.", figure
            )
            return


def k_sweep_figures(findings: Findings) -> Iterator[Picture]:
    with_k = [a for a in findings.plan.algorithms if isinstance(a.params.get("k"), int)]
    swept = max(([a for a in with_k if a.name == one.name] for one in with_k), key=len, default=[])
    if len(swept) < 3 or len({a.params["k"] for a in swept}) < len(swept):
        return
    swept.sort(key=lambda algorithm: algorithm.params["k"])
    k = [algorithm.params["k"] for algorithm in swept]
    best, mean, spread = (
        findings.metric[m].loc[findings.plan.focus, [a.label for a in swept]] for m in ("best", "av", "sd")
    )
    figure, axes = _axes(xlabel="K", ylabel=findings.focus_objective.capitalize(), title=shortened(findings.plan.focus))
    axes.errorbar(k, mean, spread.fillna(0), marker="o", capsize=3, label="Av ± Sd")
    axes.plot(k, best, marker="s", linestyle="--", label=findings.best_heading)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    figure.legend(loc="outside right center")
    yield Picture("k-sweep", "ROMI's K", f"The best and the mean {findings.focus_objective} for each K.", figure)


def significance_figures(findings: Findings) -> Iterator[Picture]:
    tests, reference = findings.t_tests.dropna().reset_index(), findings.plan.reference
    if tests.empty:
        return
    others = [label for label in findings.labels if label != reference]
    instance_place = {instance.name: place for place, instance in enumerate(findings.plan.instances)}
    spread = 0.6 * ((tests["instance"].map(instance_place) + 0.5) / len(instance_place) - 0.5)
    x = tests["algorithm"].map({label: place for place, label in enumerate(others)}) + spread
    figure, axes = _axes(
        ylabel=f"log2 (Av of {shortened(reference, 24)} / Av of the other)", xlim=(-0.6, len(others) - 0.4)
    )
    significant = tests["p"] < ALPHA
    groups = {
        "better": (significant & (tests["log2fc"] < 0), "#1f77b4", "v"),
        "worse": (significant & (tests["log2fc"] > 0), "#d62728", "^"),
        "not significant": (~significant, "#999999", "o"),
    }
    for name, (chosen, colour, marker) in groups.items():
        axes.scatter(
            x[chosen],
            tests["log2fc"][chosen],
            s=11,
            c=colour,
            marker=marker,
            linewidths=0,
            label=f"{name} ({chosen.sum()})",
        )
    axes.axhline(0, color="#444444", linewidth=0.8)
    _name_columns(axes, others)
    figure.legend(loc="outside upper center", ncols=3, markerscale=1.6)
    note = f"Each point is one instance: a paired t-test of {reference} against the algorithm named, at {ALPHA}."
    yield Picture("significance", "Significance", note, figure)


def box_figures(findings: Findings) -> Iterator[Picture]:
    complete = findings.summary["best"].dropna().index
    runs = findings.runs[findings.runs.set_index(["instance", "algorithm"]).index.isin(complete)]
    least = runs.groupby("instance")["value"].transform("min")
    excess = percent_above(runs["value"], least)
    if runs.empty:
        return
    figure, axes = _axes(ylabel="Above the instance's best run (%)")
    samples = [excess[runs["algorithm"] == label].dropna() for label in findings.labels]
    look: Any = {
        "boxprops": {"facecolor": "#c6dbef"},
        "medianprops": {"color": "black"},
        "flierprops": {"markersize": 2.5},
    }
    axes.boxplot(samples, positions=range(len(samples)), patch_artist=True, **look)
    _name_columns(axes, findings.labels)
    yield Picture(
        "box-plots", "Spread of the runs", "Every run on every instance, against that instance's best run.", figure
    )
