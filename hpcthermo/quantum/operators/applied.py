"""Any operator on distributed states: its expectation values, and its product with one."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import sparse

from hpcthermo.basis.blocks.moves import ROUND_STATES, BlockMoves
from hpcthermo.basis.blocks.space import BlockSpace
from hpcthermo.basis.blocks.suffixes import starts_of
from hpcthermo.basis.sectors.space import SectorSpace
from hpcthermo.basis.space import Parts, Space
from hpcthermo.model.moves import moves
from hpcthermo.model.operator import Operator
from hpcthermo.runtime.parallel import Comm, exchange, total

#: In a sector, a rank keeps the rows of an operator if they have at most so many entries.
MOST_KEPT_ENTRIES = 1 << 22
#: Amplitudes that are fetched at a time, for all states together.
MOST_FETCHED = 1 << 21
# Seconds on one core: per real number and pass, and in a sector per entry.
_PER_DIAGONAL, _PER_MOVE, _PER_BUILT_ENTRY, _PER_USED_ENTRY = 1.5e-9, 1e-9, 200e-9, 10e-9

#: From local indices to amplitudes[index, state].
Take = Callable[[np.ndarray], np.ndarray]


def seconds_per_number(operator: Operator) -> float:
    """For an expectation value in the whole basis, per real number of the state."""
    passes = sum(_PER_MOVE if move.flips else _PER_DIAGONAL for move in moves(operator))
    return passes * (1 if operator.is_hermitian else 2)


def cost_in_sector(
    operator: Operator, group: np.ndarray, states: int, ranks: int, taken: float
) -> tuple[float, float]:
    """The seconds for so many expectation values, and the bytes kept by all ranks."""
    flips = {frozenset(row) for move in moves(operator) for row in group[:, move.flips].tolist()}
    entries = states * sum(0.4 if each else 1 for each in flips)
    builds = 1 if entries <= MOST_KEPT_ENTRIES * ranks else 1 + taken
    seconds = entries * (builds * _PER_BUILT_ENTRY + taken * _PER_USED_ENTRY)
    return seconds, 24 * min(entries, MOST_KEPT_ENTRIES * ranks)


def buffer_bytes(states: int, ranks: int, in_sector: bool) -> float:
    """What all ranks hold during a measurement."""
    if in_sector:  # hash tables, and a round's entries and amplitudes
        return 16 * states + 48 * min(16 * states, MOST_FETCHED * ranks)
    return 16 * min(states, 2 * ROUND_STATES * ranks) * (ranks > 1)


def parts_of(space: Space, sides: Sequence[np.ndarray], components: int = 2) -> Parts:
    """Of ψ = u − iv from [u, v], or of a real vector from [u]. They are views."""
    if components == 1:
        return [(1, sides[0])], [(-1j, sides[1])]
    even, phased = space.sizes[0], list(zip((1, -1j), sides, strict=False))
    return [(phase, x[:even]) for phase, x in phased], [(phase, x[even:]) for phase, x in phased]


def add_product(space: Space, operator: Operator, state: Parts, image: Parts) -> None:
    """Collective. image += O state, where the image has both phases on both parities."""
    assert isinstance(space, BlockSpace)
    BlockMoves(space, operator).multiply(image, state, add=True)


class Expectation:
    """⟨ψ|O|ψ⟩, real for a Hermitian O and else complex. All is collective."""

    def __init__(self, space: Space, operator: Operator, comm: Comm) -> None:
        self._space, self._comm, self._is_hermitian = space, comm, operator.is_hermitian
        self._form: BlockMoves | RowForm
        if isinstance(space, BlockSpace):
            self._form = BlockMoves(space, operator)
        else:
            assert isinstance(space, SectorSpace)
            rows = partial(space.rows_of, space.moves_of(operator))
            self._form = RowForm(rows, sum(space.sizes), comm)

    def __call__(self, states: Sequence[Parts]) -> np.ndarray:
        if isinstance(form := self._form, RowForm):
            firsts = range(0, len(states), form.at_once)
            takes = (partial(self._take, states[k : k + form.at_once]) for k in firsts)
            values = np.concatenate([form.expectations(take) for take in takes])
            return values.real if self._is_hermitian else values
        values = np.array([form.multiply(state, state, add=False) for state in states])
        if not self._is_hermitian:
            values = values + 1j * np.array(
                [form.multiply(_times_i(x), x, add=False) for x in states]
            )
        return total(self._comm, values)

    def _take(self, states: Sequence[Parts], indices: np.ndarray) -> np.ndarray:
        amplitudes, even = np.empty((len(indices), len(states)), complex), self._space.sizes[0]
        for parity, chosen in enumerate(map(np.flatnonzero, (indices < even, indices >= even))):
            places = indices[chosen] - parity * even
            for column, state in enumerate(states):
                amplitudes[chosen, column] = sum(phase * x[places] for phase, x in state[parity])
        return amplitudes


def _times_i(state: Parts) -> Parts:
    even, odd = ([(1j * phase, x) for phase, x in parts] for parts in state)
    return even, odd


class _Piece(NamedTuple):
    """Rows with a column for each amplitude that they need, and what others need of this rank."""

    matrix: sparse.csr_matrix
    asked: np.ndarray
    counts: np.ndarray


class RowForm:
    """An operator given by a function for its `operator_rows`. All is collective."""

    def __init__(
        self, rows: Callable[[], Iterator[sparse.csr_matrix]], local_states: int, comm: Comm
    ) -> None:
        self._rows, self._comm = rows, comm
        self._starts = starts_of(np.array(comm.allgather(local_states)))
        self._kept: list[_Piece] = []
        entries = widest = 0
        for piece in self._pieces():
            entries += piece.matrix.nnz
            widest = max(widest, *piece.matrix.shape, len(piece.asked))
            self._kept += [piece] * (entries <= MOST_KEPT_ENTRIES)
        if max(comm.allgather(entries)) > MOST_KEPT_ENTRIES:
            self._kept = []
        #: How many states `expectations` should be given at a time.
        self.at_once = max(MOST_FETCHED // max(1, *comm.allgather(widest)), 1)

    def _pieces(self) -> Iterator[_Piece]:
        for rows in self._rows():
            wanted, columns = np.unique(rows.indices, return_inverse=True)
            by_owner = np.diff(np.searchsorted(wanted, self._starts))
            asked, counts = exchange(self._comm, wanted.astype(np.int64), by_owner)
            shape = rows.shape[0], len(wanted)
            matrix = sparse.csr_matrix((rows.data, columns, rows.indptr), shape)
            yield _Piece(matrix, asked - self._starts[self._comm.rank], counts)

    def expectations(self, take: Take) -> np.ndarray:
        """⟨ψ|O|ψ⟩ for each state."""
        first, values = 0, np.zeros(1, complex)
        for matrix, asked, counts in self._kept or self._pieces():
            sent = take(asked)
            fetched, _ = exchange(self._comm, sent.ravel(), counts * sent.shape[1])
            own = take(np.arange(first, first + matrix.shape[0]))
            image = matrix @ fetched.reshape(-1, sent.shape[1])
            values, first = values + np.einsum("rs,rs->s", own.conj(), image), first + len(own)
        return total(self._comm, values)
