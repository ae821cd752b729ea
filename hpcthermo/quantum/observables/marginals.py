"""Sums of |ψ|² over the states in which a site, or a pair of sites, is excited.

A configuration is a word with a bit per site. The kernels take a strip of states at a time, in
which some sites never change: those need only the strip's total, and its sum for each other site.
They add to `pairs[probe, j, k]` once for each pair, in either order.
"""

import numpy as np

from hpcthermo.runtime.jit import inline, kernel

#: Weights and words of so many states stay in the first-level cache.
_STRIP = 1024
#: A strip is padded to whole rounds of the vectorised loops.
_ROUND = 32
_REORDER = {"reassoc", "contract", "nsz"}


@inline
def _sum_where(
    weights: np.ndarray, words: np.ndarray, length: int, masks: np.ndarray, sums: np.ndarray
) -> None:
    """sums[k] = Σ weights, over the words that have all bits of masks[k]. Four share a pass."""
    for k in range(0, len(masks), 4):
        first, second, third, fourth = masks[k], masks[k + 1], masks[k + 2], masks[k + 3]
        a = b = c = d = 0.0
        for i in range(np.uint64(-(-length // _ROUND) * _ROUND)):
            weight, missing = weights[i], ~words[i]
            a += 0.0 if missing & first else weight
            b += 0.0 if missing & second else weight
            c += 0.0 if missing & third else weight
            d += 0.0 if missing & fourth else weight
        sums[k], sums[k + 1], sums[k + 2], sums[k + 3] = a, b, c, d


@inline
def _add_fixed(
    fixed: np.ndarray, weight: float, sites: np.ndarray, sums: np.ndarray, pairs: np.ndarray
) -> None:
    """The pairs among the `fixed` excited sites, and between them and the `sites` of `sums`."""
    for j in range(len(fixed)):
        for k in range(j + 1):
            pairs[fixed[j], fixed[k]] += weight
        for k in range(len(sites)):
            pairs[fixed[j], sites[k]] += sums[k]


@kernel(
    "void(Array(f8, 2, 'C', readonly=True), i8, i8, i8[::1], i8[::1], u1[:, ::1], i8[::1],"
    " i8[::1], f8[:, ::1], f8[:, :, ::1])",
    fastmath=_REORDER,
)
def add_blocks(
    amplitudes: np.ndarray,
    start: int,
    subblock: int,
    first_state: np.ndarray,
    first_suffix: np.ndarray,
    prefixes: np.ndarray,
    suffixes: np.ndarray,
    sites: np.ndarray,
    by_suffix: np.ndarray,
    pairs: np.ndarray,
) -> None:
    """For amplitudes[probe, state] from local state `start` of a `BlockSpace`, in `subblock`.

    Adds the pairs within the prefix, and between it and the suffix's `sites`, which may be none.
    The weight of each suffix goes to `by_suffix`, for `add_words`.
    """
    weights, words = np.zeros(_STRIP), np.zeros(_STRIP, np.int64)
    masks, sums = np.zeros(-(-len(sites) // 4) * 4, np.int64), np.zeros(len(sites) + 3)
    for bit in range(len(sites)):
        masks[bit] = 1 << bit
    fixed = np.empty(prefixes.shape[1], np.int64)
    done = 0
    while done < amplitudes.shape[1]:
        while first_state[subblock + 1] <= start + done:
            subblock += 1
        length = min(first_state[subblock + 1] - start - done, amplitudes.shape[1] - done, _STRIP)
        suffix = first_suffix[subblock] + start + done - first_state[subblock]
        excited = 0
        for site in range(len(fixed)):
            fixed[excited] = site
            excited += prefixes[subblock % len(prefixes), site]
        own = suffixes[suffix:]
        for i in range(length if len(sites) else 0):
            words[i] = own[i]
        weights[length : length + _ROUND] = 0.0
        for probe in range(len(amplitudes)):
            x, marginal, weight = amplitudes[probe, done:], by_suffix[probe, suffix:], 0.0
            for i in range(length):
                weights[i] = square = x[i] * x[i]
                marginal[i] += square
                weight += square
            _sum_where(weights, words, length, masks, sums)
            _add_fixed(fixed[:excited], weight, sites, sums, pairs[probe])
        done += length


@inline
def _list_masks(words: np.ndarray, varying: int, both: bool, bits: np.ndarray) -> tuple[int, int]:
    """Fill rows of two bits: each varying one with itself, and then the pairs that occur."""
    singles = 0
    for bit in range(64):
        bits[singles, 0] = bits[singles, 1] = bit
        singles += varying >> bit & 1
    count = singles
    for j in range(singles if both else 0):
        beside, mask = 0, 1 << bits[j, 0]
        for i in range(len(words)):
            beside |= words[i] if words[i] & mask else 0
        for k in range(j):
            bits[count, 0], bits[count, 1] = bits[j, 0], bits[k, 0]
            count += beside >> bits[k, 0] & 1
    return singles, count


@kernel(
    "void(Array(f8, 2, 'C', readonly=True), i8[::1], i8[::1], b1, f8[:, :, ::1])", fastmath=_REORDER
)
def add_words(
    all_weights: np.ndarray, all_words: np.ndarray, sites: np.ndarray, both: bool, pairs: np.ndarray
) -> None:
    """For weights[probe, word], with `sites` by bit. Only with `both` are j ≠ k complete."""
    weights, words, most = np.zeros(_STRIP), np.zeros(_STRIP, np.int64), 64 * 65 // 2 + 4
    bits, masks, sums = np.empty((most, 2), np.int64), np.empty(most, np.int64), np.empty(most)
    fixed = np.empty(64, np.int64)
    for start in range(0, len(all_words), _STRIP):
        own, always, ever, excited = all_words[start : start + _STRIP], -1, 0, 0
        for i in range(len(own)):
            words[i] = own[i]
            always, ever = always & own[i], ever | own[i]
        for bit in range(len(sites)):
            fixed[excited] = sites[bit]
            excited += always >> bit & 1
        singles, count = _list_masks(own, ever & ~always, both, bits)
        for k in range(count):
            masks[k] = 1 << bits[k, 0] | 1 << bits[k, 1]
            bits[k, 0], bits[k, 1] = sites[bits[k, 0]], sites[bits[k, 1]]
        masks[count] = 0  # gives the total
        weights[len(own) :] = 0.0
        for probe in range(len(all_weights)):
            row = all_weights[probe, start:]
            for i in range(len(own)):
                weights[i] = row[i]
            _sum_where(weights, words, len(own), masks[: count // 4 * 4 + 4], sums)
            _add_fixed(fixed[:excited], sums[count], bits[:singles, 0], sums, pairs[probe])
            for k in range(count):
                pairs[probe, bits[k, 0], bits[k, 1]] += sums[k]
