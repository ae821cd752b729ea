"""`hpcthermo theory`: the classical equations with no quantum run."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING, Any

from hpcthermo.cli.flags import add_problem_flags, options_and_notes
from hpcthermo.cli.notes import is_root, say
from hpcthermo.inputs.keywords import (
    InGibbsEnsemble,
    Methods,
    Model,
    Outputs,
    Pulse,
    Scans,
    Starts,
    Stopping,
    Theories,
    Times,
)
from hpcthermo.runtime.signals import Signals

if TYPE_CHECKING:
    from hpcthermo.model.config import Config


def add_arguments(parser: argparse.ArgumentParser) -> None:
    problem = Model, Starts, Pulse, Times, Theories, InGibbsEnsemble
    add_problem_flags(parser, (*problem, Methods, Outputs, Stopping, Scans))


def execute(args: argparse.Namespace) -> int:
    """Collective where there may be predictions or a scan. The paper's theory is rank 0's alone."""
    from hpcthermo.analysis.summary import summary
    from hpcthermo.runtime.parallel import SerialComm, abort_on_error, on_root, world
    from hpcthermo.workflows.reading import read_job
    from hpcthermo.workflows.theory import run_theory

    shared = any(given is not None for given in (args.predict, args.config, args.scan))
    if not (shared or is_root()):
        return 0
    comm = world() if shared else SerialComm()

    def read() -> tuple[Config | dict[str, Any], list[str]]:
        options, file_notes = options_and_notes(args)
        if "scan" in options:
            return options, file_notes
        config, notes = read_job("theory", options)
        return config, file_notes + notes

    with Signals(args.ends_process) as signals, abort_on_error(comm):
        config, notes = on_root(comm, read)
        if isinstance(config, dict):
            from hpcthermo.cli.scanning import execute_scan

            return execute_scan("theory", args, config, notes, signals)
        result = run_theory(config, notes, comm, say, signals)
    if comm.rank == 0:
        print(summary(result))
    return 0
