"""`hpcthermo plot`: the figures of one result, or a comparison of several."""

import argparse
import itertools
import os
from collections.abc import Sequence
from pathlib import Path

from hpcthermo.errors import InputError
from hpcthermo.text.spelling import printable

_FORMATS = (".png", ".pdf", ".svg")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files", nargs="+", metavar="FILE", help="one result, or several to compare"
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="FIGURE",
        help="a .png, .pdf or .svg file, or a folder (default: a fresh name beside the result); "
        "further figures add their own name, as in FIGURE-lattice.png",
    )
    parser.add_argument("--overwrite", action="store_true", help="replace figures that exist")
    parser.add_argument(
        "--only",
        metavar="NAME",
        help="draw one figure: evolution, lattice, observables, graph or a prediction's name; "
        "of a spectrum, eth, entropy, overlaps, levels or ensembles; "
        "of a scan, curves or any observable, such as entropy",
    )
    parser.add_argument(
        "--time",
        metavar="T",
        help="of a scan or several files, the output time to draw against the parameter: "
        "a number, last (default), or late for the mean over the second half",
    )
    parser.add_argument("--sample", metavar="K", help="draw sample K, from 0 (default: the mean)")
    parser.add_argument("--dpi", default="300", help="dots per inch (default 300)")


def execute(args: argparse.Namespace) -> int:
    from hpcthermo.storage.plain_files import check_target, write_bytes
    from hpcthermo.storage.result import file_of, load
    from hpcthermo.text.values import path_of, whole

    sample = None if args.sample is None else whole(args.sample, "--sample", 0, 10**9)
    dpi = whole(args.dpi, "--dpi", 30, 1200)
    results = [load(name) for name in args.files]
    sources = [file_of(result) for result in results]
    main, chosen = _main_path(sources, None if args.output is None else path_of(args.output, "-o"))

    from hpcthermo.figures.catalogue import figures
    from hpcthermo.figures.style import render

    drawn = figures(results, args.only, sample, args.time)
    # The first figure takes the bare name, unless it is a side figure asked for by --only.
    tags = [f"-{name}" for name in drawn]
    if chosen or args.only is None:
        tags[0] = ""
    paths = _paths(main, tags, fresh=not (chosen or args.overwrite))
    for path in paths:
        check_target(path, args.overwrite, sources)
    for path, figure in zip(paths, drawn.values(), strict=True):
        write_bytes(path, render(figure, path.suffix[1:].lower(), dpi))
        print(printable(path))
    return 0


def _main_path(sources: Sequence[Path], output: Path | None) -> tuple[Path, bool]:
    """The file of the main figure, and whether the user chose its name."""
    name = f"{sources[0].stem}.png" if len(sources) == 1 else "comparison.png"
    if output is None:
        return sources[0].with_name(name), False
    if os.path.isdir(output):
        return output / name, False
    if output.suffix.lower() not in _FORMATS:
        raise InputError(
            f"-o {printable(output)} is neither a figure nor an existing folder.\n"
            f"End the name in {', '.join(_FORMATS[:-1])} or {_FORMATS[-1]}, or make the folder."
        )
    return output, True


def _paths(main: Path, tags: Sequence[str], fresh: bool) -> list[Path]:
    """One file for each tag. Fresh names all get the first number that none of them has."""
    counter = itertools.count(2)
    stem = main.stem
    while True:
        paths = [main.with_name(f"{stem}{tag}{main.suffix}") for tag in tags]
        if not (fresh and any(map(os.path.lexists, paths))):
            return paths
        stem = f"{main.stem}-{next(counter)}"
