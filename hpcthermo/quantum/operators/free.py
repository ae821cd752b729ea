"""Σσˣ with no matrix: the block kernel on a group's shared memory, and relays between groups."""

import numpy as np

from hpcthermo.basis.blocks.prefixes import Edges
from hpcthermo.basis.blocks.space import BlockSpace
from hpcthermo.basis.blocks.suffixes import SPARE_STATES
from hpcthermo.quantum.operators import product
from hpcthermo.quantum.operators.diagonal import NO_DIAGONAL, Diagonal
from hpcthermo.quantum.operators.product import FlipTables, Operands, Places, TileTables
from hpcthermo.quantum.operators.relay import Relay
from hpcthermo.quantum.operators.tiles import Tiles
from hpcthermo.quantum.vectors import empty_rows
from hpcthermo.runtime.jit import compile_once
from hpcthermo.runtime.shared import Groups, SharedVectors
from hpcthermo.runtime.simd import LANES


class FreeHopping:
    """A `Hopping` that needs a few bytes per block and none per state. Building is collective.

    The space must have been built for the same groups.
    """

    def __init__(self, space: BlockSpace, groups: Groups) -> None:
        compile_once(space.comm, product)
        self._memory, self._relay = SharedVectors(groups.own), None
        tables, routing, edges = space.suffixes, space.routing, Edges(space.blocks)
        direct: np.ndarray | slice = slice(None)
        if routing.groups > 1:
            relayed = ~groups.holds(space.owners(edges.offset))
            if routing.transposed:
                relayed = edges.layer < routing.leading
            self._relay, direct = Relay(space, groups, edges, relayed), ~relayed
        block, node = edges.block[direct], edges.node[direct]
        owner, position = space.locate(edges.offset[direct])
        del edges

        edge_map, map_start, maps = tables.edge_maps(node, space.blocks.node[block])
        tiles = Tiles(space, block, edge_map)
        self._tiles = TileTables(
            tiles.blocks, tiles.whole_start, tiles.bundle_start, tiles.bundle_map, map_start, maps
        )
        self._flips = FlipTables(*(getattr(tables, name) for name in FlipTables._fields))
        self._places = [
            Places(
                space.shape[1 - parity],
                product.source_places(groups, space.comm.rank, space.parity_start[parity]),
                space.parity_start[1 - parity],
                *tiles.sources(product.source_places(groups, owner, position[parity])),
            )
            for parity in (0, 1)
        ]
        self._scratch = empty_rows(2 * LANES + 1, int(tables.shape_size.max()) + SPARE_STATES)
        self._scratch[:] = 0.0
        self._sources = np.empty(space.diagram.sites, dtype=np.int64)

    @property
    def bytes_sent(self) -> int:
        return self._relay.bytes_sent if self._relay else 0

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
        with self._memory.published(x) as group_x:
            bases = np.append(self._scratch[-1].ctypes.data, group_x)
            operands = Operands(bases, z.ctypes.data, y.ctypes.data, float(alpha), float(beta))
            tables = self._places[parity], self._tiles, self._flips
            product.multiply_tiles(operands, *tables, *diagonal, self._scratch, self._sources)
            if self._relay:
                self._relay.add_flips(parity, x, group_x, y, alpha)

    def allocate(self, rows: int, length: int) -> np.ndarray:
        return empty_rows(rows, length, self._memory.allocate)[:, :length]

    def close(self) -> None:
        self._memory.close()
