"""What tells several results apart: their names in a legend, and an axis to draw them on."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from hpcthermo.analysis.validity import shows_theory
from hpcthermo.figures import panels, style
from hpcthermo.figures.plotted import SETTINGS, Plotted, number
from hpcthermo.storage.result import file_of

# The settings that can be a horizontal axis. Of those that vary equally, the first is taken.
_NUMERIC = {
    "sites": "sites $L$",
    "detuning": r"detuning $\Delta$",
    "interaction": "interaction $V$",
    "omega": r"drive $\Omega$",
    "c6": "$C_6$",
    "radius": "blockade radius",
    "disorder": "disorder $W$",
}
_WORDED = {"initial": "start", "lattice": "lattice", "boundary": "boundary", "seed": "seed"}


class Abscissa(NamedTuple):
    """What the results are drawn against. It has `ticks` unless the `places` are its values."""

    label: str
    places: list[float]
    ticks: list[str]


def differing(results: Sequence[Plotted], names: Iterable[str]) -> list[str]:
    """Those of these settings in which the results differ."""
    return [name for name in names if len({plotted.value(name) for plotted in results}) > 1]


def abscissa(results: Sequence[Plotted]) -> Abscissa:
    """The setting that takes the most values, a number if possible; or else the files' names."""
    columns = {name: [plotted.value(name) for plotted in results] for name in _NUMERIC | _WORDED}
    varied = [name for name in differing(results, columns) if None not in columns[name]]
    # A waveform has no place on an axis of numbers.
    varied = [n for n in varied if n in _WORDED or not any(isinstance(v, str) for v in columns[n])]
    if not varied:
        return _in_a_row("file", [file_of(plotted.result).name for plotted in results])
    # A seed is the parameter only where nothing else differs.
    name = max(varied, key=lambda name: (name in _NUMERIC, name != "seed", len(set(columns[name]))))
    values = columns[name]
    if name in _WORDED:
        return _in_a_row(_WORDED[name], list(map(str, values)))
    if np.isfinite(values).all():
        return Abscissa(_NUMERIC[name], values, [])
    ordered = sorted(set(values))
    return Abscissa(_NUMERIC[name], list(map(ordered.index, values)), list(map(number, ordered)))


def _in_a_row(label: str, words: list[str]) -> Abscissa:
    distinct = list(dict.fromkeys(words))
    return Abscissa(label, list(map(distinct.index, words)), distinct)


def labels(results: Sequence[Plotted]) -> list[str]:
    """Each result named by the settings in which they differ, or else by its seed or its file."""
    varied = differing(results, SETTINGS) or differing(results, ["seed"])
    names = [", ".join(filter(None, map(plotted.setting, varied))) for plotted in results]
    found = []
    for plotted, name in zip(results, names, strict=True):
        parts = [name, file_of(plotted.result).name if names.count(name) > 1 or not name else ""]
        if plotted.result.kind == "theory":
            parts.append("theory")
        elif len(plotted["quantum/p_n"]) > 1:
            parts.append(plotted.samples)
        parts.append("theory does not apply" if _misleads(plotted) else "")
        prefix = "" if plotted.result.complete else "INCOMPLETE: "
        found.append(prefix + ", ".join(filter(None, parts)))
    return found


def _misleads(plotted: Plotted) -> bool:
    return shows_theory(plotted.result) and bool(panels.warning(plotted))


def label_abscissa(axes: Axes, against: Abscissa) -> None:
    """Name the horizontal axis and its ticks."""
    axes.margins(0.15)
    axes.set_xlabel(against.label)
    if against.ticks:
        ticks = [style.plain(tick, 14) for tick in against.ticks]
        axes.set_xticks(range(len(ticks)), ticks)
        axes.set_xlim(-0.5, len(ticks) - 0.5)
        if len(ticks) * max(map(len, ticks)) > 27:
            axes.tick_params("x", labelrotation=90, labelsize=min(8, 110 / len(ticks)))
    elif all(isinstance(place, int) for place in against.places):
        panels.whole_ticks(axes.xaxis)
