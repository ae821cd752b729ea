"""The diagonal's part of a product, which a `Hopping` adds while it passes over y anyway."""

from typing import NamedTuple

import numpy as np

from hpcthermo.runtime.jit import READ_ONLY, kernel


@kernel(
    f"void(f8[::1], u1[::1], f8[::1], f8[::1], {READ_ONLY}, f8[::1], f8, f8[::1], f8, {READ_ONLY})"
)
def _write_sum(
    fixed: np.ndarray,
    counts: np.ndarray,
    local: np.ndarray,
    factors: np.ndarray,
    x: np.ndarray,
    y: np.ndarray,
    alpha: float,
    flipped: np.ndarray,
    beta: float,
    z: np.ndarray,
) -> None:
    a, b, c, d = factors[0], factors[1], factors[2], factors[3]
    for i in range(len(y)):
        energy = d + (a * fixed[i] if len(fixed) else 0.0) + (b * counts[i] if len(counts) else 0.0)
        energy += c * local[i] if len(local) else 0.0
        y[i] = (
            energy * x[i] + (alpha * flipped[i] if alpha else 0.0) + (beta * z[i] if beta else 0.0)
        )


class Diagonal(NamedTuple):
    """(a · fixed + b · counts + c · local + d) x, state by state, for `factors` a, b, c and d.

    An empty array stands for zeros.
    """

    fixed: np.ndarray
    counts: np.ndarray
    local: np.ndarray
    factors: np.ndarray
    x: np.ndarray

    def on(self, states: slice) -> "Diagonal":
        fixed, counts, local, factors, x = self
        return Diagonal(fixed[states], counts[states], local[states], factors, x[states])

    def write(
        self, y: np.ndarray, alpha: float, flipped: np.ndarray, beta: float, z: np.ndarray
    ) -> None:
        """y = this + α · flipped + β z, in one pass. Either may be y, and is not read times 0."""
        _write_sum(*self, y, alpha, flipped, beta, z)


NO_DIAGONAL = Diagonal(np.empty(0), np.empty(0, np.uint8), np.empty(0), np.zeros(4), np.empty(0))
