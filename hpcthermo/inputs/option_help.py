"""The help of `keywords.py`, for the flags of a command and for the docstring of a function.

Editors show the text below a declaration, but Python drops it. So it is read from the source.
"""

from __future__ import annotations

import ast
import inspect
import re
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

from hpcthermo.inputs import keywords
from hpcthermo.inputs.options import flag_of
from hpcthermo.model.datasets import DATASETS, OBSERVABLES
from hpcthermo.model.predictions import PREDICTIONS
from hpcthermo.model.solvers import SOLVERS

#: Values that bring their own line of help.
_CHOICES = {
    "solver": SOLVERS,
    "predict": PREDICTIONS,
    "observe": {name: DATASETS[name].meaning for name in OBSERVABLES},
}


@dataclass(frozen=True)
class Option:
    """With no `placeholder`, and unless it `is_switch`, it is no flag."""

    name: str
    placeholder: str | None
    is_switch: bool
    text: str
    in_python: str


@dataclass(frozen=True)
class Group:
    title: str
    options: tuple[Option, ...]


@cache
def _groups() -> dict[str, Group]:
    groups = {}
    known: dict[str, Option] = {}
    for node in ast.parse(inspect.getsource(keywords)).body:
        if isinstance(node, ast.ClassDef):
            options = tuple(
                _option(line, below, known)
                for line, below in pairwise([*node.body, None])
                if isinstance(line, ast.AnnAssign)
            )
            known |= {option.name: option for option in options}
            groups[node.name] = Group(ast.get_docstring(node) or "", options)
    return groups


def _option(line: ast.AnnAssign, below: ast.stmt | None, known: dict[str, Option]) -> Option:
    name, annotation = ast.unparse(line.target), ast.unparse(line.annotation)
    if not isinstance(below, ast.Expr):
        return known[name]
    shared, _, in_python = ast.literal_eval(below.value).partition("\n\n")
    parts = [" ".join(shared.split())]
    if name not in known:  # a command that declares it anew has its own values
        parts += [f"{value}: {text}" for value, text in _CHOICES.get(name, {}).items()]
    placeholder = re.fullmatch(r"Annotated\[.*, '(.*)'\]", annotation)
    is_switch, in_python = annotation == "bool | None", " ".join(in_python.split())
    return Option(
        name, placeholder[1] if placeholder else None, is_switch, "; ".join(parts), in_python
    )


def group_of(declared: type) -> Group:
    """The help of one class of `keywords.py`."""
    return _groups()[declared.__name__]


def with_flags(text: str) -> str:
    """Help for the command line."""
    return re.sub(r"`(\w+)`", lambda marked: flag_of(marked[1]), text)
