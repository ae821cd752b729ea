"""How a message names an option: as a flag on the command line, and as a keyword in Python.

The numerical layers speak of physics, and an error of theirs lists the options that it is `about`.
The layers above them write flags, which a call from Python respells.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from hpcthermo.errors import HpcthermoError
from hpcthermo.inputs.keywords import GROUPS, SPECTRUM_GROUPS
from hpcthermo.inputs.option_help import group_of
from hpcthermo.inputs.options import explained
from hpcthermo.model.datasets import OBSERVABLES
from hpcthermo.model.predictions import PREDICTIONS
from hpcthermo.model.solvers import SOLVERS
from hpcthermo.text.notes import SPELLING

# Of `plan` and `Result.plot`.
_OTHER_ARGUMENTS = ("ranks", "ranks_per_node", "node_memory", "network", "only", "sample")
# Any other word after a flag belongs to the sentence.
_WORDS = {*SOLVERS, *PREDICTIONS, *OBSERVABLES, "auto", "fastest", "all", "off", "inf", "us"}
_WORDS |= {"sparse", "free", "compact", "whole", "dense", "slepc", "open", "periodic", "cylinder"}
_WORDS |= {"vacuum", "neel", "random", "ground"}
_QUOTED = r"'[^'\n]*'(?!\w)"
_FLAG = re.compile(
    # What the user typed, and a command for the shell, stay as they are.
    rf"(?<!\w){_QUOTED}|\b(?:hpcthermo(?= \w+ (?:-|\S+\.\w))|srun|sbatch|pip) .*"
    r"|(?<![^\s(])(?:-o|--(?P<name>[a-z][a-z\d-]*))(?![\w=/-]|\.\w)"
    rf"(?: (?P<value>{_QUOTED}|(?:-(?=\d))?\w(?:[^\s()]*[\w/])?))?"
)


def with_keywords_for_flags(text: str) -> str:
    """`--solver exact` becomes solver="exact", `--resume` resume=True, and `--tol` alone `tol`."""
    return re.sub(r"\b(that|the|own) flag(s?)\b", r"\1 keyword\2", _FLAG.sub(_respelt, text))


def _respelt(found: re.Match[str]) -> str:
    is_output = found[0].split()[0] == "-o"
    name, value = "output" if is_output else (found["name"] or "").replace("-", "_"), found["value"]
    if name not in _is_switch():
        return found[0]
    rest = f" {value}" if value else ""
    if _is_switch()[name] and value != "cannot":
        return f"{name}=True{rest}"
    if value and re.fullmatch(rf"{_QUOTED}|-?[\d.]+(e[+-]?\d+)?|[A-Z]+", value):
        return f"{name}={value}"
    if value and (value.split(",")[0] in _WORDS or re.search(r"[\d:.]", value)):
        return f'{name}="{value}"'
    return f"`{name}`{rest}"


@cache
def _is_switch() -> dict[str, bool]:
    """By keyword."""
    groups = map(group_of, (*GROUPS, *SPECTRUM_GROUPS))
    options = {option.name: option.is_switch for group in groups for option in group.options}
    return dict.fromkeys(_OTHER_ARGUMENTS, False) | options


@contextmanager
def naming_keywords() -> Iterator[None]:
    """For a call from Python: its errors, warnings and progress name keywords. Also a decorator."""
    before = SPELLING.set(with_keywords_for_flags)
    try:
        yield
    except HpcthermoError as error:
        error.args, error.about = (with_keywords_for_flags(explained(error)),), ()
        raise
    finally:
        SPELLING.reset(before)
