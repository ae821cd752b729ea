"""One run, and the chain of attempts that are killed on the way to finishing it."""

import os
import sys
import time
from contextlib import suppress

import numpy as np
from sites import shares_a_window
from support import launch
from support.crashes import age_lock, is_rank, send, wait_until
from support.problems import GENERAL_SOLVERS

import hpcthermo
from hpcthermo.storage.checkpoint import MANIFEST, read_manifest

TOL = 1e-8
TIME_OUT = 180
# Taken in turn. Several samples run in teams on several ranks, and one by one on a single rank.
PROBLEMS = (
    {"lattice": "chain:18", "t_max": 60},
    {"lattice": "square:4x4", "t_max": 60, "initial": "shell:3", "detuning": 0.5},
    {"lattice": "chain:16", "t_max": 3, "samples": 60},
)
# The exact solver needs no steps, so there is nothing to interrupt.
STEPPING_SOLVERS = [name for name in GENERAL_SOLVERS if name != "exact"]


class Failure(Exception):
    """Something was lost, or an attempt misbehaved."""


class Chain:
    def __init__(self, site, seed, rng):
        self.site, self.rng, self.layout = site, rng, None
        self.output, self.log = site.folder / f"{seed}.h5", site.folder / f"{seed}.log"
        self.checkpoint = site.folder / f"{seed}.h5.checkpoint"
        options = PROBLEMS[seed % len(PROBLEMS)] | {"seed": seed, "dt": 0.5}
        self.flags = [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
        self.saved_values, self.start_up, self.error = 0, 1.0, 0.0
        undisturbed = site.folder / f"{seed}-undisturbed.h5"
        done = launch.cli(
            *self.flags, "--solver=chebyshev", f"--tol={TOL / 100}", "-o", undisturbed
        )
        self.log.write_text(done.stderr)
        self.require(done.returncode == 0, "a run that was left alone failed")
        self.expected = hpcthermo.load(undisturbed).p_n

    def launch(self, *flags):
        self.layout = self.rng.choice([each for each in self.site.layouts if each != self.layout])
        self.solver = self.rng.choice(STEPPING_SOLVERS)
        method = [f"--solver={self.solver}", "--matrix", self.rng.choice(["auto", "free", "free"])]
        command = ["-m", "hpcthermo", *self.flags, f"--tol={TOL}", *method, *flags]
        age_lock(self.output)
        with self.log.open("a") as log:
            print(f"== {self.layout} {sys.executable} {' '.join(command)}", file=log, flush=True)
            command += ["--resume", "-o", str(self.output)]
            return self.site.start(self.layout, command, stdout=log, stderr=log)

    def files(self):
        """Of the checkpoint. The manifest keeps its name, so its time stamp stands for it."""
        with suppress(OSError):
            return {
                f"{MANIFEST}@{(self.checkpoint / name).stat().st_mtime_ns}"
                if name == MANIFEST
                else name
                for name in os.listdir(self.checkpoint)
            }
        return set()

    def has_saved(self, before):
        """Whether a checkpoint has been finished since the files were those of `before`."""
        return any(name.startswith(MANIFEST) for name in self.files() - before)

    def in_checkpoint(self, before):
        """Whether the folder shows a checkpoint that began after `before` and is not finished."""
        now = self.files()
        vectors = {name.split("-")[1] for name in now if name.startswith("state-")}
        unfinished = any(name.endswith(".part") for name in now) or len(vectors) > 1
        return bool(now - before) and (unfinished or not self.has_saved(before))

    def kill(self, moment, victim):
        """Start an attempt and kill it. Returns facts about the kill, or None if too late."""
        before = self.files()
        job = self.launch("--checkpoint-every=1ms")
        try:
            ranks, facts = self.strike(job, moment, victim, before)
        finally:
            if job.poll() is None:
                job.terminate()
        self.require(job.returncode not in (2, 75), f"an attempt ended with {job.returncode}")
        if self.output.exists() and self.compare().complete:
            return None
        self.require(job.returncode != 0, "an attempt claimed success without a result")
        self.require(ranks, f"an attempt failed by itself with status {job.returncode}")
        self.check_progress()
        place = "between checkpoints" if self.files() - before else "before its first checkpoint"
        return ["during a checkpoint" if self.in_checkpoint(before) else place, victim, *facts]

    def strike(self, job, moment, victim, before):
        """Returns, once all its processes are gone, the ranks that lived to be hit, and facts."""

        def wait_for(condition):
            came = wait_until(lambda: job.poll() is not None or condition(), TIME_OUT)
            self.require(came, "an attempt hung")

        def all_started():
            time.sleep(0.02)
            return sum(map(is_rank, self.site.processes(job))) == sum(self.layout)

        wait_for(all_started)
        began, processes = time.monotonic(), self.site.processes(job)
        ranks = list(filter(is_rank, processes))
        if moment == "start":
            time.sleep(self.rng.uniform(0, self.start_up))
        elif moment == "first checkpoint":
            wait_for(lambda: self.files() - before)
        else:
            wait_for(lambda: self.has_saved(before))
            self.start_up = time.monotonic() - began
            time.sleep(self.rng.uniform(0, 0.1))
        facts = [self.solver]
        facts += ["across hosts"] * (np.count_nonzero(self.layout) > 1)
        facts += ["with shared windows"] * any(map(shares_a_window, ranks))
        if moment in ("checkpoint", "between"):
            wait_for(lambda: self.in_checkpoint(before) == (moment == "checkpoint"))
        hit, boot = list(filter(is_rank, ranks)), None
        if hit and victim == "host":
            boot = self.site.lose_host_of(self.rng.choice(hit))
        elif hit:
            send([job.pid, *processes] if victim == "job" else [self.rng.choice(hit)])
        ended = wait_until(
            lambda: job.poll() is not None and not any(map(is_rank, ranks)), TIME_OUT
        )
        self.require(ended, "processes outlived a kill")
        if boot:
            boot()
        return hit, facts

    def check_progress(self):
        """What a checkpoint has once held, every later one must hold."""
        found = read_manifest(self.checkpoint)
        values = np.isfinite(found[0]["quantum/p_n"]).sum() if found else 0
        self.require(values >= self.saved_values, "the checkpoint has lost results")
        self.saved_values = values

    def finish(self):
        """Let the last attempt run to its end."""
        job = self.launch()
        try:
            self.require(wait_until(lambda: job.poll() is not None, TIME_OUT), "an attempt hung")
        finally:
            job.terminate()
        self.require(job.returncode == 0, "the last attempt failed")
        result = self.compare()
        self.require(result.complete, "the last attempt left no finished result")
        resumed = not self.saved_values or result.attrs["attempts"] > 1
        self.require(resumed, "the last attempt ignored the checkpoint")
        name = self.output.name
        litter = [*self.site.folder.glob(f"{name}.*"), *self.site.folder.glob(f".{name}.*")]
        self.require(not litter, f"{litter} were left behind")

    def compare(self):
        result = hpcthermo.load(self.output)
        errors = np.abs(result.p_n - self.expected)
        error = float(np.max(errors if result.complete else np.nan_to_num(errors)))
        self.require(error <= TOL, f"p_n is off by {error:.1e}")
        self.error = max(self.error, error)
        return result

    def require(self, condition, complaint):
        if not condition:
            raise Failure(f"{self.log.read_text()[-4000:]}\nFAILED: {complaint}. See {self.log}.")
