"""Small problems under `--solver fastest`, beside the best that release 2 can do.

python scripts/bench/release.py scars    # only this job
"""

import compileall
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from fastest import race, run
from tables import header, row

RELEASE_2 = "fa10790"
JOBS = {
    "disorder": "--lattice chain:18 --disorder 2 --samples 100 --t-max 30 --dt 0.5"
    " --observe density",
    "scars": "--lattice chain:24 --initial neel --t-max 1000 --dt 0.5",
}
CHOICES = [f"--solver {name}" for name in ("chebyshev", "splitting", "mfn")]
TURNS = 3


def unpack(folder):
    """Release 2 from this checkout's history, with its bytecode compiled as ours is."""
    tree, here = Path(tempfile.mkdtemp(dir=folder)), Path(__file__).resolve().parents[2]
    archive = ["git", "archive", RELEASE_2, "hpcthermo"]
    packed = subprocess.run(archive, cwd=here, stdout=subprocess.PIPE, check=True).stdout
    subprocess.run(["tar", "-x"], cwd=tree, input=packed, check=True)
    compileall.compile_dir(tree, quiet=1)
    return tree


def section(folder, names=JOBS):
    tree = unpack(folder)
    header("job", "release 2's best", "seconds", "`fastest`", "speed-up", "largest Δp_n")
    for name in names:
        job = JOBS[name]
        toy = re.sub(r"(--t-max|--samples) \d+", r"\1 2", job)
        # Compiling happens once per installation, so it is kept out of the timings.
        for choice in CHOICES:
            run(folder, f"{toy} {choice}", tree=tree)
        run(folder, f"{job} --solver fastest")
        seconds, winner, reference = race(folder, job, CHOICES, tree)
        theirs, ours = [seconds], []
        for turn in range(TURNS):
            if turn:
                theirs.append(run(folder, f"{job} {winner}", tree=tree)[0])
            seconds, result = run(folder, f"{job} --solver fastest")
            ours.append(seconds)
        old, new = statistics.median(theirs), statistics.median(ours)
        off = abs(result.p_n - reference.p_n).max()
        row(f"`{job}`", f"`{winner}`", f"{old:.1f}", f"{new:.2f}", f"{old / new:.1f}", f"{off:.0e}")


def entropy(folder):
    """The usual plot of scars, by the default method of both versions."""
    tree, job = unpack(folder), "--initial neel --t-max 10 --dt 0.2 --observe entropy"
    trees = {"release 2": tree, "this one": None}
    laps = [
        [run(folder, f"--lattice chain:{sites} {job}", tree=each)[0] for each in trees.values()]
        for sites in (12, *[28] * TURNS)  # The first compiles.
    ]
    old, new = map(statistics.median, zip(*laps[1:], strict=True))
    header(*trees, "speed-up")
    row(f"{old:.1f}", f"{new:.2f}", f"{old / new:.1f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        section(scratch, sys.argv[1:] or JOBS)
