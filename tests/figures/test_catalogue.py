"""The figures hold the file's numbers, and can be drawn from any file."""

import numpy as np
import pytest
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from scipy import stats
from support import results

import hpcthermo
from hpcthermo.figures import style
from hpcthermo.figures.catalogue import MAX_COMPARED, figures
from hpcthermo.figures.style import render

pytestmark = pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning")


def panel(figure, title=None, ylabel=None):
    (axes,) = (
        axes
        for axes in figure.get_axes()
        if (title is None or axes.get_title().startswith(title))
        and (ylabel is None or ylabel in axes.get_ylabel())
    )
    return axes


def line(axes, label):
    (found,) = (line for line in axes.lines if line.get_label() == label)
    return found


def heading(figure):
    return figure.texts[0].get_text()


@pytest.mark.parametrize("sample", [None, 1])
def test_the_main_figure_shows_the_stored_distributions(sample):
    result = results.result("ring")
    quantum = result.p_n.mean(axis=0) if sample is None else result.p_n[sample]
    figure = figures([result], sample=sample)["evolution"]
    for title, p_n in (("quantum", quantum), ("master equation", result["master/p_n"][0])):
        mesh = panel(figure, title).collections[0]
        assert np.asarray(mesh.get_array()).reshape(6, -1) == pytest.approx(p_n.T)
    filling = line(
        panel(figure, ylabel=r"\langle N"), "quantum, mean" if sample is None else "quantum"
    )
    assert filling.get_ydata() == pytest.approx(quantum @ np.arange(6) / 10)
    points, _, bars = panel(figure, r"$\Omega t$ = 3").containers[0]
    assert np.array(points.get_ydata(), float) == pytest.approx(quantum[-1])
    if sample is None:
        lengths = [np.ptp(segment[:, 1]) for segment in bars[0].get_segments()]
        assert lengths == pytest.approx(2 * stats.sem(result.p_n[:, -1]))


def test_time_keeps_the_users_units_and_the_title_names_the_couplings(tmp_path):
    result = hpcthermo.theory(lattice="chain:8", omega=2, t_max=1, output=tmp_path / "fast.h5")
    figure = figures([result], "evolution")["evolution"]
    axes = panel(figure, ylabel=r"\langle N")
    assert line(axes, "master equation").get_xdata()[-1] == 1
    assert axes.get_xlabel() == "$t$"
    assert heading(figure).endswith("Ω = 2, Δ = 0, V = ∞")


def test_each_stored_observable_has_a_panel():
    result = results.result("everything")
    drawn = figures([result])
    assert list(drawn) == ["evolution", "lattice", "observables"]
    figure = drawn["observables"]
    assert "does not apply" in heading(figure)
    snapshots = panel(figure, "entanglement").lines[0].get_xdata()
    np.testing.assert_array_equal(snapshots, [0, np.nan, 1, np.nan, 2])
    assert panel(figure, "first").lines[0].get_ydata() == pytest.approx(result.density[0, :, 0])
    shell = line(panel(figure, "excited bonds"), "$b$ = 0").get_ydata()
    assert shell == pytest.approx(1 - result["quantum/shell_leakage"][0])
    density = result.density[0, 8]
    connected = panel(figure, r"$\langle n_jn_k").images[0].get_array()
    assert connected[0, 4] == pytest.approx(
        result.correlation[0, 8, 0, 4] - density[0] * density[4]
    )
    shots = panel(figure, "bit strings").images[0]
    assert shots.get_array().tolist() == result.shots[0, -1].tolist()
    assert [tick.get_text() for tick in shots.colorbar.ax.get_yticklabels()] == ["empty", "excited"]
    discs = panel(drawn["lattice"], r"$\Omega t$ = 3").collections[1]
    assert np.asarray(discs.get_array()) == pytest.approx(result.density[0, -1])
    assert np.asarray(discs.get_offsets()).tolist() == [[x, y] for y in range(2) for x in range(3)]
    assert render(figure, "png", dpi=30).startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("name", "reached"), [("ring", (13, 4, 0)), ("everything", (3,)), ("everything", (0,))]
)
def test_unfinished_files_are_drawn_and_marked(tmp_path, name, reached):
    part = results.unfinished(results.result(name), tmp_path / "part.h5", reached)
    for figure in figures([part]).values():
        assert heading(figure).startswith("INCOMPLETE")
        render(figure, "png", dpi=30)
    together = figures([part, results.result("longer")])["comparison"]
    label = together.legends[0].texts[0].get_text()
    assert "INCOMPLETE" in label
    assert ("2 of 3 samples" in label) == (name == "ring")


@pytest.mark.parametrize(
    ("name", "expected"),
    [("instant", ["evolution", "lattice", "observables"]), ("theory", ["evolution", "graph"])],
)
def test_one_time_only_and_theory_files(name, expected):
    drawn = figures([results.result(name)])
    assert list(drawn) == expected
    for figure in drawn.values():
        render(figure, "png", dpi=30)


def test_a_comparison_has_sample_means_with_standard_errors():
    files = [results.result(name) for name in ("ring", "longer", "theory")]
    figure = figures(files)["comparison"]
    points, _, bars = panel(figure, ylabel="late-time distance").containers[2]
    distances = files[1]["comparison/total_variation"][:, 6:].mean(axis=1)
    assert points.get_xydata()[0] == pytest.approx([12, distances.mean()])
    assert np.ptp(bars[0].get_segments()[0][:, 1]) == pytest.approx(2 * stats.sem(distances))
    assert [text.get_text() for text in figure.legends[0].texts] == [
        "chain:10, random:2, 3 samples",
        "chain:12, random:3, 4 samples",
        "chain:80, vacuum, theory",
    ]


@pytest.mark.parametrize(
    ("name", "values", "label", "places", "ticks"),
    [
        ("detuning", (0.5, -3), "detuning", [0.5, -3], None),
        ("interaction", ("inf", 20), "interaction", [1, 0], ["20", "∞"]),
        ("initial", ("neel", "vacuum"), "start", [0, 1], ["neel", "vacuum"]),
        ("seed", (4, 9), "seed", [0, 1], ["4", "9"]),
        ("tol", (1e-6, 1e-7), "tol", [1e-6, 1e-7], None),
        ("overwrite", (False, None), "file", [0, 1], ["0.h5", "1.h5"]),
    ],
)
def test_a_comparison_is_drawn_against_what_differs(tmp_path, name, values, label, places, ticks):
    options = {"lattice": "chain:6", "dt": 0.5, "solver": "chebyshev"}
    files = [
        hpcthermo.quench(**options, **{name: value}, output=tmp_path / f"{k}.h5")
        for k, value in enumerate(values)
    ]
    axes = panel(figures(files)["comparison"], ylabel="late-time distance")
    assert axes.get_xlabel().startswith(label)
    assert [points.get_xdata()[0] for points, _, _ in axes.containers] == places
    assert ticks is None or [tick.get_text() for tick in axes.get_xticklabels()] == ticks


@pytest.mark.parametrize("names", ["ring", "everything", "theory", "spectrum", "ring longer"])
def test_legends_cover_no_data_and_colours_keep_their_meaning(names):
    meanings = {
        style.QUANTUM: ("quantum", "single", "eigenstates", "levels", "diagonal", "long times"),
        style.MASTER: ("master", "$T_"),
        style.FOKKER_PLANCK: ("Fokker",),
        style.EQUILIBRIUM: ("infinite temperature",),
    }
    for figure in figures([results.result(name) for name in names.split()]).values():
        figure.draw_without_rendering()
        for legend in figure.findobj(Legend):
            box = legend.get_window_extent()
            assert 0 <= box.x0 < box.x1 <= figure.bbox.x1
            assert not any(box.overlaps(axes.bbox) for axes in figure.get_axes())
            for text, handle in zip(legend.texts, legend.legend_handles, strict=True):
                for colour, words in meanings.items():
                    if isinstance(handle, Line2D):
                        assert (handle.get_color() == colour) == text.get_text().startswith(words)


def test_what_cannot_be_compared_is_refused():
    ring = results.result("ring")
    with pytest.raises(hpcthermo.InputError, match="holds a spectrum"):
        figures([ring, results.result("spectrum")])
    with pytest.raises(hpcthermo.InputError, match="merge"):
        figures([ring] * (MAX_COMPARED + 1))


def test_a_logarithmic_grid_gets_a_logarithmic_axis(tmp_path):
    job = {"lattice": "chain:6", "solver": "exact", "observe": "density,return_probability"}
    late = [
        hpcthermo.quench(**job, times="log:0.1:1e4:30", seed=seed, output=tmp_path / f"{seed}.h5")
        for seed in (0, 1)
    ]
    drawn = [*figures(late[:1]).values(), *figures(late).values()]
    in_time = [a for figure in drawn for a in figure.get_axes() if a.get_xlabel() == r"$\Omega t$"]
    assert len(in_time) == 12
    assert {(axes.get_xscale(), axes.get_xlim()) for axes in in_time} == {("log", (0.1, 1e4))}
