"""Σσˣ with no matrix: the block kernel, fed with other ranks' blocks round by round."""

import numpy as np

from hpcthermo.basis.blocks import BlockSpace
from hpcthermo.basis.suffixes import starts_of
from hpcthermo.jit import compile_once
from hpcthermo.quantum import product
from hpcthermo.quantum.halo import Halo
from hpcthermo.quantum.vectors import empty_rows
from hpcthermo.simd import LANES

#: States, of both parities, that a rank computes per round. It bounds buffers and messages.
ROUND_STATES = 1 << 20


def _tiles(shapes: np.ndarray) -> np.ndarray:
    """Blocks of equal shape in fours, in order of their first block."""
    order = np.argsort(shapes, kind="stable")
    counts = np.bincount(shapes)
    first = starts_of(counts)
    within = np.arange(len(order)) - first[shapes[order]]
    leaders = np.flatnonzero(within % LANES == 0)
    last = first[shapes[order[leaders]] + 1] - 1
    tiles = order[np.minimum(leaders[:, None] + np.arange(LANES), last[:, None])]
    return tiles[np.argsort(tiles[:, 0])]


class FreeHopping:
    """A `Hopping` that needs a few bytes per block and none per state. Building is collective."""

    def __init__(self, space: BlockSpace) -> None:
        compile_once(space.comm, product)
        self.space = space
        rounds = max(space.comm.allgather(sum(space.sizes) // ROUND_STATES + 1))
        tiles = _tiles(space.shape[0])
        lanes = 1 + np.count_nonzero(np.diff(tiles), axis=1)
        done = starts_of(lanes * space.blocks.size[tiles[:, 0]])
        tile_round = done[:-1] * rounds // max(done[-1], 1)
        block_round = np.empty(len(space.blocks.offset), dtype=np.int64)
        block_round[tiles] = tile_round[:, None]
        # Within a round, tiles that share tables follow each other.
        tiles = tiles[np.lexsort((space.blocks.node[tiles[:, 0]], tile_round))]
        self._tiles = np.split(tiles, np.searchsorted(tile_round, np.arange(1, rounds)))

        self._halos = [Halo(space, parity, block_round, rounds) for parity in (0, 1)]
        incoming, outgoing = np.max([halo.buffer_states for halo in self._halos], axis=0)
        self._inbox, self._outbox = np.empty((2, incoming)), np.empty((2, outgoing))
        tables = space.suffixes
        self._shared = (
            space.blocks.edge_start,
            space.edge_map,
            space.map_start,
            space.maps,
            tables.shape_size,
            tables.first_group,
            tables.flip_start,
            tables.flip_depth,
            tables.flip_table,
            empty_rows(2 * LANES, int(tables.shape_size.max()) + LANES),
            np.empty(max(space.diagram.sites, product.PREFETCHED_BLOCKS), dtype=np.int64),
        )

    @property
    def bytes_sent(self) -> int:
        return sum(halo.bytes_sent for halo in self._halos)

    def hop(
        self, parity: int, x: np.ndarray, y: np.ndarray, alpha: float, z: np.ndarray, beta: float
    ) -> None:
        space, halo = self.space, self._halos[parity]
        halves = space.shape[1 - parity], space.half_start[parity], space.half_start[1 - parity]
        x_at, z_at, y_at = x.ctypes.data, z.ctypes.data, y.ctypes.data
        arrivals = halo.rounds(x, self._inbox, self._outbox)
        for received, tiles in zip(arrivals, self._tiles, strict=True):
            product.multiply_tiles(
                tiles,
                x_at,
                received.ctypes.data,
                z_at,
                y_at,
                alpha,
                beta,
                *halves,
                halo.edge_source,
                *self._shared,
            )

    def close(self) -> None:
        """Nothing here outlives its references."""
