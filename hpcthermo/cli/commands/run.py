"""`hpcthermo run`: one quench, from flags to a summary."""

from __future__ import annotations

import argparse
import signal
import sys
import time
from typing import TYPE_CHECKING, Any

from hpcthermo.cli.flags import (
    add_problem_flags,
    continue_command,
    options_and_notes,
    run_arguments,
)
from hpcthermo.runtime.signals import Signals

if TYPE_CHECKING:
    from hpcthermo.model.config import Config


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_problem_flags(parser)


def execute(args: argparse.Namespace) -> int:
    """Collective over all ranks of the job."""
    started = time.monotonic()
    with Signals(args.ends_process) as signals:
        # Slurm's warning may come while the job starts, and by default it kills.
        signals.catch(signal.SIGUSR1)
        from hpcthermo.analysis.summary import summary
        from hpcthermo.runtime.parallel import abort_on_error, on_root, world
        from hpcthermo.workflows.agreement import check_same_on_all_ranks
        from hpcthermo.workflows.quench.job import run_quench
        from hpcthermo.workflows.quench.progress import Progress

        comm = world()
        with abort_on_error(comm):
            check_same_on_all_ranks(comm, {"flags": run_arguments(args)})
            # Only rank 0 reads input files: others may see another version, or no pipe at all.
            config, notes = on_root(comm, lambda: _read(args))
        if isinstance(config, dict):
            from hpcthermo.cli.scanning import execute_scan

            return execute_scan("quench", args, config, notes, signals, started)
        result = run_quench(
            config,
            notes,
            comm,
            Progress(sys.stderr if comm.rank == 0 else None, started),
            signals,
            lambda output: f"Continue with:\n  {continue_command(args, output, comm.size)}",
            args.petsc_options,
        )
        if comm.rank == 0:
            print(summary(result))
    return 0


def _read(args: argparse.Namespace) -> tuple[Config | dict[str, Any], list[str]]:
    """The job, or the options of a scan; and the notes."""
    from hpcthermo.workflows.reading import read_job

    options, file_notes = options_and_notes(args)
    if "scan" in options:
        return options, file_notes
    config, notes = read_job("run", options)
    return config, file_notes + notes
