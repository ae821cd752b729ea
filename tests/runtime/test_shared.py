import os

import numpy as np
from support import launch

from hpcthermo.runtime.memory import peak_memory
from hpcthermo.runtime.shared import Groups, SharedVectors, doubles_at

LENGTH = 8_000_000


def check_sharing(comm):
    groups = Groups(comm, comm.rank % 2)
    assert groups.starts.tolist() == [0, 2, 3]
    assert groups.comm.rank == [0, 2, 1][comm.rank]
    groups.close()

    files, before = set(os.listdir("/dev/shm")), comm.allreduce(peak_memory())
    memory = SharedVectors(comm)
    shared = memory.allocate(LENGTH)
    shared[:] = comm.rank
    for x in (shared[comm.rank :], np.full(1000 + comm.rank, float(comm.rank))):
        lengths = comm.allgather(len(x))
        with memory.published(x) as addresses:
            for rank, (address, length) in enumerate(zip(addresses, lengths, strict=True)):
                assert doubles_at(address, length).sum() == rank * length
    # Each rank has read all three vectors, and still they count once.
    assert 0.9 < (comm.allreduce(peak_memory()) - before) / (3 * 8 * LENGTH) < 1.15
    mapped = [line for line in open("/proc/self/maps") if "/dev/shm/" in line]  # noqa: SIM115
    named = {os.path.basename(line.split()[5]) for line in mapped if "(deleted)" not in line}
    assert named <= files
    memory.close()


def test_ranks_read_each_others_vectors_which_count_once_and_have_no_name():
    launch.on_ranks(3, check_sharing)


class Logged:
    """Notes the names of the methods that are called on an MPI object."""

    def __init__(self, inner, log):
        self._inner, self._log = inner, log

    def __getattr__(self, name):
        if callable(value := getattr(self._inner, name)):
            self._log.append(name)
        return value


def check_order(comm):
    memory, log = SharedVectors(comm), []
    x = memory.allocate(100)
    memory._group = Logged(comm, log)
    memory._windows = [w._replace(handle=Logged(w.handle, log)) for w in memory._windows]
    with memory.published(x):
        log.append("read")
    assert log == ["Sync", "Allgather", "Sync", "read", "Sync", "Barrier", "Sync"]
    memory.close()


def test_reading_lies_between_synchronised_barriers():
    launch.on_ranks(2, check_order)
