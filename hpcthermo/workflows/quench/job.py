"""A quench from its configuration to its result file."""

from __future__ import annotations

import os
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hpcthermo.basis.starts import choose_starts
from hpcthermo.errors import InputError, Stopped
from hpcthermo.inputs.docstrings import with_keywords
from hpcthermo.inputs.keywords import Options
from hpcthermo.model.config import Config
from hpcthermo.planning.choice import make_plan
from hpcthermo.planning.fitting import Plan
from hpcthermo.planning.machine import Machine, inspect_machine
from hpcthermo.quantum.description import Layout
from hpcthermo.runtime.parallel import Comm, SerialComm, abort_on_error, on_root, together
from hpcthermo.runtime.petsc import start_petsc
from hpcthermo.runtime.petsc_options import mfn_tolerance, option_names
from hpcthermo.runtime.signals import STOP_SIGNALS, Signals
from hpcthermo.storage import checkpoint
from hpcthermo.storage.checkpoint import States
from hpcthermo.storage.lock import InUse
from hpcthermo.storage.output import Output, checkpoint_folder, claim_output
from hpcthermo.storage.result import AMPLITUDES, Result, name_of
from hpcthermo.text.notes import warn
from hpcthermo.text.units import format_count
from hpcthermo.workflows.agreement import check_same_on_all_ranks, communicator
from hpcthermo.workflows.predictions.protocol import check_predictions
from hpcthermo.workflows.python_call import check_fits_in_memory, plain_options
from hpcthermo.workflows.quench.function_start import with_function_evaluated
from hpcthermo.workflows.quench.in_memory import MemorySaver
from hpcthermo.workflows.quench.progress import Progress
from hpcthermo.workflows.quench.record import Record
from hpcthermo.workflows.quench.resume import Earlier, find_earlier, unnamed_output
from hpcthermo.workflows.quench.samples import Sampler
from hpcthermo.workflows.quench.saved_start import open_saved_start
from hpcthermo.workflows.quench.saving import AMPLITUDE_BYTES, ResultWriter, Saver, Usage
from hpcthermo.workflows.quench.stopping import StopPolicy, expected_checkpoint, with_time_limit
from hpcthermo.workflows.quench.widening import wider_plan
from hpcthermo.workflows.reading import read_job, what_was_read
from hpcthermo.workflows.result import Result as PublicResult
from hpcthermo.workflows.result import public

if TYPE_CHECKING:
    from typing_extensions import Unpack


@with_keywords("run")
def quench(
    comm: Comm = None, *, progress: bool = False, **options: Unpack[Options]
) -> PublicResult:
    """Evolve a start, set it against the master equation, and write one HDF5 file. Collective.

        result = quench(lattice="chain:16", initial="random:4", observe="density")

    Args:
        comm: the mpi4py communicator to run on; by default all ranks.
        progress: show notes and a progress bar on standard error. Without it, an option that has
            no effect, or what looks like a slip in the input, gives a warning.
        options: the flags of `hpcthermo run`, with underscores, and `custom`.

    Returns:
        What `load` gives for the file, on every rank. With `output=False` there is no file.

    Raises:
        InputError: the request is impossible or too large. Nothing was computed.
        RunError: the run failed, as on a full disk.
        Stopped: a signal or `wall_time` stopped it with a checkpoint. `resume=True` continues.
    """
    started = time.monotonic()
    comm = communicator(comm, "quench")
    if options.get("scan") is not None:
        from hpcthermo.workflows.scan.job import scan

        return scan(comm=comm, progress=progress, **options)
    with abort_on_error(comm):
        with together(comm):
            given, in_memory = plain_options(options)
            config, notes = read_job("run", given)
        output = {name: getattr(config, name) for name in ("output", "overwrite", "resume")}
        output |= {"output": False} if in_memory else {}
        check_same_on_all_ranks(comm, config.options() | config.physics() | output)
        config = with_function_evaluated(config, comm)
        if comm.rank == 0 and not progress:
            warn(notes)
    report = Progress(sys.stderr if progress and comm.rank == 0 else None, started)
    with Signals() as signals:
        result = run_quench(
            config, notes, comm, report, signals, _how_to_continue, in_memory=in_memory
        )
    signals.pass_on()
    return public(result)


def _how_to_continue(output: Path) -> str:
    return f"Continue with the same arguments and output={str(output)!r}, resume=True."


def run_quench(
    config: Config,
    notes: Sequence[str],
    comm: Comm,
    progress: Progress,
    signals: Signals,
    how_to_continue: Callable[[Path], str],
    petsc_options: Sequence[str] = (),
    in_memory: bool = False,
    ahead: tuple[Machine, Plan | None] | None = None,
) -> Result:
    """Collective. `notes` are those on the input, to be said and stored.

    `how_to_continue(output)` ends the message of a run that was stopped. A job that has only
    a share of the machine gives that `ahead`, and what `plan_ahead` made of it, if it still holds.
    """
    with progress.showing(), ExitStack() as stack, abort_on_error(comm):
        output = earlier = None
        with together(comm):
            if comm.rank == 0 and not in_memory:
                output, earlier = _open_output(config, stack)
        path, earlier = comm.bcast((output and output.path, earlier))
        if earlier and earlier.results.complete:
            progress.say(f"{earlier.results.path} is already finished")
            return earlier.results
        saver, sampler = _prepare(
            config, notes, comm, output, earlier, progress, signals, petsc_options, in_memory, ahead
        )
        with saver.tidy_on_failure():
            try:
                sampler.run()
                return sampler.finish()
            except Stopped as stop:
                raise Stopped(f"{stop}\n{how_to_continue(path)}") from None


def _open_output(config: Config, stack: ExitStack) -> tuple[Output | None, Earlier | None]:
    """On rank 0. The output may be None if the earlier run is complete."""
    stem = "quench-" + ("custom" if config.lattice.kind == "custom" else config.lattice.name)
    if not config.resume:
        return stack.enter_context(claim_output(config.output, config.overwrite, stem)), None
    path = config.output or unnamed_output(config, stem)
    try:
        output = stack.enter_context(claim_output(path, True, stem))
    except InUse:
        raise
    except InputError:
        # A finished result may have been made read-only since.
        earlier = find_earlier(config, path) if path and os.path.isfile(path) else None
        if earlier and earlier.results.complete:
            return None, earlier
        raise
    earlier = find_earlier(config, output.path)
    if earlier and earlier.results.complete:
        checkpoint.discard(checkpoint_folder(output.path), output.lock)
    return output, earlier


def _prepare(
    config: Config,
    input_notes: Sequence[str],
    comm: Comm,
    output: Output | None,
    earlier: Earlier | None,
    progress: Progress,
    signals: Signals,
    petsc_options: Sequence[str],
    in_memory: bool,
    ahead: tuple[Machine, Plan | None] | None,
) -> tuple[Saver, Sampler]:
    """Make every check that can refuse the job, then announce it. Nothing heavy happens here."""
    if config.initial.in_memory is None:
        saved = on_root(comm, lambda: _saved_start(config, earlier))
    else:  # Every rank has it already.
        with together(comm):
            saved = open_saved_start(config)
    states = earlier.states if earlier else None
    finished = earlier.finished if earlier else frozenset()
    limited = config if in_memory else with_time_limit(comm, config, progress.started)
    machine, plan = ahead or (inspect_machine(comm, config.max_memory, config.shared_memory), None)
    plan = plan or _plan(limited, comm, machine, states, saved)
    starts = on_root(
        comm, lambda: choose_starts(config.lattice, config.initial, config.samples, config.seed)
    )
    states = states or States(plan.layout.order, plan.layout.symmetric, 0)
    states.dimension = plan.problem.saved_dimension  # Release 2 stored that of the sector.
    saved_states = states.dimension if config.save_state else plan.reduced_dimension
    state_bytes = AMPLITUDE_BYTES * saved_states
    notes, writer = [*input_notes, *plan.notes], None
    with together(comm):
        record = Record(config, plan.problem.shapes, starts) if comm.rank == 0 else None
        if record and in_memory:
            size = sum(values.nbytes for values in record.arrays().values())
            size += state_bytes * config.samples * config.save_state
            check_fits_in_memory(size, machine, plan.bytes_total)
        elif record and output:
            writer = ResultWriter(config, output, record)
            notes += writer.check_space(states, state_bytes)
            if earlier:
                record.take_over(earlier.results)
    if saved is not None and (held := saved.shape(AMPLITUDES)[0]) > config.samples:
        notes.append(
            f"{name_of(saved)} holds {held} states: give --samples {held} to evolve them all"
        )
    if petsc_options and not plan.needs_petsc:
        unused = ", ".join(option_names(petsc_options))
        notes.append(f"this method does not use PETSc, so it does not use {unused}")

    before = earlier.results.attrs if earlier else {}
    usage = Usage(progress.started, before)
    # The last span may end in a final state, which is complex even where the solver's is real.
    components = 2 if config.save_state else plan.problem.components
    saving = expected_checkpoint(8 * components * saved_states, comm.size, plan.nodes, before)
    usage.checkpoint_seconds = saving.seconds if saving.measured else None
    attrs = _attrs(plan, notes, saved)
    saver = (
        MemorySaver(comm, config, record, states, usage, attrs)
        if in_memory
        else Saver(comm, writer, states, usage, attrs)
    )
    checkpoint.verify(comm, saver.folder, states)
    if plan.needs_petsc:
        with together(comm):
            start_petsc(petsc_options, comm)
            if plan.solver == "mfn" and (own := mfn_tolerance()) is not None:
                notes.append(f"MFN stops at -mfn_tol {own:g}, so --tol does not bound the error")
    if not in_memory:
        signals.catch(*STOP_SIGNALS)
    clear_away = checkpoint.tidy if config.resume else checkpoint.discard
    on_root(comm, lambda: output and clear_away(saver.folder, output.lock))

    if comm.rank == 0:
        place = str(output.path) if output else "memory"
        for line in _announcement(config, plan, comm.size, place, earlier, notes):
            progress.say(line)
    policy = StopPolicy(comm, limited, signals, progress.started, saving)
    usage.seconds["start"] = time.monotonic() - progress.started
    widen = partial(wider_plan, limited, comm, machine, petsc_options)
    return saver, Sampler(config, plan, starts, saved, finished, saver, policy, progress, widen)


def plan_ahead(config: Config, machine: Machine) -> Plan:
    """Not collective. The plan of a fresh run, after all checks that need no output file."""
    has_saved_start = config.initial.in_memory is not None or config.initial.path is not None
    saved = open_saved_start(config) if has_saved_start else None
    plan = _plan(config, SerialComm(), machine, None, saved)
    if config.initial.excitations is not None:
        choose_starts(config.lattice, config.initial, 1, config.seed)
    return plan


def _saved_start(config: Config, earlier: Earlier | None) -> Result | None:
    if config.initial.path is None:
        return None
    saved = open_saved_start(config)
    if earlier and earlier.results.attrs.get("start_file_id") != saved.attrs["file_id"]:
        raise InputError(
            f"{saved.path} was replaced after this run had started from it.\n"
            "Put the old file back, or start again with --overwrite in place of --resume."
        )
    return saved


def _plan(
    config: Config, comm: Comm, machine: Machine, states: States | None, saved: Result | None
) -> Plan:
    """The plan, in the basis of any vector that is to be read."""
    layout = limits = None
    if states is not None:
        layout = Layout(states.site_order, states.symmetric)
        limits = [states.running.max_bonds] if states.running else None
    elif saved is not None:
        layout = Layout(tuple(saved["state/site_order"].tolist()), False)
    with together(comm):
        check_predictions(config, machine)
        return make_plan(config, machine, layout, limits)


def _attrs(plan: Plan, notes: list[str], saved: Result | None) -> dict[str, Any]:
    return plan.attrs | {
        "notes": notes,
        "advice": plan.advice or "",
        "start_file_id": saved.attrs["file_id"] if saved and saved.path else None,
    }


def _announcement(
    config: Config, plan: Plan, ranks: int, place: str, earlier: Earlier | None, notes: list[str]
) -> list[str]:
    size = f"{format_count(plan.reduced_dimension)} states"
    if (most := plan.layout.max_bonds) is not None:
        size += f" with up to {most} excited bond{'s' * (most != 1)}"
    size += " after symmetry" if plan.group_order > 1 else ""
    where = f"{ranks} rank" + "s" * (ranks > 1)
    lines = [f"{what_was_read(config.lattice)}; {size}, {plan.solver} on {where}, into {place}"]
    if earlier and len(earlier.finished) == config.samples:
        lines.append("resuming: the evolution is done, and only the result is left to write")
    elif earlier:
        running = earlier.states and earlier.states.running
        done = f", with {len(earlier.finished)} of {config.samples} samples done"
        lines.append(f"resuming at t = {running.time if running else 0:.4g}")
        lines[-1] += done * (config.samples > 1)
    elif config.resume:
        lines.append("nothing to resume: starting at t = 0")
    lines += [f"note: {note}" for note in notes]
    return lines + [f"advice: {plan.advice}"] * bool(plan.advice)
