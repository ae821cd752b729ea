"""What a planner must know of a start: whether it can be set, its memory, work and symmetries."""

import math

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.model.couplings import Couplings
from hpcthermo.model.initial import Initial
from hpcthermo.model.lattice import Lattice
from hpcthermo.quantum.observables.overlap import PIECE
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.starts.ground import ground_couplings, sign_of_flips
from hpcthermo.quantum.starts.superposition import symmetries_of_terms

#: Lanczos steps per square root of the sites, as on blockaded rings. A large V takes more.
_STEPS = 12


def check_start(initial: Initial, lattice: Lattice, couplings: Couplings, dimension: int) -> None:
    """Refuse what only the basis, or all couplings together, show to be wrong."""
    if initial.amplitudes is not None and len(initial.amplitudes) != dimension:
        allowed = " that the blockade allows" * couplings.blockaded
        raise InputError(
            f"the start has {len(initial.amplitudes):,} amplitudes, but {lattice.name} has "
            f"{dimension:,} configurations{allowed}.\nGive one for each, in the order of "
            "Result.amplitudes, or a mapping from bit strings to amplitudes."
        )
    is_ground = initial.kind == "ground"
    if is_ground and not ground_couplings(couplings, initial).scales(lattice)["c6"] < 1e100:
        raise InputError(
            f"with the c6 of {initial.text}, two sites are so close that their energy overflows."
        )


def symmetries(initial: Initial, lattice: Lattice, couplings: Couplings) -> np.ndarray:
    """The permutations that leave both H and the start of every sample as they are."""
    if initial.kind not in ("sites", "superposition", "ground"):
        return np.arange(lattice.sites)[None]
    from hpcthermo.basis.sectors.symmetry import start_symmetries

    occupation = np.isin(np.arange(lattice.sites), initial.sites).astype(np.uint8)
    group = start_symmetries(lattice, couplings, occupation)
    if initial.superposition is not None:
        return symmetries_of_terms(initial.superposition, group)
    if _needs_random_trials(initial, lattice, couplings):
        return group[:1]  # The ground state may lie in any sector.
    if initial.kind == "ground":
        # Only in the sector of its own whole group has the trial vector all of H's symmetries.
        own = start_symmetries(lattice, ground_couplings(couplings, initial), occupation)
        return group if np.array_equal(own, group) else group[:1]
    return group


def _needs_random_trials(initial: Initial, lattice: Lattice, couplings: Couplings) -> bool:
    if initial.kind != "ground" or couplings.plain_flips:
        return False
    return sign_of_flips(ground_couplings(couplings, initial), lattice.sites) is None


def _ground_searches(problem: Problem) -> int:
    initial = problem.initial
    twice = _needs_random_trials(initial, problem.lattice, problem.couplings)
    return (initial.kind == "ground") + twice


def starting_bytes(problem: Problem, ranks: int) -> float:
    """Over all ranks: what the start keeps, and the most that is held for a while beside that."""
    initial = problem.initial
    kept = copy = passing = 0.0
    if problem.start_values and problem.components == 2:
        # For ⟨H⟩: the image of a side, and under a phase the turned state.
        passing = problem.states * (8 + 16 * bool(problem.couplings.waveforms.phase(0.0)))
    if initial.superposition is not None:
        count = len(initial.superposition.amplitudes)
        kept = ranks * count * (problem.lattice.sites + 64)
        copy = 8 * min(problem.vector_length, 2 * count * PIECE)
    elif initial.amplitudes is not None:
        kept = 2 * ranks * initial.amplitudes.nbytes
    elif initial.kind in ("ground", "function"):
        copy = 8 * problem.vector_length
    passing += copy * ("return_probability" in problem.measured.observe)
    searches = _ground_searches(problem)
    # The sums of the Lanczos vectors and the diagonal of the other H are freed before all that.
    return kept + max(passing, 8 * problem.states * (searches + bool(searches)))


def starting_products(problem: Problem) -> float:
    """A rough count: two Lanczos passes on one side make one product with a whole state a step."""
    return _STEPS * math.sqrt(problem.lattice.sites) * _ground_searches(problem)
