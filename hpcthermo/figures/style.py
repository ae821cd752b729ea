"""The look of all figures, and saving them.

Figures are built without pyplot: they need no display and leave no global state behind.
Draw inside `styled()`, or decorate the drawing function with it.
"""

from __future__ import annotations

import io
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure, SubFigure
from matplotlib.rcsetup import cycler

from hpcthermo.text.spelling import printable

# Each of these colours has one meaning in all figures. The first three are Okabe and Ito's, which
# stay apart under colour blindness.
QUANTUM = "#D55E00"
MASTER = "#0072B2"
FOKKER_PLANCK = "#009E73"
MICROCANONICAL = "#762A83"
EQUILIBRIUM = "#8C8C8C"
PREDICTIONS = {
    "autocorrelation": "#AA3377",
    "light_cone": "#B8A000",
    "mps": "#8C510A",
    "thermal": "#40C0D8",
}
# For what is none of those: guides, marks and sketches.
INK = "#000000"
FAINT = "#BBBBBB"
BLANK = "#DDDDDD"
# For cases that only their legend tells apart, such as files or starts.
SERIES = ("#332288", "#CC79A7", "#DDAA33", "#661100", "#88CCEE", "#77771F")
# Magma, reversed and starting from the white of the page. Grey is what a run has not reached.
PROBABILITY_MAP = LinearSegmentedColormap.from_list(
    "probability", ["white", *matplotlib.colormaps["magma_r"](range(16, 256, 16))]
).with_extremes(bad=BLANK)
VALUE_MAP = matplotlib.colormaps["viridis"].with_extremes(bad=BLANK)
SIGNED_MAP = matplotlib.colormaps["RdBu_r"].with_extremes(bad=BLANK)

# Widths of one and of two journal columns, in inches.
COLUMN = 3.4
PAGE = 7.0

_SETTINGS: dict[Any, Any] = {
    "font.family": ["STIXGeneral", "DejaVu Sans"],
    "mathtext.fontset": "stix",
    "font.size": 9,
    "axes.titlesize": 9,
    "figure.titlesize": 10,
    "legend.fontsize": 8,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "axes.linewidth": 0.6,
    "axes.prop_cycle": cycler(color=SERIES),
    "axes.formatter.useoffset": False,
    "axes.formatter.use_mathtext": True,
    "axes.formatter.limits": (-4, 5),
    "lines.linewidth": 1.2,
    "lines.markersize": 3.5,
    "errorbar.capsize": 1.5,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "legend.frameon": False,
    "legend.handlelength": 1.6,
    "text.usetex": False,
    "savefig.dpi": 300,
    "pdf.fonttype": 42,  # journals reject Type 3 fonts
    "ps.fonttype": 42,
}


@contextmanager
def styled() -> Iterator[None]:
    """Apply the project's Matplotlib settings for the length of a block or a call."""
    with matplotlib.rc_context(_SETTINGS):
        yield


class StyledFigure(Figure):
    """Keeps its look wherever it is saved, and shows in a notebook that has not loaded pyplot."""

    def savefig(self, *args: Any, **options: Any) -> None:
        with styled():
            super().savefig(*args, **options)

    def _repr_png_(self) -> bytes:
        return render(self, "png", dpi=120)


def new_figure(width: float, height: float) -> Figure:
    """An empty figure of this size in inches, which lays itself out."""
    return StyledFigure(figsize=(width, height), layout="constrained")


def plain(text: object, longest: int = 110) -> str:
    """A user's text for a title: on one line, short, and with no $ that would start a formula."""
    line = printable(text)
    return (line if len(line) <= longest else line[: longest - 1] + "…").replace("$", r"\$")


def series(count: int) -> list[Any]:
    """Colours for so many cases."""
    if count <= len(SERIES):
        return list(SERIES[:count])
    return list(map(LinearSegmentedColormap.from_list("", SERIES[:3], count), range(count)))


def shades(count: int) -> list[Any]:
    """Colours for so many values of a parameter, in their order."""
    return [VALUE_MAP(0.85 * k / max(count - 1, 1)) for k in range(count)]


def legend_below(
    figure: Figure | SubFigure, panels: Iterable[Axes], columns: int, **look: Any
) -> None:
    """One legend for these panels, outside them, where it can cover no data.

    What several panels hold under one label gets one entry, with their marks laid over each other.
    """
    entries: dict[str, list[Any]] = {}
    for axes in panels:
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True):
            entries.setdefault(label, []).append(handle)
    handles: list[Any] = [tuple(marks) for marks in entries.values()]
    figure.legend(handles, entries, loc="outside lower center", ncols=columns, **look)


def letter_panels(panels: Iterable[Axes]) -> None:
    """Mark panels (a), (b), … at their upper left."""
    for letter, axes in zip("abcdefghijklmnopqrstuvwxyz", panels, strict=False):
        axes.set_title(f"({letter})", loc="left", fontweight="bold")


@styled()
def render(figure: Figure, form: str, dpi: int = 300) -> bytes:
    """The content of a figure's file in a format such as png, pdf or svg."""
    buffer = io.BytesIO()
    with warnings.catch_warnings():
        # A file name in a script that the fonts lack shows as boxes, which is warning enough.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(buffer, format=form, dpi=dpi)
    return buffer.getvalue()
