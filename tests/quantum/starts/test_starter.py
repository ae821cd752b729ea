"""Whole runs from every start that has amplitudes, against dense matrices."""

import os
import re

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from support import brute, launch
from support.engine import METHODS

from hpcthermo import InputError, Stopped, load, plan, quench, spectrum, theory
from hpcthermo.runtime.parallel import world

OBSERVE = "density,return_probability,energy,sigma_x"
RING = {"lattice": "chain:8", "t_max": 1.5, "dt": 0.5, "observe": OBSERVE}
LOCAL = [0.3, -0.2, 0.0, 0.5, 0.1, -0.4, 0.2, 0.0]


def wave(n):
    return (0.5 + n[:, 0] - n[:, 3]) * np.exp(0.7j * (n @ np.arange(8))) * 0.8 ** n.sum(axis=1)


class Dense:
    """The matrices of a run's lattice, and its couplings as functions of time."""

    def __init__(self, result, options, sample=0):
        sites, bonds = result.attrs["sites"], result["lattice/bonds"]
        self._options = {
            "omega": 1,
            "detuning": 0,
            "phase": 0,
            "local_course": 1,
            "c6": 0,
        } | options
        self.configs = brute.configurations(sites, [] if "interaction" in options else bonds)
        self.n = n = self.configs.astype(float)
        steps = n[:, None] - n
        # raising[k] is |r><g| on site k.
        self.raising = np.moveaxis((steps == 1) & (abs(steps).sum(axis=2) == 1)[..., None], 2, 0)
        self._bonds = n[:, bonds].prod(axis=2).sum(axis=1)
        self._disorder = result["disorder"][sample] if "disorder" in result else np.zeros(sites)
        # Used on open chains only.
        distance = abs(np.arange(sites)[:, None] - np.arange(sites))
        self._tail = np.einsum("cj,jk,ck->c", n, (distance > 1) / distance.clip(1) ** 6, n) / 2

    def at(self, t, **changes):
        value = {
            name: given(t) if callable(given) and name != "initial" else given
            for name, given in (self._options | changes).items()
        }
        local = value["local_course"] * np.array(value.get("local_detuning", 0))
        diagonal = value.get("interaction", 0) * self._bonds + value["c6"] * self._tail
        diagonal = diagonal - self.n @ (value["detuning"] + local + self._disorder)
        up = value["omega"] * np.exp(1j * value["phase"]) * self.raising.sum(axis=0)
        return up + up.conj().T + np.diag(diagonal)

    def ground(self, **changes):
        """With the sign of the manual: the vacuum's amplitude, or the only one, is positive."""
        levels, vectors = np.linalg.eigh(self.at(0.0, **changes))
        first = vectors[abs(vectors[:, 0]) > 1e-12, 0][0]
        return levels[0], vectors[:, 0] * abs(first) / first

    def states(self, start, times):
        def slope(t, psi):
            return -1j * self.at(t) @ psi

        if not any(callable(given) for name, given in self._options.items() if name != "initial"):
            return brute.evolve(self.at(0.0), start, times)
        accuracy = {"method": "DOP853", "rtol": 1e-12, "atol": 1e-13}
        return solve_ivp(slope, times[[0, -1]], start + 0j, t_eval=times, **accuracy).y.T


def assert_exact(result, options, expected, sample=0):
    """`expected` is a function, amplitudes by bit string, or the couplings of a ground state."""
    dense = Dense(result, options, sample)
    if callable(expected):
        start = expected(dense.configs.astype(int))
    elif "ground" in result.attrs["initial"]:
        lowest, start = dense.ground(**expected)
        assert result["initial/ground_energy"][sample] == pytest.approx(lowest, abs=1e-10)
    else:
        start = np.array([expected.get("".join(map(str, row)), 0) for row in dense.configs])
    start = start / np.linalg.norm(start)
    states = dense.states(start, result.time)
    weights = abs(states) ** 2
    energy = [np.vdot(s, dense.at(t) @ s).real for t, s in zip(result.time, states, strict=True)]
    wanted = {
        "quantum/density": weights @ dense.n,
        "quantum/return_probability": abs(states @ start.conj()) ** 2,
        "quantum/sigma_x": 2
        * np.einsum("tc,kcd,td->tk", states.conj(), dense.raising, states).real,
        "quantum/energy": energy,
    }
    if result.attrs["initial"] not in ("neel", "vacuum"):
        wanted["initial/energy"] = energy[0]
    for name, values in wanted.items():
        np.testing.assert_allclose(result[name][sample], values, rtol=0, atol=1e-8, err_msg=name)
    np.testing.assert_allclose(result["master/p_n"][sample, 0], result.p_n[sample, 0], atol=1e-12)
    if "state/amplitudes" in result:
        rows, amplitudes = result.state(sample=sample)
        in_order = amplitudes[np.lexsort(rows.T[::-1])]
        np.testing.assert_allclose(in_order, states[-1], rtol=0, atol=1e-8)


CAT = {"10101010": 1, "01010101": 1}
MIXED = {"00000000": 1, "01000100": -0.5j, "00100000": 0.3 + 0.4j}
OPEN = {"boundary": "open", "lattice": "chain:6"}
# The options, the start that they stand for, and the symmetries that it has.
CASES = [
    ({"initial": "cat"}, CAT, 16),
    ({"initial": "neel-antineel", "detuning": 0.4}, CAT | {"01010101": -1}, 8),
    ({"initial": "sites:0-2*sites:4"}, {"10000000": 1, "00001000": -2}, 2),
    ({"initial": "cat", "lattice": "chain:6"}, {"101010": 1, "010101": 1}, 12),
    ({"initial": "neel+antineel+2i*vacuum"}, CAT | {"00000000": 2j}, 16),
    ({"initial": MIXED}, MIXED, 1),
    ({"initial": "sites:0-1+vacuum", "interaction": 4, **OPEN}, {"110000": 1, "000000": 1}, 1),
    ({"initial": wave}, wave, 1),
    ({"initial": "neel", "detuning": 0.7}, {"10101010": 1}, 8),
    ({"initial": "neel"}, {"10101010": 1}, 8),
    ({"initial": "ground"}, {}, 16),
    ({"initial": "ground:detuning=2,omega=-0.8"}, {"detuning": 2, "omega": -0.8}, 16),
    ({"initial": "ground:omega=0,detuning=-1"}, {"omega": 0, "detuning": -1}, 16),
    (
        {"initial": "ground:interaction=9,c6=20", "interaction": 3, "detuning": 1, **OPEN},
        {"interaction": 9, "c6": 20},
        2,
    ),
    ({"initial": "ground:detuning=1", "local_detuning": LOCAL}, {"detuning": 1}, 1),
    ({"initial": "ground:detuning=1", "disorder": 0.8, "samples": 2}, {"detuning": 1}, 1),
    ({"initial": "ground:omega=2", "phase": 0.6}, {"omega": 2}, 16),
    ({"initial": "vacuum", "phase": 0.6}, {"00000000": 1}, 16),
    ({"initial": wave, "phase": lambda t: 0.5 - t * t}, wave, 1),
    ({"initial": MIXED, "phase": -1.1, "omega": lambda t: 1 + t}, MIXED, 1),
    ({"initial": "cat", "omega": lambda t: 1 + t}, CAT, 16),
    (
        {
            "initial": "ground",
            "detuning": lambda t: 2 * t - 1,
            "phase": lambda t: 0.4 + t,
            "local_detuning": LOCAL,
            "local_course": lambda t: 0.5 + t,
        },
        {},
        1,
    ),
    ({"initial": "ground", "omega": lambda t: t, "detuning": -2}, {}, 16),
]


def check_case(comm, number, shift=0):
    options, expected, symmetries = CASES[number]
    options, method = RING | options, METHODS[(3 * number + shift) % len(METHODS)]
    whole = quench(comm, **options, **method, save_state=True)
    for sample in range(options.get("samples", 1)):
        assert_exact(whole, options, expected, sample)
    reduced = quench(comm, **options, solver=method["solver"])
    assert reduced.attrs["group_order"] == symmetries
    assert_exact(reduced, options, expected)


@pytest.mark.parametrize("number", range(len(CASES)))
def test_starts_equal_dense_matrices_in_and_out_of_sectors(number):
    check_case(world(), number)


def check_on_ranks(comm, folder):
    os.chdir(folder)
    for number in (0, 3, 5, 7, 11, 12, 13, 15, 16):
        check_case(comm, number, shift=1)
    # Only one rank holds the state at fault.
    for function, message in FAULTY:
        with pytest.raises(InputError, match=message):
            quench(comm, lattice="chain:18", initial=function, t_max=0)
    with pytest.raises(InputError, match="not unique"):
        quench(comm, **RING, initial="ground:omega=0,detuning=1", symmetry="off")


@pytest.mark.slow
def test_starts_and_their_faults_on_three_ranks(tmp_path):
    launch.on_ranks(3, check_on_ranks, str(tmp_path))


def resume_on_other_ranks(comm, folder):
    os.chdir(folder)
    for number in (0, 7, 11, 15, 21):
        options, expected, _ = CASES[number]
        options = RING | options | {"t_max": 4, "output": f"{number}.h5", "save_state": number % 2}

        def attempt(part, count, options=options):
            return quench(part, **options, wall_time=1e-6 if count < 4 else None, resume=True)

        result, attempts = launch.resume_on_changing_ranks(comm, attempt)
        assert attempts > 2
        for sample in range(options.get("samples", 1)):
            assert_exact(result, options, expected, sample)


@pytest.mark.slow
def test_starts_across_checkpoints_on_changing_ranks(tmp_path):
    launch.on_ranks(2, resume_on_other_ranks, str(tmp_path))


def test_an_array_is_in_the_order_of_a_saved_state():
    options = RING | {"lattice": "square:4x2", "detuning": 0.3}
    rows, _ = quench(**options, save_state=True).state()
    given = {"amplitudes": 7 * wave(rows.astype(int))}
    assert_exact(quench(**options, initial=given, save_state=True), options, wave)
    with pytest.raises(InputError, match=f"256 amplitudes, but square:4x2 has {len(rows)} config"):
        quench(**options, initial={"amplitudes": np.ones(256)})


@pytest.mark.parametrize("size", [1e-300, 1e300])
def test_a_function_may_have_any_size(size):
    assert_exact(quench(**RING, initial=lambda n: size * wave(n)), RING, wave)


def fail_on_the_last(n):
    return np.ones(len(n)) if not (n[:, ::2].sum(axis=1) == 9).any() else {}["key"]


FAULTY = [
    (fail_on_the_last, "raised KeyError"),
    (lambda n: 1 / (9 - n[:, ::2].sum(axis=1)), "NaN or infinite at '101010101010101010'"),
    (lambda n: n[:, 0] * n[:, 1], "norm zero"),
    (lambda n: n, "one real or complex number per row"),
    (lambda n: np.ones(len(n)) / len(n) ** 0.5 * np.arange(len(n)), "when it was called again"),
]


@pytest.mark.parametrize(("function", "message"), FAULTY)
def test_faulty_functions_leave_no_file(function, message):
    with pytest.raises(InputError, match=message):
        quench(lattice="chain:18", initial=function, t_max=0)
    assert os.listdir() == []


def test_a_function_is_not_evaluated_for_a_job_that_is_too_large():
    with pytest.raises(InputError, match="memory"):
        quench(lattice="chain:70", initial=lambda n: pytest.fail("evaluated"))


@pytest.mark.parametrize("form", ["function", "array"])
def test_a_resume_notices_one_other_amplitude(form):
    def start(change):
        if form == "array":
            return {"amplitudes": 1 + change * np.eye(47)[20]}
        return lambda n: 1 + change * (n == [0, 1, 0, 0, 1, 0, 1, 0]).all(axis=1)

    options = RING | {"t_max": 6, "output": "r.h5", "resume": True}
    with pytest.raises(Stopped):
        quench(**options, initial=start(0), wall_time=1e-6)
    for _ in ("stopped", "finished"):
        with pytest.raises(InputError, match=r"other physics.*initial: amplitudes"):
            quench(**options, initial=start(1e-6))
        assert quench(**options, initial=start(0)).complete
    with pytest.raises(InputError, match="given in Python"):
        quench(**load("r.h5").config)


@pytest.mark.parametrize("initial", [MIXED, "ground:detuning=0.5"])
def test_the_stored_configuration_repeats_the_run(initial):
    first = quench(**RING, initial=initial, samples=2)
    np.testing.assert_array_equal(quench(**first.config).sigma_x, first.sigma_x)
    np.testing.assert_array_equal(*first["initial/energy"])


@pytest.mark.parametrize("symmetry", ["auto", "off"])
def test_without_a_drive_a_tie_is_refused(symmetry):
    with pytest.raises(InputError, match=r"not unique.*lowest energy, -4\."):
        quench(**RING, initial="ground:omega=0,detuning=1", symmetry=symmetry)
    assert os.listdir() == []


def test_deep_in_the_ordered_phase_the_ground_state_is_the_cat():
    options = {"lattice": "chain:16", "t_max": 0, "save_state": True}
    ground = quench(**options, initial="ground:detuning=1000").amplitudes()
    assert np.vdot(quench(**options, initial="cat").amplitudes(), ground).real > 1 - 1e-5


@pytest.mark.parametrize(
    ("initial", "note"),
    [
        ("cat", "^$"),
        ("neel+vacuum", "coherences"),
        ("sites:0-1+sites:3-4", "excited neighbours"),
    ],
)
def test_the_master_equation_applies_to_sums_within_one_column_of_the_gas(initial, note):
    attrs = quench(lattice="chain:6", interaction=50, t_max=0, initial=initial).attrs
    assert re.search(note, attrs["master_note"])
    assert attrs["master_applies"] == attrs["equilibrium_applies"] == (initial == "cat")


def test_the_plan_counts_the_vectors_of_a_ground_state():
    options = {"lattice": "chain:36", "detuning": 1, "symmetry": "off", "solver": "splitting"}
    plain, ground = (plan(**options, initial=name) for name in ("vacuum", "ground"))
    assert ground["bytes_total"] - plain["bytes_total"] >= 15.9 * plain["dimension"]


@pytest.mark.parametrize("command", [theory, spectrum])
@pytest.mark.parametrize("initial", ["cat", "ground", wave])
def test_commands_that_need_a_configuration_refuse(command, initial):
    with pytest.raises(InputError, match="initial"):
        command(lattice="chain:8", initial=initial)


def test_all_does_not_include_sigma_x_which_follows_the_snapshot_times():
    assert "quantum/sigma_x" not in quench(**RING | {"observe": "all"})
    options = RING | {"observe": "sigma_x", "initial": "neel", "detuning": 1, "t_max": 2}
    sparse, dense = quench(**options), quench(**options | {"dt": 0.002}, snapshot_times=[0.5])
    np.testing.assert_allclose(dense.sigma_x[0, 250], sparse.sigma_x[0, 1], rtol=0, atol=1e-8)
    assert np.isnan(np.delete(dense.sigma_x, 250, axis=1)).all()
