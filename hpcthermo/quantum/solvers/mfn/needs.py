"""What MFN needs and does, as a plan sees it."""

import functools
import math
from typing import NamedTuple

import numpy as np

from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.schedule import STATE_SHARE, expansion_terms
from hpcthermo.quantum.solvers.mfn.frames import most_slots
from hpcthermo.quantum.solvers.mfn.propagator import MAX_ACTION, Krylov
from hpcthermo.quantum.solvers.mfn.slepc import KRYLOV_VECTORS
from hpcthermo.quantum.solvers.protocol import Memory, Propagator, Solver, Work
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.petsc import PetscBuild

#: Over whole vectors per Krylov step, for orthogonalisation, the projected matrix and the answer.
_PASSES = KRYLOV_VECTORS + 8
#: A slot is worth its memory if it saves this share of a run's time, of which all but the solves
#: takes about as long as so many products.
_SLOT_PRICE, _OTHER_PRODUCTS = 0.015, 25
#: Of the dense exponential and the calls into Python, in a solve of at least two cycles.
_SECONDS_PER_CYCLE = 5e-4
#: A start on one side goes further in the slots: this share of a run, if one more solve ends it.
_FIRST_SHARE = 0.64


class _Way(NamedTuple):
    """One way to cut a run into solves."""

    slots: int
    steps: float
    products: float

    @property
    def cost(self) -> float:
        return math.log(self.products + _OTHER_PRODUCTS) + _SLOT_PRICE * self.slots


def _steps(action: float, aim: float) -> float:
    """Of one solve. MFN ends with a cycle that adds less than the tolerance."""
    return expansion_terms(action, aim) + 1.3 * KRYLOV_VECTORS


@functools.lru_cache(4)
def _ways(problem: Problem) -> list[_Way]:
    """The run as equal spans, each with the probes of the densest, in ever more solves."""
    spans = max(math.ceil(problem.action / MAX_ACTION), 1)
    probes = max(problem.schedule.most_probes(MAX_ACTION) - 1, 1)
    outputs, tolerance = len(problem.times) - 1, STATE_SHARE * problem.tol
    is_even, ways = problem.schedule.is_even, []
    for per_solve in {math.ceil(probes / parts) for parts in range(1, probes + 1)}:
        parts = math.ceil(probes / per_solve)
        # Outputs that crowd together, as on a logarithmic grid, add only so many short solves.
        solves = spans + min((parts - 1) * spans, outputs // per_solve)
        aim, sides = tolerance / solves / 2, 2 if solves > 1 else problem.start_sides
        framed = most_slots(problem.action / spans / parts, aim, sides)
        slots = min(per_solve - 1, framed if is_even or parts == 1 else per_solve)
        steps = _steps(problem.action / solves, aim)
        ways.append(_Way(slots, solves * steps, (solves - 1 + problem.start_sides / 2) * steps))
    if spans == problem.start_sides == 1 and is_even:
        first, rest = _FIRST_SHARE * problem.action, (1 - _FIRST_SHARE) * problem.action
        rest_slots = min(math.ceil((1 - _FIRST_SHARE) * probes), most_slots(rest, tolerance / 4, 2))
        steps, more = _steps(first, tolerance / 4), _steps(rest, tolerance / 4)
        slots = max(most_slots(first, tolerance / 4, 1), rest_slots)
        ways.append(_Way(slots, steps + more, steps / 2 + more))
    return ways


class _Needs:
    name = "mfn"
    needs_petsc = True
    takes_steps = False
    min_slots = 0

    def obstacle(self, problem: Problem) -> str | None:
        return None

    def best_slots(self, problem: Problem, most: float) -> int:
        return min((way for way in _ways(problem) if way.slots <= most), key=lambda w: w.cost).slots

    def memory(self, problem: Problem, slots: int, build: PetscBuild) -> Memory:
        krylov = KRYLOV_VECTORS + 1
        vectors = krylov + 1  # with the answer
        if build.scalar_bytes > 8:  # complex, beside real copies
            vectors, krylov = 3 * vectors, 0
        return Memory(slots + vectors, krylov, problem.vector_length, multiplies_others=not krylov)

    def work(self, problem: Problem, slots: int) -> Work:
        if not problem.action:
            return Work(0.0, passes=0)
        ways = (way for way in _ways(problem) if way.slots <= slots)
        used, steps, products = min(ways, key=lambda way: way.products)
        # A cycle reads and writes the slots that have not converged, once they hold sums.
        passes = (_PASSES + used / KRYLOV_VECTORS) * steps / products
        return Work(products, passes, serial_seconds=_SECONDS_PER_CYCLE * steps / KRYLOV_VECTORS)

    def propagator(
        self, hamiltonian: Hamiltonian, state: np.ndarray, slots: int, comm: Comm
    ) -> Propagator:
        return Krylov(hamiltonian, state, slots, comm)


SOLVER: Solver = _Needs()
