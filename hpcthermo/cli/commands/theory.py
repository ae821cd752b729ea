"""`hpcthermo theory`: the classical equations with no quantum run."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from hpcthermo.cli.flags import add_problem_flags, options_and_notes
from hpcthermo.cli.notes import is_root, say
from hpcthermo.inputs.keywords import (
    InGibbsEnsemble,
    Methods,
    Model,
    Outputs,
    Pulse,
    Starts,
    Stopping,
    Theories,
    Times,
)
from hpcthermo.runtime.signals import Signals

if TYPE_CHECKING:
    from hpcthermo.model.config import Config


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_problem_flags(
        parser, (Model, Starts, Pulse, Times, Theories, InGibbsEnsemble, Methods, Outputs, Stopping)
    )


def execute(args: argparse.Namespace) -> int:
    """Collective where there may be predictions. The paper's theory is rank 0's alone."""
    from hpcthermo.analysis.summary import summary
    from hpcthermo.runtime.parallel import SerialComm, abort_on_error, on_root, world
    from hpcthermo.workflows.reading import read_job
    from hpcthermo.workflows.theory import run_theory

    shared = args.predict is not None or args.config is not None
    if not (shared or is_root()):
        return 0
    comm = world() if shared else SerialComm()

    def read() -> tuple[Config, list[str]]:
        options, file_notes = options_and_notes(args)
        config, notes = read_job("theory", options)
        return config, file_notes + notes

    with Signals(args.ends_process) as signals, abort_on_error(comm):
        result = run_theory(*on_root(comm, read), comm, say, signals)
    if comm.rank == 0:
        print(summary(result))
    return 0
