"""`--scan`, for the three commands that take it."""

from __future__ import annotations

import argparse
import sys
import time
from collections.abc import Sequence
from typing import Any

from hpcthermo.cli.flags import continue_command
from hpcthermo.runtime.signals import Signals


def execute_scan(
    job: str,
    args: argparse.Namespace,
    options: dict[str, Any],
    notes: Sequence[str],
    signals: Signals | None = None,
    started: float | None = None,
) -> int:
    """Collective over all ranks of the job."""
    from hpcthermo.analysis.summary import summary
    from hpcthermo.runtime.parallel import world
    from hpcthermo.workflows.quench.progress import Progress
    from hpcthermo.workflows.scan.job import Context, option_names, run_scan

    if signals is None:
        with Signals(args.ends_process) as own:
            return execute_scan(job, args, options, notes, own)
    comm, command = world(), "run" if job == "quench" else job
    progress = Progress(sys.stderr if comm.rank == 0 else None, started or time.monotonic())

    def how_to_continue(output: Any) -> str:
        again = continue_command(args, output, comm.size, command, option_names(job))
        return f"Continue with:\n  {again}"

    context = Context(comm, progress, signals, how_to_continue, args.petsc_options)
    result = run_scan(job, options, context, notes)
    if comm.rank == 0:
        print(summary(result))
    return 0
