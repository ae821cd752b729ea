"""The kernel of the matrix-free product: y = α Σσˣ x + β z + diagonal, on subblocks.

Every sum runs over vector registers. Most flips of a prefix site add whole blocks, so their lanes
are neighbouring states. Flips of a suffix site follow a table, and flips of a prefix site that
touches the suffix follow a map. Blocks of one shape share both, so four such blocks, a *tile*, are
transposed and become the lanes.

Amplitudes are read by address, since a block may lie in the memory of another rank.
"""

from typing import Any, NamedTuple

import numpy as np
from numba import types

from hpcthermo.runtime.jit import inline, kernel
from hpcthermo.runtime.shared import Groups
from hpcthermo.runtime.simd import (
    LANES,
    add,
    even_lanes,
    high_halves,
    load,
    load_bytes,
    load_index,
    load_one,
    low_halves,
    multiply,
    multiply_add,
    odd_lanes,
    prefetch,
    splat,
    store,
    store_one,
)

Quad = object  # four doubles; exists only inside kernels
#: Bytes by which a stream is fetched ahead of its use.
_AHEAD = 256
#: A *source* has a position in its low bits, and in the high ones says which vector that is in.
POSITION_BITS = 44
POSITION_MASK = (1 << POSITION_BITS) - 1
#: Vector 0 is zeros. In a bundle, it is the source of a lane that has no such edge.
NO_SOURCE = 0


class Operands(NamedTuple):
    """Addresses, and the factors. `x` has zeros first, and then the x of each rank of the group."""

    x: np.ndarray
    z: int
    y: int
    alpha: float
    beta: float


class Places(NamedTuple):
    """For one parity of x. Per block: its shape in y, its source and its position in y."""

    shape: np.ndarray
    own_source: np.ndarray
    y_start: np.ndarray
    whole_source: np.ndarray
    bundle_source: np.ndarray


class TileTables(NamedTuple):
    """As `Tiles` and `Suffixes.edge_maps` explain them."""

    blocks: np.ndarray
    whole_start: np.ndarray
    bundle_start: np.ndarray
    bundle_map: np.ndarray
    map_start: np.ndarray
    maps: np.ndarray


class FlipTables(NamedTuple):
    """As `Suffixes` explains them."""

    shape_size: np.ndarray
    first_group: np.ndarray
    flip_start: np.ndarray
    flip_depth: np.ndarray
    flip_table: np.ndarray


def source_places(groups: Groups, owner: np.ndarray | int, position: np.ndarray) -> np.ndarray:
    """The sources for positions in the x of ranks of this group."""
    return (owner - groups.starts[groups.number] + 1 << POSITION_BITS) + position


@inline
def _address(source: int, x: np.ndarray) -> int:
    return x[np.uint64(source >> POSITION_BITS)] + 8 * (source & POSITION_MASK)


@inline
def _addresses(sources: np.ndarray, x: np.ndarray) -> tuple[int, ...]:
    a, b, c, d = sources[0], sources[1], sources[2], sources[3]
    return _address(a, x), _address(b, x), _address(c, x), _address(d, x)


@inline
def _load_transposed(rows: tuple[int, ...], at: int) -> tuple[Quad, ...]:
    a, b, c, d = load(rows[0] + at), load(rows[1] + at), load(rows[2] + at), load(rows[3] + at)
    even_ab, odd_ab = even_lanes(a, b), odd_lanes(a, b)
    even_cd, odd_cd = even_lanes(c, d), odd_lanes(c, d)
    return (
        low_halves(even_ab, even_cd),
        low_halves(odd_ab, odd_cd),
        high_halves(even_ab, even_cd),
        high_halves(odd_ab, odd_cd),
    )


@inline
def _load_across(rows: tuple[int, ...], at: int) -> Quad:
    a, b = splat(load_one(rows[0] + at)), splat(load_one(rows[1] + at))
    c, d = splat(load_one(rows[2] + at)), splat(load_one(rows[3] + at))
    return low_halves(even_lanes(a, b), even_lanes(c, d))


@inline
def _store_rows(rows: tuple[Quad, ...], to: int, stride: int) -> None:
    store(to, rows[0])
    store(to + stride, rows[1])
    store(to + 2 * stride, rows[2])
    store(to + 3 * stride, rows[3])


@inline
def _fetch_ahead(blocks: tuple[int, ...], at: int) -> None:
    """A cache line lasts two steps of four states, so each step serves two of the blocks."""
    if at & 32:
        prefetch(blocks[0] + at + _AHEAD)
        prefetch(blocks[1] + at + _AHEAD)
    else:
        prefetch(blocks[2] + at + _AHEAD)
        prefetch(blocks[3] + at + _AHEAD)


@inline
def _fetch_starts(streams: tuple[int, ...]) -> None:
    for stream in streams:
        prefetch(stream)
        prefetch(stream + 64)


@inline
def _interleave(blocks: tuple[int, ...], size: int, tile: int) -> None:
    """Lay four blocks out as tile[state, lane], with a row of zeros after them."""
    whole = size - size % LANES
    for at in range(0, 8 * whole, 32):
        _fetch_ahead(blocks, at)
        _store_rows(_load_transposed(blocks, at), tile + LANES * at, 32)
    for state in range(whole, size):
        store(tile + 32 * state, _load_across(blocks, 8 * state))
    store(tile + 32 * size, splat(0.0))


@inline
def _flip_suffixes(tile: int, table: int, depth: int, sums: int) -> int:
    """sums[state, lane] = Σ tile[flipped state, lane] for four states. Returns the table's rest."""
    a = b = c = d = splat(0.0)
    end = table + 8 * depth
    prefetch(table + 2 * _AHEAD)
    while table < end:
        a = add(a, load(tile + 8 * load_index(table)))
        b = add(b, load(tile + 8 * load_index(table + 2)))
        c = add(c, load(tile + 8 * load_index(table + 4)))
        d = add(d, load(tile + 8 * load_index(table + 6)))
        table += 8
    _store_rows((a, b, c, d), sums, 32)
    return end


@inline
def _scatter(blocks: tuple[int, ...], mapping: int, size: int, sums: int) -> None:
    """sums[mapping[state], lane] += blocks[lane][state]. Four states in a row share no target."""
    whole = size - size % LANES
    for state in range(0, whole, LANES):
        _fetch_ahead(blocks, 8 * state)
        a, b, c, d = _load_transposed(blocks, 8 * state)
        at = mapping + 2 * state
        prefetch(at + _AHEAD // 2)
        to_a, to_b = sums + 8 * load_index(at), sums + 8 * load_index(at + 2)
        to_c, to_d = sums + 8 * load_index(at + 4), sums + 8 * load_index(at + 6)
        a, b, c, d = add(a, load(to_a)), add(b, load(to_b)), add(c, load(to_c)), add(d, load(to_d))
        store(to_a, a)
        store(to_b, b)
        store(to_c, c)
        store(to_d, d)
    for state in range(whole, size):
        to = sums + 8 * load_index(mapping + 2 * state)
        store(to, add(load(to), _load_across(blocks, 8 * state)))


@inline
def _write(total: Quad, at: int, output: tuple, diagonal: tuple) -> None:
    """y = α total + β z + diagonal, for the four states from byte `at`."""
    (z, y, alpha, beta), (fixed, counts, local, x, a, b, c, d) = output, diagonal
    value = multiply(splat(alpha), total)
    if beta:
        value = multiply_add(splat(beta), load(z + at), value)
    if x:
        energy = multiply_add(splat(a), load(fixed + at), splat(d)) if fixed else splat(d)
        if counts:
            energy = multiply_add(splat(b), load_bytes(counts + (at >> 3)), energy)
        if local:
            energy = multiply_add(splat(c), load(local + at), energy)
        value = multiply_add(energy, load(x + at), value)
    store(y + at, value)


@inline
def _fetch_sixteen(vector: int, at: int) -> None:
    prefetch(vector + at + _AHEAD)
    prefetch(vector + at + _AHEAD + 64)


@inline
def _add_sixteen(
    sources: np.ndarray, count: int, at: int, first: int, output: tuple, diagonal: tuple
) -> None:
    """Write Σ sources for the sixteen states from byte `at` of a block that begins at `first`."""
    a = b = c = d = splat(0.0)
    for each in range(count):
        source = sources[each] + at
        _fetch_sixteen(source, 0)
        a, b = add(a, load(source)), add(b, load(source + 32))
        c, d = add(c, load(source + 64)), add(d, load(source + 96))
    at += first
    _fetch_sixteen(output[1], at)
    if diagonal[3]:
        _fetch_sixteen(diagonal[3], at)
        if diagonal[0]:
            _fetch_sixteen(diagonal[0], at)
    _write(a, at, output, diagonal)
    _write(b, at + 32, output, diagonal)
    _write(c, at + 64, output, diagonal)
    _write(d, at + 96, output, diagonal)


@inline
def _add_fours(
    sources: np.ndarray, count: int, size: int, first: int, output: tuple, diagonal: tuple
) -> None:
    """The same for the last whole fours of a block."""
    for at in range(8 * (size - size % 16), 8 * (size - size % LANES), 32):
        four = splat(0.0)
        for each in range(count):
            four = add(four, load(sources[each] + at))
        _write(four, first + at, output, diagonal)


@inline
def _add_last(
    sources: np.ndarray,
    count: int,
    size: int,
    first: int,
    output: tuple,
    diagonal: tuple,
    counts: np.ndarray,
) -> None:
    """The same for the states that are left."""
    (z, y, alpha, beta), (fixed, _, local, x, a, b, c, d) = output, diagonal
    for within in range(8 * (size - size % LANES), 8 * size, 8):
        total, at = 0.0, first + within
        for each in range(count):
            total += load_one(sources[each] + within)
        value = alpha * total + (beta * load_one(z + at) if beta else 0.0)
        if x:
            energy = d + (a * load_one(fixed + at) if fixed else 0.0)
            energy += b * counts[at >> 3] if len(counts) else 0.0
            energy += c * load_one(local + at) if local else 0.0
            value += energy * load_one(x + at)
        store_one(y + at, value)


@inline
def _place(vector: np.ndarray) -> np.int64:
    """Its address, or 0 if it is empty."""
    return np.int64(vector.ctypes.data) if len(vector) else np.int64(0)


@inline
def _add_sums(sums: int, size: int, alpha: float, targets: tuple[int, ...]) -> None:
    """targets[lane][state] += α sums[state, lane]."""
    states, whole = (sums, sums + 32, sums + 64, sums + 96), size - size % LANES
    for at in range(0, 8 * whole, 32):
        rows = _load_transposed(states, LANES * at)
        for lane in range(LANES):
            to = targets[lane] + at
            store(to, multiply_add(splat(alpha), rows[lane], load(to)))
    for state in range(whole, size):
        for lane in range(LANES):
            to = targets[lane] + 8 * state
            store_one(to, load_one(to) + alpha * load_one(sums + 32 * state + 8 * lane))


_INTS, _TABLE, _SHORTS, _REALS = types.i8[::1], types.i8[:, ::1], types.u2[::1], types.f8[::1]
_SIGNATURE: Any = types.void(
    types.NamedTuple([_INTS, types.i8, types.i8, types.f8, types.f8], Operands),
    types.NamedTuple([_INTS, _INTS, _INTS, _INTS, _TABLE], Places),
    types.NamedTuple([_TABLE, _INTS, _INTS, _INTS, _INTS, _SHORTS], TileTables),
    types.NamedTuple([_INTS, _INTS, _INTS, types.u1[::1], _SHORTS], FlipTables),
    *(_REALS, types.u1[::1], _REALS, _REALS, types.Array(types.f8, 1, "C", readonly=True)),
    types.f8[:, ::1],
    _INTS,
)


@kernel(_SIGNATURE, _nrt=False)
def multiply_tiles(
    operands: Operands,
    places: Places,
    tile_tables: TileTables,
    flip_tables: FlipTables,
    fixed: np.ndarray,
    counts: np.ndarray,
    local: np.ndarray,
    factors: np.ndarray,
    own_x: np.ndarray,
    scratch: np.ndarray,
    sources: np.ndarray,
) -> None:
    """Compute all tiles. z may be y. From `fixed` to `own_x`, the arguments are a `Diagonal`.

    `scratch` has eight rows, each with room for any subblock and its spare states. `sources` is
    scratch too, with room for the edges of a block.
    """
    x, z, y, alpha, beta = operands
    output, weights = (z, y, alpha, beta), (factors[0], factors[1], factors[2], factors[3])
    diagonal = (_place(fixed), _place(counts), _place(local), _place(own_x), *weights)
    shapes, x_start, y_start, whole_source, bundle_source = places
    tiles, whole_start, bundle_start, bundle_map, map_start, maps = tile_tables
    shape_size, first_group, flip_start, flip_depth, flip_table = flip_tables
    tile, stride = np.int64(scratch.ctypes.data), 8 * scratch.shape[1]
    sums = tile + LANES * stride
    first_map = np.int64(maps.ctypes.data)
    for index in range(len(tiles)):
        blocks = tiles[index]
        shape = shapes[blocks[0]]
        size = shape_size[shape]
        own = x_start[blocks[0]], x_start[blocks[1]], x_start[blocks[2]], x_start[blocks[3]]
        _interleave(_addresses(own, x), shape_size[shape ^ 1], tile)
        table = np.int64(flip_table.ctypes.data) + 2 * flip_start[first_group[shape]]
        depths = flip_depth[first_group[shape] : first_group[shape + 1]]

        # Whole blocks wait on memory and suffix flips on the processor, so the two take turns.
        group = 0
        for lane in range(LANES):
            if lane and blocks[lane] == blocks[lane - 1]:
                break
            start = whole_start[LANES * index + lane]
            count = whole_start[LANES * index + lane + 1] - start
            for edge in range(count):
                sources[edge] = _address(whole_source[start + edge], x)
            at = 8 * y_start[blocks[lane]]
            for piece in range(size // 16):
                _add_sixteen(sources, count, 128 * piece, at, output, diagonal)
                table = _flip_suffixes(tile, table, depths[group], sums + 128 * group)
                group += 1
            _add_fours(sources, count, size, at, output, diagonal)
            _add_last(sources, count, size, at, output, diagonal, counts)
        for rest in range(group, len(depths)):
            table = _flip_suffixes(tile, table, depths[rest], sums + 128 * rest)

        for bundle in range(bundle_start[index], bundle_start[index + 1]):
            following = min(bundle + 1, len(bundle_map) - 1)
            _fetch_starts(_addresses(bundle_source[following], x))
            _fetch_starts((first_map + 2 * map_start[2 * bundle_map[following] + (shape & 1)],))
            which = 2 * bundle_map[bundle] + (shape & 1)
            _scatter(
                _addresses(bundle_source[bundle], x),
                first_map + 2 * map_start[which],
                map_start[which + 1] - map_start[which],
                sums,
            )

        # A lane that only repeats a block is emptied into the tile, which has served.
        targets = (
            y + 8 * y_start[blocks[0]],
            y + 8 * y_start[blocks[1]] if blocks[1] != blocks[0] else tile,
            y + 8 * y_start[blocks[2]] if blocks[2] != blocks[1] else tile + stride,
            y + 8 * y_start[blocks[3]] if blocks[3] != blocks[2] else tile + 2 * stride,
        )
        _add_sums(sums, size, alpha, targets)
