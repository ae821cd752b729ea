"""`SectorSpace` against the projection of the dense Hamiltonian."""

from itertools import pairwise

import numpy as np
import pytest
from support import brute, launch

from hpcthermo.basis.blocks.partition import STATE_WORK
from hpcthermo.basis.ordering import site_order
from hpcthermo.basis.sectors import orbits, space
from hpcthermo.basis.sectors.space import SectorSpace
from hpcthermo.basis.sectors.symmetry import lattice_symmetries, sector_size, start_symmetries
from hpcthermo.errors import InputError
from hpcthermo.inputs.lattices.make import make_lattice
from hpcthermo.model.bond_limit import BondLimit
from hpcthermo.model.couplings import Couplings
from hpcthermo.runtime.parallel import SerialComm

# Lattice, boundary, radius, the start's excited sites, blockade.
CASES = [
    ("chain:1", "open", None, [], True),
    ("chain:2", "periodic", None, [], True),
    ("chain:3", "periodic", None, [], True),
    ("chain:14", "periodic", None, range(0, 14, 2), True),
    ("chain:12", "periodic", None, [0, 2, 5], True),
    ("chain:11", "open", None, [5], True),
    ("chain:9", "periodic", None, [0, 3, 6], False),
    ("chain:64", "periodic", 17, [], True),
    ("square:4x4", "periodic", None, [], True),
    ("square:3x3", "periodic", None, [], False),
    ("square:4x3", "cylinder", None, [], True),
    ("triangular:4x4", "periodic", None, [], True),
    ("honeycomb:2x3", "periodic", None, [], True),
]


def check(case, comm):
    spec, boundary, radius, excited, blockaded = case
    lattice = make_lattice(spec, boundary, radius)
    start = np.isin(np.arange(lattice.sites), excited).astype(np.uint8)
    group = start_symmetries(lattice, Couplings(), start)
    order = np.random.default_rng(lattice.sites).permutation(lattice.sites).tolist()
    space = SectorSpace(
        lattice, group, BondLimit(lattice.bonds[: None if blockaded else 0]), order, comm
    )

    states = brute.configurations(lattice.sites, lattice.bonds if blockaded else [])
    states = states[np.lexsort(states[:, order[::-1]].T)]
    index = {state.tobytes(): i for i, state in enumerate(states)}
    firsts = [min(index[image.tobytes()] for image in state[group]) for state in states]
    representatives, orbit = np.unique(firsts, return_inverse=True)
    projector = np.eye(len(representatives))[orbit] / np.sqrt(np.bincount(orbit))
    expected = projector.T @ brute.hamiltonian(states) @ projector
    representatives = states[representatives]
    is_odd = representatives.sum(axis=1) % 2 == 1

    assert (
        space.dimension
        == len(representatives)
        == sector_size(lattice, group, BondLimit(lattice.bonds[: None if blockaded else 0]))
    )
    ranges = np.ravel(comm.allgather(space.local_range))
    assert [0, *ranges[1::2]] == [*ranges[::2], space.dimension]
    work = STATE_WORK + np.count_nonzero(brute.hamiltonian(states), axis=1)[np.unique(firsts)]
    assert abs(work[slice(*space.local_range)].sum() - work.sum() / comm.size) <= work.max()

    occupations = space.occupations(0, sum(space.sizes))
    assert np.array_equal(space.excitations, occupations.sum(axis=1))
    assert (space.excitations % 2).tolist() == [0] * space.sizes[0] + [1] * space.sizes[1]
    reached = space.local_range[0]
    for first, local in space.canonical_chunks():
        assert first == reached
        reached += len(local)
        assert np.array_equal(occupations[local], representatives[first:reached])
    assert reached == space.local_range[1]

    for state, number in zip(states[::7], orbit[::7], strict=True):
        if space.local_range[0] <= number < space.local_range[1]:
            assert np.array_equal(occupations[space.find(state)], representatives[number])
        else:
            assert space.find(state) is None

    rows = []
    for indptr, columns, values in space.link_chunks():
        for first, last in pairwise(indptr):
            assert (np.diff(columns[first:last]) > 0).all()
            rows.append(np.bincount(columns[first:last], values[first:last], is_odd.sum()))
    mine = np.arange(*space.local_range)
    expected = expected[mine[~is_odd[mine]]][:, is_odd]
    np.testing.assert_allclose(np.reshape(rows, expected.shape), expected, atol=1e-12)
    own = np.isin(np.flatnonzero(is_odd), mine)
    assert space.link_counts()[0] >= np.count_nonzero(expected[:, own])
    assert space.link_counts()[1] >= np.count_nonzero(expected[:, ~own])


@pytest.mark.parametrize("case", CASES, ids=str)
def test_equals_the_projected_hamiltonian(case):
    check(case, SerialComm())


def check_in_many_rounds(comm):
    orbits.PIECES_PER_RANK = 2
    orbits.ROWS_PER_ROUND = space.STATES_PER_CHUNK = 7
    for case in CASES:
        check(case, comm)

    orbits.PIECES_PER_RANK = 64
    lattice, held = make_lattice("chain:24"), []
    ring = orbits.Orbits(
        lattice, lattice_symmetries(lattice), BondLimit(lattice.bonds), site_order(lattice)
    )
    extend = ring._extend
    ring._extend = lambda prefixes, *bits: held.append(len(prefixes)) or extend(prefixes, *bits)
    ring.share(comm)
    assert 64 <= max(held) <= 2 * 64  # whatever the number of ranks


@pytest.mark.slow
def test_on_five_ranks_some_of_which_own_nothing():
    launch.on_ranks(5, check_in_many_rounds)


@pytest.mark.parametrize(("spec", "size"), [("chain:32", 77436), ("square:5x5", 188)])
def test_enumeration_gives_the_known_size(spec, size):
    lattice = make_lattice(spec)
    group = lattice_symmetries(lattice)
    assert (
        SectorSpace(
            lattice, group, BondLimit(lattice.bonds), site_order(lattice), SerialComm()
        ).dimension
        == size
    )


def test_more_sites_than_bits_are_refused():
    with pytest.raises(InputError, match="limited to 64"):
        SectorSpace(
            make_lattice("chain:65"),
            np.arange(65)[None],
            BondLimit(np.empty((0, 2), int)),
            range(65),
            SerialComm(),
        )
