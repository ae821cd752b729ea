"""`--predict autocorrelation` against the dense trace, free spins, and itself on three ranks."""

import numpy as np
import pytest
from scipy.stats import binom
from support import brute, launch

import hpcthermo
from hpcthermo.analysis.summary import summary
from hpcthermo.figures.plotted import Plotted
from hpcthermo.figures.predictions.autocorrelation import figure
from hpcthermo.inputs.lattices.make import make_lattice
from hpcthermo.workflows.merge import merge
from hpcthermo.workflows.predictions.autocorrelation.stand_ins import stand_ins

QUICK = {"predict": "autocorrelation", "solver": "chebyshev", "initial": "shell", "dt": 0.25}


def covariance(lattice, times):
    """Tr δN(t) δN / states, per site."""
    states = brute.configurations(lattice.sites, lattice.bonds)
    energies, vectors = np.linalg.eigh(brute.hamiltonian(states))
    n = states.sum(axis=1) - states.sum(axis=1).mean()
    squares, phases = (vectors.T * n @ vectors) ** 2, np.exp(1j * np.outer(times, energies))
    return ((phases @ squares) * phases.conj()).sum(axis=1).real / len(states) / lattice.sites


@pytest.mark.parametrize(
    ("lattice", "boundary", "solver"),
    [("chain:13", "periodic", "chebyshev"), ("square:4x3", "open", "exact")],
)
def test_c_is_the_dense_trace_within_its_error(lattice, boundary, solver):
    options = QUICK | {"solver": solver, "omega": -2, "dt": None, "times": [0, 0.2, 0.55, 1.5]}
    result = hpcthermo.theory(lattice=lattice, boundary=boundary, vectors=40, **options)
    exact = covariance(make_lattice(lattice, boundary), 2 * result.time)
    c, error = result["autocorrelation/c"], result["autocorrelation/c_error"]
    assert (c[0], error[0]) == (1, 0) and error.max() < 0.015
    assert 0.2 < np.abs((c - exact / exact[0])[1:] / error[1:]).max() < 4
    assert result.attrs["autocorrelation_whole_lattice"]


def test_error_bars_from_two_vectors_are_seldom_missed():
    options = QUICK | {"lattice": "chain:9", "vectors": 2, "dt": None, "times": [0, 0.5, 1, 1.5]}
    results = [hpcthermo.theory(**options | {"seed": seed}) for seed in range(40)]
    exact = covariance(make_lattice("chain:9"), results[0].time)
    off = np.array([abs(result["autocorrelation/c"] - exact / exact[0]) for result in results])
    errors = np.array([result["autocorrelation/c_error"] for result in results])
    # Student's t with one degree gives 5%. Plain standard errors give 30%.
    assert (off > 2 * errors)[:, 1:].mean() < 0.15
    assert "errors from 2 random vectors are rough" in summary(results[0])


def test_free_spins_give_a_cosine_and_binomials():
    """Their N(t) links no two states of one parity, so that even one vector is exact."""
    with pytest.warns(UserWarning, match="radius"):
        result = hpcthermo.theory(
            **QUICK | {"initial": "vacuum"}, lattice="chain:40", radius=0.5, predict_sites=6
        )
    assert result["autocorrelation/c"] == pytest.approx(np.cos(2 * result.time), abs=1e-8)
    frequency, spectrum = result["autocorrelation/frequency"], result["autocorrelation/spectrum"]
    assert frequency[spectrum.argmax()] == pytest.approx(2, abs=0.05)
    exact = binom.pmf(np.arange(41), 40, np.sin(result.time)[:, None] ** 2)
    assert result["autocorrelation/p_n"][0] == pytest.approx(exact, abs=1e-7)
    mean = result["autocorrelation/gaussian_mean"][0]
    assert mean == pytest.approx(exact @ np.arange(41), abs=1e-7)
    assert "far from equilibrium" in summary(result)


def test_a_stand_in_has_the_covariance_of_an_open_chain_and_its_parts_do_not():
    whole, times = make_lattice("chain:15", "open"), [0, 0.6]
    exact = pytest.approx(covariance(whole, times), rel=2e-3)
    parts = [(covariance(part, times), weight) for part, weight in stand_ins(whole, 11)[0].parts]
    assert sum(weight * values for values, weight in parts) == exact
    assert all(values != exact for values, _ in parts)


@pytest.mark.parametrize("kind", ["square", "triangular", "honeycomb", "kagome"])
@pytest.mark.parametrize("extents", ["3x20", "20x3", "13x9"])
@pytest.mark.parametrize("boundary", ["open", "cylinder"])
def test_a_stand_in_has_the_same_share_of_edges_and_corners(kind, extents, boundary):
    def by_degree(lattice):
        return np.bincount(np.bincount(lattice.bonds.ravel()), minlength=7) / lattice.sites

    whole = make_lattice(f"{kind}:{extents}", boundary)
    for found in stand_ins(whole, whole.sites // 2):
        mixed = sum(weight * by_degree(part) for part, weight in found.parts)
        assert mixed == pytest.approx(by_degree(whole))


@pytest.mark.parametrize(
    ("lattice", "boundary", "names"),
    [
        ("chain:10000", "periodic", ["chain:24", "chain:20"]),
        ("chain:10001", "periodic", ["chain:25", "chain:19"]),
        ("kagome:4x4", "periodic", ["kagome:3x3", "kagome:3x2"]),
        ("chain:12", "periodic", ["chain:12", "chain:10"]),
        ("chain:2", "periodic", ["chain:2"]),
        ("square:8x8", "periodic", ["square:6x4", "square:4x4"]),
        ("square:4x50", "cylinder", ["square:4x6", "square:4x4"]),
    ],
)
def test_the_choice_of_sizes(lattice, boundary, names):
    assert [each.name for each in stand_ins(make_lattice(lattice, boundary), None)] == names


def test_a_run_is_compared_drawn_and_merged():
    ring = QUICK | {"lattice": "chain:20", "initial": "shell:3", "predict_sites": 16, "vectors": 4}
    runs = [hpcthermo.quench(**ring, seed=seed) for seed in (0, 1)]
    ours, papers = (
        runs[0][f"{name}/total_variation"] for name in ("autocorrelation", "comparison")
    )
    assert ours[0, 6:].mean() < papers[0, 6:].mean() / 2
    assert "4 vectors on chain:16" in summary(runs[0]) and "on chain:12 differs" in summary(runs[0])
    curves = [line.get_ydata() for line in figure(Plotted(runs[0])).axes[0].lines]
    assert curves[1] == pytest.approx(runs[0]["autocorrelation/c"])

    merged = merge([run.path for run in runs])
    c, error = (np.array([run[f"autocorrelation/{x}"] for run in runs]) for x in ("c", "c_error"))
    assert merged.attrs["autocorrelation_vectors"] == 8 and not np.allclose(*c)
    assert merged["autocorrelation/c"] == pytest.approx(c.mean(axis=0))
    assert merged["autocorrelation/c_error"] == pytest.approx(np.hypot(*error) / 2)


def test_a_users_graph_is_taken_whole_and_a_sum_counts_by_its_columns():
    star = {"sites": 6, "bonds": [[0, 1], [0, 2], [0, 3], [3, 4], [4, 5]]}
    options = QUICK | {"lattice": star, "vectors": 2, "t_max": 0.5}
    both = hpcthermo.quench(**options | {"initial": "vacuum + sites:1"})
    apart = [hpcthermo.theory(**options | {"initial": start}) for start in ("vacuum", "sites:1")]
    mean = np.mean([result["autocorrelation/p_n"] for result in apart], axis=0)
    assert both["autocorrelation/p_n"] == pytest.approx(mean)
    assert "autocorrelation/c_second" not in both and "not its amplitudes" in summary(both)


def test_a_large_interaction_is_flagged_and_one_time_is_enough():
    options = QUICK | {"dt": None, "times": [0], "vectors": 2}
    result = hpcthermo.theory(lattice="chain:6", interaction=50, **options)
    assert result["autocorrelation/p_n"] == pytest.approx(result["master/p_n"])
    assert "perfect blockade" in summary(result)
    assert figure(Plotted(result)).axes


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"detuning": 1}, "with a detuning"),
        ({"local_detuning": [1] + [0] * 29}, "with a local detuning"),
        ({"disorder": 1}, "with disorder"),
        ({"c6": 1}, "tail"),
        ({"omega": 0}, "no site flips"),
        ({"interaction": 3}, "at V = 3"),
        ({"interaction": 30, "initial": "sites:0,1"}, "excited neighbours"),
        ({"lattice": "square:6x6", "predict_sites": 9}, "too small"),
        ({"lattice": {"sites": 40, "bonds": [[0, 1]]}}, "no smaller lattice.*\n.*predict_sites=40"),
        ({"solver": "exact"}, "cannot evolve chain:24"),
        ({"max_memory": "1M"}, "cannot evolve chain:24"),
    ],
)
def test_refusals(options, message, tmp_path):
    with pytest.raises(hpcthermo.InputError, match=message):
        hpcthermo.theory(**QUICK | {"lattice": "chain:30"} | options)
    assert not list(tmp_path.iterdir())


def predict_on(comm, path):
    """The first size is spread over the ranks, and the second is evolved in teams."""
    from hpcthermo.planning import choice

    choice._TEAM_STATES = 200
    options = QUICK | {"lattice": "chain:30", "predict_sites": 14, "vectors": 2}
    hpcthermo.theory(comm, **options, output=path)


@pytest.mark.slow
def test_three_ranks_give_the_same(tmp_path):
    for ranks in (1, 3):
        launch.on_ranks(ranks, predict_on, str(tmp_path / f"{ranks}.h5"))
    one, three = (hpcthermo.load(tmp_path / f"{ranks}.h5") for ranks in (1, 3))
    for path in (path for path in one if path.startswith("autocorrelation/")):
        assert three[path] == pytest.approx(one[path], abs=1e-7), path
