"""Which eigensolver fits the machine, and whether the entropies do."""

import math
from dataclasses import dataclass

from hpcthermo.errors import InputError
from hpcthermo.planning.machine import Machine
from hpcthermo.quantum.eigen.states import DENSE_BYTES_PER_ENTRY, DENSE_LIMIT
from hpcthermo.runtime.memory import available_memory
from hpcthermo.runtime.petsc import petsc_build
from hpcthermo.text.units import format_bytes, format_count, format_duration
from hpcthermo.workflows.spectrum.request import MAX_EIGENSTATES, Request

# For the lowest states SLEPc takes over at this dimension. For a window it pays only later.
SLEPC_FROM = 2048
# The matrix as SciPy and PETSc hold it, with a copy of each on the way.
BYTES_PER_NONZERO = 48
# Vectors of a Krylov basis at its smallest, and the copies that each eigenstate needs in passing.
WORK_VECTORS, VECTORS_PER_EIGENSTATE = 40, 8
# Entropies come unasked if they take no longer than this, or than this share of a dense solve.
FREE_SECONDS, FREE_SHARE = 1.0, 1 / 3
DENSE_SECONDS_PER_CUBE = 1.3e-10
# A rank must set up the sector for its share of the entropies, which pays only for so many.
_STATES_PER_RANK = 32
_SMALLER = "choose a smaller lattice or sector (--momentum, --reflection, --point-group)"


@dataclass(frozen=True)
class Eigensolver:
    """Dense, or else SLEPc with room for `capacity` eigenstates.

    `no_entropy` says why the entropies do not fit, and is empty if they do. After a dense solve,
    `entropy_ranks` ranks divide the states to take them.
    """

    dense: bool
    capacity: int = 0
    no_entropy: str = ""
    entropy_ranks: int = 1


def choose_eigensolver(request: Request, machine: Machine) -> Eigensolver:
    """The eigensolver that fits. Call it on rank 0, where the dense one would run."""
    size, node_memory = request.dimension, min(available_memory(), machine.memory)
    dense_fits = size <= DENSE_LIMIT and DENSE_BYTES_PER_ENTRY * size**2 <= node_memory
    slepc_from = DENSE_LIMIT if request.selection.window else SLEPC_FROM
    prefers_dense = request.selection.everything or (
        dense_fits and (size <= slepc_from or not machine.has_petsc)
    )
    if request.eigensolver == "dense" or (request.eigensolver == "auto" and prefers_dense):
        if not dense_fits:
            raise InputError(
                f"dense diagonalisation of {format_count(size)} states needs "
                f"{format_bytes(DENSE_BYTES_PER_ENTRY * size**2)}. It is limited to "
                f"{DENSE_LIMIT:,} states and to the {format_bytes(node_memory)} available.\n"
                f"Give --lowest or --window with --eigensolver slepc, or {_SMALLER}."
            )
        # LAPACK's work space is free again by then, but for a copy of the vectors.
        obstacle = _entropy_obstacle(request, 1, node_memory - 16 * size**2)
        room = (node_memory - DENSE_BYTES_PER_ENTRY * size**2) // _entropy_bytes(request, 1)
        ranks = min(machine.ranks, room, size // _STATES_PER_RANK)
        chosen = Eigensolver(dense=True, no_entropy=obstacle, entropy_ranks=max(ranks, 1))
    else:
        chosen = _slepc(request, machine)
    if chosen.no_entropy and request.wants_entropy:
        raise InputError(
            f"{chosen.no_entropy}.\nName fewer sites with --entropy-sites, choose a smaller "
            "lattice, or do not ask for the entropy."
        )
    return chosen


def _slepc(request: Request, machine: Machine) -> Eigensolver:
    size, job_memory = request.dimension, machine.memory
    states = f"{format_count(size)} states"
    if not machine.has_petsc:
        raise InputError(
            f"eigenstates of {states} by this method need SLEPc, which is not installed. Without "
            f"it, --eigensolver dense takes up to {DENSE_LIMIT:,} states.\n"
            f"See hpcthermo doctor, or {_SMALLER}."
        )
    config, build = request.config, petsc_build()
    moves = config.couplings.terms.moves if config.couplings.terms else []
    flips = config.lattice.sites + sum(len(move.flips) > 1 for move in moves)
    per_state = flips * (0.6 if config.couplings.blockaded else 1)
    nonzeros = size * per_state * (1 if request.sector.reversal is None else 2)
    vector = size * build.scalar_bytes
    fixed = int(nonzeros * BYTES_PER_NONZERO) + WORK_VECTORS * vector
    needed = fixed + request.least_states * VECTORS_PER_EIGENSTATE * vector
    if needed > job_memory:
        raise InputError(
            f"eigenstates of {states} need about {format_bytes(needed)}, and "
            f"{format_bytes(job_memory)} is available.\nUse more nodes, or {_SMALLER}."
        )
    if size > build.max_index:
        raise InputError(
            f"{states} are too many for PETSc's 32-bit indices.\n"
            f"Use a build with 64-bit indices, or {_SMALLER}."
        )
    capacity = min((job_memory - fixed) // (VECTORS_PER_EIGENSTATE * vector), MAX_EIGENSTATES)
    # After the search, SciPy's matrix remains, and one vector for each state that was found.
    held = fixed // 2 + capacity * vector
    return Eigensolver(
        False, capacity, _entropy_obstacle(request, machine.ranks, job_memory - held)
    )


def _entropy_bytes(request: Request, ranks: int) -> int:
    return max(region.kept(ranks) + region.passing(ranks) for region in request.entropies)


def _entropy_obstacle(request: Request, ranks: int, spare: int) -> str:
    if (needed := _entropy_bytes(request, ranks)) <= spare:
        return ""
    return (
        "the entropy unfolds each eigenstate into all configurations, which needs "
        f"{format_bytes(needed)}, and {format_bytes(max(spare, 0))} is left"
    )


def why_no_entropy(request: Request, eigensolver: Eigensolver, states: int) -> str:
    """The note that takes the place of the entropies; empty if they are to be computed.

    It goes by estimates and not by the clock, so that a job always gives the same datasets.
    """
    if eigensolver.no_entropy:
        return f"no entropies: {eigensolver.no_entropy}"
    # Of states at E and −E only one needs the work.
    is_paired = request.selection.everything and request.system.couplings.is_chiral
    count = states / 2 if is_paired else states
    seconds = sum(region.seconds([math.inf], count, 1) for region in request.entropies)
    solving = DENSE_SECONDS_PER_CUBE * request.dimension**3 if eigensolver.dense else 0
    if request.wants_entropy or seconds <= max(FREE_SECONDS, FREE_SHARE * solving):
        return ""
    return (
        f"--observe entropy adds the entropies, in roughly {format_duration(seconds)} on one core"
    )
