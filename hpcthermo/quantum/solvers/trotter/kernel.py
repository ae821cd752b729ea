"""One pass of a split step: turn half of the sites, apply the diagonal, and turn them again.

A *line* is 64 bytes: the real and then the imaginary parts of four amplitudes that differ only in
sites of the other half. A *strip* has a line for each configuration of this half, the *inner*
sites. It stays in the cache for the whole pass, and the four lanes never mix.

The amplitudes are iⁿψ, on which exp(−iθσˣ) is the real rotation cos θ · [[1, −tan θ], [tan θ, 1]].
The cosines go into the diagonal, which leaves one multiply-add per number and site.
"""

import math
from typing import Any

import numpy as np

from hpcthermo.runtime import simd
from hpcthermo.runtime.jit import inline, kernel
from hpcthermo.runtime.simd import LANES, load, multiply, multiply_add, splat, store

QUAD = 8 * LANES
LINE = 2 * QUAD
#: The lines of so many inner sites fit the first cache.
_NEAR_SITES = 8
#: A *twiddle* is exp(−i · duration · energy). They are products from two tables, of which
#: the first covers so many sites.
_TABLE_SITES = 4
#: Powers of a larger tangent could overflow.
_STEEPEST = 100.0


@inline
def _turned(x: Any, y: Any, tangent: float) -> tuple[Any, Any]:
    return multiply_add(splat(-tangent), y, x), multiply_add(splat(tangent), x, y)


@inline
def _turned_twice(at: int, stride: int, tangent: float) -> tuple[Any, Any, Any, Any]:
    a, b = _turned(load(at), load(at + stride), tangent)
    c, d = _turned(load(at + 2 * stride), load(at + 3 * stride), tangent)
    a, c = _turned(a, c, tangent)
    b, d = _turned(b, d, tangent)
    return a, b, c, d


@inline
def _store_two(at: int, stride: int, values: tuple[Any, Any]) -> None:
    store(at, values[0])
    store(at + stride, values[1])


@inline
def _turn(start: int, stop: int, site: int, last: int, tangent: float) -> None:
    """Rotate the inner sites from `site` up to `last`, three at a time where that comes out."""
    while site < last:
        stride, left = LINE << site, last - site
        sites = 2 if left == 4 else min(left, 3)
        for group in range(start, stop, stride << sites):
            if sites == 3:
                for at in range(group, group + stride, QUAD):
                    low = _turned_twice(at, stride, tangent)
                    high = _turned_twice(at + 4 * stride, stride, tangent)
                    _store_two(at, 4 * stride, _turned(low[0], high[0], tangent))
                    _store_two(at + stride, 4 * stride, _turned(low[1], high[1], tangent))
                    _store_two(at + 2 * stride, 4 * stride, _turned(low[2], high[2], tangent))
                    _store_two(at + 3 * stride, 4 * stride, _turned(low[3], high[3], tangent))
            elif sites == 2:
                for at in range(group, group + stride, QUAD):
                    a, b, c, d = _turned_twice(at, stride, tangent)
                    _store_two(at, stride, (a, b))
                    _store_two(at + 2 * stride, stride, (c, d))
            else:
                for at in range(group, group + stride, QUAD):
                    _store_two(at, stride, _turned(load(at), load(at + stride), tangent))
        site += sites


@inline
def _rotation(angle: float, sites: int) -> tuple[float, int, float]:
    """The tangent, how often to turn by it, and the factor that all sites then still lack."""
    turns = 0 if angle == 0 else 1 if abs(math.tan(angle)) < _STEEPEST else 2
    angle /= max(turns, 1)
    return math.tan(angle), turns, math.cos(angle) ** (turns * sites)


@inline
def _line(at: int) -> tuple[Any, Any]:
    return load(at), load(at + QUAD)


@inline
def _times(x: tuple[Any, Any], y: tuple[Any, Any]) -> tuple[Any, Any]:
    """The product of complex numbers."""
    real = multiply_add(multiply(splat(-1.0), x[1]), y[1], multiply(x[0], y[0]))
    return real, multiply_add(x[1], y[0], multiply(x[0], y[1]))


@inline
def _set_twiddle(line: int, lane: int, angle: float, size: float) -> None:
    simd.store_one(line + 8 * lane, size * math.cos(angle))
    simd.store_one(line + QUAD + 8 * lane, size * math.sin(angle))


@inline
def _fill_products(table: int, sites: int) -> None:
    """Given line 0 and a factor in each line 2^k, make line c the product over the bits of c."""
    for site in range(sites):
        half = LINE << site
        factor = _line(table + half)
        for at in range(table, table + half, LINE):
            _store_two(at + half, QUAD, _times(_line(at), factor))


@inline
def _fill_twiddles(
    low: int, high: int, strip: int, angles: np.ndarray, half: Any, duration: float, size: float
) -> None:
    """Tables of all twiddles but those of inner pairs, by the first inner sites and by the rest.

    Within a strip, the pairs between the halves act on the inner sites as fields.
    """
    between, outer_pairs = half
    bits, outer_bits = between.shape
    low_bits = min(bits, _TABLE_SITES)
    for lane in range(LANES):
        outer = LANES * strip + lane
        angle = -duration * outer_pairs[outer]
        for other in range(outer_bits):
            angle += angles[bits + other] * (outer >> other & 1)
        _set_twiddle(low, lane, 0.0, size)
        _set_twiddle(high, lane, angle, 1.0)
        for site in range(bits):
            field = 0.0
            for other in range(outer_bits):
                field += between[site, other] * (outer >> other & 1)
            at = low + (LINE << site) if site < low_bits else high + (LINE << site - low_bits)
            _set_twiddle(at, lane, angles[site] - duration * field, 1.0)
    _fill_products(low, low_bits)
    _fill_products(high, bits - low_bits)


@kernel("void(f8[:, ::1], i8, f8[::1], i8, f8[:, ::1], f8[::1], f8[:, ::1], c16[::1], f8[::1])")
def run_pass(
    strips: np.ndarray,
    first: int,
    stage: np.ndarray,
    sites: int,
    between: np.ndarray,
    outer_pairs: np.ndarray,
    fields: np.ndarray,
    inner_twiddles: np.ndarray,
    scratch: np.ndarray,
) -> None:
    """Apply a row of `scheme.passes` to the strips numbered from `first`.

    The arguments from `sites` to `fields` are those of a `Half`. `inner_twiddles` are the twiddles
    from its inner pairs, and `scratch` is as long as two strips.
    """
    before, duration, detuning, course, after = stage
    tangent, turns, size = _rotation(before, sites)
    next_tangent, next_turns, next_size = _rotation(after, sites)
    angles = detuning + duration * fields[0] + course * fields[1]
    lines, near = len(inner_twiddles), min(sites, _NEAR_SITES)
    group_lines = min(lines, 1 << _TABLE_SITES)
    block_lines = min(lines, 1 << _NEAR_SITES)
    low = np.int64(scratch.ctypes.data)
    high, half = low + group_lines * LINE, (between, outer_pairs)

    for strip in range(len(strips)):
        _fill_twiddles(low, high, first + strip, angles, half, duration, size * next_size)
        start = np.int64(strips.ctypes.data) + strip * strips.strides[0]
        for _ in range(turns):
            _turn(start, start + lines * LINE, near, sites, tangent)
        for block in range(0, lines, block_lines):
            begin, end = start + block * LINE, start + (block + block_lines) * LINE
            for _ in range(turns):
                _turn(begin, end, 0, near, tangent)
            for group in range(block, block + block_lines, group_lines):
                shared = _line(high + (group >> _TABLE_SITES) * LINE)
                for offset in range(group_lines):
                    own, at = (
                        inner_twiddles[np.uint64(group + offset)],
                        start + (group + offset) * LINE,
                    )
                    twiddle = _times(_line(low + offset * LINE), shared)
                    twiddle = _times(twiddle, (splat(own.real), splat(own.imag)))
                    _store_two(at, QUAD, _times(_line(at), twiddle))
                    simd.prefetch(at + strips.strides[0])
            for _ in range(next_turns):
                _turn(begin, end, 0, near, next_tangent)
        for _ in range(next_turns):
            _turn(start, start + lines * LINE, near, sites, next_tangent)
