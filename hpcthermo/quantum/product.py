"""The kernel of the matrix-free product: y = α Σσˣ x + β z on half blocks.

Every sum runs over vector registers. Flips of a prefix site add whole blocks, so their lanes are
neighbouring states. Flips of a suffix site follow a table that is the same for all blocks of one
shape, so four such blocks, a *tile*, are transposed and become the lanes. Flips of prefix
sites that touch the suffix go through a 16-bit map.

Arrays of amplitudes are passed as addresses, since a block may lie in x or in a receive buffer.
"""

import numpy as np

from hpcthermo.jit import inline, kernel
from hpcthermo.simd import (
    LANES,
    add,
    even_lanes,
    gather,
    high_halves,
    load,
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
PREFETCHED_BLOCKS = 16


@inline
def _address(place: int, x: int, received: int) -> int:
    return x + 8 * place if place >= 0 else received + 8 * ~place


@inline
def _store_transposed(rows: tuple[Quad, ...], to: int, stride: int) -> None:
    a, b, c, d = rows
    even_ab, odd_ab = even_lanes(a, b), odd_lanes(a, b)
    even_cd, odd_cd = even_lanes(c, d), odd_lanes(c, d)
    store(to, low_halves(even_ab, even_cd))
    store(to + stride, low_halves(odd_ab, odd_cd))
    store(to + 2 * stride, high_halves(even_ab, even_cd))
    store(to + 3 * stride, high_halves(odd_ab, odd_cd))


@inline
def _interleave(blocks: tuple[int, ...], size: int, tile: int) -> None:
    """Lay four blocks out as tile[state, lane], with a row of zeros after them."""
    a, b, c, d = blocks
    whole = size - size % LANES
    for at in range(0, 8 * whole, 32):
        rows = load(a + at), load(b + at), load(c + at), load(d + at)
        _store_transposed(rows, tile + LANES * at, 32)
    for state in range(whole, size):
        for lane in range(LANES):
            store_one(tile + 32 * state + 8 * lane, load_one(blocks[lane] + 8 * state))
    store(tile + 32 * size, splat(0.0))


@inline
def _flip_suffixes(
    tile: int, table: int, depths: np.ndarray, sums: int, stride: int, upcoming: np.ndarray
) -> None:
    """sums[lane, state] = Σ tile[flipped state, lane], four states at a time.

    This runs in cache, so the idle memory bus fetches the `upcoming` blocks meanwhile.
    """
    for group in range(len(depths)):
        for block in range(group & 1, len(upcoming), 2):  # a cache line lasts two groups
            prefetch(upcoming[block] + 32 * group)
        a = b = c = d = splat(0.0)
        end = table + 8 * depths[group]
        while table < end:
            a = add(a, load(tile + 8 * load_index(table)))
            b = add(b, load(tile + 8 * load_index(table + 2)))
            c = add(c, load(tile + 8 * load_index(table + 4)))
            d = add(d, load(tile + 8 * load_index(table + 6)))
            table += 8
        _store_transposed((a, b, c, d), sums + 32 * group, stride)


@inline
def _gather(source: int, mapping: int, size: int, sums: int) -> None:
    whole = size - size % LANES
    for state in range(0, whole, LANES):
        at = sums + 8 * state
        store(at, add(load(at), gather(source, mapping + 2 * state)))
    for state in range(whole, size):
        value = load_one(source + 8 * load_index(mapping + 2 * state))
        store_one(sums + 8 * state, load_one(sums + 8 * state) + value)


@inline
def _scatter(source: int, mapping: int, size: int, sums: int) -> None:
    for state in range(size):
        target = sums + 8 * load_index(mapping + 2 * state)
        store_one(target, load_one(target) + load_one(source + 8 * state))


@inline
def _write(total: Quad, alpha: float, beta: float, z: int, y: int) -> None:
    scaled = multiply(splat(alpha), total)
    store(y, multiply_add(splat(beta), load(z), scaled) if beta else scaled)


@inline
def _add_blocks(
    sums: int, sources: np.ndarray, size: int, alpha: float, beta: float, z: int, y: int
) -> None:
    """y = α (sums + Σ sources) + β z, reading each source once and writing y once."""
    at = 0
    while at + 128 <= 8 * size:
        a, b = load(sums + at), load(sums + at + 32)
        c, d = load(sums + at + 64), load(sums + at + 96)
        for source in sources:
            a, b = add(a, load(source + at)), add(b, load(source + at + 32))
            c, d = add(c, load(source + at + 64)), add(d, load(source + at + 96))
        _write(a, alpha, beta, z + at, y + at)
        _write(b, alpha, beta, z + at + 32, y + at + 32)
        _write(c, alpha, beta, z + at + 64, y + at + 64)
        _write(d, alpha, beta, z + at + 96, y + at + 96)
        at += 128
    while at + 32 <= 8 * size:
        a = load(sums + at)
        for source in sources:
            a = add(a, load(source + at))
        _write(a, alpha, beta, z + at, y + at)
        at += 32
    while at < 8 * size:
        total = load_one(sums + at)
        for source in sources:
            total += load_one(source + at)
        store_one(y + at, alpha * total + (beta * load_one(z + at) if beta else 0.0))
        at += 8


@kernel(
    "void(i8[:, ::1], i8, i8, i8, i8, f8, f8, i8[::1], i8[::1], i8[::1], i8[::1], i8[::1],"
    " i8[::1], i8[::1], u2[::1], i8[::1], i8[::1], i8[::1], u1[::1], u2[::1], f8[:, ::1], i8[::1])",
    _nrt=False,
)
def multiply_tiles(
    tiles: np.ndarray,
    x: int,
    received: int,
    z: int,
    y: int,
    alpha: float,
    beta: float,
    shapes: np.ndarray,
    x_start: np.ndarray,
    y_start: np.ndarray,
    edge_source: np.ndarray,
    edge_start: np.ndarray,
    edge_map: np.ndarray,
    map_start: np.ndarray,
    maps: np.ndarray,
    shape_size: np.ndarray,
    first_group: np.ndarray,
    flip_start: np.ndarray,
    flip_depth: np.ndarray,
    flip_table: np.ndarray,
    scratch: np.ndarray,
    sources: np.ndarray,
) -> None:
    """Rows of `tiles` list four blocks of one shape; a short tile repeats its last block.

    `edge_source` is a position in x or, bitwise negated, in `received`. z may be y.
    `scratch` has eight rows, each longer than any half block. `sources` is scratch too, with room
    for the edges of a block and for `PREFETCHED_BLOCKS`.
    """
    tile, stride = np.int64(scratch.ctypes.data), 8 * scratch.shape[1]
    sums = tile + LANES * stride
    for index in range(len(tiles)):
        blocks = tiles[index]
        shape = shapes[blocks[0]]
        own = (
            x + 8 * x_start[blocks[0]],
            x + 8 * x_start[blocks[1]],
            x + 8 * x_start[blocks[2]],
            x + 8 * x_start[blocks[3]],
        )
        _interleave(own, shape_size[shape ^ 1], tile)
        table = np.int64(flip_table.ctypes.data) + 2 * flip_start[first_group[shape]]
        depths = flip_depth[first_group[shape] : first_group[shape + 1]]
        # Mapped blocks are read out of order, which the processor cannot foresee.
        ahead = 0
        for block in blocks:
            for edge in range(edge_start[block], edge_start[block + 1]):
                if edge_map[edge] != 0 and ahead < PREFETCHED_BLOCKS:
                    sources[ahead] = _address(edge_source[edge], x, received)
                    ahead += 1
        _flip_suffixes(tile, table, depths, sums, stride, sources[:ahead])

        for lane in range(LANES):
            block, lane_sums = blocks[lane], sums + lane * stride
            if lane and block == blocks[lane - 1]:
                break
            whole = 0
            for edge in range(edge_start[block], edge_start[block + 1]):
                source = _address(edge_source[edge], x, received)
                if edge_map[edge] == 0:
                    sources[whole] = source
                    whole += 1
                    continue
                which = 2 * (abs(edge_map[edge]) - 1) + (shape & 1)
                mapping = np.int64(maps.ctypes.data) + 2 * map_start[which]
                size = map_start[which + 1] - map_start[which]
                if edge_map[edge] > 0:
                    _gather(source, mapping, size, lane_sums)
                else:
                    _scatter(source, mapping, size, lane_sums)
            at = 8 * y_start[block]
            _add_blocks(lane_sums, sources[:whole], shape_size[shape], alpha, beta, z + at, y + at)
