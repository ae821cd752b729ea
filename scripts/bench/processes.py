"""Whole processes, timed from outside: hpcthermo, QuSpin and the benchmark's own helpers."""

import json
import os
import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import hpcthermo

HERE = Path(__file__).resolve().parent
CORES = len(os.sched_getaffinity(0))
SHORT_SECONDS = 15


@dataclass
class Outcome:
    seconds: float
    peak_memory: int
    p_n: np.ndarray
    result: hpcthermo.Result | None = None
    set_up: float | None = None
    laps: Sequence[float] = ()
    returns: np.ndarray | None = None


def timed(command, **variables):
    began = time.perf_counter()
    done = subprocess.run(
        [str(word) for word in command], env=os.environ | variables, capture_output=True, text=True
    )
    if done.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")
    return time.perf_counter() - began, done.stdout


def launch(ranks, *arguments):
    # Ranks that share a core must let each other run.
    sharing = {"OMPI_MCA_mpi_yield_when_idle": "1"} if ranks > CORES else {}
    return timed(["mpiexec", "-n", ranks, sys.executable, *arguments], **sharing)


def helper(ranks, script, *arguments):
    """The JSON line that a script beside this one prints."""
    return json.loads(launch(ranks, HERE / script, *arguments)[1].splitlines()[-1])


def quench(folder, flags, ranks=2, repeats=1):
    """`hpcthermo run FLAGS`; the time is the median of the repeats, which only short runs get."""
    path = folder / f"{len(list(folder.iterdir()))}.h5"
    command = ["-m", "hpcthermo", *flags.split(), "-o", path, "--overwrite"]
    laps = [launch(ranks, *command)[0]]
    if laps[0] < SHORT_SECONDS:
        laps += [launch(ranks, *command)[0] for _ in range(repeats - 1)]
    seconds = statistics.median(laps)
    result = hpcthermo.load(path)
    return Outcome(seconds, int(result.attrs["peak_memory"]), result.p_n[0], result, laps=laps)


def planned(flags, ranks=2):
    command = [sys.executable, "-m", "hpcthermo", "plan", "--json", "--ranks", ranks]
    return json.loads(timed([*command, *flags.split()])[1])


def quspin(folder, like, deformation=()):
    """QuSpin on 2 threads, for the lattice, start and times of one of our results.

    A ring's `deformation` has pairs (d, h): each flip gains −h times the Z at distance d.
    """
    attrs, interaction = like.attrs, like.config["interaction"]
    problem = {
        "sites": int(attrs["sites"]),
        "bonds": like["lattice/bonds"].tolist(),
        "excited": np.flatnonzero(like["initial/occupation"][0]).tolist(),
        "interaction": None if interaction == "inf" else interaction,
        "dimension": int(attrs["dimension"]),
        "reduced_dimension": int(attrs["reduced_dimension"]),
        "neel_symmetries": bool(attrs["group_order"] > 1),
        "deformation": deformation,
        "times": len(like.time),
        "dt": float(like.time[1]),
        "tol": like.config["tol"],
    }
    asked, answered = folder / "problem.json", folder / "answer.json"
    asked.write_text(json.dumps(problem))
    python = Path(os.environ.get("QUSPIN_VENV", ".venv-quspin"), "bin", "python")
    seconds, _ = timed([python, HERE / "quspin_quench.py", asked, answered], OMP_NUM_THREADS="2")
    answer = json.loads(answered.read_text())
    p_n, returns = np.array(answer["p_n"]), np.array(answer["returns"])
    return Outcome(
        seconds, answer["peak_memory"], p_n, set_up=answer["seconds_set_up"], returns=returns
    )
