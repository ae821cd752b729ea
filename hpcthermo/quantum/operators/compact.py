"""A sector's Σσˣ in a third of the memory that PETSc's matrix takes.

Only the block from odd to even states is stored. Its transpose is the other one. The block is cut
into *panels* of a few thousand rows. Nearly all entries are 1 and cost only their index. The other
entries, and those in other ranks' columns, go into separate panels.
"""

import sys
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hpcthermo.basis.space import Links
from hpcthermo.quantum.operators.diagonal import NO_DIAGONAL, Diagonal
from hpcthermo.quantum.operators.ghosts import Ghosts
from hpcthermo.quantum.vectors import empty_rows
from hpcthermo.runtime.jit import READ_ONLY, compile_once, kernel
from hpcthermo.runtime.parallel import Comm

#: At most 2¹⁶, since a panel numbers its rows with 16 bits.
PANEL_ROWS = 16384
#: The kind of an entry is the sum of those of these that apply.
_REMOTE, _WEIGHTED = 1, 2
_KINDS = 4


@kernel("void(i8[::1], i8[::1], f8[::1], i8, i8, i8[:, ::1])")
def _count_kinds(
    row_start: np.ndarray,
    columns: np.ndarray,
    values: np.ndarray,
    first: int,
    count: int,
    lengths: np.ndarray,
) -> None:
    """Fill in lengths[kind, row]. This rank has `count` columns from `first`."""
    for row in range(len(row_start) - 1):
        remote = weighted = both = 0
        for entry in range(np.uint64(row_start[row]), np.uint64(row_start[row + 1])):
            is_remote = np.uint64(columns[entry] - first) >= np.uint64(count)
            remote += int(is_remote)
            weighted += values[entry] != 1
            both += is_remote & (values[entry] != 1)
        lengths[0, row] = row_start[row + 1] - row_start[row] - remote - weighted + both
        lengths[_REMOTE, row], lengths[_WEIGHTED, row] = remote - both, weighted - both
        lengths[_REMOTE + _WEIGHTED, row] = both


@kernel("void(i8[::1], i8[::1], f8[::1], i8, i8, i8[:, ::1], i8[::1], f8[::1])")
def _sort_by_kind(
    row_start: np.ndarray,
    columns: np.ndarray,
    values: np.ndarray,
    first: int,
    count: int,
    places: np.ndarray,
    sorted_columns: np.ndarray,
    sorted_values: np.ndarray,
) -> None:
    """Move entries to places[kind, row] and onwards. Own columns get numbers from 0."""
    for row in range(len(row_start) - 1):
        plain = np.uint64(places[0, row])
        for entry in range(np.uint64(row_start[row]), np.uint64(row_start[row + 1])):
            local = columns[entry] - first
            is_remote = np.uint64(local) >= np.uint64(count)
            kind = _REMOTE * is_remote + _WEIGHTED * (values[entry] != 1)
            if kind:
                sorted_columns[places[kind, row]] = columns[entry] if is_remote else local
                sorted_values[places[kind, row]] = values[entry]
                places[kind, row] += 1
            else:
                sorted_columns[plain] = local
                plain += np.uint64(1)


_PRODUCT = f"void(u2[::1], u4[::1], u4[::1], f8[::1], f8, {READ_ONLY}, f8[::1])"


@kernel(_PRODUCT, _nrt=False)
def _add_product(
    rows: np.ndarray,
    row_start: np.ndarray,
    columns: np.ndarray,
    values: np.ndarray,
    alpha: float,
    x: np.ndarray,
    y: np.ndarray,
) -> None:
    """y += α A x, for the arrays of a `Panel`."""
    for k in range(len(rows)):
        total = 0.0
        for entry in range(np.uint64(row_start[k]), np.uint64(row_start[k + 1])):
            total += (values[entry] if len(values) else 1.0) * x[columns[entry]]
        y[rows[k]] += alpha * total


@kernel(_PRODUCT, _nrt=False)
def _add_transposed(
    rows: np.ndarray,
    row_start: np.ndarray,
    columns: np.ndarray,
    values: np.ndarray,
    alpha: float,
    x: np.ndarray,
    y: np.ndarray,
) -> None:
    for k in range(len(rows)):
        term = alpha * x[rows[k]]
        for entry in range(np.uint64(row_start[k]), np.uint64(row_start[k + 1])):
            y[columns[entry]] += (values[entry] if len(values) else 1.0) * term


@dataclass
class Panel:
    """The entries of one kind in a range of even states."""

    states: slice
    #: Which of those states are its rows.
    rows: np.ndarray
    row_start: np.ndarray
    columns: np.ndarray
    #: Empty if all are 1.
    values: np.ndarray
    is_remote: bool

    @property
    def arrays(self) -> tuple[np.ndarray, ...]:
        return self.rows, self.row_start, self.columns, self.values


def _cut_panels(links: Links, comm: Comm) -> Iterator[Panel]:
    """Collective. Remote columns still have their global numbers."""
    own = sum(comm.allgather(links.sizes[1])[: comm.rank]), links.sizes[1]
    is_wide = comm.allreduce(links.sizes[1]) > 2**32
    # One array gets huge pages. What a bound leaves unused is never touched.
    free, first = np.empty(sum(links.link_counts()), np.uint32), 0
    for all_starts, columns, values in links.link_chunks():
        for top in range(0, len(all_starts) - 1, PANEL_ROWS):
            starts = all_starts[top : top + PANEL_ROWS + 1]
            lengths = np.empty((_KINDS, len(starts) - 1), np.int64)
            _count_kinds(starts, columns, values, *own, lengths)
            places, kinds, entries = np.empty_like(lengths), [], 0
            for kind in np.flatnonzero(lengths.any(axis=1)):
                rows = np.flatnonzero(lengths[kind])
                # The processor can foresee the ends of short rows only if they are equal.
                rows = rows[np.argsort(lengths[kind, rows].astype(np.uint16), kind="stable")]
                row_start = np.append(0, np.cumsum(lengths[kind, rows]))
                places[kind, rows] = entries + row_start[:-1]
                kinds.append((kind, rows, row_start, slice(entries, entries + row_start[-1])))
                entries += row_start[-1]
            sorted_columns, sorted_values = np.empty(entries, np.int64), np.empty(entries)
            _sort_by_kind(starts, columns, values, *own, places, sorted_columns, sorted_values)
            for kind, rows, row_start, where in kinds:
                if is_wide and kind & _REMOTE:
                    kept: np.ndarray = sorted_columns[where].copy()
                else:
                    if len(free) < row_start[-1]:
                        free = np.empty(8 * row_start[-1], np.uint32)
                    kept, free = np.split(free, [row_start[-1]])
                    kept[:] = sorted_columns[where]
                yield Panel(
                    slice(first, first + lengths.shape[1]),
                    rows.astype(np.uint16),
                    row_start.astype(np.uint32),
                    kept,
                    sorted_values[where if kind & _WEIGHTED else slice(0)].copy(),
                    bool(kind & _REMOTE),
                )
            first += len(starts) - 1


class CompactHopping:
    """A `Hopping` that holds no vector but the ghosts. Building it is collective."""

    def __init__(self, links: Links, comm: Comm) -> None:
        compile_once(comm, sys.modules[__name__])
        self.panels = list(_cut_panels(links, comm))
        self._own = [panel for panel in self.panels if not panel.is_remote]
        self._remote = [panel for panel in self.panels if panel.is_remote]
        self._ghosts = Ghosts([panel.columns for panel in self._remote], links.sizes[1], comm)
        for panel in self._remote:
            panel.columns = panel.columns.astype(np.uint32, copy=False)
        self.bytes_sent = 0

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
        ghosts = self._ghosts
        self.bytes_sent += ghosts.values.nbytes
        if len(diagonal.x):
            diagonal.write(y, 0.0, y, beta, z)
        elif not beta:
            y[:] = 0.0
        elif beta != 1 or z.ctypes.data != y.ctypes.data:
            np.multiply(z, beta, out=y)
        if parity:
            with ghosts.fetching(x):
                for panel in self._own:
                    _add_product(*panel.arrays, alpha, x, y[panel.states])
            for panel in self._remote:
                _add_product(*panel.arrays, alpha, ghosts.values, y[panel.states])
        else:
            ghosts.values[:] = 0.0
            for panel in self._remote:
                _add_transposed(*panel.arrays, alpha, x[panel.states], ghosts.values)
            with ghosts.returning(y):
                for panel in self._own:
                    _add_transposed(*panel.arrays, alpha, x[panel.states], y)

    def allocate(self, rows: int, length: int) -> np.ndarray:
        return empty_rows(rows, length)[:, :length]

    def close(self) -> None:
        """Nothing here outlives its references."""
