"""The values that one parameter of a scan takes."""

from __future__ import annotations

import json
import math
import os
import re
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.model.operator import Operator
from hpcthermo.text.spelling import folded, shown, tidy
from hpcthermo.text.values import real, whole

MAX_POINTS = 10_000
# With a leading zero it is a string of bits.
_NUMBER = re.compile(r"(?ai)[+-]?(((0|[1-9]\d{0,30})(\.\d*)?|\.\d+)(e[+-]?\d{1,3})?|inf)")
_LONGEST_LABEL = 200


def read_values(name: str, given: object) -> list[Any]:
    """From text such as 0,0.5,lin:1:2:5, or from a Python collection."""
    flag = f"the scan of {name}"
    if isinstance(given, str):
        values = _from_text(tidy(given), flag, with_grids=name != "times")
    elif isinstance(given, Iterable) and not isinstance(given, Mapping | set | frozenset | bytes):
        is_scalar = isinstance(given, np.ndarray) and not given.ndim
        values = [given[()]] if is_scalar else list(islice(given, MAX_POINTS + 1))  # type: ignore[index]
        values = [each.item() if isinstance(each, np.generic) else each for each in values]
    else:
        raise InputError(
            f"{flag} needs a list of values, not {shown(given)}.\n"
            "Give them as in [0, 0.5, 1] or lin:0:1:11."
        )
    if not values or any(each is None for each in values):
        raise InputError(f"{flag} lacks a value.\nGive some, as in {name}=0,0.5,1.")
    if len(values) > MAX_POINTS:
        raise InputError(f"{flag} has more values than the limit of {MAX_POINTS:,}. Give fewer.")
    if all(map(_is_number, values)):
        values = [_number(each) for each in values]
    seen = set()
    for value in (each for each in values if isinstance(each, str | int | float)):
        if value in seen:
            raise InputError(f"{flag} has the value {shown(value)} twice. Give each once.")
        seen.add(value)
    return values


def _from_text(text: str, flag: str, with_grids: bool) -> list[Any]:
    if text.startswith("[") and text.endswith("]"):
        text = text[1:-1]
    values: list[Any] = []
    for entry in filter(None, map(str.strip, text.split(";" if ";" in text else ","))):
        is_grid = with_grids and re.match(r"(lin|log)\s*:", folded(entry))
        if re.fullmatch(r"-?[\d.]+(\.\.|(:-?[\d.]+)?:)-?[\d.]+", entry):
            raise InputError(
                f"{flag} has {shown(entry)}, which is no number and no grid.\n"
                "Write a grid as lin:FIRST:LAST:COUNT, and put semicolons between waveforms."
            )
        values += _grid(entry, flag) if is_grid else [entry]
        if len(values) > MAX_POINTS:
            break
    return values


def _grid(text: str, flag: str) -> list[Any]:
    kind, *fields = folded(text).split(":")
    if len(fields) != 3:
        raise InputError(
            f"{shown(text)} in {flag} is no grid.\n"
            "Give lin:FIRST:LAST:COUNT or log:FIRST:LAST:COUNT, as in lin:0:2:21."
        )
    first, last = (real(field, f"an end of the grid in {flag}") for field in fields[:2])
    count = whole(fields[2], f"the count of the grid in {flag}", 2, MAX_POINTS)
    if kind.strip() == "lin":
        # Rounded by the size of the ends, so that a grid that passes 0 holds it exactly.
        digits = 13 - math.floor(math.log10(max(abs(first), abs(last)) or 1))
        values = [round(each, digits) + 0.0 for each in np.linspace(first, last, count).tolist()]
    elif first * last > 0:
        values = [float(f"{each:.14g}") for each in np.geomspace(first, last, count)]
    else:
        raise InputError(
            f"the logarithmic grid {shown(text)} in {flag} cannot reach or pass 0.\n"
            "Put 0 before it, as in 0,log:0.1:10:5."
        )
    return [int(each) for each in values] if all(map(float.is_integer, values)) else values


def _is_number(value: object) -> bool:
    if isinstance(value, str):
        return bool(_NUMBER.fullmatch(value))
    return isinstance(value, float) or (type(value) is int and abs(value) < 1e300)


def _number(value: Any) -> int | float:
    if not isinstance(value, str):
        number: int | float = value
        return number
    return int(value) if value.lstrip("+-").isdigit() else float(value)


def as_text(value: object) -> str:
    """A value, as it stands in the text of an option. 8.0 can be the size of a lattice."""
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return str(int(value))
    return os.fspath(value) if isinstance(value, os.PathLike) else str(value)


def storable(value: Any) -> Any:
    """For JSON and TOML. An object becomes text that no option takes, so a repeat asks for it."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple | range):
        return [storable(entry) for entry in value]
    if isinstance(value, Mapping):
        return {str(key): storable(entry) for key, entry in value.items()}
    if isinstance(value, os.PathLike):
        return os.path.abspath(value)
    if isinstance(value, Operator) or (isinstance(value, float) and not math.isfinite(value)):
        return str(value)
    if isinstance(value, str | int | float):
        return value
    return f"<{type(value).__name__} from Python>"


def coordinates(values: list[Any]) -> np.ndarray:
    """The labels of a parameter's axis: its numbers, or else a distinct text for each value."""
    if all(map(_is_number, values)):
        exact = all(isinstance(each, int) and abs(each) < 2**63 for each in values)
        return np.array(values, np.int64 if exact else float)
    stored = (as_text(each) if isinstance(each, os.PathLike) else storable(each) for each in values)
    texts = [(s if isinstance(s, str) else json.dumps(s))[:_LONGEST_LABEL] for s in stored]
    if len(set(texts)) < len(texts):
        texts = [f"{number}: {text}" for number, text in enumerate(texts)]
    return np.char.encode(texts, errors="backslashreplace")
