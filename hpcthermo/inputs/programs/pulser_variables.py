"""A Pulser sequence's variables, replaced by numbers before its size is checked."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.programs.document import objects_in
from hpcthermo.text.spelling import printable, shown, suggestion, tidy
from hpcthermo.text.values import LARGEST, items, real

_UNARY = (
    "abs",
    "ceil",
    "floor",
    "round",
    "sqrt",
    "exp",
    "log2",
    "log",
    "sin",
    "cos",
    "tan",
    "tanh",
)
# Each with its number of arguments.
_OPERATIONS: dict[str, tuple[Callable[..., Any], int]] = {
    **{name: (getattr(np, name), 1) for name in _UNARY},
    "neg": (np.negative, 1),
    "add": (np.add, 2),
    "sub": (np.subtract, 2),
    "mul": (np.multiply, 2),
    "div": (np.divide, 2),
    "pow": (np.power, 2),
    "mod": (np.mod, 2),
    "index": (lambda values, index: values[index.astype(int)], 2),
}
_MAX_COMPUTED = 1_000_000


def given_values(option: object) -> dict[str, Any]:
    """The value of `--variables`: a mapping, or text such as a=9,ramp=0,4,0."""
    if isinstance(option, Mapping):
        return {str(name): value for name, value in option.items()}
    text = tidy(option) if isinstance(option, str) else ""
    before, *parts = re.split(r"(?:^|[,;\s])([^\s,;=]+)\s*=", text)
    names, values = parts[::2], [value.strip(",; ") for value in parts[1::2]]
    if before or not names:
        raise InputError(
            f"--variables needs names with values, not {shown(option)}.\n"
            "Write them as in a=9,ramp=0,4,0; in Python as a dictionary."
        )
    if len(set(names)) < len(names):
        raise InputError("--variables names a variable twice. Give each once.")
    return dict(zip(names, values, strict=True))


def bound(document: dict[str, Any], given: dict[str, Any]) -> tuple[dict[str, Any], list[str]]:
    """The sequence with no variable left in it, and notes. `given` goes before stored values."""
    declared = _declared(document.get("variables", {}))
    used = {str(e["variable"]) for e in objects_in([document["operations"]]) if "variable" in e}
    if unknown := used - declared.keys():
        raise InputError(f"it uses variables that it does not declare: {_listed(unknown)}.")
    values, notes = _chosen(declared, used, given)
    operations = _Formulas(values).filled(document["operations"])
    return document | {"operations": operations, "variables": {}}, notes


def built(sequence: Any, given: dict[str, Any]) -> Any:
    """A `pulser.Sequence` with the `given` values. Not each can be written as JSON before."""
    declared = {
        name: {"type": variable.dtype.__name__, "value": [0] * variable.size}
        for name, variable in sequence.declared_variables.items()
    }
    if not (given or sequence.is_parametrized()) or sequence.is_register_mappable():
        return sequence
    values, _ = _chosen(declared, set(declared), given)
    try:
        return sequence.build(**values)
    except Exception as error:  # Pulser has no common class for bad input.
        raise InputError(f"Pulser cannot build it with these variables: {shown(error)}.") from None


def _chosen(
    declared: dict[str, dict[str, Any]], used: set[str], given: dict[str, Any]
) -> tuple[dict[str, np.ndarray], list[str]]:
    for name in given:
        if name not in declared:
            hint = f"{suggestion(name, declared)} It has {_listed(declared) or 'none'}."
            raise InputError(f"it has no variable {shown(name)}.\n{hint.strip()}")
    stored = {name: _values(name, each, each["value"]) for name, each in declared.items()}
    left = [name for name in declared if name in used and name not in given]
    # Where it was given no values, Pulser stores zeros to mark each variable's size.
    if left and not any(values.any() for values in stored.values()):
        example = ",".join(
            f"{name}={','.join('1' * min(len(stored[name]), 9))}" for name in left[:3]
        )
        raise InputError(
            f"it has unbound variables: {_listed(left)}.\n"
            f"Give them values, as in --variables {printable(example)}."
        )
    values = stored | {name: _values(name, declared[name], each) for name, each in given.items()}
    notes = []
    if left:
        taken = (f"{name} = {shown(_plain(stored[name]))[1:-1]}" for name in left[:10])
        notes.append(f"variables take their stored values: {printable(', '.join(taken))}")
    if idle := given.keys() - used:
        notes.append(f"--variables: the sequence makes no use of {_listed(idle)}")
    return values, notes


def _listed(names: Any) -> str:
    return ", ".join(map(shown, sorted(names)[:10]))


def _declared(variables: Any) -> dict[str, dict[str, Any]]:
    if isinstance(variables, dict) and all(
        isinstance(each, dict) and isinstance(each.get("value"), list)
        for each in variables.values()
    ):
        return variables
    raise InputError(f"each of its variables needs a list of values, unlike {shown(variables)}.")


def _values(name: str, declaration: dict[str, Any], value: object) -> np.ndarray:
    where, size = f"the variable {shown(name)}", len(declaration["value"])
    values = np.array([real(entry, where, smallest=0) for entry in items(value, where)])
    if len(values) != size:
        raise InputError(
            f"{where} takes {size:,} value{'s' * (size != 1)}, not {len(values):,}.\n"
            "Write decimal points, and commas between the values."
        )
    if declaration.get("type") == "int" and (values % 1).any():
        raise InputError(f"{where} takes whole numbers, not {shown(value)}.")
    return values


def _plain(values: np.ndarray) -> Any:
    """A number or a list. Durations and targets must be integers in JSON."""
    numbers = [value if value % 1 else int(value) for value in values.tolist()]
    return numbers[0] if len(numbers) == 1 else numbers


class _Formulas:
    """Pulser could evaluate them, but checks nested ones in exponential time."""

    def __init__(self, variables: dict[str, np.ndarray]) -> None:
        self._variables, self._computed = variables, 0

    def filled(self, value: Any) -> Any:
        if isinstance(value, list):
            return [self.filled(entry) for entry in value]
        if not isinstance(value, dict):
            return value
        if value.keys().isdisjoint(("variable", "expression")):
            return {key: self.filled(entry) for key, entry in value.items()}
        try:
            with np.errstate(all="ignore"):
                values = self._evaluate(value)
        except InputError:
            raise
        except (LookupError, TypeError, ValueError):
            raise InputError(f"the expression {shown(value)} cannot be evaluated.") from None
        if not (abs(values) <= LARGEST).all():
            raise InputError(
                f"the expression {shown(value)} gives no finite number of a sensible size.\n"
                "Check the values of its variables."
            )
        return _plain(values)

    def _evaluate(self, formula: Any) -> np.ndarray:
        if not isinstance(formula, dict):
            return np.array(formula, float).ravel()
        if "variable" in formula:
            values = self._variables[formula["variable"]]
        else:
            operation, count = _OPERATIONS[formula["expression"]]
            values = operation(*(self._evaluate(formula[side]) for side in ("lhs", "rhs")[:count]))
        self._computed += len(values)
        if self._computed > _MAX_COMPUTED:
            raise InputError(
                f"its expressions take over {_MAX_COMPUTED:,} numbers to compute.\n"
                "Give the sequence that sequence.build(...) returns."
            )
        return values
