"""The tables that all blocks below one node of the cut have in common.

A node's suffixes are split by the parity of their excitation number into two *shapes*, numbered
2·node + parity. Within a shape they are sorted by excitation number and then by their number of
flips, so that sums over equal n run over long stretches and rows of equal length stand together.
"""

import numpy as np

from hpcthermo.basis.diagram import Diagram
from hpcthermo.runtime.jit import kernel
from hpcthermo.runtime.simd import LANES

#: Places past a shape's end that take what a map discards. With one, the writes would queue up.
SPARE_STATES = 16


def starts_of(lengths: np.ndarray) -> np.ndarray:
    """Where consecutive pieces of these lengths start, followed by where the last one ends."""
    return np.concatenate([[0], np.cumsum(lengths, dtype=np.int64)])


@kernel("void(i8[::1], i8[::1], i8, i4[:, ::1])")
def _list_flips(words: np.ndarray, node_start: np.ndarray, bits: int, flips: np.ndarray) -> None:
    """Pair each word with those that lack one of its bits. Clearing a bit keeps their order."""
    found = 0
    for node in range(len(node_start) - 1):
        for bit in range(bits):
            lower = node_start[node]
            for upper in range(node_start[node], node_start[node + 1]):
                if words[upper] >> bit & 1:
                    while words[lower] != words[upper] ^ 1 << bit:
                        lower += 1
                    flips[found, 0] = upper
                    flips[found, 1] = lower
                    found += 1


@kernel("void(i4[:, ::1], i8[::1], u2[::1], u2[::1])")
def _fill_flip_table(
    flips: np.ndarray, cursor: np.ndarray, position: np.ndarray, table: np.ndarray
) -> None:
    for flip in range(len(flips)):
        for end in range(2):
            row = flips[flip, end]
            table[cursor[row]] = LANES * position[flips[flip, 1 - end]]
            cursor[row] += LANES


@kernel("void(i8[:, ::1], i8[::1], i8[::1], u1[::1], u2[::1], i8[::1], i8[::1], u2[::1])")
def _fill_maps(
    pairs: np.ndarray,
    words: np.ndarray,
    node_start: np.ndarray,
    parity: np.ndarray,
    position: np.ndarray,
    shape_size: np.ndarray,
    map_start: np.ndarray,
    maps: np.ndarray,
) -> None:
    for pair in range(len(pairs)):
        source_node, target_node = pairs[pair, 0], pairs[pair, 1]
        target, last = node_start[target_node], node_start[target_node + 1] - 1
        for source in range(node_start[source_node], node_start[source_node + 1]):
            while target < last and words[target] < words[source]:
                target += 1
            to = shape_size[2 * target_node + parity[source]] + position[source] % SPARE_STATES
            if words[target] == words[source]:
                to = position[target]
            maps[map_start[2 * pair + parity[source]] + position[source]] = LANES * to


class Suffixes:
    """All suffixes below layer `cut`, and the flips that stay within a block.

    In canonical order, node by node from `node_start`: `words` (last site in bit 0), their
    `parity`, and their `position` in their shape. In shape order, from `shape_start`:
    `sorted_words` and `excitations`.

    `flip_table` serves rows in groups of four. Group g has `flip_depth[g]` steps from
    `flip_start[g]`, each with one entry per row: four times the position, in the other shape,
    of a flipped suffix. Short rows are padded with the position just past that shape.
    """

    def __init__(self, diagram: Diagram, cut: int) -> None:
        self.sites = np.array(diagram.order[cut:][::-1], dtype=np.int64)  # by bit
        self.node_size = diagram.paths[cut][:-1]
        self.node_start = starts_of(self.node_size)
        self.words, excitations = _enumerate(diagram, cut)
        self.parity = excitations & 1

        flips = self._flips(excitations)
        degree = excitations + np.bincount(flips[:, 1], minlength=len(self.words))
        self.node_links = np.add.reduceat(degree, self.node_start[:-1])

        shape = 2 * np.repeat(np.arange(len(self.node_size)), self.node_size) + self.parity
        self.shape_size = np.bincount(shape, minlength=2 * len(self.node_size))
        self.shape_start = starts_of(self.shape_size)
        order = np.argsort((shape * 64 + excitations) * 64 + degree, kind="stable")
        self.sorted_words, self.excitations = self.words[order], excitations[order]
        self.position = np.empty(len(order), dtype=np.uint16)
        self.position[order] = np.arange(len(order)) - self.shape_start[shape[order]]

        groups = -(-self.shape_size // LANES)
        self.first_group = starts_of(groups)
        group = self.first_group[shape] + self.position // LANES
        group_rows = np.flatnonzero(self.position[order] % LANES == 0)
        self.flip_depth = np.maximum.reduceat(degree[order], group_rows).astype(np.uint8)
        self.flip_start = LANES * starts_of(self.flip_depth)
        padding = LANES * self.shape_size[np.arange(len(groups)) ^ 1].astype(np.uint16)
        self.flip_table = np.repeat(padding, np.diff(self.flip_start[self.first_group]))
        cursor = self.flip_start[group] + self.position % LANES
        _fill_flip_table(flips, cursor, self.position, self.flip_table)

    def _flips(self, excitations: np.ndarray) -> np.ndarray:
        """Each suffix with each that lacks one of its bits, as places in the canonical order."""
        flips = np.empty((excitations.sum(dtype=np.int64), 2), dtype=np.int32)
        _list_flips(self.words, self.node_start, len(self.sites), flips)
        return flips

    def links_by_bit(self) -> tuple[np.ndarray, np.ndarray]:
        """Those flips as positions, after where they begin for each [upper shape, bit]."""
        flips, bits = self._flips(self.excitations), len(self.sites)
        upper, lower = flips.T
        shape = 2 * np.repeat(np.arange(len(self.node_size)), self.node_size) + self.parity
        keys = shape[upper] * bits + np.frexp(self.words[upper] ^ self.words[lower])[1] - 1
        first = starts_of(np.bincount(keys, minlength=bits * len(self.shape_size)))
        first = first[bits * np.arange(len(self.shape_size))[:, None] + np.arange(bits + 1)]
        return first, self.position[flips[np.argsort(keys, kind="stable")]]

    def edge_maps(self, sources: np.ndarray, targets: np.ndarray) -> tuple[np.ndarray, ...]:
        """For edges between these nodes: the number of each one's map, then what `_maps` gives.

        Exciting a prefix site can only block more suffixes, so one end's are among the other's.
        The number is −1 if both ends have the same.
        """
        size = self.node_size
        mapped = np.flatnonzero(size[sources] != size[targets])
        pairs, number = np.unique(
            sources[mapped] * len(size) + targets[mapped], return_inverse=True
        )
        edge_map = np.full(len(sources), -1)
        edge_map[mapped] = number
        return edge_map, *self._maps(np.stack(np.divmod(pairs, len(size)), axis=1))

    def _maps(self, pairs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """For pairs of nodes: four times the position, in the second, of each suffix of the first.

        A suffix that the second lacks gets one of the `SPARE_STATES` past its shape's end.
        Returns the starts, indexed by 2·pair + parity, and the maps.
        """
        map_start = starts_of(self.shape_size.reshape(-1, 2)[pairs[:, 0]].ravel())
        maps = np.empty(map_start[-1], dtype=np.uint16)
        tables = self.words, self.node_start, self.parity, self.position, self.shape_size
        _fill_maps(pairs, *tables, map_start, maps)
        return map_start, maps


def _enumerate(diagram: Diagram, cut: int) -> tuple[np.ndarray, np.ndarray]:
    """The words of all nodes' suffixes in canonical order, and their excitation numbers."""
    nodes = np.arange(len(diagram.paths[cut]) - 1)
    words = np.zeros(len(nodes), dtype=np.int64)
    excitations = np.zeros(len(nodes), dtype=np.uint8)
    for layer in diagram.children[cut:]:
        following = layer[nodes].ravel()
        branch = np.flatnonzero(following >= 0)
        nodes, parent, excited = following[branch], branch >> 1, branch & 1
        words = 2 * words[parent] + excited
        excitations = excitations[parent] + excited.astype(np.uint8)
    return words, excitations
