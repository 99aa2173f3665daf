"""Every algorithm by name. Modules are imported on first use, which keeps start-up quick."""

from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

from ..model.errors import InputError, did_you_mean, quoted

if TYPE_CHECKING:
    from .run import Algorithm


class Entry(NamedTuple):
    module: str
    summary: str


ALGORITHMS = {
    "auto": Entry("auto", "tabu or anneal, with CP-SAT beside it; the default"),
    "tabu": Entry("tabu.search", "tabu search in a small recombining population"),
    "anneal": Entry("anneal.search", "simulated annealing through the decoder, for every rule and objective"),
    "cpsat": Entry("exact.cpsat", "constraint programming with OR-Tools CP-SAT"),
    "mip": Entry("exact.mip", "the paper's integer model, solved by SCIP"),
    "ewaoa": Entry("population.walrus.variants", "enhanced walrus optimisation algorithm: waoa-rfmf with gathering"),
    "waoa": Entry("population.walrus.variants", "walrus optimisation algorithm"),
    "waoa-r": Entry("population.walrus.variants", "waoa with the ROMI start"),
    "waoa-rf": Entry("population.walrus.variants", "waoa-r with Lévy feeding"),
    "waoa-rfm": Entry("population.walrus.variants", "waoa-rf with adaptive migration"),
    "waoa-rfmf": Entry("population.walrus.variants", "waoa-rfm with arctangent fleeing"),
    "ga": Entry("population.baselines.ga", "real-coded genetic algorithm"),
    "de": Entry("population.baselines.de", "differential evolution"),
    "pso": Entry("population.baselines.pso", "particle swarm optimisation"),
    "gwo": Entry("population.baselines.gwo", "grey wolf optimiser"),
    "hho": Entry("population.baselines.hho", "Harris hawks optimisation"),
    "aro": Entry("population.baselines.aro", "artificial rabbits optimisation"),
    "wo": Entry("population.baselines.wo", "walrus optimiser of Han et al."),
    "mvo": Entry("population.baselines.mvo", "multi-verse optimiser"),
    "oma": Entry("population.baselines.oma", "optical microscope algorithm"),
    "tlbo": Entry("population.baselines.tlbo", "teaching-learning-based optimisation"),
    "pro": Entry("population.baselines.pro", "poor and rich optimisation"),
    "random": Entry("population.baselines.random_search", "uniform random search"),
}


def canonical_name(name: str) -> str:
    """Our names ignore case. `module:function` names a user's own optimiser, and does not."""
    if not isinstance(name, str):
        raise InputError("an algorithm is given by name; name your own as the text 'module:function'")
    return name if ":" in name else name.lower()


def find_algorithm(name: str) -> "Algorithm":
    """An entry's module holds the algorithm under its name in capitals."""
    name = canonical_name(name)
    if ":" in name:
        from .population.plugins import load_plugin

        return load_plugin(name)
    if name not in ALGORITHMS:
        hint = did_you_mean(name, ALGORITHMS) or "; `fjsp list algorithms` shows them"
        raise InputError(f"there is no algorithm {quoted(name)}{hint}")
    module = import_module(f"{__package__}.{ALGORITHMS[name].module}")
    algorithm: Algorithm = getattr(module, name.upper().replace("-", "_"))
    return algorithm
