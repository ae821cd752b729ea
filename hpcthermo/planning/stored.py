"""The stored matrices of a system: that of Σσˣ, and those that terms and a local Ω bring."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from hpcthermo.model.moves import moves
from hpcthermo.model.operator import Operator
from hpcthermo.planning.assembled import Assembled
from hpcthermo.quantum.description import Description
from hpcthermo.quantum.operators.parts import parts_of

#: Seconds on one core to assemble, for each state and product of an operator, and for each entry.
_PER_STATE_AND_PRODUCT, _PER_ENTRY = 1.5e-9, 60e-9
#: What a rank keeps of the pieces in which an operator's rows came.
_PIECES_BYTES = 100 << 20


class Stored(NamedTuple):
    """A product with H `uses` each entry so often: twice if the transpose serves too."""

    matrix: Assembled
    uses: int
    #: Of an operator; Σσˣ has none.
    products: int = 0

    @property
    def bytes(self) -> float:
        matrix, links = self.matrix, self.matrix.problem.links
        if not self.products:
            return matrix.matrix_bytes
        values = 8 * links * (matrix.build is None)  # the compact Σσˣ holds hardly any
        return matrix.matrix_bytes + values + min(_PIECES_BYTES * matrix.ranks, 50 * links)

    @property
    def largest_index(self) -> int:
        """A matrix without its transpose has a column for every state."""
        is_square = self.uses == 1 and self.matrix.build is not None
        return max(self.matrix.largest_index, self.matrix.problem.states * is_square)

    @property
    def vectors_between_nodes(self) -> float:
        return self.matrix.vectors_between_nodes * self.uses / 2

    @property
    def product_seconds(self) -> float:
        """On one core, for a real vector."""
        return self.uses * self.matrix.problem.links * self.matrix.seconds_per_nonzero

    @property
    def assembly_seconds(self) -> float:
        problem = self.matrix.problem
        weighing = self.products * problem.states * _PER_STATE_AND_PRODUCT / max(self.uses, 1)
        sorting = problem.links * _PER_ENTRY * bool(self.products)
        return self.matrix.assembly_seconds + (weighing + sorting) / self.matrix.ranks


@lru_cache(16)
def _size(described: Description, operator: Operator) -> tuple[int, int]:
    found = moves(operator)
    return described.entries(m.flips for m in found), sum(len(m.weights) for m in found)


def stored_matrices(
    flips: Assembled, stores_flips: bool, measures_flips: bool = False, other_omega: bool = False
) -> list[Stored]:
    """Σσˣ may be there only to be measured, and the drive only for a ground state at another Ω."""
    described = flips.problem
    if described.couplings.plain_flips:
        return [Stored(flips, 2)] * stores_flips
    parts, found = parts_of(described, stores_flips), []
    drives, has_drive = 2 * (not parts.joined), other_omega or not parts.joined
    if stores_flips and (measures_flips or (parts.plain and has_drive)):
        found.append(Stored(flips, drives * bool(parts.plain)))
    for operator, uses, share in (
        (parts.driven if has_drive else None, drives, 2),
        (parts.odd, 2, 2),
        (parts.even, 1, 1),
    ):
        if operator:
            entries, products = _size(described, operator)
            matrix = replace(flips, problem=replace(described, links=entries // share))
            found.append(Stored(matrix, uses, products))
    return found
