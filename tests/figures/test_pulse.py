"""Figures of runs with a pulse, disorder or predictions."""

import numpy as np
import pytest
from scipy import stats
from support import results

import hpcthermo
from hpcthermo.figures.catalogue import figures
from hpcthermo.figures.style import render

pytestmark = pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning")


def by_label(figure):
    return {axes.get_ylabel(): axes for axes in figure.get_axes()}


def curves(figure):
    return {line.get_label() for axes in figure.get_axes() for line in axes.lines}


def test_what_changes_is_drawn_above_the_dynamics():
    result = results.result("sweep")
    figure = figures([result], "evolution")["evolution"]
    omega, detuning, p_n, density, filling = column = figure.get_axes()[:5]
    assert all(axes.get_shared_x_axes().joined(axes, filling) for axes in column)
    assert [axes.get_xlabel() for axes in column] == [""] * 4 + ["$t$ (µs)"]
    assert omega.lines[-1].get_xydata().tolist() == [[0, 0], [0.5, 2], [1.5, 2], [2, 0]]
    assert detuning.lines[-1].get_ydata() == pytest.approx([-3, -1, 3, 5])
    for axes, values in ((p_n, result.p_n[0]), (density, result.density[0])):
        assert np.asarray(axes.collections[0].get_array()) == pytest.approx(values.T)
    assert not any("master" in label for label in curves(figure))
    title = figure.texts[0].get_text()
    assert "Ω(t), Δ(t), local detuning" in title and "master equation" not in title


def test_a_pulse_of_the_drive_alone_keeps_the_master_equation():
    figure = figures([results.result("ramp")], "evolution")["evolution"]
    assert "master equation" in curves(figure)
    assert "apply" not in figure.texts[0].get_text()
    assert by_label(figure)[r"$\langle N\rangle\,/\,L$"].get_xlabel() == "$t$"
    assert not any("detuning" in label for label in by_label(figure))


def test_phase_and_local_course_in_a_theory_file(tmp_path):
    pulse = {"phase": "0:0,1:0,1:pi", "local_detuning": [1, 0, 0, 0], "local_course": "sin(t)"}
    result = hpcthermo.theory(lattice="chain:4", t_max=2, **pulse, output=tmp_path / "a.h5")
    panels = by_label(figures([result], "evolution")["evolution"])
    time, course = panels["local $f$"].lines[-1].get_data()
    assert course == pytest.approx(np.sin(time))
    phase = panels["phase $\\varphi$\n(rad)"].lines[-1].get_ydata()
    assert phase[time == 1] == pytest.approx([0, np.pi])


def test_disorder_has_error_bars_and_an_imbalance():
    result = results.result("disorder")
    bars = by_label(figures([result])["observables"])[r"$\langle n_k\rangle$"].containers[0][2][0]
    lengths = [np.ptp(segment[:, 1]) for segment in bars.get_segments()]
    assert lengths == pytest.approx(2 * stats.sem(result.density[:, -1]))
    panels = by_label(figures([result, results.result("sweep")])["comparison"])
    assert "late-time distance" not in panels
    samples = (result.density[:, 6:, ::2] - result.density[:, 6:, 1::2]).mean(axis=(1, 2))
    point, _, bars = panels["late-time imbalance"].containers[0]
    assert point.get_ydata()[0] == pytest.approx(samples.mean())
    assert np.ptp(bars[0].get_segments()[0][:, 1]) == pytest.approx(2 * stats.sem(samples))


def test_predictions_are_drawn_with_their_distances():
    result = results.result("predicted")
    panels = by_label(figures([result], "evolution", sample=1)["evolution"])
    for name in ("autocorrelation", "light_cone", "thermal"):
        axes = panels["distance to the exact $p_n$"]
        (line,) = (line for line in axes.lines if line.get_label() == name.replace("_", " "))
        drawn = line.get_ydata()
        assert len(drawn) > 3
        assert drawn == pytest.approx(result[f"{name}/total_variation"][1, : len(drawn)].clip(1e-4))
    together = figures([result, results.result("longer")])["comparison"]
    late = [each[0].get_ydata()[0] for each in by_label(together)["late-time distance"].containers]
    assert late[3] == pytest.approx(result["light_cone/total_variation"][:, 6:].mean())


@pytest.mark.parametrize(
    "names", ["sweep", "disorder", "predicted theory", "sweep,ramp,ring,predicted theory"]
)
def test_every_figure_renders_without_a_nan(names):
    for figure in figures([results.result(name) for name in names.split(",")]).values():
        assert "nan" not in figure.texts[0].get_text()
        assert render(figure, "png", dpi=30).startswith(b"\x89PNG")


@pytest.mark.parametrize(("name", "reached"), [("sweep", (0,)), ("disorder", (13, 4, 0, 0))])
def test_unfinished_runs_are_drawn(tmp_path, name, reached):
    part = results.unfinished(results.result(name), tmp_path / "part.h5", reached)
    for drawn in (figures([part]), figures([part, results.result("disorder")])):
        for figure in drawn.values():
            assert render(figure, "png", dpi=30).startswith(b"\x89PNG")


def test_sigma_x_is_drawn_at_its_snapshots(tmp_path):
    job = {"lattice": "chain:6", "detuning": 1, "dt": 0.25, "t_max": 1, "solver": "exact"}
    result = hpcthermo.quench(
        **job, observe="sigma_x", snapshot_times="0.25,1", output=tmp_path / "a.h5"
    )
    mesh = by_label(figures([result])["observables"])["site $k$"].collections[0]
    # The middle column is empty, as is the dataset between the snapshots.
    np.testing.assert_allclose(mesh.get_array().filled(np.nan), result.sigma_x[0, [1, 2, 4]].T)
    assert mesh.get_clim()[0] == -mesh.get_clim()[1] < -0.01


def test_samples_of_a_pulse_get_their_final_distribution(tmp_path):
    job = {"lattice": "chain:5", "omega": "0:0,1:1", "dt": 0.5, "disorder": 2, "samples": 3}
    result = hpcthermo.quench(**job, solver="taylor", output=tmp_path / "a.h5")
    bars = by_label(figures([result])["observables"])["$p_n$"].containers[0][2][0]
    lengths = [np.ptp(segment[:, 1]) for segment in bars.get_segments()]
    assert lengths == pytest.approx(2 * stats.sem(result.p_n[:, -1]))
