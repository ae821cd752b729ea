"""Finite V in a basis of few excited bonds: beside qsim, and at the paper's sizes."""

import json
import os
from pathlib import Path

import numpy as np
import pulses
from processes import HERE, planned, quench, timed
from tables import header, row

from hpcthermo.text.units import format_bytes

FASTEST = "--solver fastest"
#: By V: qsim's steps between outputs, and our tolerance. Both give errors of about 1e-6. Yoshida's
#: scheme needs half as many layers again as that of Blanes and Moan.
TUNED = {10: (1, 1e-4), 50: (3, 2e-4)}


def qsim(folder, like, times, **method):
    """On 2 threads, for the lattice, the start and the first times of one of our results."""
    problem = {
        "sites": int(like.attrs["sites"]),
        "bonds": like["lattice/bonds"].tolist(),
        "excited": np.flatnonzero(like["initial/occupation"][0]).tolist(),
        "interaction": like.config["interaction"],
        "dt": float(like.time[1]),
    }
    asked, answered = folder / "circuit.json", folder / "simulated.json"
    asked.write_text(json.dumps(problem | {"times": times, "scheme": "blanes-moan"} | method))
    python = Path(os.environ.get("QSIM_VENV", ".venv-qsim"), "bin", "python")
    seconds, _ = timed([python, HERE / "qsim_quench.py", asked, answered], OMP_NUM_THREADS="2")
    return seconds, json.loads(answered.read_text())


def basis_cells(outcome):
    attrs = outcome.result.attrs
    estimate = attrs.get("truncation_error")
    kept = attrs.get("max_bonds", "all"), f"{attrs['dimension']:,}"
    return *kept, "" if estimate is None else f"{estimate:.0e}"


def beside_qsim(folder, interactions=tuple(TUNED), fused=None):
    header("V", "code", "K", "states", "estimate", "true error", "seconds", "speed-up", "memory")
    for interaction in interactions:
        steps, tol = TUNED[interaction]
        job = f"--lattice chain:22 --initial random:6 --interaction {interaction} {FASTEST}"
        exact = quench(folder, f"{job} --tol 1e-7")
        ours = quench(folder, f"{job} --tol {tol:g}", repeats=3)
        fused = fused or min(
            (2, 3, 4, 5),
            key=lambda size: qsim(folder, exact.result, 5, steps=1, fused=size)[1]["seconds"],
        )
        seconds, answer = qsim(folder, exact.result, len(exact.p_n), steps=steps, fused=fused)
        errors = [f"{np.abs(p_n - exact.p_n).max():.0e}" for p_n in (answer["p_n"], ours.p_n)]
        name, memory = f"qsim, gates of {fused}", format_bytes(answer["peak_memory"])
        row(interaction, name, "all", f"{2**22:,}", "", errors[0], f"{seconds:.1f}", 1, memory)
        speed = f"{ours.seconds:.2f}", f"{seconds / ours.seconds:.1f}"
        memory = format_bytes(ours.peak_memory)
        row("", f"`--tol {tol:g}`", *basis_cells(ours), errors[1], *speed, memory)


def _one_after_another(folder, jobs, values=lambda outcome: outcome.p_n):
    """With the largest difference of each job's values from those of the one before."""
    header("flags", "K", "states", "estimate", "change", "seconds", "by `plan`", "memory")
    before = None
    for flags in jobs:
        ours = quench(folder, flags)
        found = values(ours)
        width = None if before is None else min(found.shape[-1], before.shape[-1])
        change = f"{np.abs(found[..., :width] - before[..., :width]).max():.0e}" if width else ""
        cost = f"{ours.seconds:.1f}", f"{planned(flags)['seconds_estimate']:.1f}"
        row(f"`{flags}`", *basis_cells(ours), change, *cost, format_bytes(ours.peak_memory))
        before = found


def ring(folder):
    job = f"--lattice chain:25 --initial random:7 {FASTEST} --tol 1e-3"
    _one_after_another(folder, [f"{job} --interaction {v}" for v in ("inf", 50, 20, 10)])


def torus(folder, bonds=(0, 1, 2, 3)):
    job = f"--lattice square:6x6 --initial random:8 {FASTEST} --tol 1e-4 --dt 0.25"
    limits = [f"--interaction 50 --max-bonds {most}" for most in bonds]
    _one_after_another(folder, [f"{job} {limit}" for limit in limits])


def sweep(folder, atoms=16, columns=4, limits=(2, 3, 4, 6, "all")):
    """The final densities of the 4 µs sweep of `pulses.py`, as the basis widens."""
    _, program = pulses.write_sweep(folder, atoms, columns, 4)
    jobs = [f"{program} --times 4 --tol 1e-4 --max-bonds {most}" for most in limits]
    _one_after_another(folder, jobs, pulses.final_density)
