"""What rank 0 can take alone, and what that costs."""

import numpy as np

from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.pulses import estimates
from hpcthermo.quantum.pulses.pulsed import real_state_obstacle
from hpcthermo.quantum.solvers.protocol import Memory, Solver, Work
from hpcthermo.quantum.solvers.serial.propagator import Serial, probes_at_once
from hpcthermo.quantum.solvers.taylor.lengths import longest_action, terms_per_step
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.petsc import PetscBuild

#: Their numbers take 16 bits.
MAX_STATES = 1 << 16
#: While the matrix is gathered and sorted.
_BYTES_PER_ENTRY = 100
# Seconds for one term of the series: in all, per entry of H, and per state and power of t.
_PER_TERM, _PER_ENTRY, _PER_POWER = 1e-7, 0.6e-9, 1.2e-9
#: For adding a term's amplitude to a probe's, and for gathering an entry.
_PER_AMPLITUDE, _PER_GATHERED = 0.4e-9, 1e-7
_PER_SAMPLE = 0.01


def _powers(problem: Problem) -> int:
    return 1 + max(waveform.degree for waveform in problem.couplings.waveforms)


class _Needs:
    name = "serial"
    needs_petsc = False
    takes_steps = True
    min_slots = 0

    def obstacle(self, problem: Problem) -> str | None:
        if problem.states > MAX_STATES:
            return (
                f"the solver serial takes up to {MAX_STATES:,} states, and this problem has "
                f"{problem.states:,}.\nChoose taylor, which sums the same series on all ranks."
            )
        return real_state_obstacle(self.name, problem)

    def best_slots(self, problem: Problem, most: float) -> int:
        return 0

    def memory(self, problem: Problem, slots: int, build: PetscBuild) -> Memory:
        probes = min(len(problem.times), probes_at_once(problem.states))
        series = 16 * problem.states * (2 * probes + 2 * _powers(problem) + 5)
        return Memory(2 * probes, root_bytes=series + _BYTES_PER_ENTRY * problem.nonzeros)

    def work(self, problem: Problem, slots: int) -> Work:
        last = float(problem.times[-1])
        if not last:
            return Work(0.0, passes=0)
        action, error = estimates.mean_radius(problem) * last, problem.schedule.state_error
        pieces = len(problem.couplings.waveforms.knots_until(last)) - 1
        steps = float(np.hypot(action / longest_action(error / action), pieces))
        terms = terms_per_step(action / steps, error / steps)
        each = _PER_TERM + _PER_ENTRY * problem.nonzeros
        each += _PER_POWER * (3 + _powers(problem)) * problem.states
        probing = _PER_AMPLITUDE * problem.states * len(problem.times)
        return Work(
            0.0,
            passes=0,
            set_up_seconds=_PER_GATHERED * problem.nonzeros,
            serial_seconds=_PER_SAMPLE + (terms + 2) * (steps * each + probing),
        )

    def propagator(
        self, hamiltonian: Hamiltonian, state: np.ndarray, slots: int, comm: Comm
    ) -> Serial:
        return Serial(hamiltonian, state, comm)


SOLVER: Solver = _Needs()
