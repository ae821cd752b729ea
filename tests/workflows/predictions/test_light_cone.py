import numpy as np
import pytest
from support import brute
from support.launch import cli

import hpcthermo
from hpcthermo.analysis.predictions.light_cone import REPORT
from hpcthermo.errors import InputError
from hpcthermo.figures.plotted import Plotted
from hpcthermo.figures.predictions.light_cone import figure

RING = {"lattice": "chain:16", "samples": 2, "dt": 0.25, "t_max": 4, "predict_sites": 12}
RING |= {"detuning": 0.3, "disorder": 0.5, "omega": 0.9, "predict": "light_cone"}


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    output = tmp_path_factory.mktemp("cone") / "run.h5"
    return hpcthermo.quench(**RING, solver="chebyshev", observe="density", output=output)


def test_it_agrees_with_the_run_while_it_is_trusted(run):
    until = run["light_cone/trusted_until"]
    assert (until >= 1.5).all()
    assert (until < 4).all()
    trusted = run.time <= until[:, None]
    assert run["light_cone/total_variation"][trusted].max() < 0.01
    assert abs(run["light_cone/density"] - run["quantum/density"])[trusted].max() < 1e-3
    mean = run.p_n @ np.arange(run.p_n.shape[-1])
    off = abs(run["light_cone/mean_n"] - mean)[trusted].max()
    assert off < run["light_cone/mean_n_error"][trusted].max()


def distances_to_brute_force(result):
    configs = brute.configurations(result.attrs["sites"], result["lattice/bonds"])
    n = configs.sum(axis=1, dtype=int)
    matrix = brute.hamiltonian(configs, 1.0, -result.attrs["detuning"] * n)
    start = (configs == result["initial/occupation"][0]).all(axis=1)
    p_n = [np.bincount(n, abs(psi) ** 2) for psi in brute.evolve(matrix, start, result.time)]
    return abs(result["light_cone/p_n"][0] - p_n).sum(axis=1) / 2


def cone(lattice, boundary, bits, sites, detuning, late):
    job = {"lattice": lattice, "boundary": boundary, "initial": f"bits:{bits}"}
    job |= {"detuning": detuning, "times": [0.3, late], "predict_sites": sites}
    return hpcthermo.theory(**job, predict="light_cone", output=False)


def test_widths_that_agree_on_a_wrong_p_n_are_not_trusted():
    """They agree by chance at this time, and not before it."""
    result = cone("square:5x3", "periodic", "100000000000001", 12, 1, 0.8)
    _, early, last = distances_to_brute_force(result)
    assert early < 0.01 < last
    assert result["light_cone/trusted_until"][0] == 0.3
    assert result["light_cone/p_n_error"][0, -1] > 0.01


@pytest.mark.parametrize(
    "job",
    [
        ("chain:12", "open", "100000000001", 8, 0, 1.0),
        ("chain:11", "open", "00100000000", 8, 0, 0.9),
        ("chain:14", "periodic", "01" * 7, 7, -2, 0.8),
        ("chain:14", "periodic", "0" * 14, 10, 0, 0.6),
    ],
)
def test_a_short_chain_has_the_p_n_that_a_sum_over_patches_misses(job):
    result = cone(*job)
    off = distances_to_brute_force(result)
    assert off.max() < 1e-4
    assert (off <= result["light_cone/p_n_error"][0] + 1e-12).all()


@pytest.mark.parametrize("seed", range(12))
def test_random_short_chains_keep_the_limit_while_trusted(tmp_path, seed):
    rng = np.random.default_rng(seed)
    result = hpcthermo.theory(
        lattice=f"chain:{rng.integers(11, 14)}",
        boundary=str(rng.choice(["open", "periodic"])),
        initial=f"random:{rng.integers(1, 5)}",
        seed=seed,
        detuning=rng.choice([0.0, 1.0, -2.0]),
        t_max=2,
        dt=0.1,
        predict="light_cone",
        predict_sites=rng.integers(6, 10),
        output=tmp_path / "cone.h5",
    )
    trusted = result.time <= result["light_cone/trusted_until"][0]
    assert trusted.sum() > 3
    assert distances_to_brute_force(result)[trusted].max() < 0.01


def test_theory_predicts_the_same_starts(run, tmp_path):
    alone = hpcthermo.theory(**RING, output=tmp_path / "theory.h5")
    for name in ("initial/occupation", "light_cone/p_n", "light_cone/trusted_until"):
        assert np.array_equal(alone[name], run[name])


def test_summary_and_figure_mark_the_trusted_time(run):
    until = run["light_cone/trusted_until"].min()
    assert REPORT.trusted_until(run) == until
    assert f"12 sites wide, trusted up to t = {until:g}" in dict(REPORT.rows(run))["light cone"]
    errors = figure(Plotted(run)).axes[2]
    drawn = {line.get_label(): line.get_ydata() for line in errors.lines}
    assert np.allclose(drawn["distance to the run"], run["light_cone/total_variation"].max(axis=0))
    assert errors.patches[0].get_x() == until


@pytest.mark.parametrize("lattice", ["chain:1", "chain:7", "square:3x3"])
def test_a_small_lattice_at_one_time(lattice, tmp_path):
    result = hpcthermo.theory(
        lattice=lattice, t_max=0, predict="light_cone", output=tmp_path / "small.h5"
    )
    assert np.allclose(result["light_cone/p_n"], result["master/p_n"])
    assert "exact" in dict(REPORT.rows(result))["light cone"]
    assert len(figure(Plotted(result)).axes) == 4


def test_a_ring_too_long_to_number_starts_from_typical_microstates(tmp_path):
    options = {"lattice": "chain:1000", "samples": 2, "times": "0,0.02", "predict_sites": 6}
    result = hpcthermo.theory(**options, predict="light_cone", output=tmp_path / "long.h5")
    start = result["initial/occupation"].astype(int)
    assert np.allclose(result["light_cone/p_n"][:, 0], result["master/p_n"][:, 0])
    assert abs(start.reshape(2, 4, -1).mean(axis=-1) - 0.276).max() < 0.06
    # To second order in t, each site that may flip does so with probability t².
    may_rise = (start + np.roll(start, 1, axis=1) + np.roll(start, -1, axis=1) == 0).sum(axis=1)
    links = may_rise + start.sum(axis=1)
    assert np.allclose(result["light_cone/variance"][:, 1], links * 0.02**2, rtol=2e-3)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"lattice": "triangular:3x3"}, "not triangular:3x3"),
        ({"interaction": 20}, "a finite V"),
        ({"c6": 1}, "tail"),
        ({"radius": 2}, "nearest neighbours"),
        ({"initial": "shell"}, "one microstate"),
        ({"predict_sites": 3}, "from 4 to 40"),
        ({"predict_sites": 41}, "from 4 to 40"),
        ({"lattice": "square:8x8", "predict_sites": 5}, "from 9 to 40"),
        ({"times": "1e5"}, "short times"),
        ({"predict_sites": 40, "max_memory": "4G"}, "on each rank"),
        ({"lattice": "chain:10000", "samples": 200, "max_memory": "4G"}, "on each rank"),
    ],
)
def test_what_it_does_not_cover_is_refused_by_name(options, cause, tmp_path):
    given = {"lattice": "chain:60", "predict": "light_cone", **options}
    with pytest.raises(InputError, match=cause):
        hpcthermo.theory(**given, output=tmp_path / "refused.h5")
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_the_commands_on_three_ranks(run, tmp_path):
    flags = [
        word for name, value in RING.items() for word in (f"--{name.replace('_', '-')}", value)
    ]
    done = cli("theory", *flags, "-o", "three.h5", ranks=3, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert "trusted up to" in done.stdout + done.stderr
    three = hpcthermo.load(tmp_path / "three.h5")
    for name in ("light_cone/p_n", "light_cone/density", "light_cone/p_n_error"):
        assert np.allclose(three[name], run[name], rtol=0, atol=1e-7)
