"""The Gibbs ensemble beside the counting equilibrium and, for a run, the quantum state."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hpcthermo.analysis.comparison import late, mean_excitations, over_samples
from hpcthermo.analysis.predictions.thermal import late_mean
from hpcthermo.figures import panels, style
from hpcthermo.figures.plotted import Plotted

_COLOUR = style.PREDICTIONS["thermal"]
_GIBBS = "Gibbs ensemble"


def _late_label(plotted: Plotted) -> str:
    return "quantum, " + ("late mean" if late(plotted.time).sum() > 1 else plotted.moment(-1))


def _gibbs(axes: Axes, plotted: Plotted, name: str) -> None:
    # Samples may share their vectors, so their errors need not average out.
    values, errors = plotted.mean(name), plotted.mean(f"{name}_error")
    look: dict[str, Any] = {"color": _COLOUR, "ms": 5, "mfc": "none", "lw": 0.8, "label": _GIBBS}
    axes.errorbar(np.arange(len(values)), values, errors, fmt="s-", **look)
    panels.whole_ticks(axes.xaxis)


def _distribution(axes: Axes, plotted: Plotted) -> None:
    counting = plotted["equilibrium/p_n"]
    edges = np.arange(len(counting) + 1) - 0.5
    look: dict[str, Any] = {"color": style.EQUILIBRIUM, "alpha": 0.3, "lw": 0}
    axes.stairs(counting, edges, fill=True, label=panels.EQUILIBRIUM, **look)
    _gibbs(axes, plotted, "thermal/p_n")
    if "quantum/p_n" in plotted:
        p_n = over_samples(late_mean(plotted.time, plotted["quantum/p_n"])).mean
        axes.plot(p_n, "o", color=style.QUANTUM, label=_late_label(plotted), zorder=3)
    axes.set(xlabel="excitations $n$", ylabel="$p_n$", ylim=(0, None))
    axes.set_xlim(panels.populated(counting, plotted.mean("thermal/p_n")))


def _densities(axes: Axes, plotted: Plotted) -> None:
    _gibbs(axes, plotted, "thermal/density")
    if "quantum/density" in plotted:
        late_values = plotted["quantum/density"][:, late(plotted.time)]
        density = over_samples(late_values.reshape(-1, plotted.sites)).mean
        axes.plot(density, "o", color=style.QUANTUM, label=_late_label(plotted), zorder=3)
    axes.set(xlabel="site $k$", ylabel=r"$\langle n_k\rangle$")
    axes.set_ylim(0, 1.15 * max(axes.get_ylim()[1], 0.01))


def _approach(axes: Axes, plotted: Plotted) -> None:
    filling = mean_excitations(plotted["quantum/p_n"]) / plotted.sites
    panels.curve(axes, plotted.time, filling, style.QUANTUM, label="quantum")
    counting = float(mean_excitations(plotted["equilibrium/p_n"])) / plotted.sites
    axes.axhline(counting, color=style.EQUILIBRIUM, ls=":")
    level = float(mean_excitations(plotted.mean("thermal/p_n"))) / plotted.sites
    error = float(plotted.mean("thermal/mean_n_error")) / plotted.sites
    if np.isfinite(level):
        axes.axhline(level, color=_COLOUR)
        axes.axhspan(level - error, level + error, color=_COLOUR, alpha=0.25, lw=0)
    axes.set_ylabel(panels.FILLING)
    panels.time_axis(axes, plotted)


@style.styled()
def figure(plotted: Plotted) -> Figure:
    """p_n, the site densities and, for a run, ⟨N⟩/L against time."""
    drawers = [_distribution, _densities] + [_approach] * ("quantum/p_n" in plotted)
    drawn = panels.titled_figure(plotted, style.PAGE, 2.7)
    row = drawn.subplots(1, len(drawers))
    for draw, axes in zip(drawers, row, strict=True):
        draw(axes, plotted)
    betas = plotted["thermal/beta"]
    if len(betas := betas[~np.isnan(betas)]):
        ends = dict.fromkeys(f"{beta:.3g}" for beta in (betas.min(), betas.max()))
        row[0].set_title("β = " + " to ".join(ends).replace("inf", "∞").replace("-", "−"))
    style.letter_panels(row)
    style.legend_below(drawn, row, columns=4)
    return drawn
