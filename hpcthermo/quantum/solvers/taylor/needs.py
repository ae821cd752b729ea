"""What a Taylor series on all ranks can take, and what it costs.

The first slots each keep one more earlier term, which allows polynomials of one more degree. Of
the rest, most hold the outputs that a step passes. The others keep terms too, so that more of them
are added to those outputs at a time.
"""

import math

import numpy as np

from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.pulses import estimates
from hpcthermo.quantum.pulses.pulsed import Pulsed, real_state_obstacle
from hpcthermo.quantum.pulses.spans import FEWEST_SPANS
from hpcthermo.quantum.solvers.protocol import Memory, Solver, Work
from hpcthermo.quantum.solvers.taylor.lengths import longest_action, terms_per_step
from hpcthermo.quantum.solvers.taylor.series import FIT_SHARE, HIGHEST_DEGREE, Series
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.petsc import PetscBuild

_MOST_PASSED, _PASSED_PER_SLOT = 24, 2 / 3
#: A step on a curve tries several fits.
_SECONDS_PER_STEP, _SECONDS_PER_FIT, _SECONDS_PER_TERM = 0.7e-3, 2e-3, 2e-5


def _passed(slots: int) -> int:
    return math.ceil(max(slots - HIGHEST_DEGREE, 0) * _PASSED_PER_SLOT)


def _is_curved(problem: Problem) -> bool:
    """Many corners count as a curve."""
    pulse, last = problem.couplings.waveforms, problem.times[-1]
    corners = sum(int(waveform.knots.searchsorted(last)) for waveform in pulse)
    straight = all(waveform.degree <= 1 for waveform in pulse)
    return not straight or corners > 8 + estimates.stops(problem, 0) + problem.action / 4


def _free_steps(problem: Problem, degree: int) -> float:
    """If no output or jump cut them short."""
    last, error = float(problem.times[-1]), problem.schedule.state_error
    action = estimates.mean_radius(problem) * last
    steps = action / longest_action(error / action)
    if _is_curved(problem):
        order = degree + 1 + min(degree + 1, 4)
        steps = math.hypot(steps, estimates.pace(problem) * last * error ** (-1 / order) / 4)
    return math.hypot(steps, estimates.corner_steps(problem, degree, FIT_SHARE), FEWEST_SPANS)


class _Needs:
    name = "taylor"
    needs_petsc = False
    takes_steps = True
    min_slots = 1

    def obstacle(self, problem: Problem) -> str | None:
        return real_state_obstacle(self.name, problem)

    def best_slots(self, problem: Problem, most: float) -> int:
        if problem.times[-1] and most > HIGHEST_DEGREE:
            passed = estimates.outputs_per_step(problem, _free_steps(problem, HIGHEST_DEGREE))
            if slots := int(min(passed, _MOST_PASSED) / _PASSED_PER_SLOT):
                return int(min(HIGHEST_DEGREE + slots, most))
        return int(max(min(HIGHEST_DEGREE, most), 1)) if _is_curved(problem) else 1

    def memory(self, problem: Problem, slots: int, build: PetscBuild) -> Memory:
        return Memory(vectors=slots + 2.5, operands=0.5)

    def work(self, problem: Problem, slots: int) -> Work:
        last, error = float(problem.times[-1]), problem.schedule.state_error
        if not last:
            return Work(0.0, passes=0)
        degree, passed = min(slots, HIGHEST_DEGREE), _passed(slots)
        steps = math.hypot(_free_steps(problem, degree), estimates.stops(problem, passed))
        is_curved = _is_curved(problem)
        degree, per_step = (degree, _SECONDS_PER_FIT) if is_curved else (1, _SECONDS_PER_STEP)
        action = estimates.mean_radius(problem) * last
        terms = steps * (terms_per_step(action / steps, error / steps) + degree - 1)
        kept, passed = slots - passed + 2, min(passed, int(len(problem.times) / steps))
        return Work(
            terms,
            passes=3 + degree + 2 * passed / kept,
            multiply_adds=terms * passed * problem.vector_length,
            serial_seconds=steps * per_step + terms * _SECONDS_PER_TERM,
        )

    def propagator(
        self, hamiltonian: Hamiltonian, state: np.ndarray, slots: int, comm: Comm
    ) -> Pulsed:
        passed = _passed(slots)
        series = Series(hamiltonian, state, slots - passed + 2, passed, comm)
        return Pulsed(series, hamiltonian, state, comm)


SOLVER: Solver = _Needs()
