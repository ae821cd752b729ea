"""General sectors: their labels, sizes and real matrices, against the dense full Hamiltonian."""

import itertools

import numpy as np
import pytest
from support import brute, launch

from hpcthermo.basis.sectors import orbits
from hpcthermo.basis.sectors.labels import choose_sector
from hpcthermo.errors import InputError
from hpcthermo.inputs.lattices.make import make_lattice
from hpcthermo.model.bond_limit import bond_limit
from hpcthermo.model.couplings import Couplings
from hpcthermo.quantum.description import describe_system
from hpcthermo.quantum.eigen.matrix import SectorMatrix
from hpcthermo.runtime.parallel import SerialComm

BLOCKADE = Couplings()
DETUNED = Couplings(omega=-0.7, detuning=0.4, c6=1.3)
FINITE = Couplings(detuning=0.3, interaction=2.5, c6=0.8)


def full_hamiltonian(lattice, couplings):
    states = brute.configurations(lattice.sites, lattice.bonds if couplings.blockaded else [])
    pairs = np.einsum("ci,ij,cj->c", states, couplings.pair_energies(lattice), states) / 2
    diagonal = pairs - couplings.detuning * states.sum(axis=1)
    return states, brute.hamiltonian(states, couplings.omega, diagonal)


def dense(lattice, couplings, sector):
    matrix = SectorMatrix(describe_system(lattice, couplings), sector, SerialComm())
    assert matrix.dimension == sector.size(lattice, bond_limit(lattice, couplings))
    rows = matrix.rows.toarray()
    np.testing.assert_allclose(rows, rows.T, atol=1e-13)
    return matrix, rows


def complete_set(lattice):
    """Every momentum, split by a reflection wherever one keeps it."""
    extents = lattice.extents[: len(lattice.periods)]
    for numbers in itertools.product(*map(range, extents)):
        momentum = ",".join(map(str, numbers)) or None
        try:
            yield from [choose_sector(lattice, momentum, parity) for parity in ("even", "odd")]
        except InputError:
            yield choose_sector(lattice, momentum)


@pytest.mark.parametrize(
    ("spec", "boundary", "couplings"),
    [
        ("chain:2", "periodic", BLOCKADE),
        ("chain:3", "periodic", BLOCKADE),
        ("chain:12", "periodic", BLOCKADE),
        ("chain:11", "periodic", DETUNED),
        ("chain:8", "periodic", FINITE),
        ("chain:9", "open", DETUNED),
        ("square:4x4", "periodic", BLOCKADE),
        ("square:3x3", "periodic", FINITE),
        ("square:2x5", "periodic", DETUNED),
        ("square:4x3", "cylinder", DETUNED),
        ("triangular:4x4", "periodic", DETUNED),
        ("triangular:3x5", "periodic", BLOCKADE),
        ("honeycomb:3x2", "periodic", DETUNED),
        ("honeycomb:3x2", "cylinder", BLOCKADE),
        ("kagome:2x2", "periodic", BLOCKADE),
        ("kagome:3x1", "cylinder", BLOCKADE),
    ],
)
def test_the_sectors_together_are_the_whole(spec, boundary, couplings):
    """They give the same spectrum, and the same p_n after a quench from any configuration."""
    lattice = make_lattice(spec, boundary)
    states, hamiltonian = full_hamiltonian(lattice, couplings)
    start = np.random.default_rng(1).integers(len(states))
    energies, p_n = [], np.zeros(lattice.sites + 1)
    for sector in complete_set(lattice):
        if sector.size(lattice, bond_limit(lattice, couplings)):
            matrix, rows = dense(lattice, couplings, sector)
            energies += np.linalg.eigvalsh(rows).tolist()
            assert matrix.bound >= abs(np.linalg.eigvalsh(rows)).max() - 1e-12
            psi = brute.evolve(rows, matrix.project(states[start]), [1.3])[0]
            p_n += np.bincount(matrix.excitations, abs(psi) ** 2, len(p_n))
    np.testing.assert_allclose(sorted(energies), np.linalg.eigvalsh(hamiltonian), atol=1e-10)
    psi = brute.evolve(hamiltonian, np.eye(len(states))[start], [1.3])[0]
    expected = np.bincount(states.sum(axis=1, dtype=int), abs(psi) ** 2, len(p_n))
    np.testing.assert_allclose(p_n, expected, atol=1e-10)


@pytest.mark.parametrize("momentum", [(0, 0), (2, 2)])
@pytest.mark.parametrize("label", ["A1", "A2", "B1", "B2"])
def test_point_group_labels_are_the_textbook_ones(momentum, label):
    lattice = make_lattice("square:4x4")
    states, hamiltonian = full_hamiltonian(lattice, DETUNED)
    index = {state.tobytes(): i for i, state in enumerate(states)}
    x, y = np.arange(16) % 4, np.arange(16) // 4
    sign = (-1) ** (momentum[0] // 2)
    conditions = [
        ((x + 1, y), sign),
        ((x, y + 1), sign),
        ((-y, x), {"A": 1, "B": -1}[label[0]]),
        ((x, -y), {"1": 1, "2": -1}[label[1]]),
    ]
    violation = np.zeros_like(hamiltonian)
    for (new_x, new_y), value in conditions:
        moved = [index[state[new_x % 4 + 4 * (new_y % 4)].tobytes()] for state in states]
        difference = np.eye(len(states))[moved] - value * np.eye(len(states))
        violation += difference.T @ difference
    weights, vectors = np.linalg.eigh(violation)
    basis = vectors[:, weights < 1e-9]

    sector = choose_sector(lattice, "{},{}".format(*momentum), point_group=label)
    assert not sector.splits
    np.testing.assert_allclose(
        np.linalg.eigvalsh(dense(lattice, DETUNED, sector)[1]),
        np.linalg.eigvalsh(basis.T @ hamiltonian @ basis),
        atol=1e-10,
    )


def check_distributed(comm):
    orbits.PIECES_PER_RANK, orbits.ROWS_PER_ROUND = 2, 5
    for spec, momentum in [("chain:4", "1"), ("chain:13", "5"), ("square:4x4", "1,2")]:
        lattice = make_lattice(spec)
        sector = choose_sector(lattice, momentum)
        whole, rows = dense(lattice, DETUNED, sector)
        part = SectorMatrix(describe_system(lattice, DETUNED), sector, comm)
        np.testing.assert_allclose(np.vstack(comm.allgather(part.rows.toarray())), rows, atol=1e-14)
        start = np.eye(lattice.sites, dtype=np.uint8)[1]
        assert np.array_equal(np.hstack(comm.allgather(part.project(start))), whole.project(start))


def test_three_ranks_hold_the_same_matrix():
    launch.on_ranks(3, check_distributed)
