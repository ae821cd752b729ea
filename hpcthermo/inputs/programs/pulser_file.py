"""From Pulser's JSON to its Sequence. Pulser reads it, once it is known to be of a sane size."""

from __future__ import annotations

import json
import math
from collections import Counter, defaultdict
from typing import Any

from hpcthermo.errors import InputError
from hpcthermo.inputs.programs.courses import SAMPLES_PER_US
from hpcthermo.inputs.programs.document import objects_in
from hpcthermo.inputs.programs.program import MAX_ATOMS, MAX_DURATION, check_duration
from hpcthermo.inputs.programs.pulser_sequence import check_pulser
from hpcthermo.inputs.programs.pulser_variables import bound
from hpcthermo.text.spelling import printable, shown

# Pulser computes the samples of a waveform as it reads it, before the whole duration is known.
_MAX_SAMPLES = 10 * MAX_DURATION * SAMPLES_PER_US
# The entries under these keys, wherever they stand. Within the limits Pulser takes a few seconds.
_LIMITS = (
    (("register",), "atoms", MAX_ATOMS),
    (("coordinates", "traps"), "traps", 2 * MAX_ATOMS),
    (("operations", "waveforms"), "operations and parts of composite waveforms", 2000),
    (("samples", "values"), "listed samples", 300_000),
    (("channels", "dmm_objects", "pre_calibrated_layouts"), "channels and layouts", 100),
)
_LONGEST_REASON = 300


def recognises(document: dict[str, Any]) -> bool:
    return not document.keys().isdisjoint(("operations", "__module__"))


def sequence_in(document: dict[str, Any], variables: dict[str, Any]) -> tuple[Any, list[str]]:
    """The `pulser.Sequence` that `document` describes with these `variables`, and notes."""
    if "__module__" in document:
        raise InputError(
            "it is in Pulser's legacy format, which names Python code to call.\n"
            "Write it again with sequence.to_abstract_repr()."
        )
    document, notes = bound(document, variables)
    _check_size(document)
    check_pulser()
    from pulser import Sequence

    try:
        sequence = Sequence.from_abstract_repr(json.dumps(document))
    except Exception as error:  # Pulser has no common class for bad input.
        check_pulser(document.get("pulser_version"))
        raise InputError(f"Pulser cannot read it: {_reason(error)}") from None
    _check_names(document["register"])
    return sequence, notes


def _check_size(document: dict[str, Any]) -> None:
    objects = list(objects_in(document))
    for keys, what, limit in _LIMITS:
        found = (entry.get(key) for entry in objects for key in keys)
        count = sum(len(each) for each in found if isinstance(each, list | dict))
        if count > limit:
            raise InputError(f"it has {count:,} {what}, and the limit is {limit:,}.")
    for entry in objects:
        if longest := max(_size(entry, "duration"), _size(entry, "time")):
            check_duration(longest / SAMPLES_PER_US, "\nPulser's times are in nanoseconds.")
    if sum(_samples(entry) for entry in objects if "kind" in entry) > _MAX_SAMPLES:
        raise InputError(
            f"its waveforms would take over {_MAX_SAMPLES:,.0f} samples to compute. Shorten them."
        )


def _check_names(atoms: list[dict[str, Any]]) -> None:
    """Of two atoms with one name, Pulser would keep only the last."""
    names = Counter(atom["name"] for atom in atoms if "name" in atom)
    for name, count in names.items():
        if count > 1:
            raise InputError(f"{count} atoms are named {shown(name)}. Give each its own name.")


def _size(entry: dict[str, Any], key: str) -> float:
    """The size of a number. Anything else is left for Pulser to refuse."""
    return abs(float(entry[key])) if isinstance(entry.get(key), int | float) else 0.0


def _samples(waveform: dict[str, Any]) -> float:
    """About how many samples Pulser computes to make a waveform."""
    if not _size(waveform, "max_val"):
        return _size(waveform, "duration")
    # A window that is given by its peak lasts a few times as long as a square pulse of its area.
    square = SAMPLES_PER_US * _size(waveform, "area") / _size(waveform, "max_val")
    length = square * (3 + math.sqrt(_size(waveform, "beta")))
    # Pulser finds a Kaiser window's duration by trying each, from a guess that is 1% off.
    return length * (1 + length / 100 * ("beta" in waveform))


def _reason(error: BaseException) -> str:
    """Pulser's complaint and its causes, on one short line."""
    reasons = []
    cause: BaseException | None = error
    while cause is not None:
        text = _against_schema(cause) if hasattr(cause, "schema_path") else str(cause)
        text = f"it knows no {text}" if isinstance(cause, KeyError) else text
        text = printable(" ".join(text.split())).rstrip(".") or type(cause).__name__
        half = _LONGEST_REASON // 2
        reasons.append(text if len(text) <= 2 * half else f"{text[:half]} ... {text[-half:]}")
        cause = cause.__cause__
    return ". ".join(reasons) + "."


def _against_schema(error: Any) -> str:
    """The fault under the alternative of the schema that the file comes closest to."""
    while error.context:
        alternatives = defaultdict(list)
        for fault in error.context:
            alternatives[fault.relative_schema_path[0]].append(fault)
        closest = min(alternatives.values(), key=_distance)
        if names := [fault for fault in closest if _is_name(fault)]:
            return f"{names[0].json_path}: {shown(names[0].instance)} is unknown"
        error = closest[0]
    return f"{error.json_path}: {error.message}"


def _is_name(fault: Any) -> bool:
    """Whether the fault is in the word that says which operation or waveform this is."""
    return fault.validator == "const" and list(fault.path) in (["op"], ["kind"])


def _distance(faults: list[Any]) -> tuple[bool, bool, int]:
    other_type = any(fault.validator == "type" and not fault.path for fault in faults)
    return other_type, any(map(_is_name, faults)), len(faults)
