"""`hpcthermo spectrum`: eigenstates of a lattice or of one sector."""

import argparse
import sys

from hpcthermo.cli.flags import add_problem_flags, options_from
from hpcthermo.inputs.keywords import SPECTRUM_GROUPS, Model, Outputs, ResumedScans, Starts


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_problem_flags(parser, (Model, Starts, Outputs, *SPECTRUM_GROUPS, ResumedScans))


def execute(args: argparse.Namespace) -> int:
    from hpcthermo.analysis.summary import summary
    from hpcthermo.runtime.parallel import together, world
    from hpcthermo.workflows.spectrum.job import run_spectrum
    from hpcthermo.workflows.spectrum.request import OWN_NAMES

    comm = world()
    with together(comm):
        options = options_from(args, extra=OWN_NAMES)
    if "scan" in options:
        from hpcthermo.cli.scanning import execute_scan

        return execute_scan("spectrum", args, options, ())
    result = run_spectrum(
        options, comm, args.petsc_options, lambda line: print(line, file=sys.stderr, flush=True)
    )
    if comm.rank == 0:
        print(summary(result))
    return 0
