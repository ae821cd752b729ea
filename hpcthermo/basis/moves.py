"""Any operator as rows of a sparse matrix."""

from collections.abc import Iterator

from scipy import sparse

from hpcthermo.basis.blocks.moves import BlockMoves
from hpcthermo.basis.blocks.space import BlockSpace
from hpcthermo.basis.sectors.space import SectorSpace
from hpcthermo.basis.space import Space
from hpcthermo.model.operator import Operator


def operator_rows(
    space: Space, operator: Operator, even_rows: bool = False
) -> Iterator[sparse.csr_matrix]:
    """Collective. This rank's rows in consecutive, bounded pieces, as many on every rank.

    Columns number the states rank by rank. In a sector, the operator is averaged over the group.
    `even_rows` is for an operator whose moves all change the parity of n. It gives the rows of
    even n alone, and the columns then number the odd states alone.
    """
    if isinstance(space, BlockSpace):
        return BlockMoves(space, operator).rows(even_rows)
    assert isinstance(space, SectorSpace)
    return space.rows_of(space.moves_of(operator), even_rows)
