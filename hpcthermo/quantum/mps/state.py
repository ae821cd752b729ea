"""One rank's stretch of a matrix product state.

Cell c has a tensor [left, state, right] whose rows are orthonormal, and a square matrix of
weights whose singular values are the Schmidt values of the cut on its left. An open chain is a
ring with no gate on its last cut, where the bond dimension stays 1.
"""

from typing import TypeVar

import numpy as np
from scipy.linalg import blas, lapack

from hpcthermo.quantum.mps.chain import Chain
from hpcthermo.quantum.mps.gates import Layer
from hpcthermo.runtime.parallel import Comm

T = TypeVar("T")

_ROUTINES = {
    "f": (blas.dgemm, blas.dsyrk, lapack.dpstrf, lapack.dpotrf, blas.dtrsm),
    "c": (blas.zgemm, blas.zherk, lapack.zpstrf, lapack.zpotrf, blas.ztrsm),
}
# Smaller Schmidt values are lost in the rounding of the density matrix.
_LEAST_CUTOFF = 1e-9


def passed(team: Comm, value: T, step: int) -> T:
    """Collective. Send to the rank `step` further round the ring, and return what arrives."""
    if team.size == 1:
        return value
    to, source = (team.rank + step) % team.size, (team.rank - step) % team.size
    arrived: T = team.sendrecv(value, to, source=source)
    return arrived


def share_of(chain: Chain, team: Comm) -> range:
    """This rank's cells: whole pairs."""
    first, stop = (2 * ((team.rank + k) * (chain.cells // 2) // team.size) for k in range(2))
    return range(first, stop)


def apply_gate(
    weights: np.ndarray,
    left: np.ndarray,
    right: np.ndarray,
    gate: np.ndarray,
    cutoff: float,
    limit: int,
) -> tuple[np.ndarray, np.ndarray, np.ndarray, float]:
    """The new left tensor, the weights between the two, the right one, and what `limit` cost.

    In place of a singular value decomposition, which takes many times as long: a pivoted Cholesky
    factor of the right half's density matrix, which stops at `cutoff`, is made orthonormal. No
    weight is inverted. BLAS works on the transposes, which are in its order without a copy.
    """
    gemm, gram, pivoted, cholesky, solve = _ROUTINES[left.dtype.kind]
    (a, s, b), (_, t, c) = left.shape, right.shape
    pair = gemm(1.0, right.reshape(b, -1).T, left.reshape(-1, b).T).T
    pair = gate @ pair.reshape(a, s * t, c)
    weighted = gemm(1.0, pair.reshape(a, -1).T, weights.T).T.reshape(a * s, t * c)
    density = gram(1.0, weighted.T, lower=1)
    factor, order, rank, _ = pivoted(density, cutoff * cutoff, lower=1, overwrite_a=1)
    kept, lost = min(rank, limit), 0.0
    if kept < rank:
        lost = float(np.linalg.norm(factor[:, kept:rank])) ** 2
    factor = factor[:, :kept]
    triangle, _ = cholesky(gram(1.0, factor, trans=2), overwrite_a=1)
    rows = np.empty((kept, t * c), left.dtype)
    rows[:, order - 1] = solve(1.0, triangle, factor, side=1, overwrite_b=1).T
    flat = triangle.ravel("K")
    scale = np.vdot(flat, flat).real ** -0.5
    left = gemm(scale, rows.T, pair.reshape(a * s, -1).T, trans_a=2).T
    return left.reshape(a, s, kept), scale * triangle.T, rows.reshape(kept, t, c), lost


class Stretch:
    """Starts from one configuration. `lost` is the weight that the `limit` has dropped here."""

    def __init__(self, chain: Chain, team: Comm, occupation: np.ndarray, limit: int) -> None:
        self.chain, self.team, self.cells = chain, team, share_of(chain, team)
        self.limit, self.lost = limit, 0.0
        kind = float if chain.is_real else complex
        self.weights = [np.ones((1, 1), kind) for _ in self.cells]
        self.tensors = []
        for cell in self.cells:
            start = occupation[chain.edges[cell] : chain.edges[cell + 1]]
            self.tensors.append((chain.states(cell) == start).all(1).astype(kind)[None, :, None])

    def apply(self, parity: int, layer: Layer, cutoff: float) -> None:
        """Collective. For an odd layer, each rank borrows the first cell of the next."""
        tensors, weights, cutoff = self.tensors, self.weights, max(cutoff, _LEAST_CUTOFF)
        if parity:
            weight, tensor = passed(self.team, (weights[0], tensors[0]), -1)
            weights.append(weight)
            tensors.append(tensor)
        for cell, gate in layer.items():
            k = cell - self.cells.start
            tensors[k], weights[k + 1], tensors[k + 1], lost = apply_gate(
                weights[k], tensors[k], tensors[k + 1], gate, cutoff, self.limit
            )
            self.lost += lost
        if parity:
            weights[0], tensors[0] = passed(self.team, (weights.pop(), tensors.pop()), 1)

    def by_site(self) -> np.ndarray:
        """[2, site of this stretch]: the density, and the entropy of the cut before the site."""
        densities, spectra = [], []
        for cell, weights, tensor in zip(self.cells, self.weights, self.tensors, strict=True):
            states, (a, _, b) = self.chain.states(cell), tensor.shape
            centre = (weights @ tensor.reshape(a, -1)).reshape(tensor.shape)
            chances = np.square(abs(centre)).sum(axis=(0, 2))
            densities.append(chances @ states / chances.sum())
            size = states.shape[1]
            whole = np.zeros((a, 2**size, b), tensor.dtype)
            whole[:, states @ 2 ** np.arange(size)[::-1]] = centre
            for place in range(size):
                half = whole.reshape(a << place, -1) if place else weights
                spectra.append(np.linalg.eigvalsh(half @ half.conj().T))
        starts = np.cumsum([0, *map(len, spectra)])[:-1]
        squares = np.concatenate(spectra).clip(1e-300)
        norms = np.add.reduceat(squares, starts)
        entropies = np.log(norms) - np.add.reduceat(squares * np.log(squares), starts) / norms
        return np.stack([np.concatenate(densities), entropies.clip(0)])
