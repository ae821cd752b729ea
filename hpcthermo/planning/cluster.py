"""Nodes that a job is only planned for, and how many of them it takes."""

import math
from dataclasses import dataclass, replace

from hpcthermo.planning.costs import Costs
from hpcthermo.planning.fitting import USABLE, costs_of
from hpcthermo.planning.machine import SWITCHED_OFF, Machine
from hpcthermo.runtime.shared import shareable_bytes, usual_shareable_bytes

MAX_RANKS = 10_000_000


@dataclass(frozen=True)
class Cluster:
    """Any number of equal nodes. Unless `is_described`, they are like this machine."""

    node_memory: int
    is_described: bool
    has_petsc: bool
    network: float
    shared_memory: bool

    def machine(self, ranks: int, nodes: int, max_memory: int | None = None) -> Machine:
        """What `inspect_machine` will find there: equal parts, as on the fullest node."""
        here = -(-ranks // nodes)
        room = usual_shareable_bytes(self.node_memory, here)
        if nodes == 1 and not self.is_described:
            room = shareable_bytes(here)
        memory = int(min(ranks * self.node_memory // here, max_memory or math.inf))
        machine = Machine(ranks, memory, self.has_petsc, nodes, ranks * room // here, self.network)
        return machine if self.shared_memory else machine.without_sharing(SWITCHED_OFF)

    def fewest_nodes(self, costs: Costs, ranks: int, per_node: int | None) -> int | None:
        """For this method, with `per_node` ranks on each, or else with so many in all.

        More nodes bring more ranks, which need memory too. None if that never catches up.
        """
        nodes = 1
        for _ in range(50):
            count = nodes * per_node if per_node else max(ranks, nodes)
            if count > MAX_RANKS:
                break
            machine = self.machine(count, nodes)
            load = _load(costs_of(costs.asked, costs.problem, costs.method, machine))
            if load <= 1:
                return nodes
            full_nodes = load * count / machine.ranks_per_node
            fitting = 0 if per_node else int(count / full_nodes)
            nodes = max(nodes + 1, math.ceil(count / fitting if fitting else full_nodes))
        return None


def _load(costs: Costs) -> float:
    """The part of its machine that a method takes at the least: of the memory, or of /dev/shm."""
    machine = costs.machine
    memory = costs.least_bytes / max(USABLE * machine.memory, 1)
    shared = costs.bytes_shared(costs.method.solver.min_slots) / max(machine.shareable, 1)
    if shared <= max(memory, 1):
        return memory
    return min(shared, _load(replace(costs, shared_memory=False)))
