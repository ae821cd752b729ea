"""`hpcthermo show`: what result files hold."""

import argparse


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="results, finished or not")
    instead = parser.add_mutually_exclusive_group()
    instead.add_argument(
        "--config", action="store_true", help="print the TOML configuration that repeats the run"
    )
    instead.add_argument("--datasets", action="store_true", help="list the datasets and their axes")


def execute(args: argparse.Namespace) -> int:
    from hpcthermo.analysis.summary import summary
    from hpcthermo.errors import InputError
    from hpcthermo.storage.result import load
    from hpcthermo.text.toml import toml_text

    if args.config and len(args.files) > 1:
        raise InputError("--config prints one configuration. Give it one file.")
    if args.config:
        print(toml_text(load(args.files[0]).config).rstrip("\n"))
    else:
        describe = repr if args.datasets else summary
        print("\n\n".join(describe(load(name)) for name in args.files))
    return 0
