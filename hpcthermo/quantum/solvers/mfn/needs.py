"""What MFN needs and does, as a plan sees it."""

import functools
import math
from typing import NamedTuple

import numpy as np

from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.schedule import STATE_SHARE, expansion_terms
from hpcthermo.quantum.solvers.mfn.frames import most_rows
from hpcthermo.quantum.solvers.mfn.propagator import MAX_PHASE, Krylov
from hpcthermo.quantum.solvers.mfn.slepc import KRYLOV_VECTORS
from hpcthermo.quantum.solvers.protocol import Memory, Propagator, Solver, Work
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.petsc import PetscBuild

#: Over whole vectors per Krylov step, for orthogonalisation, the projected matrix and the answer.
_PASSES = KRYLOV_VECTORS + 8
#: A row is worth its memory if it saves this share of a run's time, of which all but the solves
#: takes about as long as so many products.
_ROW_PRICE, _OTHER_PRODUCTS = 0.015, 25
#: Of the dense exponential and the calls into Python, in a solve of at least two cycles.
_SECONDS_PER_CYCLE = 5e-4
#: A start on one side goes further in the rows: this share of a run, if one more solve ends it.
_FIRST_SHARE = 0.64


class _Way(NamedTuple):
    """One way to cut a run into solves."""

    rows: int
    steps: float
    products: float

    @property
    def cost(self) -> float:
        return math.log(self.products + _OTHER_PRODUCTS) + _ROW_PRICE * self.rows


def _steps(phase: float, aim: float) -> float:
    """Of one solve. MFN ends with a cycle that adds less than the tolerance."""
    return expansion_terms(phase, aim) + 1.3 * KRYLOV_VECTORS


@functools.lru_cache(4)
def _ways(problem: Problem) -> list[_Way]:
    """The run as equal spans, each with the probes of the densest, in ever more solves."""
    spans = max(math.ceil(problem.phase / MAX_PHASE), 1)
    probes = max(problem.schedule.most_probes(MAX_PHASE) - 1, 1)
    outputs, tolerance = len(problem.times) - 1, STATE_SHARE * problem.tol
    is_even, ways = problem.schedule.is_even, []
    for per_solve in {math.ceil(probes / parts) for parts in range(1, probes + 1)}:
        parts = math.ceil(probes / per_solve)
        # Outputs that crowd together, as on a logarithmic grid, add only so many short solves.
        solves = spans + min((parts - 1) * spans, outputs // per_solve)
        aim, sides = tolerance / solves / 2, 2 if solves > 1 else problem.chains
        framed = most_rows(problem.phase / spans / parts, aim, sides)
        rows = min(per_solve - 1, framed if is_even or parts == 1 else per_solve)
        steps = _steps(problem.phase / solves, aim)
        ways.append(_Way(rows, solves * steps, (solves - 1 + problem.chains / 2) * steps))
    if spans == problem.chains == 1 and is_even:
        first, rest = _FIRST_SHARE * problem.phase, (1 - _FIRST_SHARE) * problem.phase
        rest_rows = min(math.ceil((1 - _FIRST_SHARE) * probes), most_rows(rest, tolerance / 4, 2))
        steps, more = _steps(first, tolerance / 4), _steps(rest, tolerance / 4)
        rows = max(most_rows(first, tolerance / 4, 1), rest_rows)
        ways.append(_Way(rows, steps + more, steps / 2 + more))
    return ways


class _Needs:
    name = "mfn"
    needs_petsc = True
    takes_steps = False
    min_rows = 0

    def obstacle(self, problem: Problem) -> str | None:
        return None

    def best_rows(self, problem: Problem, most: float) -> int:
        return min((way for way in _ways(problem) if way.rows <= most), key=lambda w: w.cost).rows

    def memory(self, problem: Problem, rows: int, build: PetscBuild) -> Memory:
        krylov = KRYLOV_VECTORS + 1
        vectors = krylov + 1  # with the answer
        if build.scalar_bytes > 8:  # complex, beside real copies
            vectors, krylov = 3 * vectors, 0
        return Memory(rows + vectors, krylov, problem.vector_length, multiplies_others=not krylov)

    def work(self, problem: Problem, rows: int) -> Work:
        if not problem.phase:
            return Work(0.0, passes=0)
        ways = (way for way in _ways(problem) if way.rows <= rows)
        used, steps, products = min(ways, key=lambda way: way.products)
        # A cycle reads and writes the rows that have not converged, once they hold sums.
        passes = (_PASSES + used / KRYLOV_VECTORS) * steps / products
        return Work(products, passes, serial_seconds=_SECONDS_PER_CYCLE * steps / KRYLOV_VECTORS)

    def propagator(
        self, hamiltonian: Hamiltonian, state: np.ndarray, rows: int, comm: Comm
    ) -> Propagator:
        return Krylov(hamiltonian, state, rows, comm)


SOLVER: Solver = _Needs()
