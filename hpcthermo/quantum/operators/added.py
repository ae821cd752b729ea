"""What terms and a local Ω add to H off its diagonal, as stored matrices.

A move of an odd number of sites joins even n to odd n, as a flip does, so half of its matrix is
enough. The others have a square matrix.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hpcthermo.basis.moves import operator_rows
from hpcthermo.basis.space import Links, Space
from hpcthermo.model.moves import moves
from hpcthermo.model.operator import Operator
from hpcthermo.quantum.description import Description
from hpcthermo.quantum.operators.diagonal import NO_DIAGONAL, Diagonal
from hpcthermo.quantum.operators.hamiltonian import Hopping
from hpcthermo.quantum.operators.parts import parts_of
from hpcthermo.quantum.vectors import empty_rows
from hpcthermo.runtime.parallel import Comm

#: Builds a stored matrix under a name. Collective.
Store = Callable[[Links, str], Hopping]

#: Room for this many times the mean entries per state. More is found when it is needed.
_ROOM = 1.5


@dataclass(frozen=True)
class _OperatorLinks:
    """The `Links` of an operator whose moves are all odd, or else all even."""

    space: Space
    operator: Operator
    is_odd: bool
    entries_per_state: float
    comm: Comm

    @property
    def sizes(self) -> tuple[int, int]:
        return self.space.sizes if self.is_odd else (sum(self.space.sizes),) * 2

    def link_counts(self) -> tuple[int, int]:
        guess = int(_ROOM * self.entries_per_state * self.sizes[0])
        return guess, guess * (self.comm.size > 1)

    def link_chunks(self) -> Iterator[tuple[np.ndarray, np.ndarray, np.ndarray]]:
        for rows in operator_rows(self.space, self.operator, even_rows=self.is_odd):
            if rows.shape[0]:
                yield rows.indptr.astype(np.int64), rows.indices.astype(np.int64), rows.data


class WhenNeeded:
    """A stored `Hopping` that is built at its first product."""

    def __init__(self, build: Callable[[], Hopping]) -> None:
        self._build = build

    @cached_property
    def built(self) -> Hopping:
        """Collective."""
        return self._build()

    @property
    def bytes_sent(self) -> int:
        return self.built.bytes_sent if "built" in vars(self) else 0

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
        self.built.hop(parity, x, y, alpha, z, beta, diagonal)

    def allocate(self, rows: int, length: int) -> np.ndarray:
        return empty_rows(rows, length)[:, :length]

    def close(self) -> None:
        if "built" in vars(self):
            self.built.close()


class AddedMatrices:
    """The `Parts` of H, as a `Moving`. All is collective.

    `flips` is the plain Σσˣ. Where it is stored, `flips` should wait until it is needed.
    """

    def __init__(
        self, described: Description, space: Space, flips: Hopping, store: Store, comm: Comm
    ) -> None:
        parts = parts_of(described, isinstance(flips, WhenNeeded))
        self.joined = parts.joined

        def stored(operator: Operator, name: str, is_odd: bool = True) -> WhenNeeded | None:
            entries = described.entries(move.flips for move in moves(operator))
            links = _OperatorLinks(space, operator, is_odd, entries / described.states, comm)
            return WhenNeeded(lambda: store(links, name)) if operator else None

        self._flips, self._plain = flips, parts.plain
        self._driven = stored(parts.driven, "local_flips_from_odd_to_even_n")
        self._odd = stored(parts.odd, "terms_from_odd_to_even_n")
        self._even = stored(parts.even, "terms_that_keep_the_parity_of_n", is_odd=False)
        self._own = [each for each in (self._driven, self._odd, self._even) if each]
        # Now, and not in the middle of a solver's first product.
        for matrix, _ in [*self._odd_parts(not self.joined, 1.0), (self._even, 1.0)]:
            if isinstance(matrix, WhenNeeded):
                _ = matrix.built

    @property
    def bytes_sent(self) -> int:
        return sum(each.bytes_sent for each in self._own)

    def _odd_parts(self, drive: float, steady: float) -> list[tuple[Hopping, float]]:
        parts = (self._flips, drive * self._plain), (self._driven, drive), (self._odd, steady)
        return [(matrix, factor) for matrix, factor in parts if matrix and factor]

    def hop(
        self,
        parity: int,
        x: np.ndarray,
        y: np.ndarray,
        factors: tuple[float, float],
        z: np.ndarray,
        beta: float,
        diagonal: Diagonal,
    ) -> None:
        parts = self._odd_parts(*factors)
        for matrix, factor in parts:
            matrix.hop(parity, x, y, factor, z, beta, diagonal)
            z, beta, diagonal = y, 1.0, NO_DIAGONAL
        if parts:
            return
        if len(diagonal.x):
            diagonal.write(y, 0.0, y, beta, z)
        elif not beta:
            y[:] = 0.0
        elif beta != 1 or z.ctypes.data != y.ctypes.data:
            np.multiply(z, beta, out=y)

    def add_even(self, x: np.ndarray, y: np.ndarray, alpha: float) -> None:
        if self._even and alpha:
            self._even.hop(1, x, y, alpha, y, 1.0)

    def close(self) -> None:
        for each in self._own:
            each.close()
