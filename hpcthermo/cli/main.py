"""The command-line program: picks the command, and turns errors into a message and a status."""

from __future__ import annotations

import atexit
import codecs
import gc
import importlib
import io
import os
import re
import sys
import time
import unicodedata
import warnings
from collections.abc import Sequence

from hpcthermo import __version__
from hpcthermo.cli.notes import is_root, say_notes
from hpcthermo.cli.parser import Parser
from hpcthermo.cli.table import COMMANDS
from hpcthermo.errors import HpcthermoError, InputError
from hpcthermo.inputs.options import explained
from hpcthermo.runtime.memory import check_room_for_libraries
from hpcthermo.runtime.signals import ignore_stop_signals
from hpcthermo.runtime.threads import default_to_one_thread
from hpcthermo.text.notes import InputWarning
from hpcthermo.text.spelling import printable, shown, suggestion

_INTERRUPTED, _PIPE_CLOSED = 130, 141
_SECONDS_FOR_RANK_ZERO = 3.0
_HELP = ("-h", "--help", "-help", "help")
_ASCII = {"Ω": "Omega", "Δ": "Delta", "ν": "nu", "≥": ">=", "≤": "<=", "×": "x", "−": "-"}
_ASCII |= {"∞": "inf", "±": "+-", "⟨": "<", "⟩": ">", "–": "-", "→": "->", "█": "#"}


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status. Collective where the command is."""
    default_to_one_thread()
    _tolerate_any_encoding()
    if argv is None:
        _collect_garbage_rarely()
    try:
        try:
            return _dispatch(list(sys.argv[1:] if argv is None else argv), argv is None)
        finally:
            if sys.stdout:
                sys.stdout.flush()
            if argv is None:
                ignore_stop_signals()
    except HpcthermoError as error:
        return _report(explained(error), error.exit_status)
    except KeyboardInterrupt:
        return _report("interrupted.", _INTERRUPTED)
    except MemoryError:
        return _report("out of memory.\nhpcthermo plan says how much a job needs.", 1)
    except BrokenPipeError:
        _discard_output()
        return _PIPE_CLOSED
    except OSError as error:
        _discard_output()
        subject = printable(error.filename) if error.filename else "input or output failed"
        return _report(f"{subject}: {error.strerror or error}.", 1)


def _dispatch(arguments: list[str], ends_process: bool) -> int:
    if arguments[:1] in (["--version"], ["-V"], ["-version"], ["version"]):
        return _say(f"hpcthermo {__version__}\n")
    if len(arguments) > 1 and arguments[0] in _HELP and arguments[1] in COMMANDS:
        arguments = [arguments[1], "--help"]
    overview = bool(arguments) and arguments[0] in _HELP
    name, arguments = ("run", ["--help"]) if overview else _split_command(arguments)
    command = COMMANDS[name]
    module = importlib.import_module(f"hpcthermo.cli.commands.{name}")
    parser = Parser(
        f"hpcthermo {name}",
        f"{command.job[0].upper()}{command.job[1:]}.",
        _epilog(name),
        command.takes_petsc_options,
    )
    module.add_arguments(parser)
    if any(word in _HELP[:3] for word in arguments):
        parser.shorten_usage()
        if overview:
            parser.usage, parser.description = "hpcthermo [COMMAND] [CONFIG] [flags]", _overview()
        return _say(parser.format_help())
    args = parser.parse(arguments)
    stray = getattr(args, "config", None)
    if stray in COMMANDS and not os.path.isfile(stray):
        raise InputError(f"{stray} is a command, so it comes first: hpcthermo {stray} [flags].")
    if command.takes_petsc_options:  # these are the ones that compute
        check_room_for_libraries()
    # Copies of a serial command would repeat its text and fight over its files.
    if not (command.on_every_rank or is_root()):
        return 0
    args.ends_process = ends_process
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)  # The commands say these as notes.
        status: int = module.execute(args)
    if args.petsc_options and command.on_every_rank:
        _note_unused_petsc_options(name, args.petsc_options)
    return status


def _note_unused_petsc_options(command: str, options: list[str]) -> None:
    from hpcthermo.runtime.petsc_options import petsc_runs, unused_options

    # A run that needs no PETSc has said so before it began.
    if (petsc_runs() or command != "run") and (unused := unused_options(options)):
        say_notes([f"PETSc did not use {', '.join(unused)}"])


def _split_command(arguments: list[str]) -> tuple[str, list[str]]:
    first = arguments[0] if arguments else "-"
    if first.lower() in COMMANDS:
        return first.lower(), arguments[1:]
    if re.fullmatch(r"\w[\w:-]*", first) and not os.path.isfile(first):
        hint = f"{suggestion(first, COMMANDS)} The commands are {', '.join(COMMANDS)}."
        if ":" in first:
            hint = f"Did you mean --lattice {first}?"
        raise InputError(f"{shown(first)} is neither a command nor a file.\n{hint.strip()}")
    return "run", arguments


def _overview() -> str:
    table = "\n".join(f"  {name:<10}{command.job}" for name, command in COMMANDS.items())
    return (
        "How a closed, Rydberg-blockaded spin lattice thermalizes. With no arguments it\n"
        f"quenches a ring of 25 sites with 7 excitations.\n\ncommands:\n{table}\n\n"
        "hpcthermo COMMAND --help describes one command, and --version gives the version.\n"
        "The default command is run, which the rest of this page describes."
    )


def _epilog(name: str) -> str:
    command = COMMANDS[name]
    text = "examples:\n" + "\n".join(f"  {example}" for example in command.examples)
    if command.takes_petsc_options:
        text += "\n\nOptions with one dash, such as -log_view or -mfn_ncv 12, go to PETSc."
    stopped = ", 75 stopped with a checkpoint" if name == "run" else ""
    return f"{text}\n\nExit status: 0 done, 1 failure, 2 bad input{stopped}."


def _say(text: str) -> int:
    if is_root():
        print(text, end="")
    return 0


def _report(message: str, status: int) -> int:
    if is_root():
        print(f"hpcthermo: {message}", file=sys.stderr, flush=True)
    elif "mpi4py.MPI" not in sys.modules:
        # mpirun ends the job at the first failing exit, perhaps before rank 0 has said why.
        # Once MPI has started, finalising it makes the ranks wait for each other.
        time.sleep(_SECONDS_FOR_RANK_ZERO)
    return status


def _discard_output() -> None:
    """Drop what a closed or full standard output cannot take, or Python complains at exit."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _collect_garbage_rarely() -> None:
    """Searching Numba's and SciPy's many objects for cycles is a large part of a short run."""
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)


def _tolerate_any_encoding() -> None:
    codecs.register_error("hpcthermo", _spell_in_ascii)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="hpcthermo")


def _spell_in_ascii(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    sign = error.object[error.start]
    bare = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    return _ASCII.get(sign, bare or "?"), error.start + 1
