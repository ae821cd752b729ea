"""The states before the end of a solve, summed from MFN's Krylov vectors cycle by cycle."""

import numpy as np

from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.solvers.mfn.frames import Frame
from hpcthermo.quantum.solvers.mfn.generator import Generator
from hpcthermo.quantum.vectors import addresses, combine_at, mix
from hpcthermo.runtime.jit import kernel


@kernel("void(f8[::1], f8[::1], f8[:, ::1])")
def _polynomials(below: np.ndarray, above: np.ndarray, weights: np.ndarray) -> None:
    """Row k gets Pₖ(M)·e₀, for P₀ = 1, P₁ = M and Pₖ₊₁ = 2M·Pₖ + Pₖ₋₁. It must start as zeros.

    M has no diagonal. If it is −iX, then Pₖ is (−i)ᵏ times Chebyshev's Tₖ(X).
    """
    weights[0, 0] = 1.0
    for k in range(1, len(weights)):
        for j in range(k % 2, min(k + 1, weights.shape[1]), 2):
            product = below[j - 1] * weights[k - 1, j - 1] if j else 0.0
            if j + 1 < weights.shape[1]:
                product += above[j] * weights[k - 1, j + 1]
            weights[k, j] = 2 * product + weights[k - 2, j] if k > 1 else product


class Sums:
    """Fills the `slots` of each side with a frame, for a start of this `norm`.

    `series` is that of the frame's times, and then of the end of the solve.
    """

    def __init__(
        self,
        slots: tuple[np.ndarray, np.ndarray],
        frame: Frame,
        series: np.ndarray,
        norm: float,
        tolerance: float,
    ) -> None:
        self._slots, self._frame, self._tolerance = slots, frame, tolerance
        series = norm * series * (-1) ** (np.arange(series.shape[1]) // 2)  # of the Pₖ
        self._end, self._coefficients = series[-1], [b.T @ series[:-1] for b in frame.bases]
        self._above: list[float] = []
        #: Per side, the Krylov vectors that lie in the slots as they are. None once they are sums.
        self._parked: list[list[int] | None] = [[], []]

    def add_cycle(self, generator: Generator, radius: float) -> float:
        """Returns the norm of this cycle's weights at the end, which MFN finds by its own means."""
        done, below = len(self._above), np.array(generator.betas) / radius
        self._above += [*-below[done:-1], 0.0]  # a restart forgets the vector before it
        self._weights = np.zeros((len(self._end), len(below)))
        _polynomials(below, np.array(self._above), self._weights)
        for side, vectors in enumerate(generator.cycle):
            slots, parked = self._slots[side], self._parked[side]
            # While the slots have room for the vectors themselves, that saves passes over them.
            if parked is not None and len(parked) + len(vectors) <= len(slots):
                for number, vector in vectors.items():
                    slots[len(parked)] = vector
                    parked.append(number)
                continue
            self._unpark(side)
            weights = self._coefficients[side] @ self._weights[:, list(vectors)]
            moving = np.abs(weights).max(axis=1, initial=0) > 1e-3 * self._tolerance
            sums, terms = addresses(slots[: len(weights)])[moving], addresses([*vectors.values()])
            combine_at(sums, 1.0, np.ascontiguousarray(weights[moving]), terms, slots.shape[1])
        return float(np.linalg.norm(self._end @ self._weights[:, done:]))

    def _unpark(self, side: int) -> None:
        if (parked := self._parked[side]) is not None:
            mix(self._slots[side], self._coefficients[side] @ self._weights[:, parked])
        self._parked[side] = None

    def probes(self) -> Probes:
        """Once the solve has ended."""
        for side in (0, 1):
            self._unpark(side)
        u, v = self._frame.bases
        terms = self._slots[0][: u.shape[1]], self._slots[1][: v.shape[1]]
        return Probes(terms) if self._frame.is_direct else Probes(terms, weights=(u, v))
