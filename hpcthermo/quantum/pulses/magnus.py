"""Pulses on any solver for constant H: each step is a product of five exponentials.

The weights are those of the commutator-free Magnus step CF6:5 of Alvermann and Fehske,
J. Comput. Phys. 230, 5930 (2011). It is of order 6.
"""

from __future__ import annotations

import functools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.pulses import estimates
from hpcthermo.quantum.pulses.fits import Fit
from hpcthermo.quantum.pulses.pulsed import Pulsed
from hpcthermo.quantum.pulses.stepper import MOST_PASSED, SOLVES_SHARE, SPARES, Doubling
from hpcthermo.quantum.schedule import Schedule
from hpcthermo.quantum.solvers.protocol import Memory, Propagator, Solver, Work, advance_by
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.petsc import PetscBuild

_OUTER = np.array(
    [
        [0.16, 0.14587456942714338561, 0.11762370828143015682],
        [0.38752405202531186588, 0.15089113704380764664, -0.12805075909013044594],
    ]
)
_MIDDLE = np.array([1, 0, 0]) - 2 * _OUTER.sum(axis=0) * [1, 0, 1]
#: [exponential, Legendre term], in the order in which they act.
WEIGHTS = np.vstack([_OUTER * [1, -1, 1], _MIDDLE, _OUTER[::-1]])
_SECONDS_PER_SOLVE = 2e-4
#: The solves are short, and have no use for more slots.
_INNER_SLOTS = 4


class MagnusSteps:
    """A `Stepper` on the state array itself."""

    order = 6
    solves = True

    def __init__(self, inner: Propagator, hamiltonian: Hamiltonian, state: np.ndarray) -> None:
        self._inner, self._hamiltonian, self.vector = inner, hamiltonian, state

    def load(self) -> None:
        """The inner solver works on the state where it is."""

    def store(self, state: np.ndarray) -> None:
        if state is not self.vector:
            state[:] = self.vector

    def step(self, fits: Sequence[Fit], tolerance: float) -> None:
        stages = []
        for fit in fits:
            weights = WEIGHTS if fit.series[:, 1:].any() else np.eye(1, 3)
            stages += [(w[0] * fit.duration, fit.series @ w / w[0]) for w in weights]
        angle = sum(self._solve(*stage, tolerance / len(stages)) for stage in stages)
        self._hamiltonian.turn(self._hamiltonian.sides(self.vector), 0.0, -angle)

    def _solve(self, duration: float, values: np.ndarray, tolerance: float) -> float:
        """Evolve under H with these Ω, Δ and course. Returns the angle that is left to apply."""
        hamiltonian = self._hamiltonian
        omega, detuning, course = values
        bounds = hamiltonian.terms.bounds(omega, detuning, course)
        # The solver was built for one spectrum and for times ahead, so H is stretched to suit it.
        stretch = math.copysign(hamiltonian.bounds.radius / bounds.radius, duration)
        hamiltonian.tune(omega, detuning, course, bounds.centre, stretch)
        if abs(duration) * bounds.radius > 1e-17:
            advance_by(self._inner, duration / stretch, tolerance)
        return duration * bounds.centre

    def close(self) -> None:
        self._inner.close()


@functools.lru_cache(4)
def _one_solve(problem: Problem, passed: int) -> tuple[Problem, float]:
    """A constant problem that costs what a typical exponential does, and their number."""
    steps, share = estimates.magnus_steps(problem)
    checked = estimates.checked_steps(problem, steps / share, passed) if share else ()
    solves = len(WEIGHTS) * share * sum(checked) + (1 - share) * len(problem.times) + 1
    covered = 1 + share * (2 * np.abs(WEIGHTS[:, 0]).sum() - 1)
    time = covered * estimates.mean_radius(problem) / problem.bounds.radius * problem.times[-1]
    tol = max(SOLVES_SHARE * problem.tol / solves, 1e-15)
    times = np.array([0.0, time / solves or 1e-9 / problem.bounds.radius])
    schedule = Schedule(times, np.ones(2, dtype=bool), problem.bounds.radius, tol)
    return replace(problem, schedule=schedule, start_sides=2), solves


@dataclass(frozen=True)
class Magnus:
    """The `Solver` that another one becomes under a pulse.

    Slots beyond those of that solver hold the outputs that a step passes.
    """

    inner: Solver
    takes_steps = True

    @property
    def name(self) -> str:
        return self.inner.name

    @property
    def needs_petsc(self) -> bool:
        return self.inner.needs_petsc

    @property
    def min_slots(self) -> int:
        return self.inner.min_slots

    def obstacle(self, problem: Problem) -> str | None:
        return self.inner.obstacle(problem)

    def _divided(self, slots: float) -> tuple[int, int]:
        """The inner solver's slots, and the rest."""
        inner = int(min(slots, max(self.min_slots, _INNER_SLOTS)))
        return inner, int(min(slots - inner, MOST_PASSED))

    def best_slots(self, problem: Problem, most: float) -> int:
        (inner, room), (steps, share) = self._divided(most), estimates.magnus_steps(problem)
        if share and (passed := min(estimates.outputs_per_step(problem, steps / share), room)):
            return inner + passed
        return self.inner.best_slots(_one_solve(problem, 0)[0], inner)

    def memory(self, problem: Problem, slots: int, build: PetscBuild) -> Memory:
        slots, passed = self._divided(slots)
        held = self.inner.memory(_one_solve(problem, 0)[0], slots, build)
        return replace(held, vectors=held.vectors + SPARES + passed)

    def work(self, problem: Problem, slots: int) -> Work:
        slots, passed = self._divided(slots)
        each, solves = _one_solve(problem, passed)
        work = self.inner.work(each, slots)
        overhead = work.set_up_seconds + work.serial_seconds  # for a new H
        overhead += work.seconds_per_solve + _SECONDS_PER_SOLVE
        return Work(
            solves * work.products,
            work.passes + 1,
            solves * work.multiply_adds,
            serial_seconds=solves * overhead,
        )

    def propagator(
        self, hamiltonian: Hamiltonian, state: np.ndarray, slots: int, comm: Comm
    ) -> Propagator:
        slots, passed = self._divided(slots)
        inner = self.inner.propagator(hamiltonian, state, slots, comm)
        steps = MagnusSteps(inner, hamiltonian, state)
        return Pulsed(Doubling(steps, state, passed, comm), hamiltonian, state, comm)


def suited_to(problem: Problem, solver: Solver) -> Solver:
    """The solver, in Magnus steps if the problem has a pulse that it cannot follow by itself."""
    return Magnus(solver) if problem.couplings.pulse and not solver.takes_steps else solver
