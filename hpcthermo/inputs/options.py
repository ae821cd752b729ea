"""The names of a problem's options: keywords in Python, keys in TOML, flags on the command line."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypedDict

from hpcthermo.errors import InputError
from hpcthermo.text.spelling import closest, keyword, shown

if TYPE_CHECKING:
    from hpcthermo.model.initial import Wavefunction
    from hpcthermo.model.measurements import Observable

    WaveformValue = float | str | os.PathLike[str] | Iterable[Any] | Callable[[float], float] | None


class Options(TypedDict, total=False):
    """Each takes the text of its flag, or the matching Python value. None means the default."""

    lattice: Any  # "square:6x6", a path, pairs of sites, positions or a NetworkX graph
    boundary: str | None
    radius: float | str | None
    program: Any  # a path, or an object of Braket or Pulser
    task: int | str | None
    variables: str | Mapping[str, Any] | None
    modulation: bool | None
    omega: WaveformValue
    detuning: WaveformValue
    phase: WaveformValue
    local_detuning: str | os.PathLike[str] | Iterable[float] | None
    local_course: WaveformValue
    disorder: float | str | None
    interaction: float | str | None
    c6: float | str | None
    initial: str | Iterable[int] | Mapping[str, Any] | Wavefunction | None
    samples: int | str | None
    seed: int | str | None
    t_max: float | str | None
    dt: float | str | None
    times: str | Iterable[float] | None
    time_unit: str | None
    observe: str | Iterable[str] | None
    entropy_sites: str | Iterable[int] | None
    snapshot_times: str | Iterable[float] | None
    shots: int | str | None
    shot_times: str | Iterable[float] | None
    custom: Mapping[str, Observable] | None
    predict: str | Iterable[str] | None
    vectors: int | str | None
    predict_sites: int | str | None
    solver: str | None
    matrix: str | None
    symmetry: str | None
    tol: float | str | None
    max_memory: int | str | None
    shared_memory: str | bool | None
    output: str | os.PathLike[str] | None
    overwrite: bool | None
    checkpoint_every: float | str | None
    wall_time: float | str | None
    resume: bool | None
    save_state: bool | None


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
