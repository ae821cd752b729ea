"""What tells several results apart: their names in a legend, and an axis to draw them on."""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Sequence

import numpy as np
from matplotlib.axes import Axes

from hpcthermo.analysis.validity import shows_theory
from hpcthermo.figures import panels, style
from hpcthermo.figures.against import Abscissa, label_axis
from hpcthermo.figures.plotted import SETTINGS, Plotted, number
from hpcthermo.storage.result import file_of

# The settings that can be a horizontal axis. Of those that vary equally, the first is taken.
AXIS_LABELS = {
    "sites": "sites $L$",
    "detuning": r"detuning $\Delta$",
    "interaction": "interaction $V$",
    "omega": r"drive $\Omega$",
    "c6": "$C_6$",
    "radius": "blockade radius",
    "disorder": "disorder $W$",
}
_WORDED = {"initial": "start", "lattice": "lattice", "boundary": "boundary", "seed": "seed"}
# They say what is stored, or how the job was run. Those of the method count if no other does.
_NO_PARAMETERS: tuple[str, ...] = ("seed", "observe", "measure", "predict", "shots", "shot_times")
_NO_PARAMETERS += ("snapshot_times", "save_state", "wall_time", "checkpoint_every", "max_memory")
_OF_THE_METHOD = ("samples", "dt", "times", "tol", "solver", "matrix", "symmetry", "shared_memory")


def differing(results: Sequence[Plotted], names: Iterable[str]) -> list[str]:
    """Those of these settings in which the results differ."""
    return [name for name in names if len({plotted.value(name) for plotted in results}) > 1]


def abscissa(results: Sequence[Plotted]) -> Abscissa:
    """The setting that takes the most values, a number if possible; or else the files' names."""
    columns = {name: [plotted.value(name) for plotted in results] for name in AXIS_LABELS | _WORDED}
    varied = [name for name in differing(results, columns) if None not in columns[name]]
    # A waveform has no place on an axis of numbers.
    varied = [n for n in varied if n in _WORDED or not any(isinstance(v, str) for v in columns[n])]
    if varied in ([], ["seed"]) and (other := _other_option(results)):
        return other
    if not varied:
        return _in_a_row("file", [file_of(plotted.result).name for plotted in results])
    # A seed is the parameter only where nothing else differs.
    name = max(
        varied, key=lambda name: (name in AXIS_LABELS, name != "seed", len(set(columns[name])))
    )
    values = columns[name]
    if name in _WORDED:
        return _in_a_row(_WORDED[name], list(map(str, values)))
    if np.isfinite(values).all():
        return Abscissa(AXIS_LABELS[name], values, [])
    ordered = sorted(set(values))
    return Abscissa(AXIS_LABELS[name], list(map(ordered.index, values)), list(map(number, ordered)))


def _other_option(results: Sequence[Plotted]) -> Abscissa | None:
    """Any other option in which they differ: a number, one number within its text, or the text."""
    configs = [plotted.result.config for plotted in results]
    found = []
    for name in dict.fromkeys(name for config in configs for name in config):
        values = [config.get(name, "none") for config in configs]
        texts = [value if isinstance(value, str) else json.dumps(value) for value in values]
        if name in _NO_PARAMETERS or len(set(texts)) == 1:
            continue
        if all(isinstance(value, int | float) for value in values):
            kind, against = 0, Abscissa(AXIS_LABELS.get(name, name), values, [])
        elif within := _number_within(name, texts):
            kind, against = 1, within
        else:
            kind, against = 2, _in_a_row(name, texts)
            if len({style.plain(tick, 14) for tick in against.ticks}) < len(against.ticks):
                files = [file_of(plotted.result).name for plotted in results]
                against = _in_a_row(f"{name}, by file", files)
        found.append((name in _OF_THE_METHOD, kind, -len(set(texts)), against))
    return min(found, key=lambda each: each[:3])[3] if found else None


def _number_within(name: str, texts: list[str]) -> Abscissa | None:
    """Where the texts differ in one number alone, which may stand in several places."""
    parts = [re.split(r"(?<![\w.])(-?\d+\.?\d*(?:e[-+]?\d+)?)", text) for text in texts]
    if len({tuple(each[::2]) for each in parts}) > 1:
        return None
    varied = {column for column in zip(*parts, strict=True) if len(set(column)) > 1}
    if len(varied) > 1:
        return None
    form = "".join("x" if column in varied else column[0] for column in zip(*parts, strict=True))
    return Abscissa(style.plain(f"x in {name} = {form}", 44), list(map(float, varied.pop())), [])


def _in_a_row(label: str, words: list[str]) -> Abscissa:
    distinct = list(dict.fromkeys(words))
    return Abscissa(label, list(map(distinct.index, words)), distinct)


def labels(results: Sequence[Plotted]) -> list[str]:
    """Each result named by the settings in which they differ, or else by its seed or its file."""
    varied = differing(results, SETTINGS) or differing(results, ["seed"])
    names = [", ".join(filter(None, map(plotted.setting, varied))) for plotted in results]
    if len(set(names)) < len(names) and (other := _other_option(results)) and not other.ticks:
        word = other.label.partition(" in ")[0]
        added = [f"{word} = {number(place)}" for place in other.places]
        names = [", ".join(filter(None, both)) for both in zip(names, added, strict=True)]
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
    label_axis(axes, against)
