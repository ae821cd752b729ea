import numpy as np
import pytest
from support import brute

from hpcthermo.basis.sectors.symmetry import lattice_symmetries, sector_size, start_symmetries
from hpcthermo.inputs.config import make_config
from hpcthermo.inputs.lattices.make import make_lattice
from hpcthermo.model.bond_limit import BondLimit
from hpcthermo.model.couplings import Couplings

SMALL = [
    (spec, boundary)
    for spec in (
        *("chain:1", "chain:2", "chain:3", "chain:9", "square:1x5", "square:2x2", "square:2x5"),
        *("square:3x4", "triangular:3x3", "triangular:2x4", "honeycomb:2x2", "kagome:2x2"),
    )
    for boundary in ("periodic", "open", "cylinder")
]


@pytest.mark.parametrize(
    ("spec", "boundary", "order"),
    [
        ("chain:25", "periodic", 50),
        ("chain:64", "periodic", 128),
        ("chain:65", "periodic", 1),
        ("chain:9", "open", 2),
        ("square:7x7", "periodic", 49 * 8),
        ("square:4x6", "periodic", 24 * 4),
        ("square:5x5", "open", 8),
        ("square:5x4", "cylinder", 5 * 4),
        ("triangular:5x5", "periodic", 25 * 12),
        ("triangular:4x4", "open", 4),
        ("honeycomb:3x3", "periodic", 9 * 12),
        ("kagome:3x3", "periodic", 9 * 12),
    ],
)
def test_order_of_the_group(spec, boundary, order):
    assert len(lattice_symmetries(make_lattice(spec, boundary))) == order


@pytest.mark.parametrize(("spec", "boundary"), SMALL)
def test_symmetries_are_a_group_that_keeps_bonds_and_distances(spec, boundary):
    lattice = make_lattice(spec, boundary)
    group = lattice_symmetries(lattice)
    assert group[0].tolist() == list(range(lattice.sites))
    products = group[:, group].reshape(-1, lattice.sites)
    assert np.array_equal(np.unique(products, axis=0), group)
    distances = lattice.distances()
    for element in group:
        assert sorted(np.sort(element[lattice.bonds]).tolist()) == lattice.bonds.tolist()
        np.testing.assert_allclose(distances[np.ix_(element, element)], distances)


@pytest.mark.parametrize(
    ("spec", "initial", "order"),
    [
        ("chain:12", "vacuum", 24),
        ("chain:12", "neel", 12),
        ("chain:12", "z3", 8),
        ("chain:12", "sites:0,2", 2),
        ("chain:12", "sites:0,2,5", 1),
        ("square:6x6", "neel", 144),
    ],
)
@pytest.mark.parametrize("c6", [0, 1.5])
def test_symmetries_of_a_start(spec, initial, order, c6):
    config = make_config(lattice=spec, initial=initial, c6=c6)
    occupation = np.zeros(config.lattice.sites, np.uint8)
    occupation[list(config.initial.sites)] = 1
    assert len(start_symmetries(config.lattice, config.couplings, occupation)) == order


@pytest.mark.parametrize(
    ("options", "order"),
    [
        ({"local_detuning": [0.7] * 12}, 24),
        ({"local_detuning": [1, -1] * 6}, 12),
        ({"local_detuning": [1, -1] * 6, "local_course": "0:0,1:1"}, 12),
        ({"local_detuning": np.cos(2 * np.pi * np.arange(12) / 3)}, 8),
        ({"local_detuning": [0, 1, 2] * 4}, 4),
        ({"local_detuning": [1 + 1e-12] + [1] * 11}, 2),
        ({"disorder": 1e-3}, 1),
    ],
)
def test_symmetries_that_a_local_detuning_breaks_are_left_out(options, order):
    config = make_config(lattice="chain:12", **options)
    group = start_symmetries(config.lattice, config.couplings, np.zeros(12, np.uint8))
    assert len(group) == order and group[0].tolist() == list(range(12))


def test_a_lattice_from_a_table_has_the_identity_alone():
    lattice = make_lattice({"sites": 3, "bonds": [[0, 1], [1, 2]]})
    assert start_symmetries(lattice, Couplings(), np.zeros(3, np.uint8)).tolist() == [[0, 1, 2]]


@pytest.mark.parametrize(
    ("spec", "size"),
    [
        # OEIS A129526
        *[("chain:12", 26), ("chain:16", 99), ("chain:20", 455)],
        *[("chain:24", 2359), ("chain:32", 77436)],
        *[("square:3x3", 4), ("square:4x4", 29), ("square:5x5", 188)],
    ],
)
def test_known_sizes_of_the_symmetric_sector(spec, size):
    lattice = make_lattice(spec)
    assert sector_size(lattice, lattice_symmetries(lattice), BondLimit(lattice.bonds)) == size


@pytest.mark.parametrize(("spec", "boundary"), SMALL)
@pytest.mark.parametrize("blockaded", [True, False])
def test_burnside_counts_the_orbits(spec, boundary, blockaded):
    lattice = make_lattice(spec, boundary)
    group = lattice_symmetries(lattice)
    states = brute.configurations(lattice.sites, lattice.bonds if blockaded else [])
    orbits = (states[:, group] @ 2 ** np.arange(lattice.sites)).min(axis=1)
    assert sector_size(lattice, group, BondLimit(lattice.bonds[: None if blockaded else 0])) == len(
        set(orbits)
    )


def test_the_size_is_an_exact_integer_at_64_free_sites():
    lattice = make_lattice("chain:64", "open")
    assert (
        sector_size(lattice, lattice_symmetries(lattice), BondLimit(lattice.bonds[:0]))
        == (2**64 + 2**32) // 2
    )
