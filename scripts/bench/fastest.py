"""`--solver fastest` beside the choices of `--solver` and `--matrix`, on jobs of all kinds.

python scripts/bench/fastest.py sector late    # only these jobs
"""

import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from processes import planned
from tables import header, row

import hpcthermo

SWEEP = "--omega 0:0,2:1,18:1,20:0 --detuning 0:-8,6:0,16:2.5,20:6 --t-max 20 --dt 0.5"
JOBS = {
    "small": "--lattice chain:16 --observe density",
    "large": "--lattice chain:33",
    "torus": "--lattice square:6x6 --initial random:8",
    "one output": "--lattice chain:34 --times 1",
    "sector": "--lattice chain:32 --initial neel --t-max 30 --dt 0.5",
    "finite V": "--lattice chain:18 --interaction 10",
    "sweep": f"--lattice chain:24 --initial vacuum {SWEEP}",
    "sweep at finite V": f"--lattice chain:15 --interaction 10 --tol 1e-3 {SWEEP}",
    "late": "--lattice chain:16 --times log:0.1:1e4:100",
    "long": "--lattice chain:22 --t-max 300 --dt 1",
    "samples": "--lattice chain:20 --samples 200",
    "disorder": "--lattice chain:12 --disorder 3 --samples 60 --t-max 100 --dt 1",
}
#: Named choices are tried up to so many times the lowest estimate, and no more than so many.
FAR_OFF, MOST_CHOICES = 3, 4
#: A larger ratio is measured again.
DOUBTFUL = 1.1


def run(folder, flags, limit=math.inf, tree=None):
    """The seconds on 2 ranks and the result, or infinity and None if the limit comes first.

    `tree` is a folder with another version of the package.
    """
    path = Path(tempfile.mkdtemp(dir=folder), "result.h5")
    command = ["mpiexec", "-n", "2", sys.executable, "-m", "hpcthermo", *flags.split(), "-o", path]
    # Ranks that are stopped get no time to write a checkpoint.
    variables = os.environ | {"OMPI_MCA_odls_base_sigkill_timeout": "0"}
    began, pipe = time.perf_counter(), subprocess.PIPE
    with subprocess.Popen(
        command, cwd=tree, env=variables, stdout=pipe, stderr=pipe, text=True
    ) as process:
        try:
            _, errors = process.communicate(timeout=None if limit == math.inf else limit)
        except subprocess.TimeoutExpired:
            process.terminate()
            process.communicate()
            return math.inf, None
    if process.returncode:
        sys.exit(f"{flags} failed:\n{errors}")
    return time.perf_counter() - began, hpcthermo.load(path)


def named_choices(job):
    """The flags of all that can run and are not far off, in the order of their estimates.

    Where the start has a sector, `--matrix free` runs outside it, and the other forms in it.
    """
    methods = [method for method in planned(job)["methods"] if method["fits"]]
    methods.sort(key=lambda method: method["seconds_estimate"])
    near = (m for m in methods if m["seconds_estimate"] < FAR_OFF * methods[0]["seconds_estimate"])
    flags = (f"--solver {m['solver']} --matrix {m['matrix']}" for m in near)
    return list(dict.fromkeys(flags))[:MOST_CHOICES]


def race(folder, job, choices, tree=None):
    """The seconds, flags and result of the quickest. A choice is stopped once it has lost."""
    best = math.inf, None, None
    for choice in choices:
        seconds, result = run(folder, f"{job} {choice}", best[0], tree)
        if seconds < best[0]:
            best = seconds, choice, result
    return best


def compare(folder, job):
    best, winner, reference = race(folder, job, named_choices(job))
    ours, result = run(folder, f"{job} --solver fastest")
    if ours > DOUBTFUL * best:
        best = min(best, run(folder, f"{job} {winner}", best)[0])
        ours = min(ours, run(folder, f"{job} --solver fastest", ours)[0])
    took = f"{result.attrs['solver']}, {result.attrs['matrix']}"
    named = ", ".join(winner.split()[1::2])
    off = abs(result.p_n - reference.p_n).max()
    return took, f"{ours:.2f}", named, f"{best:.2f}", f"{ours / best:.2f}", f"{off:.0e}"


def section(folder, names=JOBS):
    # Compiling happens once per installation, so it is kept out of the timings.
    for flags in ("taylor --initial vacuum", "trotter"):
        run(folder, f"--lattice chain:13 --interaction 1 --times 0.1 --solver {flags}")
    run(folder, "--lattice chain:13 --observe density --solver chebyshev --matrix whole")
    header("job", "`fastest` takes", "seconds", "best named", "seconds", "ratio", "largest Δp_n")
    for name in names:
        row(name, *compare(folder, JOBS[name]))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        section(scratch, sys.argv[1:] or JOBS)
