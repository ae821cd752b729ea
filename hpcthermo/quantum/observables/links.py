"""⟨σˣ_k⟩ of all sites of a `BlockSpace`, in one pass over the links between its states.

⟨σˣ_k⟩ = 2 Σ Re ψ*(C) ψ(C without k), over the configurations C in which k is excited. A link joins
two states of one block if k is in the suffix. Otherwise it leads down to another block, which is
fetched if another rank has it.
"""

import sys
from collections.abc import Sequence

import numpy as np

from hpcthermo.basis.blocks.prefixes import Edges
from hpcthermo.basis.blocks.space import BlockSpace
from hpcthermo.basis.blocks.suffixes import starts_of
from hpcthermo.runtime.jit import compile_once, kernel
from hpcthermo.runtime.parallel import exchange, total
from hpcthermo.runtime.simd import LANES

#: Subblocks that a rank fetches at a time.
_FETCHED = 256
_REORDER = {"reassoc", "contract"}


@kernel("void(f8[::1], f8[::1], i8[::1], i8[::1], i8[:, ::1], u2[:, ::1], f8[::1])", _nrt=False)
def _add_within(
    u: np.ndarray,
    v: np.ndarray,
    first_state: np.ndarray,
    shapes: np.ndarray,
    first_link: np.ndarray,
    links: np.ndarray,
    sums: np.ndarray,
) -> None:
    """By bit. The `links` of [shape, bit] are pairs of positions in that shape and the other."""
    blocks = len(shapes) // 2
    for block in range(blocks):
        for upper, lower in ((block, blocks + block), (blocks + block, block)):
            u_upper, v_upper = u[first_state[upper] :], v[first_state[upper] :]
            u_lower, v_lower = u[first_state[lower] :], v[first_state[lower] :]
            first = first_link[shapes[upper]]
            for bit in range(len(sums)):
                weight = 0.0
                for link in range(np.uint64(first[bit]), np.uint64(first[bit + 1])):
                    i, j = links[link, 0], links[link, 1]
                    weight += u_upper[i] * u_lower[j] + v_upper[i] * v_lower[j]
                sums[bit] += weight


@kernel(
    "void(f8[::1], f8[::1], f8[::1], f8[::1], i8[:, ::1], u2[::1], f8[::1])",
    fastmath=_REORDER,
    _nrt=False,
)
def _add_between(
    u: np.ndarray,
    v: np.ndarray,
    u_below: np.ndarray,
    v_below: np.ndarray,
    edges: np.ndarray,
    maps: np.ndarray,
    sums: np.ndarray,
) -> None:
    """By site. An edge has its site, start, length, start below, and map or −1."""
    for edge in edges:
        u_upper, v_upper, weight = u[edge[1] :], v[edge[1] :], 0.0
        u_lower, v_lower = u_below[edge[3] :], v_below[edge[3] :]
        if edge[4] < 0:
            for i in range(edge[2]):
                weight += u_upper[i] * u_lower[i] + v_upper[i] * v_lower[i]
        else:
            places = maps[edge[4] :]
            for i in range(edge[2]):
                j = np.uint64(places[i]) // np.uint64(LANES)
                weight += u_upper[i] * u_lower[j] + v_upper[i] * v_lower[j]
        sums[edge[0]] += weight


class Links:
    """All calls are collective."""

    def __init__(self, space: BlockSpace) -> None:
        compile_once(space.comm, sys.modules[__name__])
        self._space, self._comm = space, space.comm
        self._within = space.suffixes.links_by_bit()
        edges, owners, lengths = self._edges_down()
        here = owners == self._comm.rank
        self._own_edges = edges[here]
        edges, owners, lengths = edges[~here], owners[~here], lengths[~here]
        self._rounds = []
        for first in range(0, max(self._comm.allgather(len(edges))), _FETCHED):
            some = first + np.argsort(owners[first : first + _FETCHED], kind="stable")
            counts = np.bincount(owners[some], minlength=self._comm.size)
            ranges = np.stack([edges[some, 3], edges[some, 3] + lengths[some]], axis=1)
            asked, asked_counts = exchange(self._comm, ranges.ravel(), 2 * counts)
            asked, fetched = asked.reshape(-1, 2), edges[some]
            sent = np.diff(starts_of(asked[:, 1] - asked[:, 0])[starts_of(asked_counts // 2)])
            fetched[:, 3] = starts_of(lengths[some])[:-1]
            self._rounds.append((asked.tolist(), sent, fetched))

    def _edges_down(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Between subblocks, with the rank that has each one's lower end, and that end's length."""
        space, tables, edges = self._space, self._space.suffixes, Edges(self._space.blocks)
        down = edges.offset < space.blocks.offset[edges.block]
        block, node = edges.block[down], edges.node[down]
        owners, lower = space.locate(edges.offset[down])
        lower[1] += np.array(self._comm.allgather(space.sizes[0]))[owners]
        number, map_start, self._maps = tables.edge_maps(space.blocks.node[block], node)
        shapes = space.shape[:, block]
        columns = np.broadcast_arrays(
            np.array(space.diagram.order)[edges.layer[down]],
            space.first_state[:-1].reshape(2, -1)[:, block],
            tables.shape_size[shapes],
            lower[::-1],
            np.where(number < 0, -1, np.append(map_start, 0)[2 * number + shapes % 2]),
        )
        lengths = tables.shape_size[2 * node + shapes % 2]
        return (
            np.stack([each.T.ravel() for each in columns], 1),
            owners.repeat(2),
            lengths.T.ravel(),
        )

    def sigma_x(self, sides: Sequence[np.ndarray]) -> np.ndarray:
        """By site, where each side has all states."""
        space = self._space
        by_bit, sums = np.zeros(len(space.suffixes.sites)), np.zeros(space.diagram.sites)
        _add_within(*sides, space.first_state, space.shape.ravel(), *self._within, by_bit)
        sums[space.suffixes.sites] = by_bit
        _add_between(*sides, *sides, self._own_edges, self._maps, sums)
        for asked, counts, edges in self._rounds:
            packed = (np.concatenate([x[:0], *(x[a:b] for a, b in asked)]) for x in sides)
            below = [exchange(self._comm, values, counts)[0] for values in packed]
            _add_between(*sides, *below, edges, self._maps, sums)
        return 2 * total(self._comm, sums)
