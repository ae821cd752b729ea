"""The light-cone prediction: densities, the variance of N, and how far they can be trusted."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hpcthermo.analysis.comparison import mean_excitations, total_variation
from hpcthermo.analysis.validity import shows_theory
from hpcthermo.figures import panels, style
from hpcthermo.figures.plotted import Plotted

_COLOUR = style.PREDICTIONS["light_cone"]
#: More sites than this blur into one another.
MOST_SITES = 120
# Smaller errors are rounding.
_FLOOR = 1e-13


@style.styled()
def figure(plotted: Plotted) -> Figure:
    drawn = panels.titled_figure(plotted, 10, 3.4)
    densities, variance, errors = drawn.subplots(1, 3)
    _densities(densities, plotted)
    _variance(variance, plotted)
    _errors(errors, plotted)
    until = plotted["light_cone/trusted_until"].min()
    if until < plotted.time[-1]:
        for axes in (variance, errors):
            axes.axvspan(until, plotted.time[-1], color=style.BLANK, zorder=0, label="not trusted")
        densities.axvline(until, color=style.FAINT, ls="--")
    style.letter_panels([densities, variance, errors])
    style.legend_below(drawn, [variance, errors], 5)
    return drawn


def _densities(axes: Axes, plotted: Plotted) -> None:
    """Of one sample, since a mean over starts would wash their patterns out."""
    samples = plotted["light_cone/density"]
    shown = samples[0, :, :MOST_SITES]
    mesh = panels.history(axes, plotted, np.arange(shown.shape[1]), shown, 1.0)
    cut = f" (the first {MOST_SITES})" * (plotted.sites > MOST_SITES)
    axes.set(ylabel=f"site{cut}", title="densities" + ", sample 0" * (len(samples) > 1))
    axes.figure.colorbar(mesh, ax=axes, label=r"$\langle n_k\rangle$", pad=0.02)


def _variance(axes: Axes, plotted: Plotted) -> None:
    sides = {"master": ("master equation", style.MASTER), "quantum": ("quantum", style.QUANTUM)}
    for side, (label, colour) in sides.items():
        if f"{side}/p_n" in plotted and (side == "quantum" or shows_theory(plotted.result)):
            p_n = plotted[f"{side}/p_n"]
            variance = p_n @ np.arange(p_n.shape[-1]) ** 2 - mean_excitations(p_n) ** 2
            panels.curve(axes, plotted.time, variance / plotted.sites, colour, label=label)
    predicted = plotted["light_cone/variance"] / plotted.sites
    panels.curve(axes, plotted.time, predicted, _COLOUR, ls="--", label="light cone")
    axes.set(ylabel=r"var $N\,/\,L$", title="width of $p_n$")
    panels.time_axis(axes, plotted)


def _errors(axes: Axes, plotted: Plotted) -> None:
    def worst(values: np.ndarray, label: str, colour: str, line: str) -> None:
        largest = np.maximum(abs(values).max(axis=0, keepdims=True), _FLOOR)
        panels.curve(axes, plotted.time, largest, colour, ls=line, label=label)

    worst(plotted["light_cone/p_n_error"], "distance, estimated", style.SERIES[0], "--")
    worst(
        plotted["light_cone/mean_n_error"], r"$\langle N\rangle$, estimated", style.SERIES[1], "--"
    )
    if "quantum/p_n" in plotted:
        exact = plotted["quantum/p_n"]
        distance = total_variation(plotted["light_cone/p_n"], exact)
        worst(distance, "distance to the run", style.SERIES[0], "-")
        off = plotted["light_cone/mean_n"] - mean_excitations(exact)
        worst(off, r"$\langle N\rangle$ against the run", style.SERIES[1], "-")
    limit = plotted.result.attrs["light_cone_distance_limit"]
    axes.axhline(limit, color=style.INK, lw=0.6, ls=":", label="limit of the distance")
    several = len(plotted["light_cone/p_n_error"]) > 1
    axes.set(yscale="log", ylabel="error", title="errors" + ", worst sample" * several)
    panels.time_axis(axes, plotted)
