"""What split steps can take, and what they cost."""

import math

import numpy as np

from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.pulses import estimates
from hpcthermo.quantum.pulses.pulsed import real_state_obstacle
from hpcthermo.quantum.pulses.stepper import SPARES, Controlled
from hpcthermo.quantum.solvers.protocol import Memory, Solver, Work
from hpcthermo.quantum.solvers.trotter.scheme import ORDER, STAGES
from hpcthermo.quantum.solvers.trotter.stepper import SplitSteps
from hpcthermo.quantum.solvers.trotter.strips import MOST_SITES_ALONE
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.petsc import PetscBuild

#: A step is taken whole and in halves, and either way has two passes beside its stages.
_PASSES_PER_STEP = 3 * STAGES + 4
#: Beside the arithmetic: where one rank works alone, and where the ranks wait for each other.
_SECONDS_PER_STEP_ALONE, _SECONDS_PER_STEP = 1.1e-3, 2.4e-3
# Fitted to sweeps and periodic drives, and to quenches. They give the steps to within 40%.
_PULSE_STEPS_PER_RADIAN, _QUENCH_STEPS_PER_RADIAN, _FEWEST_STEPS = 0.03, 0.042, 16


def _doubled_steps(problem: Problem) -> float:
    """The error of a step h grows like √L Ω h (Eh)⁶, where E is the energy of one flip."""
    last, pulse = float(problem.times[-1]), problem.couplings.waveforms
    detuning = pulse.detuning.peak + pulse.phase.slope().peak + problem.couplings.disorder
    energy = problem.terms.flip_energy(pulse.omega.peak, detuning, pulse.course.peak)
    drive = math.sqrt(problem.lattice.sites) * pulse.omega.peak * last
    accuracy = (drive / problem.schedule.state_error) ** (1 / ORDER)
    per_radian = _PULSE_STEPS_PER_RADIAN if problem.couplings.pulse else _QUENCH_STEPS_PER_RADIAN
    steps = per_radian * (energy + estimates.pace(problem)) * last * accuracy
    return math.hypot(steps, max(estimates.stops(problem), _FEWEST_STEPS))


class _Needs:
    name = "trotter"
    needs_petsc = False
    takes_steps = True
    min_slots = 0

    def obstacle(self, problem: Problem) -> str | None:
        if problem.diagram.dimension < 2**problem.lattice.sites:
            return (
                "the solver trotter needs all 2^L states, and the blockade forbids some.\n"
                "Give a finite interaction V, or choose another solver."
            )
        if problem.layout.symmetric:
            return (
                "the solver trotter needs all 2^L states, and this run is in a symmetry sector.\n"
                "Choose another solver."
            )
        return real_state_obstacle(self.name, problem)

    def best_slots(self, problem: Problem, most: float) -> int:
        return 0

    def memory(self, problem: Problem, slots: int, build: PetscBuild) -> Memory:
        return Memory(vectors=1 + SPARES, operands=1)

    def work(self, problem: Problem, slots: int) -> Work:
        """A pass takes the time and the traffic of about half a product."""
        steps = _doubled_steps(problem)
        products = steps * _PASSES_PER_STEP / 2
        alone = problem.lattice.sites <= MOST_SITES_ALONE
        serial = steps * (_SECONDS_PER_STEP_ALONE if alone else _SECONDS_PER_STEP)
        return Work(products, passes=0, serial_seconds=serial, calls_operator=False)

    def propagator(
        self, hamiltonian: Hamiltonian, state: np.ndarray, slots: int, comm: Comm
    ) -> Controlled:
        return Controlled(SplitSteps(hamiltonian, state, comm), hamiltonian, state, comm)


SOLVER: Solver = _Needs()
