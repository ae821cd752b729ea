"""Eigenstates of a lattice or of one sector, from the request to the result file."""

from __future__ import annotations

import json
import time
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hpcthermo.errors import HpcthermoError
from hpcthermo.inputs.docstrings import with_keywords
from hpcthermo.inputs.keywords import SpectrumOptions
from hpcthermo.planning.machine import Machine, inspect_machine
from hpcthermo.runtime.memory import peak_memory
from hpcthermo.runtime.parallel import Comm, SerialComm, abort_on_error, on_root, together
from hpcthermo.runtime.petsc import start_petsc
from hpcthermo.storage.eigenvectors import EIGENVECTORS
from hpcthermo.storage.memory import kept
from hpcthermo.storage.output import Output, claim_output
from hpcthermo.storage.result import Result, load
from hpcthermo.text.spelling import printable
from hpcthermo.text.toml import toml_text
from hpcthermo.text.units import counted
from hpcthermo.workflows.agreement import check_same_on_all_ranks, communicator
from hpcthermo.workflows.python_call import check_fits_in_memory, plain_options
from hpcthermo.workflows.result import Result as PublicResult
from hpcthermo.workflows.result import public
from hpcthermo.workflows.spectrum.entropies import add_entropies
from hpcthermo.workflows.spectrum.findings import Findings, compute
from hpcthermo.workflows.spectrum.request import Request, make_request
from hpcthermo.workflows.spectrum.saving import check_disk, saved_bytes
from hpcthermo.workflows.spectrum.sizing import choose_eigensolver

if TYPE_CHECKING:
    from typing_extensions import Unpack


@with_keywords("spectrum")
def spectrum(comm: Comm = None, **options: Unpack[SpectrumOptions]) -> PublicResult:
    """Find eigenstates, set them against a start, and write one HDF5 file. Collective.

        result = spectrum(lattice="chain:20", initial="neel", momentum=0, reflection="even")
        result["spectrum/energy"], result["spectrum/mean_n"]

    Args:
        comm: the mpi4py communicator to run on; by default all ranks.
        options: the flags of `hpcthermo spectrum`, with underscores.

    Returns:
        What `load` gives for the file, on every rank. With `output=False` there is no file.

    Raises:
        InputError: the request is impossible or too large.
        RunError: the eigensolver or the disk failed.
    """
    comm = communicator(comm, "spectrum")
    if options.get("scan") is not None:
        from hpcthermo.workflows.scan.job import scan

        return scan(job="spectrum", comm=comm, **options)
    with abort_on_error(comm), together(comm):
        given, in_memory = plain_options(options)
    return public(run_spectrum(given, comm, in_memory=in_memory))


def run_spectrum(
    options: Mapping[str, Any],
    comm: Comm,
    petsc_options: Sequence[str] = (),
    announce: Callable[[str], None] | None = None,
    in_memory: bool = False,
) -> Result:
    """Collective. Rank 0 passes `announce` the problem and its notes before the heavy work."""
    with abort_on_error(comm):
        with together(comm):
            request = make_request(**options)
        config = request.config
        others = {"custom": list(config.measured.custom), "output": in_memory}
        check_same_on_all_ranks(comm, config.options() | request.options | others)
        machine = inspect_machine(comm, config.max_memory, shared_memory=False)
    return run_request(request, machine, comm, petsc_options, announce, in_memory)


def run_request(
    request: Request,
    machine: Machine,
    comm: Comm,
    petsc_options: Sequence[str] = (),
    announce: Callable[[str], None] | None = None,
    in_memory: bool = False,
) -> Result:
    """As `run_spectrum`, once the options are read. `machine` is what these ranks may use."""
    began, config = time.perf_counter(), request.config
    with ExitStack() as stack, abort_on_error(comm):
        eigensolver = on_root(comm, lambda: choose_eigensolver(request, machine))
        output = None
        with together(comm):
            if in_memory:
                size = saved_bytes(request, request.least_states) * config.save_state
                check_fits_in_memory(size, machine)
            elif comm.rank == 0:
                stem = f"spectrum-{config.lattice.name}"
                output = stack.enter_context(claim_output(config.output, config.overwrite, stem))
                if config.save_state:
                    check_disk(request, output.lock.target)
        if announce and output:
            announce(_headline(request, output.path))
            for note in request.notes:
                announce(f"note: {note}")
        findings = None
        if eigensolver.dense:
            with together(comm):
                if comm.rank == 0:
                    findings = compute(request, eigensolver, SerialComm())
        else:
            with together(comm):
                start_petsc(petsc_options, comm)
            findings = compute(request, eigensolver, comm)
        add_entropies(request, eigensolver, findings, comm)
        costs = {
            "peak_memory": comm.allreduce(peak_memory()),
            "seconds_total": time.perf_counter() - began,
        }
        result = None
        with together(comm):
            try:
                if findings is not None and comm.rank == 0:
                    result = _result(request, findings, costs, output, machine)
            except HpcthermoError:
                _pass_on(findings)  # the other ranks are still sending
                raise
            _pass_on(findings)
        shared: Result = comm.bcast(result)
        return shared


def _result(
    request: Request,
    findings: Findings,
    costs: dict[str, Any],
    output: Output | None,
    machine: Machine,
) -> Result:
    """On rank 0, while the others send it their vectors. With no `output` it stays in memory."""
    stored = request.config.options() | request.options
    attrs = (
        findings.attrs | costs | {"config": json.dumps(stored), "config_toml": toml_text(stored)}
    )
    contents, vectors = ("spectrum", request.config, findings.arrays, attrs), findings.vectors
    if output is not None:
        output.write(*contents, states=vectors)
        return load(output.path)
    if vectors is not None:  # Only now is it known how many lie in a window.
        check_fits_in_memory(saved_bytes(request, vectors.shapes[EIGENVECTORS][0]), machine)
    return kept(*contents, vectors)


def _pass_on(findings: Findings | None) -> None:
    """Take part in the gathering of those pieces of the vectors that are left."""
    if findings is not None and findings.vectors is not None:
        deque(findings.vectors.pieces, maxlen=0)


def _headline(request: Request, path: Path) -> str:
    lattice = request.config.lattice
    size = f"{counted(lattice.sites, 'site')}, {counted(len(lattice.bonds), 'bond')}"
    source = f", read from {lattice.form}" if lattice.form else ""
    return printable(
        f"{lattice.name} ({size}{source}), {request.sector.label}: "
        f"dimension {request.dimension:,}, {request.selection.label}, into {path}"
    )
