import numpy as np
import pytest
from scipy import sparse
from support import launch, operators

from hpcthermo.basis.blocks import moves as block_moves
from hpcthermo.basis.blocks.space import BlockSpace
from hpcthermo.basis.diagram import build_diagram
from hpcthermo.basis.moves import operator_rows
from hpcthermo.basis.ordering import site_order
from hpcthermo.basis.sectors import moves as sector_moves
from hpcthermo.basis.sectors.space import SectorSpace
from hpcthermo.basis.sectors.symmetry import lattice_symmetries
from hpcthermo.inputs.lattices.make import make_lattice
from hpcthermo.model.bond_limit import BondLimit
from hpcthermo.operators import parse
from hpcthermo.runtime.parallel import world

CASES = [("chain:11", True), ("square:4x3", True), ("chain:7", False), ("chain:2", True)]


def check_rows(name, blockaded):
    comm, lattice, rng = world(), make_lattice(name), np.random.default_rng(len(name))
    order, group = site_order(lattice), lattice_symmetries(lattice)
    diagram = build_diagram(lattice.sites, lattice.bonds[: blockaded * 999], order)
    spaces = [BlockSpace(diagram, comm, cut) for cut in (None, 0, lattice.sites // 2)]
    for space in [
        *spaces,
        SectorSpace(
            lattice, group, BondLimit(lattice.bonds[: None if blockaded else 0]), order, comm
        ),
    ]:
        recipe = operators.random_recipe(rng, lattice.sites, 8, 4)
        own = sparse.vstack(list(operator_rows(space, parse(operators.text(recipe)))))
        found = np.concatenate(comm.allgather(own.toarray()))
        states = np.concatenate(comm.allgather(space.occupations(0, sum(space.sizes))))
        configs = diagram.unrank(np.arange(diagram.dimension))
        orbits = np.zeros((len(configs), len(states)))
        for permutation in space.permutations:
            orbits[diagram.rank(states[:, permutation]), np.arange(len(states))] = 1
        orbits /= np.sqrt(orbits.sum(axis=0))
        assert abs(found - orbits.T @ operators.dense(recipe, configs) @ orbits).max() < 1e-12


@pytest.mark.parametrize("case", CASES)
def test_rows_are_those_of_the_kronecker_products(case):
    check_rows(*case)


def in_many_rounds(comm):
    block_moves.ROUND_ENTRIES = sector_moves.ROUND_ENTRIES = 2000
    for case in CASES:
        check_rows(*case)


def test_on_three_ranks():
    launch.on_ranks(3, in_many_rounds)
