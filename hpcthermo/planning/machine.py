"""The machine that a job is planned for: the one it runs on, or one that the user describes."""

import math
from dataclasses import dataclass, replace

from hpcthermo.runtime.memory import available_memory, process_memory
from hpcthermo.runtime.parallel import Comm, node_name
from hpcthermo.runtime.petsc import petsc_available
from hpcthermo.runtime.shared import find_neighbours, shareable_bytes

PROCESS_BYTES = 185 << 20  # Python, Numba, SciPy, HDF5 and MPI
#: Bytes per second that a node can send, and receive at the same time: 100 Gbit/s.
DEFAULT_NETWORK = 12.5e9

SWITCHED_OFF = "--shared-memory is off"
KEPT_APART = "MPI treats each rank as a node of its own, as under MPIR_CVAR_NOLOCAL=1"


@dataclass(frozen=True)
class Machine:
    """`memory` is what all ranks together may use, and `shareable` what they may share."""

    ranks: int
    memory: int
    has_petsc: bool
    nodes: int = 1
    shareable: float = math.inf
    network: float = DEFAULT_NETWORK
    #: What `ulimit` lets rank 0 use.
    root_memory: float = math.inf
    #: Why no memory is shared at all, whatever room there is.
    obstacle_to_sharing: str | None = None
    #: MPI may divide a node into several groups that share memory. These are beyond one a node.
    further_groups: int = 0

    @property
    def groups(self) -> int:
        """The sets of ranks that can share memory."""
        return min(self.nodes + self.further_groups, self.ranks)

    @property
    def ranks_per_node(self) -> int:
        return -(-self.ranks // self.nodes)

    def part(self, parts: int) -> "Machine":
        """What each of so many teams has."""
        ranks, nodes = self.ranks // parts, -(-self.nodes // parts)
        memory, shareable = self.memory // parts, self.shareable / parts
        part = replace(self, ranks=ranks, nodes=nodes, memory=memory, shareable=shareable)
        return replace(part, further_groups=-(-self.groups // parts) - nodes)

    def without_sharing(self, obstacle: str) -> "Machine":
        return replace(self, shareable=0, obstacle_to_sharing=obstacle, further_groups=0)


def inspect_machine(comm: Comm, max_memory: int | None, shared_memory: bool) -> Machine:
    """Collective. Ranks get equal parts, so the node with the least memory per rank decides.

    Ranks with one host name draw on one memory, even where MPI does not let them share it.
    """
    neighbours = find_neighbours(comm, try_window=shared_memory)
    names, firsts = zip(*comm.allgather((node_name(comm), neighbours.first)), strict=True)
    here, groups = max(names.count(names[comm.rank]), neighbours.size), len(set(firsts))
    nodes = min(len(set(names)), groups)
    shareable = shareable_bytes(here) // here if neighbours.size > 1 else math.inf
    own = available_memory(here) // here, shareable, petsc_available(), neighbours.obstacle
    allowed, shared, found, obstacles = zip(*comm.allgather(own), strict=True)
    machine = Machine(
        ranks=comm.size,
        memory=int(min(comm.size * min(allowed), max_memory or math.inf)),
        has_petsc=all(found),
        nodes=nodes,
        shareable=comm.size * min(shared),
        root_memory=comm.bcast(process_memory()),
        further_groups=groups - nodes,
    )
    if not shared_memory:
        return machine.without_sharing(SWITCHED_OFF)
    if groups == comm.size > nodes:
        return machine.without_sharing(KEPT_APART)
    obstacle = next(filter(None, obstacles), None)
    return machine.without_sharing(obstacle) if obstacle else machine
