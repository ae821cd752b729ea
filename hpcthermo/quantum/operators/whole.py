"""Σσˣ of a small problem, all of it on every rank.

A product then takes microseconds, less than a message or a call from Python. So each rank runs a
whole Chebyshev series by itself, in one call, and keeps only its own part of each term.

Rows are sorted by length and cut into *bands* of eight, which are summed side by side. A band's
columns are stored as [depth, row]. Short rows are filled up with a state whose amplitude is 0.
"""

import sys
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from hpcthermo.basis.space import Space
from hpcthermo.quantum.operators.diagonal import NO_DIAGONAL, Diagonal
from hpcthermo.quantum.vectors import combine, empty_rows
from hpcthermo.runtime.jit import compile_once, inline, kernel
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.simd import LANES, load, load_index, load_one, store, store_one

#: The states of one parity, and the one that fills up, are numbered with 16 bits.
MAX_STATES = 1 << 16
_BAND = 8
#: In place of a parity, for a term that has all states.
BOTH = -1
#: Writes consecutive terms, from the k that it is given, to addresses.
Series = Callable[[int, np.ndarray], None]


class Bands(NamedTuple):
    """The rows of even states, and then those of odd ones. Few entries are *weighted*: not 1."""

    #: By parity, and one more.
    first_band: np.ndarray
    rows: np.ndarray
    band_start: np.ndarray
    columns: np.ndarray
    first_weighted: np.ndarray
    #: [entry, row or column]
    weighted: np.ndarray
    weights: np.ndarray


@inline
def _plus_four(sums: tuple[float, ...], x: int, columns: int) -> tuple[float, ...]:
    return (
        sums[0] + load_one(x + 8 * load_index(columns)),
        sums[1] + load_one(x + 8 * load_index(columns + 2)),
        sums[2] + load_one(x + 8 * load_index(columns + 4)),
        sums[3] + load_one(x + 8 * load_index(columns + 6)),
    )


@inline
def _write_four(sums: tuple[float, ...], alpha: float, y: int, rows: int) -> None:
    for row in range(4):
        at = y + 8 * load_index(rows + 2 * row)
        store_one(at, alpha * sums[row] - load_one(at))


@inline
def _copy(values: np.ndarray, place: int) -> int:
    """Returns the address that follows them."""
    first, whole = np.int64(values.ctypes.data), len(values) - len(values) % LANES
    for at in range(0, 8 * whole, 8 * LANES):
        store(place + at, load(first + at))
    for state in range(whole, len(values)):
        store_one(place + 8 * state, values[state])
    return place + 8 * len(values)


@kernel(
    "void(i8[::1], u2[::1], i8[::1], u2[::1], i8[::1], u2[:, ::1], f8[::1],"
    " f8, f8[:, ::1], f8[:, :, ::1], i8, i8, i8[:, ::1], i8[::1])",
    _nrt=False,
    fastmath={"contract"},
)
def _recur(
    first_band: np.ndarray,
    rows: np.ndarray,
    band_start: np.ndarray,
    columns: np.ndarray,
    first_weighted: np.ndarray,
    weighted: np.ndarray,
    weights: np.ndarray,
    omega: float,
    diagonal: np.ndarray,
    latest: np.ndarray,
    first: int,
    origin: int,
    own: np.ndarray,
    places: np.ndarray,
) -> None:
    """T_k = 2 X T_{k−1} − T_{k−2} from k = `first` on, in latest[k % 2, parity, state].

    X = ω Σσˣ + diagonal, and T_0 has the parity `origin`. The range `own[parity]` of each term is
    copied to its address in `places`.
    """
    table, row_numbers = np.int64(columns.ctypes.data), np.int64(rows.ctypes.data)
    for k in range(first, first + len(places)):
        place, twice = places[k - first], 2.0 if k > 1 else 1.0
        for parity in range(2):
            if origin != BOTH and parity != (origin + k) % 2:
                continue
            y, before = latest[k % 2, parity], latest[1 - k % 2, parity]
            x = latest[1 - k % 2, 1 - parity]
            if k:
                source, target = np.int64(x.ctypes.data), np.int64(y.ctypes.data)
                for band in range(np.uint64(first_band[parity]), np.uint64(first_band[parity + 1])):
                    low = high = 0.0, 0.0, 0.0, 0.0
                    at, end = table + 2 * band_start[band], table + 2 * band_start[1:][band]
                    while at < end:
                        low, high = _plus_four(low, source, at), _plus_four(high, source, at + 8)
                        at += 2 * _BAND
                    numbers = row_numbers + 2 * _BAND * np.int64(band)
                    _write_four(low, twice * omega, target, numbers)
                    _write_four(high, twice * omega, target, numbers + 8)
                start, stop = first_weighted[parity], first_weighted[parity + 1]
                for entry in range(np.uint64(start), np.uint64(stop)):
                    y[weighted[entry, 0]] += twice * omega * weights[entry] * x[weighted[entry, 1]]
                energies = diagonal[parity]
                for state in range(len(energies)):
                    y[state] += twice * energies[state] * before[state]
            place = _copy(y[own[parity, 0] : own[parity, 1]], place)


def _entries(space: Space, comm: Comm) -> tuple[np.ndarray, ...]:
    """Collective. The even state, the odd state and the value of every entry."""
    own = [(np.diff(starts), *rest) for starts, *rest in space.link_chunks()]
    pieces = [piece for rank in comm.allgather(own) for piece in rank]
    lengths, odd, values = (np.concatenate(parts) for parts in zip(*pieces, strict=True))
    return (
        np.repeat(np.arange(len(lengths)), lengths).astype(np.uint16),
        odd.astype(np.uint16),
        values,
    )


def _banded(
    rows: np.ndarray, columns: np.ndarray, count: int, filler: int
) -> tuple[np.ndarray, ...]:
    """The rows in their new order, the depth of each band, and the table of columns."""
    lengths = np.bincount(rows, minlength=count)
    order = np.argsort(-lengths, kind="stable")
    depths = lengths[order[::_BAND]]
    band, within = np.divmod(np.argsort(order), _BAND)
    first = _BAND * (np.cumsum(depths) - depths)[band] + within
    by_row = np.argsort(rows, kind="stable")
    depth = np.arange(len(rows)) - np.repeat(np.cumsum(lengths) - lengths, lengths)
    table = np.full(_BAND * depths.sum(), filler, np.uint16)
    table[np.repeat(first, lengths) + _BAND * depth] = columns[by_row]
    return np.append(order, np.full(-count % _BAND, filler)).astype(np.uint16), depths, table


def _bands(entries: tuple[np.ndarray, ...], sizes: np.ndarray) -> Bands:
    even, odd, values = entries
    plain, filler = values == 1, int(sizes.max())
    rows, depths, tables = zip(
        _banded(even[plain], odd[plain], sizes[0], filler),
        _banded(odd[plain], even[plain], sizes[1], filler),
        strict=True,
    )
    weighted = np.column_stack([even[~plain], odd[~plain]])
    return Bands(
        np.cumsum([0, *map(len, depths)]),
        np.concatenate(rows),
        _BAND * np.cumsum(np.concatenate([[0], *depths])),
        np.concatenate(tables),
        len(weighted) * np.arange(3),
        np.ascontiguousarray(np.vstack([weighted, weighted[:, ::-1]])),
        np.tile(values[~plain], 2),
    )


class WholeHopping:
    """A `Hopping` for up to `MAX_STATES` states, which also runs series. All is collective."""

    def __init__(self, space: Space, comm: Comm) -> None:
        compile_once(comm, sys.modules[__name__])
        firsts = np.cumsum([(0, 0), *comm.allgather(space.sizes)], axis=0)
        self._comm, self._sizes, self.bytes_sent = comm, space.sizes, 0
        self._own = np.ascontiguousarray(firsts[comm.rank : comm.rank + 2].T)
        self._counts = np.diff(firsts, axis=0).T.tolist()
        self._bands = _bands(_entries(space, comm), firsts[-1])
        self._width = int(firsts[-1].max()) + 1
        self._flipped = np.empty(max(space.sizes))

    def gathered(self, x: np.ndarray, parity: int) -> np.ndarray:
        """All ranks' x, which holds the states of one parity or `BOTH`, as [parity, state]."""
        whole = np.zeros((2, self._width))
        parts = enumerate(np.split(x, self._sizes[:1])) if parity == BOTH else [(parity, x)]
        for each, part in parts:
            if self._comm.size == 1:
                whole[each, : len(part)] = part
            else:
                counts = self._counts[each]
                self._comm.Allgatherv(part, [whole[each, : sum(counts)], counts])
                self.bytes_sent += part.nbytes * (self._comm.size - 1)
        return whole

    def series(
        self, x: np.ndarray, parity: int, omega: float, diagonal: np.ndarray | None
    ) -> Series:
        """T_k(ω Σσˣ + diagonal) x, for a diagonal that is `gathered` already."""
        latest = np.zeros((2, 2, self._width))
        latest[0] = self.gathered(x, parity)
        diagonal = np.empty((2, 0)) if diagonal is None else diagonal
        return lambda first, places: _recur(
            *self._bands, omega, diagonal, latest, first, parity, self._own, places
        )

    def hop(
        self,
        parity: int,
        x: np.ndarray,
        y: np.ndarray,
        alpha: float,
        z: np.ndarray,
        beta: float,
        diagonal: Diagonal = NO_DIAGONAL,
    ) -> None:
        flipped = self._flipped[: len(y)]
        self.series(x, parity, alpha, None)(1, np.array([flipped.ctypes.data]))
        if len(diagonal.x):
            diagonal.write(y, 1.0, flipped, beta, z)
        elif beta:
            combine([y], np.array([[1.0, beta]]), [flipped, z])
        else:
            y[:] = flipped

    def allocate(self, rows: int, length: int) -> np.ndarray:
        return empty_rows(rows, length)[:, :length]

    def close(self) -> None:
        """Nothing here outlives its references."""
