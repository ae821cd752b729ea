"""`hpcthermo theory`: the classical equations with no quantum run."""

import argparse

from hpcthermo.cli.flags import add_problem_flags, options_from


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_problem_flags(parser, groups=("model", "time", "output"))


def execute(args: argparse.Namespace) -> int:
    from hpcthermo.analysis.summary import summary
    from hpcthermo.workflows.theory import theory

    print(summary(theory(**options_from(args))))
    return 0
