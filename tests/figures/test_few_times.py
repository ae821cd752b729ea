"""Figures and summaries fill in nothing between output times that lie far apart."""

import numpy as np
import pytest

import hpcthermo
from hpcthermo.analysis.summary import summary
from hpcthermo.figures.catalogue import figures


def quench(path, times, **options):
    return hpcthermo.quench(
        lattice="chain:8", times=times, solver="chebyshev", output=path, **options
    )


def coloured(mesh, time):
    """The column of a map at one time; NaN where it is empty."""
    edges = mesh.get_coordinates()[0, :, 0]
    return mesh.get_array().filled(np.nan)[:, np.searchsorted(edges, time).clip(1) - 1]


@pytest.mark.parametrize(
    ("times", "empty"),
    [
        ([8], [0.5, 3.9, 4.1, 7.5]),
        ([0.2, 0.4, 0.6, 0.8, 1, 4], [1.3, 2.5, 3.7]),
        ([0.01, 0.1, 1, 10], [0.03, 0.3, 3]),
        (np.arange(1, 13) / 4, []),
    ],
)
def test_values_are_drawn_at_their_times_and_not_far_from_them(tmp_path, times, empty):
    result = quench(tmp_path / "run.h5", times)
    axes = figures([result])["evolution"].axes
    mesh = axes[0].collections[0]
    for time, p_n in zip(result.time[1:], result.p_n[0, 1:], strict=True):
        assert coloured(mesh, time) == pytest.approx(p_n)
    assert all(np.isnan(coloured(mesh, time)).all() for time in empty)
    (line,) = (line for each in axes for line in each.lines if line.get_label() == "quantum")
    x = line.get_xdata()
    assert not any(((x[:-1] < time) & (time < x[1:])).any() for time in empty)
    assert x[np.isfinite(x)] == pytest.approx(result.time)
    assert np.isfinite(x).all() == (not empty)


def test_one_late_time_is_no_mean_and_has_no_fluctuation(tmp_path):
    runs = [quench(tmp_path / f"{k}.h5", [8], seed=k, predict="thermal") for k in range(2)]
    text = summary(runs[0])
    assert "over the times 0, 8" in text and "at t = 8 alone" in text
    assert "average" not in text and "mean over" not in text
    axes = figures(runs)["comparison"].axes
    (fluctuation,) = (each for each in axes if "fluctuation" in each.get_ylabel())
    assert not fluctuation.lines
