"""The memory and time of a stored matrix, and of a sector's basis.

Ranks get equal work. The first ones hold the emptiest configurations, which have the most flips:
they get fewer states than the others, but more entries and more *ghosts*. A ghost is a column
that has entries on a rank and belongs to another.
"""

import math
from dataclasses import dataclass

from hpcthermo.basis.blocks.partition import STATE_WORK
from hpcthermo.quantum.description import Description
from hpcthermo.runtime.petsc import PetscBuild

#: What a rank keeps of the pieces from which it assembled.
_ASSEMBLY_BYTES = 12 << 20

# Seconds on one core.
_PER_NONZERO, _PER_SECTOR_NONZERO, _PER_COMPACT_NONZERO = 1.5e-9, 2.8e-9, 1.6e-9
#: A sector's columns are scattered, so its products slow as a rank's states outgrow the cache.
_STATES_IN_CACHE = 700_000
_PER_NONZERO_AND_DOUBLING = 1.1e-9
_PER_ASSEMBLED_LINK = 40e-9
_PER_SECTOR_LINK = 250e-9


@dataclass(frozen=True, eq=False)
class Assembled:
    """Bytes are those of all ranks together, if every node were like the fullest.

    The matrix is PETSc's if there is a `build`, and else the compact one.
    """

    problem: Description
    ranks: int
    ranks_per_node: int
    build: PetscBuild | None

    @property
    def _nodes(self) -> float:
        return max(self.ranks / self.ranks_per_node, 1)

    @property
    def _mean_flips(self) -> float:
        return 2 * self.problem.links / self.problem.states

    def _deciding_sites(self, parts: float) -> float:
        """How many leading sites tell to which of so many parts a configuration belongs."""
        share = math.log(parts) / math.log(max(self.problem.diagram.dimension, 2))
        return self.problem.lattice.sites * min(share, 1)

    def _first_flips(self, parts: float) -> float:
        """Per state of the first part. Its deciding sites are empty, so each of them can flip."""
        # A representative begins with the emptiest stretch of its orbit. The power is a fit.
        empty = self._deciding_sites(parts * len(self.problem.permutations) ** (0.5 - 0.5 / parts))
        return empty + self._mean_flips * (1 - empty / self.problem.lattice.sites)

    def _first_states(self, parts: float) -> float:
        """Of the first part, times the number of parts."""
        work = STATE_WORK + self._mean_flips
        return self.problem.states * work / (STATE_WORK + self._first_flips(parts))

    def links(self, parts: float) -> float:
        """The entries of the fullest of so many parts, times their number."""
        return self._first_states(parts) * self._first_flips(parts) / 2

    def ghosts(self, parts: float) -> float:
        """Those of the fullest of so many groups of ranks, times their number."""
        if self.ranks == 1 or not self.problem.links:
            return 0.0
        if self.problem.layout.symmetric:
            # Many flips change the representative altogether. Fitted to exact counts.
            crossing = 2.5 * (math.log2(self.ranks) - 0.5)
            return self.links(parts) * -math.expm1(-crossing / self._mean_flips)
        empty, deciding = self._deciding_sites(parts), self._deciding_sites(self.ranks)
        crossing = empty + (deciding - empty) * self._mean_flips / self.problem.lattice.sites
        crossing += 0.4 * (1 - 1 / self.ranks)  # borders fall between the prefixes
        return min(self._first_states(parts) * crossing / 2, self.links(parts))

    @property
    def largest_index(self) -> int:
        """What PETSc's indices must count: the states of one parity, and a rank's entries."""
        if self.build is None:
            return 0
        return max(self.problem.states * 11 // 20, int(self.links(self.ranks) / self.ranks))

    @property
    def sector_bytes(self) -> float:
        return 14 * self.problem.states

    @property
    def matrix_bytes(self) -> float:
        states, links = self.problem.states, self.links(self._nodes)
        ghosts = self.ghosts(self._nodes)
        # Only the even states have a row.
        rows, remote_rows = states / 2, min(states / 2, ghosts)
        needed: float = min(_ASSEMBLY_BYTES * self.ranks, 2 * self.problem.links)
        if self.build is None:
            unlike_one = min(self.problem.links, 3 * self.problem.links ** (2 / 3))  # a fit
            wide = 8 * ghosts * (states > 2**33)
            return (
                needed + 4 * links + 6 * (rows + remote_rows) + 20 * ghosts + 14 * unlike_one + wide
            )
        index = max(self.build.index_bytes, 4 if self.largest_index < 2**31 else 8)
        scalar = self.build.scalar_bytes
        # PETSc keeps four indices for each row of either part, and its scatter several per ghost.
        needed += (index + scalar) * links + 4 * index * rows * min(self.ranks, 2)
        needed += 2 * index * remote_rows + (4 * scalar + 4 * index) * ghosts
        has_work_vectors = scalar > 8 or self.problem.components == 2
        return needed + scalar * states * has_work_vectors

    @property
    def vectors_between_nodes(self) -> float:
        """What crosses the network per product, in whole vectors, sent rank to rank."""
        nodes = math.ceil(self._nodes)
        as_ranks = Assembled(self.problem, nodes, 1, self.build)
        if not self.problem.layout.symmetric or nodes == 1:
            return 2 * as_ranks.ghosts(1) / self.problem.states
        # In a sector a node's ranks need the same columns, and each gets its own copy.
        return 2 * math.sqrt(as_ranks.ghosts(1) * self.ghosts(1)) / self.problem.states

    @property
    def seconds_per_nonzero(self) -> float:
        """Of H, in a product on one core."""
        if not self.problem.layout.symmetric:
            return _PER_NONZERO
        excess = max(self.problem.states / self.ranks / _STATES_IN_CACHE, 1)
        in_cache = _PER_SECTOR_NONZERO if self.build else _PER_COMPACT_NONZERO
        return in_cache + _PER_NONZERO_AND_DOUBLING * math.log2(excess)

    @property
    def assembly_seconds(self) -> float:
        per_link = _PER_SECTOR_LINK if self.problem.layout.symmetric else _PER_ASSEMBLED_LINK
        return self.problem.links * per_link / self.ranks
