"""`--predict mps`: its time beside TeNPy and beside the exact state, and its true errors."""

import csv
import json
import os
import statistics
from pathlib import Path

import numpy as np
from processes import HERE, launch, planned, quench, timed
from tables import header, row

import hpcthermo
from hpcthermo.analysis.comparison import total_variation
from hpcthermo.text.units import format_bytes

ROOT = HERE.parents[1]
# About the largest with which TeNPy's densities are right to 1e-6.
TENPY_CUTOFF = 1e-6
CROSSINGS = {
    "--tol 1e-6": (24, 28, 30, 32, 34),
    "--boundary open --t-max 6 --dt 0.1 --tol 1e-6": (28, 30, 32),
    "--boundary open --t-max 10 --dt 0.25 --tol 1e-3": (28, 30, 32),
}
STARTS = ("random", "vacuum", "neel")
EXACT = {"periodic": (12, 16, 20, 24, 28, 32, 36), "open": (12, 21, 29)}
TABLES = {
    "ring-42": {"lattice": "chain:42", "initial": "random:12", "dt": 0.25},
    "ring-44-neel": {"lattice": "chain:44", "initial": "neel"},
}


def predict(folder, flags, ranks=2, repeats=1):
    path = folder / "mps.h5"
    command = ["-m", "hpcthermo", "theory", "--predict", "mps", *flags.split(), "-o", path]
    laps = [launch(ranks, *command, "--overwrite")[0] for _ in range(repeats)]
    return statistics.median(laps), hpcthermo.load(path)


def beside_tenpy(folder, sites=36):
    seconds, ours = predict(folder, f"--lattice chain:{sites}", repeats=3)
    problem = {"occupation": ours["initial/occupation"][0].tolist(), "cutoff": TENPY_CUTOFF}
    asked, answered = folder / "problem.json", folder / "answer.json"
    asked.write_text(json.dumps(problem | {"dt": ours.time[1], "times": len(ours.time)}))
    python = Path(os.environ.get("TENPY_VENV", ".venv-tenpy"), "bin", "python")
    # A second thread only slows matrices of this size.
    theirs, _ = timed([python, HERE / "tenpy_quench.py", asked, answered], OMP_NUM_THREADS="1")
    answer = json.loads(answered.read_text())
    density = abs(ours["mps/density"][0] - answer["density"]).max()
    entropy = abs(ours["mps/entropy"][0, :, ::2] - answer["entropy"]).max()
    header("ring", "mps, seconds", "TeNPy", "speed-up", "largest Δ density", "Δ entropy")
    figures = f"{seconds:.2f}", f"{theirs:.1f}", f"{theirs / seconds:.1f}"
    row(sites, *figures, f"{density:.0e}", f"{entropy:.0e}")


def long_ring(folder, sites=1000):
    header("ring", "ranks", "seconds", "plan", "memory", "plan", "bond dimension", "error")
    for ranks in (1, 2):
        flags = f"--lattice chain:{sites}"
        seconds, ours = predict(folder, flags, ranks)
        plan = planned(f"{flags} --predict mps", ranks)
        times = f"{seconds:.1f}", f"{plan['seconds_predictions']:.1f}"
        sizes = map(format_bytes, (ours.attrs["peak_memory"], plan["bytes_predictions"]))
        found = f"{ours['mps/bond_dimension'].max():.0f}", f"{ours['mps/p_n_error'].max():.0e}"
        row(sites, ranks, *times, *sizes, *found)


def crossover(folder, crossings=CROSSINGS):
    header("flags", "sites", "`--solver fastest`, seconds", "mps", "trusted until", "distance")
    for flags, sizes in crossings.items():
        for sites in sizes:
            job = f"--lattice chain:{sites} {flags}"
            exact, (seconds, ours) = quench(folder, f"{job} --solver fastest"), predict(folder, job)
            off = total_variation(ours["mps/p_n"][0], exact.p_n).max()
            until = f"{ours['mps/trusted_until'][0]:g}"
            row(f"`{flags}`", sites, f"{exact.seconds:.1f}", f"{seconds:.1f}", until, f"{off:.0e}")


def section(folder):
    beside_tenpy(folder)
    long_ring(folder)
    crossover(folder)


def _errors(result, p_n, density=None):
    """The largest true errors, their estimates, and their largest ratio at any time."""
    true = {"p_n": total_variation(result["mps/p_n"][0], p_n)}
    if density is not None:
        true["density"] = abs(result["mps/density"][0] - density).max(axis=1)
    found = {name: result.attrs[name] for name in ("sites", "boundary", "initial")}
    found["trusted_until"] = f"{result['mps/trusted_until'][0]:g}"
    for name, error in true.items():
        estimate = result[f"mps/{name}_error"][0]
        found |= {name: f"{error.max():.1e}", f"{name}_estimate": f"{estimate.max():.1e}"}
        found[f"{name}_ratio"] = f"{(error[1:] / estimate[1:]).max():.2f}"
    return found


def errors(exact=EXACT):
    for boundary, sizes in exact.items():
        for sites, initial in ((sites, initial) for sites in sizes for initial in STARTS):
            job = {"lattice": f"chain:{sites}", "boundary": boundary, "initial": initial}
            method = {"solver": "fastest", "tol": 1e-9, "observe": "density", "output": False}
            run = hpcthermo.quench(**job, **method, predict="mps")
            yield _errors(run, run.p_n[0], run["quantum/density"][0])
    for name, job in TABLES.items():
        table = np.loadtxt(ROOT / "docs/data" / f"{name}.csv", delimiter=",", skiprows=1)
        yield _errors(hpcthermo.theory(**job, predict="mps", output=False), table[:, 1:])


def accuracy(_folder):
    """In this one process. Also writes out/mps-errors.csv."""
    found = []
    for entry in errors():
        if not found:
            header(*entry)
        found.append(dict.fromkeys(found[0] if found else entry, "") | entry)
        row(*found[-1].values())
    (ROOT / "out").mkdir(exist_ok=True)
    with (ROOT / "out/mps-errors.csv").open("w", newline="") as stream:
        writer = csv.DictWriter(stream, list(found[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(found)
