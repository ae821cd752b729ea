"""Eigenstates of a lattice or of one sector, from the request to the result file."""

from __future__ import annotations

import json
import time
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Any

from hpcthermo.analysis.summary import counted
from hpcthermo.errors import HpcthermoError
from hpcthermo.planning.machine import inspect_machine
from hpcthermo.runtime.memory import peak_memory
from hpcthermo.runtime.parallel import Comm, SerialComm, abort_on_error, on_root, together
from hpcthermo.runtime.petsc import start_petsc
from hpcthermo.storage.output import Output, claim_output
from hpcthermo.storage.result import Result, load
from hpcthermo.text.spelling import printable
from hpcthermo.text.toml import toml_text
from hpcthermo.workflows.agreement import check_same_on_all_ranks, communicator
from hpcthermo.workflows.spectrum.findings import Findings, compute
from hpcthermo.workflows.spectrum.request import Request, SpectrumOptions, make_request
from hpcthermo.workflows.spectrum.saving import check_disk
from hpcthermo.workflows.spectrum.sizing import choose_eigensolver

if TYPE_CHECKING:
    from typing_extensions import Unpack


def spectrum(comm: Comm = None, **options: Unpack[SpectrumOptions]) -> Result:
    """Find eigenstates, set them against a start, and write one HDF5 file. Collective.

        result = spectrum(lattice="chain:20", initial="neel", momentum=0, reflection="even")
        result["spectrum/energy"], result["spectrum/mean_n"]

    Args:
        comm: the mpi4py communicator to run on; by default all ranks.
        options: the flags of `hpcthermo spectrum`, with underscores, as text or as Python values.
            `momentum`, `reflection` and `point_group` choose a sector. `lowest` or `window`
            selects part of its spectrum. The default is all of it up to 16,384 states, and the
            ground state beyond. Each eigenstate gets its site densities, the values of `custom`,
            and its entanglement entropy if that costs little or `observe="entropy"` asks for it.
            `save_state=True` keeps the vectors, for `Result.eigenstate`. Keywords that concern
            only `quench` have no effect, and the attribute `spectrum_notes` names them.

    Returns:
        What `load` gives for the file, on every rank.

    Raises:
        InputError: the request is impossible or too large.
        RunError: the eigensolver or the disk failed.
    """
    return run_spectrum(options, communicator(comm, "spectrum"))


def run_spectrum(
    options: Mapping[str, Any],
    comm: Comm,
    petsc_options: Sequence[str] = (),
    announce: Callable[[str], None] | None = None,
) -> Result:
    """Collective. Rank 0 passes `announce` the problem and its notes before the heavy work."""
    began = time.perf_counter()
    with ExitStack() as stack, abort_on_error(comm):
        with together(comm):
            request = make_request(**options)
        config = request.config
        custom = {"custom": list(config.measured.custom)}
        check_same_on_all_ranks(comm, config.options() | request.options | custom)
        machine = inspect_machine(comm, config.max_memory, shared_memory=False)
        eigensolver = on_root(comm, lambda: choose_eigensolver(request, machine))
        with together(comm):
            if comm.rank == 0:
                stem = f"spectrum-{config.lattice.name}"
                output = stack.enter_context(claim_output(config.output, config.overwrite, stem))
                if config.save_state:
                    check_disk(request, output.lock.target)
        if announce and comm.rank == 0:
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
        costs = {
            "peak_memory": comm.allreduce(peak_memory()),
            "seconds_total": time.perf_counter() - began,
        }
        with together(comm):
            if findings is not None:
                _write(request, findings, costs, output if comm.rank == 0 else None)
        return on_root(comm, lambda: load(output.path))


def _write(
    request: Request, findings: Findings, costs: dict[str, Any], output: Output | None
) -> None:
    """Collective among the ranks that hold the vectors. Rank 0 has the `output`."""
    stored = request.config.options() | request.options
    attrs = (
        findings.attrs | costs | {"config": json.dumps(stored), "config_toml": toml_text(stored)}
    )
    try:
        if output is not None:
            output.write(
                "spectrum", request.config, findings.arrays, attrs, states=findings.vectors
            )
    except HpcthermoError:
        _pass_on(findings)  # the other ranks are still sending
        raise
    _pass_on(findings)


def _pass_on(findings: Findings) -> None:
    """Take part in the gathering of those pieces of the vectors that are left."""
    if findings.vectors is not None:
        deque(findings.vectors.pieces, maxlen=0)


def _headline(request: Request, path: Path) -> str:
    lattice = request.config.lattice
    size = f"{counted(lattice.sites, 'site')}, {counted(len(lattice.bonds), 'bond')}"
    source = f", read from {lattice.form}" if lattice.form else ""
    return printable(
        f"{lattice.name} ({size}{source}), {request.sector.label}: "
        f"dimension {request.dimension:,}, {request.selection.label}, into {path}"
    )
