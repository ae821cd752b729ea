"""The units that a table's headings state, in µs, rad/µs and rad."""

from __future__ import annotations

import math
import re
from typing import NamedTuple

from hpcthermo.errors import InputError
from hpcthermo.text.spelling import folded, shown

_PREFIXES = {"p": 1e-6, "n": 1e-3, "u": 1.0, "m": 1e3, "": 1e6}
_PREFIXES |= {"pico": 1e-6, "nano": 1e-3, "micro": 1.0, "milli": 1e3}
_TIME = rf"({'|'.join(_PREFIXES)})(?:s|secs?|seconds?)"
_RATE = re.compile(rf"(?:rad|radians?|1)?/{_TIME}|(?:rad[*·.]?)?{_TIME}\^?-[1¹]")
_HERTZ = re.compile(r"(2[*x×·]?pi[*x×·@/]?)?([kmg]?)hz(?:[*x×·](2[*x×·]?pi))?")
_PER_MICROSECOND = {"": 1e-6, "k": 1e-3, "m": 1.0, "g": 1e3}
_ANGLES = {"rad": 1.0, "radian": 1.0, "radians": 1.0, "pi": math.pi}
_ANGLES |= dict.fromkeys(("deg", "degree", "degrees", "°"), math.pi / 180)


class Column(NamedTuple):
    """A heading's name and unit, in lower case. Either may be empty."""

    name: str = ""
    unit: str = ""


class Scales(NamedTuple):
    """The factors of a table's times and values, and notes on them."""

    time: float = 1.0
    value: float = 1.0
    notes: tuple[str, ...] = ()


def column_of(cell: str) -> Column:
    """From a heading such as time@ns, t/ns, omega_rad_per_us or omega/2pi@MHz."""
    text = re.sub(r"[_ ]per[_ ]", "/", folded(cell).replace("μ", "u").replace("π", "pi"))
    # The longest ending that is a known unit, or else what stood in brackets.
    for start in (0, *(mark.end() for mark in re.finditer(r"[@/_ ]", text[:200]))):
        unit = re.sub(r"(?<=rad)_", "/", text[start:]).replace(" ", "").replace("_", "")
        if microseconds(unit) or _rate(unit) or _HERTZ.fullmatch(unit) or unit in _ANGLES:
            return Column(text[: max(start - 1, 0)].strip(), unit)
    name, _, unit = text.partition("@")
    return Column(name.strip(), unit.strip("-"))


def microseconds(unit: str) -> float | None:
    match = re.fullmatch(_TIME, unit)
    return _PREFIXES[match[1]] if match else None


def _rate(unit: str) -> float | None:
    """In rad/µs. Hertz count only with their 2π."""
    if match := _RATE.fullmatch(unit):
        return 1 / _PREFIXES[match[1] or match[2] or ""]
    if (match := _HERTZ.fullmatch(unit)) and (match[1] or match[3]):
        return 2 * math.pi * _PER_MICROSECOND[match[2]]
    return None


def scales(file: str, flag: str, time_unit: str, value_unit: str, in_us: bool) -> Scales:
    """Under `--time-unit us` a table is converted. Else its own units are those of the run."""
    is_angle = flag == "--phase"
    time, value = microseconds(time_unit), (_ANGLES.get if is_angle else _rate)(value_unit)
    about = f"{flag} {file}"
    if not (is_angle or value) and _HERTZ.fullmatch(value_unit) and (in_us or time):
        raise InputError(
            f"{about} has values in hertz, which people use with and without a factor of 2π.\n"
            "Write the unit as (2pi MHz) for a frequency, or as (rad/us) for an angular one."
        )
    if not (in_us or is_angle) and time and value and not math.isclose(time * value, 1):
        raise InputError(
            f"{about} has times in {time_unit} and values in {value_unit}, which do not match.\n"
            "Add --time-unit us, which converts both."
        )
    notes, factors = [], []
    for what, unit, factor, target, converts in (
        ("times", time_unit, time, "µs", in_us),
        ("values", value_unit, value, "rad" if is_angle else "rad/µs", in_us or is_angle),
    ):
        factors.append(factor if factor and converts else 1.0)
        if factor == 1 or not unit:
            continue
        if factor and converts:
            notes.append(f"{about}: the {what} are converted from {unit} to {target}")
        elif converts:
            notes.append(f"{about}: the unit {shown(unit)} is unknown, and is taken for {target}")
        elif factor:
            notes.append(f"{about}: the {what} stay in {unit}; --time-unit us converts them")
        elif _HERTZ.fullmatch(unit):
            notes.append(f"{about}: the values in hertz are read as they are, with no factor 2π")
    return Scales(factors[0], factors[1], tuple(notes))
