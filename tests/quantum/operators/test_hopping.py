"""Both forms of Σσˣ, with the blocks beneath them, against the brute-force matrix."""

import numpy as np
import pytest
from support import brute, launch

from hpcthermo.basis.blocks.space import BlockSpace
from hpcthermo.basis.diagram import build_diagram
from hpcthermo.quantum.operators import free, relay
from hpcthermo.quantum.operators.diagonal import Diagonal
from hpcthermo.quantum.operators.sparse import SparseHopping
from hpcthermo.runtime.parallel import total, world
from hpcthermo.runtime.shared import Groups

# Sites and bond density. The dense graphs have few states on more than 64 sites.
GRAPHS = [(1, 0), (2, 1), (9, 0), (12, 0.2), (14, 0.25), (18, 0.4), (70, 0.85), (130, 0.93)]


def random_diagonal(rng, x):
    """With some of its parts missing. The ranks draw equally many numbers."""
    rng = np.random.default_rng(rng.integers(2**32))
    factors, present = rng.normal(size=4), rng.integers(2, size=3)
    parts = (
        rng.normal(size=len(x)),
        rng.integers(256, size=len(x), dtype=np.uint8),
        rng.random(len(x)),
    )
    energies = (present * factors[:3]) @ np.array(parts) + factors[3]
    kept = (part[: len(x) * wanted] for part, wanted in zip(parts, present, strict=True))
    return Diagonal(*kept, factors, x), energies


def check_graph(groups, seed, sites, density):
    comm = groups.comm
    rng = np.random.default_rng(seed)
    bonds = brute.random_graph(rng, sites, density)
    diagram = build_diagram(sites, bonds, rng.permutation(sites))
    configs = brute.configurations(sites, bonds)
    configs = configs[np.argsort(diagram.rank(configs))]
    x, z = rng.normal(size=(2, len(configs)))
    image = brute.hamiltonian(configs) @ x

    for cut in (None, max(sites - 62, 0), int(rng.integers(max(sites - 62, 0), sites + 1)), sites):
        space = BlockSpace(diagram, comm, cut, groups)
        occupations = space.occupations(0, sum(space.sizes))
        canonical = diagram.rank(occupations)
        assert np.array_equal(space.excitations[:], occupations.sum(axis=1))
        assert (total(comm, np.bincount(canonical, minlength=len(configs))) == 1).all()
        for start, indices in space.canonical_chunks():
            assert np.array_equal(canonical[indices], start + np.arange(len(indices)))
        found = space.find(configs[-1])
        assert comm.allreduce(found is not None and int(canonical[found])) == len(configs) - 1

        space.routing.transposed = bool(rng.integers(2))
        by_parity = np.split(canonical, [space.sizes[0]])
        for hopping in (free.FreeHopping(space, groups), SparseHopping(space, comm)):
            for parity in (0, 1):
                source, target = by_parity[parity], by_parity[1 - parity]
                y = np.full(len(target), np.nan)
                hopping.hop(parity, x[source], y, 1.0, y, 0.0)
                np.testing.assert_allclose(y, image[target], atol=1e-12)
                y, shared = z[target], hopping.allocate(2, len(source))[1]
                shared[:] = x[source]
                hopping.hop(parity, shared, y, 0.7, y, -1.5)
                np.testing.assert_allclose(y, 0.7 * image[target] - 1.5 * z[target], atol=1e-12)
                diagonal, energies = random_diagonal(rng, x[target])
                y = z[target]
                hopping.hop(parity, shared, y, 0.7, y, -1.5 * parity, diagonal)
                expected = 0.7 * image[target] - 1.5 * parity * z[target] + energies * x[target]
                np.testing.assert_allclose(y, expected, atol=1e-12)
            hopping.close()


def check_all(comm):
    relay.ROUND_STATES = 40  # many rounds
    # All ranks in one group, each in its own, and uneven groups whose ranks are not neighbours.
    for colour in dict.fromkeys([(0,) * comm.size, range(comm.size), (0, 1, 0, 2, 0)[: comm.size]]):
        groups = Groups(comm, colour[comm.rank])
        for seed, graph in enumerate(GRAPHS):
            check_graph(groups, seed, *graph)
        groups.close()


@pytest.mark.parametrize(("sites", "density"), GRAPHS)
def test_operators_equal_the_dense_matrix(sites, density):
    check_graph(Groups(world()), 100 + sites, sites, density)


@pytest.mark.parametrize("ranks", [2, pytest.param(5, marks=pytest.mark.slow)])
def test_operators_equal_the_dense_matrix_on_ranks(ranks):
    launch.on_ranks(ranks, check_all)


def test_preallocation_is_exact():
    bonds = brute.random_graph(np.random.default_rng(0), 14, 0.2)
    space = BlockSpace(build_diagram(14, bonds, range(14)), world())
    hopping = SparseHopping(space, world())
    links = int(brute.configurations(14, bonds).sum())
    held = hopping.matrix.getInfo()["nz_used"]
    assert sum(space.link_counts()) == held == links
    hopping.close()
