"""A `theory` that can be stopped: its result file keeps the samples that a prediction finished."""

from __future__ import annotations

import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

from hpcthermo.errors import Stopped
from hpcthermo.model.config import Config
from hpcthermo.runtime.parallel import Comm, on_root
from hpcthermo.runtime.signals import STOP_SIGNALS, Signals
from hpcthermo.storage.result import Result
from hpcthermo.workflows.predictions.protocol import Predicted
from hpcthermo.workflows.quench.resume import check_same_run
from hpcthermo.workflows.quench.stopping import CheckpointTime, StopPolicy, with_time_limit


def earlier_attempt(config: Config, path: Path) -> Result | None:
    """What `--resume` finds at the output. Raises InputError for another job's file."""
    if not path.exists():
        return None
    found = Result(path, "\nChoose another -o, or give --overwrite in place of --resume.")
    check_same_run(config, found, "theory")
    return found


class Attempt:
    """`write` puts the unfinished result on the disk, on rank 0, and returns its path."""

    def __init__(
        self,
        comm: Comm,
        config: Config,
        signals: Signals,
        started: float,
        kept: Predicted,
        write: Callable[[], Path],
    ) -> None:
        self._comm, self._kept, self._write = comm, kept, write
        limited = with_time_limit(comm, config, started)
        self._policy = StopPolicy(comm, limited, signals, started, CheckpointTime(0.0))
        self._saved = self._at_start = self._finished()
        signals.catch(*STOP_SIGNALS)

    def _finished(self) -> int:
        until = self._kept.arrays.get("mps/trusted_until", np.zeros(0))
        return int(self._comm.bcast(np.isfinite(until).sum()))

    def pause(self, gained: bool = False) -> None:
        """Collective. A sample cannot be saved midway, so the time limit may cost all of it."""
        decision = self._policy.decide(advanced=True)
        finished = self._finished()
        if decision.stop or ((decision.checkpoint or decision.publish) and finished > self._saved):
            began = time.monotonic()
            path = on_root(self._comm, self._write)
            self._policy.saved(time.monotonic() - began, checkpoint=True)
            self._saved = finished
            if decision.stop:
                futile = " None was finished in this attempt: give it more time or more ranks."
                raise Stopped(
                    f"stopped {decision.stop}, with {finished} finished sample(s) kept."
                    f"{futile * (finished == self._at_start)}\n"
                    f"Continue with the same options, and --resume, into {path}."
                )
