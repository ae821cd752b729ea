"""The memory and time that the observables need together."""

import functools

from hpcthermo.model.measurements import dataset_bytes
from hpcthermo.quantum.observables.protocol import Cost, observables_of
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.truncation import flow
from hpcthermo.quantum.truncation.watch import SAMPLES

#: Seconds on one core to form a number of a whole state from a solver's terms.
_PER_FORMED = 5e-9


@functools.lru_cache(8)
def measuring_cost(problem: Problem, ranks: int, batches: float = 1.0) -> Cost:
    """They are taken one after another."""
    costs = [observable.cost(ranks, batches) for observable in observables_of(problem)]
    if problem.layout.max_bonds is not None:
        samples = min(max(len(problem.times), 12), SAMPLES)
        per_state = flow.PER_SITE * problem.lattice.sites + 2 * samples * flow.PER_NUMBER
        costs.append(Cost(per_state * problem.states, kept=2 * problem.states))
    formed = len(problem.measured.snapshot_index) * problem.vector_length * takes_states(problem)
    return Cost(
        seconds=sum(cost.seconds for cost in costs) + formed * _PER_FORMED,
        products=sum(cost.products for cost in costs),
        kept=sum(cost.kept for cost in costs),
        passing=max(cost.passing for cost in costs),
    )


@functools.lru_cache(8)
def takes_states(problem: Problem) -> bool:
    return any(observable.takes_states for observable in observables_of(problem))


def measuring_bytes(problem: Problem, samples: int, ranks: int) -> float:
    """Over all ranks: the results with the theory's, and what is held while they are taken."""
    sizes, cost = dataset_bytes(problem.shapes), measuring_cost(problem, ranks)
    return samples * (sum(sizes.values()) + 3 * sizes["p_n"]) + cost.kept + cost.passing


def entropy_bytes(problem: Problem, ranks: int) -> int:
    own = [each for each in observables_of(problem) if each.dataset.source.startswith("entropy.")]
    return int(sum(cost.kept + cost.passing for cost in (each.cost(ranks, 1.0) for each in own)))
