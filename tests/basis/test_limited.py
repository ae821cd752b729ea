"""The basis of few excited bonds, against a list of all configurations."""

from itertools import pairwise

import numpy as np
import pytest
from support import brute

from hpcthermo.basis.limited import Projection, expanded, limited_diagram, range_among_all
from hpcthermo.basis.sectors.space import SectorSpace
from hpcthermo.basis.sectors.symmetry import lattice_symmetries, sector_size
from hpcthermo.inputs.config import make_config
from hpcthermo.model.bond_limit import BondLimit, finite_bonds
from hpcthermo.quantum.description import describe_system
from hpcthermo.runtime.parallel import SerialComm


def kept(sites, bonds, most):
    every = brute.configurations(sites, [])
    return every[sum((every[:, i] & every[:, j] for i, j in bonds), 0 * every[:, 0]) <= most]


@pytest.mark.parametrize("seed", range(12))
def test_the_diagram_holds_them_in_order(seed):
    rng = np.random.default_rng(seed)
    sites, most = int(rng.integers(2, 11)), seed % 5
    bonds, order = brute.random_graph(rng, sites, rng.uniform(0.2, 0.8)), rng.permutation(sites)
    diagram = limited_diagram(sites, BondLimit(bonds, most), order)
    rows = diagram.unrank(np.arange(diagram.dimension))
    assert rows[:, order].tolist() == sorted(kept(sites, bonds, most)[:, order].tolist())

    places = rows[:, order] @ 2 ** np.arange(sites)[::-1]
    whole = rng.normal(size=2**sites) + 0j
    edges = [0, *np.sort(rng.integers(diagram.dimension + 1, size=3)), diagram.dimension]
    projection = Projection(diagram, lambda start, stop: whole[start:stop])
    pieces = [(start, projection(start, stop)) for start, stop in pairwise(edges)]
    assert np.array_equal(np.concatenate([piece for _, piece in pieces]), whole[places])
    assert np.isclose(projection.dropped, (np.delete(whole, places) ** 2).sum())
    again = np.concatenate([piece for _, piece in expanded(diagram, pieces)])
    assert np.array_equal(again, whole * np.isin(np.arange(2**sites), places))
    assert range_among_all(diagram, 0, diagram.dimension) == (0, 2**sites)


@pytest.mark.parametrize(("name", "most"), [("chain:9", 1), ("chain:10", 3), ("square:3x3", 2)])
def test_a_sector_has_its_orbits_and_their_flips(name, most):
    lattice = make_config(lattice=name).lattice
    group, limit = lattice_symmetries(lattice), BondLimit(lattice.bonds, most)
    rows = kept(lattice.sites, lattice.bonds, most)
    orbits = (rows[:, group] @ 2 ** np.arange(lattice.sites)).min(axis=1)
    sums = 1.0 * (orbits[:, None] == np.unique(orbits))
    sums /= np.linalg.norm(sums, axis=0)
    space = SectorSpace(lattice, group, limit, range(lattice.sites), SerialComm())
    assert space.dimension == sums.shape[1] == sector_size(lattice, group, limit)
    squares = sum((values**2).sum() for _, _, values in space.link_chunks())
    assert np.isclose(2 * squares, ((sums.T @ brute.hamiltonian(rows) @ sums) ** 2).sum())


@pytest.mark.parametrize("model", [{"interaction": 30}, {"interaction": -20, "c6": 9}])
def test_the_spectrum_shrinks_and_stays_within_its_bounds(model):
    config = make_config(lattice="square:3x3", boundary="open", detuning=0.7, **model)
    described = describe_system(config.lattice, config.couplings, max_bonds=2)
    rows = kept(9, config.lattice.bonds, 2)
    levels = np.linalg.eigvalsh(brute.hamiltonian(rows, 1.0, described.diagonal(rows)))
    farthest = np.abs(levels - described.bounds.centre).max()
    assert farthest <= described.bounds.radius < 1.5 * farthest


def test_a_tail_has_its_closest_pairs_as_bonds():
    atoms = [[0, 0], [1.05, 0], [2, 0], [0, 1], [1, 1.02], [9, 9]]
    config = make_config(lattice=np.array(atoms), radius=0, c6=50)
    assert finite_bonds(config.lattice, config.couplings).tolist() == [
        [0, 1], [0, 3], [1, 2], [1, 4], [3, 4]
    ]  # fmt: skip
