"""The classical side alone, for lattices that no quantum run reaches. Needs no MPI."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from hpcthermo.basis.diagram import MAX_DIMENSION, build_diagram
from hpcthermo.basis.large_starts import draw_by_rejection
from hpcthermo.basis.ordering import site_order
from hpcthermo.basis.starts import Starts, choose_starts, starting_column
from hpcthermo.classical.gas import Gas, gas_of_start
from hpcthermo.classical.prediction import predict
from hpcthermo.classical.properties import gas_properties
from hpcthermo.errors import InputError
from hpcthermo.inputs.docstrings import with_keywords
from hpcthermo.model.config import Config
from hpcthermo.planning.machine import inspect_machine
from hpcthermo.runtime.memory import peak_memory
from hpcthermo.runtime.parallel import Comm, SerialComm, abort_on_error, on_root, together
from hpcthermo.runtime.signals import Signals
from hpcthermo.storage.memory import kept
from hpcthermo.storage.output import Arrays, claim_output
from hpcthermo.storage.result import Result, load
from hpcthermo.text.notes import warn
from hpcthermo.workflows.agreement import check_same_on_all_ranks, communicator
from hpcthermo.workflows.predictions.protocol import (
    Predicted,
    Request,
    check_predictions,
    kept_in,
    make_predictions,
)
from hpcthermo.workflows.python_call import check_can_be_sent, plain_options
from hpcthermo.workflows.reading import read_job, what_was_read
from hpcthermo.workflows.result import Result as PublicResult
from hpcthermo.workflows.result import public
from hpcthermo.workflows.theory_attempt import Attempt, earlier_attempt

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from hpcthermo.inputs.keywords import Options

# Columns whose logarithms differ by no more than rounding are equally populated.
_TIE = 1e-10


@with_keywords("theory")
def theory(comm: Comm = None, **options: Unpack[Options]) -> PublicResult:
    """Count the configuration graph, and solve the master and Fokker-Planck equations.

    Takes the keywords of `quench`, and warns of those that only concern the quantum run. Writes
    one result file, to `output` or else under a fresh name, and returns it. With `output=False`
    there is no file. Under MPI, call it on one rank. With `predict`, `scan` or a `comm` it is
    collective, by default over all ranks.

        result = hpcthermo.theory(lattice="chain:1000", initial="vacuum")
        result["master/p_n"]
    """
    if options.get("scan") is not None:
        from hpcthermo.workflows.scan.job import scan

        return scan(job="theory", comm=comm, **options)
    shared = comm is not None or options.get("predict") is not None
    comm = communicator(comm, "theory") if shared else SerialComm()
    with abort_on_error(comm):
        with together(comm):
            given, in_memory = plain_options(options)
            config, notes = read_job("theory", given)
        check_same_on_all_ranks(
            comm, config.options() | {"output": not in_memory and config.output}
        )
        if comm.rank == 0:
            warn(notes)
        with Signals() as signals:
            result = run_theory(config, notes, comm, lambda line: None, signals, in_memory)
        signals.pass_on()
        return public(result)


def run_theory(
    config: Config,
    notes: Sequence[str],
    comm: Comm,
    say: Callable[[str], None],
    signals: Signals,
    in_memory: bool = False,
) -> Result:
    """Collective. `say` gets what was read and the `notes` on the input, before the work begins."""
    began = time.monotonic()
    can_stop = "mps" in config.predict.names and not in_memory
    resumes = can_stop and config.resume
    if config.predict.names:
        machine = inspect_machine(comm, config.max_memory, config.shared_memory)
        with together(comm):
            check_predictions(config, machine)
    with ExitStack() as stack:
        output, earlier, gas, starts = None, None, None, None
        with together(comm):
            if comm.rank == 0:
                _check(config, resumes)
                if not in_memory:
                    stem = f"theory-{config.lattice.name}"
                    claim = claim_output(config.output, config.overwrite or resumes, stem)
                    output = stack.enter_context(claim)
                    earlier = earlier_attempt(config, output.path) if resumes else None
                    say(f"{what_was_read(config.lattice)}; into {output.path}")
                for note in notes:
                    say(f"note: {note}")
                if not (earlier and earlier.complete):
                    sites = config.initial.sites
                    gas = gas_of_start(config.lattice, config.couplings.blockaded, sites)
                    starts = _starts(config, gas)
                    arrays, attrs = _classical(config, gas, starts)
        finished: Result | None = comm.bcast(earlier if earlier and earlier.complete else None)
        if finished is not None:
            say(f"{finished.path} is already finished")
            return finished
        predicted = kept_in(earlier, config) if earlier else Predicted()
        before = earlier.attrs["seconds_total"] if earlier else 0.0

        def contents(memory: int | None) -> tuple[str, Config, Arrays, dict[str, Any]]:
            usage = {"peak_memory": memory, "seconds_total": before + time.monotonic() - began}
            about = attrs | predicted.attrs | usage | {"notes": list(notes)}
            return "theory", config, arrays | predicted.arrays, about

        def write_unfinished() -> Path:
            assert output is not None
            output.write(*contents(None), complete=False)
            return output.path

        if config.predict.names:
            shared_gas, shared_starts = comm.bcast((gas, starts))
            given = config, comm, shared_gas, shared_starts, _start_p_n(config, shared_gas)
            request = Request(*given, say, lambda gained=False: None, kept=predicted)
            if can_stop:
                attempt = Attempt(comm, config, signals, began, predicted, write_unfinished)
                request = replace(request, pause=attempt.pause)
            predicted = make_predictions(request)
        memory = comm.allreduce(peak_memory())

        def write() -> Result:
            whole = contents(memory)
            if output is None:
                check_can_be_sent(sum(values.nbytes for values in whole[2].values()), comm.size)
                return kept(*whole)
            output.write(*whole)
            return load(output.path)

        return on_root(comm, write)


def check_theory(config: Config) -> None:
    """Refuse a start that `run_theory` would."""
    _check(config, resumes=False)
    gas = gas_of_start(config.lattice, config.couplings.blockaded, config.initial.sites)
    _starting_column(config, gas)


def _check(config: Config, resumes: bool) -> None:
    if resumes and config.output is None:
        raise InputError("theory needs a file to resume.\nGive -o, with the first attempt's name.")
    if config.initial.has_amplitudes:
        raise InputError(
            "theory starts from a configuration or a shell, and not from a saved state, a sum, "
            "a ground state or other amplitudes.\n"
            "Give --initial shell:n, or use run, which solves the same equations for any start."
        )


def _starts(config: Config, gas: Gas) -> Starts:
    """The paper's theory knows a start by its column alone, so it draws no microstates."""
    needs_microstates = set(config.predict.names) - {"autocorrelation"}
    if config.initial.kind == "random" and needs_microstates:
        lattice, column = config.lattice, _starting_column(config, gas)
        diagram = build_diagram(lattice.sites, lattice.bonds, site_order(lattice))
        if diagram.dimension > MAX_DIMENSION:  # so there is no run whose starts these must be
            drawn = draw_by_rejection(diagram, gas.log_counts, column, config.samples, config.seed)
            return Starts(column, drawn)
    if config.initial.kind == "sites" or needs_microstates:
        return choose_starts(config.lattice, config.initial, config.samples, config.seed)
    return Starts(_starting_column(config, gas), None)


def _start_p_n(config: Config, gas: Gas) -> np.ndarray:
    start = gas.padded(np.zeros_like(gas.log_counts))
    start[_starting_column(config, gas)] = 1
    return np.broadcast_to(start, (config.samples, len(start)))


def _classical(
    config: Config, gas: Gas, starts: Starts
) -> tuple[dict[str, np.ndarray], dict[str, Any]]:
    prediction = predict(gas, config.couplings, config.times, _start_p_n(config, gas))
    arrays, attrs = gas_properties(gas)
    if starts.occupations is not None:
        arrays["initial/occupation"] = starts.occupations
    return prediction.arrays | arrays, attrs | prediction.attrs


def _starting_column(config: Config, gas: Gas) -> int:
    """The excitation number from which `run` would start."""
    if config.initial.kind == "sites":
        return len(config.initial.sites)
    # As counts, these flags have the same length and the same first maximum as ν_n.
    fullest = gas.log_counts >= gas.log_counts.max() - _TIE
    return starting_column(config.initial.excitations, fullest.tolist())
