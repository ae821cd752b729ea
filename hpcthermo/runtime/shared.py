"""Vectors that the ranks of one node read from each other in place, through MPI shared windows."""

import ctypes
import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from hpcthermo.errors import RunError
from hpcthermo.runtime import pages
from hpcthermo.runtime.memory import addresses_are_limited, peak_memory
from hpcthermo.runtime.parallel import Comm

#: Where Open MPI and MPICH keep their windows.
_FOLDER = "/dev/shm"
#: Left there for MPI's own message queues, which grow during a run.
_SPARE_BYTES_PER_RANK = 8 << 20


def shareable_bytes(ranks_on_node: int) -> int:
    """The room for shared vectors on this node."""
    try:
        disk = os.statvfs(_FOLDER)
    except OSError:
        return 0
    if not os.access(_FOLDER, os.W_OK):
        return 0
    # A tmpfs with no size limit reports no blocks.
    free = disk.f_bavail * disk.f_frsize if disk.f_blocks else 2**62
    return _room_beside_queues(free, ranks_on_node)


def usual_shareable_bytes(node_memory: int, ranks_on_node: int) -> int:
    """The same on a node that is only described: Linux gives /dev/shm half of the memory."""
    return _room_beside_queues(node_memory // 2, ranks_on_node)


def _room_beside_queues(free: int, ranks_on_node: int) -> int:
    return max(free - ranks_on_node * _SPARE_BYTES_PER_RANK, 0)


class Neighbours(NamedTuple):
    """The ranks that MPI lets share memory with this one, and why they cannot, if they cannot."""

    first: int
    size: int
    obstacle: str | None


def _ranks_that_can_share(comm: Comm) -> Comm:
    from mpi4py import MPI

    return comm.Split_type(MPI.COMM_TYPE_SHARED, comm.rank)


def find_neighbours(comm: Comm, try_window: bool = True) -> Neighbours:
    """Collective."""
    if comm.size == 1:
        return Neighbours(0, 1, None)
    node, obstacle = _ranks_that_can_share(comm), None
    if node.size > 1 and try_window:
        obstacle = _obstacle_to_windows(node)
    if node.size > 1 and addresses_are_limited():
        obstacle = "ulimit -v is set, and would charge each rank for all that is shared"
    found = Neighbours(node.bcast(comm.rank), node.size, obstacle)
    node.Free()
    return found


def _obstacle_to_windows(node: Comm) -> str | None:
    """Collective. Only a trial tells: a site can choose MPI's components in several places."""
    from mpi4py import MPI

    try:
        MPI.Win.Allocate_shared(8, 8, comm=node).Free()
    except MPI.Exception as error:
        chosen = os.environ.get("OMPI_MCA_osc", "^")  # noqa: SIM112
        listed = [] if chosen.startswith("^") else list(filter(None, chosen.split(",")))
        if MPI.get_vendor()[0] != "Open MPI" or "sm" in listed:
            return f"MPI gives no shared window ({str(error).splitlines()[0]})"
        remedy = "export OMPI_MCA_osc=" + ",".join([*listed, "sm"])
        return f"Open MPI gives no shared window, for which it needs its component sm ({remedy})"
    return None


class Groups:
    """The ranks in *groups* that share their memory. Building and closing are collective.

    A group is the ranks of one node that give the same `colour`. `comm` numbers all ranks group
    by group, with rank 0 still first; group g begins at `starts[g]`. `own` is this rank's group.
    """

    def __init__(self, comm: Comm, colour: int = 0) -> None:
        self.comm = self.own = comm
        self.starts = np.arange(2)
        if comm.size > 1:
            node = _ranks_that_can_share(comm)
            self.own = node.Split(colour, comm.rank)
            node.Free()
            leader = self.own.bcast(comm.rank)
            self.comm = comm.Split(0, leader)
            sizes = np.unique(comm.allgather(leader), return_counts=True)[1]
            self.starts = np.append(0, np.cumsum(sizes))
        self.number = int(np.searchsorted(self.starts, self.comm.rank, side="right")) - 1

    def holds(self, ranks: np.ndarray) -> np.ndarray:
        """Which of these ranks are in this rank's group."""
        return (self.starts[self.number] <= ranks) & (ranks < self.starts[self.number + 1])

    def close(self) -> None:
        if self.comm.size > 1:
            self.own.Free()
            self.comm.Free()


class _Window(NamedTuple):
    """`addresses` are where this rank sees each rank's piece; `length` is that of its own."""

    handle: Any
    mapping: pages.AlignedMapping
    addresses: np.ndarray
    length: int


class SharedVectors:
    """The shared memory of one group. All calls are collective on it.

    A window has no name in the file system once it exists, so a killed job leaves nothing.
    """

    def __init__(self, group: Comm) -> None:
        self._group = group
        self._windows: list[_Window] = []
        self._copy = np.empty(0)

    def allocate(self, length: int) -> np.ndarray:
        """Doubles, in pages near this rank. They must not be touched after `close`."""
        if self._group.size == 1:
            return np.empty(length)
        from mpi4py import MPI

        peak_memory()  # while it is still exact
        hints = MPI.Info.Create()
        hints.Set("alloc_shared_noncontig", "true")
        window: Any = MPI.Win.Allocate_shared(8 * max(length, 1), 8, hints, self._group)
        hints.Free()
        window.Lock_all(MPI.MODE_NOCHECK)
        pieces = [np.frombuffer(window.Shared_query(r)[0]) for r in range(self._group.size)]
        addresses = np.array([piece.ctypes.data for piece in pieces])
        mapping = pages.AlignedMapping(int(addresses[0]), int(addresses[-1]) + pieces[-1].nbytes)
        self._windows.append(_Window(window, mapping, addresses + mapping.shift, length))
        own = int(addresses[self._group.rank]) + mapping.shift
        if not pages.claim(own, own + 8 * length):
            # On this rank alone, so that it aborts the job: other nodes would never learn of it.
            raise RunError(
                f"the shared memory in {_FOLDER} ran out after the run was planned. "
                "Start again: the run then uses messages if there is still too little."
            )
        return doubles_at(own, length)

    @contextmanager
    def published(self, x: np.ndarray) -> Iterator[np.ndarray]:
        """Within the block, every rank's `x` may be read at the address that is given for it.

        A vector that is not from `allocate` is copied first.
        """
        if self._group.size == 1:
            yield np.array([x.ctypes.data])
            return
        places = self._places(x)
        if (places[:, 0] < 0).any():
            if self._group.allreduce(len(self._copy) < len(x)):
                # The two parities take turns, and differ little in length.
                self._copy = self.allocate(len(x) + len(x) // 16 + 1024)
            self._copy[: len(x)] = x
            places = self._places(self._copy)
        yield np.array(
            [self._windows[w].addresses[r] + at for r, (w, at) in enumerate(places.tolist())]
        )
        with self._in_order():
            self._group.Barrier()

    @contextmanager
    def _in_order(self) -> Iterator[None]:
        """Keep loads and stores on their side of a collective call. Arm would reorder them."""
        for window in self._windows:
            window.handle.Sync()
        yield
        for window in self._windows:
            window.handle.Sync()

    def _places(self, x: np.ndarray) -> np.ndarray:
        """Per rank, the window that holds its x and the offset in it. Acts as a barrier."""
        own, places = np.array([-1, 0]), np.empty((self._group.size, 2), np.int64)
        for number, window in enumerate(self._windows):
            offset = x.ctypes.data - window.addresses[self._group.rank]
            if 0 <= offset <= 8 * window.length - x.nbytes:
                own[:] = number, offset
        with self._in_order():
            self._group.Allgather(own, places)
        return places

    def close(self) -> None:
        if self._windows:
            peak_memory()  # while it can still tell which pages are shared
            with self._in_order():
                self._group.Barrier()
        while self._windows:
            window = self._windows.pop()
            window.mapping.close()
            window.handle.Unlock_all()
            window.handle.Free()


def doubles_at(address: int, length: int) -> np.ndarray:
    memory: Any = (ctypes.c_double * length).from_address(int(address))
    return np.frombuffer(memory)
