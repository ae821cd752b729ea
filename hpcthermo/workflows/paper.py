"""Every figure of the paper and one beyond it: data, PNG and PDF, and a page that shows them."""

from __future__ import annotations

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from hpcthermo.errors import InputError, RunError, Stopped
from hpcthermo.figures.paper.report import FIGURES, page, section
from hpcthermo.figures.plotted import Plotted
from hpcthermo.figures.style import render
from hpcthermo.inputs.config import make_config
from hpcthermo.runtime.parallel import Comm, abort_on_error, agreed, on_root
from hpcthermo.storage.plain_files import check_target, write_bytes
from hpcthermo.storage.result import load
from hpcthermo.workflows.quench.job import quench
from hpcthermo.workflows.theory import theory

_PAGE = "index.html"
_THEORIES: dict[str, dict[str, Any]] = {
    "fig1a": {"lattice": "chain:8"},
    "fig1c": {"lattice": "chain:100", "initial": "shell:10", "t_max": 1.6, "dt": 0.2},
}
_QUENCHES: dict[str, dict[str, Any]] = {
    "fig1d": {"lattice": "chain:25", "initial": "random:7"},
    "fig2a-15": {"lattice": "chain:15", "initial": "random:3", "samples": 5, "t_max": 10},
    "fig2a-20": {"lattice": "chain:20", "initial": "random:5", "samples": 5, "t_max": 10},
    "fig2a-25": {"lattice": "chain:25", "initial": "random:7", "samples": 5, "t_max": 10},
    "fig2c": {"lattice": "square:6x6", "initial": "random:8", "samples": 4},
    # These have no figure. The verdicts need them.
    "typical-15": {"lattice": "chain:15", "initial": "random:4", "samples": 40},
    "typical-25": {"lattice": "chain:25", "initial": "random:7", "samples": 40},
    "vacuum": {"lattice": "chain:25", "initial": "vacuum"},
}
_SMALL: dict[str, Any] = {"samples": 4, "dt": 0.1, "predict_sites": 16, "vectors": 6}
_QUENCHES |= {
    f"beyond-{kind}-{sites}": {
        "lattice": f"chain:{sites}",
        "initial": initial,
        "predict": predict,
        **_SMALL,
    }
    for sites, column in ((18, 3), (22, 4), (26, 5))
    for kind, initial, predict in (
        ("random", "random", "autocorrelation,light_cone"),
        ("shell", f"shell:{column}", "autocorrelation"),
    )
}


def paper(
    comm: Comm, folder: Path, overwrite: bool, say: Callable[[str], None], **options: Any
) -> Path:
    """Collective. Compute and draw everything into `folder`, and return the path of the page.

    `options` go to every quench. `say` gets a line as each step ends.
    """
    started = time.monotonic()

    def done(what: str) -> None:
        say(f"{time.monotonic() - started:6.1f} s  {what}")

    with abort_on_error(comm):
        seed = make_config(**options).seed
        on_root(comm, lambda: _prepare(folder, overwrite))
        for name, case in _QUENCHES.items():
            try:
                quench(comm, **case, **options, output=folder / f"{name}.h5", overwrite=overwrite)
            except Stopped:
                message = f"stopped while computing {name}.h5.\nStart again with --overwrite."
                raise agreed(RunError(message)) from None
            done(f"{name}.h5: {case['lattice']} from {case['initial']}")
        on_root(comm, partial(_draw, folder, overwrite, seed, done))
    return folder / _PAGE


def _prepare(folder: Path, overwrite: bool) -> None:
    """Refuse before the first file is written, so that a folder never mixes two runs."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"cannot make the folder {folder}: {error.strerror}.\nChoose another -o."
        ) from None
    names = [_PAGE, *(f"{name}.h5" for name in _THEORIES | _QUENCHES)]
    for name in names + [f"{name}.{form}" for name in FIGURES for form in ("png", "pdf")]:
        check_target(folder / name, overwrite)


def _draw(folder: Path, overwrite: bool, seed: int, done: Callable[[str], None]) -> None:
    for name, case in _THEORIES.items():
        theory(**case, output=folder / f"{name}.h5", overwrite=overwrite)
        done(f"{name}.h5: theory of {case['lattice']}")
    data = {name: load(folder / f"{name}.h5") for name in _THEORIES | _QUENCHES}
    sections = {}
    for name, entry in FIGURES.items():
        results = [Plotted(data[file]) for file in entry.data]
        figure = entry.draw(*results)
        png = render(figure, "png")
        write_bytes(folder / f"{name}.png", png)
        write_bytes(folder / f"{name}.pdf", render(figure, "pdf"))
        sections[name] = section(name, results, png, figure.get_figwidth())
        done(f"{name}.png, {name}.pdf")
    write_bytes(folder / _PAGE, page(sections, data, seed).encode())
