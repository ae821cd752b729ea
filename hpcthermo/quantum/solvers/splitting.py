"""exp(−iHt) in place, with no vector beside the state.

The shears u −= aHv and v += bHu each change one side by a product with the other. `shears.py` gives
a sequence of them that equals the rotation by Ht, to within a bound, over the whole spectrum.
"""

import sys
from collections.abc import Iterator

import numpy as np

from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.schedule import STATE_SHARE
from hpcthermo.quantum.solvers.protocol import Memory, Report, Solver, Work
from hpcthermo.quantum.solvers.shears import product_count, shear_sequence
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.petsc import PetscBuild

#: Longer spans gain little, and put off checkpoints.
MAX_ACTION = 150.0


def _steps(offsets: np.ndarray, tolerance: float) -> tuple[np.ndarray, np.ndarray]:
    """The times between probes, and the error that each may add. Short ones get a fair part."""
    steps = np.diff(offsets, prepend=0.0)
    return steps, tolerance * (steps / offsets[-1] + 1 / len(steps)) / 2


class Splitting:
    """A `Propagator` that passes through its probes one by one: each is the state itself."""

    def __init__(self, hamiltonian: Hamiltonian, state: np.ndarray) -> None:
        self._hamiltonian, self._radius = hamiltonian, hamiltonian.bounds.radius
        self._sides = hamiltonian.sides(state)
        self._present = Probes(hamiltonian.sides(state[None]))
        self._filled = {0, 1}

    def restart(self, sides: tuple[int, ...]) -> None:
        self._filled = set(sides)

    def reach(self, remaining: float, tolerance: float) -> tuple[float, int]:
        return MAX_ACTION / self._radius, sys.maxsize

    def advance(self, offsets: np.ndarray, tolerance: float, progress: Report) -> Iterator[Probes]:
        for offset, step, allowed in zip(offsets, *_steps(offsets, tolerance), strict=True):
            weights = shear_sequence(self._radius * step, allowed)
            for number, weight in enumerate(weights):
                self._shear(number % 2, step * weight)
                progress((offset - step * (1 - (number + 1) / len(weights))) / offsets[-1])
            yield self._present

    def _shear(self, side: int, weight: float) -> None:
        if 1 - side in self._filled:
            source, target = self._sides[1 - side], self._sides[side]
            self._hamiltonian.apply(1 - side, source, target, (2 * side - 1) * weight, target, 1.0)
            self._filled.add(side)

    def close(self) -> None:
        """Nothing here outlives its references."""


class _Needs:
    name = "splitting"
    needs_petsc = False
    takes_steps = False
    min_slots = 0

    def obstacle(self, problem: Problem) -> str | None:
        return None

    def best_slots(self, problem: Problem, most: float) -> int:
        return 0

    def memory(self, problem: Problem, slots: int, build: PetscBuild) -> Memory:
        return Memory(vectors=0, multiplies_others=False)

    def work(self, problem: Problem, slots: int) -> Work:
        if not problem.action:
            return Work(0.0, passes=0)
        span = problem.schedule.next_span(0.0, MAX_ACTION / problem.bounds.radius)
        spans = float(problem.times[-1]) / span.end
        # On an uneven grid the first span has the most probes.
        probes = min(spans * len(span.offsets), len(problem.times) - 1 + int(spans - 1))
        step = product_count(problem.action / probes, STATE_SHARE * problem.tol / probes)
        return Work(probes * step, passes=0.5, seconds_per_solve=2e-4)

    def propagator(
        self, hamiltonian: Hamiltonian, state: np.ndarray, slots: int, comm: Comm
    ) -> Splitting:
        return Splitting(hamiltonian, state)


SOLVER: Solver = _Needs()
