"""A proven bound on the norm of Σσˣ, from the lattice alone."""

from collections.abc import Iterator, Sequence

import numpy as np

from hpcthermo.model.bond_limit import BondLimit
from hpcthermo.runtime.reuse import reused

_PATCH_STATES = 3000
_PATCH_SITES = 62
_ITERATIONS = 12


def _patches(limit: BondLimit, order: Sequence[int]) -> Iterator[np.ndarray]:
    """Split the sites into small consecutive patches; list each one's configurations as words."""
    neighbours: dict[int, list[int]] = {site: [] for site in order}
    for i, j in limit.bonds.tolist():
        neighbours[i].append(j)
        neighbours[j].append(i)
    bit_of: dict[int, int] = {}
    words = bonds = np.zeros(1, dtype=np.int64)
    for site in order:
        if len(words) > _PATCH_STATES * 2 // 3 or len(bit_of) == _PATCH_SITES:
            yield words
            bit_of, words, bonds = {}, words[:1], bonds[:1]
        excited = bonds + sum(words >> bit_of[k] & 1 for k in neighbours[site] if k in bit_of)
        bit_of[site], kept = len(bit_of), excited <= limit.most
        words = np.append(words, words[kept] | 1 << bit_of[site])
        bonds = np.append(bonds, excited[kept])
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


@reused
def flip_norm_bound(limit: BondLimit, order: Sequence[int]) -> float:
    """An upper bound on ‖Σσˣ‖ among the states within the limit.

    The flips of one patch are strongest when nothing outside blocks them, and the norm of a sum
    is at most the sum of the norms.
    """
    return sum(map(_patch_norm, _patches(limit, order))) if len(limit.bonds) else len(order)
