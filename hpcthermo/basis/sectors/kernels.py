"""Compiled loops over states held as 64-bit words.

`bits[b, g]` is the word into which symmetry g turns bit b alone. The images of a state under
the whole group are then one contiguous row, which follows a flipped bit by one XOR with
`bits[b]`. Every loop over g runs along such rows and is vectorised.

The representative of an orbit is its smallest word. `tags[g]` is a number that is summed over
the symmetries that turn a state into its representative: see `Orbits`.
"""

import numpy as np
from numpy.typing import NDArray

from hpcthermo.runtime.jit import inline, kernel

Words = NDArray[np.uint64]
Integers = NDArray[np.int64]

ZERO = np.uint64(0)
ONE = np.uint64(1)
LARGEST = np.uint64(2**64 - 1)
# 2⁶⁴ over the golden ratio: multiplying by it spreads similar words over the hash table.
SPREAD = np.uint64(0x9E3779B97F4A7C15)


@inline
def _follow(images: Words, changed: np.uint64, bits: Words) -> None:
    """Update the images of a state in which the bits `changed` have flipped."""
    bit = 0
    while changed:
        if changed & ONE:
            for g in range(images.size):
                images[g] ^= bits[bit, g]
        changed >>= ONE
        bit += 1


@inline
def _smallest(images: Words, masks: Words, row: int) -> np.uint64:
    smallest = LARGEST
    for g in range(images.size):
        smallest = min(smallest, images[g] ^ masks[row, g])
    return smallest


@inline
def _tag_sum(images: Words, masks: Words, row: int, word: np.uint64, tags: Integers) -> int:
    total = 0
    for g in range(images.size):
        total += tags[g] * (images[g] ^ masks[row, g] == word)
    return total


@inline
def _count(word: np.uint64) -> int:
    """Its set bits. The compiler turns the loop into `popcnt`."""
    count = 0
    while word:
        word &= word - ONE
        count += 1
    return count


@inline
def _spare_bonds(word: np.uint64, neighbours: Words, most: int) -> int:
    """How many more bonds the limit lets a word have."""
    ends = 0
    for bit in range(neighbours.size):
        ends += _count(word & neighbours[bit]) * np.int64(word >> np.uint64(bit) & ONE)
    return most - ends // 2


@inline
def _may_flip(word: np.uint64, bit: int, neighbours: Words, spare: int) -> bool:
    if not spare:
        return (word & neighbours[bit] == ZERO) | (word >> np.uint64(bit) & ONE == ONE)
    return (_count(word & neighbours[bit]) <= spare) | (word >> np.uint64(bit) & ONE == ONE)


@inline
def _grown(words: Words) -> Words:
    longer = np.empty(2 * words.size, np.uint64)
    for i in range(words.size):
        longer[i] = words[i]
    return longer


@kernel("u8[::1](u8[::1], i8, i8, u8[:, ::1], u8[:, ::1], u8[::1], i8)")
def extend(
    prefixes: Words,
    start: int,
    stop: int,
    bits: Words,
    undecided: Words,
    neighbours: Words,
    most: int,
) -> Words:
    """Decide bits start − 1 down to `stop` in every way that may lead to a representative.

    The walk is depth first, so ascending prefixes give ascending words. `undecided[b]` holds
    the images of the lowest b bits. A branch is cut as soon as one image is smaller than the
    word even with all its undecided bits set, which leaves few dead ends.
    """
    found = np.empty(1024, np.uint64)
    count = 0
    images = np.zeros(bits.shape[1], np.uint64)
    word = ZERO
    for prefix in prefixes:
        _follow(images, word ^ prefix, bits)
        word, bit, spare = prefix, start, _spare_bonds(prefix, neighbours, most)
        while True:
            while bit > stop and not _may_flip(word, bit - 1, neighbours, spare):
                bit -= 1
            if _smallest(images, undecided, bit) >= word:
                if bit > stop:
                    bit -= 1
                    continue
                if count == found.size:
                    found = _grown(found)
                found[count] = word
                count += 1
            # Go back to the last empty site that may be excited, emptying those after it.
            while bit < start:
                if _may_flip(word, bit, neighbours, spare):
                    word ^= ONE << np.uint64(bit)
                    for g in range(images.size):
                        images[g] ^= bits[bit, g]
                    if word >> np.uint64(bit) & ONE:
                        spare -= _count(word & neighbours[bit])
                        break
                    spare += _count(word & neighbours[bit])
                bit += 1
            if bit == start:
                break
    return found[:count]


@kernel("void(u8[::1], u8[:, ::1], i8[::1], u8[::1], i8[::1])")
def represent(words: Words, bits: Words, tags: Integers, smallest: Words, sums: Integers) -> None:
    """Fill in the representative and the tag sum of each word."""
    images = np.zeros(bits.shape[1], np.uint64)
    unflipped = np.zeros((1, bits.shape[1]), np.uint64)
    previous = ZERO
    for i, word in enumerate(words):
        _follow(images, previous ^ word, bits)
        previous = word
        smallest[i] = _smallest(images, unflipped, 0)
        sums[i] = _tag_sum(images, unflipped, 0, smallest[i], tags)


@kernel("void(u8[::1], u8[::1], i8, u1[::1])")
def count_flips(words: Words, neighbours: Words, most: int, counts: NDArray[np.uint8]) -> None:
    """Fill in the number of sites of each word that may flip, if `most` bonds may be excited."""
    for i in range(words.size):
        count, spare = 0, _spare_bonds(words[i], neighbours, most) if most else 0
        for bit in range(neighbours.size):
            count += _may_flip(words[i], bit, neighbours, spare)
        counts[i] = count


@kernel("void(u8[::1], u8[::1], i8, b1[::1])")
def within_limit(words: Words, neighbours: Words, most: int, allowed: NDArray[np.bool_]) -> None:
    for i in range(words.size):
        allowed[i] = _spare_bonds(words[i], neighbours, most) >= 0


@kernel("void(u8[::1], u8[:, ::1], i8[::1], u8[::1], i8, i8[::1], u8[::1], i8[::1])")
def flip(
    words: Words,
    bits: Words,
    tags: Integers,
    neighbours: Words,
    most: int,
    indptr: Integers,
    targets: Words,
    sums: Integers,
) -> None:
    """Fill CSR rows with the representative and tag sum after each allowed flip of each word."""
    images = np.zeros(bits.shape[1], np.uint64)
    flippable = np.empty(neighbours.size + 1, np.uint64)
    previous = ZERO
    filled = indptr[0] = 0
    for row, word in enumerate(words):
        _follow(images, previous ^ word, bits)
        previous = word
        count, spare = 0, _spare_bonds(word, neighbours, most) if most else 0
        for site in range(neighbours.size):
            flippable[count] = site
            count += _may_flip(word, site, neighbours, spare)
        for k in range(count):
            targets[filled + k] = _smallest(images, bits, flippable[k])
        for k in range(count):
            sums[filled + k] = _tag_sum(images, bits, flippable[k], targets[filled + k], tags)
        filled += count
        indptr[row + 1] = filled


@kernel("i8(i8[::1], u8[::1], i8[::1], i8[::1], f8[::1])")
def merge_links(
    indptr: Integers,
    targets: Words,
    stabilisers: Integers,
    row_stabilisers: Integers,
    values: NDArray[np.float64],
) -> int:
    """Sort the rows of `flip` in place, merge equal targets, and return the entries left.

    One flip between orbits whose stabilisers have s and s′ elements weighs √(s′/s). An entry's
    place is the number of smaller ones: more comparisons than a sort, but no branches.
    """
    ordered = np.empty(64, np.uint64)
    weights = np.zeros(64)
    filled = first = 0
    for row in range(indptr.size - 1):
        entries = targets[first : indptr[row + 1]]
        for k in range(entries.size):
            place = 0
            for other in range(entries.size):
                place += entries[other] < entries[k]
            ordered[place] = entries[k]
            if stabilisers[first + k] == row_stabilisers[row]:
                weights[place] += 1.0
            else:
                weights[place] += np.sqrt(stabilisers[first + k] / row_stabilisers[row])
        for place in range(entries.size):
            targets[filled], values[filled] = ordered[place], weights[place]
            filled += weights[place] > 0
            weights[place] = 0.0
        first = indptr[row + 1]
        indptr[row + 1] = filled
    return filled


@kernel("void(u8[::1], u8[::1], i8[::1], u8[::1], i8[::1])")
def route(words: Words, firsts: Words, counts: Integers, grouped: Words, places: Integers) -> None:
    """Group words by owner, where `firsts` holds the first word of each rank but rank 0."""
    for i, word in enumerate(words):
        owner, span = 0, counts.size
        while span > 1:
            half = span // 2
            owner += half * (firsts[owner + half - 1] <= word)
            span -= half
        places[i] = owner
        counts[owner] += 1
    free = np.zeros(counts.size, np.int64)
    for rank in range(1, counts.size):
        free[rank] = free[rank - 1] + counts[rank - 1]
    for i, word in enumerate(words):
        owner = places[i]
        places[i] = free[owner]
        grouped[free[owner]] = word
        free[owner] += 1


@kernel("void(u8[::1], u8, i4[::1])")
def fill_buckets(words: Words, shift: np.uint64, buckets: NDArray[np.int32]) -> None:
    """Enter each word's position in an open-addressing table of 2^(64 − shift) buckets of −1."""
    for i, word in enumerate(words):
        bucket = np.int64(word * SPREAD >> shift)
        while buckets[bucket] >= 0:
            bucket = (bucket + 1) & (buckets.size - 1)
        buckets[bucket] = i


@kernel("void(u8[::1], u8[::1], u8, i4[::1], i4[::1])")
def look_up(
    wanted: Words,
    words: Words,
    shift: np.uint64,
    buckets: NDArray[np.int32],
    positions: NDArray[np.int32],
) -> None:
    """Fill in the position of each wanted word in the non-empty `words`, or −1.

    A batch of words probes one bucket each, and those that met another word go round again.
    No loop branches on what it loads, so the cache misses overlap.
    """
    batch = 1024
    pending = np.empty(batch, np.uint64)
    met = np.empty(batch, np.uint64)
    last_bucket = np.uint64(buckets.size - 1)
    for first in range(0, wanted.size, batch):
        count = min(batch, wanted.size - first)
        for k in range(count):
            pending[k] = first + k
        step = ZERO
        while count:
            for i in pending[:count]:
                positions[i] = buckets[(wanted[i] * SPREAD >> shift) + step & last_bucket]
            for k in range(count):
                met[k] = words[positions[pending[k]]]
            left = 0
            for k in range(count):
                i = pending[left] = pending[k]
                left += (met[k] != wanted[i]) & (positions[i] >= 0)
            count, step = left, step + ONE


@kernel("void(u8[::1], u1[::1])")
def count_bits(words: Words, counts: NDArray[np.uint8]) -> None:
    """Fill in the number of set bits of each word."""
    for i, word in enumerate(words):
        counts[i] = _count(word)
