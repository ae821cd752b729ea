"""The flags that describe a job, shared by the commands that take one.

Values stay text here. `make_config` checks them, so flags, TOML and Python get the same messages.
"""

from __future__ import annotations

import argparse
import os
import shlex
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from hpcthermo.cli.notes import say_notes
from hpcthermo.cli.parser import ListAction, SumAction
from hpcthermo.errors import InputError
from hpcthermo.inputs.keywords import GROUPS
from hpcthermo.inputs.option_help import group_of, with_flags
from hpcthermo.inputs.options import NAMES, flag_of
from hpcthermo.text.spelling import keyword, printable

# Placeholders of the flags that take several values.
_MADE_BY = {"export": (".csv", ".tsv", ".txt"), "plot": (".png", ".pdf", ".svg")}
_LISTS = ("LIST", "M", "E1,E2")
# They describe the allocation that a result was computed in, and not the result.
_NOT_REPEATED = ("max_memory", "shared_memory", "checkpoint_every", "wall_time")


def add_problem_flags(parser: argparse.ArgumentParser, groups: Iterable[type] = GROUPS) -> None:
    """Add the optional configuration file and the flags of these groups."""
    parser.add_argument(
        "config",
        nargs="?",
        metavar="CONFIG",
        help="a TOML file with the flags' names as keys, or a result to repeat; flags override it",
    )
    for group in map(group_of, groups):
        section = parser.add_argument_group(with_flags(group.title).replace("\n", "\n  "))
        for option in group.options:
            spellings = ["-o", "--output"] if option.name == "output" else [flag_of(option.name)]
            text, metavar = with_flags(option.text), option.placeholder
            if option.is_switch:
                section.add_argument(*spellings, action="store_true", default=None, help=text)
            elif metavar is not None:
                action: Any = ListAction if metavar in _LISTS else "store"
                action = "append" if metavar.startswith("NAME=") else action
                action = SumAction if option.name == "terms" else action
                section.add_argument(*spellings, action=action, metavar=metavar, help=text)


def options_from(args: argparse.Namespace, extra: Sequence[str] = ()) -> dict[str, Any]:
    """As `options_and_notes`, but it says the notes at once."""
    options, notes = options_and_notes(args, extra)
    say_notes(notes)
    return options


def options_and_notes(
    args: argparse.Namespace, extra: Sequence[str] = ()
) -> tuple[dict[str, Any], list[str]]:
    """The configuration file's options, overridden by the flags, and notes on those left out.

    `extra` names the command's own options, which are taken from both as well.
    """
    given = _given(args, extra)
    notes = [*args.repeats, *_misnamed_output(given.get("output", ""))]
    if args.config is None:
        return given, notes
    stored, left_out = _stored(args.config, extra, given)
    left_out += _of_another_lattice(stored, given)
    if "program" in given and "program" not in stored:
        from hpcthermo.inputs.programs.expand import SET_BY_PROGRAM

        its_own = (*SET_BY_PROGRAM, "interaction", "t_max", "dt", "times")
        left_out += [name for name in its_own if name in stored and name not in left_out]
    from hpcthermo.inputs.times import overridden_times

    scanned = [keyword(entry.partition("=")[0]) for entry in given.get("scan", ())]
    replaced = overridden_times([*given, *scanned])
    options = {name: value for name, value in stored.items() if name not in left_out + replaced}
    names = ", ".join(name for name in left_out if name not in given)
    notes += [f"not taken from {printable(args.config)}: {names}"] * bool(names)
    return options | given, notes


def _misnamed_output(name: str) -> list[str]:
    for command, suffixes in _MADE_BY.items():
        if name.lower().endswith(suffixes):
            return [f"{printable(name)} is HDF5 despite its name: see `hpcthermo {command}`"]
    return []


def continue_command(
    args: argparse.Namespace,
    output: Path,
    ranks: int,
    command: str = "run",
    extra: Sequence[str] = (),
) -> str:
    """The shell command that continues this job."""
    launcher = ["mpirun", "-n", str(ranks)] if ranks > 1 else []
    by_srun = os.environ.get("SLURM_STEP_NUM_TASKS") == str(ranks)
    if by_srun and "OMPI_COMM_WORLD_SIZE" not in os.environ:
        launcher = ["srun", "-n", str(ranks)]
    name = f"./{output}" if str(output).startswith(("-", "~")) else str(output)
    again = argparse.Namespace(**vars(args) | {"output": name, "overwrite": None, "resume": True})
    program = [sys.executable, "-m", "hpcthermo", command]
    return shlex.join([*launcher, *program, *run_arguments(again, extra)])


def run_arguments(args: argparse.Namespace, extra: Sequence[str] = ()) -> list[str]:
    """Arguments that give a command this job: the file, the job's flags and PETSc's options."""
    arguments = [] if args.config is None else [args.config]
    for name, value in _given(args, extra).items():
        if value is True:
            arguments.append(flag_of(name))
        elif isinstance(value, list):
            arguments += [f"{flag_of(name)}={entry}" for entry in value]
        elif value.startswith("-"):
            arguments.append(f"{flag_of(name)}={value}")
        else:
            arguments += [flag_of(name), value]
    return arguments + args.petsc_options


def _given(args: argparse.Namespace, extra: Sequence[str] = ()) -> dict[str, Any]:
    values = {name: getattr(args, name, None) for name in (*NAMES, *extra)}
    return {name: value for name, value in values.items() if value is not None}


def _of_another_lattice(stored: dict[str, Any], given: dict[str, Any]) -> list[str]:
    """The file's options that lose their meaning beside --lattice."""
    from hpcthermo.inputs.lattices.built_in import is_built_in

    # Built-in lattices and users' own have different units of length, and only one has a boundary.
    if len({is_built_in(side["lattice"]) for side in (stored, given) if "lattice" in side}) < 2:
        return []
    return [name for name in ("boundary", "radius") if name in stored]


def _stored(
    name: str, extra: Sequence[str], given: dict[str, Any]
) -> tuple[dict[str, Any], list[str]]:
    """The options in a TOML or result file, and the names of those that are not repeated."""
    from hpcthermo.inputs.toml_file import read_options
    from hpcthermo.text.values import path_of

    path = path_of(name, "CONFIG")
    if not _is_result(path):
        return read_options(path, extra), []
    from hpcthermo.storage.result import load

    result = load(path)
    if "merged_from" in result.attrs and "seed" not in given:
        raise InputError(
            f"{printable(path)} joins runs with different seeds, so no single run repeats it.\n"
            "Repeat the files that went into it, or give a --seed for new samples."
        )
    repeated = {*NAMES, *extra}.difference(_NOT_REPEATED)
    options = {key: value for key, value in result.config.items() if key in repeated}
    left_out = [key for key in result.config if key not in repeated]
    left_out += ["custom"] * any("/custom/" in name for name in result)
    return options | {"output": path} if given.get("resume") else options, left_out


def _is_result(path: os.PathLike[str]) -> bool:
    if os.fspath(path).lower().endswith((".h5", ".hdf5")):
        return True
    # Only regular files: peeking at a pipe would use up its first bytes.
    if not (os.path.isfile(path) and os.access(path, os.R_OK)):
        return False
    with open(path, "rb") as file:
        return file.read(4) == b"\x89HDF"
