"""The main figure of a quench or a theory result, and the figure of its configuration graph."""

from __future__ import annotations

import numpy as np
from matplotlib.figure import Figure

from hpcthermo.analysis import panels, style
from hpcthermo.analysis.view import View


@style.styled()
def evolution_figure(view: View) -> Figure:
    """p_n(t) beside its theory, ⟨N⟩/L against time, and the final p_n against equilibrium."""
    if len(view.time) == 1:
        figure = panels.titled_figure(view, 1.4 * style.COLUMN, 3.0)
        panels.final_distribution(figure.subplots(), view)
        figure.legend(loc="outside lower center", ncols=3)
        return figure
    figure = panels.titled_figure(view, style.PAGE, 4.9)
    above, below = figure.subfigures(2, 1, squeeze=False).flat
    maps = list(above.subplots(1, 2, sharey=True))
    if "quantum/p_n" in view:
        panels.quantum_beside_master(maps, view)
    else:
        master, sites = view.mean("master/p_n"), view.sites
        continuum = view["fokker_planck/x"] * sites, view.mean("fokker_planck/p") / sites
        both = {"master equation": (np.arange(master.shape[1]), master), "Fokker-Planck": continuum}
        panels.distribution_histories(maps, view, both)
    filling, final = below.subplots(1, 2)
    panels.filling(filling, view)
    panels.final_distribution(final, view)
    filling.legend(ncols=2, columnspacing=1.0, loc="upper right")
    low, high = filling.get_ylim()
    filling.set_ylim(low, high + 0.35 * (high - low))  # room for the legend
    final.legend(frameon=True)  # or its marker would pass for a data point
    style.letter_panels([*maps, filling, final])
    return figure


@style.styled()
def graph_figure(view: View) -> Figure:
    """What the theory is made of: the states per column, the rates, and the potential U(y)."""
    figure = panels.titled_figure(view, style.PAGE, 2.5)
    row = figure.subplots(1, 2 + ("fokker_planck/potential" in view))
    log_count = view["graph/log_count"]
    n = np.flatnonzero(np.isfinite(log_count))
    marker = "o" if len(n) <= panels.MANY // 2 else ""
    row[0].plot(n, log_count[n] / np.log(10), color=style.EQUILIBRIUM, marker=marker)
    row[0].set(ylabel=r"$\log_{10}\nu_n$", title="states per column")
    up = view["graph/rate_up"][n]
    row[1].plot(n, up, marker=marker, label=r"$T_{n\to n+1}$")
    row[1].plot(n, view["graph/rate_down"][n], marker=marker, label=r"$T_{n\to n-1}$")
    if "graph/degree_std" in view:
        spread = view["graph/degree_std"][n]
        row[1].fill_between(n, up - spread, up + spread, alpha=0.25, lw=0, label="spread")
    row[1].set(ylabel="links per state", title="rates")
    row[1].legend()
    for axes in row[:2]:
        axes.set_xlabel("excitations $n$")
        panels.whole_ticks(axes.xaxis)
    if "fokker_planck/potential" in view:
        row[2].plot(view["fokker_planck/y"], view["fokker_planck/potential"], color=style.ACCENT)
        row[2].set(xlabel="$y$", ylabel="$U(y)$", title="potential")
    style.letter_panels(row)
    return figure
