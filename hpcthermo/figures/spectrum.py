"""The figures of a `spectrum` result."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hpcthermo.analysis.comparison import mean_excitations
from hpcthermo.analysis.measured import shown_operators
from hpcthermo.analysis.regions import by_region, entropy_title
from hpcthermo.analysis.spectrum.levels import GOE_MEAN, POISSON_MEAN, goe_density, poisson_density
from hpcthermo.analysis.spectrum.summary import (
    has_ensemble,
    has_whole_windows,
    is_window,
    shows_start,
    spacing_ratio,
)
from hpcthermo.analysis.spectrum.tower import (
    holds_start,
    is_degenerate,
    level_weights,
    tower_levels,
    tower_states,
)
from hpcthermo.figures import gaps, panels, style
from hpcthermo.figures.measured import draw_ensembles
from hpcthermo.figures.plotted import SETTINGS, Plotted
from hpcthermo.storage.result import Result

#: A line over less of the axis than this cannot be seen, and stays out of the legend.
_SHORTEST_LINE = 0.01
_MAX_PANELS = 24


@style.styled()
def spectrum_figures(result: Result) -> dict[str, Figure]:
    """Those of `eth`, `entropy`, `overlaps`, `levels`, `ensembles` and `measure` that have data."""
    drawings = {
        "eth": (_draw_eth, True),
        "entropy": (_draw_entropy, bool(by_region(result, "spectrum"))),
        "overlaps": (_draw_overlaps, shows_start(result) and result["spectrum/overlap"].any()),
        "levels": (_draw_levels, bool(spacing_ratio(result))),
        "ensembles": (_draw_ensembles, has_ensemble(result)),
    }
    figures = {}
    for name, (draw, has_data) in drawings.items():
        if has_data:
            figure = figures[name] = style.new_figure(1.35 * style.COLUMN, 3.5)
            thermal = name in ("eth", "ensembles")
            _head(figure, result, panels.warning(Plotted(result)) if thermal else "")
            axes = figure.subplots()
            draw(axes, result)
            style.legend_below(figure, [axes], 2, columnspacing=1.0)
    if shown_operators(result):
        figures["measure"] = _measure_figure(result)
    return figures


def _measure_figure(result: Result) -> Figure:
    shown = shown_operators(result)[:_MAX_PANELS]
    columns = min(len(shown), 2 if len(shown) == 4 else 3)
    rows = -(-len(shown) // columns)
    width = style.PAGE if columns > 1 else 1.35 * style.COLUMN
    figure = style.new_figure(width, 1.1 + 2.2 * rows)
    _head(figure, result, "")
    grid = [figure.add_subplot(rows, columns, place + 1) for place in range(len(shown))]
    for axes, each in zip(grid, shown, strict=True):
        values = np.asarray(each.read(result, "spectrum/measure"))
        _dots(axes, _energies(axes, result), values, "eigenstates")
        draw_ensembles(each, axes, result)
    style.legend_below(figure, grid[:1], 3, columnspacing=1.0)
    return figure


def _head(figure: Figure, result: Result, warning: str) -> None:
    left_out = () if shows_start(result) else ("initial",)
    title = Plotted(result).settings(each for each in SETTINGS if each not in left_out)
    states = f"{result.attrs['sector']}; {result.attrs['selection']}"
    panels.head(figure, title, states.removesuffix("; whole spectrum"), warning)


def _energies(axes: Axes, result: Result) -> np.ndarray:
    """The energies in the user's units, named on the horizontal axis."""
    axes.set_xlabel(r"$E\,/\,\Omega$" if result.attrs["omega"] == 1 else "$E$")
    return result["spectrum/energy"]


def _dots(
    axes: Axes, x: np.ndarray, y: np.ndarray, label: str, colour: str = style.QUANTUM
) -> None:
    size = float(np.clip(60 / np.sqrt(len(x) + 1), 1.5, 4))
    axes.plot(x, y, "o", ms=size, mew=0, alpha=0.6, c=colour, rasterized=True, label=label)


def _draw_eth(axes: Axes, result: Result) -> None:
    energies, sites = _energies(axes, result), result.attrs["sites"]
    densities = result["spectrum/mean_n"] / sites
    zero, others = np.split(np.argsort(abs(energies)), [result.attrs["zero_modes"]])
    if len(others):
        _dots(axes, energies[others], densities[others], "eigenstates")
    if len(zero):
        label = f"zero modes ({len(zero):,})"
        axes.plot(energies[zero], densities[zero], "_", c=style.INK, mew=0.6, label=label)
    running_mean = result["spectrum/microcanonical_n"] / sites
    # No line crosses a gap of the spectrum that is wider than the window.
    steps = np.diff(energies)
    wide = steps > (result.attrs.get("microcanonical_width") or np.inf)
    drawn = steps[~wide & np.isfinite(running_mean[1:] + running_mean[:-1])].sum()
    if has_whole_windows(result) and drawn > _SHORTEST_LINE * steps.sum():
        line = (gaps.broken(values, wide) for values in (energies, running_mean))
        axes.plot(*line, c=style.MICROCANONICAL, label="microcanonical mean")
    density = float(mean_excitations(result["equilibrium/p_n"])) / sites
    axes.axhline(density, c=style.EQUILIBRIUM, ls=":", label=panels.EQUILIBRIUM)
    axes.set_ylabel(panels.FILLING)


def _draw_entropy(axes: Axes, result: Result) -> None:
    energies, regions = _energies(axes, result), by_region(result, "spectrum")
    (name, entropies), *others = regions
    shared, tower = is_degenerate(result), tower_states(result)
    if others:
        for (name, entropies), colour in zip(regions, style.SERIES, strict=False):
            _dots(axes, energies, entropies, name, colour)
        axes.set(ylabel=entropy_title(len(regions)), ylim=(0, None))
        return
    if not shared.all():
        _dots(axes, energies[~shared], entropies[~shared], "eigenstates")
    if shared.any():
        look: dict[str, Any] = {"c": style.FAINT, "mew": 0.6, "zorder": 1, "rasterized": True}
        label = f"degenerate ({shared.sum():,}), basis-dependent"
        axes.plot(energies[shared], entropies[shared], "_", label=label, **look)
    if len(tower):
        share = result["spectrum/overlap"][tower].sum() / result["spectrum/overlap"].sum()
        label = f"tower: {len(tower)} states, {share:.0%} of the overlap"
        axes.plot(
            energies[tower], entropies[tower], "o", ms=6, mfc="none", c=style.INK, label=label
        )
    axes.set(ylabel=f"entanglement entropy of {name}", ylim=(0, None))


def _draw_overlaps(axes: Axes, result: Result) -> None:
    _energies(axes, result)
    _, energies, overlaps = level_weights(result)
    _dots(axes, energies, overlaps, "levels")
    if holds_start(result) and (tower := tower_levels(energies, overlaps)):
        share = overlaps[tower].sum() / overlaps.sum()
        label = f"tower: {len(tower)} levels, {share:.0%} of the plotted weight"
        axes.plot(energies[tower], overlaps[tower], "o", ms=6, mfc="none", c=style.INK, label=label)
    axes.set(yscale="log", ylabel=r"$|\langle E\,|\,\psi_0\rangle|^2$")


def _draw_levels(axes: Axes, result: Result) -> None:
    ratios, grid = result["spectrum/spacing_ratio"], np.linspace(0, 1, 200)
    label = rf"{len(ratios):,} ratios, $\langle r\rangle$ = {spacing_ratio(result)}"
    if not result.attrs["symmetries_resolved"]:
        label += " (mixed sectors)"
    bins = int(np.clip(np.sqrt(len(ratios)) / 2, 4, 25))
    axes.hist(
        ratios, bins, range=(0, 1), density=True, color=style.QUANTUM, alpha=0.45, label=label
    )
    axes.plot(grid, poisson_density(grid), "--", c=style.INK, label=f"Poisson, {POISSON_MEAN:.3f}")
    axes.plot(grid, goe_density(grid), c=style.INK, label=f"GOE, {GOE_MEAN:.3f}")
    axes.set(xlim=(0, 1), xlabel="ratio $r$ of neighbouring spacings", ylabel="$P(r)$")


def _draw_ensembles(axes: Axes, result: Result) -> None:
    equilibrium = result["equilibrium/p_n"]
    n = np.arange(len(equilibrium))
    edges = np.arange(len(n) + 1) - 0.5
    look: dict[str, Any] = {"color": style.EQUILIBRIUM, "alpha": 0.3, "lw": 0}
    axes.stairs(equilibrium, edges, fill=True, label=panels.EQUILIBRIUM, **look)
    label = "window's mean" if is_window(result) else "microcanonical"
    if zero_modes := result.attrs.get("microcanonical_zero_modes"):
        label += f": {zero_modes:,} zero modes in {result.attrs['microcanonical_states']:,}"
    look = {"color": style.MICROCANONICAL, "lw": 0.8}
    axes.plot(n, result["spectrum/microcanonical_p_n"], "s-", label=label, **look)
    if "spectrum/microcanonical_nonzero_p_n" in result:
        p_n = result["spectrum/microcanonical_nonzero_p_n"]
        axes.plot(n, p_n, "s--", mfc="white", label="the same without zero modes", **look)
    if "spectrum/diagonal_p_n" in result:
        look = {"color": style.QUANTUM, "ms": 6.5, "mfc": "none"}
        axes.plot(n, result["spectrum/diagonal_p_n"], "o", label="diagonal ensemble", **look)
    # A file without the error has its long times from an even grid, which aliases.
    if "spectrum/long_time_error" in result:
        _draw_long_times(axes, n, result)
    panels.whole_ticks(axes.xaxis)
    axes.set(xlabel="excitations $n$", ylabel="$p_n$", xlim=edges[[0, -1]], ylim=(0, None))


def _draw_long_times(axes: Axes, n: np.ndarray, result: Result) -> None:
    mean, error, spread = (result[f"spectrum/long_time_{x}"] for x in ("p_n", "error", "spread"))
    look: dict[str, Any] = {"color": style.QUANTUM, "alpha": 0.2, "lw": 0, "width": 0.3}
    axes.bar(n, 2 * spread, bottom=mean - spread, label="long times: ± spread in time", **look)
    label = "long times: mean ± standard error"
    axes.errorbar(n, mean, error, fmt=".", ms=2.5, color=style.QUANTUM, lw=0.8, label=label)
