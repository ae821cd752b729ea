"""The operators of --measure, by name."""

from __future__ import annotations

import re
from collections.abc import Mapping

from hpcthermo.errors import InputError
from hpcthermo.inputs.operators import read_operator, text_of
from hpcthermo.model.lattice import Lattice
from hpcthermo.model.operator import MAX_FACTORS, Operator, size_of
from hpcthermo.text.spelling import shown, tidy

MAX_OPERATORS = 2000
MAX_FACTORS_IN_ALL = 2 * MAX_FACTORS
_FORM = "Give a name and an operator, as in xz='0.5 X0 Z2', or in Python a mapping from names."


def read_measure(value: object, lattice: Lattice) -> tuple[dict[str, Operator], dict[str, str]]:
    """The operators, and the texts that repeat them. From a mapping, NAME=TEXT, or a list of it."""
    entries = _entries(value)
    if len(entries) > MAX_OPERATORS:
        raise InputError(f"--measure takes at most {MAX_OPERATORS:,} operators. Give fewer.")
    operators, texts, factors = {}, {}, 0
    for name, given in entries:
        check_name(name)
        if name in operators:
            raise InputError(f"--measure names {shown(name)} twice. Give each its own name.")
        if not isinstance(given, str | Operator):
            raise InputError(f"--measure {name} is {shown(given)}, which is no operator.\n{_FORM}")
        operators[name] = read_operator(given, f"--measure {name} =", lattice)
        texts[name] = text_of(given)
        if (factors := factors + size_of(operators[name])) > MAX_FACTORS_IN_ALL:
            raise InputError(
                f"the operators of --measure are limited to {MAX_FACTORS_IN_ALL:,} factors in all. "
                "Give fewer."
            )
    return operators, texts


def check_name(name: object) -> None:
    """That of a dataset of the user's."""
    if not isinstance(name, str) or not re.fullmatch(r"\w[\w -]{0,63}", name):
        raise InputError(
            f"{shown(name)} cannot name an observable in the result file.\n"
            "Use up to 64 letters, digits and underscores."
        )


def _entries(value: object) -> list[tuple[str, object]]:
    if isinstance(value, Mapping):
        return list(value.items())
    entries: list[tuple[str, object]] = []
    for entry in value if isinstance(value, list | tuple) else [value]:
        if not isinstance(entry, str) or "=" not in entry:
            raise InputError(f"--measure {shown(entry)} has no name.\n{_FORM}")
        name, _, text = entry.partition("=")
        entries.append((tidy(name), text))
    return entries
