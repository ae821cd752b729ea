"""A matrix product state: p_n, densities, entanglement, and how far they can be trusted."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hpcthermo.analysis.comparison import total_variation
from hpcthermo.figures import panels, style
from hpcthermo.figures.plotted import Plotted
from hpcthermo.figures.predictions.light_cone import MOST_SITES

# Smaller errors are rounding.
_FLOOR = 1e-12
_VISIBLE = 1e-4


@style.styled()
def figure(plotted: Plotted) -> Figure:
    drawn = panels.titled_figure(plotted, 10.5, 6.4)
    every = drawn.subplot_mosaic("aabbcc;dddeee").values()
    distribution, densities, entropies, sizes, errors = every
    _distribution(distribution, plotted)
    _by_site(densities, plotted, "density", "densities", r"$\langle n_k\rangle$")
    _by_site(entropies, plotted, "entropy", "entropy of each cut", "$S$")
    _worst(sizes, plotted, plotted["mps/bond_dimension"], style.PREDICTIONS["mps"])
    limit = plotted.result.attrs["mps_bond_dimension_limit"]
    sizes.axhline(limit, color=style.INK, lw=0.6, ls=":", label="limit, and tolerance")
    sizes.set(yscale="log", ylabel="largest bond dimension", title="size")
    _errors(errors, plotted)
    until = np.fmin.reduce(plotted["mps/trusted_until"], initial=plotted.time[-1])
    for axes in (sizes, errors):
        panels.time_axis(axes, plotted)
        if until < plotted.time[-1]:
            axes.axvspan(until, plotted.time[-1], color=style.BLANK, zorder=0, label="not trusted")
    style.letter_panels(list(every))
    style.legend_below(drawn, [sizes, errors], 5)
    return drawn


def _distribution(axes: Axes, plotted: Plotted) -> None:
    p_n = plotted.mean("mps/p_n")
    seen = np.flatnonzero((p_n > _VISIBLE).any(axis=0))
    n = np.arange(seen[0], seen[-1] + 1) if len(seen) else np.arange(p_n.shape[1])
    # The start's peak of 1 would leave no colours for the rest.
    top = float(np.fmax.reduce(p_n[len(p_n) // 4 :], axis=None, initial=_VISIBLE))
    mesh = panels.history(axes, plotted, n, p_n[:, n], top)
    axes.set(ylabel="excitations $n$", title="$p_n(t)$")
    axes.figure.colorbar(mesh, ax=axes, pad=0.02, extend="max")


def _by_site(axes: Axes, plotted: Plotted, name: str, title: str, symbol: str) -> None:
    """Of one sample, since a mean over starts would wash their patterns out."""
    samples = plotted[f"mps/{name}"]
    first = int(np.isfinite(samples[:, 0, 0]).argmax())
    shown = samples[first, :, :MOST_SITES]
    top = 1.0 if name == "density" else float(np.fmax.reduce(shown, axis=None, initial=1e-3))
    mesh = panels.history(axes, plotted, np.arange(shown.shape[1]), shown, top)
    cut = f" (the first {MOST_SITES})" * (plotted.sites > MOST_SITES)
    axes.set(ylabel=f"site{cut}", title=title + f", sample {first}" * (len(samples) > 1))
    axes.figure.colorbar(mesh, ax=axes, label=symbol, pad=0.02)


def _worst(axes: Axes, plotted: Plotted, values: np.ndarray, colour: str, **look: str) -> None:
    largest = np.fmax.reduce(values, axis=0, keepdims=True)
    panels.curve(axes, plotted.time, np.where(largest < _FLOOR, np.nan, largest), colour, **look)


def _errors(axes: Axes, plotted: Plotted) -> None:
    for name, said, colour in zip(
        ("p_n", "density"), ("distance", "densities"), style.SERIES, strict=False
    ):
        estimate = plotted[f"mps/{name}_error"]
        _worst(axes, plotted, estimate, colour, ls="--", label=f"{said}, estimated")
    if "quantum/p_n" in plotted:
        distance = total_variation(plotted["mps/p_n"], plotted["quantum/p_n"])
        _worst(axes, plotted, distance, style.SERIES[0], label="distance to the run")
    axes.axhline(plotted.result.attrs["mps_tol"], color=style.INK, lw=0.6, ls=":")
    several = len(plotted["mps/p_n_error"]) > 1
    axes.set(yscale="log", ylabel="error", title="errors" + ", worst sample" * several)
