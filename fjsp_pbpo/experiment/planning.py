"""From a config to a plan. Every mistake is found here, before any run starts."""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, replace
from itertools import product
from pathlib import Path
from typing import NamedTuple

from ..algorithms.budget import Budget
from ..algorithms.parameters import describe_parameters
from ..algorithms.population.plugins import look_for_plugins_in
from ..algorithms.registry import canonical_name, find_algorithm
from ..algorithms.solving import parameters_for, refuse_unmodelled
from ..formats.documents.schema import placed_in
from ..formats.documents.writer import dump_yaml
from ..formats.options import ReadOptions
from ..instances.best_known import best_known, fingerprint
from ..instances.catalogue import expand, normalised
from ..instances.reading import is_table, read_with
from ..model import limits
from ..model.bounds import objective_bound
from ..model.errors import InputError, at, did_you_mean, quoted
from ..model.instance import Instance, tasks_of
from ..model.names import check_name, name_from
from .config import Config, Contender, locate_config, read_config
from .plan import Plan, PlannedAlgorithm, PlannedInstance


class Experiment(NamedTuple):
    name: str
    plan: Plan
    instances: dict[str, Instance]  # by fingerprint
    plugin_folders: list[str]


def plan_experiment(
    source: str, patterns: Sequence[str] = (), runs: int | None = None, options: ReadOptions | None = None
) -> Experiment:
    """`patterns` and `runs` take the place of the config's own instances and runs."""
    options = options or ReadOptions()
    path = locate_config(source)
    folders = [str(path.parent.resolve()), str(Path.cwd())]
    for folder in folders:
        look_for_plugins_in(folder)
    with at(path):
        config, document = read_config(path)
    config = config.model_copy(update={"instances": list(patterns) or config.instances, "runs": runs or config.runs})
    loaded = _load_instances(patterns, Path(), options) if patterns else {}
    with at(path), placed_in(document):
        _plan_algorithms(config.algorithms, tasks=1)  # so that a typo is reported even where the data is missing
        loaded = loaded or _load_instances(config.instances, path.parent, options)
        algorithms = _plan_algorithms(config.algorithms, max(len(tasks_of(i)) for i in loaded.values()))
        for (name, instance), (index, algorithm) in product(loaded.items(), enumerate(algorithms)):
            with at(f"instance {quoted(name)}", ("algorithms", index)):
                refuse_unmodelled(algorithm.name, instance)
        limits.refuse_above(limits.RUNS, len(loaded) * len(algorithms) * config.runs, "runs")
        instances = [_plan_instance(name, instance, config) for name, instance in loaded.items()]
        plan = Plan(
            title=config.title or name_from(path.stem),
            instances=instances,
            algorithms=algorithms,
            runs=config.runs,
            seed=config.seed,
            reference=_reference(config, [algorithm.label for algorithm in algorithms]),
            compare=config.compare,
            focus=next(
                (name for name in loaded if normalised(name) == normalised(config.focus or "")), instances[0].name
            ),
            config=dump_yaml(json.loads(config.model_dump_json(exclude_none=True))),
        )
    return Experiment(path.stem, plan, {planned.fingerprint: loaded[planned.name] for planned in instances}, folders)


def _load_instances(patterns: Sequence[str], folder: Path, options: ReadOptions) -> dict[str, Instance]:
    """By name or, where files share a name, by path. `columns` are for the tables, and `pick` for the rest."""
    tables = 0
    found: dict[Path, tuple[str, Instance]] = {}
    for index, pattern in enumerate(patterns):
        with at("instances", ("instances", index)):
            for source in expand(pattern, folder):
                if Path(source).resolve() not in found:
                    table = bool(options.columns or options.pick) and is_table(source, options)
                    own = replace(options, pick=None) if table else replace(options, columns={})
                    found[Path(source).resolve()] = source.removeprefix(f"{folder}/"), read_with(source, own)
                    tables += table
    if options.columns and not tables:
        raise InputError("--column is for plans in tables, and none of these instances is one")
    if options.pick and tables == len(found):
        raise InputError("--pick is for text files of several instances, and these instances are all tables")
    counts = Counter(instance.name for _, instance in found.values())
    return {i.name if counts[i.name] == 1 else name_from(source): i for source, i in found.values()}


def _plan_instance(name: str, instance: Instance, config: Config) -> PlannedInstance:
    content = fingerprint(instance)
    known = best_known(content)
    with at("stop", ("stop",)):
        budget = asdict(config.stop.budget(len(tasks_of(instance))) if config.stop else Budget())
    return PlannedInstance(
        name, content, objective_bound(instance), known.upper if known else None, budget, instance.objective
    )


def _plan_algorithms(contenders: Sequence[Contender], tasks: int) -> list[PlannedAlgorithm]:
    planned: dict[str, PlannedAlgorithm] = {}
    for index, contender in enumerate(contenders):
        with at("algorithms", ("algorithms", index)):
            name = canonical_name(contender.name)
            algorithm, label = find_algorithm(name), contender.label or name
            check_name(label)
            if label in planned:
                raise InputError(f"{quoted(label)} is listed twice; give each its own `label`")
            params = parameters_for(name, contender.params, tasks)._asdict()
            descriptions = describe_parameters(algorithm.parameters)
            planned[label] = PlannedAlgorithm(label, name, algorithm.version, params, descriptions)
    return list(planned.values())


def _reference(config: Config, labels: list[str]) -> str:
    if config.reference is None:
        return "ewaoa" if "ewaoa" in labels else labels[0]
    if config.reference not in labels:
        hint = did_you_mean(config.reference, labels)
        raise InputError(f"the reference {quoted(config.reference)} is not among the algorithms{hint}", ("reference",))
    return config.reference
