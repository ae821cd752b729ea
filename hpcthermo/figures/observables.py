"""One panel for each observable that a quench stored beside p_n."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure

from hpcthermo.analysis.comparison import over_samples
from hpcthermo.analysis.drive import varying
from hpcthermo.analysis.measured import shown_operators
from hpcthermo.analysis.observed import CUSTOM, IMBALANCE
from hpcthermo.analysis.regions import entropy_title, region_names
from hpcthermo.figures import panels, style
from hpcthermo.figures.measured import draw_in_time
from hpcthermo.figures.plotted import Plotted
from hpcthermo.model.datasets import SCALARS

Drawing = Callable[[Axes, Plotted], None]

_MAX_PANELS = 24
_MAX_SHOTS = 100
_MAX_SHELLS = 4
_SERIES = {
    IMBALANCE: ("imbalance", "memory of the start's pattern"),
    "quantum/return_probability": ("return probability", r"$|\langle\psi(0)|\psi(t)\rangle|^2$"),
    "quantum/entropy": ("entanglement entropy", "$S$"),
    "quantum/energy": ("energy", r"$\langle H\rangle$"),
    "quantum/shell_leakage": ("leakage", "weight at other bond counts"),
}


def drawings(plotted: Plotted) -> list[Drawing]:
    """The panels for which the file has values."""
    series = dict(_SERIES)
    for name in plotted.result:
        if name.startswith(CUSTOM) or name in SCALARS:
            title = style.plain(name.rpartition("/")[2], 24)
            series.setdefault(name, (title, "expectation value"))
    known: list[tuple[str, Drawing]] = [
        ("quantum/density", _density),
        ("quantum/sigma_x", _sigma_x),
        ("quantum/correlation", _correlation),
        *((name, partial(_series, name, *words)) for name, words in series.items()),
        *(
            (f"quantum/measure/{shown.name}", partial(draw_in_time, shown))
            for shown in shown_operators(plotted.result)
        ),
        ("quantum/entropies", _entropies),
        ("quantum/p_n_bonds", _shells),
        ("quantum/p_n_bonds", _final_shells),
    ]
    found = [draw for name, draw in known if name in plotted and len(plotted.reached(name))]
    if "quantum/density" in plotted and len(plotted["quantum/density"]) > 1:
        found += [_final_density] * bool(len(plotted.reached("quantum/density")))
    # The pulse takes the place of this panel in the main figure.
    if varying(plotted.result) and "quantum/p_n" in plotted and len(plotted["quantum/p_n"]) > 1:
        found.append(_final_distribution)
    if "local_detuning" in plotted or "disorder" in plotted:
        found.append(_site_detunings)
    # Shots are whole numbers, so an unfinished file cannot mark those that are yet to come.
    if "quantum/shots" in plotted and plotted.result.complete:
        found.append(_shots)
    return found[:_MAX_PANELS]


@style.styled()
def observables_figure(plotted: Plotted) -> Figure:
    """Densities, correlations, entropy, excited bonds, shots and the user's own observables."""
    found = drawings(plotted)
    columns = 2 if len(found) == 4 else min(3, len(found))
    rows = -(-len(found) // columns)
    width = style.PAGE if columns > 1 else 1.4 * style.COLUMN
    figure = panels.titled_figure(plotted, width, 0.4 + rows * (2.1 if columns == 3 else 2.5))
    cells = figure.subfigures(rows, columns, squeeze=False).ravel()
    grid = [cell.subplots() for cell in cells[: len(found)]]
    for axes, draw in zip(grid, found, strict=True):
        draw(axes, plotted)
    if len(grid) > 1:
        style.letter_panels(grid)
    return figure


def _series(name: str, title: str, label: str, axes: Axes, plotted: Plotted) -> None:
    panels.curve(axes, plotted.time, plotted[name], style.QUANTUM)
    panels.hide_noise(axes, plotted.result.attrs["tol"])
    axes.set(title=title, ylabel=label)
    panels.time_axis(axes, plotted)


def _entropies(axes: Axes, plotted: Plotted) -> None:
    names, values = region_names(plotted.result), plotted["quantum/entropies"]
    for number, (name, colour) in enumerate(zip(names, style.SERIES, strict=False)):
        panels.curve(axes, plotted.time, values[..., number], colour, label=name)
    axes.set(title=entropy_title(len(names)), ylabel="$S$")
    panels.time_axis(axes, plotted)
    style.legend_below(axes.figure, [axes], 2, columnspacing=0.6, handletextpad=0.3)


def _density(axes: Axes, plotted: Plotted) -> None:
    mesh = panels.history(
        axes, plotted, np.arange(plotted.sites), plotted.mean("quantum/density"), 1.0
    )
    axes.set(title=r"density $\langle n_k\rangle$", ylabel="site $k$")
    axes.figure.colorbar(mesh, ax=axes)


def _final_density(axes: Axes, plotted: Plotted) -> None:
    last = plotted.reached("quantum/density")[-1]
    mean, error = over_samples(plotted["quantum/density"][:, last])
    bars = error if np.isfinite(error).any() else None
    axes.errorbar(np.arange(plotted.sites), mean, bars, fmt="o", color=style.QUANTUM, lw=0.8)
    axes.set(title=f"density, {plotted.moment(last)}", ylim=(0, None))
    axes.set(xlabel="site $k$", ylabel=r"$\langle n_k\rangle$")
    panels.whole_ticks(axes.xaxis)


def _final_distribution(axes: Axes, plotted: Plotted) -> None:
    panels.final_distribution(axes, plotted)
    style.legend_below(axes.figure, [axes], 2, columnspacing=0.6, handletextpad=0.3)


def _sigma_x(axes: Axes, plotted: Plotted) -> None:
    values = plotted.mean("quantum/sigma_x")
    mesh = panels.history(axes, plotted, np.arange(plotted.sites), values)
    reach = max(np.nanmax(np.abs(values)), 1e-3)
    mesh.set(cmap=style.SIGNED_MAP, clim=(-reach, reach))
    axes.set(title=r"$\langle\sigma^x_k\rangle$", ylabel="site $k$")
    axes.figure.colorbar(mesh, ax=axes)


def _site_detunings(axes: Axes, plotted: Plotted) -> None:
    """What each site adds to Δ: the local detuning, and the disorder of the first sample."""
    sites = np.arange(plotted.sites)
    axes.axhline(0, color=style.FAINT, lw=0.6)
    if "local_detuning" in plotted:
        axes.bar(sites, plotted["local_detuning"], color=style.FAINT, label="local")
    if "disorder" in plotted:
        label = f"disorder, sample {plotted.sample or 0}"
        axes.plot(sites, plotted["disorder"][0], "o", color=style.INK, label=label)
    axes.set(title="detuning by site", xlabel="site $k$", ylabel=r"added to $\Delta$")
    style.legend_below(axes.figure, [axes], 2, columnspacing=0.6, handletextpad=0.3)
    panels.whole_ticks(axes.xaxis)


def _image(axes: Axes, values: np.ndarray, **look: Any) -> Any:
    for axis in (axes.xaxis, axes.yaxis):
        panels.whole_ticks(axis)
    return axes.imshow(values, origin="lower", aspect="auto", interpolation="nearest", **look)


def _correlation(axes: Axes, plotted: Plotted) -> None:
    last = plotted.reached("quantum/correlation")[-1]
    pairs = plotted["quantum/correlation"][:, last]
    density = np.diagonal(pairs, axis1=1, axis2=2)
    connected = over_samples(pairs - density[:, :, None] * density[:, None]).mean
    np.fill_diagonal(connected, np.nan)
    axes.set_facecolor(style.BLANK)
    reach = max(np.nan_to_num(np.abs(connected)).max(), 1e-3)
    image = _image(axes, connected, cmap="RdBu_r", vmin=-reach, vmax=reach)
    title = rf"$\langle n_jn_k\rangle_\mathrm{{c}}$, {plotted.moment(last)}"
    axes.set(title=title, xlabel="site $j$", ylabel="site $k$")
    axes.figure.colorbar(image, ax=axes)


def _shells(axes: Axes, plotted: Plotted) -> None:
    weights = plotted["quantum/p_n_bonds"].sum(axis=2)
    peaks = np.nanmax(weights, axis=(0, 1))
    heaviest = np.sort(np.argsort(-peaks)[:_MAX_SHELLS])
    heaviest = heaviest[peaks[heaviest] > 0]
    for bonds, colour in zip(heaviest, style.SERIES, strict=False):
        shown = np.where(weights[..., bonds] > 0, weights[..., bonds], np.nan)
        panels.curve(axes, plotted.time, shown, colour, lw=0.9, label=f"$b$ = {bonds}")
    floor = max(1e-3 * peaks[heaviest].min(), 1e-10)
    axes.set(title="excited bonds", ylabel="weight of $b$ excited bonds")
    axes.set(yscale="log", ylim=(floor, 2))
    style.legend_below(
        axes.figure, [axes], 4, columnspacing=0.6, handlelength=0.8, handletextpad=0.3
    )
    panels.time_axis(axes, plotted)


def _final_shells(axes: Axes, plotted: Plotted) -> None:
    last = plotted.reached("quantum/p_n_bonds")[-1]
    weights = np.maximum(over_samples(plotted["quantum/p_n_bonds"][:, last]).mean, 1e-30)
    image = _image(axes, weights.T, cmap=style.PROBABILITY_MAP, norm="log", vmin=1e-8, vmax=1)
    title = f"$p_{{n,b}}$, {plotted.moment(last)}"
    axes.set(title=title, xlabel="excitations $n$", ylabel="excited bonds $b$")
    if "max_bonds" in plotted.result.attrs:
        axes.set_ylim(-0.5, min(plotted.result.attrs["max_bonds"] + 1, weights.shape[1]) - 0.5)
    axes.figure.colorbar(image, ax=axes)


def _shots(axes: Axes, plotted: Plotted) -> None:
    """The bit strings of one sample at the last of the shot times, one a row."""
    shots = plotted["quantum/shots"][0, -1]
    colours = ListedColormap(["white", style.INK])
    image = _image(axes, shots[:_MAX_SHOTS], cmap=colours, vmin=-0.5, vmax=1.5)
    key = axes.figure.colorbar(image, ax=axes)
    key.set_ticks([0, 1], labels=["empty", "excited"], rotation=90, va="center")
    index = np.abs(plotted.time - plotted["shot_time"][-1]).argmin()
    axes.set(title=f"bit strings, {plotted.moment(int(index))}", xlabel="site $k$")
    rows = "shot" if len(shots) <= _MAX_SHOTS else f"first {_MAX_SHOTS} of {len(shots):,} shots"
    several = plotted.result.attrs["samples"] > 1
    axes.set_ylabel(rows + (f", sample {plotted.sample or 0}" if several else ""))
