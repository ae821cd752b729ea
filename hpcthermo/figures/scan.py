"""A scan's observables against its parameters: curves for one, and a map for two."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from hpcthermo.analysis.quantities import Source, When, named_paths, usual_paths
from hpcthermo.analysis.scan import shared_settings, value_in_words
from hpcthermo.errors import InputError
from hpcthermo.figures import against, style
from hpcthermo.figures.against import MAX_OBSERVABLES, Abscissa, Drawn
from hpcthermo.figures.differences import AXIS_LABELS
from hpcthermo.figures.plotted import Plotted, number
from hpcthermo.storage.result import Result, name_of
from hpcthermo.storage.scan_file import parameters_of, points_of
from hpcthermo.text.spelling import keyword

MAX_CURVES = 32
# So many histories can be told apart. A map comes with curves too, if it has no more rows.
_FEW = 6
_FIGURES = ("scan", "curves")
_UNSAID = ("observe", "measure", "snapshot_times", "dt", "times", "solver", "matrix", "symmetry")


def scan_figures(
    scan: Result, only: str | None, sample: int | None, when: When
) -> dict[str, Callable[[], Figure]]:
    """`only` names a figure, or the one observable to draw."""
    shown = _Shown(scan, sample, when)
    name = keyword(only or "")
    sources = [source for source in shown.sources if source]
    is_observable = only is not None and name not in _FIGURES
    paths = named_paths(sources, str(only), _FIGURES) if is_observable else usual_paths(sources)
    sizes, offered = [len(shown.values[name]) for name in shown.varied], {}
    if len(sizes) == 2 and name != "curves":
        offered["scan"] = partial(shown.maps, paths[:MAX_OBSERVABLES])
    if not offered or (min(sizes) <= _FEW and name != "scan"):
        draw = shown.curves if len(sizes) > 1 else shown.rows
        offered["curves" if offered or name == "curves" else "scan"] = partial(
            draw, paths[:MAX_OBSERVABLES]
        )
    if not is_observable:
        return dict(offered)
    tag = "".join(sign if sign.isalnum() else "_" for sign in name)
    return {tag + "-curves" * (key == "curves"): draw for key, draw in offered.items()}


class _Shown:
    def __init__(self, scan: Result, sample: int | None, when: When) -> None:
        self.scan, self.sample, self.when = scan, sample, when
        self.values, points = parameters_of(scan), points_of(scan)
        if not points:
            raise InputError(f"{name_of(scan)} has no finished point yet, so nothing to draw.")
        self._samples = {point.attrs["samples"] for point in points.values()}
        Plotted(max(points.values(), key=lambda point: point.attrs["samples"]), sample)
        self.shape = tuple(map(len, self.values.values()))
        self.sources = [
            Source(points[k], sample)
            if k in points and (sample or 0) < points[k].attrs["samples"]
            else None
            for k in range(math.prod(self.shape))
        ]
        self.varied = [name for name, values in self.values.items() if len(values) > 1]
        self.varied = self.varied or list(self.values)[:1]

    @property
    def title(self) -> str:
        settings = shared_settings(self.scan)
        parts = [
            text if name in ("lattice", "initial", "boundary") else f"{name} = {text}"
            for name, text in settings.items()
            if name not in (*_UNSAID, "samples")
        ]
        parts += [self._setting(name, 0) for name in self.values if name not in self.varied]
        if self.sample is not None:
            parts.append(f"sample {self.sample}")
        elif max(self._samples) > 1 and self.scan.attrs["job"] == "quench":
            count = f"{max(self._samples)} " * (len(self._samples) == 1)
            parts.append(f"mean of {count}samples ± standard error")
        return "INCOMPLETE: " * (not self.scan.complete) + ", ".join(parts)

    def _setting(self, name: str, index: int) -> str:
        value = self.values[name][index].item()
        return f"{name} = {value_in_words(value) if isinstance(value, str) else number(value)}"

    def _axis(self, name: str) -> Abscissa:
        values, label = self.values[name], AXIS_LABELS.get(name, style.plain(name))
        if values.dtype.kind == "U":
            return Abscissa(label, list(range(len(values))), values.tolist())
        if np.isfinite(values).all():
            return Abscissa(label, values.tolist(), [])
        ranks = np.argsort(np.argsort(values)).tolist()
        return Abscissa(label, ranks, list(map(number, np.sort(values))))

    def _drawn(self, paths: Sequence[str]) -> list[Drawn]:
        return [Drawn(path, self.sources, self.when) for path in paths]

    @style.styled()
    def rows(self, paths: Sequence[str]) -> Figure:
        """For one parameter: each observable against it, and beside that in time."""
        name, every = self.varied[0], self._drawn(paths)
        axis = self._axis(name)
        figure, grid = against.panel_grid(sum(1 + each.has_times for each in every), self.title)
        done = sorted(
            (k for k, source in enumerate(self.sources) if source), key=axis.places.__getitem__
        )
        picks = np.linspace(0, len(done) - 1, min(len(done), _FEW)).round().astype(int)
        shades = style.series(len(picks)) if axis.ticks else style.shades(len(picks))
        colours = dict(zip((done[k] for k in picks), shades, strict=True))
        panels = iter(grid)
        for drawn in sorted(every, key=lambda each: not each.has_times):
            further = drawn.series.axes[drawn.has_times :]
            is_level = further[:1] == ("spectrum/eigenstate",)
            if drawn.path == "spectrum/energy" or (len(further) == 1 and not is_level):
                against.profiles(next(panels), drawn, axis)
            else:
                everyone = range(len(self.sources))
                against.curves(next(panels), drawn, axis, [(everyone, _ink(drawn.path))])
            if drawn.has_times:
                against.histories(next(panels), drawn, colours)
        if any(each.has_times for each in every):
            against.add_legend(figure, [self._setting(name, k) for k in colours], shades)
        return figure

    @style.styled()
    def maps(self, paths: Sequence[str]) -> Figure:
        """For two parameters. The one with more values runs across."""
        axes = [self._axis(name) for name in self.varied]
        turned = len(axes[1].places) > len(axes[0].places)
        across, up = axes[::-1] if turned else axes
        figure, grid = against.panel_grid(len(paths), self.title.removesuffix(" ± standard error"))
        for panel, drawn in zip(grid, self._drawn(paths), strict=True):
            values = drawn.numbers().mean.reshape([len(axis.places) for axis in axes])
            values = values.T if turned else values
            against.colour_map(panel, across, up, values, drawn.name, drawn.title)
        return figure

    @style.styled()
    def curves(self, paths: Sequence[str]) -> Figure:
        """Against the parameter with the most values, for each combination of the others."""
        names = list(self.values)
        name = max(self.varied[::-1], key=lambda n: (not self._axis(n).ticks, len(self.values[n])))
        numbers = np.arange(len(self.sources)).reshape(self.shape)
        groups = np.moveaxis(numbers, names.index(name), -1).reshape(-1, len(self.values[name]))
        if len(groups) > MAX_CURVES:
            raise InputError(
                f"this scan would take {len(groups):,} curves, and a figure holds {MAX_CURVES}.\n"
                "Choose among its points in Python, with load(FILE).to_xarray().sel(...)."
            )
        places = dict(zip(names, np.unravel_index(numbers.ravel(), self.shape), strict=True))
        axis = self._axis(name)
        axis = axis._replace(places=[axis.places[k] for k in places[name]])
        others = [other for other in self.varied if other != name]
        is_ordered = len(others) == 1 and not self._axis(others[0]).ticks
        colours = (style.shades if is_ordered else style.series)(len(groups))
        figure, grid = against.panel_grid(len(paths), self.title)
        for panel, drawn in zip(grid, self._drawn(paths), strict=True):
            against.curves(panel, drawn, axis, list(zip(groups.tolist(), colours, strict=True)))
        labels = [", ".join(self._setting(n, places[n][row[0]]) for n in others) for row in groups]
        against.add_legend(figure, labels, colours)
        return figure


def _ink(path: str) -> str:
    group = path.partition("/")[0]
    theories = {"master": style.MASTER, "fokker_planck": style.FOKKER_PLANCK, **style.PREDICTIONS}
    return theories.get(group, style.QUANTUM if group in ("quantum", "spectrum") else style.INK)
