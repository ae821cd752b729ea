"""Compiled loops over an operator's moves, for configurations held as bits of 64-bit words.

Within a block, a move is a map between the suffixes of two shapes. Blocks of equal shapes stand
together, so the map is worked out once for many of them, and is never stored.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from hpcthermo.model.moves import Weight
from hpcthermo.runtime.jit import READ_ONLY, inline, kernel

# 2⁶⁴ over the golden ratio: multiplying by it spreads similar words over the hash table.
_SPREAD = np.uint64(0x9E3779B97F4A7C15)
_WEIGHTS = "f8[::1], i8[::1], i8[:, ::1]"
_PIECE = f"i8[:, ::1], f8[::1], i8, {_WEIGHTS}, i8[::1], i8[::1]"


class Weights(NamedTuple):
    """A sum of real weights. A row of `factors` has a bit, and the factor where that bit is 0."""

    coefficients: np.ndarray
    factor_start: np.ndarray
    factors: np.ndarray


def compiled_weights(weights: Sequence[Weight], bit_of_site: Mapping[int, int]) -> Weights:
    factors = [
        [(bit_of_site[site], -1) for site in signs] + [(bit_of_site[site], 0) for site in excited]
        for _, signs, excited in weights
    ]
    return Weights(
        np.array([weight.coefficient.real for weight in weights], np.float64),
        np.cumsum([0, *map(len, factors)], dtype=np.int64),
        np.array([row for rows in factors for row in rows], np.int64).reshape(-1, 2),
    )


def evaluated(weights: Weights, words: np.ndarray) -> np.ndarray:
    """Their sum for each configuration of words[word, configuration]."""
    values = np.empty(words.shape[1])
    _evaluate_all(words, *weights, values)
    return values


@inline
def _evaluate(
    words: np.ndarray,
    coefficients: np.ndarray,
    factor_start: np.ndarray,
    factors: np.ndarray,
    values: np.ndarray,
) -> None:
    size = words.shape[1]
    product = np.empty(size)
    for i in range(size):
        values[i] = 0.0
    for weight in range(len(coefficients)):
        for i in range(size):
            product[i] = coefficients[weight]
        for factor in range(factor_start[weight], factor_start[weight + 1]):
            word, mask = words[factors[factor, 0] >> 6], 1 << (factors[factor, 0] & 63)
            if_empty = float(factors[factor, 1])
            for i in range(size):
                product[i] *= 1.0 if word[i] & mask else if_empty
        for i in range(size):
            values[i] += product[i]


@kernel(f"void(i8[:, ::1], {_WEIGHTS}, f8[::1])")
def _evaluate_all(
    words: np.ndarray,
    coefficients: np.ndarray,
    factor_start: np.ndarray,
    factors: np.ndarray,
    values: np.ndarray,
) -> None:
    _evaluate(words, coefficients, factor_start, factors, values)


@kernel("void(i8[:, ::1], i8[::1], i8[:, ::1], i8[::1], i8[::1], i8[::1])")
def find_blocks(
    prefixes: np.ndarray,
    first_node: np.ndarray,
    children: np.ndarray,
    if_empty: np.ndarray,
    offsets: np.ndarray,
    nodes: np.ndarray,
) -> None:
    """Each prefix's canonical offset and node at the cut; the node is −1 if it is forbidden.

    Bit k of a prefix is layer k, whose nodes begin at `first_node[k]` in the two tables.
    """
    for block in range(prefixes.shape[1]):
        offset = node = 0
        for layer in range(len(first_node)):
            excited = prefixes[layer >> 6, block] >> (layer & 63) & 1
            offset += excited * if_empty[first_node[layer] + node]
            node = children[first_node[layer] + node, excited]
            if node < 0:
                break
        offsets[block], nodes[block] = offset, node


@kernel(f"void({READ_ONLY}, i8[::1], i8[::1], f8[::1])")
def pack(x: np.ndarray, starts: np.ndarray, packed_starts: np.ndarray, packed: np.ndarray) -> None:
    for piece in range(len(starts)):
        source, target = x[starts[piece] :], packed[packed_starts[piece] : packed_starts[piece + 1]]
        for i in range(len(target)):
            target[i] = source[i]


@inline
def _pair_up(
    words: np.ndarray,
    others: np.ndarray,
    flips: int,
    values: np.ndarray,
    rows: np.ndarray,
    columns: np.ndarray,
) -> int:
    """List the words with a value that `flips` turns into one of `others`. The values close up."""
    bits = 1
    while 1 << bits < 4 * len(others):
        bits += 1
    shift, last = np.uint64(64 - bits), (1 << bits) - 1
    buckets = np.full(last + 1, -1, np.int16)
    for column in range(len(others)):
        bucket = np.int64(np.uint64(others[column]) * _SPREAD >> shift)
        while buckets[bucket] >= 0:
            bucket = (bucket + 1) & last
        buckets[bucket] = column
    count = 0
    for row in range(len(words)):
        if values[row]:
            wanted = words[row] ^ flips
            bucket = np.int64(np.uint64(wanted) * _SPREAD >> shift)
            while buckets[bucket] >= 0 and others[buckets[bucket]] != wanted:
                bucket = (bucket + 1) & last
            rows[count], columns[count], values[count] = row, buckets[bucket], values[row]
            count += buckets[bucket] >= 0
    return count


@inline
def _same_shapes_until(edges: np.ndarray, first: int) -> int:
    last = first + 1
    while (
        last < len(edges)
        and edges[last, 0] == edges[first, 0]
        and edges[last, 1] == edges[first, 1]
    ):
        last += 1
    return last


@kernel(f"f8({_PIECE}, {READ_ONLY}, {READ_ONLY}, f8[::1])", fastmath={"reassoc", "contract"})
def multiply(
    edges: np.ndarray,
    scales: np.ndarray,
    flips: int,
    coefficients: np.ndarray,
    factor_start: np.ndarray,
    factors: np.ndarray,
    shape_start: np.ndarray,
    suffixes: np.ndarray,
    x: np.ndarray,
    left: np.ndarray,
    y: np.ndarray,
) -> float:
    """Add M x to y; or, if y is empty, return left · M x.

    An edge is a block of M: (shape of its rows, shape of its columns, first row, first column).
    Its entries are its scale times the weights, between suffixes that differ by `flips`.
    """
    total, first = 0.0, 0
    while first < len(edges):
        last, shape, other = _same_shapes_until(edges, first), edges[first, 0], edges[first, 1]
        words = suffixes[shape_start[shape] : shape_start[shape + 1]]
        count, is_diagonal = len(words), shape == other and not flips
        values = np.empty(count)
        rows, columns = np.empty(count, np.uint16), np.empty(count, np.uint16)
        _evaluate(words.reshape(1, count), coefficients, factor_start, factors, values)
        if not is_diagonal:
            others = suffixes[shape_start[other] : shape_start[other + 1]]
            count = _pair_up(words, others, flips, values, rows, columns)
        for edge in range(first, last):
            source, scale, part = x[edges[edge, 3] :], scales[edge], 0.0
            target, bra = y[edges[edge, 2] :], left[edges[edge, 2] :]
            if len(y) and is_diagonal:
                for i in range(count):
                    target[i] += scale * values[i] * source[i]
            elif len(y):
                for i in range(count):
                    target[rows[i]] += scale * values[i] * source[columns[i]]
            elif is_diagonal:
                for i in range(count):
                    part += bra[i] * values[i] * source[i]
            else:
                for i in range(count):
                    part += bra[rows[i]] * values[i] * source[columns[i]]
            total += scale * part
        first = last
    return total


@kernel(f"i8({_PIECE}, i8[::1], i8[::1], f8[::1])")
def list_entries(
    edges: np.ndarray,
    scales: np.ndarray,
    flips: int,
    coefficients: np.ndarray,
    factor_start: np.ndarray,
    factors: np.ndarray,
    shape_start: np.ndarray,
    suffixes: np.ndarray,
    all_rows: np.ndarray,
    all_columns: np.ndarray,
    all_values: np.ndarray,
) -> int:
    """Write out the entries of the M of `multiply`, and return their number."""
    written = first = 0
    while first < len(edges):
        last, shape, other = _same_shapes_until(edges, first), edges[first, 0], edges[first, 1]
        words = suffixes[shape_start[shape] : shape_start[shape + 1]]
        values = np.empty(len(words))
        rows, columns = np.empty(len(words), np.uint16), np.empty(len(words), np.uint16)
        _evaluate(words.reshape(1, len(words)), coefficients, factor_start, factors, values)
        others = suffixes[shape_start[other] : shape_start[other + 1]]
        count = _pair_up(words, others, flips, values, rows, columns)
        for edge in range(first, last):
            for i in range(count):
                at = np.uint64(written + i)
                all_rows[at], all_columns[at] = (
                    edges[edge, 2] + rows[i],
                    edges[edge, 3] + columns[i],
                )
                all_values[at] = scales[edge] * values[i]
            written += count
        first = last
    return written
