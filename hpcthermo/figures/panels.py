"""The kinds of panel that the figures are made of. Each draws on the axes that it is given."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from textwrap import wrap
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import QuadMesh
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from hpcthermo.analysis.comparison import late, mean_excitations, over_samples, total_variation
from hpcthermo.analysis.predictions.protocol import in_words, reports
from hpcthermo.analysis.validity import equilibrium_note, master_note, shows_theory
from hpcthermo.figures import gaps, style
from hpcthermo.figures.plotted import Plotted

FILLING = r"$\langle N\rangle\,/\,L$"
EQUILIBRIUM = "infinite temperature"
# Curves of fewer points get markers, and distributions of more columns are drawn as lines.
FEW = 12
MANY = 60

#: The dashes and the marker of each prediction, which tell them apart where colours name files.
PREDICTION_MARKS: dict[str, tuple[Any, str]] = {
    "autocorrelation": ("-.", "^"),
    "light_cone": (":", "D"),
    "mps": ((0, (3, 1, 1, 1, 1, 1)), "P"),
    "thermal": ((0, (7, 2)), "v"),
}

_MAX_CELLS = 1500
_MAX_THIN_CURVES = 20
_VISIBLE = 1e-4
_REFERENCE = " (reference)"


def titled_figure(plotted: Plotted, width: float, height: float) -> Figure:
    """A figure headed by its problem, and by a warning where the theory does not hold."""
    figure = style.new_figure(width, height)
    head(figure, plotted.title, warning(plotted))
    return figure


def head(figure: Figure, *lines: str) -> None:
    """Set a title of plain text, broken to the figure's width. Further lines add to its height."""
    # A coupling stays on one line with its value.
    glued = (line.replace(" = ", "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}") for line in lines)
    broken = [part for line in glued for part in wrap(line, int(16 * figure.get_figwidth()))]
    figure.suptitle("\n".join(style.plain(" ".join(part.split()), 200) for part in broken))
    figure.set_figheight(figure.get_figheight() + 0.16 * max(len(broken) - 1, 0))


def warning(plotted: Plotted) -> str:
    """Which of the theory's curves do not describe this run; empty if all do, or none is drawn."""
    if not shows_theory(plotted.result):
        return ""
    master = master_note(plotted.result) and plotted.result.kind != "spectrum"
    if not equilibrium_note(plotted.result):
        return "the master equation does not apply" if master else ""
    if master:
        return "the master equation does not apply, nor does infinite temperature"
    return "infinite temperature does not apply"


def whole_ticks(axis: Any) -> None:
    axis.set_major_locator(MaxNLocator("auto", integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]))


def history(
    axes: Axes, plotted: Plotted, rows: np.ndarray, values: np.ndarray, top: float | None = None
) -> QuadMesh:
    """Values [T, rows] as colours, with time to the right. Grey is where there are none."""
    known = np.flatnonzero(np.isfinite(values[:, 0]))
    known = known if len(known) else np.arange(1)
    across, up = (slice(None, None, 1 + len(v) // _MAX_CELLS) for v in (known, rows))
    known = np.union1d(known[across], known[-1:])
    axes.set_facecolor(style.BLANK)
    mesh = axes.pcolormesh(
        gaps.cell_edges(plotted.time, known),
        _edges(rows[up]),
        gaps.broken(values[known, up], gaps.wide_gaps(plotted.time, known)).T,
        cmap=style.PROBABILITY_MAP,
        vmin=0,
        vmax=top,
        rasterized=True,
    )
    axes.set_xlabel(plotted.time_label)
    if len(plotted.time) > 1:
        axes.set_xlim(plotted.time[0], plotted.time[-1])
    scale_time(axes, [plotted])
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
    return (seen[0] - 0.5, seen[-1] + 0.5) if len(seen) else (-0.5, columns - 0.5)


def distribution_histories(
    panels: Sequence[Axes], plotted: Plotted, maps: Mapping[str, tuple[np.ndarray, np.ndarray]]
) -> None:
    """Named pairs (n, p_n(t)) side by side, on one colour scale that suits the late times."""
    # The start has p_n = 1 in one column, which would leave all the rest pale.
    peak = max(np.nan_to_num(p_n[late(plotted.time)]).max() for _, p_n in maps.values())
    top = min(1.0, 1.25 * peak) or 1.0
    limits = populated(*(p_n for n, p_n in maps.values() if n.dtype.kind == "i"))
    for axes, (name, (n, p_n)) in zip(panels, maps.items(), strict=True):
        mesh = history(axes, plotted, n, p_n, top)
        axes.set(title=name, ylim=limits)
    panels[0].set_ylabel("excitations $n$")
    extend = "max" if top < 1 else "neither"
    panels[0].figure.colorbar(mesh, ax=panels, label="$p_n(t)$", extend=extend, pad=0.02)


def quantum_beside_master(panels: Sequence[Axes], plotted: Plotted) -> None:
    n = np.arange(len(plotted["equilibrium/p_n"]))
    maps = {"quantum": plotted.mean("quantum/p_n")}
    maps["master equation" + _master_mark(plotted)] = plotted.mean("master/p_n")
    distribution_histories(panels, plotted, {name: (n, p_n) for name, p_n in maps.items()})


def _master_mark(plotted: Plotted) -> str:
    return _REFERENCE if master_note(plotted.result) else ""


def _equilibrium_label(plotted: Plotted) -> str:
    return EQUILIBRIUM + (_REFERENCE if equilibrium_note(plotted.result) else "")


def curve(axes: Axes, time: np.ndarray, values: np.ndarray, colour: Any, **look: Any) -> None:
    """The mean of values [S, T], with one standard error."""
    with_error(axes, time, *over_samples(values), colour, **look)


def hide_noise(axes: Axes, tol: float) -> None:
    """Keep the numerical error of a constant quantity from filling the panel."""
    low, high = axes.get_ylim()
    scale = max(1.0, abs(high))
    if high - low < min(100 * tol, 0.1) * scale:
        axes.set_ylim(low - 0.1 * scale, high + 0.1 * scale)


def with_error(
    axes: Axes, time: np.ndarray, mean: np.ndarray, error: np.ndarray, colour: Any, **look: Any
) -> None:
    """A line in a band, but points with bars where the known values lie far apart."""
    known = np.flatnonzero(np.isfinite(mean))
    wide = gaps.wide_gaps(time, known)
    beside = np.flatnonzero(np.append(wide, True) & np.append(True, wide))
    alone = known[beside[beside < len(known)]]
    x, y, spread = (gaps.broken(values[known], wide) for values in (time, mean, error))
    if len(known) < FEW or len(alone):
        every = None if len(known) < FEW else np.isin(x, time[alone]).tolist()
        look = (
            {"marker": "o", "markevery": every} | (_point_marks(look) if len(alone) else {}) | look
        )
    axes.plot(x, y, color=colour, **look)
    if np.isfinite(spread).any():
        axes.fill_between(x, y - spread, y + spread, color=colour, alpha=0.25, lw=0)
        if len(alone):
            axes.errorbar(time[alone], mean[alone], error[alone], fmt="none", color=colour, lw=0.8)


def _point_marks(look: Mapping[str, Any]) -> dict[str, Any]:
    """Points show no dashes, so hollow markers of several shapes tell such curves apart."""
    shapes = dict(PREDICTION_MARKS.values()) | {"--": "s"}
    shape = shapes.get(look.get("ls"))
    return {"marker": shape, "mfc": "none", "ms": 6} if shape else {}


def time_axis(axes: Axes, plotted: Plotted) -> None:
    axes.set_xlabel(plotted.time_label)
    if len(plotted.time) >= FEW:
        axes.set_xlim(0, plotted.time[-1])
    scale_time(axes, [plotted])


def scale_time(axes: Axes, results: Sequence[Plotted]) -> None:
    """Make the time axis logarithmic, from the first output after 0, if all these grids are."""
    if all(gaps.is_logarithmic(plotted.time) for plotted in results):
        axes.set_xscale("log")
        axes.set_xlim(min(each.time[1] for each in results), max(each.time[-1] for each in results))


def _quantum_label(plotted: Plotted) -> str:
    return "quantum, mean" if len(plotted["quantum/p_n"]) > 1 else "quantum"


def single_samples(axes: Axes, x: np.ndarray, samples: np.ndarray, marker: str = "") -> None:
    """A thin curve for each of the first samples."""
    shown = samples[:_MAX_THIN_CURVES]
    lines = axes.plot(x, shown.T, c=style.QUANTUM, lw=0.5, alpha=0.45, marker=marker)
    lines[0].set_label(
        "single samples" if len(shown) == len(samples) else f"first {len(shown)} samples"
    )


def predicted_curve(
    axes: Axes, plotted: Plotted, name: str, values: np.ndarray, colour: Any = None, lw: float = 1.5
) -> None:
    """A prediction's values [S, T], faint past the time up to which it can be trusted."""
    trusted = plotted.time <= reports(plotted.result)[name].trusted_until(plotted.result)
    colour = style.PREDICTIONS[name] if colour is None else colour
    dashes = PREDICTION_MARKS[name][0]
    if not trusted.all():
        curve(axes, plotted.time, over_samples(values).mean[None], colour, ls=dashes, alpha=0.35)
    shown = np.where(trusted, values, np.nan)
    curve(axes, plotted.time, shown, colour, ls=dashes, lw=lw, label=in_words(name))


def filling(axes: Axes, plotted: Plotted) -> None:
    """⟨N⟩/L against time: quantum, from the paper's theory, and from the predictions."""
    if "quantum/p_n" in plotted:
        samples = mean_excitations(plotted["quantum/p_n"]) / plotted.sites
        if len(samples) > 1:
            wide = gaps.wide_gaps(plotted.time, np.arange(len(plotted.time)))
            x, y = (gaps.broken(values, wide) for values in (plotted.time, samples.T))
            single_samples(axes, x, y.T, "_" * bool(wide.any()))
        curve(axes, plotted.time, samples, style.QUANTUM, label=_quantum_label(plotted))
    if shows_theory(plotted.result):
        _classical_filling(axes, plotted)
    for name, p_n in plotted.predicted.items():
        predicted_curve(axes, plotted, name, mean_excitations(p_n) / plotted.sites)
    if shows_theory(plotted.result):
        # At least one excitation either way, so that a small wobble looks small.
        (low, high), level = axes.get_ylim(), _level(plotted)
        axes.set_ylim(min(low, level - 1 / plotted.sites), max(high, level + 1 / plotted.sites))
    axes.set_ylabel(FILLING)
    time_axis(axes, plotted)


def _level(plotted: Plotted) -> float:
    return float(mean_excitations(plotted["equilibrium/p_n"])) / plotted.sites


def _classical_filling(axes: Axes, plotted: Plotted) -> None:
    master, mark = mean_excitations(plotted["master/p_n"]) / plotted.sites, _master_mark(plotted)
    curve(axes, plotted.time, master, style.MASTER, label="master equation" + mark)
    if not mark or plotted.result.kind == "theory":
        continuum = plotted["fokker_planck/mean_x"]
        curve(axes, plotted.time, continuum, style.FOKKER_PLANCK, ls="--", label="Fokker-Planck")
        axes.set_title("the classical curves meet as $L$ grows")
    axes.axhline(_level(plotted), c=style.EQUILIBRIUM, ls=":", label=_equilibrium_label(plotted))


def distances(axes: Axes, plotted: Plotted) -> None:
    """Each theory's distance from the exact p_n against time, as a mean over the samples."""

    def distance(p_n: np.ndarray) -> np.ndarray:
        return np.maximum(total_variation(plotted["quantum/p_n"], p_n), _VISIBLE)

    if shows_theory(plotted.result):
        label = "master equation" + _master_mark(plotted)
        curve(axes, plotted.time, distance(plotted["master/p_n"]), style.MASTER, label=label)
    for name, p_n in plotted.predicted.items():
        predicted_curve(axes, plotted, name, distance(p_n))
    # The start lies far from any ensemble, and a good prediction very near the exact result.
    axes.set(ylabel="distance to the exact $p_n$", yscale="log", ylim=(0.7 * _VISIBLE, 1.2))
    axes.set_title("floor at $10^{-4}$")
    time_axis(axes, plotted)


def final_distribution(axes: Axes, plotted: Plotted) -> None:
    """The latest p_n against the theories, with the standard error of several samples."""
    equilibrium = plotted["equilibrium/p_n"]
    n = np.arange(len(equilibrium))
    reached = plotted.reached("quantum/p_n" if "quantum/p_n" in plotted else "master/p_n")
    last = reached[-1] if len(reached) else 0
    drawn, title = [], plotted.moment(last)
    look: dict[str, Any] = {"lw": 0.8, "mfc": "none", "ms": 4.5 if len(n) <= MANY else 0}
    if shows_theory(plotted.result):
        drawn += [equilibrium, plotted.mean("master/p_n")[last]]
        shade: dict[str, Any] = {"fill": True, "color": style.EQUILIBRIUM, "alpha": 0.3, "lw": 0}
        axes.stairs(equilibrium, _edges(n), label=_equilibrium_label(plotted), **shade)
        label = "master equation" + _master_mark(plotted)
        axes.plot(n, drawn[1], color=style.MASTER, marker="s", label=label, **look)
    for name, p_n in plotted.predicted.items():
        drawn.append(over_samples(p_n[:, last]).mean)
        (dashes, marker), colour = PREDICTION_MARKS[name], style.PREDICTIONS[name]
        trusted = plotted.time[last] <= reports(plotted.result)[name].trusted_until(plotted.result)
        title += "" if trusted else f"; {in_words(name)} not trusted"
        marks: dict[str, Any] = look | {"c": colour, "ls": dashes, "marker": marker}
        axes.plot(n, drawn[-1], label=in_words(name), alpha=1 if trusted else 0.35, **marks)
    if "quantum/p_n" in plotted:
        samples = plotted["quantum/p_n"][:, last]
        if len(samples) > 1:
            single_samples(axes, n, samples)
            drawn += list(samples[:_MAX_THIN_CURVES])
        mean, error = over_samples(samples)
        bars = error if np.isfinite(error).any() else None
        axes.errorbar(
            n, mean, bars, fmt="o", color=style.QUANTUM, lw=0.8, label=_quantum_label(plotted)
        )
        drawn.append(mean)
    axes.set(xlabel="excitations $n$", ylabel="$p_n$", title=title)
    axes.set(xlim=populated(*drawn), ylim=(0, 1.12 * np.nan_to_num(drawn).max() or 1))
    whole_ticks(axes.xaxis)
