"""Any observable against a parameter: for the points of a scan, and for separate files."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter

from hpcthermo.analysis.comparison import Estimate, over_samples
from hpcthermo.analysis.quantities import (
    EIGENSTATE,
    Series,
    Source,
    When,
    axis_in_words,
    how_reduced,
    one_number,
    short_name,
)
from hpcthermo.analysis.regions import region_names
from hpcthermo.errors import InputError
from hpcthermo.figures import panels, style
from hpcthermo.figures.plotted import Plotted

MAX_OBSERVABLES = 16
_MOST_LEVELS, _MOST_TICKS, _MARKED = 12, 16, 60
_SYMBOLS = {
    "mean_n": r"$\langle N\rangle$",
    "p_n": "$p_n$",
    "entropy": "entropy $S$",
    "gap": "gap $E_1-E_0$",
    "sigma_x": r"$\langle\sigma^x\rangle$",
    "master/mean_n": r"$\langle N\rangle$, master equation",
}


class Abscissa(NamedTuple):
    """What results are drawn against. It has `ticks` unless the `places` are its values."""

    label: str
    places: list[float]
    ticks: list[str]

    @property
    def is_logarithmic(self) -> bool:
        """Whether the logarithms of its values are more evenly spread than the values."""
        values = np.unique(self.places)
        if self.ticks or len(values) < 3 or values[0] <= 0 or values[-1] < 10 * values[0]:
            return False
        linear, logarithmic = (np.diff(x).max() / np.ptp(x) for x in (values, np.log(values)))
        return bool(logarithmic < linear)


def label_axis(axes: Axes, against: Abscissa, which: str = "x") -> None:
    """Name an axis and its ticks, and choose its scale."""
    axis = axes.xaxis if which == "x" else axes.yaxis
    axis.set_label_text(against.label)
    if against.ticks:
        step = -(-len(against.ticks) // (2 * _MOST_TICKS))
        ticks = [style.plain(tick, 14) for tick in against.ticks[::step]]
        axis.set_ticks(range(0, len(against.ticks), step), ticks)
        axes.set(**{f"{which}lim": (-0.5, len(against.ticks) - 0.5)})
        if which == "x" and len(ticks) * max(map(len, ticks)) > 27:
            axes.tick_params("x", labelrotation=90, labelsize=min(8, 110 / len(ticks)))
    elif against.is_logarithmic:
        axes.set(**{f"{which}scale": "log"})
        axis.set_minor_formatter(NullFormatter())
    elif all(isinstance(place, int) for place in against.places):
        panels.whole_ticks(axis)
        if len(values := sorted(set(against.places))) <= _MOST_TICKS // 2:
            axis.set_ticks(values)


def name_in_words(path: str, source: Source) -> str:
    name = short_name(path, source.result)
    if name.startswith("entropies/"):
        return f"$S$, {region_names(source.result)[int(name.partition('/')[2])]}"
    if path.endswith("/mean_n") and "/" in name and name not in _SYMBOLS:
        return f"{_SYMBOLS['mean_n']}, {style.plain(axis_in_words(name.partition('/')[0]))}"
    for end, part in (("/real", "Re"), ("/imag", "Im")):
        name = f"{part} {name.removesuffix(end)}" if name.endswith(end) else name
    is_own = "/measure/" not in path and "/custom/" not in path
    plain = style.plain(name.replace("_", " ") if is_own else name.removeprefix("custom/"), 32)
    return _SYMBOLS.get(name, plain) if is_own else plain


class Drawn:
    """One observable of many `sources`, some of which may be None or lack it."""

    def __init__(self, path: str, sources: Sequence[Source | None], when: When) -> None:
        self.path, self.sources = path, sources
        having = [source for source in sources if source and path in source.series]
        self._first, self.series = having[0], having[0].series[path]
        self.name = name_in_words(path, self._first)
        self.has_times = self.series.axes[:1] == ("time",)
        self.chosen = [source.at(path, when) if source else None for source in sources]
        if not any(self.chosen) and not isinstance(when, str):
            raise InputError(
                f"no point has a value of {short_name(path, self._first.result)} at t = {when:g}.\n"
                "Draw one of the output times, or last, or late."
            )
        self.moment = self._moment(having, when) if self.has_times else ""
        self.tol = max(float(source.result.attrs.get("tol", 0)) for source in having)

    def _moment(self, having: Sequence[Source], when: When) -> str:
        if when == "late":
            return "mean over the second half of the run"
        times = {self._index(source, when) for source in having}
        if len({float(source.result.time[k]) for source, k in times}) > 1:
            return "last time"
        source, index = times.pop()
        if len({Plotted(each.result).time_label for each in having}) > 1:
            return f"$t$ = {source.result.time[index]:.4g}"
        return Plotted(source.result).moment(index)

    def _index(self, source: Source, when: When) -> tuple[Source, int]:
        values = source.series[self.path].values
        if when != "last":
            return self._first, int(np.abs(self._first.result.time - float(when)).argmin())
        known = np.isfinite(values).any(axis=(0, *range(2, values.ndim)))
        return source, int(np.flatnonzero(known).max(initial=0))

    @property
    def title(self) -> str:
        """What `numbers` are."""
        return ", ".join(filter(None, (self.moment, how_reduced(self.path, self.series))))

    def numbers(self) -> Estimate:
        """One for each source, with its standard error over the samples."""
        found = [
            over_samples(one_number(self.path, series)) if series else (np.nan, np.nan)
            for series in self.chosen
        ]
        return Estimate(*np.array(found, float).T)

    def rows(self) -> tuple[str, np.ndarray]:
        """Of one with a further axis: its name, and the means by source and along it."""
        found = [
            series and over_samples(_by_first_axis(self.path, series)).mean
            for series in self.chosen
        ]
        table = np.full((len(found), max(len(row) for row in found if row is not None)), np.nan)
        for place, row in zip(table, found, strict=True):
            if row is not None:
                place[: len(row)] = row
        return self.series.axes[self.has_times], table


def _by_first_axis(path: str, series: Series) -> np.ndarray:
    return one_number(path, series, kept=1)


def histories(axes: Axes, drawn: Drawn, colours: dict[int, Any]) -> None:
    """The observable in time, for the sources that have a colour."""
    results = []
    for number, colour in colours.items():
        if (source := drawn.sources[number]) and (series := source.series.get(drawn.path)):
            panels.curve(axes, source.result.time, one_number(drawn.path, series, 1), colour)
            results.append(Plotted(source.result))
    labels = {plotted.time_label for plotted in results}
    axes.set(xlabel=labels.pop() if len(labels) == 1 else "$t$", ylabel=drawn.name)
    axes.set_title(how_reduced(drawn.path, drawn.series))
    if results:
        panels.scale_time(axes, results)
    panels.hide_noise(axes, drawn.tol)


def curves(
    axes: Axes, drawn: Drawn, against: Abscissa, groups: Sequence[tuple[Sequence[int], Any]]
) -> None:
    """A curve with error bars for each group of sources, in its colour."""
    mean, error = drawn.numbers()
    for members, colour in groups:
        order = sorted(members, key=against.places.__getitem__)
        bars = error[order] if np.isfinite(error[order]).any() else None
        look: dict[str, Any] = {"marker": "o", "ms": 3.5 if len(order) <= _MARKED else 1.2}
        look["ls"] = "none" if against.ticks else "-"
        places = [against.places[k] for k in order]
        axes.errorbar(places, mean[order], bars, color=colour, lw=0.9, **look)
    axes.set(ylabel=drawn.name, title=drawn.title)
    label_axis(axes, against)
    panels.hide_noise(axes, drawn.tol)


def profiles(axes: Axes, drawn: Drawn, against: Abscissa) -> None:
    """An observable with a further axis: the lowest energies as lines, and else as a map."""
    axis, table = drawn.rows()
    if axis != EIGENSTATE:
        along = Abscissa(axis_in_words(axis), list(range(table.shape[1])), [])
        colour_map(axes, against, along, table, drawn.name, drawn.moment)
        return
    order, levels = np.argsort(against.places), min(table.shape[1], _MOST_LEVELS)
    places = np.array(against.places)[order]
    look: dict[str, Any] = {"marker": "_", "ls": "none", "ms": 12} if against.ticks else {}
    axes.plot(places, table[order, 1:levels], color=style.EQUILIBRIUM, lw=0.7, **look)
    axes.plot(places, table[order, 0], color=style.QUANTUM, **{"marker": "o", "ms": 2, **look})
    axes.set(ylabel=drawn.name, title=f"lowest {levels} states" if levels > 1 else "lowest state")
    label_axis(axes, against)


def colour_map(
    axes: Axes, across: Abscissa, up: Abscissa, values: np.ndarray, name: str, title: str
) -> None:
    """`values` by the places of the two axes. Grey is where there is none."""
    order = [np.argsort(axis.places) for axis in (across, up)]
    values = np.where(np.isfinite(values), values, np.nan)[np.ix_(*order)]
    look: dict[str, Any] = {"cmap": style.VALUE_MAP}
    known = values[np.isfinite(values)]
    if len(known) and min(-known.min(), known.max()) > 0.05 * np.abs(known).max():
        largest = np.abs(known).max()
        look = {"cmap": style.SIGNED_MAP, "vmin": -largest, "vmax": largest}
    mesh = axes.pcolormesh(_edges(across), _edges(up), values.T, rasterized=True, **look)
    axes.figure.colorbar(mesh, ax=axes, label=name)
    axes.set_title(title)
    label_axis(axes, across)
    label_axis(axes, up, "y")


def _edges(axis: Abscissa) -> np.ndarray:
    centres = np.sort(np.log(axis.places) if axis.is_logarithmic else axis.places)
    steps = np.diff(centres) if len(centres) > 1 else np.ones(1)
    edges = np.append(
        centres - np.append(steps[0], steps)[: len(centres)] / 2, centres[-1] + steps[-1] / 2
    )
    return np.exp(edges) if axis.is_logarithmic else edges


def panel_grid(count: int, title: str) -> tuple[Figure, list[Axes]]:
    """Two panels a row, or one alone."""
    rows, columns = -(-count // 2), min(count, 2)
    figure = style.new_figure(style.PAGE if count > 1 else 1.3 * style.COLUMN, 0.6 + 2.3 * rows)
    panels.head(figure, title)
    grid = figure.add_gridspec(rows, columns)
    found = [figure.add_subplot(grid[divmod(k, columns)]) for k in range(count)]
    if count > 1:
        style.letter_panels(found)
    return figure, found


def add_legend(figure: Figure, names: Sequence[str], colours: Sequence[Any]) -> None:
    from matplotlib.lines import Line2D

    texts = [style.plain(name, 100) for name in names]
    columns = max(1, min(6, int(15 * figure.get_figwidth()) // (6 + max(map(len, texts)))))
    figure.set_figheight(figure.get_figheight() + 0.18 * -(-len(texts) // columns))
    handles = [Line2D([], [], color=colour) for colour in colours]
    figure.legend(handles, texts, loc="outside lower center", ncols=columns)
