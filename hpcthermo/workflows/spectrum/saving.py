"""`spectrum --save-state`: the eigenvectors, on their way to rank 0's file in bounded pieces."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from hpcthermo.errors import InputError
from hpcthermo.quantum.eigen.unfolding import Unfolding
from hpcthermo.storage.eigenvectors import (
    CHARACTERS,
    EIGENVECTORS,
    OCCUPATIONS,
    ORBIT_SIZE,
    SYMMETRIES,
)
from hpcthermo.storage.output import StreamedStates
from hpcthermo.storage.space import free_bytes
from hpcthermo.text.units import format_bytes
from hpcthermo.workflows.spectrum.request import Request

ENTRIES_PER_PIECE = 2**19

Piece = tuple[str, tuple[slice, ...], np.ndarray]


def saved_bytes(request: Request, states: int) -> int:
    """What so many eigenvectors take in a result."""
    number = 8 if request.sector.reversal is None else 16
    return (number * states + request.config.lattice.sites + 4) * request.dimension


def check_disk(request: Request, path: Path) -> None:
    """Refuse vectors that cannot fit on the disk. A window counts as one state, at least."""
    needed, free = saved_bytes(request, request.least_states), free_bytes(path)
    if free < needed:
        raise InputError(
            f"the eigenvectors take {format_bytes(needed)}, and the disk has {format_bytes(free)} "
            "free.\nChoose another -o, fewer states (--lowest, --window), or drop --save-state."
        )


def streamed(unfolding: Unfolding, vectors: NDArray[np.float64]) -> StreamedStates:
    """Every rank must go through all `pieces`, which is collective. Only rank 0 gets any."""
    group, dimension = unfolding.matrix.sector.permutations, unfolding.matrix.dimension
    shapes = {
        SYMMETRIES: group.shape,
        CHARACTERS: (len(group),),
        OCCUPATIONS: (dimension, group.shape[1]),
        ORBIT_SIZE: (dimension,),
        EIGENVECTORS: (vectors.shape[1], dimension),
    }
    order = unfolding.matrix.described.layout.order
    return StreamedStates(order, shapes, _pieces(unfolding, vectors))


def _pieces(unfolding: Unfolding, vectors: NDArray[np.float64]) -> Iterator[Piece]:
    matrix = unfolding.matrix
    comm, first_own = matrix.comm, int(matrix.offsets[matrix.comm.rank])

    def ranges(step: int) -> Iterator[tuple[slice, slice]]:
        """Consecutive ranges of orbits, each with this rank's rows in it."""
        for first in range(0, matrix.dimension, step):
            own = slice(max(first - first_own, 0), max(first + step - first_own, 0))
            yield slice(first, min(first + step, matrix.dimension)), own

    def gathered(path: str, place: tuple[slice, ...], own: np.ndarray) -> Iterator[Piece]:
        parts = comm.gather(own)
        if comm.rank == 0:
            yield path, place, np.concatenate(parts, axis=len(place) - 1)

    if comm.rank == 0:
        yield SYMMETRIES, (slice(None),), matrix.sector.permutations
        yield CHARACTERS, (slice(None),), unfolding.characters
    for orbits, own in ranges(max(ENTRIES_PER_PIECE // 8, 1)):
        yield from gathered(OCCUPATIONS, (orbits,), matrix.occupations(own))
        yield from gathered(ORBIT_SIZE, (orbits,), matrix.orbit_sizes(own).astype(np.int32))
    step = max(ENTRIES_PER_PIECE // matrix.dimension, 1)
    for first in range(0, vectors.shape[1], step):
        states = slice(first, min(first + step, vectors.shape[1]))
        amplitudes = unfolding.amplitudes(vectors[:, states])
        for orbits, own in ranges(ENTRIES_PER_PIECE):
            yield from gathered(EIGENVECTORS, (states, orbits), amplitudes[own].T)
