"""`State.evolve` against the dense brute force."""

import numpy as np
import pytest
from support import brute, pulses
from support.launch import on_ranks, python

from hpcthermo import System, quench
from hpcthermo.inputs.config import make_config
from hpcthermo.model.solvers import SOLVERS

RING = [(k, (k + 1) % 8) for k in range(8)]
TOL = 1e-9


def random_amplitudes(rng, count):
    psi = rng.normal(size=count) + 1j * rng.normal(size=count)
    return psi / np.linalg.norm(psi)


def check_constant(comm, solver, matrix="auto"):
    """Two states take turns, forwards and back, with and without a diagonal."""
    rng = np.random.default_rng(5)
    finite = {"interaction": 3.0, "detuning": 0.4}
    for model in [finite] if solver == "trotter" else [{}, finite]:
        with System(
            comm, lattice="chain:8", omega=0.8, solver=solver, matrix=matrix, tol=TOL, **model
        ) as system:
            basis = system.basis()
            assert sorted(map(tuple, basis)) == list(
                map(tuple, brute.configurations(8, [] if model else RING))
            )
            bonds = (basis * np.roll(basis, 1, axis=1)).sum(axis=1)
            diagonal = 3.0 * bonds - 0.4 * basis.sum(axis=1) if model else None
            hamiltonian = brute.hamiltonian(basis, 0.8, diagonal)
            spread = random_amplitudes(rng, len(basis))
            odd = 1.0 * (basis == [1, 0, 0, 1, 0, 1, 0, 0]).all(axis=1)
            states = system.state({"amplitudes": spread}), system.state("sites:0,3,5")
            for duration in (0.7, -1.0):
                for psi, start in zip(states, (spread, odd), strict=True):
                    expected = brute.evolve(hamiltonian, start, [psi.time + duration])[0]
                    assert np.linalg.norm(psi.evolve(duration).amplitudes() - expected) < TOL


def check_pulse(comm, solver):
    """Forwards in pieces, then back over jumps of Ω and of the phase."""
    model = {
        "lattice": "chain:5",
        "interaction": 2.0,
        "omega": [[0, 0.3], [0.4, 1.2], [0.4, 0.6], [1, 1.0]],
        "detuning": lambda t: np.cos(2 * t),
        "phase": [[0, 0.5], [0.6, -0.3], [0.6, 1.0], [1, 0.8]],
        "local_detuning": [0.5, 0, -1, 0, 0.2],
        "local_course": [[0, 0], [1, 1]],
    }
    times = [0, 0.25, 0.6, 0.9]
    configs, expected, _ = pulses.solve(make_config(**model, times=times), model)
    with System(comm, **model, solver=solver, tol=1e-7) as system:
        order = [configs.tolist().index(row) for row in system.basis().tolist()]
        psi = system.state("vacuum")
        for calls, stop in enumerate((1, 3, 2, 0), 1):
            psi.evolve(times[stop] - psi.time)
            assert np.linalg.norm(psi.amplitudes() - expected[stop][order]) < calls * 0.5e-7
        assert psi.time == 0


@pytest.mark.parametrize("solver", ["fastest", *SOLVERS])
def test_constant_couplings(solver):
    check_constant(None, solver)


@pytest.mark.parametrize("solver", ["fastest", *SOLVERS])
def test_a_pulse(solver):
    check_pulse(None, solver)


def on_three(comm):
    for solver, matrix in [("mfn", "sparse"), ("chebyshev", "free"), ("exact", "free")]:
        check_constant(comm, solver, matrix)
    check_pulse(comm, "taylor")


@pytest.mark.slow
def test_on_three_ranks():
    on_ranks(3, on_three)


@pytest.mark.parametrize(
    "model",
    [
        {"omega": "1+0.5*cos(2*t)", "disorder": 1.0, "seed": 3},
        {"detuning": "0:0,0.5:2,1:0,repeat"},
        {"detuning": lambda t: max(t - 4, 0) ** 2},
        {"local_detuning": [1, 0, 0, 0, -1, 0], "local_course": lambda t: max(t - 4, 0)},
        {"disorder": 2.0, "seed": 7},
    ],
)
def test_waveforms_are_followed_for_as_long_as_asked(model):
    times = [0, 2, 3.5, 7.5]
    expected = quench(lattice="chain:6", initial="neel", times=times, output=False, **model).p_n[0]
    with System(lattice="chain:6", **model) as system:
        psi = system.state("neel")
        for stop in (1, 2, 1, 3, 2):
            assert np.abs(psi.evolve(times[stop] - psi.time).p_n() - expected[stop]).max() < 6e-8


def test_a_function_need_be_defined_only_where_it_is_used():
    def omega(t):
        return {True: 1 + t}[t <= 1]

    with System(lattice="chain:1", boundary="open", omega=omega) as system:
        assert abs(system.state("vacuum").evolve(1).density()[0] - np.sin(1.5) ** 2) < 1e-8


def test_pairs_may_come_from_an_iterator():
    with System(lattice="chain:1", boundary="open", omega=zip([0, 1], [0, 2], strict=True)) as one:
        assert abs(one.state("vacuum").evolve(2.5).density()[0] - np.sin(4) ** 2) < 1e-8


def test_it_needs_neither_mpi_nor_petsc():
    program = (
        "import sys; sys.modules.update(mpi4py=None, petsc4py=None, slepc4py=None)\n"
        "from hpcthermo import System\n"
        "system = System(lattice='chain:6', interaction=0)\n"
        "print(system.state('vacuum').evolve(0.3).density()[2])"
    )
    done = python("-c", program)
    assert abs(float(done.stdout) - np.sin(0.3) ** 2) < 1e-8, done.stderr
