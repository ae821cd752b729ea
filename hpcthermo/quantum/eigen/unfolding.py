"""From the real vectors of a `SectorMatrix` to amplitudes of orbits and of configurations.

If symmetry g carries the representative r of an orbit to C, then
ψ(C) = χ(g)* φ(r) / √(size of the orbit), where χ is the character and φ the orbit's amplitude.
"""

import numpy as np
from numpy.typing import NDArray

from hpcthermo.quantum.eigen.matrix import SectorMatrix
from hpcthermo.runtime.parallel import exchange


class Unfolding:
    """Construction and `amplitudes` are collective."""

    def __init__(self, matrix: SectorMatrix) -> None:
        self.matrix, sector = matrix, matrix.sector
        self.is_complex = sector.reversal is not None
        characters = np.exp(2j * np.pi * sector.exponents / sector.period)
        self.characters = characters if self.is_complex else characters.real
        # ψ(C) = φ(r) · factor of g / √size
        self.factors = self.characters.conj()
        if self.is_complex:
            partners, exponents = np.divmod(matrix.pairing, sector.period)
            self._twists = np.exp(-1j * np.pi * exponents / sector.period)
            self._order = np.argsort(partners)
            self._counts = np.diff(np.searchsorted(partners[self._order], matrix.offsets))
            arriving, _ = exchange(matrix.comm, partners[self._order], self._counts)
            self._places = arriving - matrix.offsets[matrix.comm.rank]

    def amplitudes(self, vectors: NDArray[np.float64]) -> np.ndarray:
        """φ[orbit, state] for this rank's orbits. It undoes the change of basis in `matrix.py`."""
        if not self.is_complex:
            return vectors
        states, of_partners = vectors.shape[1], np.empty(vectors.shape)
        sent = vectors[self._order].reshape(-1)
        received, _ = exchange(self.matrix.comm, sent, states * self._counts)
        of_partners[self._places] = received.reshape(-1, states)
        return self._twists[:, None] * ((1 + 1j) * vectors + (1 - 1j) * of_partners) / 2

    @property
    def images(self) -> NDArray[np.int64]:
        """Permutations that carry a representative to all configurations that its row weighs.

        In a complex sector the square of a row is shared equally with the partner's orbit.
        """
        group, reversal = self.matrix.sector.permutations, self.matrix.sector.reversal
        return group if reversal is None else np.concatenate([group, reversal[group]])
