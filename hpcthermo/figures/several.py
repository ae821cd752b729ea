"""The figures of several files: the comparison with theory, and all observables that they share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from matplotlib.figure import Figure

from hpcthermo.analysis.quantities import Source, When, named_paths, usual_paths
from hpcthermo.figures import against, style
from hpcthermo.figures.against import MAX_OBSERVABLES, Drawn
from hpcthermo.figures.comparison import comparison_figure
from hpcthermo.figures.differences import abscissa, differing, labels
from hpcthermo.figures.plotted import SETTINGS, Plotted
from hpcthermo.text.spelling import keyword

_FIGURES = ("comparison", "observables")
# Every run has these, or every run at finite V. They alone do not call for a second figure.
_ALWAYS_THERE = ("quantum/mean_n", "quantum/shell_leakage")


def comparison_figures(
    results: Sequence[Plotted], only: str | None, when: When
) -> dict[str, Callable[[], Figure]]:
    """`only` names a figure, or the one observable to draw."""
    sources = [Source(plotted.result, plotted.sample) for plotted in results]
    name, draw = keyword(only or ""), partial(_observables_figure, results, sources, when)
    if only is not None and name not in _FIGURES:
        tag = "".join(sign if sign.isalnum() else "_" for sign in name)
        return {tag: partial(draw, named_paths(sources, only, _FIGURES))}
    quenches = [source for source in sources if source.result.kind == "quench"] or sources
    shared = [p for p in usual_paths(quenches) if all(p in source.series for source in quenches)]
    offered: dict[str, Callable[[], Figure]] = {"comparison": partial(comparison_figure, results)}
    has_more = any(p.startswith("quantum/") and p not in _ALWAYS_THERE for p in shared)
    if has_more or name == "observables" or when != "last":
        offered["observables"] = partial(draw, shared[:MAX_OBSERVABLES])
    return {name: offered[name]} if name else offered


@style.styled()
def _observables_figure(
    results: Sequence[Plotted], sources: Sequence[Source], when: When, paths: Sequence[str]
) -> Figure:
    """Each in time, and beside that against the setting in which the files differ."""
    every = [Drawn(path, sources, when) for path in paths]
    varied, axis = differing(results, SETTINGS), abscissa(results)
    title = results[0].settings(name for name in SETTINGS if name not in varied)
    figure, grid = against.panel_grid(sum(1 + each.has_times for each in every), title)
    panels, colours = iter(grid), style.series(len(results))
    for drawn in every:
        if drawn.has_times:
            against.histories(next(panels), drawn, dict(enumerate(colours)))
        against.curves(next(panels), drawn, axis, [([k], ink) for k, ink in enumerate(colours)])
    against.add_legend(figure, labels(results), colours)
    return figure
