"""What split steps can take, and what they cost."""

import math

import numpy as np

from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.pulses import estimates
from hpcthermo.quantum.pulses.pulsed import Pulsed, real_state_obstacle
from hpcthermo.quantum.pulses.stepper import MOST_PASSED, SPARES, Doubling
from hpcthermo.quantum.solvers.protocol import Memory, Solver, Work
from hpcthermo.quantum.solvers.trotter.scheme import ORDER, STAGES
from hpcthermo.quantum.solvers.trotter.stepper import SplitSteps
from hpcthermo.quantum.solvers.trotter.strips import MOST_SITES_ALONE
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.petsc import PetscBuild

#: Beside its stages, a step has two passes unless another follows at once.
_PASSES_TO_END = 2
#: Beside the arithmetic: where one rank works alone, and where the ranks wait for each other.
_SECONDS_PER_STEP_ALONE, _SECONDS_PER_STEP = 0.3e-3, 0.8e-3
# Fitted to sweeps and periodic drives, and to quenches. They give the steps to within 40%.
_PULSE_STEPS_PER_RADIAN, _QUENCH_STEPS_PER_RADIAN, _FEWEST_STEPS = 0.03, 0.042, 8


def _free_steps(problem: Problem) -> float:
    """The error of a step h grows like √L Ω h (Eh)⁶, where E is the energy of one flip."""
    last, pulse = float(problem.times[-1]), problem.couplings.waveforms
    detuning = pulse.detuning.peak + pulse.phase.slope().peak + problem.couplings.disorder
    energy = problem.terms.flip_energy(pulse.omega.peak, detuning, pulse.course.peak)
    drive = math.sqrt(problem.lattice.sites) * pulse.omega.peak * last
    accuracy = (drive / problem.schedule.state_error) ** (1 / ORDER)
    per_radian = _PULSE_STEPS_PER_RADIAN if problem.couplings.pulse else _QUENCH_STEPS_PER_RADIAN
    return math.hypot(
        per_radian * (energy + estimates.pace(problem)) * last * accuracy, _FEWEST_STEPS
    )


class _Needs:
    name = "trotter"
    needs_petsc = False
    takes_steps = True
    min_slots = 0

    def obstacle(self, problem: Problem) -> str | None:
        if problem.layout.max_bonds is not None:
            return "the solver trotter needs all 2^L states.\nKeep all bonds, or choose another."
        if problem.diagram.dimension < 2**problem.lattice.sites:
            return (
                "the solver trotter needs all 2^L states, and the blockade forbids some.\n"
                "Give a finite interaction V, or choose another solver."
            )
        if not problem.couplings.plain_flips or problem.terms.higher:
            return (
                "the solver trotter takes no local Ω, and only terms that are diagonal and act on "
                "one or two sites.\nChoose another solver."
            )
        if problem.layout.symmetric:
            return (
                "the solver trotter needs all 2^L states, and this run is in a symmetry sector.\n"
                "Choose another solver."
            )
        return real_state_obstacle(self.name, problem)

    def best_slots(self, problem: Problem, most: float) -> int:
        """Each holds an output that a step passes."""
        passed = estimates.outputs_per_step(problem, _free_steps(problem))
        return int(min(passed, MOST_PASSED, most))

    def memory(self, problem: Problem, slots: int, build: PetscBuild) -> Memory:
        return Memory(vectors=1 + SPARES + slots, operands=1)

    def work(self, problem: Problem, slots: int) -> Work:
        """A pass takes the time and the traffic of about half a product."""
        wholes, parts = estimates.checked_steps(problem, _free_steps(problem), slots)
        steps, ends = wholes + parts, wholes + max(wholes, estimates.stops(problem, 0))
        products = (STAGES * steps + _PASSES_TO_END * ends) / 2
        alone = problem.lattice.sites <= MOST_SITES_ALONE
        serial = steps * (_SECONDS_PER_STEP_ALONE if alone else _SECONDS_PER_STEP)
        return Work(products, passes=0, serial_seconds=serial, calls_operator=False)

    def propagator(
        self, hamiltonian: Hamiltonian, state: np.ndarray, slots: int, comm: Comm
    ) -> Pulsed:
        steps = Doubling(SplitSteps(hamiltonian, state, comm), state, slots, comm)
        return Pulsed(steps, hamiltonian, state, comm)


SOLVER: Solver = _Needs()
