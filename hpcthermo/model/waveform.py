"""A real function of time, as polynomials on consecutive pieces."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.polynomial import legendre

# Pieces that meet this closely, relative to the largest value, differ by rounding alone.
_CONTINUOUS = 1e-13


@dataclass(frozen=True, eq=False)
class Waveform:
    """Piece k begins at `knots[k]`, and `series[k]` is its Legendre series on [−1, 1].

    The first knot is 0. The last piece is constant and never ends. At a jump the later value
    holds. `option` is the JSON-able value of the option that gives this waveform.
    """

    knots: np.ndarray = field(repr=False)
    series: np.ndarray = field(repr=False)
    option: Any = field(default=None, repr=False)

    @staticmethod
    def constant(value: float) -> Waveform:
        return Waveform(np.zeros(1), np.full((1, 1), value), value)

    @cached_property
    def widths(self) -> np.ndarray:
        return np.diff(self.knots, append=np.inf)

    @property
    def degree(self) -> int:
        return int(self.series.shape[1] - 1)

    @cached_property
    def varies(self) -> bool:
        return bool(self.series[:, 1:].any() or np.ptp(self.series[:, 0]))

    @cached_property
    def limits(self) -> tuple[float, float]:
        """Bounds on the values, which straight pieces reach."""
        swing = np.abs(self.series[:, 1:]).sum(axis=1)
        return float((self.series[:, 0] - swing).min()), float((self.series[:, 0] + swing).max())

    @property
    def peak(self) -> float:
        return max(map(abs, self.limits))

    @cached_property
    def jumps(self) -> np.ndarray:
        """The times at which the value is not continuous."""
        ends, starts = legendre.legval(np.array([1.0, -1.0]), self.series.T).T
        return self.knots[1:][np.abs(starts[1:] - ends[:-1]) > _CONTINUOUS * self.peak]

    def _place(self, times: np.ndarray | float, before: bool) -> tuple[np.ndarray, np.ndarray]:
        piece = (self.knots.searchsorted(times, "left" if before else "right") - 1).clip(0)
        return piece, 2 * (times - self.knots[piece]) / self.widths[piece] - 1

    def __call__(self, times: np.ndarray | float, before: bool = False) -> np.ndarray:
        """The values at these times, or just `before` them."""
        piece, x = self._place(times, before)
        return np.asarray(legendre.legval(x, self.series[piece].T, tensor=False))

    def after(self, starts: np.ndarray, offsets: np.ndarray) -> np.ndarray:
        """[start, offset]: the values so long after each start, on that start's piece.

        Late in a run, the rounding of their sum would be noise on a steep piece.
        """
        piece = self.knots.searchsorted(starts, "right") - 1
        x = 2 * ((starts - self.knots[piece])[:, None] + offsets) / self.widths[piece, None] - 1
        return np.asarray(legendre.legval(x, self.series[piece].T[..., None], tensor=False))

    def integral(self, times: np.ndarray) -> np.ndarray:
        """From 0 to each of the times."""
        piece, x = self._place(times, False)
        whole = np.append(0.0, np.cumsum(self.series[:-1, 0] * self.widths[:-1]))
        curved = self.series[piece].T.copy()
        curved[0] = 0.0
        rest = legendre.legval(x, legendre.legint(curved, lbnd=-1), tensor=False)
        rest *= np.append(self.widths[:-1], 0.0)[piece] / 2
        return np.asarray(whole[piece] + self.series[piece, 0] * (times - self.knots[piece]) + rest)

    def travel(self, last: float) -> float:
        """About how far the value moves up and down before the time `last`, jumps left out."""
        values = legendre.legval(np.linspace(-1, 1, 5), self.series.T)
        done = ((last - self.knots) / self.widths).clip(0, 1)
        return float(np.abs(np.diff(values)).sum(axis=1) @ done)

    def reversed(self, mirror: float, sign: float = 1.0) -> Waveform:
        """sign · f(mirror − t), for a `mirror` at or after the last knot."""
        knots = np.append(0.0, mirror - self.knots[::-1])
        series = self.series[::-1] * (-1.0) ** np.arange(self.degree + 1)
        series = sign * np.vstack([series, float(self(0.0)) * np.eye(1, self.degree + 1)])
        kept = np.diff(knots, append=np.inf) > 0
        return Waveform(knots[kept], series[kept])

    def slope(self) -> Waveform:
        """The derivative between the jumps."""
        return Waveform(self.knots, legendre.legder(self.series, axis=1) * 2 / self.widths[:, None])

    @cached_property
    def _changes(self) -> np.ndarray:
        """The knots at which the value jumps or a piece that is not constant begins, then ∞."""
        moves = self.series[:, 1:].any(axis=1)
        moves[1:] |= np.diff(self.series[:, 0]) != 0
        return np.append(self.knots[moves], np.inf)

    def flat_until(self, start: float) -> float:
        """The time up to which the value stays what it is at `start`."""
        if self.series[self.knots.searchsorted(start, "right") - 1, 1:].any():
            return start
        return float(self._changes[self._changes.searchsorted(start, "right")])
