"""How large must V be for the blockade's p_n to hold? See docs/finite-size.md.

    python scripts/finite_v.py DIR      writes DIR/finite-v.csv and DIR/finite-v.png

It also runs under mpirun.
"""

from __future__ import annotations

import csv
import sys
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

import hpcthermo
from hpcthermo.analysis.comparison import total_variation
from hpcthermo.figures import style
from hpcthermo.runtime.parallel import world

Row = dict[str, Any]

# As many excitations per site as in the paper's Figs. 1d and 2c.
LATTICES = {"ring of 20": ("chain:20", "random:6"), "5×4 torus": ("square:5x4", "random:4")}
INTERACTIONS = (3, 5, 7, 10, 14, 20, 30, 50, 100, np.inf)
SAMPLES = 3


def rows_of(name: str) -> list[Row]:
    lattice, initial = LATTICES[name]
    job = {"lattice": lattice, "initial": initial, "samples": SAMPLES, "dt": 0.1, "tol": 2e-3}
    runs = [
        hpcthermo.quench(**job, interaction=v, solver="fastest", output=False) for v in INTERACTIONS
    ]
    blockaded, rows = runs[-1].p_n, []
    for v, run in zip(INTERACTIONS, runs, strict=True):
        padded = np.pad(blockaded, [(0, 0), (0, 0), (0, run.p_n.shape[2] - blockaded.shape[2])])
        late = run["comparison/total_variation"][:, run.time >= 1.5]
        rows.append(
            {
                "lattice": name,
                "V": v,
                "max_bonds": run.attrs.get("max_bonds", ""),
                "to_blockade": round(total_variation(run.p_n, padded).max(axis=1).mean(), 4),
                "to_master": round(late.mean(), 4),
            }
        )
    return rows


@style.styled()
def draw(rows: list[Row]) -> Figure:
    figure = Figure(figsize=(style.PAGE, 2.6), layout="constrained")
    left, right = figure.subplots(1, 2)
    for name, colour in zip(LATTICES, style.SERIES, strict=False):
        *finite, blockaded = (row for row in rows if row["lattice"] == name)
        for axes, key in ((left, "to_blockade"), (right, "to_master")):
            values = [row[key] for row in finite]
            axes.plot(INTERACTIONS[:-1], values, "o-", color=colour, label=name)
        right.axhline(blockaded["to_master"], color=colour, ls="--", label=f"{name}, $V=\\infty$")
    left.set(yscale="log", ylabel="largest distance of $p_n$ to that at $V=\\infty$")
    right.set(ylim=(0, None), ylabel="distance to the master equation, $\\Omega t\\geq1.5$")
    for axes in (left, right):
        axes.set(xscale="log", xlabel="$V/\\Omega$")
        axes.set_xticks([3, 5, 10, 20, 50, 100], labels=["3", "5", "10", "20", "50", "100"])
        axes.legend()
    return figure


def main(folder: Path) -> None:
    rows = [row for name in LATTICES for row in rows_of(name)]
    if world().rank == 0:
        folder.mkdir(parents=True, exist_ok=True)
        with (folder / "finite-v.csv").open("w", newline="") as stream:
            writer = csv.DictWriter(stream, list(rows[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(rows)
        (folder / "finite-v.png").write_bytes(style.render(draw(rows), "png", dpi=150))


if __name__ == "__main__":
    if len(sys.argv) != 2 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
