"""`hpcthermo merge`: the samples of several results in one file."""

from __future__ import annotations

import argparse

from hpcthermo.cli.notes import say_notes


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="+", metavar="FILE", help="finished results that differ only in their seeds"
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="default: a fresh name")
    parser.add_argument("--overwrite", action="store_true", help="replace the output if it exists")
    parser.add_argument(
        "--no-states", action="store_true", help="leave the states of --save-state in their files"
    )


def execute(args: argparse.Namespace) -> int:
    from hpcthermo.analysis.summary import summary
    from hpcthermo.text.values import path_of
    from hpcthermo.workflows.merge import merge

    output = None if args.output is None else path_of(args.output, "-o")
    if args.overwrite and output is None:
        say_notes(["--overwrite has no effect without -o: the result gets a fresh name"])
    paths = [path_of(name, "FILE") for name in args.files]
    merged = merge(paths, output, args.overwrite, not args.no_states, lambda n: say_notes([n]))
    print(summary(merged))
    return 0
