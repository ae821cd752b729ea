"""An operator between the subblocks of the whole basis.

A weight is a factor that the prefix decides times one that the suffix decides. So Python handles
whole subblocks, and a kernel the suffixes, which all subblocks of one shape have in common.
"""

from collections.abc import Iterator
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from scipy import sparse

from hpcthermo.basis import move_kernels
from hpcthermo.basis.blocks.space import BlockSpace
from hpcthermo.basis.blocks.suffixes import starts_of
from hpcthermo.basis.move_kernels import Weights, compiled_weights, evaluated
from hpcthermo.basis.space import Parts
from hpcthermo.model.moves import Move, Weight, real_parts, row_moves
from hpcthermo.model.operator import Operator
from hpcthermo.runtime.jit import compile_once
from hpcthermo.runtime.parallel import exchange

#: A round of a product has about so many rows, and one of `rows` at most so many entries.
ROUND_STATES, ROUND_ENTRIES = 1 << 19, 1 << 21
_NOTHING = np.empty(0)


class _Piece(NamedTuple):
    """unit · (weights of the prefix) · (weights of the suffix), where the unit is 1 or i."""

    unit: complex
    prefix: Weights
    suffix: Weights


class _Move(NamedTuple):
    prefix_flips: np.ndarray
    suffix_flips: int
    #: Whether it changes the parity of n.
    odd: int
    pieces: list[_Piece]


class _Edges(NamedTuple):
    """Where a move leads from some subblocks: `table` as the kernels take it, and `offsets` of the
    blocks reached. The first columns are still to be filled in."""

    table: np.ndarray
    offsets: np.ndarray
    prefixes: np.ndarray


class _Tables:
    """What all operators on one basis share: a few bytes per block. Building it is collective."""

    def __init__(self, space: BlockSpace) -> None:
        compile_once(space.comm, move_kernels)
        diagram, cut = space.diagram, space.blocks.cut
        self.prefixes = _words(diagram.unrank(space.blocks.offset)[:, list(diagram.order[:cut])])
        layers, none = diagram.children[:cut], np.empty((0, 2), np.int64)
        if_empty = [diagram.paths[k + 1][layer[:, 0]] for k, layer in enumerate(layers)]
        #: The diagram above the cut, as `find_blocks` takes it.
        self.walk = (
            starts_of(np.array([len(layer) for layer in layers]))[:cut],
            np.concatenate([none, *layers]),
            np.concatenate([none[:, 0], *if_empty]),
        )
        self.rounds = [
            _in_rounds(space, parity, np.argsort(shapes, kind="stable"), ROUND_STATES)
            for parity, shapes in enumerate(space.shape)
        ]


_TABLES: WeakKeyDictionary[BlockSpace, _Tables] = WeakKeyDictionary()


def _in_rounds(space: BlockSpace, parity: int, blocks: np.ndarray, states: int) -> list[np.ndarray]:
    """As many on every rank. A small subblock counts for more, as it may need a large one."""
    sizes = space.suffixes.shape_size
    before = starts_of(np.maximum(sizes[space.shape[parity, blocks]], sizes.max() // 2))
    rounds = np.split(blocks, np.flatnonzero(np.diff(before[:-1] // states)) + 1)
    return rounds + [blocks[:0]] * (max(space.comm.allgather(len(rounds))) - len(rounds))


class BlockMoves:
    """Building it and all calls are collective."""

    def __init__(self, space: BlockSpace, operator: Operator) -> None:
        if space not in _TABLES:
            _TABLES[space] = _Tables(space)
        self._space, self._shared = space, _TABLES[space]
        prefix = space.diagram.order[: space.blocks.cut]
        self._prefix_bit = {site: layer for layer, site in enumerate(prefix)}
        self._suffix_bit = {site: bit for bit, site in enumerate(space.suffixes.sites.tolist())}
        self._suffixes = space.suffixes.shape_start, space.suffixes.sorted_words
        self._moves = [self._factorised(move) for move in row_moves(operator)]

    def _factorised(self, move: Move) -> _Move:
        pieces = []
        for unit, weights in real_parts(move):
            in_prefix, by_prefix = [], dict[Weight, list[Weight]]()
            for weight in weights:
                prefix, suffix = (
                    Weight(c, *(tuple(k for k in sites if k in bits) for sites in weight[1:]))
                    for c, bits in ((1, self._prefix_bit), (weight.coefficient, self._suffix_bit))
                )
                if suffix.signs or suffix.excited:
                    by_prefix.setdefault(prefix, []).append(suffix)
                else:
                    in_prefix.append(weight)
            pairs = [([prefix], suffixes) for prefix, suffixes in by_prefix.items()]
            for prefixes, suffixes in pairs + [(in_prefix, [Weight(1, (), ())])] * bool(in_prefix):
                of_prefix = compiled_weights(prefixes, self._prefix_bit)
                pieces.append(_Piece(unit, of_prefix, compiled_weights(suffixes, self._suffix_bit)))
        return _Move(
            _words(np.isin([list(self._prefix_bit)], move.flips)),
            sum(1 << self._suffix_bit[site] for site in move.flips if site in self._suffix_bit),
            len(move.flips) % 2,
            pieces,
        )

    def _edges(self, move: _Move, parity: int, blocks: np.ndarray) -> _Edges:
        space, prefixes = self._space, self._shared.prefixes.take(blocks, axis=1)
        offsets, nodes = space.blocks.offset[blocks], space.blocks.node[blocks]
        if move.prefix_flips.any():
            move_kernels.find_blocks(
                prefixes ^ move.prefix_flips, *self._shared.walk, offsets, nodes
            )
        table = np.empty((len(blocks), 4), np.int64)
        table[:, 0] = space.shape[parity, blocks]
        table[:, 1] = 2 * nodes + (table[:, 0] + move.suffix_flips.bit_count()) % 2
        table[:, 2] = space.parity_start[parity, blocks]
        kept = np.lexsort((table[:, 1], table[:, 0]))
        kept = kept[nodes[kept] >= 0]
        return _Edges(table[kept], offsets[kept], prefixes.take(kept, axis=1))

    def _scaled(
        self, move: _Move, piece: _Piece, edges: _Edges, factor: float = 1.0
    ) -> tuple[np.ndarray, tuple]:
        """The edges on which the piece does not vanish, and the kernels' further arguments."""
        scales = factor * evaluated(piece.prefix, edges.prefixes)
        kept = np.flatnonzero(scales)
        return edges.table[kept], (scales[kept], move.suffix_flips, *piece.suffix, *self._suffixes)

    def multiply(self, rows: Parts, columns: Parts, add: bool) -> float:
        """This rank's part of Re⟨rows|O|columns⟩; or, with `add`, rows += O columns."""
        total = 0.0
        for parity, rounds in enumerate(self._shared.rounds):
            for blocks in rounds:
                for move in self._moves:
                    total += self._multiply(move, parity, blocks, rows, columns, add)
        return total

    def _multiply(
        self, move: _Move, parity: int, blocks: np.ndarray, rows: Parts, columns: Parts, add: bool
    ) -> float:
        total, edges = 0.0, None
        for phase, x in columns[parity ^ move.odd]:
            jobs = [
                (piece, factor, (_NOTHING, y) if add else (y, _NOTHING))
                for piece in move.pieces
                for row_phase, y in rows[parity]
                if (factor := (row_phase.conjugate() * piece.unit * phase).real)
            ]
            edges = edges or (self._edges(move, parity, blocks) if jobs else None)
            for reached, source in self._sources(move, parity, edges, x) if edges and jobs else ():
                for piece, factor, vectors in jobs:
                    table, arguments = self._scaled(move, piece, reached, factor)
                    total += move_kernels.multiply(table, *arguments, source, *vectors)
        return total

    def _sources(
        self, move: _Move, parity: int, edges: _Edges, x: np.ndarray
    ) -> list[tuple[_Edges, np.ndarray]]:
        """The edges that read from x, and those that read what other ranks have sent of theirs."""
        space, comm = self._space, self._space.comm
        starts = space.parity_start[parity ^ move.odd]
        edges.table[:, 3] = starts[np.searchsorted(space.blocks.offset, edges.offsets)]
        if comm.size == 1 or not move.prefix_flips.any():
            return [(edges, x)]
        is_own = space.owners(edges.offsets) == comm.rank
        own, remote = (
            _Edges(edges.table[kept], edges.offsets[kept], edges.prefixes.compress(kept, axis=1))
            for kept in (is_own, ~is_own)
        )
        order = np.argsort(remote.offsets)
        wanted = remote.offsets[order]
        asked, counts = exchange(comm, wanted, np.diff(np.searchsorted(wanted, space.borders)))
        asked = np.searchsorted(space.blocks.offset, asked)
        sent = starts_of(starts[asked + 1] - starts[asked])
        packed = np.empty(sent[-1])
        move_kernels.pack(x, starts[asked], sent, packed)
        inbox, _ = exchange(comm, packed, np.diff(sent[starts_of(counts)]))
        remote.table[order, 3] = starts_of(space.suffixes.shape_size[remote.table[order, 1]])[:-1]
        return [(own, x), (remote, inbox)]

    def rows(self, even_rows: bool = False) -> Iterator[sparse.csr_matrix]:
        space = self._space
        by_parity = starts_of(
            np.ravel(np.array(space.comm.allgather(space.sizes)) * [not even_rows, 1])
        )
        states = ROUND_ENTRIES // max(sum(len(move.pieces) for move in self._moves), 1) + 1
        is_real = all(piece.unit == 1 for move in self._moves for piece in move.pieces)
        for parity, starts in enumerate(space.parity_start[: 1 if even_rows else 2]):
            for blocks in _in_rounds(space, parity, np.arange(len(starts) - 1), states):
                first, last = starts[[blocks[0], blocks[-1] + 1]] if len(blocks) else (0, 0)
                found: list[tuple[np.ndarray, ...]] = [
                    (np.empty(0, int), np.empty(0, int), np.empty(0, float if is_real else complex))
                ]
                for move in self._moves:
                    edges, other = self._edges(move, parity, blocks), parity ^ move.odd
                    owners, positions = space.locate(edges.offsets)
                    edges.table[:, 2] -= first
                    edges.table[:, 3] = by_parity[2 * owners + other] + positions[other]
                    found += [self._entries(move, piece, edges) for piece in move.pieces]
                row, column, value = map(np.concatenate, zip(*found, strict=True))
                yield sparse.csr_matrix((value, (row, column)), (last - first, by_parity[-1]))

    def _entries(self, move: _Move, piece: _Piece, edges: _Edges) -> tuple[np.ndarray, ...]:
        table, arguments = self._scaled(move, piece, edges)
        most = self._space.suffixes.shape_size[table[:, 0]].sum()
        rows, columns, values = np.empty(most, np.int64), np.empty(most, np.int64), np.empty(most)
        count = move_kernels.list_entries(table, *arguments, rows, columns, values)
        return rows[:count].copy(), columns[:count].copy(), piece.unit * values[:count]


def _words(bits: np.ndarray) -> np.ndarray:
    """[word, row] from rows of 0 and 1."""
    padded = np.zeros((len(bits), bits.shape[1] // 64 * 64 + 64), np.uint8)
    padded[:, : bits.shape[1]] = bits
    return np.ascontiguousarray(np.packbits(padded, axis=1, bitorder="little").view("<i8").T)
