"""The ghosts of a compact matrix: the odd states of other ranks in which a rank has entries.

PETSc's own scatter would hold 48 bytes for each, and a sector on many ranks has seven for each
state. Here they take 20: the value at either end, and one index.
"""

import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.runtime.jit import READ_ONLY, compile_once, kernel
from hpcthermo.runtime.parallel import Comm, exchange, wait_all

_TAG = 77


@kernel("void(i8[::1], i8[::1], i8, i8[::1])")
def _find(ghosts: np.ndarray, bucket_start: np.ndarray, shift: int, columns: np.ndarray) -> None:
    """Replace columns by their places in `ghosts`, searching only the bucket column >> shift."""
    for k, column in enumerate(columns):
        place = bucket_start[column >> shift]
        span = bucket_start[(column >> shift) + 1] - place
        while span > 1:
            half = span // 2
            place += half * (ghosts[place + half] <= column)
            span -= half
        columns[k] = place


@kernel(f"void(f8[::1], u4[::1], {READ_ONLY})")
def _pack(buffer: np.ndarray, states: np.ndarray, x: np.ndarray) -> None:
    for k in range(len(states)):
        buffer[k] = x[states[k]]


@kernel("void(f8[::1], u4[::1], f8[::1])")
def _add_packed(buffer: np.ndarray, states: np.ndarray, y: np.ndarray) -> None:
    for k in range(len(states)):
        y[states[k]] += buffer[k]


def _renumber(column_lists: Sequence[np.ndarray]) -> np.ndarray:
    """The columns that occur, ascending. The lists get their places in it instead."""
    if not column_lists:
        return np.empty(0, np.int64)
    columns = np.concatenate(column_lists)
    columns.sort()
    ghosts = columns[np.append(True, columns[1:] != columns[:-1])].astype(np.int64)
    del columns
    shift = (int(ghosts[-1]) // len(ghosts)).bit_length() + 2  # a few ghosts to a bucket
    bucket_start = np.searchsorted(ghosts, np.arange((ghosts[-1] >> shift) + 2) << shift)
    for each in column_lists:
        places = each.astype(np.int64)
        _find(ghosts, bucket_start, shift, places)
        each[:] = places
    return ghosts


def _by_rank(values: np.ndarray, counts: np.ndarray) -> list[tuple[np.ndarray, int]]:
    pieces = np.split(values, np.cumsum(counts)[:-1])
    return [(piece, rank) for rank, piece in enumerate(pieces) if len(piece)]


class Ghosts:
    """`values` has a number for each ghost. Building it and both methods are collective.

    `column_lists` name odd states by their global numbers, and are renumbered to index `values`.
    """

    def __init__(self, column_lists: Sequence[np.ndarray], odd_states: int, comm: Comm) -> None:
        compile_once(comm, sys.modules[__name__])
        self._comm = comm
        firsts = np.cumsum([0, *comm.allgather(odd_states)])
        if np.diff(firsts).max() > 2**32:
            raise InputError("a compact matrix cannot have 2^33 states on a rank. Use more ranks.")
        ghosts = _renumber(column_lists)
        counts = np.diff(np.searchsorted(ghosts, firsts))
        for piece, rank in _by_rank(ghosts, counts):
            piece -= firsts[rank]
        self._served, served_counts = exchange(comm, ghosts.astype(np.uint32), counts)
        self.values, self._buffer = np.empty(len(ghosts)), np.empty(len(self._served))
        self._owners = _by_rank(self.values, counts)
        self._users = _by_rank(self._buffer, served_counts)

    @contextmanager
    def fetching(self, x: np.ndarray) -> Iterator[None]:
        """Fill `values` from their owners' x, while the block runs."""
        requests = [self._comm.Irecv(piece, rank, _TAG) for piece, rank in self._owners]
        _pack(self._buffer, self._served, x)
        requests += [self._comm.Isend(piece, rank, _TAG) for piece, rank in self._users]
        yield
        wait_all(requests)

    @contextmanager
    def returning(self, y: np.ndarray) -> Iterator[None]:
        """Send `values` to their owners while the block runs, and then add them to y there."""
        requests = [self._comm.Irecv(piece, rank, _TAG) for piece, rank in self._users]
        requests += [self._comm.Isend(piece, rank, _TAG) for piece, rank in self._owners]
        yield
        wait_all(requests)
        _add_packed(self._buffer, self._served, y)
