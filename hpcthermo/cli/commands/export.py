"""`hpcthermo export`: results as tidy CSV."""

import argparse
import io
import sys

from hpcthermo.cli.notes import say_notes
from hpcthermo.errors import InputError
from hpcthermo.text.spelling import keyword, printable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="results, joined into one table")
    parser.add_argument(
        "--data",
        metavar="NAME",
        help="a dataset, such as p_n (default), mean_n, density, pulse or log_count; the table "
        "also holds all others on the same axes. `show --datasets` lists them. "
        "counts gives the shots as counts per bit string: site 0 first, 1 for the Rydberg state",
    )
    parser.add_argument(
        "--mean",
        action="store_true",
        help="give the mean over samples, and its standard error in columns that end in _sem",
    )
    parser.add_argument("-o", "--output", metavar="CSV", help="the file (default: standard output)")
    parser.add_argument("--overwrite", action="store_true", help="replace the file if it exists")


def execute(args: argparse.Namespace) -> int:
    from hpcthermo.analysis.counts import Counts
    from hpcthermo.analysis.tables import Table
    from hpcthermo.storage.plain_files import check_target, written
    from hpcthermo.storage.result import file_of, load
    from hpcthermo.text.values import path_of

    results = [load(name) for name in args.files]
    counts = keyword(args.data or "") == "counts"
    if counts and args.mean:
        raise InputError("counts are given for each sample, so they take no --mean.")
    table = Counts(results) if counts else Table(results, args.data, args.mean)
    if args.output in (None, "-"):
        if args.overwrite:
            say_notes(["--overwrite has no effect: the table goes to standard output"])
        table.write(sys.stdout)
    else:
        path = path_of(args.output, "-o")
        if path.suffix.lower() in (".h5", ".hdf5", ".xlsx", ".xls"):
            raise InputError(f"export writes CSV, not {path.suffix}. End the name of -o in .csv.")
        check_target(path, args.overwrite, [file_of(result) for result in results])
        with written(path) as stream, io.TextIOWrapper(stream, "utf-8", newline="") as text:
            table.write(text)
        print(printable(path))
    for result in results:
        say_notes([f"in {printable(result.path)}, {note}" for note in table.notes(result)])
        if not result.complete:
            warning = "is incomplete. Values that its run has not reached are left empty."
            print(f"hpcthermo: {printable(result.path)} {warning}", file=sys.stderr)
    return 0
