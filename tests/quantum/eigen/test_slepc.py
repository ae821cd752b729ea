"""SLEPc's part of a spectrum against the same part of the dense one."""

import numpy as np
import pytest
from support import launch

from hpcthermo.basis.sectors.labels import choose_sector
from hpcthermo.errors import InputError
from hpcthermo.inputs.lattices.make import make_lattice
from hpcthermo.model.bond_limit import BondLimit
from hpcthermo.model.couplings import Couplings
from hpcthermo.quantum.description import describe_system
from hpcthermo.quantum.eigen import slepc
from hpcthermo.quantum.eigen.matrix import SectorMatrix
from hpcthermo.quantum.eigen.slepc import slepc_eigenstates
from hpcthermo.quantum.eigen.states import Selection, dense_eigenstates
from hpcthermo.runtime.parallel import SerialComm, total

# Without a sector most levels of a ring are double. Without a diagonal there are many zero modes.
CASES = {
    "ground state": ("chain:16", None, Couplings(), Selection(lowest=1)),
    "cut in a level": ("chain:12", None, Couplings(), Selection(lowest=9)),
    "more than there are": ("chain:5", None, Couplings(), Selection(lowest=50)),
    "one state": ("chain:4", "1", Couplings(), Selection(lowest=1)),
    "no drive": ("chain:8", None, Couplings(omega=0, detuning=1), Selection(lowest=3)),
    "zero modes inside": ("chain:14", None, Couplings(), Selection(window=(-0.3, 0.3))),
    "zero modes at the edge": ("chain:14", None, Couplings(), Selection(window=(0, 0.4))),
    "zero modes alone": ("chain:12", None, Couplings(), Selection(window=(0, 0))),
    "complex character": ("chain:17", "3", Couplings(detuning=0.5), Selection(window=(-3, -1))),
    "finite V": ("chain:10", "1", Couplings(interaction=8, c6=1), Selection(window=(6, 9))),
    "everything": ("chain:8", None, Couplings(), Selection(window=(-1e6, 1e6))),
    "nothing": ("chain:12", None, Couplings(), Selection(window=(20, 21))),
    "zero matrix": ("chain:5", None, Couplings(omega=0), Selection(window=(-1, 1))),
}


def matrix_of(name, comm):
    spec, momentum, couplings, _ = CASES[name]
    lattice = make_lattice(spec)
    return SectorMatrix(describe_system(lattice, couplings), choose_sector(lattice, momentum), comm)


def check(comm, names):
    for name in names:
        whole, part, selection = (
            matrix_of(name, SerialComm()),
            matrix_of(name, comm),
            CASES[name][3],
        )
        expected = dense_eigenstates(whole, selection)
        found = slepc_eigenstates(part, selection, capacity=1000)
        np.testing.assert_allclose(found.energies, expected.energies, atol=1e-11, err_msg=name)
        assert found.levels.tolist() == expected.levels.tolist()
        np.testing.assert_allclose(
            total(comm, part.excitations @ found.vectors**2),
            whole.excitations @ expected.vectors**2,
            atol=1e-7,
            err_msg=name,
        )


@pytest.mark.parametrize("name", CASES)
def test_equals_dense(name):
    check(SerialComm(), [name])


@pytest.mark.slow
def test_on_three_ranks():
    names = ["cut in a level", "one state", "more than there are", "complex character"]
    launch.on_ranks(3, check, names)


def test_more_states_than_fit_are_refused():
    matrix = matrix_of("zero modes inside", SerialComm())
    with pytest.raises(InputError, match="room for 10"):
        slepc_eigenstates(matrix, Selection(window=(-1, 1)), capacity=10)


@pytest.mark.parametrize(
    ("spec", "lowest", "ranks", "bits", "storage"),
    [
        ("chain:28", 100, 1, 32, None),
        ("chain:28", 1500, 1, 32, "vecs"),
        ("chain:28", 1500, 2, 32, "mat"),
        ("chain:38", 1, 1, 32, "vecs"),
        ("chain:44", 10, 4096, 32, "mat"),
        ("chain:44", 10, 1, 64, None),
    ],
)
def test_no_array_of_the_basis_outgrows_the_indices(spec, lowest, ranks, bits, storage):
    lattice = make_lattice(spec)
    dimension = choose_sector(lattice).size(lattice, BondLimit(lattice.bonds))
    columns, rows = 2 * lowest + slepc.SPARE_VECTORS + 1, -(-dimension // ranks)
    assert slepc.basis_storage(columns, dimension, rows, 2 ** (bits - 1) - 1) == storage
    longest = {None: columns * dimension, "mat": columns * rows, "vecs": dimension}[storage]
    assert longest < 2 ** (bits - 1)


@pytest.mark.parametrize("storage", ["mat", "vecs"])
def test_the_storage_for_large_bases_reaches_slepc_and_gives_the_same(storage, monkeypatch):
    used, choose = set(), slepc._Search._choose_storage

    def recording(search, eps, stack):
        choose(search, eps, stack)
        used.add(eps.getBV().getType())

    monkeypatch.setattr(slepc, "basis_storage", lambda *sizes: storage)
    monkeypatch.setattr(slepc._Search, "_choose_storage", recording)
    check(SerialComm(), ["cut in a level"])
    assert used == {storage}
