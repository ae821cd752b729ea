"""The paper's theory on rings that only `--predict mps` reaches. See docs/finite-size.md.

    python scripts/long_rings.py DIR                compute what DIR lacks, then report
    python scripts/long_rings.py DIR --up-to 50     only rings of up to 50 sites
    python scripts/long_rings.py DIR --seconds 60   begin no new start after a minute

The results stay in DIR, beside long-rings.csv and two figures. It also runs under mpirun.
"""

from __future__ import annotations

import argparse
import csv
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure

import hpcthermo
from hpcthermo.analysis.comparison import mean_excitations, over_samples, total_variation
from hpcthermo.classical.clock import mean_and_variance
from hpcthermo.figures import panels, style
from hpcthermo.runtime.parallel import world

Row = dict[str, Any]
Rings = dict[int, list[hpcthermo.Result]]

# By study: its options, and the starts by ring. Start k is the first of seed k.
EARLY, LATE = {"t_max": 3, "tol": 1e-4}, {"t_max": 10, "dt": 0.25, "tol": 0.01}
STUDIES = {
    "early": (EARLY, dict.fromkeys((25, 100, 300, 1000), 5)),
    "late": (LATE, dict.fromkeys((12, 18, 25, 50, 100, 200), 16)),
}
WINDOWS = {"early": [(1.5, 3)], "late": [(1.5, 3), (5, 7.5), (7.5, 10), (5, 10)]}
# Correlations reach round shorter rings, and their exact state is quicker.
SHORTEST = 26
DRAWN = 5


def compute(path: Path, sites: int, seed: int, options: dict[str, Any]) -> None:
    job = {"lattice": f"chain:{sites}", "seed": seed, "output": path, "resume": True} | options
    if sites < SHORTEST:
        hpcthermo.quench(**job | {"tol": 1e-8}, solver="chebyshev")
    else:
        hpcthermo.theory(**job, predict="mps")


def results(folder: Path, largest: int, seconds: float) -> dict[str, Rings]:
    """Collective. Seed by seed, so that all rings have some starts when the time is up."""
    found: dict[str, Rings] = {name: {} for name in STUDIES}
    comm, deadline = world(), time.monotonic() + seconds
    for seed in range(max(max(starts.values()) for _, starts in STUDIES.values())):
        for name, (options, starts) in STUDIES.items():
            for sites in (size for size in starts if size <= largest and seed < starts[size]):
                path = folder / f"{name}-{sites}-{seed}.h5"
                if not comm.bcast(path.exists() and hpcthermo.load(path).complete):
                    if comm.bcast(time.monotonic() > deadline):
                        continue
                    compute(path, sites, seed, options)
                found[name].setdefault(sites, []).append(hpcthermo.load(path))
    return found


def p_n_of(starts: list[hpcthermo.Result]) -> np.ndarray:
    return np.concatenate(
        [each["mps/p_n" if "mps/p_n" in each else "quantum/p_n"] for each in starts]
    )


def rows_of(study: str, sites: int, starts: list[hpcthermo.Result]) -> Iterator[Row]:
    """The swing is the root mean square of ⟨N⟩ about the master equation's, over p_n's width."""
    first, p_n = starts[0], p_n_of(starts)
    distance = total_variation(p_n, first["master/p_n"])
    width = mean_and_variance(first["equilibrium/p_n"])[1] ** 0.5
    offset = (mean_excitations(p_n) - mean_excitations(first["master/p_n"])) / width
    for begin, end in WINDOWS[study]:
        inside = (first.time > begin - 1e-9) & (first.time < end + 1e-9)
        row: Row = {"study": study, "sites": sites, "starts": len(starts), "from": begin}
        row["until"] = end
        swing = np.sqrt(np.mean(offset[:, inside] ** 2, axis=1))
        for name, values in (("distance", distance[:, inside].mean(axis=1)), ("swing", swing)):
            found = over_samples(values)
            row |= {name: f"{found.mean:.5f}", f"{name}_error": f"{found.error:.5f}"}
        for name, form in (("p_n_error", ".1e"), ("bond_dimension", ".0f")):
            known = [each[f"mps/{name}"][0, inside].max() for each in starts if "mps/p_n" in each]
            row[f"largest_{name}"] = format(max(known), form) if known else ""
        yield row


@style.styled()
def fig_2a(rings: Rings) -> Figure:
    figure = Figure((2.6 * len(rings), 4.6), layout="constrained")
    grid = figure.subplots(2, len(rings), sharex=True, sharey="row", squeeze=False)
    for (above, below), (sites, starts) in zip(grid.T, rings.items(), strict=True):
        first = starts[0]
        means, theory = mean_excitations(p_n_of(starts[:DRAWN])).T, first["fokker_planck/mean_x"][0]
        width = mean_and_variance(first["equilibrium/p_n"])[1] ** 0.5
        lines = above.plot(first.time, means / sites, color=style.QUANTUM, lw=0.7)
        lines += above.plot(first.time, theory, color=style.MASTER)
        below.plot(
            first.time, (means - sites * theory[:, None]) / width, color=style.QUANTUM, lw=0.7
        )
        below.axhline(0, color=style.MASTER)
        above.set(title=f"L = {sites:,}")
        below.set(xlabel=r"$\Omega t$", xlim=(0, first.time[-1]))
    grid[0, 0].set(ylabel=panels.FILLING)
    grid[1, 0].set(ylabel=r"offset of $\langle N\rangle$ / width of $p_n$")
    labels = "one microstate", "Fokker-Planck equation"
    figure.legend([lines[0], lines[-1]], labels, loc="outside lower center", ncols=2)
    return figure


@style.styled()
def later_windows(rings: Rings, rows: list[Row]) -> Figure:
    figure = Figure((9, 3.6), layout="constrained")
    by_time, by_size = figure.subplots(1, 2, sharey=True)
    for colour, sites in zip(style.SERIES, [size for size in rings if size > 20], strict=False):
        first = rings[sites][0]
        found = over_samples(total_variation(p_n_of(rings[sites]), first["master/p_n"]))
        by_time.plot(first.time, found.mean, color=colour, label=f"L = {sites}")
        band = found.mean - found.error, found.mean + found.error
        by_time.fill_between(first.time, *band, color=colour, alpha=0.2, lw=0)
    by_time.set(xlabel=r"$\Omega t$", ylabel="distance to the master equation", xlim=(0, 10))
    for marker, window in zip("os^", WINDOWS["late"], strict=False):
        own = [r for r in rows if (r["study"], r["from"], r["until"]) == ("late", *window)]
        points = ([float(r[name]) for r in own] for name in ("sites", "distance", "distance_error"))
        label = r"{:g} ≤ $\Omega t$ ≤ {:g}".format(*window)
        by_size.errorbar(*points, marker=marker, color=style.INK, mfc="w", lw=0.8, label=label)
    by_size.set(xlabel="L", xscale="log", ylim=(0, None))
    by_size.set_xticks(list(rings), list(map(str, rings)))
    by_size.minorticks_off()
    for axes in (by_time, by_size):
        axes.legend()
    style.letter_panels([by_time, by_size])
    return figure


def report(folder: Path, found: dict[str, Rings]) -> None:
    rows = [
        row
        for study, rings in found.items()
        for sites, starts in rings.items()
        for row in rows_of(study, sites, starts)
    ]
    with (folder / "long-rings.csv").open("w", newline="") as stream:
        writer = csv.DictWriter(stream, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
    figures = {"long-rings": fig_2a(found["early"]), "later": later_windows(found["late"], rows)}
    for name, figure in figures.items():
        (folder / f"{name}.png").write_bytes(style.render(figure, "png", dpi=150))


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("folder", type=Path, metavar="DIR")
    parser.add_argument("--up-to", type=int, default=1000, metavar="L")
    parser.add_argument("--seconds", type=float, default=np.inf)
    args = parser.parse_args()
    if args.up_to < 25:
        parser.error("--up-to must be 25 or more")
    args.folder.mkdir(parents=True, exist_ok=True)
    found = results(args.folder, args.up_to, args.seconds)
    if world().rank == 0 and all(found.values()):
        report(args.folder, found)


if __name__ == "__main__":
    try:
        main()
    except hpcthermo.HpcthermoError as error:
        print(f"long_rings.py: {error}", file=sys.stderr)
        sys.exit(error.exit_status)
