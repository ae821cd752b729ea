"""Several regions for the entropy, from the options to the figures."""

import csv
import io

import numpy as np
import pytest
from support import problems

import hpcthermo
from hpcthermo.cli.main import main
from hpcthermo.errors import InputError, Stopped
from hpcthermo.inputs.config import make_config

REGIONS = [[0, 1], [5, 6], [0, 1, 5, 6], [1, 3, 4, 7, 9]]
JOB = {"lattice": "chain:10", "t_max": 2, "dt": 0.5, "solver": "chebyshev"}


@pytest.mark.parametrize(
    ("given", "regions"),
    [
        *((one, [[0, 1, 5]]) for one in ("0-1,5", "0-1;5", [5, 0, 1], ["0", "1", "5"], ["0-1", 5])),
        *((one, [[0, 1, 5]]) for one in ([[0, 1, 5]], ["0-1,5"], np.array([0, 1, 5]))),
        *((two, [[0, 1], [5, 6]]) for two in ("0-1/5,6", ["0-1", "5-6"], [range(2), "5-6"])),
        (np.array([[0, 1], [1, 2]]), [[0, 1], [1, 2]]),
        ("0 / 3", [[0], [3]]),
        (3, [[3]]),
    ],
)
def test_spellings(given, regions):
    config = make_config(lattice="chain:10", entropy_sites=given)
    assert list(map(list, config.measured.regions)) == regions and not config.notes
    assert make_config(**config.options()).measured.regions == config.measured.regions


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("0-1/", "for each region, not none or all"),
        ([[0], range(10)], "for each region, not none or all"),
        ([], "not none or all"),
        ([[0, 1], 5], "mixes the site '5' with regions"),
        (["0-1", "5"], "mixes the site '5' with regions"),
        ([[[0, 1]]], "does not have"),
        ("0-1/9-10", "does not have"),
        ([[0]] * 1001, "the limit is 1,000"),
    ],
)
def test_faults(given, message):
    with pytest.raises(InputError, match=message):
        make_config(lattice="chain:10", entropy_sites=given)


def test_ranges_in_separate_words_stay_one_region_with_a_note():
    config = make_config(lattice="chain:10", entropy_sites="0-1 5-6")
    assert config.measured.regions == ((0, 1, 5, 6),) and "one region" in config.notes[0]


@pytest.mark.parametrize("options", [{"initial": "neel"}, {"interaction": 3, "detuning": 0.4}])
def test_each_region_has_its_own_entropy(options):
    result = hpcthermo.quench(**JOB, **options, entropy_sites=REGIONS, output=False)
    configs, matrix = problems.dense(make_config(**JOB, **options))
    start = (configs == result["initial/occupation"][0]).all(axis=1).astype(float)
    states = problems.brute.evolve(matrix, start, result.time)
    expected = [[problems.entropy(psi, configs, sites) for sites in REGIONS] for psi in states]
    np.testing.assert_allclose(result.entropies[0], expected, rtol=0, atol=1e-8)
    assert [np.flatnonzero(row).tolist() for row in result["regions"]] == REGIONS
    assert result.to_xarray()["entropies"].dims == ("sample", "time", "region")
    assert "quantum/entropy" not in result


def test_resume_merge_show_export_and_plot(capsys):
    job = JOB | {"entropy_sites": REGIONS, "t_max": 200, "dt": 50}
    whole = hpcthermo.quench(**job, seed=1, output="a.h5")
    with pytest.raises(Stopped):
        hpcthermo.quench(**job, seed=2, wall_time=0.001, output="b.h5")
    assert main(["run", "b.h5", "--resume", "--entropy-sites", "0-1,5-6"]) == 2
    assert "entropy_sites" in capsys.readouterr().err
    assert main(["run", "b.h5", "--resume"]) == main(["merge", "a.h5", "b.h5", "-o", "m.h5"]) == 0
    merged = hpcthermo.load("m.h5")
    expected = [whole.entropies[0], hpcthermo.quench(**job, seed=2, output=False).entropies[0]]
    np.testing.assert_allclose(merged.entropies, expected, rtol=0, atol=2e-8)
    assert f"{whole.entropies[0, -1, 2]:.4g} at t = 200, of sites 0-1,5-6" in str(whole)
    capsys.readouterr()
    assert main(["export", "m.h5", "--data", "entropies"]) == 0
    rows = list(csv.DictReader(io.StringIO(capsys.readouterr().out)))
    assert [float(row["quantum_entropies"]) for row in rows] == merged.entropies.ravel().tolist()
    assert [row["region"] for row in rows[:5]] == list("01230")
    lines = {line.get_label(): line for line in whole.plot("observables").axes[0].lines}
    drawn = lines["sites 5-6"].get_ydata()
    assert np.array_equal(drawn[np.isfinite(drawn)], whole.entropies[0, :, 1])


def test_a_spectrum_takes_them_too():
    options = {"lattice": "chain:10", "momentum": 1, "output": False}
    result = hpcthermo.spectrum(**options, entropy_sites=REGIONS)
    alone = [hpcthermo.spectrum(**options, entropy_sites=sites).entropy for sites in REGIONS]
    np.testing.assert_allclose(result.entropies.T, alone, rtol=0, atol=1e-12)
    assert "of sites 0-1,5-6" in str(result)
    assert np.array_equal(result.plot("entropy").axes[0].lines[3].get_ydata(), alone[3])
