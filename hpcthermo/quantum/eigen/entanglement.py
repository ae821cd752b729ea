"""The entanglement entropy of eigenstates, each unfolded from its sector into all configurations.

One state at a time becomes a matrix with a row per configuration of the smaller part. Its columns
are dealt out to the ranks, as in a quench.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hpcthermo.quantum.eigen.unfolding import Unfolding
from hpcthermo.quantum.observables.entropy import Part, matrix_entropy
from hpcthermo.runtime.parallel import exchange

IMAGES_PER_ROUND = 2**16
# Each image has a place in its message and one in the matrix.
BYTES_PER_IMAGE = 10
# Seconds on one core, for real numbers.
_PER_STATE, _PER_ROUTE, _PER_IMAGE = 2e-4, 4e-7, 1e-8
_PER_SQUARE, _PER_PRODUCT, _PER_CUBE = 3e-8, 4e-11, 1.5e-10


@dataclass(frozen=True)
class Cut:
    """The two `parts` of a lattice, the smaller first, and what entropies between them cost.

    `images` is the dimension of the sector times the order of its group.
    """

    parts: list[Part]
    images: int
    is_complex: bool

    @property
    def shape(self) -> tuple[int, int]:
        return self.parts[0][1].dimension, self.parts[1][1].dimension

    def memory(self, ranks: int) -> tuple[int, int]:
        """Bytes over all ranks, and those of them that rank 0 holds."""
        (rows, columns), number = self.shape, 16 if self.is_complex else 8
        shared = number * rows * columns + (BYTES_PER_IMAGE + number) * self.images
        # The product M M† is formed in slabs of rows, of which there are two copies.
        each = number * 2 * min(rows, 256) * (rows + -(-columns // ranks))
        root = number * rows**2
        return shared + ranks * each + root, shared // ranks + each + root

    def seconds(self, states: int) -> float:
        """A rough time on one core for so many eigenstates."""
        rows, columns = self.shape
        algebra = rows**2 * (_PER_SQUARE + _PER_PRODUCT * columns + _PER_CUBE * rows)
        each = _PER_STATE + (_PER_IMAGE * self.images + algebra) * (3 if self.is_complex else 1)
        return _PER_ROUTE * self.images + states * each


def entropies(unfolding: Unfolding, vectors: NDArray[np.float64], cut: Cut) -> NDArray[np.float64]:
    """−tr ρ ln ρ of each column of `vectors`. Collective."""
    unfolder = _Unfolder(unfolding, cut)
    comm, states = unfolding.matrix.comm, range(vectors.shape[1])
    return np.array([matrix_entropy(unfolder.matrix(vectors[:, [k]]), comm) for k in states])


class _Unfolder:
    """Knows where each image of each orbit belongs. All is collective.

    Symmetries that give the same image write the same amplitude to the same place.
    """

    def __init__(self, unfolding: Unfolding, cut: Cut) -> None:
        matrix, self._unfolding = unfolding.matrix, unfolding
        comm, self._comm = matrix.comm, matrix.comm
        self._shape = (cut.shape[0], -(-cut.shape[1] // comm.size))
        sources = np.argsort(matrix.sector.permutations, axis=1)
        step = IMAGES_PER_ROUND // len(sources)
        self._rounds = []
        for first in range(0, int(np.diff(matrix.offsets).max()), step):
            orbits = slice(first, first + step)
            images = matrix.occupations(orbits)[:, sources].reshape(-1, sources.shape[1])
            row, column = (diagram.rank(images[:, sites]) for sites, diagram in cut.parts)
            column, owner = np.divmod(column, comm.size)
            order = np.argsort(owner, kind="stable").astype(np.uint16)
            counts = np.bincount(owner, minlength=comm.size)
            places, _ = exchange(comm, (row * self._shape[1] + column)[order], counts)
            self._rounds.append((orbits, matrix.orbit_sizes(orbits) ** -0.5, order, counts, places))

    def matrix(self, vector: NDArray[np.float64]) -> np.ndarray:
        """This rank's columns of the amplitudes of a state, which is given as one column."""
        amplitudes = self._unfolding.amplitudes(vector)[:, 0]
        matrix = np.zeros(self._shape, amplitudes.dtype)
        for orbits, norms, order, counts, places in self._rounds:
            values = np.outer(amplitudes[orbits] * norms, self._unfolding.factors).take(order)
            matrix.reshape(-1)[places] = exchange(self._comm, values, counts)[0]
        return matrix
