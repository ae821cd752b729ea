"""The evolution of many starts of one small patch at once.

H is real, so in the Chebyshev series of exp(−iHt) the even terms give the real part of the state
and the odd terms the imaginary part. One series serves all times, and the rest is dense products.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.special import jv

from hpcthermo.model.bond_limit import BondLimit
from hpcthermo.model.lattice import Lattice
from hpcthermo.quantum.operators.bounds import flip_norm_bound
from hpcthermo.quantum.patches.cover import Pattern

# Amplitudes that are squared and summed at a time, so that they stay in the processor's cache.
_PIECE = 2**17


def series_terms(action: float) -> int:
    """An order beyond which the Bessel functions J_k(action) are below 1e-13."""
    return math.ceil(action + 9 * action ** (1 / 3)) + 4


def energy_radius(widest: Pattern, omega: float, detunings: np.ndarray) -> float:
    """No patch has a spectrum more than twice as wide as this."""
    size = len(widest.cells)
    lattice = Lattice("patch", "custom", (), "open", size, widest.bonds(), None, np.empty(0), None)
    spread = max(float(detunings.max()), 0) - min(float(detunings.min()), 0)
    radius = (
        abs(omega) * flip_norm_bound(BondLimit(lattice.bonds), range(size))
        + spread * math.ceil(size / 2) / 2
    )
    return (1 + 1e-12) * radius + 1e-100


@dataclass(frozen=True, eq=False)
class Sampling:
    """The times at which patches are measured, given the output `times` and the `radius` of H.

    A probability is an even function of t with no frequency above 2 × radius. So its values at a
    few Chebyshev nodes fix it to rounding, however many output times there are.
    """

    times: np.ndarray
    radius: float

    @property
    def terms(self) -> int:
        return series_terms(self.radius * float(self.times[-1]))

    @cached_property
    def nodes(self) -> np.ndarray:
        count = series_terms(2 * self.radius * float(self.times[-1])) // 2 + 1
        if count >= len(self.times):
            return self.times
        return self.times[-1] * np.cos(np.pi * (np.arange(count) + 0.5) / (2 * count))

    @cached_property
    def coefficients(self) -> np.ndarray:
        """[node, term] of cos(Ht) for even terms and of sin(Ht) for odd ones."""
        k = np.arange(self.terms)
        return np.where(k, 2, 1) * (-1) ** (k // 2) * jv(k, self.radius * self.nodes[:, None])

    @cached_property
    def interpolation(self) -> np.ndarray:
        """[time, node]: takes values at the nodes to the output times."""
        if self.nodes is self.times:
            return np.eye(len(self.times))
        k = 2 * np.arange(len(self.nodes))
        at_times, at_nodes = (
            np.cos(np.arccos(t[:, None] / self.times[-1]) * k) for t in (self.times, self.nodes)
        )
        return at_times * np.where(k, 2, 1) @ at_nodes.T / len(k)


class PatchHamiltonian:
    """H of one pattern, centred and scaled to the interval [−1, 1]."""

    def __init__(self, pattern: Pattern, omega: float, sampling: Sampling):
        self.pattern, self.sampling = pattern, sampling
        size = len(pattern.cells)
        blocking = np.zeros(size, dtype=np.int64)
        earlier, later = pattern.bonds().T
        np.bitwise_or.at(blocking, later, 1 << earlier)
        words = np.zeros(1, dtype=np.int64)
        for site in range(size):
            words = np.append(words, words[words & blocking[site] == 0] | 1 << site)
        self.words = words
        bits = np.unpackbits(words.astype("<i8")[:, None].view(np.uint8), axis=1, bitorder="little")
        self.occupations = bits[:, :size]
        self.excitations = self.occupations.sum(axis=1, dtype=np.int64)
        upper, bit = np.nonzero(self.occupations)
        lower = np.searchsorted(words, words[upper] ^ 1 << bit)
        down = sparse.csr_matrix((np.full(len(upper), omega), (lower, upper)), (len(words),) * 2)
        matrix = down + down.T
        if any(pattern.detunings):
            energies = -(self.occupations @ np.array(pattern.detunings))
            matrix += sparse.diags(energies - (energies.max() + energies.min()) / 2)
        self.matrix = matrix.tocsr() / sampling.radius

    def measure(self, starts: list[int]) -> tuple[np.ndarray, np.ndarray]:
        """p_n [start, node, n] and densities [start, node, site], for starts of one parity."""
        rows = np.searchsorted(self.words, starts)
        sides = [np.arange(len(self.words))] * 2
        if not any(self.pattern.detunings):
            # Each product then changes the parity, so either side needs only half of the states.
            odd = (self.excitations - self.excitations[rows[0]]) % 2
            sides = [np.flatnonzero(odd == 0), np.flatnonzero(odd)]
        terms = self._series(sides, rows)
        columns = int(self.excitations.max()) + 1
        sums = sum(self._side_sums(k, sides[k], terms[k], columns) for k in range(2))
        measured = np.transpose(sums, (2, 0, 1))
        return measured[..., :columns], measured[..., columns:]

    def _series(self, sides: list[np.ndarray], rows: np.ndarray) -> list[np.ndarray]:
        """T_k(H) times the starts, as [k // 2, state, start] for even and for odd k."""
        count = self.sampling.terms
        into = [2 * self.matrix[sides[k]][:, sides[1 - k]] for k in range(2)]
        terms = [np.empty(((count + 1 - k) // 2, len(sides[k]), len(rows))) for k in range(2)]
        terms[0][0] = sides[0][:, None] == rows
        terms[1][0] = into[1] @ terms[0][0] / 2
        for k in range(2, count):
            side, last = terms[k % 2], terms[1 - k % 2][(k - 1) // 2]
            np.subtract(into[k % 2] @ last, side[k // 2 - 1], out=side[k // 2])
        return terms

    def _side_sums(
        self, side: int, rows: np.ndarray, terms: np.ndarray, columns: int
    ) -> np.ndarray:
        """[node, n and then site, start]: what one side adds to p_n and the densities."""
        coefficients = np.ascontiguousarray(self.sampling.coefficients[:, side::2])
        nodes, starts = len(coefficients), terms.shape[-1]
        sums = np.zeros((nodes, columns + len(self.pattern.cells), starts))
        step = max(_PIECE // (nodes * starts), 16)
        for first in range(0, len(rows), step):
            piece = slice(first, first + step)
            weights = coefficients @ terms[:, piece].reshape(len(terms), -1)
            np.square(weights, out=weights)
            in_column = self.excitations[rows[piece], None] == np.arange(columns)
            values = np.hstack([in_column, self.occupations[rows[piece]]]).T.astype(float)
            if starts == 1:
                sums[..., 0] += weights @ values.T
            else:
                sums += values @ weights.reshape(nodes, -1, starts)
        return sums
