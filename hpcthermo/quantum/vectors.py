"""Linear combinations of long vectors, in one pass over memory."""

from collections.abc import Callable, Sequence

import numpy as np

from hpcthermo.runtime.jit import inline, kernel
from hpcthermo.runtime.simd import (
    add,
    lane_sum,
    load,
    load_one,
    multiply,
    multiply_add,
    splat,
    store,
    store_one,
)

Rows = Sequence[np.ndarray] | np.ndarray

#: Bytes of all terms that are combined before moving on, so that they stay in cache. Less than a
#: page of each would defeat the processor's prefetching.
_STRIPS, _PAGE = 65536, 4096
#: Numbers of each row that `mix` takes at a time.
_MIXED = 2040


@inline
def _kept(keep: float, at: int) -> tuple[object, object]:
    if keep == 0:
        return splat(0.0), splat(0.0)
    return multiply(splat(keep), load(at)), multiply(splat(keep), load(at + 32))


@inline
def _plus(pair: tuple[object, object], weight: float, low: object, high: object) -> tuple:
    return multiply_add(splat(weight), low, pair[0]), multiply_add(splat(weight), high, pair[1])


@inline
def _put(at: int, pair: tuple[object, object]) -> None:
    store(at, pair[0])
    store(at + 32, pair[1])


@kernel("void(i8[::1], f8, f8[:, ::1], i8[::1], i8)", _nrt=False)
def combine_at(
    outputs: np.ndarray, keep: float, weights: np.ndarray, terms: np.ndarray, length: int
) -> None:
    """outputs[j] = keep · outputs[j] + Σ weights[j, k] · terms[k], for vectors given by address.

    Four outputs by eight states stay in registers. BLAS would need the vectors in one array,
    which Krylov columns are not, and could not count past 2³¹ of their entries.
    """
    whole, fours = 8 * (length - length % 8), len(outputs) - len(outputs) % 4
    strip = _PAGE * max(_STRIPS // _PAGE // max(len(terms), 1), 1)
    for start in range(0, whole, strip):
        stop = min(start + strip, whole)
        for j in range(0, fours, 4):
            for at in range(start, stop, 64):
                a, b = _kept(keep, outputs[j] + at), _kept(keep, outputs[j + 1] + at)
                c, d = _kept(keep, outputs[j + 2] + at), _kept(keep, outputs[j + 3] + at)
                for k in range(len(terms)):
                    low, high = load(terms[k] + at), load(terms[k] + at + 32)
                    a = _plus(a, weights[j, k], low, high)
                    b = _plus(b, weights[j + 1, k], low, high)
                    c = _plus(c, weights[j + 2, k], low, high)
                    d = _plus(d, weights[j + 3, k], low, high)
                _put(outputs[j] + at, a)
                _put(outputs[j + 1] + at, b)
                _put(outputs[j + 2] + at, c)
                _put(outputs[j + 3] + at, d)
        for j in range(fours, len(outputs)):
            for at in range(start, stop, 64):
                a = _kept(keep, outputs[j] + at)
                for k in range(len(terms)):
                    a = _plus(a, weights[j, k], load(terms[k] + at), load(terms[k] + at + 32))
                _put(outputs[j] + at, a)
    for j in range(len(outputs)):
        for at in range(whole, 8 * length, 8):
            value = keep * load_one(outputs[j] + at) if keep else 0.0
            for k in range(len(terms)):
                value += weights[j, k] * load_one(terms[k] + at)
            store_one(outputs[j] + at, value)


@kernel("f8(i8, f8, i8, i8)")
def squared_norm_at(x: int, weight: float, y: int, length: int) -> float:
    """‖x + weight · y‖² for vectors given by address."""
    whole = 8 * (length - length % 8)
    low_sum = high_sum = splat(0.0)
    for at in range(0, whole, 64):
        low, high = _plus(_kept(1.0, x + at), weight, load(y + at), load(y + at + 32))
        low_sum, high_sum = multiply_add(low, low, low_sum), multiply_add(high, high, high_sum)
    total = lane_sum(add(low_sum, high_sum))
    for at in range(whole, 8 * length, 8):
        total += (load_one(x + at) + weight * load_one(y + at)) ** 2
    return float(total)


def squared_norm(x: np.ndarray) -> float:
    return float(np.einsum("i,i", x, x))


def addresses(rows: Rows) -> np.ndarray:
    """Where each contiguous vector begins."""
    if isinstance(rows, np.ndarray):
        return rows.ctypes.data + rows.strides[0] * np.arange(len(rows))
    return np.array([row.ctypes.data for row in rows], dtype=np.int64)


def combine(outputs: Rows, weights: np.ndarray, terms: Rows, keep: float = 0.0) -> None:
    """outputs = keep · outputs + weights @ terms. A single output may be one of the terms."""
    weights = np.ascontiguousarray(weights, dtype=np.float64)
    combine_at(addresses(outputs), keep, weights, addresses(terms), len(outputs[0]))


def mix(rows: np.ndarray, weights: np.ndarray) -> None:
    """Replace the first rows by weights @ the first rows, in place."""
    new, old = weights.shape
    mixed = np.empty((new, _MIXED))
    for start in range(0, rows.shape[1], _MIXED):
        strip = rows[:, start : start + _MIXED]
        strip[:new] = np.matmul(weights, strip[:old], out=mixed[:, : strip.shape[1]])


def empty_rows(
    rows: int, length: int, allocate: Callable[[int], np.ndarray] = np.empty
) -> np.ndarray:
    """Rows that start on cache lines, an odd number of lines apart so that they do not collide."""
    stride = 8 * (length // 8 + 1 | 1)
    memory = allocate(rows * stride + 8)
    aligned = memory[-memory.ctypes.data % 64 // 8 :][: rows * stride]
    return aligned.reshape(rows, stride)
