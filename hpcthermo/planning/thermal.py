"""The memory and time of the Gibbs ensemble's random vectors, and how they fit into a machine."""

import math

from hpcthermo.errors import InputError
from hpcthermo.model.config import Config
from hpcthermo.model.initial import Initial
from hpcthermo.model.operator import hermitian_parts
from hpcthermo.planning.assembled import Assembled
from hpcthermo.planning.fitting import USABLE
from hpcthermo.planning.machine import PROCESS_BYTES, Machine
from hpcthermo.planning.matrix_free import MatrixFree
from hpcthermo.planning.stored import Stored, stored_matrices
from hpcthermo.quantum.description import Description
from hpcthermo.quantum.operators.applied import buffer_bytes, seconds_per_number
from hpcthermo.quantum.thermal.lanczos import MAX_STEPS
from hpcthermo.quantum.thermal.methods import Settings, default_vectors
from hpcthermo.quantum.thermal.typicality import FEWEST_SUMS, MOST_SUMS
from hpcthermo.text.units import format_bytes, format_count

#: Rank 0's tables of levels by replica, for a vector of about a hundred steps.
_ROOT_BYTES_PER_VECTOR = 100_000
#: Lanczos steps of both passes, by the square root of the spectrum's half-width in units of Ω.
_PRODUCTS_PER_ROOT_OF_WIDTH = 8.0
# Seconds on one core.
_PER_CUBED_STATE = 0.6e-9
_PER_STEP, _PER_STATE_AND_STEP, _PER_STATE_AND_SITE = 1e-4, 3e-9, 14e-9


def _matrix_free(problem: Description, settings: Settings, machine: Machine) -> MatrixFree:
    groups = machine.groups if settings.shared_memory else machine.ranks
    return MatrixFree(problem, machine.ranks, groups)


def _added(problem: Description, machine: Machine) -> list[Stored]:
    return stored_matrices(Assembled(problem, machine.ranks, machine.ranks_per_node, None), False)


def seconds_needed(
    problem: Description, initial: Initial, settings: Settings, machine: Machine
) -> float:
    """For one H. The temperature is not known yet, so this is for one as low as Ω."""
    if not settings.vectors:
        return _PER_CUBED_STATE * problem.states**3
    free, share = _matrix_free(problem, settings, machine), problem.states / machine.ranks
    measuring = share * problem.lattice.sites * _PER_STATE_AND_SITE
    added = _added(problem, machine)
    set_up = free.set_up_seconds + sum(each.assembly_seconds for each in added)
    if problem.couplings.is_chiral and not initial.has_amplitudes:
        return set_up + measuring  # at infinite temperature
    pairs = settings.sums * (settings.sums + 1) / 2
    measuring += pairs * share * sum(map(seconds_per_number, settings.operators))
    width = problem.bounds.radius / (abs(problem.couplings.omega) or 1.0)
    products = min(_PRODUCTS_PER_ROOT_OF_WIDTH * math.sqrt(width), 2 * MAX_STEPS)
    step = free.product_seconds / machine.ranks + share * _PER_STATE_AND_STEP + _PER_STEP
    step += sum(each.product_seconds for each in added) / machine.ranks
    if machine.nodes > 1:
        step += free.traffic[1] * free.groups / machine.nodes / machine.network
    return set_up + settings.vectors * (products * step + measuring)


def bytes_needed(problem: Description, settings: Settings, machine: Machine) -> float:
    """By all ranks together."""
    free = _matrix_free(problem, settings, machine)
    held = 8 * problem.states * (2 + settings.sums + problem.couplings.has_diagonal)
    fixed = machine.ranks * PROCESS_BYTES + free.basis_bytes + free.operator_bytes
    fixed += sum(each.bytes for each in _added(problem, machine))
    fixed += buffer_bytes(problem.states, machine.ranks, False) * bool(settings.operators)
    return fixed + max(held, free.set_up_bytes) + _ROOT_BYTES_PER_VECTOR * settings.vectors


def fit_thermal(config: Config, problem: Description, machine: Machine) -> Settings:
    """Raises InputError if even the leanest way is too large."""
    vectors = config.predict.vectors or default_vectors(problem.states)
    shared = machine.ranks > machine.groups and 17 * problem.states <= machine.shareable
    energies_differ = config.samples > 1 and not problem.couplings.disorder
    energies_differ &= config.initial.kind in ("random", "state")
    operators = tuple(
        p for each in config.measured.operators.values() for p in hermitian_parts(each)
    )
    for sums in range(MOST_SUMS if energies_differ else FEWEST_SUMS, FEWEST_SUMS - 1, -1):
        settings = Settings(vectors, sums, shared, operators)
        needed = bytes_needed(problem, settings, machine) / USABLE
        if needed <= machine.memory:
            return settings
    remedy = "Raise --max-memory" if config.max_memory == machine.memory else "Use more nodes"
    size = f"needs {format_bytes(math.ceil(needed))} of memory"
    raise too_large(
        config, problem.states, f"{size}, and {format_bytes(machine.memory)} are allowed", remedy
    )


def too_large(config: Config, states: int, why: str, remedy: str | None = None) -> InputError:
    ways = f"{remedy}, take" if remedy else "Take"
    hint = ""
    if config.couplings.is_chiral and not config.initial.has_amplitudes:
        hint = ": this start is at infinite temperature, which /equilibrium/p_n holds anyway"
    return InputError(
        f"{config.lattice.name} has {format_count(states)} states, for which --predict thermal "
        f"{why}.\n{ways} a smaller lattice, or drop --predict thermal{hint}."
    )
