"""p_n in single eigenstates and in the ensembles built from them."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from hpcthermo.basis.starts import random_words
from hpcthermo.quantum.eigen.matrix import SectorMatrix
from hpcthermo.quantum.eigen.states import Eigenstates
from hpcthermo.runtime.parallel import total

Floats = NDArray[np.float64]

# Values of Ωt at which "long times" are sampled. An even grid would lock onto any oscillation
# whose period divides its step. Random times cannot, and give independent values. They are the
# same in every run, so that the results of sectors add up.
LATE_TIMES = 1e3 + 9e3 * (random_words(0, (), 1024) / 2.0**64)
TIMES_AT_ONCE = 256
ENTRIES_PER_BLOCK = 2**21


class Ensembles:
    """Distributions over n = 0 … `columns` − 1. Construction and all methods are collective.

    `start` is this rank's part of the start's projection on the sector. The ensembles are those
    of that projection, normalised.
    """

    def __init__(
        self, matrix: SectorMatrix, states: Eigenstates, start: NDArray[np.complex128], columns: int
    ) -> None:
        self._matrix, self._states, self._columns = matrix, states, columns
        support = np.flatnonzero(start)
        self.amplitudes = total(matrix.comm, start[support] @ states.vectors[support])
        self.overlaps = abs(self.amplitudes) ** 2
        self.weight = float(matrix.comm.allreduce(np.vdot(start, start).real))

    def per_eigenstate(self) -> Floats:
        """p_n[eigenstate, n]."""
        p_n = np.zeros((self._columns, len(self.overlaps)))
        for indicator, block in self._blocks():
            p_n += indicator @ block**2
        return total(self._matrix.comm, p_n).T

    def diagonal(self) -> Floats:
        """The infinite-time mean of p_n: Σ_E ⟨ψ|P_E P_n P_E|ψ⟩ over distinct energies E.

        Within a degenerate level nothing dephases, so amplitudes add before they are squared.
        """
        p_n = np.zeros(self._columns)
        for indicator, block in self._blocks():
            for amplitudes in (self.amplitudes.real, self.amplitudes.imag):
                levels = np.add.reduceat(block * amplitudes, self._states.level_starts, axis=1)
                p_n += indicator @ (levels**2).sum(axis=1)
        return total(self._matrix.comm, p_n) / self.weight

    def evolved(self, times: Floats) -> Floats:
        """p_n[time, n] after the quench."""
        batches = np.split(times, range(TIMES_AT_ONCE, len(times), TIMES_AT_ONCE))
        return np.concatenate([self._evolved(batch) for batch in batches])

    def _evolved(self, times: Floats) -> Floats:
        phases = np.exp(-1j * np.outer(self._states.energies, times))
        # Real and imaginary parts in alternate columns, so that the vectors stay real.
        parts = (self.amplitudes[:, None] * phases).view(np.float64)
        p_n = np.zeros((self._columns, 2 * len(times)))
        for indicator, block in self._blocks():
            p_n += indicator @ (block @ parts) ** 2
        return total(self._matrix.comm, p_n[:, ::2] + p_n[:, 1::2]).T / self.weight

    def _blocks(self) -> Iterator[tuple[Floats, Floats]]:
        """Bounded blocks of rows of the vectors, each with the matrix that sums its rows by n."""
        vectors, excitations = self._states.vectors, self._matrix.excitations
        step = ENTRIES_PER_BLOCK // max(vectors.shape[1], self._columns)
        for first in range(0, len(vectors), step):
            indicator = np.arange(self._columns)[:, None] == excitations[first : first + step]
            yield indicator.astype(float), vectors[first : first + step]


def windows(energies: Floats, centres: Floats, width: float, resolution: float) -> NDArray[np.intp]:
    """[2, centre]: where the energies within width / 2 of each centre begin and end.

    A window that would be empty grows until it reaches a level.
    """
    above = np.searchsorted(energies, centres).clip(max=len(energies) - 1)
    nearest = np.minimum(abs(energies[above] - centres), abs(energies[above - 1] - centres))
    reach = np.maximum(width / 2, nearest) + resolution
    return np.searchsorted(energies, [centres - reach, centres + reach])


def running_mean(states: Eigenstates, values: Floats, width: float) -> Floats:
    """The mean of values[eigenstate] over the window around each eigenstate."""
    first, last = windows(states.energies, states.energies, width, states.resolution)
    sums = np.append(0.0, np.cumsum(values))
    return (sums[last] - sums[first]) / (last - first)


def microcanonical(
    states: Eigenstates, among: NDArray[np.bool_], centre: float, width: float
) -> NDArray[np.intp]:
    """The indices of those eigenstates `among` that lie in the window around one energy."""
    indices = np.flatnonzero(among)
    first, last = windows(states.energies[indices], np.array([centre]), width, states.resolution)
    return indices[first[0] : last[0]]
