"""Several results in one figure, as sample means with their standard errors."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from hpcthermo.analysis import comparison
from hpcthermo.analysis.comparison import mean_excitations, over_samples, total_variation
from hpcthermo.analysis.drive import is_uniform
from hpcthermo.analysis.observed import IMBALANCE
from hpcthermo.analysis.predictions.protocol import in_words
from hpcthermo.analysis.validity import shows_theory
from hpcthermo.figures import panels, style
from hpcthermo.figures.differences import abscissa, differing, label_abscissa, labels
from hpcthermo.figures.plotted import SETTINGS, Plotted

Coloured = Sequence[tuple[Plotted, Any]]

# A standard deviation over fewer times says little, and over one it is 0.
_FEWEST_LATE_TIMES = 4


@style.styled()
def comparison_figure(results: Sequence[Plotted]) -> Figure:
    """⟨N⟩/L and the final p_n; the distances to the theories; with disorder, the imbalance."""
    colours = style.series(len(results))
    quenches = [(p, c) for p, c in zip(results, colours, strict=True) if "quantum/p_n" in p]
    compared = [(p, c) for p, c in quenches if shows_theory(p.result) or p.predicted]
    if len(compared) == 1 < len(quenches):
        compared = []
    uneven = not all(is_uniform(plotted.result) for plotted in results)
    remembered = [(p, c) for p, c in quenches if uneven and IMBALANCE in p]
    rows = ["aaabbb", *["ccddee"] * bool(compared), *["fffggg"] * bool(remembered)]
    figure = style.new_figure(style.PAGE, 1.0 + 2.0 * len(rows))
    varied = differing(results, SETTINGS)
    panels.head(figure, results[0].settings(name for name in SETTINGS if name not in varied))
    grid = figure.subplot_mosaic(";".join(rows))
    _top_row(grid, results, colours)
    if compared:
        _distance_row(grid, compared)
    if remembered:
        _imbalance_row(grid, remembered)
    handles = [Line2D([], [], color=colour) for colour in colours]
    names = [style.plain(name, 100) for name in labels(results)]
    for name in dict.fromkeys(name for plotted in results for name in plotted.predicted):
        dashes, marker = panels.PREDICTION_MARKS[name]
        handles.append(Line2D([], [], color=style.INK, ls=dashes, marker=marker, lw=0.8))
        names.append(in_words(name))
    columns = max(1, min(4, 110 // (6 + max(map(len, names)))))
    figure.set_figheight(figure.get_figheight() + 0.18 * len(names) / columns)
    figure.legend(handles, names, loc="outside lower center", ncols=columns)
    style.letter_panels(grid.values())
    return figure


def _unless_shared(
    results: Sequence[Plotted], colours: list[Any], name: str, common: str
) -> list[Any]:
    """Each result's colour for a curve of the theory, but `common` where quenches share one."""
    keys = []
    for plotted in results:
        mean_n = mean_excitations(plotted[name]) / plotted.sites
        curve = np.ravel(mean_n[0] if np.ndim(mean_n) else mean_n).round(9)
        keys.append((plotted.sites, curve.tobytes()))
    return [
        common if keys.count(key) > 1 and plotted.result.kind == "quench" else colour
        for plotted, key, colour in zip(results, keys, colours, strict=True)
    ]


def _time_axis(axes: Axes, results: Sequence[Plotted]) -> None:
    time_labels = {plotted.time_label for plotted in results}
    axes.set_xlabel(time_labels.pop() if len(time_labels) == 1 else "$t$")
    panels.scale_time(axes, results)


def _top_row(grid: dict[Any, Axes], results: Sequence[Plotted], colours: list[Any]) -> None:
    masters = _unless_shared(results, colours, "master/p_n", style.MASTER)
    equilibria = _unless_shared(results, colours, "equilibrium/p_n", style.EQUILIBRIUM)
    for k, plotted in enumerate(results):
        _filling(grid["a"], plotted, colours[k], masters[k])
        _final(grid["b"], plotted, colours[k], equilibria[k])
    grid["a"].set_ylabel(panels.FILLING)
    _time_axis(grid["a"], results)
    grid["b"].set(xlabel="$n\\,/\\,L$", ylabel="$L\\,p_n$", ylim=(0, None), title="last time")
    shown = [shows_theory(plotted.result) for plotted in results]
    if any(shown):
        where = "" if all(shown) else ", uniform couplings"
        grid["a"].set_title(f"dashes or squares: master equation{where}")
        grid["b"].set_title(f"last time; dotted: {panels.EQUILIBRIUM}")


def _filling(axes: Axes, plotted: Plotted, colour: Any, master: Any) -> None:
    curves = [(plotted["quantum/p_n"], colour, "-", 1.2)] if "quantum/p_n" in plotted else []
    if shows_theory(plotted.result):
        curves.append((plotted["master/p_n"], master, "--", 0.8))
    for p_n, ink, dashes, width in curves:
        values = mean_excitations(p_n) / plotted.sites
        panels.curve(axes, plotted.time, values, ink, ls=dashes, lw=width)
    for name, p_n in plotted.predicted.items():
        values = mean_excitations(p_n) / plotted.sites
        panels.predicted_curve(axes, plotted, name, values, colour, lw=0.8)


def _final(axes: Axes, plotted: Plotted, colour: Any, dotted: Any) -> None:
    name = "quantum/p_n" if "quantum/p_n" in plotted else "master/p_n"
    last = plotted.reached(name).max(initial=0)
    mean, error = over_samples(plotted[name][:, last] * plotted.sites)
    x = np.arange(len(mean)) / plotted.sites
    if shows_theory(plotted.result):
        axes.plot(x, plotted["equilibrium/p_n"] * plotted.sites, color=dotted, ls=":", lw=0.9)
    if name == "master/p_n":
        axes.plot(x, mean, color=colour, ls="--", lw=0.8)
    else:
        _points(axes, x, comparison.Estimate(mean, error), colour, ls="-", ms=2.5)


def _points(axes: Axes, x: Any, estimate: comparison.Estimate, colour: Any, **look: Any) -> None:
    bars = estimate.error if np.isfinite(estimate.error).any() else None
    axes.errorbar(x, estimate.mean, bars, color=colour, lw=0.8, **{"marker": "o", **look})


def _distance_row(grid: dict[Any, Axes], drawn: Coloured) -> None:
    results = [plotted for plotted, _ in drawn]
    against = abscissa(results)
    for (plotted, colour), place in zip(drawn, against.places, strict=True):
        if shows_theory(plotted.result):
            _distances(grid, plotted, colour, place)
        _prediction_distances(grid, plotted, colour, place)
    target = "exact result" if any(plotted.predicted for plotted in results) else "master equation"
    grid["c"].set(ylabel=f"distance to the {target}", ylim=(0, None))
    _time_axis(grid["c"], results)
    grid["d"].set(ylabel="late-time distance")
    grid["e"].set(ylabel=f"late-time fluctuation of {panels.FILLING}")
    if any(plotted.predicted for plotted in results):
        grid["c"].set_title("solid: master eq.")
    if any(len(plotted["quantum/p_n"]) > 1 for plotted in results):
        grid["d"].set_title("hollow: of the mean")
    for axes in (grid["d"], grid["e"]):
        label_abscissa(axes, against)
        axes.set_ylim(0, None)


def _prediction_distances(
    grid: dict[Any, Axes], plotted: Plotted, colour: Any, place: float
) -> None:
    for name, p_n in plotted.predicted.items():
        marker = panels.PREDICTION_MARKS[name][1]
        distance = total_variation(plotted["quantum/p_n"], p_n)
        panels.predicted_curve(grid["c"], plotted, name, distance, colour, lw=0.8)
        _points(grid["d"], place, _late_mean(plotted, distance), colour, marker=marker)


def _late_mean(plotted: Plotted, values: np.ndarray) -> comparison.Estimate:
    return over_samples(values[:, comparison.late(plotted.time)].mean(axis=1))


def _imbalance_row(grid: dict[Any, Axes], drawn: Coloured) -> None:
    results = [plotted for plotted, _ in drawn]
    against = abscissa(results)
    for axes, label in ((grid["f"], "imbalance"), (grid["g"], "late-time imbalance")):
        axes.axhline(0, color=style.FAINT, lw=0.6)
        axes.set_ylabel(label)
    for (plotted, colour), place in zip(drawn, against.places, strict=True):
        panels.curve(grid["f"], plotted.time, plotted[IMBALANCE], colour)
        _points(grid["g"], place, _late_mean(plotted, plotted[IMBALANCE]), colour)
    grid["f"].set_title("memory of the start's pattern")
    grid["g"].set_title("mean over the second half of the run")
    _time_axis(grid["f"], results)
    label_abscissa(grid["g"], against)


def _distances(grid: dict[Any, Axes], plotted: Plotted, colour: Any, place: float) -> None:
    quantum, master = plotted["quantum/p_n"], plotted["master/p_n"]
    panels.curve(grid["c"], plotted.time, total_variation(quantum, master), colour)
    finished = np.isfinite(quantum[:, -1, 0])
    if not finished.any():
        return
    run = plotted.time, quantum[finished], master[finished]
    _points(grid["d"], place, over_samples(comparison.late_distance(*run)), colour)
    if finished.sum() > 1:
        _points(grid["d"], place, comparison.late_distance_of_mean(*run), colour, mfc="none", ms=6)
    if comparison.late(plotted.time).sum() >= _FEWEST_LATE_TIMES:
        fluctuation = over_samples(comparison.late_fluctuation(*run) / plotted.sites)
        _points(grid["e"], place, fluctuation, colour)
    else:
        grid["e"].set_title("left out: runs of few times")
