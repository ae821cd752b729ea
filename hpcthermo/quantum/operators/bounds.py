"""A proven bound on the norm of Σσˣ, from the lattice alone."""

from collections.abc import Iterator, Sequence

import numpy as np

from hpcthermo.model.lattice import Lattice

_PATCH_STATES = 3000
_PATCH_SITES = 62
_ITERATIONS = 12


def _patches(neighbours: list[list[int]], order: Sequence[int]) -> Iterator[np.ndarray]:
    """Split the sites into small consecutive patches; list each one's configurations as words."""
    bit_of: dict[int, int] = {}
    words = np.zeros(1, dtype=np.int64)
    for site in order:
        if len(words) > _PATCH_STATES * 2 // 3 or len(bit_of) == _PATCH_SITES:
            yield words
            bit_of, words = {}, words[:1]
        blocking = sum(bit_of.get(other, 0) for other in neighbours[site])
        bit_of[site] = 1 << len(bit_of)
        words = np.append(words, words[words & blocking == 0] | bit_of[site])
    yield words


def _patch_norm(words: np.ndarray) -> float:
    """No eigenvalue of a non-negative M exceeds max (Mx)_i / x_i, for any positive x.

    That is the Collatz–Wielandt bound. Power iteration on M = (Σσˣ)² makes it tight.
    """
    upper, bit = np.nonzero(words[:, None] >> np.arange(int(words[-1]).bit_length()) & 1)
    lower = np.searchsorted(words, words[upper] ^ 1 << bit)
    rows, columns = np.append(upper, lower), np.append(lower, upper)
    image: np.ndarray = np.ones(len(words))
    for _ in range(_ITERATIONS):
        trial = image
        image = np.bincount(rows, np.bincount(rows, trial[columns])[columns])
    return float(np.sqrt((image / trial).max()))


def flip_norm_bound(lattice: Lattice, order: Sequence[int]) -> float:
    """An upper bound on ‖Σσˣ‖ under the blockade.

    The flips of one patch are strongest when nothing outside blocks them, and the norm of a sum
    is at most the sum of the norms.
    """
    return sum(map(_patch_norm, _patches(lattice.neighbours(), order)))
