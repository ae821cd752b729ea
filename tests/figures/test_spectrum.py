import numpy as np
import pytest
from support import results

import hpcthermo
from hpcthermo.figures.spectrum import spectrum_figures
from hpcthermo.figures.style import render


@pytest.mark.parametrize(
    ("options", "names"),
    [
        ({"initial": "neel"}, ["eth", "entropy", "overlaps", "levels", "ensembles"]),
        ({"initial": "neel", "momentum": 1}, ["eth", "entropy", "ensembles"]),
        ({"lowest": 1}, ["eth", "entropy"]),
        ({"lowest": 3, "detuning": 3}, ["eth", "entropy"]),
        ({"lowest": 3, "initial": "neel"}, ["eth", "entropy", "overlaps"]),
        ({"window": "1,1.5"}, ["eth", "entropy", "ensembles"]),
        ({"omega": 0}, ["eth", "entropy", "overlaps", "ensembles"]),
    ],
)
def test_every_figure_with_data_is_drawn(tmp_path, options, names):
    result = hpcthermo.spectrum(lattice="chain:12", output=tmp_path / "s.h5", **options)
    figures = spectrum_figures(result)
    assert list(figures) == names
    assert all(render(figure, "png", dpi=30).startswith(b"\x89PNG") for figure in figures.values())


@pytest.mark.parametrize("lowest", [3, None])
def test_the_legend_names_the_running_mean_only_where_it_is_seen(tmp_path, lowest):
    result = hpcthermo.spectrum(
        lattice="chain:12", detuning=3, lowest=lowest, output=tmp_path / "s.h5"
    )
    labels = spectrum_figures(result)["eth"].axes[0].get_legend_handles_labels()[1]
    assert ("microcanonical mean" in labels) == (lowest is None)


def test_the_scar_tower_is_marked(tmp_path):
    """The Néel state's L + 1 scars alternate between momenta 0 and π, about 1.33 Ω apart."""
    result = hpcthermo.spectrum(
        lattice="chain:20", initial="neel", momentum=0, reflection="even", output=tmp_path / "s.h5"
    )
    energies, overlaps = spectrum_figures(result)["overlaps"].axes[0].lines[1].get_data()
    assert len(energies) == 11
    np.testing.assert_allclose(np.diff(energies)[3:-3], 2 * 1.33, rtol=0.03)
    # These 11 outweigh the other 444 eigenstates together.
    assert overlaps.sum() > result["spectrum/overlap"].sum() - overlaps.sum()


@pytest.mark.parametrize(
    ("options", "rungs"),
    [
        ({"initial": "neel"}, 13),
        ({"initial": "neel", "omega": 7}, 13),
        ({"initial": "neel", "boundary": "open"}, 13),
        ({"initial": "vacuum"}, 0),
        ({"initial": "random"}, 0),
    ],
)
def test_circles_mark_the_whole_tower_and_nothing_else(tmp_path, options, rungs):
    result = hpcthermo.spectrum(lattice="chain:12", output=tmp_path / "s.h5", **options)
    circles = [
        x
        for line in spectrum_figures(result)["overlaps"].axes[0].lines[1:]
        for x in line.get_xdata()
    ]
    assert len(circles) == rungs
    if rungs:
        assert circles[0] == pytest.approx(result["spectrum/energy"][0])
        assert np.diff(circles).max() < 1.45 * options.get("omega", 1)


def test_the_scars_stand_out_by_their_entropy(tmp_path):
    result = hpcthermo.spectrum(
        lattice="chain:20", initial="neel", momentum=0, reflection="even", output=tmp_path / "s.h5"
    )
    others, degenerate, tower = spectrum_figures(result)["entropy"].axes[0].lines
    assert len(others.get_xdata()) + len(degenerate.get_xdata()) == 455
    assert abs(degenerate.get_xdata()).max() < 1e-9
    # The eleventh scar lies among the zero modes.
    energies, entropies = tower.get_data()
    assert len(energies) == 10
    for energy, entropy in zip(energies[3:-3], entropies[3:-3], strict=True):
        near = abs(others.get_xdata() - energy) < 1
        assert entropy < np.median(others.get_ydata()[near]) - 0.5


def test_the_bars_of_long_times_are_standard_errors():
    result = results.result("spectrum")
    bars = spectrum_figures(result)["ensembles"].axes[0].containers[-1][2][0]
    lengths = [np.ptp(segment[:, 1]) for segment in bars.get_segments()]
    assert lengths == pytest.approx(2 * result["spectrum/long_time_error"])
