"""The names of a problem's options: keywords in Python, keys in TOML, flags on the command line."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from hpcthermo.errors import HpcthermoError, InputError
from hpcthermo.inputs.keywords import Options
from hpcthermo.text.spelling import closest, keyword, shown

NAMES = tuple(Options.__annotations__)
#: They say how to read a program, and are gone once it is spelt out as plain options.
OF_PROGRAM = ("task", "variables", "modulation")

# Words from neighbouring codes and from the formulae, which no spelling distance would match.
SYNONYMS = {
    "v": "interaction",
    "delta": "detuning",
    **dict.fromkeys(("rabi", "rabi_frequency", "amplitude"), "omega"),
    "phi": "phase",
    "sequence": "program",
    "params": "variables",
    "with_modulation": "modulation",
    "l": "lattice",
    "size": "lattice",
    "sites": "lattice",
    "bc": "boundary",
    "state": "initial",
    "start": "initial",
    "time": "t_max",
    "duration": "t_max",
    "step": "dt",
    "tolerance": "tol",
    "memory": "max_memory",
    "mem": "max_memory",
    "shm": "shared_memory",
    "sharing": "shared_memory",
    "force": "overwrite",
    "restart": "resume",
    "method": "solver",
}


def check_names(names: Iterable[str], known: Sequence[str] = NAMES, where: str = "") -> None:
    """Refuse a name that is no option, and suggest the one that was meant."""
    for name in names:
        if name not in known:
            hint = option_hint(name, known) or f"The options are {', '.join(known)}."
            raise InputError(f"{where}there is no option {shown(name)}.\n{hint}")


def option_hint(word: str, known: Sequence[str], spelt: Callable[[str], str] = str) -> str:
    """A "Did you mean" sentence, or nothing. It says so if the value must change with the name."""
    match = closest(word, known, SYNONYMS)
    if match is None:
        return ""
    halve = match == "omega" and not keyword(word).startswith("o")
    return f"Did you mean {spelt(match)}?" + " It is half the Rabi frequency, so halve it." * halve


def flag_of(name: str) -> str:
    """The command-line spelling of an option."""
    return "--" + name.replace("_", "-")


def explained(error: HpcthermoError) -> str:
    """Its message, with the flags of the options that it is about."""
    if not error.about:
        return str(error)
    return f"{str(error).removesuffix('.')} ({', '.join(map(flag_of, error.about))})."
