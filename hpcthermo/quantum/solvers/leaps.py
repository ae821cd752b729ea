"""Half the products for a span whose mirror image in time is still in memory.

If Chebyshev's slots hold ψ(t − τ) from the solve before, a *leap* turns them into ψ(t + τ) by
evolving u alone: u(t + τ) = 2 cos(Hτ) u(t) − u(t − τ) and v(t + τ) = 2 sin(Hτ) u(t) + v(t − τ).
"""

import numpy as np

#: The sign with which each side of ψ(t − τ) enters.
MIRROR_SIGNS = (-1.0, 1.0)


def error_growth(leaps: int) -> float:
    """How much so many leaps amplify an error, shared among them and the solve before them."""
    return 2 * leaps**3 / (leaps + 1)


class History:
    """How far in the past the state in each slot lies.

    The last probe of a span is the present. Its slot, `oldest`, stands for the span's start:
    the solver keeps that state aside and puts it there before it leaps.
    """

    def __init__(self, slots: int, radius: float, most_leaps: int) -> None:
        self._ages = np.full(slots, np.inf)
        self._radius, self._most_leaps = radius, most_leaps
        self._leaps = self.oldest = 0

    @property
    def is_empty(self) -> bool:
        return bool(np.isinf(self._ages).all())

    @property
    def has_leapt(self) -> bool:
        """Whether the last solve was a leap, so that the next is likely to be one."""
        return self._leaps > 0

    def forget(self) -> None:
        self._leaps = 0
        self._ages[:] = np.inf

    def mirrored(self, offsets: np.ndarray) -> np.ndarray | None:
        """The slots that lie as far in the past as the offsets in the future, if a leap is due."""
        mismatch = np.abs(self._ages - offsets[:, None])
        slots = mismatch.argmin(axis=1)
        distinct = len(set(slots.tolist())) == len(slots)
        close = mismatch.min(axis=1).max() < 1e-13 / self._radius
        return slots if self._leaps < self._most_leaps and distinct and close else None

    def remember(self, slots: np.ndarray, offsets: np.ndarray, leapt: bool) -> None:
        """A solve has left its probes in these slots."""
        self._ages[:] = np.inf
        self._ages[slots] = offsets[-1] - np.append(offsets[:-1], 0.0)
        self.oldest = int(slots[-1])
        self._leaps = self._leaps + 1 if leapt else 0
