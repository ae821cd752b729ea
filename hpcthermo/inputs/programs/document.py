"""A program's JSON, checked for what no vendor's reader should have to meet."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.text_file import MAX_FILE_BYTES
from hpcthermo.text.spelling import printable, shown
from hpcthermo.text.units import format_bytes

MAX_DEPTH = 40
_TOO_DEEP = f"it nests brackets more than {MAX_DEPTH} deep."
_TOO_LARGE = f"as JSON it is larger than {format_bytes(MAX_FILE_BYTES)}, the limit for programs."


def from_text(text: str) -> dict[str, Any]:
    """The JSON object in `text`: of limited size and depth, with finite numbers and unique keys."""
    if len(text) > MAX_FILE_BYTES:
        raise InputError(_TOO_LARGE)
    try:
        document = json.loads(
            text,
            object_pairs_hook=_unique,
            parse_constant=_finite,
            parse_float=_finite,
            parse_int=_integer,
        )
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except json.JSONDecodeError as error:
        raise InputError(
            f"it is not valid JSON: {error}.\nWrite it with program.to_ir().json() in Braket, or "
            "sequence.to_abstract_repr() in Pulser."
        ) from None
    if isinstance(document, str) and document.lstrip().startswith("{"):
        raise InputError(
            "it is JSON that was encoded twice.\nWrite the SDK's text as it is, without json.dump."
        )
    if not isinstance(document, dict):
        raise InputError(f"it holds {shown(document)}, and a program is one JSON object.")
    for _ in objects_in(document):
        pass
    return document


def from_mapping(mapping: Mapping[Any, Any]) -> dict[str, Any]:
    """As `from_text`, for a Python dictionary. It may hold arrays and decimals."""
    pieces, size = [], 0
    try:
        # Piece by piece, since lists that share their entries can spell a text of any length.
        for piece in json.JSONEncoder(separators=(",", ":"), default=_plain).iterencode(mapping):
            pieces.append(piece)
            if (size := size + len(piece)) > MAX_FILE_BYTES:
                break
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except (TypeError, ValueError) as error:
        raise InputError(f"it cannot be written as JSON: {printable(error)}.") from None
    return from_text("".join(pieces))


def objects_in(value: Any, depth: int = 1) -> Iterator[dict[str, Any]]:
    """Every JSON object in `value`, the outer ones first."""
    if depth > MAX_DEPTH:
        raise InputError(_TOO_DEEP)
    if isinstance(value, dict):
        yield value
    for entry in value.values() if isinstance(value, dict) else value:
        if isinstance(entry, dict | list):
            yield from objects_in(entry, depth + 1)


def parts_of(
    value: Any, where: str, keys: Sequence[str], optional: Sequence[str] = ()
) -> list[Any]:
    """The entries `keys` of an object that has no others, but for the `optional` ones."""
    if not isinstance(value, dict):
        raise InputError(f"{where} must be a JSON object, not {shown(value)}.")
    for key in value:
        if key not in (*keys, *optional):
            raise InputError(
                f"{where} has the unknown key {shown(key)}.\n"
                f"Its keys are {', '.join((*keys, *optional))}."
            )
    for key in keys:
        if key not in value:
            raise InputError(f"{where} lacks the key {key}.")
    return [value[key] for key in keys]


def list_of(value: Any, where: str) -> list[Any]:
    if not isinstance(value, list):
        raise InputError(f"{where} must be a list, not {shown(value)}.")
    return value


def _plain(value: object) -> object:
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, Decimal):
        return float(value)
    if isinstance(value, Mapping):
        return dict(value)
    raise TypeError(f"it holds a {type(value).__name__}")


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f"it has the key {shown(key)} twice. Keep one of the two.")
        found[key] = value
    return found


def _finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise InputError(f"it holds {shown(text)}, which is no finite number.")
    return number


def _integer(text: str) -> int:
    _finite(text)
    return int(text)
