"""A scan from its options to its result file."""

from __future__ import annotations

import secrets
import sys
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from math import isinf
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hpcthermo.errors import HpcthermoError, InputError, RunError, Stopped
from hpcthermo.inputs.config import job_settings
from hpcthermo.inputs.docstrings import with_keywords
from hpcthermo.inputs.keywords import SpectrumOptions
from hpcthermo.inputs.options import NAMES, explained
from hpcthermo.inputs.scan import read_scan
from hpcthermo.planning.machine import inspect_machine
from hpcthermo.runtime.memory import peak_memory
from hpcthermo.runtime.parallel import Comm, abort_on_error, on_root, together
from hpcthermo.runtime.petsc import start_petsc
from hpcthermo.runtime.reuse import reusing
from hpcthermo.runtime.signals import STOP_SIGNALS, Signals
from hpcthermo.storage.contents import as_read
from hpcthermo.storage.journal import SUFFIX, Journal
from hpcthermo.storage.output import stamp
from hpcthermo.storage.result import Result
from hpcthermo.text.notes import warn
from hpcthermo.text.spelling import choice, printable
from hpcthermo.workflows.agreement import check_same_on_all_ranks, communicator
from hpcthermo.workflows.python_call import check_fits_in_memory, plain_options
from hpcthermo.workflows.quench.progress import Progress
from hpcthermo.workflows.quench.stopping import must_advance, no_progress, slurm_seconds_left
from hpcthermo.workflows.result import Result as PublicResult
from hpcthermo.workflows.result import public
from hpcthermo.workflows.scan.saving import ScanWriter, contents
from hpcthermo.workflows.scan.survey import Survey, deal, take_survey, teams_in_words
from hpcthermo.workflows.scan.team import Disk, Limits, Outcome, Worker

if TYPE_CHECKING:
    from typing_extensions import Unpack

JOBS = ("quench", "theory", "spectrum")


@with_keywords("run")
def scan(
    over: Mapping[str, Iterable[Any] | str] | None = None,
    *,
    job: str = "quench",
    comm: Comm = None,
    progress: bool = False,
    **options: Unpack[SpectrumOptions],
) -> PublicResult:
    """Run a job at every point of a grid, and write one HDF5 file. Collective.

        result = scan({"L": [10, 12], "detuning": "lin:0:2:21"}, lattice="chain:{L}")
        result.mean_n          # by L, detuning, sample and time

    Args:
        over: the values of each parameter: a list, or text such as "log:0.1:10:5". A parameter
            is an option, {NAME} in an option's text, a symbol in a waveform's formula, or a
            variable of `program`.
        job: "quench", "theory" or "spectrum".
        comm: the mpi4py communicator whose ranks share the points; by default all ranks.
        progress: show notes and a progress bar on standard error.
        options: those of the job.

    Returns:
        What `load` gives for the file, on every rank. Each dataset has one leading axis for each
        parameter, and is padded with NaN. With `output=False` there is no file.

    Raises:
        InputError: a point is impossible or too large. Nothing was computed.
        RunError: a point failed. The file has the others.
        Stopped: a signal or `wall_time` stopped it. `resume=True` continues.
    """
    started = time.monotonic()
    comm = communicator(comm, "scan")
    with abort_on_error(comm), together(comm):
        job = choice(job, "job", JOBS, {"run": "quench"})
        given, in_memory = plain_options(options)
        if (over is None) == ("scan" not in given):
            raise InputError(
                'scan needs its parameters once, as in scan(over={"detuning": [0, 1]}, ...).'
            )
    report = Progress(sys.stderr if progress and comm.rank == 0 else None, started)
    with Signals() as signals:
        result = run_scan(
            job,
            {"scan": over} | given,
            Context(comm, report, signals, _how_to_continue, (), None if progress else warn),
            in_memory=in_memory,
        )
    signals.pass_on()
    return public(result)


def _how_to_continue(output: Path) -> str:
    return f"Continue with the same arguments and output={str(output)!r}, resume=True."


def option_names(job: str) -> tuple[str, ...]:
    return tuple(SpectrumOptions.__annotations__) if job == "spectrum" else NAMES


@dataclass(frozen=True)
class Context:
    """Where a scan runs. With `warn`, the notes go there and not to the `progress`."""

    comm: Comm
    progress: Progress
    signals: Signals
    how_to_continue: Callable[[Path], str]
    petsc_options: Sequence[str] = ()
    warn: Callable[[Iterable[str]], None] | None = None


def run_scan(
    job: str,
    options: Mapping[str, Any],
    context: Context,
    notes: Sequence[str] = (),
    in_memory: bool = False,
) -> Result:
    """Collective. `notes` are those on the input, to be said and stored."""
    comm, progress = context.comm, context.progress
    with progress.showing(), reusing(), ExitStack() as stack, abort_on_error(comm):
        with together(comm):
            grid, settings = read_scan(options, option_names(job)), job_settings(options)
        axes = {name: values.tolist() for name, values in grid.coordinates.items()}
        same = settings | {"scan": axes, "job": job, "in memory": in_memory}
        check_same_on_all_ranks(comm, same)
        machine = inspect_machine(comm, settings["max_memory"], settings["shared_memory"])
        survey = take_survey(job, grid, comm, machine)
        notes = [*notes, *survey.notes, *_idle(survey, settings)]
        writer = None
        with together(comm):
            if in_memory:
                check_fits_in_memory(survey.file_bytes, machine)
            elif comm.rank == 0:
                output, overwrite = settings["output"], settings["overwrite"]
                writer = ScanWriter(survey, output, overwrite, settings["resume"], stack)
        earlier = writer and writer.earlier
        finished: Result | None = comm.bcast(earlier if earlier and earlier.complete else None)
        if finished:
            progress.say(f"{printable(finished.path)} is already finished")
            return finished
        usage = _Usage(comm, progress.started, notes, earlier.attrs if earlier else {})
        done = comm.bcast(set(writer.points) if writer else set())
        firsts, _ = deal(survey.needs, set(range(grid.points)) - done, comm.size)
        if any(survey.needs[number].petsc for number in firsts):
            with together(comm):
                start_petsc(context.petsc_options, comm)
        disk = None if in_memory else _open_journals(context, writer, usage)
        if comm.rank == 0:
            _announce(context, survey, writer, len(done), notes)
        limits = Limits(progress.started, *_times(context, settings, in_memory))
        given = survey, comm, limits, disk, context.signals, progress, context.petsc_options
        outcome = Worker(*given).work(firsts)
        usage.peak_memory = comm.allreduce(peak_memory())
        outcomes = comm.gather(outcome)
        journals = comm.gather(disk and disk.journal.path)
        if in_memory:
            return on_root(comm, lambda: _kept(survey, outcomes, usage))
        return on_root(comm, lambda: _conclude(context, survey, writer, outcomes, journals, usage))


def _idle(survey: Survey, settings: Mapping[str, Any]) -> list[str]:
    notes = []
    if settings["checkpoint_every"] is not None and not any(
        need.can_pause for need in survey.needs
    ):
        notes.append("--checkpoint-every has no effect: each point is saved when it is done")
    if settings["overwrite"] and (settings["resume"] or settings["output"] is None):
        notes.append("--overwrite has no effect beside --resume, or without -o")
    return notes


def _times(
    context: Context, settings: Mapping[str, Any], in_memory: bool
) -> tuple[float | None, float | None]:
    """Collective. The wall time, by default Slurm's, and the interval of the checkpoints."""
    allowed = settings["wall_time"]
    if allowed is None and not in_memory:
        started = context.progress.started
        left = on_root(context.comm, lambda: slurm_seconds_left() + time.monotonic() - started)
        allowed = None if isinf(left) else max(left, 0.0)
    return allowed, settings["checkpoint_every"]


@dataclass
class _Usage:
    """Of this attempt, on top of the `earlier` ones' attributes."""

    comm: Comm
    started: float
    notes: Sequence[str]
    earlier: Mapping[str, Any]
    peak_memory: int | None = None

    def attrs(self) -> dict[str, Any]:
        seconds = time.monotonic() - self.started
        return {
            "ranks": self.comm.size,
            "attempts": self.earlier.get("attempts", 0) + 1,
            "seconds_total": self.earlier.get("seconds_total", 0) + seconds,
            "peak_memory": self.peak_memory,
            "notes": list(self.notes),
        }


def _open_journals(context: Context, writer: ScanWriter | None, usage: _Usage) -> Disk:
    """Collective. Each attempt has its own, since an earlier one may end in half an entry."""
    comm = context.comm
    context.signals.catch(*STOP_SIGNALS)
    with together(comm):
        if writer:
            writer.begin(usage.attrs())
    folder, attempt = comm.bcast((writer and writer.folder, secrets.token_hex(4)))
    with together(comm):
        journal = Journal(folder / f"{attempt}-{comm.rank}{SUFFIX}")

    def publish() -> None:
        if writer:
            writer.collect()
            writer.publish(usage.attrs())

    return Disk(journal, folder / f"{attempt}.stop", publish)


def _announce(
    context: Context, survey: Survey, writer: ScanWriter | None, done: int, notes: Sequence[str]
) -> None:
    say, names = context.progress.say, " and ".join(survey.scan.values)
    place = printable(writer.path) if writer else "memory"
    say(f"{survey.job} against {names}: {teams_in_words(survey.needs)}, into {place}")
    if writer and (done or writer.earlier):
        say(f"resuming with {done:,} of {survey.scan.points:,} points done")
    if context.warn:
        context.warn(notes)
    for note in notes:
        say(f"note: {note}")


def _first_failure(outcomes: Sequence[Outcome], sequel: str) -> HpcthermoError | None:
    failures = {k: error for outcome in outcomes for k, error in outcome.failures.items()}
    if not failures:
        return None
    error, more = failures[min(failures)], len(failures) - 1
    others = f"\n{more:,} more point{'s' * (more > 1)} failed." if more else ""
    return RunError(f"{explained(error)}{others}{sequel}")


def _kept(survey: Survey, outcomes: Sequence[Outcome], usage: _Usage) -> Result:
    if failure := _first_failure(outcomes, ""):
        raise failure
    points = {k: point for outcome in outcomes for k, point in outcome.points.items()}
    arrays, attrs = contents(survey, points, usage.attrs())
    in_order = {path: arrays[path] for path in sorted(arrays, key=lambda path: path.split("/"))}
    return Result._in_memory(in_order, as_read(attrs | stamp("scan")))


def _conclude(
    context: Context,
    survey: Survey,
    writer: ScanWriter | None,
    outcomes: Sequence[Outcome],
    journals: Sequence[Path],
    usage: _Usage,
) -> Result:
    """On rank 0. The file gets all points that are done, whatever became of the others."""
    assert writer is not None
    writer.collect(journals)
    writer.publish(usage.attrs())
    if len(writer.points) == survey.scan.points:
        return writer.finish()
    done = f"{len(writer.points):,} of {survey.scan.points:,} points"
    sequel = f"\n{printable(writer.path)} has {done}. --resume runs the others."
    if failure := _first_failure(outcomes, sequel):
        raise failure
    if not (stops := [outcome.stop for outcome in outcomes if outcome.stop]):
        raise RunError(f"rank 0 cannot read all that was written to {writer.folder}.{sequel}")
    if must_advance() and not any(outcome.advanced for outcome in outcomes):
        raise no_progress(stops[0])
    raise Stopped(
        f"stopped {min(stops)} with {done} done, and a checkpoint.\n"
        + context.how_to_continue(writer.path)
    )
