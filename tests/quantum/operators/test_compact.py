"""Panels and ghosts in a sector, against the plain sum of its rows."""

import tracemalloc

import numpy as np
import pytest
from scipy.sparse import csr_matrix, vstack
from support import launch

from hpcthermo.basis.ordering import site_order
from hpcthermo.basis.sectors.space import SectorSpace
from hpcthermo.basis.sectors.symmetry import lattice_symmetries
from hpcthermo.inputs.lattices.make import make_lattice
from hpcthermo.model.bond_limit import BondLimit
from hpcthermo.quantum.operators import compact
from hpcthermo.quantum.operators.sparse import SparseHopping
from hpcthermo.runtime.parallel import SerialComm, world


def sector_of(spec, comm):
    lattice = make_lattice(spec)
    return SectorSpace(
        lattice, lattice_symmetries(lattice), BondLimit(lattice.bonds), site_order(lattice), comm
    )


def check(comm, spec, form=compact.CompactHopping):
    whole, space = sector_of(spec, SerialComm()), sector_of(spec, comm)
    block = vstack(
        [csr_matrix(c[::-1], shape=(len(c[0]) - 1, whole.sizes[1])) for c in whole.link_chunks()]
    )
    firsts = np.cumsum([(0, 0), *comm.allgather(space.sizes)], axis=0)
    mine = [slice(*firsts[comm.rank : comm.rank + 2, parity]) for parity in (0, 1)]
    vectors = [np.random.default_rng(size).normal(size=size) for size in whole.sizes]
    hopping = form(space, comm)
    for parity, matrix in enumerate((block.T, block)):
        x, z = vectors[parity][mine[parity]], vectors[1 - parity][mine[1 - parity]]
        image = (matrix @ vectors[parity])[mine[1 - parity]]
        y = np.full(len(z), np.nan)
        hopping.hop(parity, x, y, 0.7, z, -0.5)
        hopping.hop(parity, x, y, 2.0, y, 1.0)
        np.testing.assert_allclose(y, 2.7 * image - 0.5 * z, rtol=0, atol=1e-12)
    hopping.close()
    return {(panel.is_remote, len(panel.values) > 0) for panel in getattr(hopping, "panels", ())}


def check_small_panels(comm):
    compact.PANEL_ROWS = 7
    check(comm, "chain:3")
    check(comm, "square:4x4")
    assert len(check(comm, "chain:20")) == 4
    check(comm, "chain:20", SparseHopping)


def test_panels_give_the_product():
    assert len(check(world(), "chain:27")) == 2


def test_every_kind_of_panel_on_three_ranks():
    launch.on_ranks(3, check_small_panels)


@pytest.mark.parametrize("parity", [0, 1])
def test_a_product_in_place_takes_no_vector(parity):
    space = sector_of("chain:31", world())
    hopping = compact.CompactHopping(space, world())
    x, y = np.ones(space.sizes[parity]), np.ones(space.sizes[1 - parity])
    tracemalloc.start()
    hopping.hop(parity, x, y, 0.5, y, 1.0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    hopping.close()
    assert peak < y.nbytes / 4
