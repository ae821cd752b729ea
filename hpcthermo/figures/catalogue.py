"""Which figures a result, or a set of results, has."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from matplotlib.figure import Figure

from hpcthermo.analysis.quantities import read_when
from hpcthermo.errors import InputError
from hpcthermo.figures.evolution import evolution_figure, graph_figure
from hpcthermo.figures.lattice import lattice_figure
from hpcthermo.figures.observables import drawings, observables_figure
from hpcthermo.figures.plotted import Plotted
from hpcthermo.figures.predictions.protocol import prediction_figures
from hpcthermo.figures.scan import scan_figures
from hpcthermo.figures.several import comparison_figures
from hpcthermo.figures.spectrum import spectrum_figures
from hpcthermo.model.predictions import PREDICTIONS
from hpcthermo.storage.result import Result, name_of
from hpcthermo.text.spelling import choice, keyword

MAX_COMPARED = 32


def figures(
    results: Sequence[Result],
    only: str | None = None,
    sample: int | None = None,
    time: object = None,
) -> dict[str, Figure]:
    """Figures by name, the main one first. `only` also reaches those not drawn by default."""
    return {name: draw() for name, draw in _offered(results, only, sample, time).items()}


def figure(result: Result, only: str | None, sample: int | None, time: object = None) -> Figure:
    """The first of `figures`, without drawing the others."""
    return next(iter(_offered([result], only, sample, time).values()))()


def _offered(
    results: Sequence[Result], only: str | None, sample: int | None, time: object
) -> dict[str, Callable[[], Figure]]:
    when = read_when("last" if time is None else time)
    if len(results) > 1:
        _check_comparable(results)
        return comparison_figures([Plotted(result, sample) for result in results], only, when)
    if results[0].kind == "scan":
        return scan_figures(results[0], only, sample, when)
    if time is not None:
        raise InputError("only a scan or several files take a time to draw. Leave it out.")
    return _drawings(Plotted(results[0], sample), only)


def _drawings(plotted: Plotted, only: str | None) -> dict[str, Callable[[], Figure]]:
    if plotted.result.kind == "spectrum":
        drawn = spectrum_figures(plotted.result)
        names = _chosen(only, list(drawn)) or drawn
        return {name: partial(drawn.__getitem__, name) for name in names}
    offered: dict[str, tuple[Callable[[Plotted], Figure], bool]] = {
        "evolution": (evolution_figure, True),
        "lattice": (lattice_figure, "quantum/density" in plotted),
        "graph": (graph_figure, plotted.result.kind == "theory"),
    }
    if drawings(plotted):
        offered["observables"] = (observables_figure, True)
    offered |= {name: (draw, True) for name, draw in prediction_figures(plotted).items()}
    if only and keyword(only) in PREDICTIONS.keys() - offered.keys():
        raise InputError(f"{name_of(plotted.result)} was made without --predict {keyword(only)}.")
    usual = [name for name, (_, by_default) in offered.items() if by_default]
    return {
        name: partial(offered[name][0], plotted) for name in _chosen(only, list(offered)) or usual
    }


def _chosen(only: str | None, offered: list[str]) -> list[str]:
    return [] if only is None else [choice(only, "for this input, --only", offered)]


def _check_comparable(results: Sequence[Result]) -> None:
    if len(results) > MAX_COMPARED:
        raise InputError(
            f"one figure can compare {MAX_COMPARED} files, not {len(results)}.\n"
            "Join the samples of one problem with `hpcthermo merge`, or plot fewer."
        )
    for result in results:
        if result.kind in ("spectrum", "scan"):
            raise InputError(
                f"{result.path} holds a {result.kind}, and only quenches and theory results "
                "can be compared.\nPlot it by itself."
            )
