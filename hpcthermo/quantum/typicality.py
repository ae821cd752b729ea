"""The covariance of N(t) and N(0) at infinite temperature, by dynamical typicality.

With δn = n − n̄ it is the mean over all configurations c of δn_c ⟨c|N(t) − n̄|c⟩. One vector with
random signs and amplitudes √|δn_c| gives that sum at once, since its cross terms cancel to about
1/√(states). The sign of δn cannot go into an amplitude, so the columns below and above n̄ are
evolved apart. So are even and odd ones: a start of one parity costs half as much.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

#: Fewer leave the error itself poorly known, so no default goes below this.
FEWEST_VECTORS = 8


def student_factor(estimates: int) -> float:
    """What widens the standard error of so few estimates, until twice it covers 95% of cases.

    Their scatter is itself uncertain: two of them agree by chance, and then miss by many errors.
    """
    from scipy.special import ndtr, stdtrit

    return float(stdtrit(estimates - 1, ndtr(2)) / 2)


@dataclass(frozen=True)
class Piece:
    """Part of a random vector: normalised `amplitudes` by column, and the `weight` of its ⟨N⟩."""

    amplitudes: np.ndarray
    weight: float


def pieces(counts: Sequence[int]) -> list[Piece]:
    """Up to four, for columns of ν_n states. The covariance is Σ weight · ⟨N⟩(t) over them.

    Their weights add up to 0, so n̄ need not be subtracted from ⟨N⟩.
    """
    states, n = sum(counts), np.arange(len(counts))
    excitations = sum(k * count for k, count in enumerate(counts))
    # In integers, so that a column which lies on n̄ gets exactly 0.
    offset = np.array([(k * states - excitations) / states for k in range(len(counts))])
    found = []
    for sign in (-1, 1):
        for parity in (0, 1):
            squares = np.where(n % 2 == parity, np.maximum(sign * offset, 0), 0)
            if norm := float(squares @ np.array(counts, dtype=float)):
                found.append(Piece(np.sqrt(squares / norm), sign * norm / states))
    return found
