"""The tables of an experiment."""

import math

import pandas as pd

from ...experiment.metrics import RUN_COLUMNS
from ...formats.tables.csv_writer import format_delimited
from .findings import Findings
from .statistics import ALPHA, friedman, holm, is_lowest, tally, wilcoxon
from .table import Entry, Table, number, words

_METRICS = {"best": ("B", ""), "av": ("Av", ".2f"), "sd": ("Sd", ".2f"), "rpd": ("RPD", ".2f")}
_INCOMPLETE = words("incomplete")


def runs_csv(findings: Findings) -> str:
    """The last two columns appear only when some objective is not the makespan."""
    header = [*RUN_COLUMNS, "objective", "value"]
    finished = findings.runs.loc[findings.runs["error"].isna(), header]
    rows = [
        [*lead, number(makespan).value, used, round(seconds, 4), objective, number(value).value]
        for *lead, makespan, used, seconds, objective, value in finished.to_numpy().tolist()
    ]
    return format_delimited([row if findings.plan.is_weighted else row[:-2] for row in [header, *rows]])


def summary_csv(findings: Findings) -> str:
    """A last column, `note`, appears only when some cell is incomplete."""
    summary = findings.summary
    width = 7 if summary["best"].isna().any() else 6
    rows = [
        [*cell, *(number(value).value for value in values), _INCOMPLETE.text if math.isnan(values[0]) else None][:width]
        for cell, values in zip(summary.index, summary.to_numpy().tolist(), strict=True)
    ]
    return format_delimited([["instance", "algorithm", *_METRICS, "note"][:width], *rows])


def _entries(values: pd.DataFrame, style: str) -> list[list[Entry]]:
    """The lowest of each row is marked as best."""
    marks = is_lowest(values).to_numpy().tolist()
    return [
        [number(value, style, best) for value, best in zip(row, bests, strict=True)]
        for row, bests in zip(values.to_numpy().tolist(), marks, strict=True)
    ]


def _metric_entries(findings: Findings, metric: str) -> list[list[Entry]]:
    lacking = findings.metric["best"].isna().to_numpy().tolist()
    return [
        [_INCOMPLETE if lacks else entry for entry, lacks in zip(row, gaps, strict=True)]
        for row, gaps in zip(_entries(findings.metric[metric], _METRICS[metric][1]), lacking, strict=True)
    ]


def _mean_entries(values: pd.DataFrame, style: str = ".2f") -> list[Entry]:
    """Means over the instances. An algorithm with an incomplete cell has none."""
    return _entries(values.mean(skipna=False).to_frame().T, style)[0]


def paper_table(findings: Findings) -> Table:
    blocks = [_metric_entries(findings, metric) for metric in _METRICS]
    rows = [
        [words(instance.name), *(entry for cell in zip(*parts, strict=True) for entry in cell)]
        for instance, *parts in zip(findings.plan.instances, *blocks, strict=True)
    ]
    for title, metric in ("SdMean", "sd"), ("RPDMean", "rpd"):
        means = _mean_entries(findings.metric[metric])
        rows.append(
            [words(title), *(mean if column == metric else number(None) for mean in means for column in _METRICS)]
        )
    headings = [findings.best_heading if metric == "best" else heading for metric, (heading, _) in _METRICS.items()]
    header = ["instance", *headings * len(findings.labels)]
    note = (
        f"The best, mean and sample standard deviation of the {findings.objective}. "
        "RPD is the per cent by which the best exceeds the smallest best in its row. The lowest are bold."
    )
    return Table("table", "Results by instance", note, header, rows, groups=findings.labels)


def means_table(findings: Findings) -> Table:
    rows = [
        [words(i.name), *row] for i, row in zip(findings.plan.instances, _metric_entries(findings, "av"), strict=True)
    ]
    return Table(
        "means",
        f"Mean {findings.objective} (Av)",
        "The lowest of each row is bold.",
        ["instance", *findings.labels],
        rows,
    )


def overview_table(findings: Findings) -> Table:
    ranks, p = friedman(findings.metric["av"])
    effort = findings.runs.groupby("algorithm", sort=False)[["evaluations", "seconds"]].mean().astype(float)
    columns = {
        "mean rank": _entries(ranks.to_frame().T, ".2f")[0],
        "lowest B": [*map(number, is_lowest(findings.metric["best"]).sum())],
        "lowest Av": [*map(number, is_lowest(findings.metric["av"]).sum())],
        "SdMean": _mean_entries(findings.metric["sd"]),
        "RPDMean": _mean_entries(findings.metric["rpd"]),
        "gap %": _mean_entries(findings.gaps("av"), ".1f"),
        "evaluations": [number(value, ".0f") for value in effort["evaluations"]],
        "seconds": [number(value, ".2f") for value in effort["seconds"]],
    }
    note = (
        "Friedman mean rank of Av over the instances"
        + ("" if math.isnan(p) else f" (p = {p:.2g})")
        + ". Lowest B and Av count instances, ties included. The gap is that of Av to the best known "
        f"{findings.objective} or, failing that, to a lower bound. Evaluations and seconds are means for one run."
    )
    rows = [[words(label), *entries] for label, *entries in zip(findings.labels, *columns.values(), strict=True)]
    return Table("overview", "Overview", note, ["algorithm", *columns], rows)


def comparison_table(findings: Findings) -> Table:
    means = findings.metric["av"]
    p_values = [wilcoxon(means[ours], means[theirs]) for ours, theirs in findings.pairs]
    rows = [
        [
            *map(words, pair),
            *(words(tally(*(findings.metric[metric][label] for label in pair))) for metric in ("best", "av", "sd")),
            number(p, ".2g"),
            number(adjusted, ".2g", adjusted < ALPHA),
        ]
        for pair, p, adjusted in zip(findings.pairs, p_values, holm(p_values), strict=True)
    ]
    note = (
        "Instances on which the first algorithm is better, equal and worse. Wilcoxon's two-sided signed-rank test "
        f"is on Av over the instances, with Holm's correction over these rows; bold is below {ALPHA}."
    )
    header = ["algorithm", "against", "B", "Av", "Sd", "Wilcoxon p", "Holm p"]
    return Table("comparisons", "Better/equal/worse", note, header, rows, text_columns=2)


def t_test_table(findings: Findings) -> Table:
    tests = findings.t_tests
    rows = [
        [words(instance), words(other), number(change, ".3f"), number(p, ".2g", p < ALPHA)]
        for (instance, other), (change, p) in zip(tests.index, tests.to_numpy().tolist(), strict=True)
    ]
    note = (
        f"{findings.plan.reference} against each other algorithm, runs paired by number, uncorrected as in the paper. "
        f"A negative log2 fold change favours {findings.plan.reference}. Bold is below {ALPHA}. "
        "Differences with no variance give p = 1 if they are all 0, and else p = 0."
    )
    return Table("t-tests", "Paired t-tests", note, ["instance", "against", "log2FC", "p"], rows, text_columns=2)


def gap_table(findings: Findings) -> Table:
    rows = [
        [
            words(i.name),
            words("best known" if i.best_known is not None else "lower bound"),
            number(findings.yardstick[i.name]),
            *gaps,
        ]
        for i, gaps in zip(findings.plan.instances, _entries(findings.gaps("best"), ".1f"), strict=True)
    ]
    note = (
        f"The per cent by which {findings.best_heading} exceeds the value; there is none above a value of 0. "
        "Best known values are those shipped when the experiment was planned. For public instances they are the "
        "best that their libraries listed or others had reported by November 2026, which is second hand; for the EMK "
        "and setup instances they are our own."
    )
    return Table("gaps", "Gaps", note, ["instance", "to", "value", *findings.labels], rows, text_columns=2)


def parameter_table(findings: Findings) -> Table:
    rows = [
        [words(a.label), words(name), words(a.descriptions.get(name, "")), words("unset" if value is None else value)]
        for a in findings.plan.algorithms
        for name, value in a.params.items()
    ]
    note = "The values that these runs used. For the baselines, this is our Table 7."
    return Table("parameters", "Parameters", note, ["algorithm", "parameter", "meaning", "value"], rows, text_columns=3)


def all_tables(findings: Findings) -> dict[str, Table]:
    builders = (overview_table, comparison_table, paper_table, means_table, gap_table, t_test_table, parameter_table)
    return {table.name: table for build in builders if (table := build(findings)).rows}
