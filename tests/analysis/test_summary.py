import re

import h5py
import numpy as np
import pytest
from scipy import stats
from support import launch, results

import hpcthermo
from hpcthermo.analysis.summary import summary


def rows(result):
    return {line[:16].strip(): line[17:] for line in summary(result).splitlines()}


def test_a_quench_is_summed_up_with_its_own_numbers():
    result = results.result("ring")
    lines = rows(result)
    assert "10 sites, 123 states" in lines["lattice"]  # the tenth Lucas number
    assert "3 samples" in lines["start"]
    assert all(phase in lines["time"] for phase in ("basis", "operator", "propagation"))
    assert float(lines["norm drift"]) < 1e-8
    assert lines["peak memory"].endswith("iB")
    mean = result.p_n.mean(axis=0)
    distance = np.abs(mean - result["master/p_n"][0]).sum(axis=1) / 2
    assert f"{distance.max():.3f} at most, {distance[6:].mean():.3f} on" in lines["master equation"]
    counts = np.array([1, 10, 35, 50, 25, 2])
    assert f"distance {np.abs(mean[-1] - counts / 123).sum() / 2:.3f}" in lines["equilibrium"]
    assert lines["equilibrium"].endswith("0.2764 at infinite temperature")
    assert lines["file"] == str(result.path)
    assert "note" not in lines


def test_it_says_where_the_master_equation_does_not_apply():
    lines = rows(results.result("everything"))
    assert "master equation does not apply: V = 4" in summary(results.result("everything"))
    assert {"energy drift", "shell leakage"} <= set(lines)


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"detuning": -3}, "with a detuning, the start's energy"),
        ({"c6": 1}, "with a 1/r⁶ tail, the start's energy"),
        ({"interaction": 2}, "at V = 2"),
        ({"omega": 0}, "with Ω = 0"),
        ({"interaction": 50}, None),
    ],
)
def test_it_says_where_infinite_temperature_does_not_apply(tmp_path, options, reason):
    for job in (hpcthermo.theory, hpcthermo.spectrum):
        text = summary(job(lattice="chain:6", **options, output=tmp_path / "a.h5", overwrite=True))
        said = text.partition("infinite-temperature equilibrium does not apply: ")[2]
        assert said.startswith(reason) if reason else not said


def test_zero_modes_are_counted_and_left_out(tmp_path):
    sector = {"lattice": "chain:16", "initial": "neel", "momentum": 0, "reflection": "even"}
    result = hpcthermo.spectrum(**sector, output=tmp_path / "a.h5")
    lines, energies = rows(result), abs(result["spectrum/energy"])
    assert lines["zero modes"] == "9 of the 13 microcanonical states (69%)"
    others = result["spectrum/mean_n"][(energies > 1e-9) & (energies < 0.5)]
    assert f"{others.mean() / 16:.4f}" in lines["without them"]
    assert "alias" not in summary(result)
    with h5py.File(result.path, "a") as file:
        del file["spectrum/long_time_error"]
    assert "alias" in summary(hpcthermo.load(result.path))


def test_stored_notes_are_shown_as_text(tmp_path):
    path = hpcthermo.theory(lattice="chain:6", output=tmp_path / "a.h5").path
    with h5py.File(path, "a") as file:
        file.attrs["notes"] = "first\nsecond \x1b[2J"
    text = summary(hpcthermo.load(path))
    assert "note             first\nnote             second" in text and "\x1b" not in text


@pytest.mark.parametrize("reached", [(13, 5, 0), (2, 0, 0), (0, 0, 0)])
def test_an_unfinished_file_is_marked_and_shows_no_nan(tmp_path, reached):
    text = summary(results.unfinished(results.result("ring"), tmp_path / "part.h5", reached))
    assert text.startswith(f"INCOMPLETE: {sum(reached)} of 39 outputs")
    assert " nan" not in text


def test_a_count_of_thousands_of_digits_is_shortened(tmp_path):
    options = {"lattice": "chain:3000", "initial": "vacuum", "t_max": 0}
    result = hpcthermo.theory(**options, output=tmp_path / "long.h5")
    assert "9.18e626 states" in rows(result)["lattice"]  # the golden ratio to the power 3000


def test_the_summary_loads_no_matplotlib():
    program = "import sys, hpcthermo.analysis.summary; sys.exit('matplotlib' in sys.modules)"
    assert launch.python("-c", program).returncode == 0


def test_a_sweep_is_described_by_its_pulse_and_its_final_state():
    result = results.result("sweep")
    lines, text = rows(result), summary(result)
    assert lines["couplings"] == "V = inf (energies in rad/µs)"
    assert lines["pulse"] == "Ω(t) from 0 to 0, between 0 and 2; Δ(t) from -3 to 5"
    assert lines["local detuning"] == "on 2 of 5 sites, 0.5"
    final = result.p_n[0, -1]
    assert lines["final state"] == (
        f"<N> = {final @ np.arange(4):.4g} at t = 2 µs; "
        f"most likely n = {final.argmax()}, with p = {final.max():.4g}"
    )
    assert not {"master equation", "equilibrium", "energy drift"} & set(lines)
    assert "master equation does not apply: the detuning" in text
    assert " nan" not in text


def test_disorder_gives_means_with_standard_errors():
    result = results.result("disorder")
    lines, text = rows(result), summary(result)
    assert lines["disorder"].startswith("W = 3") and "4 samples, seed 0" in lines["start"]
    density = result.density[:, -1]
    for name, samples in {
        "<N> = ": density.sum(axis=1),
        "imbalance = ": density[:, ::2].mean(axis=1) - density[:, 1::2].mean(axis=1),
        "return_probability = ": result.return_probability[:, -1],
        "densities        from ": density[:, density.mean(axis=0).argmin()],
    }.items():
        mean, _, error = text.partition(name)[2].split()[:3]
        assert float(error) == pytest.approx(stats.sem(samples), rel=0.05)
        assert float(mean) == pytest.approx(samples.mean(), abs=0.05 * float(error))


def test_a_distance_to_a_theory_that_does_not_apply_is_marked():
    assert rows(results.result("everything"))["master equation"].startswith("for reference only")
    assert rows(results.result("ring"))["master equation"].startswith("distance")
    assert rows(results.result("ramp"))["master equation"].startswith("distance")


def test_each_prediction_has_its_distance():
    result = results.result("predicted")
    lines = summary(result).splitlines()

    def first(label):
        return next(line for line in lines if line.startswith(label))

    for name in ("autocorrelation", "light_cone"):
        distance = np.abs((result.p_n - result[f"{name}/p_n"]).mean(axis=0)).sum(axis=1) / 2
        said = re.search(r"distance (\S+) at most, (\S+) on av", first(name.replace("_", " ")))
        expected = [distance.max(), distance[6:].mean()]
        assert list(map(float, said.groups())) == pytest.approx(expected, abs=5e-4)
    difference = result.p_n[:, 6:].mean(axis=(0, 1)) - result["thermal/p_n"].mean(axis=0)
    assert f"distance {np.abs(difference).sum() / 2:.3f} from the mean" in first("thermal")
    assert summary(results.result("predicted theory")).count("against the master equation") == 3


def test_a_theory_says_whose_distance_from_equilibrium_it_gives():
    assert rows(results.result("theory"))["equilibrium"].startswith("the master equation has ")


def test_no_radius_is_advised_where_the_pulse_rules_the_theory_out():
    atoms = {"lattice": "chain:3", "radius": 0, "c6": 5, "initial": "vacuum"}
    text = summary(hpcthermo.quench(**atoms, detuning="0:-1,1:1", output=False))
    assert "master equation does not apply" in text and "--radius" not in text
