"""The memory and time that the observables need."""

from hpcthermo.quantum.problem import Problem

# Seconds on one core.
_PER_SQUARE = 1.2e-9
_PER_OCCUPATION = 1.5e-9
PER_MULTIPLY_ADD = 0.075e-9


def entropy_bytes(problem: Problem, ranks: int) -> int:
    """A whole state, its routes between ranks, its matrix, and the reduced density matrix."""
    rows, columns = problem.entropy_shape
    matrices = 8 * problem.components * rows * (columns + rows + 512 * ranks)
    return 8 * problem.vector_length + 10 * problem.states + matrices if rows else 0


def root_bytes(problem: Problem) -> int:
    """Of the entropy's bytes, those that rank 0 holds alone."""
    return 8 * problem.components * problem.entropy_shape[0] ** 2


def _sigma_x_classes(problem: Problem) -> int:
    """The sets of equivalent sites for which ⟨σˣ⟩ must be computed."""
    wanted = "sigma_x" in problem.measured.observe and problem.components == 2
    return len(set(problem.permutations.min(axis=0).tolist())) if wanted else 0


def measuring_products(problem: Problem) -> float:
    """Products with H that one sample's ⟨σˣ⟩ takes."""
    classes = _sigma_x_classes(problem)
    return len(problem.measured.snapshot_index) * (classes + 1) / 2 if classes else 0.0


def measuring_bytes(problem: Problem, samples: int, ranks: int) -> float:
    """Over all ranks: the results, and what is held while they are taken."""
    measured, sites = problem.measured, problem.lattice.sites
    per_time = 4 * (problem.max_excitations + 1) + sites * len(
        {"density", "sigma_x"} & measured.observe
    )
    per_time += sites**2 * ("correlation" in measured.observe)
    needed = problem.states / 4 * ("return_probability" in measured.observe)
    if not problem.couplings.blockaded:
        per_time += (sites + 1) * (len(problem.lattice.bonds) + 1)
        needed += 2 * problem.states
    needed += samples * 8 * len(problem.times) * per_time
    needed += measured.shots * (samples + ranks) * len(measured.shot_index) * sites
    needed += problem.states * _sigma_x_classes(problem) / 8
    # These are taken one after another.
    sigma_x = 15 * problem.vector_length * bool(_sigma_x_classes(problem))
    energy = 12 * problem.vector_length * ("energy" in measured.observe and problem.components == 2)
    return needed + max(energy, sigma_x, 60 * ranks * measured.shots, entropy_bytes(problem, ranks))


def measuring_seconds(problem: Problem, ranks: int, batches: float) -> float:
    """For one sample on one core, if the solver gives its probes in so many batches."""
    measured, numbers, sites = problem.measured, problem.vector_length, problem.lattice.sites
    probes = min(len(problem.times), 2 * problem.action + 30)
    seconds = numbers * probes * _PER_SQUARE
    if "density" in measured.observe or measured.custom:
        seconds += numbers * sites * (batches * _PER_OCCUPATION + probes * PER_MULTIPLY_ADD)
    smaller, larger = problem.entropy_shape
    multiply_adds: float = numbers * sites**2 * ("correlation" in measured.observe)
    multiply_adds += problem.components**2 * smaller**2 * (larger / 2 + 3 * smaller * ranks)
    return seconds + len(measured.snapshot_index) * multiply_adds * 2 * PER_MULTIPLY_ADD
