"""What a result says about its pulse, its local detuning and its disorder."""

from __future__ import annotations

import json
import math
import zlib
from typing import Any

import numpy as np

from hpcthermo.storage.result import Result
from hpcthermo.text.spelling import printable

#: The parts of a pulse, by the names of their options and datasets.
SYMBOLS = {"omega": "Ω", "detuning": "Δ", "phase": "φ", "local_course": "f"}
_UNITS = {"us": "µs"}
_LONGEST = 60


def time_unit(result: Result) -> str:
    """The unit of time as it is printed; empty if the run names none."""
    unit = str(result.attrs.get("time_unit", ""))
    return _UNITS.get(unit, unit)


def moment(result: Result, time: float) -> str:
    """A time with its unit."""
    return f"{time:g} {time_unit(result)}".strip()


def varying(result: Result) -> list[str]:
    """The parts of the pulse that change during the run."""
    stored = (name for name in SYMBOLS if f"pulse/{name}" in result)
    return [name for name in stored if np.ptp(result[f"pulse/{name}"])]


def is_uniform(result: Result) -> bool:
    """Whether H has no terms added, and the same couplings at all times and on all sites."""
    by_site = any(name in result for name in ("local_detuning", "local_omega", "disorder"))
    return not (varying(result) or by_site or "terms" in result.attrs)


def lacks_blockade(result: Result) -> bool:
    """Whether the atoms interact by C6/r⁶ alone, as those of a program do."""
    return bool(result.attrs["c6"]) and not len(result["lattice/bonds"])


def setting(result: Result, name: str) -> Any:
    """A root attribute, or else an option of the run; None if it has neither.

    Terms, a waveform or a list come as text: if it is long, its beginning and a checksum.
    """
    value = result.attrs.get(name)
    if value is None or (isinstance(value, float) and math.isnan(value)):
        value = result.config.get(name)
    if isinstance(value, list | dict) or (name == "terms" and value):
        text = value if isinstance(value, str) else json.dumps(value, separators=(",", ":"))
        if len(text) <= _LONGEST:
            return text
        return f"{text[: _LONGEST - 14]}... ({zlib.crc32(text.encode()):08x})"
    return {"disorder": 0.0, "phase": 0.0}.get(name) if value is None else value


def couplings_rows(result: Result) -> list[tuple[str, str]]:
    """The summary's lines on the Hamiltonian."""
    attrs, changing = result.attrs, varying(result)
    constant = [
        f"{SYMBOLS[name]} = {_constant(result, name):g}"
        for name in ("omega", "detuning", "phase")
        if name not in changing and (name != "phase" or _constant(result, name))
    ]
    bonds = "no blockade" if lacks_blockade(result) else f"V = {attrs['interaction']:g}"
    constant += [bonds, *[f"C6 = {attrs['c6']:g}"] * bool(attrs["c6"])]
    unit = time_unit(result)
    rows = [("couplings", ", ".join(constant) + (f" (energies in rad/{unit})" if unit else ""))]
    if changing:
        parts = [f"{SYMBOLS[name]}(t) {_course(result[f'pulse/{name}'])}" for name in changing]
        rows.append(("pulse", "; ".join(parts)))
    if "local_detuning" in result:
        local = result["local_detuning"]
        text = f"on {np.count_nonzero(local)} of {len(local)} sites, {_range(local[local != 0])}"
        rows.append(("local detuning", text + (", times f(t)" * ("local_course" in changing))))
    if "local_omega" in result:
        rows.append(("local Ω", f"factors {_range(result['local_omega'])}"))
    if "terms" in attrs:
        rows.append(("terms", printable(setting(result, "terms"))))
    if "disorder" in result:
        width = setting(result, "disorder")
        rows.append(("disorder", f"W = {width:g}: each sample draws its sites' Δ within ±W"))
    return rows


def _constant(result: Result, name: str) -> float:
    path = f"pulse/{name}"
    return float(result[path][0] if path in result else setting(result, name))


def _range(values: np.ndarray) -> str:
    low, high = (values.min(), values.max()) if len(values) else (0, 0)
    return f"{low:.4g}" if low == high else f"between {low:.4g} and {high:.4g}"


def _course(values: np.ndarray) -> str:
    # The polynomials that follow a formula miss its zeros by rounding.
    values = np.where(np.abs(values) > 1e-9 * np.abs(values).max(), values, 0.0)
    ends = f"from {values[0]:.4g} to {values[-1]:.4g}"
    return ends if np.ptp(values) == abs(values[-1] - values[0]) else f"{ends}, {_range(values)}"
