"""Kill runs at random moments, resume them on other rank counts, and compare the results.

    python scripts/faults.py --kills 50

A victim is one rank, or the launcher with all its ranks, and the signal is SIGKILL. Each run is
killed several times before it may finish. Its p_n must then equal, within --tol, that of a run
that was left alone. After every kill, the results so far must be readable and right. Needs Linux.
"""

import argparse
import json
import os
import random
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections import Counter
from contextlib import suppress
from pathlib import Path

import numpy as np

import hpcthermo

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from support.launch import environment, mpi_command

TOL = 1e-8
# Taken in turn. Several samples run in teams on several ranks, and one by one on a single rank.
PROBLEMS = (
    {"lattice": "chain:18", "t_max": 20},
    {"lattice": "square:4x4", "t_max": 20, "initial": "shell:3", "detuning": 0.5},
    {"lattice": "chain:16", "t_max": 3, "samples": 24},
)
RANKS = (1, 2, 3)
KILLS_PER_RUN = 10
TIME_OUT = 120


def descendants(process):
    """All processes below one, each before its own children."""
    found = []
    for listing in Path(f"/proc/{process}/task").glob("*/children"):
        with suppress(OSError):
            for child in map(int, listing.read_text().split()):
                found += [child, *descendants(child)]
    return found


def is_rank(process):
    with suppress(OSError):
        return Path(f"/proc/{process}/cmdline").read_text().split("\0")[1:3] == ["-m", "hpcthermo"]
    return False


class Run:
    """One output, and the attempts to finish it."""

    def __init__(self, folder, seed, rng):
        self.rng, self.ranks = rng, None
        self.output, self.log = folder / f"{seed}.h5", folder / f"{seed}.log"
        self.checkpoint = folder / f"{seed}.h5.checkpoint"
        self.options = PROBLEMS[seed % len(PROBLEMS)] | {"seed": seed, "dt": 0.25, "tol": TOL}
        self.expected = folder / f"{seed}-undisturbed.h5"
        self.finish([], self.expected)

    def launch(self, flags, output):
        self.ranks = self.rng.choice([ranks for ranks in RANKS if ranks != self.ranks])
        command = [*mpi_command(self.ranks), sys.executable, "-m", "hpcthermo", *flags]
        command += [f"--{name.replace('_', '-')}={value}" for name, value in self.options.items()]
        command += ["--solver", self.rng.choice(["mfn", "chebyshev"]), "-o", output]
        with self.log.open("a") as log:
            streams = {"stdin": subprocess.DEVNULL, "stdout": log, "stderr": log}
            # A killed launcher leaves its scratch files behind.
            scratch = {"TMPDIR": str(output.parent), "OMPI_MCA_odls_base_sigkill_timeout": "0"}
            scratch["OMPI_MCA_btl_vader_backing_directory"] = str(output.parent)
            return subprocess.Popen(command, env=environment() | scratch, **streams)

    def finish(self, flags, output):
        job = self.launch(flags, output)
        try:
            self.require(job.wait(TIME_OUT) == 0, "a run that was left alone failed")
        finally:
            job.terminate()

    def files(self):
        """Names with inode numbers, since a new manifest has the name of the old one."""
        with suppress(OSError), os.scandir(self.checkpoint) as entries:
            return {(entry.name, entry.inode()) for entry in entries}
        return set()

    def in_checkpoint(self, before):
        """Whether the folder shows a checkpoint that began after `before` and is not finished."""
        now = self.files()
        new = [name for name, _ in now - before]
        vectors = {name.split("-")[1] for name, _ in now if name.startswith("state-")}
        return any(name.endswith(".part") for name in new) or (bool(new) and len(vectors) > 1)

    def kill(self, moment, victim):
        """Start an attempt and kill it. Says where it was, or None if it had finished."""
        before = self.files()
        job = self.launch(["--resume", "--checkpoint-every=1ms"], self.output)
        give_up = time.monotonic() + TIME_OUT

        def wait_for(condition):
            while job.poll() is None and not condition() and time.monotonic() < give_up:
                time.sleep(0.001)

        wait_for(lambda: any(map(is_rank, descendants(job.pid))))
        if moment == "start":
            time.sleep(self.rng.uniform(0, 1))
        else:
            wait_for(lambda: self.files() - before)
            time.sleep(self.rng.uniform(0, 0.3))
        processes = descendants(job.pid)
        ranks = list(filter(is_rank, processes))
        if moment == "checkpoint":
            wait_for(lambda: self.in_checkpoint(before))
        if job.poll() is None and ranks:
            for process in [job.pid, *processes] if victim == "job" else [self.rng.choice(ranks)]:
                with suppress(ProcessLookupError):
                    os.kill(process, signal.SIGKILL)
        status = job.wait(TIME_OUT)
        self.require(time.monotonic() < give_up, "an attempt hung")
        self.require(status not in (2, 75), f"an attempt ended by itself with status {status}")
        if self.output.exists() and self.compare().complete:
            return None
        self.require(status != 0, "an attempt claimed success without a result")
        if self.in_checkpoint(before):
            return "during a checkpoint"
        return "between checkpoints" if self.files() - before else "before its first checkpoint"

    def compare(self):
        result = hpcthermo.load(self.output)
        errors = np.abs(result.p_n - hpcthermo.load(self.expected).p_n)
        self.error = float(np.max(errors if result.complete else np.nan_to_num(errors)))
        self.require(self.error <= TOL, f"p_n is off by {self.error:.1e}")
        return result

    def require(self, condition, complaint):
        if not condition:
            raise SystemExit(f"{self.log.read_text()}\nFAILED: {complaint}. See {self.log.parent}.")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--kills", type=int, default=50)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    rng, began = random.Random(args.seed), time.monotonic()
    folder = Path(tempfile.mkdtemp(prefix="faults-"))
    places, victims, errors = Counter(), Counter(), []
    while places.total() < args.kills:
        run = Run(folder, args.seed + len(errors), rng)
        for _ in range(min(KILLS_PER_RUN, args.kills - places.total())):
            moment = ("checkpoint", "any", "checkpoint", "any", "start")[places.total() % 5]
            victim = rng.choice(["rank", "job"])
            if not (place := run.kill(moment, victim)):
                break
            places[place] += 1
            victims[victim] += 1
            print(f"kill {places.total()}: {victim}, -n {run.ranks}, {place}", flush=True)
        run.finish(["--resume"], run.output)
        run.require(run.compare().complete, "the last attempt left no finished result")
        litter = [path.name for path in folder.glob(f"*{run.output.name}.*")]
        run.require(not litter, f"{litter} were left behind")
        errors.append(run.error)
        run.require(len(errors) <= 2 * args.kills, "the runs finish before they can be killed")
    shutil.rmtree(folder)
    report = {"kills": places.total(), "runs": len(errors), "largest_error": max(errors, default=0)}
    print(json.dumps(report | places | victims | {"seconds": round(time.monotonic() - began)}))


if __name__ == "__main__":
    main()
