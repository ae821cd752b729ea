import numpy as np
import pytest
from scipy import stats
from support import brute, launch

import hpcthermo
from hpcthermo.analysis.spectrum.ensembles import LATE_TIMES
from hpcthermo.cli.main import main
from hpcthermo.errors import InputError
from hpcthermo.inputs.config import make_config
from hpcthermo.runtime.parallel import SerialComm
from hpcthermo.workflows.spectrum.job import run_spectrum


def dense_problem(**options):
    """H, the start, and the matrix that sums probabilities by n."""
    config = make_config(**options)
    lattice, couplings = config.lattice, config.couplings
    states = brute.configurations(lattice.sites, lattice.bonds if couplings.blockaded else [])
    n = states.sum(axis=1)
    pairs = np.einsum("ci,ij,cj->c", states, couplings.pair_energies(lattice), states) / 2
    hamiltonian = brute.hamiltonian(states, couplings.omega, pairs - couplings.detuning * n)
    start = (states == np.isin(np.arange(lattice.sites), config.initial.sites)).all(axis=1)
    return hamiltonian, start.astype(float), (n[:, None] == np.arange(n.max() + 1)).astype(float)


@pytest.mark.parametrize(
    "options",
    [
        {"momentum": 0, "reflection": "even"},
        {"lowest": 1},
        {"eigensolver": "slepc", "momentum": 0},
    ],
)
def test_ground_state_energy_of_the_ring_of_16(options):
    result = hpcthermo.spectrum(lattice="chain:16", **options)
    assert result["spectrum/energy"][0] / 16 == pytest.approx(-0.60356183, abs=5e-9)


def test_eigenstates_with_a_diagonal_equal_brute_force():
    options = {"lattice": "chain:7", "boundary": "open", "initial": "sites:0,1,4"}
    options |= {"omega": 0.8, "detuning": 0.6, "interaction": 3, "c6": 1.1}
    hamiltonian, start, by_n = dense_problem(**options)
    energies, vectors = np.linalg.eigh(hamiltonian)
    p_n = (vectors**2).T @ by_n
    mean_n = p_n @ np.arange(8)
    result = hpcthermo.spectrum(**options, microcanonical_width=1.5)
    expected = {
        "energy": energies,
        "p_n": p_n,
        "mean_n": mean_n,
        "overlap": (start @ vectors) ** 2,
        "microcanonical_n": [mean_n[abs(energies - e) <= 0.75].mean() for e in energies],
        "microcanonical_p_n": p_n[abs(energies - start @ hamiltonian @ start) <= 0.75].mean(axis=0),
    }
    for name, values in expected.items():
        np.testing.assert_allclose(result[f"spectrum/{name}"], values, atol=1e-9, err_msg=name)
    assert not result.attrs["master_applies"] and not result.attrs["equilibrium_applies"]
    assert "spectrum/microcanonical_nonzero_p_n" not in result


@pytest.mark.parametrize(
    "options",
    [
        {"lattice": "chain:10", "initial": "sites:0,3"},
        {"lattice": "square:3x3", "initial": "sites:0,4"},
        {"lattice": "chain:6", "initial": "sites:0,1", "interaction": 2, "detuning": 0.7},
    ],
)
def test_the_diagonal_ensemble_is_the_long_time_average(options):
    hamiltonian, start, by_n = dense_problem(**options)
    times = np.random.default_rng(0).uniform(0, 1e7, 20_000)
    history = abs(brute.evolve(hamiltonian, start, times)) ** 2 @ by_n
    mean, spread = history.mean(axis=0), history.std(axis=0)
    allowed = 5 * spread / np.sqrt(len(times))
    result = hpcthermo.spectrum(**options)
    assert (abs(result["spectrum/diagonal_p_n"] - mean) < allowed).all()
    # The same mean without sampling noise: over a Gaussian of times, of width 10⁷.
    energies, vectors = np.linalg.eigh(hamiltonian)
    terms = vectors * (start @ vectors)
    coherence = np.exp(-((1e7 * np.subtract.outer(energies, energies)) ** 2) / 2)
    exact = ((terms @ coherence) * terms).sum(axis=1) @ by_n
    np.testing.assert_allclose(result["spectrum/diagonal_p_n"], exact, rtol=0, atol=1e-11)
    late = abs(brute.evolve(hamiltonian, start, LATE_TIMES)) ** 2 @ by_n
    np.testing.assert_allclose(result["spectrum/long_time_p_n"], late.mean(axis=0), atol=1e-9)
    np.testing.assert_allclose(result["spectrum/long_time_spread"], late.std(axis=0), atol=1e-9)
    np.testing.assert_allclose(result["spectrum/long_time_error"], stats.sem(late), atol=1e-9)


def test_long_times_do_not_alias_with_the_scars():
    """256 evenly spaced times give p_8 = 0.283 here."""
    result = hpcthermo.spectrum(lattice="chain:16", initial="neel", momentum=0, reflection="even")
    diagonal, error = result["spectrum/diagonal_p_n"], result["spectrum/long_time_error"]
    assert diagonal[8] == pytest.approx(0.213, abs=1e-3)
    assert error.max() < 0.01
    assert (abs(result["spectrum/long_time_p_n"] - diagonal) < 4 * error).all()


def test_the_error_of_long_times_is_honest_at_every_frequency():
    frequencies = np.random.default_rng(0).uniform(0.1, 30, 2000)
    waves = np.cos(np.outer(LATE_TIMES, frequencies))
    deviations = waves.mean(axis=0) / stats.sem(waves)
    assert deviations.std() == pytest.approx(1, abs=0.1)
    assert abs(deviations).max() < 5


@pytest.mark.parametrize(
    ("options", "reach"),
    [({}, 0.5), ({"microcanonical_width": 0}, 0), ({"window": "-0.9,0.9"}, 0.9)],
)
def test_the_microcanonical_mean_with_and_without_zero_modes(options, reach):
    ring = {"lattice": "chain:10", "initial": "neel"}
    hamiltonian, _, by_n = dense_problem(**ring)
    energies, vectors = np.linalg.eigh(hamiltonian)
    p_n, zero = (vectors**2).T @ by_n, abs(energies) < 1e-9
    inside = abs(energies) < reach + 1e-9
    others = ~zero & (abs(energies) < max(reach, abs(energies[~zero]).min()) + 1e-9)
    result = hpcthermo.spectrum(**ring, **options)
    assert result.attrs["microcanonical_states"] == inside.sum()
    assert result.attrs["microcanonical_zero_modes"] == zero.sum() > 0
    for name, chosen in (("microcanonical", inside), ("microcanonical_nonzero", others)):
        np.testing.assert_allclose(result[f"spectrum/{name}_p_n"], p_n[chosen].mean(0), atol=1e-9)


def test_the_problem_and_its_notes_are_announced_and_stored():
    lines = []
    result = run_spectrum(
        {"lattice": "chain:6", "observe": "density,correlation"}, SerialComm(), (), lines.append
    )
    assert lines[0].startswith("chain:6 (6 sites, 6 bonds), all states: dimension 18")
    assert lines[1] == "note: spectrum does not use --observe correlation"
    assert lines[1].removeprefix("note: ") in result.attrs["spectrum_notes"]


def test_the_sectors_add_up_to_the_whole():
    options = {"lattice": "chain:11", "initial": "sites:0,2,5"}
    whole = hpcthermo.spectrum(**options)
    parts = [hpcthermo.spectrum(**options, momentum=k) for k in range(11)]
    for name in ("energy", "mean_n"):
        joined = np.concatenate([part[f"spectrum/{name}"] for part in parts])
        np.testing.assert_allclose(np.sort(joined), np.sort(whole[f"spectrum/{name}"]), atol=1e-9)
    diagonal = sum(part.attrs["start_weight"] * part["spectrum/diagonal_p_n"] for part in parts)
    np.testing.assert_allclose(diagonal, whole["spectrum/diagonal_p_n"], atol=1e-10)
    assert sum(part.attrs["zero_modes"] for part in parts) == whole.attrs["zero_modes"] > 0


def test_levels_repel_only_once_the_symmetries_are_resolved():
    options = {"lattice": "square:5x5", "detuning": 0.5}
    resolved = hpcthermo.spectrum(**options, momentum=(1, 2))
    assert resolved.attrs["symmetries_resolved"]
    assert resolved.attrs["mean_spacing_ratio"] == pytest.approx(0.5307, abs=0.035)
    mixed = hpcthermo.spectrum(**options, momentum=(1, 0))
    assert mixed.attrs["mean_spacing_ratio"] < 0.46
    assert "unresolved symmetries" in mixed.attrs["spectrum_notes"]


def test_past_the_dense_limit_the_default_is_the_ground_state():
    result = hpcthermo.spectrum(lattice="chain:21")
    sector = hpcthermo.spectrum(lattice="chain:21", momentum=0, reflection="even", lowest=1)
    assert (result.attrs["solver"], sector.attrs["solver"]) == ("slepc", "dense")
    for name in ("energy", "p_n", "overlap"):
        np.testing.assert_allclose(
            result[f"spectrum/{name}"], sector[f"spectrum/{name}"], atol=1e-9
        )
    assert "spectrum/diagonal_p_n" not in result
    assert "default is the ground state" in result.attrs["spectrum_notes"]


@pytest.mark.parametrize("eigensolver", ["dense", "slepc"])
def test_the_command_on_three_ranks(tmp_path, eigensolver):
    flags = ["--lattice", "chain:14", "--momentum", "-3", "--window", "-2.5", "-1", "--seed", "4"]
    flags += ["--save-state"]
    done = launch.cli(
        "spectrum", *flags, "--eigensolver", eigensolver, "-o", "three.h5", ranks=3, cwd=tmp_path
    )
    assert done.returncode == 0, done.stderr
    assert done.stdout.count("momentum 11") == 1
    expected = hpcthermo.spectrum(
        lattice="chain:14", momentum=11, window=(-2.5, -1), seed=4, save_state=True
    )
    found = hpcthermo.load("three.h5")
    for name in ("energy", "p_n", "overlap", "density", "entropy"):
        path = f"spectrum/{name}"
        np.testing.assert_allclose(found[path], expected[path], atol=1e-9)
    assert abs(np.vdot(found.eigenstate(1)[1], expected.eigenstate(1)[1])) == pytest.approx(1)


def test_dense_needs_no_petsc_and_more_says_so():
    program = """
import sys
sys.modules["petsc4py"] = sys.modules["slepc4py"] = sys.modules["mpi4py"] = None
from hpcthermo.cli.main import main
print([main(["spectrum", "--lattice", f"chain:{sites}", "--lowest", "2"]) for sites in (10, 22)])
"""
    done = launch.python("-c", program)
    assert done.stdout.endswith("[0, 2]\n"), done.stderr
    assert "need SLEPc" in done.stderr


@pytest.mark.parametrize(
    ("option", "status", "message"),
    [("-eps_type nonsense", 2, "nonsense"), ("-eps_max_it 1", 1, "did not converge")],
)
def test_a_failing_eigensolver_is_one_message(option, status, message):
    done = launch.cli("spectrum", "--lattice", "chain:18", "--lowest", "1", *option.split())
    assert done.returncode == status
    assert message in done.stderr and "Traceback" not in done.stderr


def test_a_result_and_its_toml_repeat_the_job(tmp_path):
    first = hpcthermo.spectrum(lattice="square:4x3", momentum=[1, 2], window=[-3, 0.5])
    (tmp_path / "job.toml").write_text(first.attrs["config_toml"])
    for source in (str(first.path), "job.toml"):
        assert main(["spectrum", source, "-o", "again.h5", "--overwrite"]) == 0
        again = hpcthermo.load("again.h5")
        assert np.array_equal(again["spectrum/energy"], first["spectrum/energy"])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"lattice": "square:4x4", "momentum": 0, "point_group": "A2"}, "is empty"),
        ({"lattice": "chain:200"}, "limited to 64"),
        ({"lattice": "square:8x8"}, "need about"),
        ({"lattice": "chain:22", "eigensolver": "dense"}, "limited to 16,384"),
        ({"lattice": "chain:18", "max_memory": "100M"}, "dense diagonalisation"),
        ({"lattice": "chain:22", "window": "-2,2"}, "there is room for"),
        ({"window": "30,31"}, "no eigenstate"),
        ({"window": "1,-1"}, "the lower first"),
        ({"window": 1}, "two energies"),
        ({"window": "nan,1"}, "finite"),
        ({"window": "0,1", "lowest": 1}, "Give one of them"),
        ({"lowest": 0}, "whole number"),
        ({"microcanonical_width": -1}, "negative"),
        ({"initial": "shell:2"}, "one configuration"),
        ({"samples": 2}, "one configuration"),
        ({"disorder": 1, "samples": 2}, "one draw"),
        ({"disorder": 1, "momentum": 0}, "disorder breaks the symmetry behind momentum 0"),
        ({"local_detuning": [0, 1] * 4, "momentum": 0}, "local detuning breaks"),
        (
            {"local_detuning": [0, 1] + [0] * 6, "reflection": "odd"},
            "`local_detuning`, `reflection`",
        ),
        (
            {"lattice": "honeycomb:3x2", "local_detuning": [0, 1] * 6, "momentum": (1, 1)},
            "every symmetry that reverses momentum 1,1",
        ),
        ({"omega": "0:1,1:2"}, "`omega` gives a pulse"),
        ({"omega": "0:1,1:2,2:1,repeat"}, "`omega` gives a pulse"),
        ({"detuning": "cos(t)"}, "`detuning` gives a pulse"),
        ({"detuning": lambda t: t > 5}, "`detuning` gives a pulse"),
        ({"local_detuning": [1] * 8, "local_course": "0:0,1:1"}, "`local_course` gives a pulse"),
        ({"program": "sweep.json"}, "`program` gives a pulse"),
        ({"phase": 0.3}, "takes no `phase`"),
        ({"momentun": 1}, "Did you mean momentum"),
    ],
)
def test_bad_requests_are_explained_and_leave_no_file(tmp_path, options, message):
    with pytest.raises(InputError, match=message):
        hpcthermo.spectrum(**{"lattice": "chain:8", **options})
    assert not list(tmp_path.iterdir())
