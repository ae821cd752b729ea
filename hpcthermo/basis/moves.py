"""Any operator as rows of a sparse matrix."""

from collections.abc import Iterator

from scipy import sparse

from hpcthermo.basis.blocks.moves import BlockMoves
from hpcthermo.basis.blocks.space import BlockSpace
from hpcthermo.basis.sectors.space import SectorSpace
from hpcthermo.basis.space import Space
from hpcthermo.model.operator import Operator


def operator_rows(space: Space, operator: Operator) -> Iterator[sparse.csr_matrix]:
    """Collective. This rank's rows in consecutive, bounded pieces, as many on every rank.

    Columns number the states rank by rank. In a sector, the operator is averaged over the group.
    """
    if isinstance(space, BlockSpace):
        return BlockMoves(space, operator).rows()
    assert isinstance(space, SectorSpace)
    return space.rows_of(space.moves_of(operator))
