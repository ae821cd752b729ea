import numpy as np
import pytest
from scipy.integrate import trapezoid
from support import brute
from support.configured import predict

from hpcthermo.inputs.config import make_config


def predicted(column, columns, **options):
    return predict(make_config(**options), np.eye(columns)[[column]])


@pytest.mark.parametrize(
    "options",
    [
        {"lattice": "chain:1"},
        {"lattice": "chain:2"},
        {"lattice": "chain:3"},
        {"lattice": "chain:9", "boundary": "open"},
        {"lattice": "chain:12", "radius": 2.0},
        {"lattice": "square:2x5"},
        {"lattice": "square:3x4", "boundary": "cylinder"},
        {"lattice": "triangular:3x4"},
        {"lattice": "honeycomb:2x3"},
        {"lattice": "kagome:2x2"},
    ],
    ids=str,
)
def test_every_lattice_relaxes_to_its_own_counts(options):
    config = make_config(t_max=10, dt=5, **options)
    states = brute.configurations(config.lattice.sites, config.lattice.bonds)
    counts = np.bincount(states.sum(axis=1, dtype=int))
    prediction = predict(config, np.eye(len(counts))[:2])
    assert prediction.applies and prediction.note == ""
    arrays = prediction.arrays
    np.testing.assert_allclose(np.exp(arrays["graph/log_count"]), counts)
    np.testing.assert_allclose(arrays["equilibrium/p_n"], counts / len(states))
    np.testing.assert_array_equal(arrays["master/p_n"][:, 0], np.eye(len(counts))[:2])
    np.testing.assert_allclose(arrays["master/p_n"][:, -1], [counts / len(states)] * 2)
    assert arrays["fokker_planck/p"].shape == (2, 3, len(arrays["fokker_planck/x"]))


def test_finite_interaction_pads_the_blockade_result():
    blockade = predicted(2, 5, lattice="chain:8").arrays
    finite = predicted(2, 9, lattice="chain:8", interaction=50)
    assert finite.applies
    for name in ("master/p_n", "equilibrium/p_n", "graph/rate_up", "graph/rate_down"):
        np.testing.assert_array_equal(finite.arrays[name][..., :5], blockade[name])
        assert finite.arrays[name].shape[-1] == 9
        assert not finite.arrays[name][..., 5:].any()
    assert np.isneginf(finite.arrays["graph/log_count"][5:]).all()


def test_a_cluster_leaves_an_open_chain():
    """Sites 0 and 1 are frozen, 2 and 11 stay empty, and site 5 is an ordinary excitation."""
    frozen = predicted(3, 13, lattice="chain:12", interaction=40, initial="sites:0,1,5").arrays
    free = predicted(1, 5, lattice="chain:8", boundary="open").arrays
    for name in ("master/p_n", "equilibrium/p_n", "graph/rate_up", "graph/rate_down"):
        np.testing.assert_allclose(frozen[name][..., 2:7], free[name], atol=1e-15)
        assert frozen[name].sum() == pytest.approx(free[name].sum())
    np.testing.assert_allclose(
        12 * frozen["fokker_planck/mean_x"], 2 + 8 * free["fokker_planck/mean_x"]
    )


def test_a_start_with_no_free_site_stays():
    arrays = predicted(2, 5, lattice="chain:4", interaction=40, initial="sites:0,1").arrays
    np.testing.assert_allclose(arrays["master/p_n"][0], np.eye(5)[[2] * 61])
    np.testing.assert_array_equal(arrays["equilibrium/p_n"], np.eye(5)[2])
    np.testing.assert_allclose(arrays["fokker_planck/mean_x"], 0.5)


def test_weight_outside_the_shell_is_kept():
    start = np.random.default_rng(0).dirichlet(np.ones(7), size=1)
    arrays = predict(make_config(lattice="chain:6", interaction=3), start).arrays
    np.testing.assert_allclose(arrays["master/p_n"].sum(axis=-1), 1)
    np.testing.assert_array_equal(arrays["master/p_n"][0, -1, 4:], start[0, 4:])
    np.testing.assert_allclose(trapezoid(arrays["fokker_planck/p"], arrays["fokker_planck/x"]), 1)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"detuning": 0.5}, "detuning"),
        ({"c6": 2.0}, "tail"),
        ({"interaction": 9}, "V = 9 is not much larger"),
        ({"interaction": 40, "omega": -5}, "V = 40 is not much larger"),
        ({"initial": "state:saved.h5"}, "saved state"),
    ],
)
def test_says_where_the_theory_does_not_apply(options, cause, tmp_path):
    (tmp_path / "saved.h5").touch()
    prediction = predicted(2, 9 if "interaction" in options else 5, lattice="chain:8", **options)
    assert not prediction.applies
    assert cause in prediction.note
    np.testing.assert_allclose(prediction.arrays["master/p_n"].sum(axis=-1), 1)


@pytest.mark.parametrize("sites", [10, 900], ids=["by squaring", "by stepping"])
def test_the_pulse_area_is_the_clock_even_where_it_runs_back(sites):
    job = {"column": 0, "columns": sites // 2 + 1, "lattice": f"chain:{sites}", "dt": 0.25}
    # The areas at t = 0, 0.25, ... are 0, 0, 1, 2, 1, 0, −1, −2, −3 quarters.
    pulsed = predicted(**job, omega="0:0,0.25:0,0.25:1,0.75:1,0.75:-1", t_max=2)
    steady = predicted(**job, t_max=0.75)
    assert pulsed.applies and not pulsed.equilibrium_note
    for name in ("master/p_n", "fokker_planck/p", "fokker_planck/mean_x"):
        expected = steady.arrays[name][:, [0, 0, 1, 2, 1, 0, 1, 2, 3]]
        np.testing.assert_allclose(pulsed.arrays[name], expected, atol=1e-12)


@pytest.mark.parametrize(
    ("options", "master", "equilibrium"),
    [
        ({"detuning": "0:-1,3:1"}, "the detuning", "the pulse changes the energy"),
        ({"phase": "0:0,3:1"}, "a phase that changes", "the pulse changes the energy"),
        ({"local_detuning": [1, 0, 0, 0]}, "a local detuning", "with a local detuning,"),
        ({"disorder": 1}, "disorder", "with disorder,"),
        ({"disorder": 1, "omega": "0:0,3:1"}, "disorder", "the pulse changes the energy"),
        ({"omega": "0:0,3:-5", "interaction": 40}, "V = 40 is not much larger than Ω = -5", "at V"),
        ({"omega": "0:0,3:-4", "interaction": 40}, "", ""),
        ({"phase": 1}, "", ""),
    ],
)
def test_pulses_and_uneven_detunings_get_their_own_reasons(options, master, equilibrium):
    prediction = predicted(1, 5 if "interaction" in options else 3, lattice="chain:4", **options)
    assert prediction.applies == (not master)
    for note, reason in ((prediction.note, master), (prediction.equilibrium_note, equilibrium)):
        assert note.startswith(reason) if reason else not note
