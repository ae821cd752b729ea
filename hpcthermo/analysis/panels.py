"""The kinds of panel that the figures are made of. Each draws on the axes that it is given."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import QuadMesh
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from hpcthermo.analysis import style
from hpcthermo.analysis.comparison import late, mean_excitations, over_samples
from hpcthermo.analysis.summary import master_note
from hpcthermo.analysis.view import View

FILLING = r"$\langle N\rangle\,/\,L$"
# Curves of fewer points get markers, and distributions of more columns are drawn as lines.
FEW = 12
MANY = 60

_MAX_CELLS = 1500
_MAX_THIN_CURVES = 20
_VISIBLE = 1e-4


def titled_figure(view: View, width: float, height: float) -> Figure:
    """A figure headed by its problem, and by a warning where the theory does not hold."""
    figure = style.new_figure(width, height)
    lines = [view.title, master_note(view.result).partition(":")[0]]
    figure.suptitle("\n".join(style.plain(line, int(17 * width)) for line in lines if line))
    return figure


def whole_ticks(axis: Any) -> None:
    axis.set_major_locator(MaxNLocator("auto", integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]))


def history(
    axes: Axes, view: View, rows: np.ndarray, values: np.ndarray, top: float | None = None
) -> QuadMesh:
    """Values [T, rows] as colours, with time to the right."""
    across, up = (slice(None, None, 1 + len(v) // _MAX_CELLS) for v in (view.time, rows))
    time_edges = _edges(view.time[across])
    if len(view.time) > 1:
        time_edges[[0, -1]] = view.time[[0, -1]]
    mesh = axes.pcolormesh(
        time_edges,
        _edges(rows[up]),
        values[across, up].T,
        cmap=style.PROBABILITY_MAP,
        vmin=0,
        vmax=top,
        rasterized=True,
    )
    axes.set_xlabel(view.time_label)
    whole_ticks(axes.yaxis)
    return mesh


def _edges(centres: np.ndarray) -> np.ndarray:
    if len(centres) == 1:
        return centres[0] + np.array([-0.5, 0.5])
    middles = (centres[1:] + centres[:-1]) / 2
    return np.concatenate([[2 * centres[0] - middles[0]], middles, [2 * centres[-1] - middles[-1]]])


def populated(*distributions: np.ndarray) -> tuple[float, float]:
    """Axis limits for n: all columns if they are few, else those with visible weight."""
    columns = distributions[0].shape[-1]
    if columns <= MANY // 2:
        return -0.5, columns - 0.5
    rows = np.nan_to_num(np.vstack(distributions))
    seen = np.flatnonzero((rows > _VISIBLE * rows.max(axis=1, keepdims=True)).any(axis=0))
    return seen[0] - 0.5, seen[-1] + 0.5


def distribution_histories(
    panels: Sequence[Axes], view: View, maps: Mapping[str, tuple[np.ndarray, np.ndarray]]
) -> None:
    """Named pairs (n, p_n(t)) side by side, on one colour scale that suits the late times."""
    # The start has p_n = 1 in one column, which would leave all the rest pale.
    peak = max(np.nan_to_num(p_n[late(view.time)]).max() for _, p_n in maps.values())
    top = min(1.0, 1.25 * peak)
    limits = populated(next(iter(maps.values()))[1], view.mean("master/p_n"))
    for axes, (name, (n, p_n)) in zip(panels, maps.items(), strict=True):
        mesh = history(axes, view, n, p_n, top)
        axes.set(title=name, ylim=limits)
    panels[0].set_ylabel("excitations $n$")
    extend = "max" if top < 1 else "neither"
    panels[0].figure.colorbar(mesh, ax=panels, label="$p_n(t)$", extend=extend, pad=0.02)


def quantum_beside_master(panels: Sequence[Axes], view: View) -> None:
    n = np.arange(len(view["equilibrium/p_n"]))
    maps = {"quantum": view.mean("quantum/p_n"), "master equation": view.mean("master/p_n")}
    distribution_histories(panels, view, {name: (n, p_n) for name, p_n in maps.items()})


def curve(axes: Axes, time: np.ndarray, values: np.ndarray, colour: Any, **look: Any) -> None:
    """The mean of values [S, T], in a band of one standard error. Gaps are skipped."""
    mean, error = over_samples(values)
    known = np.isfinite(mean)
    time, mean, error = time[known], mean[known], error[known]
    axes.plot(time, mean, color=colour, marker="o" if len(time) < FEW else "", **look)
    if np.isfinite(error).any():
        axes.fill_between(time, mean - error, mean + error, color=colour, alpha=0.25, lw=0)


def time_axis(axes: Axes, view: View) -> None:
    axes.set_xlabel(view.time_label)
    if len(view.time) >= FEW:
        axes.set_xlim(0, view.time[-1])


def filling(axes: Axes, view: View) -> None:
    """⟨N⟩/L against time: quantum, master equation, Fokker-Planck equation and equilibrium."""
    if "quantum/p_n" in view:
        samples = mean_excitations(view["quantum/p_n"]) / view.sites
        if len(samples) > 1:
            axes.plot(view.time, samples[:_MAX_THIN_CURVES].T, c=style.QUANTUM, lw=0.4, alpha=0.3)
        curve(axes, view.time, samples, style.QUANTUM, label="quantum")
    master = mean_excitations(view["master/p_n"]) / view.sites
    curve(axes, view.time, master, style.MASTER, label="master equation")
    continuum = view["fokker_planck/mean_x"]
    curve(axes, view.time, continuum, style.ACCENT, ls="--", label="Fokker-Planck")
    level = float(mean_excitations(view["equilibrium/p_n"])) / view.sites
    axes.axhline(level, color=style.EQUILIBRIUM, ls=":", lw=0.9, label="equilibrium")
    # At least one excitation either way, so that a small wobble looks small.
    low, high = axes.get_ylim()
    axes.set_ylim(min(low, level - 1 / view.sites), max(high, level + 1 / view.sites))
    axes.set_ylabel(FILLING)
    time_axis(axes, view)


def final_distribution(axes: Axes, view: View) -> None:
    """The latest p_n against the equilibrium, with the standard error of several samples."""
    equilibrium = view["equilibrium/p_n"]
    n = np.arange(len(equilibrium))
    reached = view.reached("quantum/p_n" if "quantum/p_n" in view else "master/p_n")
    last = reached[-1] if len(reached) else 0
    drawn = [equilibrium, view.mean("master/p_n")[last]]
    axes.stairs(equilibrium, _edges(n), fill=True, color=style.BLANK, label="equilibrium")
    marker = "s" if len(n) <= MANY else ""
    look: dict[str, Any] = {"color": style.MASTER, "lw": 0.8, "mfc": "none", "ms": 4.5}
    axes.plot(n, drawn[1], marker=marker, label="master equation", **look)
    if "quantum/p_n" in view:
        mean, error = over_samples(view["quantum/p_n"][:, last])
        bars = error if np.isfinite(error).any() else None
        axes.errorbar(n, mean, bars, fmt="o", color=style.QUANTUM, lw=0.8, label="quantum")
        drawn.append(mean)
    axes.set(xlabel="excitations $n$", ylabel="$p_n$", title=view.moment(last))
    axes.set(xlim=populated(*drawn), ylim=(0, 1.12 * np.nanmax(drawn)))
    whole_ticks(axes.xaxis)
