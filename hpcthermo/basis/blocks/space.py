"""The whole basis as blocks: one prefix each, followed by every suffix that it allows."""

import sys
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np

from hpcthermo.basis.blocks import links, prefixes, suffixes
from hpcthermo.basis.blocks.partition import partition
from hpcthermo.basis.blocks.prefixes import Edges, Prefixes
from hpcthermo.basis.blocks.routing import Routing
from hpcthermo.basis.blocks.suffixes import starts_of
from hpcthermo.basis.diagram import Diagram
from hpcthermo.basis.space import Excitations
from hpcthermo.runtime.jit import compile_once, kernel
from hpcthermo.runtime.parallel import Comm, exchange
from hpcthermo.runtime.shared import Groups

CHUNK_STATES = 1 << 17


@kernel("void(i8, i8, i8[::1], i8[::1], i8[::1], u1[::1], u1[::1])")
def _fill_excitations(
    start: int,
    subblock: int,
    first_state: np.ndarray,
    first_suffix: np.ndarray,
    in_prefix: np.ndarray,
    in_suffix: np.ndarray,
    out: np.ndarray,
) -> None:
    done = 0
    while done < len(out):
        states = out[done : first_state[subblock + 1] - start]
        suffix = in_suffix[first_suffix[subblock] + start + done - first_state[subblock] :]
        prefix = np.uint8(in_prefix[subblock % len(in_prefix)])
        for i in range(len(states)):
            states[i] = prefix + suffix[i]
        done, subblock = done + len(states), subblock + 1


@kernel("void(i8, i8, i8[::1], i8[::1], u1[:, ::1], i8[::1], i8[::1], u1[:, ::1])")
def _fill_occupations(
    start: int,
    subblock: int,
    first_state: np.ndarray,
    first_suffix: np.ndarray,
    prefix_rows: np.ndarray,
    words: np.ndarray,
    suffix_sites: np.ndarray,
    out: np.ndarray,
) -> None:
    for row in range(len(out)):
        while start + row >= first_state[subblock + 1]:
            subblock += 1
        block = subblock % len(prefix_rows)
        for site in range(out.shape[1]):
            out[row, site] = prefix_rows[block, site]
        word = words[first_suffix[subblock] + start + row - first_state[subblock]]
        for bit in range(len(suffix_sites)):
            out[row, suffix_sites[bit]] = word >> bit & 1


@kernel("void(i8[::1], i8[:, ::1], i8[::1], u1[::1], u2[::1], i8[::1])")
def _fill_local_indices(
    nodes: np.ndarray,
    first_by_parity: np.ndarray,
    node_start: np.ndarray,
    parity: np.ndarray,
    position: np.ndarray,
    out: np.ndarray,
) -> None:
    state = 0
    for block in range(len(nodes)):
        for suffix in range(node_start[nodes[block]], node_start[nodes[block] + 1]):
            out[state] = first_by_parity[block, parity[suffix]] + position[suffix]
            state += 1


class _Excitations:
    """Sliced like an array, but made on demand: a byte per state is an eighth of a vector."""

    def __init__(self, *tables: np.ndarray) -> None:
        self._tables = tables

    def __getitem__(self, states: slice) -> np.ndarray:
        start, stop, _ = states.indices(self._tables[0][-1])
        out = np.empty(stop - start, dtype=np.uint8)
        subblock = self._tables[0].searchsorted(start, side="right") - 1
        _fill_excitations(start, subblock, *self._tables, out)
        return out


class BlockSpace:
    """One rank's blocks of the unreduced basis; a `Space`. Building it is collective.

    Each block is stored as two *subblocks*, its states of even and of odd n. `shape[p, b]` is the
    suffix shape of subblock p of block b, and `parity_start[p, b]` its place among the states of
    parity p. Numbered parity by parity, subblocks begin at `first_state` among the local states and
    at `first_suffix` in the suffixes' shape order.

    With `groups`, whose communicator `comm` must be, the states are divided between them first, as
    `routing` says.
    """

    def __init__(
        self, diagram: Diagram, comm: Comm, cut: int | None = None, groups: Groups | None = None
    ) -> None:
        compile_once(comm, suffixes, prefixes, sys.modules[__name__])
        self.diagram, self.comm, self.dimension = diagram, comm, diagram.dimension
        self.permutations = np.arange(diagram.sites)[None]
        self.routing = Routing(diagram, groups.starts if groups else np.array([0, comm.size]), cut)
        number, own = (groups.number, groups.own) if groups else (0, comm)
        cut = self.routing.cut.layer
        self.suffixes = suffixes.Suffixes(diagram, cut)
        start, stop = self.routing.borders[number : number + 2].tolist()
        first = partition(diagram, cut, self.suffixes, start, stop, own)[own.rank]
        self.borders = np.append(comm.allgather(first), self.dimension)
        self.local_range = int(self.borders[comm.rank]), int(self.borders[comm.rank + 1])
        self.blocks = blocks = Prefixes(diagram, cut, *self.local_range)

        self.shape = 2 * blocks.node + (blocks.excitations + np.arange(2)[:, None]) % 2
        subblock_size = self.suffixes.shape_size[self.shape]
        self.parity_start = np.stack([starts_of(sizes) for sizes in subblock_size])
        self.sizes = int(self.parity_start[0, -1]), int(self.parity_start[1, -1])
        self.first_state = starts_of(subblock_size.ravel())
        self.first_suffix = self.suffixes.shape_start[self.shape.ravel()]
        self.excitations: Excitations = _Excitations(
            self.first_state, self.first_suffix, blocks.excitations, self.suffixes.excitations
        )

    def owners(self, offsets: np.ndarray) -> np.ndarray:
        """The ranks that hold the blocks at these canonical offsets."""
        return np.searchsorted(self.borders, offsets, side="right") - 1

    def locate(self, offsets: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Collective. Those ranks, and [parity, block] where each begins among their states."""
        wanted, which = np.unique(offsets, return_inverse=True)
        asked, counts = exchange(self.comm, wanted, np.diff(np.searchsorted(wanted, self.borders)))
        starts = self.parity_start[:, np.searchsorted(self.blocks.offset, asked)]
        answers = np.stack([exchange(self.comm, row, counts)[0] for row in starts])
        return self.owners(wanted)[which], answers[:, which]

    @cached_property
    def prefix_rows(self) -> np.ndarray:
        return self.diagram.unrank(self.blocks.offset)  # a block's first suffix is empty

    def occupations(self, start: int, stop: int) -> np.ndarray:
        rows = np.empty((stop - start, self.diagram.sites), dtype=np.uint8)
        _fill_occupations(
            start,
            np.searchsorted(self.first_state, start, side="right") - 1,
            self.first_state,
            self.first_suffix,
            self.prefix_rows,
            self.suffixes.sorted_words,
            self.suffixes.sites,
            rows,
        )
        return rows

    def _local_indices(self, first: int, last: int) -> np.ndarray:
        """The local index of each state of a range of blocks, in canonical order."""
        starts = (self.parity_start[:, first:last] + [[0], [self.sizes[0]]]).T
        by_suffix_parity = np.where(self.shape[0, first:last, None] & 1, starts[:, ::-1], starts)
        tables = self.suffixes
        indices = np.empty(self.blocks.size[first:last].sum(), dtype=np.int64)
        _fill_local_indices(
            self.blocks.node[first:last],
            np.ascontiguousarray(by_suffix_parity),
            tables.node_start,
            tables.parity,
            tables.position,
            indices,
        )
        return indices

    def find(self, occupation: np.ndarray) -> int | None:
        index = self.diagram.rank(occupation[None])[0]
        if not self.local_range[0] <= index < self.local_range[1]:
            return None
        block = int(np.searchsorted(self.blocks.offset, index, side="right")) - 1
        return int(self._local_indices(block, block + 1)[index - self.blocks.offset[block]])

    def _block_ranges(self) -> Iterator[tuple[int, int]]:
        marks = np.searchsorted(self.blocks.offset, np.arange(*self.local_range, CHUNK_STATES))
        edges = np.unique(np.append(marks, len(self.blocks.offset))).tolist()
        return pairwise(edges)

    def canonical_chunks(self) -> Iterator[tuple[int, np.ndarray]]:
        for first, last in self._block_ranges():
            yield int(self.blocks.offset[first]), self._local_indices(first, last)

    def _even_links(self, edges: Edges) -> np.ndarray:
        """Per edge, the matrix elements that it gives to even rows."""
        size, shape = self.suffixes.shape_size, self.shape[0, edges.block]
        return np.minimum(size[shape], size[2 * edges.node + (shape & 1)])

    def link_counts(self) -> tuple[int, int]:
        edges = Edges(self.blocks)
        between, remote = self._even_links(edges), self.owners(edges.offset) != self.comm.rank
        within = self.suffixes.node_links[self.blocks.node].sum() // 2
        return int(within + between[~remote].sum()), int(between[remote].sum())

    def link_chunks(self) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
        compile_once(self.comm, links)
        blocks, tables, edges = self.blocks, self.suffixes, Edges(self.blocks)
        first_columns = starts_of(np.array(self.comm.allgather(self.sizes[1])))
        first_column = first_columns[self.comm.rank]
        owner, position = self.locate(edges.offset)
        edge_column = first_columns[owner] + position[1]
        maps = tables.edge_maps(edges.node, blocks.node[edges.block])
        between = starts_of(self._even_links(edges))[edges.start]
        for first, last in self._block_ranges():
            within = tables.node_links[blocks.node[first:last]].sum() // 2
            rows = self.parity_start[0, last] - self.parity_start[0, first]
            row_start = np.zeros(rows + 1, dtype=np.int64)
            columns = np.empty(within + between[last] - between[first], dtype=np.int64)
            links.fill_rows(
                self.shape[0, first:last],
                first_column + self.parity_start[1, first:last],
                edges.start[first : last + 1],
                edge_column,
                *maps,
                tables.shape_size,
                tables.first_group,
                tables.flip_start,
                tables.flip_table,
                row_start,
                columns,
            )
            yield row_start, columns, np.ones(len(columns))
