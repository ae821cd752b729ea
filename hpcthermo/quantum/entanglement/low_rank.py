"""A matrix with few columns that has nearly the singular values of a wide one.

Random sums of the rows of M span most of its weight. With an orthonormal basis W of them,
C = M W† misses the weight ‖M‖² − ‖C‖², so W grows until that is small enough. The random numbers
decide only how long this takes. M and C are spread over the ranks by rows, and W by columns.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import get_lapack_funcs

from hpcthermo.runtime.parallel import Comm, total

LEAST_BLOCK = 16
#: Every rank holds a block of W whole for a moment. It has at most so many entries.
_BLOCK_ENTRIES = 1 << 22
#: With more columns, C takes at most a quarter of M's memory.
_FEW_COLUMNS = 1000
#: Directions with less of the weight than this are lost in the rounding of a Gram matrix.
_RESOLVED = 1e-14


class Compressed(NamedTuple):
    """This rank's rows of C, the weight that it misses, and how many columns would have done."""

    matrix: np.ndarray
    missed: float
    needed: int


def most_columns(rows: int, columns: int) -> int:
    """Past this, finding C and its spectrum takes longer than the spectrum of M itself."""
    most = columns * (rows + 3 * columns) // (4 * rows + 7 * columns)
    return min(most, max(columns // 4, _FEW_COLUMNS))


def largest_block(columns: int) -> int:
    return max(2 * LEAST_BLOCK, _BLOCK_ENTRIES // columns)


def weight_by_row(matrix: np.ndarray) -> np.ndarray:
    numbers = matrix.view(np.float64)
    return np.asarray(np.einsum("ij,ij->i", numbers, numbers))


def compress(
    matrix: np.ndarray,
    first_row: int,
    weight: float,
    allowed: float,
    sizes: tuple[int, int],
    comm: Comm,
) -> Compressed | None:
    """Collective. C for these rows of a matrix of this `weight`, missing no more than is `allowed`.

    `sizes` are the columns to try first, and the most. None means that those are too few.
    """
    (goal, most), columns = sizes, matrix.shape[1]
    own = slice(*(columns * rank // comm.size for rank in (comm.rank, comm.rank + 1)))
    basis: list[np.ndarray] = []
    blocks: list[np.ndarray] = []
    missed, drawn = np.array([weight]), 0
    while missed[-1] > allowed:
        if drawn >= most:
            return None
        if drawn >= goal:
            goal = drawn + max(LEAST_BLOCK, drawn // 4)
        count = min(goal - drawn, most - drawn, largest_block(columns))
        sums = total(comm, _random_sums(matrix, first_row, count, seed=drawn))
        basis.append(_new_directions(sums[:, own], basis, comm))
        whole = np.zeros((len(basis[-1]), columns), matrix.dtype)
        whole[:, own] = basis[-1].conj()
        blocks.append(total(comm, whole) @ matrix.T)
        missed = np.append(missed, missed[-1] - total(comm, weight_by_row(blocks[-1])).cumsum())
        drawn += count
    del basis
    found = np.empty((len(matrix), len(missed) - 1), matrix.dtype)
    if blocks:
        np.concatenate(blocks, out=found.T)
    return Compressed(found, max(float(missed[-1]), 0.0), int((missed > allowed).sum()))


def _random_sums(matrix: np.ndarray, first_row: int, count: int, seed: int) -> np.ndarray:
    """A row has the same factors on any number of ranks."""
    stream = np.random.PCG64(seed)
    stream.advance(first_row * count)
    factors = np.random.Generator(stream).uniform(-1, 1, (len(matrix), count))
    return np.asarray(factors.T @ matrix.view(np.float64)).view(matrix.dtype)


def _new_directions(vectors: np.ndarray, basis: list[np.ndarray], comm: Comm) -> np.ndarray:
    """Collective. Orthonormal rows for what `vectors` add to the blocks of `basis`.

    Cholesky's method needs only products and small sums over ranks. It is done twice: the first
    pass leaves rows that are roughly orthonormal, but for those that were only rounding.
    """
    for is_first in (True, False):
        for block in basis:
            vectors = vectors - total(comm, vectors @ block.conj().T) @ block
        gram, mixing = total(comm, vectors @ vectors.conj().T), None
        if comm.rank == 0:  # as other processors might round to another number of rows
            floor = _RESOLVED * gram.diagonal().real.max(initial=0) if is_first else 0.01
            mixing = _inverse_factor(gram, floor)
        vectors = comm.bcast(mixing) @ vectors
    return vectors


def _inverse_factor(gram: np.ndarray, floor: float) -> np.ndarray:
    """X with X gram X† = 1, leaving out the directions whose weight is at most `floor`."""
    if gram.diagonal().real.max(initial=0) <= floor:
        return gram[:0]
    factorise, invert = get_lapack_funcs(("pstrf", "trtri"), (gram,))
    factor, pivots, count, _ = factorise(gram, tol=floor, lower=True)
    mixing = np.zeros((count, len(gram)), gram.dtype)
    mixing[:, pivots[:count] - 1] = np.tril(invert(factor[:count, :count], lower=True)[0])
    return mixing
