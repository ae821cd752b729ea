"""The paper's figures with their captions and numbers, and the page that shows them."""

from __future__ import annotations

import base64
from collections.abc import Callable, Mapping, Sequence
from html import escape
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure

from hpcthermo import __version__
from hpcthermo.analysis import comparison
from hpcthermo.analysis.comparison import mean_excitations, over_samples, total_variation
from hpcthermo.classical.potential import quadratic_fit
from hpcthermo.figures.evolution import evolution_figure
from hpcthermo.figures.paper import beyond, dynamics, sketches, verdicts
from hpcthermo.figures.plotted import Plotted
from hpcthermo.text.units import format_count

#: A header, then the rows.
Numbers = list[list[str]]


class Entry(NamedTuple):
    """One figure. `draw` and `numbers` take a `Plotted` of each of the `data` files."""

    title: str
    caption: str
    data: tuple[str, ...]
    draw: Callable[..., Figure]
    numbers: Callable[..., Numbers]


def _graph_numbers(plotted: Plotted) -> Numbers:
    kinds = ("states", "links", "loops", "reflections", "transmissions")
    header = ["n", "states", "links to n − 1", *kinds[2:]]
    columns = np.column_stack([plotted[f"graph/total_{kind}"] for kind in kinds])
    return [header, *([str(n), *map(str, row)] for n, row in enumerate(columns))]


def _start_numbers(plotted: Plotted) -> Numbers:
    n = int(plotted["initial/occupation"][0].sum())
    return [
        ["", "this start", f"mean over all states with n = {n}"],
        ["links to n − 1", str(n), f"{plotted['graph/rate_down'][n]:.3f}"],
        [
            "links to n + 1",
            str(sketches.free_sites(plotted).sum()),
            f"{plotted['graph/rate_up'][n]:.3f}",
        ],
    ]


def _potential_numbers(plotted: Plotted) -> Numbers:
    lowest, fit = plotted["fokker_planck/potential"].argmin(), quadratic_fit()
    mean_x = plotted.mean("fokker_planck/mean_x")
    return [
        ["quantity", "value"],
        [f"⟨x⟩ at Ωt = 0 and {plotted.time[-1]:g}", f"{mean_x[0]:.4f} and {mean_x[-1]:.4f}"],
        ["x at the minimum of U", f"{plotted['fokker_planck/x'][lowest]:.3f}"],
        [
            "slowest relaxation rate λ, in exp(−λΩ²t²)",
            f"{plotted['master/relaxation_rates'][0]:.4f}",
        ],
        ["a₁ and a₂ in the fit y/√(2L) = a₁x + a₂x²", f"{fit.a1:.4f} and {fit.a2:.4f}"],
    ]


def _quench_numbers(plotted: Plotted) -> Numbers:
    quantum, master, equilibrium = (
        plotted[f"{s}/p_n"] for s in ("quantum", "master", "equilibrium")
    )
    attrs, end = plotted.result.attrs, plotted.time[-1]
    late = comparison.late_distance(plotted.time, quantum, master)[0]
    fillings = mean_excitations(np.array([quantum[0, -1], equilibrium])) / plotted.sites
    return [
        ["quantity", "value"],
        ["states", format_count(attrs["dimension"])],
        [
            "excited at the start",
            ", ".join(map(str, np.flatnonzero(plotted["initial/occupation"][0]))),
        ],
        [
            "largest distance to the master equation",
            f"{total_variation(quantum, master).max():.3f}",
        ],
        [f"mean distance for Ωt ≥ {end / 2:g}", f"{late:.3f}"],
        [
            f"distance to infinite temperature at Ωt = {end:g}",
            f"{total_variation(quantum[0, -1], equilibrium):.3f}",
        ],
        [
            f"⟨N⟩/L at Ωt = {end:g}, and at infinite temperature",
            "{:.4f} and {:.4f}".format(*fillings),
        ],
        ["norm drift", f"{attrs['norm_drift']:.1e}"],
    ]


def _torus_numbers(plotted: Plotted) -> Numbers:
    quantum, master, end = plotted["quantum/p_n"], plotted["master/p_n"][0], plotted.time[-1]
    quantum = np.concatenate([quantum, quantum.mean(axis=0, keepdims=True)])
    links = [sketches.free_sites(plotted, sample).sum() for sample in range(len(quantum) - 1)]
    columns = {
        "largest distance to the master equation": total_variation(quantum, master).max(axis=1),
        f"mean distance for Ωt ≥ {end / 2:g}": comparison.late_distance(
            plotted.time, quantum, master
        ),
        f"distance to infinite temperature at Ωt = {end:g}": total_variation(
            quantum[:, -1], plotted["equilibrium/p_n"]
        ),
        f"⟨N⟩/L at Ωt = {end:g}": mean_excitations(quantum[:, -1]) / plotted.sites,
    }
    return [
        ["start", *map(str, range(len(links))), "their mean"],
        ["links to n + 1", *(f"{count:g}" for count in [*links, np.mean(links)])],
        *([name, *(f"{value:.3f}" for value in values)] for name, values in columns.items()),
    ]


def _size_numbers(*results: Plotted) -> Numbers:
    since = f"Ωt ≥ {results[0].time[-1] / 2:g}"
    rows = [["L", "states", f"fluctuation of ⟨x⟩, {since}", f"distance, {since}"]]
    for plotted in results:
        run = plotted.time, plotted["quantum/p_n"], plotted["master/p_n"]
        fluctuation = over_samples(comparison.late_fluctuation(*run) / plotted.sites)
        distance = over_samples(comparison.late_distance(*run))
        size = [str(plotted.sites), format_count(plotted.result.attrs["dimension"])]
        rows.append(
            [*size, "{:.4f} ± {:.4f}".format(*fluctuation), "{:.3f} ± {:.3f}".format(*distance)]
        )
    return rows


FIGURES = {
    "fig1a": Entry(
        "The configuration graph",
        "All blockaded states of a ring of 8, in columns of equal excitation number, joined by "
        "single spin flips. A move follows two links. Filled circles mark its ends, and the hollow "
        "one the state between. The table counts the moves that start in each column.",
        ("fig1a",),
        sketches.configuration_graph,
        _graph_numbers,
    ),
    "fig1b": Entry(
        "Hard dimers",
        "The start of Fig. 1d. Each excitation covers the two bonds next to it, so the blockade "
        "says that dimers do not overlap. Removing one is a link to the left in the graph, and "
        "adding one on a free site is a link to the right.",
        ("fig1d",),
        sketches.hard_dimers,
        _start_numbers,
    ),
    "fig1c": Entry(
        "Relaxation in the potential",
        "The Fokker-Planck equation of a ring of 100, from 10 excitations (arrow), in the "
        "coordinate y in which diffusion is constant. The dashed curve is its stationary density.",
        ("fig1c",),
        dynamics.relaxation_in_potential,
        _potential_numbers,
    ),
    "fig1d": Entry(
        "Quantum evolution against the master equation",
        "A ring of 25, from one random state with 7 excitations.",
        ("fig1d",),
        dynamics.quantum_against_master,
        _quench_numbers,
    ),
    "fig2a": Entry(
        "Finite-size fluctuations",
        "The excitation density ⟨x⟩ = ⟨N⟩/L from five random states on each of three rings. The "
        "fluctuation is the standard deviation in time about the master equation. The table gives "
        "means over the five states, with standard errors. The Fokker-Planck curve settles about "
        "0.08/L above the master equation's density, because its drift is that of long rings.",
        ("fig2a-15", "fig2a-20", "fig2a-25"),
        dynamics.finite_size,
        _size_numbers,
    ),
    "fig2b": Entry(
        "Hard squares",
        "Start 0 of Fig. 2c. On the square lattice each excitation is a tilted square that may "
        "touch others but not overlap them. The edges of the picture wrap.",
        ("fig2c",),
        sketches.hard_squares,
        _start_numbers,
    ),
    "fig2c": Entry(
        "Two dimensions",
        "The 6×6 torus, from several random states with 8 excitations. Panel (a) shows the mean of "
        "their p_n, and (c) and (d) each of them as well. The theory gives every start the mean "
        "number of links of its column, and the table shows their own. Its last column belongs to "
        "the mean p_n.",
        ("fig2c",),
        evolution_figure,
        _torus_numbers,
    ),
    "beyond": Entry(
        "Three theories against the size",
        "This figure is not in the paper. It sets the master equation beside its modes on the "
        "clock of the true autocorrelation of N, and beside the light-cone expansion. Both use "
        "only 16 sites at a time. (a) The swing is the standard deviation in time of ⟨N⟩, from a "
        "random state with the most likely n. (b) Such a state's distance to each theory: only "
        "the light cone knows its local patterns. (c) The same from a superposition, with random "
        "signs, of all states with an n below equilibrium; there the true clock suffices. Bars "
        "and the table give standard errors over four starts.",
        tuple(f"beyond-{kind}-{sites}" for kind in ("random", "shell") for sites in (18, 22, 26)),
        beyond.three_theories,
        beyond.theory_numbers,
    ),
}

_STYLE = """
body {font: 17px/1.5 Georgia, serif; color: #222; max-width: 52rem; margin: auto; padding: 1rem}
h1 {line-height: 1.2} h2 {font-size: 1.25rem; margin-top: 3rem} a {color: #0072b2}
figure {margin: 0} img {display: block; max-width: 100%; margin: 1rem auto}
table {border-collapse: collapse; margin: 1rem auto; font-variant-numeric: tabular-nums}
th, td {padding: 0.15rem 0.8rem; text-align: right} th {border-bottom: 1px solid}
th:first-child, td:first-child {text-align: left} nav a, .files a {margin-right: 0.7rem}
.files {font-size: 0.85rem} .words table {font-size: 0.9rem}
.words th, .words td {text-align: left; vertical-align: top; border-bottom: 1px solid #ccc}
#verdicts td:nth-child(2) {font-weight: bold; white-space: nowrap}
"""
_TITLE = "Thermalization of a blockaded spin lattice"
_PIXELS_PER_INCH = 120


def page(sections: Mapping[str, str], data: verdicts.Data, seed: int) -> str:
    """One HTML page that needs no other file, from the `section` of each figure."""
    links = " ".join(f'<a href="#{name}">{_label(name)}</a>' for name in sections)
    body = "\n".join(sections.values())
    judged = [[claim, *judge(data)] for claim, judge in verdicts.CLAIMS.items()]
    drawn = {file for entry in FIGURES.values() for file in entry.data}
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{_TITLE}</title>
<style>{_STYLE}</style>
</head>
<body>
<h1>{_TITLE}</h1>
<p>The figures of Ates, Garrahan and Lesanovsky,
<a href="https://arxiv.org/abs/1108.0270">arXiv:1108.0270</a>, computed anew by hpcthermo
{__version__} with seed {seed}. The paper does not list its random states, so single curves differ
from the printed ones. A distance is the total variation, half the sum over n of the absolute
differences in p<sub>n</sub>: 0 for equal distributions, 1 for disjoint ones.</p>
<nav><a href="#verdicts">Verdicts</a> {links} <a href="#corrections">Corrections</a></nav>
<section id="verdicts" class="words">
<h2>The paper's claims</h2>
<p>{escape(verdicts.RULES)}</p>
{_table([["claim", "verdict", "in this run"], *judged])}
<h2>How typical is seed {seed}?</h2>
<p>{escape(verdicts.typicality(data))}</p>
{_links([f"{file}.h5" for file in data if file not in drawn])}
</section>
{body}
<section id="corrections" class="words">
<h2>Corrections to the printed paper</h2>
{_table(verdicts.corrections(data))}
</section>
</body>
</html>
"""


def section(name: str, results: Sequence[Plotted], png: bytes, inches: float) -> str:
    """The figure itself, its caption, its numbers, and links to its files."""
    entry = FIGURES[name]
    files = [f"{name}.png", f"{name}.pdf", *(f"{data}.h5" for data in entry.data)]
    source = "data:image/png;base64," + base64.b64encode(png).decode()
    return f"""<section id="{name}">
<h2>{_label(name)}. {escape(entry.title)}</h2>
<figure>
<img alt="{escape(entry.title)}" width="{round(_PIXELS_PER_INCH * inches)}" src="{source}">
<figcaption>{escape(entry.caption)}</figcaption>
</figure>
{_table(entry.numbers(*results))}
{_links(files)}
</section>"""


def _table(numbers: Numbers) -> str:
    header, *rows = numbers
    return "\n".join(["<table>", _row("th", header), *(_row("td", r) for r in rows), "</table>"])


def _links(files: Sequence[str]) -> str:
    links = " ".join(f'<a href="{file}">{file}</a>' for file in files)
    return f'<p class="files">{links}</p>'


def _label(name: str) -> str:
    return f"Fig. {name[3:]}" if name.startswith("fig") else "Beyond the paper"


def _row(tag: str, cells: Sequence[str]) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"
