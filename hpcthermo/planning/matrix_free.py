"""The memory, time and traffic of the blocks, and of the product without a matrix."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from hpcthermo.basis.blocks.routing import Routing
from hpcthermo.basis.diagram import Diagram
from hpcthermo.quantum.description import Description
from hpcthermo.quantum.operators.relay import ROUND_STATES

#: Beyond so many groups the traffic is not counted, but taken at its bound.
_MOST_GROUPS_COUNTED = 4096

# Seconds on one core.
_PER_NONZERO = 0.21e-9
#: That grows by this fraction whenever the states double past what the cache holds.
_PER_DOUBLING, _STATES_IN_CACHE = 0.085, 2_000_000
#: More for a prefix site that touches the suffix. Each such site doubles the nodes at the cut.
_PER_STATE_AND_TOUCHING_SITE = 0.27e-9
_PER_BLOCK_AND_LAYER = 15e-9
_PER_RELAYED_STATE = 6e-9
_TO_BUILD_BLOCK_AND_LAYER = 150e-9
_TO_BUILD_SUFFIX = 400e-9


@lru_cache(maxsize=8)
def even_routing(diagram: Diagram, ranks: int, groups: int) -> Routing:
    """For groups as equal as they can be."""
    return Routing(diagram, np.arange(groups + 1) * ranks // groups)


@dataclass(frozen=True, eq=False)
class MatrixFree:
    """Bytes are those of all ranks together. `groups` is how many sets of them share memory."""

    problem: Description
    ranks: int
    groups: int

    @cached_property
    def _routing(self) -> Routing:
        return even_routing(self.problem.diagram, self.ranks, self.groups)

    @property
    def basis_bytes(self) -> float:
        cut = self._routing.cut
        return 90 * cut.suffixes * self.ranks + 100 * cut.blocks

    @property
    def operator_bytes(self) -> float:
        """Its tables, and the relays' three buffers for one parity each."""
        cut = self._routing.cut
        tables = 20 * cut.blocks * cut.layer
        if self.groups == 1:
            return tables
        per_round = self.ranks * (ROUND_STATES + self._routing.largest_fibre)
        buffers = 12 * min(per_round, self.problem.states * 2)
        return tables + 40 * cut.blocks * self._routing.leading + buffers

    @property
    def set_up_bytes(self) -> float:
        """What building the tables takes for a moment, before any vector exists."""
        cut = self._routing.cut
        return (70 if self.groups == 1 else 140) * cut.blocks * cut.layer

    @property
    def set_up_seconds(self) -> float:
        cut = self._routing.cut
        blocks = cut.blocks * cut.layer * _TO_BUILD_BLOCK_AND_LAYER / self.ranks
        return blocks + cut.suffixes * _TO_BUILD_SUFFIX

    @property
    def product_seconds(self) -> float:
        """On one core, for a real vector."""
        cut, states = self._routing.cut, self.problem.states
        touching = math.log2(len(self.problem.diagram.arriving[cut.layer]))
        doublings = math.log2(max(states / _STATES_IN_CACHE, 1))
        seconds = 2 * self.problem.links * _PER_NONZERO * (1 + _PER_DOUBLING * doublings)
        seconds += states * touching * _PER_STATE_AND_TOUCHING_SITE
        seconds += cut.blocks * cut.layer * _PER_BLOCK_AND_LAYER
        return seconds + states * _PER_RELAYED_STATE * (self.groups > 1)

    @property
    def traffic(self) -> tuple[int, int]:
        """Bytes sent between groups in a product with a real vector: by all, and by the busiest."""
        if self.groups > _MOST_GROUPS_COUNTED:
            return 16 * self.problem.states, 16 * self.problem.states // self.groups
        traffic = self._routing.traffic
        return 8 * int(traffic.sum()), 8 * int(traffic.max())
