"""What a `State` measures, where it comes from, and what it refuses."""

import copy
import pickle
import weakref

import numpy as np
import pytest
from support import brute
from support.launch import on_ranks

from hpcthermo import InputError, State, System, quench

MODEL = {"lattice": "square:3x4", "detuning": 0.3, "disorder": 0.5, "seed": 2}


def check_measurements(comm):
    rng = np.random.default_rng(1)
    with System(comm, **MODEL) as system:
        basis = system.basis()
        a, b = rng.normal(size=(2, system.dimension, 2)) @ [1, 1j]
        a, b = a / np.linalg.norm(a), b / np.linalg.norm(b)
        psi, chi = system.state({"amplitudes": a}), system.state({"amplitudes": b})
        weights = np.abs(a) ** 2
        assert abs(psi.overlap(chi) - np.vdot(a, b)) < 1e-14
        assert abs(psi.norm() - 1) < 1e-14
        assert np.abs(psi.p_n() - np.bincount(basis.sum(axis=1), weights)).max() < 1e-14
        assert np.abs(psi.density() - weights @ basis).max() < 1e-14
        assert np.abs(psi.amplitudes(7, 50) - a[7:50]).max() < 1e-15
        assert np.array_equal(system.basis(7, 50), basis[7:50])

        shots = psi.shots(20_000)
        assert np.abs(shots.mean(axis=0) - weights @ basis).max() < 5 * 0.5 / np.sqrt(20_000)
        assert (2 * shots - 1).min() == -1
        assert not np.array_equal(shots, psi.shots(20_000))
        assert np.array_equal(psi.shots(9, seed=4), psi.shots(9, seed=4))

        twin = copy.copy(psi).evolve(1.0)
        assert (twin.time, psi.time) == (1.0, 0.0)
        assert np.abs(psi.amplitudes() - a).max() < 1e-15


def check_starts(comm):
    """Each is the start of the quench with the same keywords."""
    saved = quench(comm, **MODEL, t_max=0.5, save_state=True, output=False)
    starts = ["random", "shell:2", "ground", "vacuum+1i*sites:0", lambda n: 1j ** n[:, 0], saved]
    with System(comm, **MODEL) as system:
        for start in starts:
            run = quench(comm, **MODEL, initial=start, t_max=0.4, save_state=True, output=False)
            found = system.state(start).evolve(0.4).amplitudes()
            assert np.abs(found - run.amplitudes(0, system.dimension)).max() < 1e-8
        assert abs(system.state("random", seed=8).overlap(system.state("random"))) == 0


def on_three(comm):
    check_measurements(comm)
    check_starts(comm)
    system = System(comm, lattice="chain:10", solver="chebyshev")
    kept, dropped = system.state("neel"), system.state("vacuum")
    if comm.rank == 1:  # Freeing a state is not collective.
        del dropped
    assert abs(kept.evolve(1).norm() - 1) < 1e-8
    with pytest.raises(InputError, match="disagree on the problem: the duration"):
        kept.evolve(1 + comm.rank)
    with pytest.raises(InputError, match="the duration"):
        kept.evolve("soon" if comm.rank == 2 else 1)
    with pytest.raises(InputError, match="overlap takes a State"):
        kept.overlap(None if comm.rank == 1 else kept)
    with pytest.raises(InputError, match="a State is no start"):
        system.state(kept if comm.rank == 1 else "vacuum")
    assert kept.time == 1  # The system is left open, as a script may leave it.


def test_measurements():
    check_measurements(None)


def test_starts():
    check_starts(None)


def test_on_three_ranks():
    on_ranks(3, on_three)


def test_a_saved_file_is_a_start():
    run = quench(lattice="chain:8", t_max=1, save_state=True, output="a.h5")
    with System(lattice="chain:8") as system:
        for start in ("state:a.h5", run):
            assert np.abs(system.state(start).p_n() - run.p_n[0, -1]).max() < 1e-8


def test_the_ground_state_only_turns():
    with System(lattice="chain:8", detuning=1.0) as system:
        basis, ground = system.basis(), system.state("ground")
        lowest = np.linalg.eigvalsh(brute.hamiltonian(basis, 1.0, -1.0 * basis.sum(axis=1)))[0]
        assert abs(ground.overlap(ground.copy().evolve(2)) - np.exp(-2j * lowest)) < 1e-8


def test_states_count_towards_the_memory_until_they_are_dropped():
    with System(lattice="chain:28", max_memory="500M") as system:
        states = []
        with pytest.raises(InputError, match="Drop the states"):
            states.extend(system.state("neel") for _ in range(50))
        with pytest.raises(InputError, match="piece by piece"):
            system.basis()
        assert system.basis(5, 9).shape == (4, 28)
        vector = weakref.ref(states.pop()._vector)
        assert vector() is None
        assert states[0].copy().norm() == 1


@pytest.mark.parametrize(
    ("action", "words"),
    [
        (lambda s: s.state("neel").overlap(System(lattice="chain:6").state("neel")), "different"),
        (lambda s: s.state("neel").overlap(np.ones(18)), "takes a State"),
        (lambda s: s.state(s.state("neel")), "no start"),
        (lambda s: s.state("neel", seed=1), "takes no seed"),
        (lambda s: s.state("nele"), "neel"),
        (lambda s: s.state("neel").evolve(np.nan), "duration"),
        (lambda s: s.state("neel").evolve(1e12), "limited"),
        (lambda s: s.state("neel").shots(0), "shots"),
        (lambda s: s.basis(0, 19), "stop"),
        (lambda _: State(), "system.state"),
        (lambda _: System(initial="neel"), "belongs to a whole quench"),
        (lambda _: System(detunning=1), "detuning"),
        (lambda _: System("chain:6"), "keywords"),
        (lambda _: System(lattice="chain:70"), "states"),
        (lambda _: System(lattice="chain:4", omega="t").state("neel").evolve(-1), "t = 0"),
    ],
)
def test_refusals(action, words):
    with System(lattice="chain:6") as system, pytest.raises(InputError, match=words):
        action(system)


def test_a_closed_system_says_so():
    with System(lattice="chain:6") as system:
        psi = system.state("neel")
    system.close()
    for action in (psi.p_n, psi.copy, system.basis, lambda: psi.evolve(1)):
        with pytest.raises(InputError, match="closed"):
            action()
    assert "closed" in repr(psi)
    with pytest.raises(TypeError, match="amplitudes"):
        pickle.dumps(psi)
