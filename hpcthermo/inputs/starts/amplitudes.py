"""The user's own amplitudes, from Python: by bit string, as an array, or as a function."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.starts.microstates import plain_bits
from hpcthermo.inputs.starts.superposition import normalised, spelt, superposition_of
from hpcthermo.model.initial import Initial, Wavefunction
from hpcthermo.model.lattice import Lattice
from hpcthermo.text.spelling import shown
from hpcthermo.text.values import MAX_ITEMS

#: Up to so many bit strings are stored as a sum, from which the run can be repeated.
MAX_SPELT_TERMS = 256
_FORMS = 'Give initial={"0101": 1, "1010": -1j}, {"amplitudes": array} or a function.'


def from_mapping(spec: Mapping[Any, Any], lattice: Lattice, blockaded: bool) -> Initial:
    if "amplitudes" in spec:
        if len(spec) > 1:
            raise InputError(f'"amplitudes" must be the only key of initial.\n{_FORMS}')
        amplitudes = normalised(_numbers(spec["amplitudes"]))
        return Initial("array", _label(amplitudes), amplitudes=amplitudes)
    if len(spec) > MAX_ITEMS:
        raise InputError(
            f"initial has more than {MAX_ITEMS:,} bit strings. Give a function of the occupations."
        )
    by_bits = _by_bits(spec, lattice)
    names = sorted(by_bits)
    amplitudes = _numbers([by_bits[bits] for bits in names])
    digits = np.frombuffer("".join(names).encode(), np.uint8).reshape(-1, lattice.sites)
    terms = superposition_of(digits & 1, amplitudes)
    for i, j in lattice.bonds if blockaded else ():
        if (both := terms.occupations[:, i] & terms.occupations[:, j]).any():
            bits = "".join(map(str, terms.occupations[both.argmax()]))
            raise InputError(
                f"the start has weight on {shown(bits)}, but sites {i} and {j} are neighbours, so "
                "both cannot be excited when V is infinite.\n"
                "Drop that bit string, or give a finite --interaction."
            )
    if len(terms.amplitudes) > MAX_SPELT_TERMS:
        return Initial(
            "superposition", _label(terms.occupations, terms.amplitudes), superposition=terms
        )
    text = spelt((amplitudes[k], f"bits:{names[k]}") for k in np.flatnonzero(amplitudes))
    return Initial("superposition", text, superposition=terms)


def from_function(function: Wavefunction) -> Initial:
    return Initial("function", "amplitudes:function", function=function)


def from_result(result: object, amplitudes: np.ndarray, site_order: np.ndarray) -> Initial:
    """The final states of a `Result` that has no file, named after their values."""
    return Initial("state", _label(site_order, amplitudes), in_memory=result)


def with_fingerprint(initial: Initial, fingerprint: complex) -> Initial:
    """A function's start, named after its values. Rounding does not reach the digits used."""
    digits = np.rint(1e9 * np.array([fingerprint.real, fingerprint.imag])).astype("<i8")
    return replace(initial, text=_label(digits), fingerprint=fingerprint)


def not_stored(spec: str) -> InputError:
    return InputError(
        f"--initial {shown(spec)} stands for amplitudes that were given in Python, which a result "
        "does not store.\n"
        "Give the same mapping, array, function or Result again, as initial= in Python."
    )


def _label(*arrays: np.ndarray) -> str:
    digest = hashlib.sha256()
    for array in arrays:
        digest.update((array + 0).data)  # −0.0 is 0.0
    return f"amplitudes:{digest.hexdigest()[:12]}"


def _by_bits(spec: Mapping[Any, Any], lattice: Lattice) -> dict[str, Any]:
    by_bits = {}
    for key, amplitude in spec.items():
        if not isinstance(key, str) or not ("0" in key or "1" in key):
            raise InputError(f"the key {shown(key)} of initial is not a bit string.\n{_FORMS}")
        if (bits := plain_bits(key, lattice)) in by_bits:
            raise InputError(f"initial names {shown(bits)} twice. Give each bit string once.")
        by_bits[bits] = amplitude
    return by_bits


def _numbers(values: object) -> np.ndarray:
    try:
        array = np.asarray(values)
    except (ValueError, TypeError):  # ragged, or not on this device
        array = np.empty(())
    if array.ndim != 1 or array.dtype.kind not in "biufc":
        raise InputError(
            f"the start needs one real or complex number for each configuration.\n{_FORMS}"
        )
    return array.astype(complex)
