"""The benchmarks behind docs/performance.md, printed as Markdown tables.

    make bench                       # all but the largest runs
    make bench ARGS="quspin product" # some sections
    make bench ARGS=large            # the largest runs: they need 22 GiB
    make bench ARGS=pulses           # sweeps, beside emu-sv and at the largest sizes
    make bench ARGS=hosts            # on test hosts: needs root
    make bench ARGS=tables           # the other tables of docs/data

Run nothing else meanwhile.
"""

import argparse
import compileall
import sys
import tempfile
from pathlib import Path

import bonds
import entropy
import fastest
import library
import light_cone
import mps
import network
import numpy as np
import observables
import operators
import pulses
import release
import scans
import segments
import terms
from processes import helper, launch, planned, quench, quspin, timed
from tables import header, row

from hpcthermo.inputs.config import make_config
from hpcthermo.planning.describe import describe
from hpcthermo.text.units import format_bytes

RING = "--lattice chain:32 --initial random:9"
TORUS = "--lattice square:6x6 --initial random:8"
PLAN = ("plan: memory", "time")
CHEBYSHEV = "--solver chebyshev"
DEFAULT, SPLITTING = "--solver auto", "--solver splitting"
METHODS = (DEFAULT, "--solver mfn --matrix free", CHEBYSHEV, SPLITTING)
ROOT = Path(__file__).resolve().parents[2]
TABLES = ROOT / "out"


def difference(first, second):
    return f"{np.abs(first.p_n - second.p_n).max():.0e}"


def plan_cells(outcome, flags, ranks=2):
    """The peak memory, and the error of `plan` in memory and in time."""
    report = planned(flags, ranks)
    memory = report["bytes_total"] / outcome.peak_memory - 1
    seconds = report["seconds_estimate"] / outcome.seconds - 1
    return format_bytes(outcome.peak_memory), f"{memory:+.0%}", f"{seconds:+.0%}"


def beside_quspin(folder, problems, methods):
    header("problem", "method", "seconds", "speed-up", "memory", *PLAN, "largest Δp_n")
    for problem in problems:
        runs = {method: quench(folder, f"{problem} {method}", repeats=3) for method in methods}
        rival = quspin(folder, runs[methods[0]].result)
        memory = format_bytes(rival.peak_memory)
        row(f"`{problem}`", "QuSpin", f"{rival.seconds:.1f}", 1, memory, *[""] * 3)
        row("", "its set-up alone", f"{rival.set_up:.1f}", *[""] * 5)
        for method, ours in runs.items():
            speed = (
                f"{ours.seconds:.2f} ({min(ours.laps):.2f} to {max(ours.laps):.2f})",
                f"{rival.seconds / ours.seconds:.1f}",
            )
            memory = plan_cells(ours, f"{problem} {method}")
            row("", f"`{method}`", *speed, *memory, difference(ours, rival))


def against_quspin(folder):
    beside_quspin(folder, (RING, TORUS), METHODS)


def finite_interaction(folder):
    problem = "--lattice chain:22 --initial random:6 --interaction 10 --t-max 0.6"
    beside_quspin(folder, [problem], (DEFAULT, "--solver fastest"))


def symmetry(folder):
    beside_quspin(folder, ["--lattice chain:36 --initial neel"], METHODS[::2])


def output_times(folder):
    header("method", "output times", "products", "seconds")
    for method in METHODS[1:3]:
        for times in (61, 2000):
            ours = quench(folder, f"{RING} {method} --dt {3 / (times - 1)!r}")
            products = f"{ours.result.attrs['products']:g}"
            row(f"`{method}`", len(ours.p_n), products, f"{ours.seconds:.1f}")


def product(_folder, lattices=("square:6x6", "chain:32", "chain:36")):
    report = helper(2, "product.py", "time", *lattices)
    per_state = "ns per state", "ns per triad", "triads", "ns per state and site"
    header("lattice", *per_state, "2 ranks", "with a diagonal", "with a pulsed one")
    for name, ns in report.items():
        state, triad = ns["state_one"], ns["triad_one"]
        figures = state, triad, state / triad, state / ns["sites"]
        ratios = state / ns["state_all"], ns["diagonal_one"] / state, ns["pulsed_one"] / state
        row(name, *(f"{figure:.3g}" for figure in figures), *(f"{each:.2f}×" for each in ratios))
    gains = [ns["triad_one"] / ns["triad_all"] for ns in report.values()]
    print(f"\nThe triad itself gains {np.median(gains):.2f}× from a second rank.")


def scaling(folder):
    def seconds(run):
        attrs = run.result.attrs
        return run.seconds, attrs["seconds_propagation"] + attrs["seconds_observables"]

    header("run", "seconds, 1 rank", "2 ranks", "whole process", "its range", "solving alone")
    ring = "--lattice chain:36 --solver fastest"
    for flags in (ring, f"{ring} --max-memory 2.9G"):
        # In turns, as the machine's speed drifts and its first use of memory is slow.
        turns = np.array(
            [[seconds(quench(folder, flags, ranks)) for ranks in (1, 2)] for _ in range(3)]
        )
        one, two = np.median(turns, axis=0)
        whole, solving = (f"{gain:.2f}×" for gain in one / two)
        spread = "{:.2f} to {:.2f}".format(*np.sort(turns[:, 0, 0] / turns[:, 1, 0])[[0, -1]])
        row(f"`{flags}`", f"{one[0]:.1f}", f"{two[0]:.1f}", whole, spread, solving)


def lean(folder):
    header("run", "seconds", "products", "bytes per state", "memory", *PLAN)
    own = quench(folder, f"--lattice chain:10 {SPLITTING}").peak_memory
    everything = "--observe density,return_probability --shots 1000 --checkpoint-every 0s"
    for flags in (
        f"--lattice chain:40 {SPLITTING} --times 1",
        f"--lattice chain:38 {SPLITTING} --times 1 --initial shell {everything}",
        "--lattice chain:36",
    ):
        ours = quench(folder, flags)
        attrs = ours.result.attrs
        per_state = f"{(ours.peak_memory - own) / attrs['dimension']:.1f}"
        figures = f"{ours.seconds:.1f}", f"{attrs['products']:g}", per_state
        row(f"`{flags}`", *figures, *plan_cells(ours, flags))
    print(f"\nBytes per state leave out the processes' own {format_bytes(own)}.")


def late_times(folder):
    header("run", "solver", "seconds", "products", "per unit of ‖H‖t")
    chain = "--lattice chain:7 --boundary open --times log:0.1:1e5:200"
    ring = f"--lattice chain:24 {SPLITTING} --t-max 100 --dt"
    for flags, ranks in ((chain, 1), *((f"{ring} {dt}", 2) for dt in (10, 1, 0.1, 0.01, 0.002))):
        ours = quench(folder, flags, ranks)
        attrs, action = ours.result.attrs, describe(make_config(**ours.result.config)).action
        products = f"{attrs['products']:g}", f"{attrs['products'] / action:.2f}"
        row(f"`{flags}`", attrs["solver"], f"{ours.seconds:.1f}", *products)


def many_ranks(folder):
    header("lattice", "ranks", "Δp_n", "imbalance: work, links, states", "memory", PLAN[0])
    for problem in (RING, TORUS):
        flags, lattice = f"{problem} {CHEBYSHEV}", problem.split()[1]
        two, ours = quench(folder, flags), quench(folder, flags, 64)
        excess = helper(64, "product.py", "balance", lattice)[lattice]
        excess = ", ".join(f"{x:.1%}" for x in excess)
        row(lattice, 64, difference(ours, two), excess, *plan_cells(ours, flags, 64)[:2])


def checkpoint(_folder):
    report = helper(2, "checkpoint.py", "--lattice", "chain:38")
    header("ring 38", "checkpoint, seconds", "plain write", "ratio")
    figures = (report[name] for name in ("checkpoint_seconds", "plain_seconds", "ratio"))
    row(format_bytes(report["bytes"]), *(f"{figure:.2f}" for figure in figures))


def classical(folder):
    header("command", "seconds")
    for flags in ("chain:10000", "square:10x10", "square:16x16 --boundary open"):
        command = [sys.executable, "-m", "hpcthermo", "theory", "--lattice", *flags.split()]
        seconds, _ = timed([*command, "-o", folder / "theory.h5", "--overwrite"])
        row(f"`theory --lattice {flags}`", f"{seconds:.1f}")
    row(
        "`paper`, 2 ranks",
        f"{launch(2, '-m', 'hpcthermo', 'paper', '-o', folder / 'paper')[0]:.1f}",
    )
    row("`--help`", f"{timed([sys.executable, '-m', 'hpcthermo', '--help'])[0]:.2f}")


def largest(folder, name, flags):
    ours = quench(folder, flags)
    attrs = ours.result.attrs
    header("run", "states", "seconds", "products", "memory", *PLAN, "norm drift")
    size = f"{attrs['reduced_dimension']:,}", f"{ours.seconds:.0f}", f"{attrs['products']:g}"
    row(f"`{flags}`", *size, *plan_cells(ours, flags), f"{attrs['norm_drift']:.0e}")
    TABLES.mkdir(exist_ok=True)
    columns = ",".join(["time", *(f"p_{n}" for n in range(ours.p_n.shape[1]))])
    table = np.column_stack([ours.result.time, ours.p_n.round(10)])
    np.savetxt(TABLES / f"{name}.csv", table, "%.10g", ",", header=columns, comments="")
    if (stored := ROOT / "docs/data" / f"{name}.csv").exists():
        off = abs(np.loadtxt(stored, delimiter=",", skiprows=1)[:, 1:] - ours.p_n).max()
        print(f"\nLargest difference to the stored table: {off:.0e}.")
    return ours


def long_ring(folder, sites, times):
    flags = f"--lattice chain:{sites} --times {times}"
    ours = largest(folder, f"ring-{sites}", flags)
    result = ours.result
    expected = segments.mean_excitations(result["initial/occupation"][0], result.time, 18)
    off = abs(ours.p_n @ np.arange(ours.p_n.shape[1]) - expected).max()
    print(f"\nBy {result.attrs['solver']}. ⟨N⟩ differs from segments of 18 sites by {off:.0e}.")


def vacuum_torus(folder):
    flags = f"--lattice square:7x7 --initial vacuum {CHEBYSHEV}"
    reduced = largest(folder, "torus-7x7-vacuum", flags)
    whole = quench(folder, f"{flags} --symmetry off --t-max 0.1")
    reduced.p_n = reduced.p_n[: len(whole.p_n)]
    print(f"\nUnreduced up to t = 0.1: largest Δp_n {difference(reduced, whole)}.")


STANDARD = {
    "quspin": against_quspin,
    "finite-v": finite_interaction,
    "qsim": bonds.beside_qsim,
    "ring25": bonds.ring,
    "symmetry": symmetry,
    "terms": terms.section,
    "fastest": fastest.section,
    "release": release.section,
    "release-entropy": release.entropy,
    "outputs": output_times,
    "observables": observables.section,
    "operators": operators.section,
    "library": library.section,
    "entropy": entropy.entropy,
    "product": product,
    "scaling": scaling,
    "lean": lean,
    "late": late_times,
    "small-programs": pulses.small_programs,
    "tolerances": pulses.tolerances,
    "projection": network.projection,
    "ranks": many_ranks,
    "checkpoint": checkpoint,
    "classical": classical,
    "light-cone": light_cone.section,
    "mps": mps.section,
    "scans": scans.section,
}
TORUS_7 = f"--lattice square:7x7 --initial random:11 --dt 0.1 {SPLITTING}"
RING_42 = f"--lattice chain:42 --initial random:12 --dt 0.25 {CHEBYSHEV}"
GROUPS = {
    "large": {
        "torus7": lambda folder: largest(folder, "torus-7x7", TORUS_7),
        "large-entropy": entropy.large_entropy,
        "torus6": bonds.torus,
        "ring44": lambda folder: long_ring(folder, 44, "0.5,1"),
        "ring45": lambda folder: long_ring(folder, 45, "0.1"),
    },
    "pulses": {"emulator": pulses.emulator, "sweeps": pulses.sweeps, "sweep-bonds": bonds.sweep},
    "hosts": {"wire": network.wire, "links": network.slow_links},
    "tables": {
        "ring42": lambda folder: largest(folder, "ring-42", RING_42),
        "mps-errors": mps.accuracy,
        "vacuum7": vacuum_torus,
        "neel44": lambda folder: largest(
            folder, "ring-44-neel", f"--lattice chain:44 --initial neel {CHEBYSHEV}"
        ),
    },
}


def main():
    sections = STANDARD | {name: run for group in GROUPS.values() for name, run in group.items()}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("sections", nargs="*", help=", ".join([*sections, *GROUPS]))
    asked = parser.parse_args().sections or STANDARD
    names = [name for word in asked for name in GROUPS.get(word, [word])]
    if unknown := set(names) - set(sections):
        parser.error(f"no section is called {unknown.pop()}")
    with tempfile.TemporaryDirectory() as scratch:
        compileall.compile_dir(ROOT / "hpcthermo", quiet=1)
        # Compiling happens once per installation, so it is kept out of the timings.
        for flags in (*METHODS, "--initial neel", "--interaction 10"):
            quench(Path(scratch), f"--lattice chain:12 {flags}")
        for name in names:
            print(f"\n## {name}", flush=True)
            sections[name](Path(scratch))


if __name__ == "__main__":
    main()
