"""When a run saves its work and when it stops: signals, intervals and the end of its time."""

from __future__ import annotations

import math
import os
import subprocess
import time
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Protocol

import numpy as np

from hpcthermo.errors import InputError, RunError
from hpcthermo.model.config import Config
from hpcthermo.planning.disk import saving_seconds
from hpcthermo.runtime.parallel import Comm, agreed, on_root, total
from hpcthermo.runtime.signals import STOP_SIGNALS, Signals
from hpcthermo.text.units import parse_duration

# Results so far are first written this long after the start, so that a short run writes once.
FIRST_PUBLICATION = 3.0
# Of the time limit: the most that a guess at a checkpoint counts for, and the most that is kept
# back in case the checkpoint takes longer than expected.
_LARGEST_SHARE = 1 / 8
#: Set to 1 by a batch script that requeues a stopped run. An attempt without progress then fails.
MUST_ADVANCE = "HPCTHERMO_MUST_ADVANCE"


class NoProgress(RunError):
    """An attempt that had to advance was stopped before it did."""


def no_progress(stop: str) -> NoProgress:
    return NoProgress(
        f"stopped {stop} before this attempt had made any progress, so the job is not "
        "requeued. Earlier work is kept.\nSubmit it again with a longer --time: the "
        "set-up, and all of --predict, must fit into one attempt."
    )


def must_advance() -> bool:
    return os.environ.get(MUST_ADVANCE) == "1"


class Timed(Protocol):
    """The limits of a run or of a scan, in seconds."""

    @property
    def wall_time(self) -> float | None: ...

    @property
    def checkpoint_every(self) -> float | None: ...


def slurm_seconds_left() -> float:
    """What remains of this Slurm job's time; infinite outside a job, or if Slurm does not say."""
    job, end = os.environ.get("SLURM_JOB_ID", ""), os.environ.get("SLURM_JOB_END_TIME", "")
    if end.isdigit() and int(end):
        return int(end) - time.time()
    if not job.isdigit():
        return math.inf
    # Slurm sets the variable only from version 23.02.
    query = ["squeue", "--noheader", f"--jobs={job}", "--format=%A %L"]
    try:
        answer = subprocess.run(query, capture_output=True, text=True, timeout=10, check=False)
        # The number of an array's last task also names the whole array.
        left = [line.split()[1] for line in answer.stdout.splitlines() if line.split()[0] == job]
        return parse_duration(left[0])
    except (OSError, subprocess.TimeoutExpired, IndexError, InputError):
        return math.inf


def with_time_limit(comm: Comm, config: Config, started: float) -> Config:
    """Collective. `config` with Slurm's limit as its wall time, unless it has one of its own."""
    if config.wall_time is not None:
        return config
    allowed = on_root(comm, lambda: slurm_seconds_left() + time.monotonic() - started)
    return config if math.isinf(allowed) else replace(config, wall_time=max(allowed, 0.0))


@dataclass(frozen=True)
class CheckpointTime:
    """How long a checkpoint with a state takes: by the model of the disk, or as `measured`."""

    seconds: float
    measured: bool = False


def expected_checkpoint(
    state_bytes: int, ranks: int, nodes: int, earlier: Mapping[str, Any]
) -> CheckpointTime:
    """What the attributes of an `earlier` attempt say, or else a guess."""
    guess = saving_seconds(state_bytes, ranks, nodes)
    if "checkpoint_seconds" not in earlier:
        return CheckpointTime(guess)
    # Fewer ranks take longer. More may gain nothing, if the disk was the limit.
    slower = guess / saving_seconds(state_bytes, earlier["ranks"], earlier["nodes"])
    return CheckpointTime(earlier["checkpoint_seconds"] * max(1.0, slower), measured=True)


@dataclass(frozen=True)
class Decision:
    """`stop` is the reason to stop, or empty. `publish` asks for the results so far."""

    stop: str
    checkpoint: bool
    publish: bool


class StopPolicy:
    """Decides between two steps, alike on all ranks. Rank 0's clock is the one that counts."""

    def __init__(
        self, comm: Comm, config: Timed, signals: Signals, started: float, saving: CheckpointTime
    ) -> None:
        self._comm, self._signals = comm, signals
        self._every = math.inf if config.checkpoint_every is None else config.checkpoint_every
        allowed = math.inf if config.wall_time is None else config.wall_time
        self._deadline = started + allowed
        # Time to shut down, and for a queue that is not punctual.
        self._margin = min(30.0, 0.5 + 0.02 * allowed)
        self._cap = _LARGEST_SHARE * allowed
        self._saving = saving.seconds if saving.measured else min(saving.seconds, self._cap)
        # A guess that was cut may be too short, so an early checkpoint finds the true time.
        self._wants_trial = self._saving < saving.seconds
        self._owes_progress: bool = comm.bcast(must_advance())
        self._longest_step = 0.0
        self._last_step = self._last_checkpoint = time.monotonic()
        self._next_publication = started + FIRST_PUBLICATION

    def decide(self, advanced: bool) -> Decision:
        """Collective. `advanced` says whether the step just made moved the run forward.

        Time runs out only after such a step, so that even the shortest attempt makes progress.
        """
        now = time.monotonic()
        if advanced:
            self._owes_progress = False
            self._longest_step = max(self._longest_step, now - self._last_step)
        self._last_step = now
        spare = min(self._saving, self._cap)
        needed = 1.5 * self._longest_step + self._saving + spare + self._margin
        by_clock = [
            advanced and now + needed >= self._deadline,
            advanced and (self._wants_trial or now >= self._last_checkpoint + self._every),
            now >= self._next_publication,
        ]
        votes = [number in self._signals.received for number in STOP_SIGNALS]
        votes += [vote and self._comm.rank == 0 for vote in by_clock]
        *stops, checkpoint, publish = total(self._comm, np.array(votes, dtype=np.int64)) > 0
        reasons = [f"on {number.name}" for number in STOP_SIGNALS] + ["before the time limit"]
        stop = next((reason for reason, vote in zip(reasons, stops, strict=True) if vote), "")
        if stop and self._owes_progress:
            raise agreed(no_progress(stop))
        return Decision(stop, bool(stop or checkpoint), bool(publish))

    def saved(self, seconds: float, checkpoint: bool, with_state: bool = False) -> None:
        """Note a write, which took `seconds`. Results so far may cost 2% of the run's time."""
        self._last_step = now = time.monotonic()
        self._next_publication = now + max(5.0, 50 * seconds)
        if checkpoint:
            self._last_checkpoint, self._wants_trial = now, False
            # One between two samples holds no state, and says little about the next.
            self._saving = seconds if with_state else max(self._saving, seconds)

    def evolution_ended(self) -> None:
        """The steps from here on copy states that are safe already, so a stop costs little."""
        self._longest_step = self._saving = 0.0
        self._last_step = time.monotonic()
