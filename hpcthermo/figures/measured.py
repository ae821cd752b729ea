"""The operators of --measure: in time beside their thermal value, and in eigenstates."""

from __future__ import annotations

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from hpcthermo.analysis.comparison import over_samples
from hpcthermo.analysis.measured import Shown
from hpcthermo.analysis.spectrum.summary import has_ensemble, is_window
from hpcthermo.figures import panels, style
from hpcthermo.figures.plotted import Plotted
from hpcthermo.storage.result import Result


def draw_in_time(shown: Shown, axes: Axes, plotted: Plotted) -> None:
    values = shown.read(plotted, "quantum/measure")
    assert values is not None
    panels.curve(axes, plotted.time, values, style.QUANTUM, label="quantum")
    thermal, errors = (shown.read(plotted, f"thermal/measure{end}") for end in ("", "_error"))
    if thermal is not None and errors is not None and np.isfinite(thermal).any():
        level, error = (float(over_samples(each).mean) for each in (thermal, errors))
        colour = style.PREDICTIONS["thermal"]
        axes.axhline(level, color=colour, ls="--", label="Gibbs ensemble")
        axes.axhspan(level - error, level + error, color=colour, alpha=0.25, lw=0)
        style.legend_below(axes.figure, [axes], 2, columnspacing=0.6, handletextpad=0.3)
    panels.hide_noise(axes, plotted.result.attrs["tol"])
    axes.set(title=style.plain(shown.label, 24), ylabel="expectation value")
    panels.time_axis(axes, plotted)


def draw_ensembles(shown: Shown, axes: Axes, result: Result) -> None:
    """At the start's energy, beside the eigenstates that `axes` already shows."""
    energy = result.attrs["start_energy"]
    look: dict[str, Any] = {"ms": 7, "mfc": "none", "mew": 1.2, "zorder": 3}
    if has_ensemble(result) and (mean := shown.read(result, "spectrum/microcanonical")) is not None:
        if is_window(result):
            axes.axhline(float(mean), c=style.MICROCANONICAL, label="window's mean")
        else:
            axes.plot(energy, mean, "s", c=style.MICROCANONICAL, label="microcanonical", **look)
    if (diagonal := shown.read(result, "spectrum/diagonal")) is not None:
        axes.plot(energy, diagonal, "o", c=style.INK, label="diagonal ensemble", **look)
    panels.hide_noise(axes, 1e-10)
    axes.set(title=style.plain(shown.label, 24), ylabel="expectation value")
