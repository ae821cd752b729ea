"""What one rank does in a scan: the points of its teams, one after another."""

from __future__ import annotations

import itertools
import os
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack, nullcontext, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from hpcthermo.errors import HpcthermoError, InputError, Stopped
from hpcthermo.planning.disk import saving_seconds
from hpcthermo.quantum.kept_basis import BasisKeeper
from hpcthermo.runtime.parallel import Comm, abort_on_error, on_root, together
from hpcthermo.runtime.signals import Signals
from hpcthermo.storage.journal import Journal
from hpcthermo.storage.output import is_taken
from hpcthermo.storage.result import Result
from hpcthermo.workflows.quench.function_start import with_function_evaluated
from hpcthermo.workflows.quench.job import run_quench
from hpcthermo.workflows.quench.progress import Progress
from hpcthermo.workflows.quench.stopping import CheckpointTime, NoProgress, StopPolicy
from hpcthermo.workflows.scan.points import Point, at_point, prepare
from hpcthermo.workflows.scan.survey import Survey

# A point that should take longer has a file and checkpoints of its own.
_LONG_SECONDS = 1.0
# What even a small file of the points so far takes. That sets when it is first written.
_SECONDS_TO_PUBLISH = 0.2


@dataclass(frozen=True)
class Limits:
    """The time of the whole scan, which counts from `started`."""

    started: float
    wall_time: float | None
    #: The interval of the checkpoints within a point. Between two, the scan is always saved.
    within: float | None
    checkpoint_every: None = None

    @property
    def long_point(self) -> float:
        """The seconds from which a point must be able to stop within itself."""
        limits = (self.within, None if self.wall_time is None else self.wall_time / 8)
        return min([_LONG_SECONDS, *(limit for limit in limits if limit is not None)])

    @property
    def left(self) -> float | None:
        if self.wall_time is None:
            return None
        return max(self.started + self.wall_time - time.monotonic(), 0.0)


@dataclass
class Outcome:
    """`stop` is why this rank's teams left points undone. In memory, it has the `points` it led."""

    advanced: bool = False
    stop: str = ""
    failures: dict[int, HpcthermoError] = field(default_factory=dict)
    points: dict[int, Result] = field(default_factory=dict)


class _Within(Progress):
    """A point keeps quiet, and only moves the scan's bar."""

    def __init__(self, report: Callable[[float], None]) -> None:
        super().__init__(None, time.monotonic())
        self._report = report

    def say(self, text: str) -> None:
        """The scan has said the notes already."""

    def advance(self, fraction: float, place: str) -> None:
        self._report(fraction)


@dataclass(frozen=True)
class Disk:
    """`publish` writes the file of the points so far, on rank 0 alone."""

    journal: Journal
    #: The file by which a team that got a signal tells the others.
    stop_mark: Path
    publish: Callable[[], None]


@dataclass
class Worker:
    """Without a `disk`, the points stay in memory."""

    survey: Survey
    comm: Comm
    limits: Limits
    disk: Disk | None
    signals: Signals
    progress: Progress
    petsc_options: Sequence[str]
    outcome: Outcome = field(default_factory=Outcome)

    def work(self, firsts: Mapping[int, int]) -> Outcome:
        """Collective. `firsts` has the first rank of each point's team, in the order of running."""
        needs, rank = self.survey.needs, self.comm.rank
        mine = [k for k, first in firsts.items() if first <= rank < first + needs[k].ranks]
        ends = itertools.accumulate((needs[k].seconds for k in mine), initial=0.0)
        self._before = dict(zip([*mine, -1], ends, strict=True))
        with ExitStack() as stack:
            teams = {self.comm.size: self.comm}
            for size in sorted({needs[k].ranks for k in firsts} - teams.keys()):
                teams[size] = self.comm.Split(rank // size)
                stack.callback(teams[size].Free)
            # Within the stack, since freeing a team would wait for the ranks that did not fail.
            with abort_on_error(self.comm):
                for size, numbers in itertools.groupby(mine, lambda k: needs[k].ranks):
                    if not self.outcome.stop:
                        self._as_team(teams[size], list(numbers))
        return self.outcome

    def _as_team(self, team: Comm, numbers: list[int]) -> None:
        keeper, outcome, number = BasisKeeper(team), self.outcome, numbers[0]
        saving = CheckpointTime(saving_seconds(self.survey.file_bytes, 1, 1))
        policy = StopPolicy(team, self.limits, self.signals, self.limits.started, saving)
        policy.saved(_SECONDS_TO_PUBLISH + saving.seconds, checkpoint=False)
        try:
            for number in numbers:
                if stop := self.disk and self._pause(team, policy, self.disk):
                    outcome.stop = stop
                    break
                self._do(team, number, keeper, policy)
        except (Stopped, NoProgress) as error:
            outcome.advanced |= isinstance(error, Stopped)
            outcome.stop = policy.decide(advanced=True).stop or "before the time limit"
        except HpcthermoError as error:  # Nothing can be written, so no further point is of use.
            outcome.failures[number], outcome.stop = error, "on an error"
        if self.disk and self.signals.received:
            with suppress(OSError):
                self.disk.stop_mark.touch()
        keeper.close()

    def _pause(self, team: Comm, policy: StopPolicy, disk: Disk) -> str:
        """The reason to stop, if any. Between two points, all is on the disk already."""
        decision = policy.decide(self.outcome.advanced)
        if decision.publish and not decision.stop:
            began = time.monotonic()
            on_root(team, disk.publish)
            policy.saved(time.monotonic() - began, checkpoint=False)
        return decision.stop or "on a signal" * team.bcast(os.path.exists(disk.stop_mark))

    def _do(self, team: Comm, number: int, keeper: BasisKeeper, policy: StopPolicy) -> None:
        """A point that fails is noted, and holds up no other."""
        need, own_file = self.survey.needs[number], None
        if self.disk and need.can_pause:
            path = self.disk.journal.path.with_name(f"{number}.h5")
            is_long = need.seconds > self.limits.long_point or team.bcast(is_taken(path))
            own_file = path if is_long else None
        if not need.basis:
            keeper.close()
        self._report(number, 0.0)
        try:
            with together(team):
                point = self._point(number)
            lending = keeper.lending() if need.basis else nullcontext()
            with at_point(self.survey.scan, number), lending:
                result = self._run(team, number, point, own_file)
        except (Stopped, NoProgress):
            raise
        except HpcthermoError as error:
            self.outcome.failures[number] = error
            return
        on_root(team, lambda: self._keep(number, result, own_file))
        self.outcome.advanced = True
        self._report(number, 1.0)
        if own_file:
            policy.evolution_ended()  # Its length says nothing of how soon the next can stop.

    def _point(self, number: int) -> Point:
        survey = self.survey
        point = survey.prepared.pop(number, None)
        point = point or prepare(survey.job, survey.scan, number, survey.machine)
        if point.need.problem != survey.needs[number].problem:
            raise InputError(
                f"the input of {survey.scan.label(number)} is not what it was when the scan was "
                "checked.\nLeave its files as they are until the end, and let all ranks see them."
            )
        return point

    def _run(self, team: Comm, number: int, point: Point, own_file: Path | None) -> Result:
        config, machine = point.config, point.machine
        if point.request:
            from hpcthermo.workflows.spectrum.job import run_request

            return run_request(point.request, machine, team, self.petsc_options, in_memory=True)
        if config.predict.names and team.size < self.comm.size:
            config = replace(config, max_memory=machine.memory)
        config, signals = with_function_evaluated(config, team), Signals()
        if own_file:
            limits, signals = self.limits, self.signals
            times: Any = {"wall_time": team.bcast(limits.left), "checkpoint_every": limits.within}
            config = replace(config, output=own_file, resume=True, **times)
        if self.survey.job == "theory":
            from hpcthermo.workflows.theory import run_theory

            return run_theory(config, point.notes, team, lambda line: None, signals, not own_file)
        ahead = machine, point.plan if config is point.config else None
        progress = _Within(partial(self._report, number))
        given = config, point.notes, team, progress, signals, lambda path: "", self.petsc_options
        return run_quench(*given, in_memory=own_file is None, ahead=ahead)

    def _keep(self, number: int, result: Result, own_file: Path | None) -> None:
        if self.disk is None:
            self.outcome.points[number] = result
            return
        problem = self.survey.needs[number].problem
        self.disk.journal.add(number, problem, result, sync=own_file is not None)
        if own_file:
            with suppress(OSError):
                own_file.unlink()

    def _report(self, number: int, fraction: float) -> None:
        if self.comm.rank == 0:
            seconds = self._before[number] + fraction * self.survey.needs[number].seconds
            self.progress.advance(seconds / self._before[-1], self.survey.scan.label(number))
