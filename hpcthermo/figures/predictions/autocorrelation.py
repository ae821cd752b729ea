"""C(t) beside the one that the master equation implies, and its spectrum."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hpcthermo.classical.birth_death import scaled_time
from hpcthermo.classical.master import relaxation_rates
from hpcthermo.classical.rates import Rates
from hpcthermo.figures import panels, style
from hpcthermo.figures.plotted import Plotted

_COLOUR = style.PREDICTIONS["autocorrelation"]


def _band(axes: Axes, x: np.ndarray, plotted: Plotted, name: str, color: str, **look: Any) -> None:
    values, error = (plotted[f"autocorrelation/{name}{end}"] for end in ("", "_error"))
    panels.with_error(axes, x, values, error, color, **look)


def _slowest_rate(plotted: Plotted) -> float:
    in_gas = np.isfinite(plotted["graph/log_count"])
    rates = Rates(plotted["graph/rate_up"][in_gas], plotted["graph/rate_down"][in_gas])
    return float(relaxation_rates(rates)[0])


@style.styled()
def figure(plotted: Plotted) -> Figure:
    attrs, time = plotted.result.attrs, plotted.time
    drawn = panels.titled_figure(plotted, style.PAGE, 2.9)
    left, right = drawn.subplots(1, 2)
    left.axhline(0, color=style.FAINT, lw=0.6)
    label = f"on {style.plain(attrs['autocorrelation_lattice'], 32)}"
    _band(left, time, plotted, "c", color=_COLOUR, label=label)
    if "autocorrelation/c_second" in plotted:
        label = f"on {attrs['autocorrelation_second_lattice']}"
        _band(left, time, plotted, "c_second", color=style.INK, ls=":", label=label)
    implied = np.exp(-_slowest_rate(plotted) * scaled_time(time, attrs["omega"]))
    panels.curve(left, time, implied[None], style.MASTER, label="master equation")
    left.set(ylabel="$C(t)$", title="autocorrelation of $N$")
    panels.time_axis(left, plotted)

    frequency = plotted["autocorrelation/frequency"]
    _band(right, frequency, plotted, "spectrum", color=_COLOUR)
    right.set(xlim=frequency[[0, -1]], ylim=(0, None), ylabel=r"$S(\omega)$")
    right.set_xlabel(r"$\omega\,/\,\Omega$" if attrs["omega"] == 1 else r"$\omega$")
    right.set_title("its spectrum, smoothed")
    style.letter_panels((left, right))
    style.legend_below(drawn, [left], 3)
    return drawn
