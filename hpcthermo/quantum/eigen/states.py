"""Eigenstates of a sector, their degenerate levels, and dense diagonalisation."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from hpcthermo.runtime.parallel import total

if TYPE_CHECKING:  # Summaries import this module, and must not load Numba.
    from hpcthermo.quantum.eigen.matrix import SectorMatrix

# The ring of 20 without symmetries, or the ring of 28 with all of them.
DENSE_LIMIT = 16_384
# The matrix, which becomes the eigenvectors, and twice as much of LAPACK's work space.
DENSE_BYTES_PER_ENTRY = 24
# Energies closer than this, relative to the bound on ‖H‖, are one level. Rounding leaves 1e-15.
DEGENERACY = 1e-12


@dataclass(frozen=True)
class Selection:
    """Which eigenstates are wanted: the `lowest` few, those in a `window`, or else all."""

    lowest: int | None = None
    window: tuple[float, float] | None = None

    @property
    def everything(self) -> bool:
        return self.lowest is None and self.window is None

    @property
    def label(self) -> str:
        if self.window:
            return f"between E = {self.window[0]:g} and {self.window[1]:g}"
        return {None: "whole spectrum", 1: "lowest level"}.get(self.lowest, f"lowest {self.lowest}")

    def searched(self, energies: NDArray[np.float64], dimension: int) -> tuple[float, float]:
        """The range of energies in which the `energies` that were found are all that there are."""
        if len(energies) == dimension:
            return -np.inf, np.inf
        return self.window or (-np.inf, float(energies[-1]))

    def among(self, energies: NDArray[np.float64], resolution: float) -> slice:
        """The wanted ones of ascending energies. A degenerate level is never cut."""
        low, high = self.window or (-np.inf, np.inf)
        if self.lowest is not None and self.lowest < len(energies):
            high = energies[self.lowest - 1]
        return slice(*np.searchsorted(energies, [low - resolution, high + resolution]))


class Eigenstates:
    """Ascending `energies`, and this rank's rows of the real `vectors`, one state a column.

    Within a degenerate level, such as the zero modes, any basis would do, and each solver finds
    another. Here it is the one that diagonalises N, so that ⟨N⟩ per state means something.
    Construction is collective.
    """

    def __init__(
        self,
        matrix: SectorMatrix,
        energies: NDArray[np.float64],
        vectors: NDArray[np.float64],
        selection: Selection,
    ) -> None:
        self.resolution = DEGENERACY * matrix.bound
        wanted = selection.among(energies, self.resolution)
        self.energies, self.vectors = energies[wanted], vectors[:, wanted]
        is_first = np.diff(self.energies, prepend=-np.inf) > self.resolution
        self.levels = np.cumsum(is_first) - 1
        self.level_starts = np.flatnonzero(is_first)
        sizes = np.bincount(self.levels)
        for first, size in zip(self.level_starts[sizes > 1], sizes[sizes > 1], strict=True):
            level = self.vectors[:, first : first + size]
            number = total(matrix.comm, level.T @ (matrix.excitations[:, None] * level))
            level[:] = level @ diagonalise_on_root(matrix, number)[1]


def diagonalise_on_root(
    matrix: SectorMatrix, small: NDArray[np.float64]
) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """`eigh` of a matrix that all ranks hold, with the same choice of basis on all. Collective."""
    return matrix.comm.bcast(tuple(np.linalg.eigh(small)) if matrix.comm.rank == 0 else None)


def dense_eigenstates(matrix: SectorMatrix, selection: Selection) -> Eigenstates:
    """Diagonalise with LAPACK. The matrix must be on one rank."""
    from scipy.linalg import eigh

    energies, vectors = eigh(
        matrix.rows.toarray(order="F"), overwrite_a=True, check_finite=False, driver="evd"
    )
    return Eigenstates(matrix, energies, vectors, selection)
