"""The value of a flag that takes a number or a waveform."""

from __future__ import annotations

import math
import numbers
import os
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.tables.numbers import read_numbers
from hpcthermo.inputs.waveforms.columns import columns_for
from hpcthermo.inputs.waveforms.curves import fit_curve
from hpcthermo.inputs.waveforms.formula import FUNCTIONS, formula_fault, parse_formula
from hpcthermo.model.waveform import Waveform
from hpcthermo.text.spelling import folded, printable, shown
from hpcthermo.text.values import LARGEST, items, path_of, real

MAX_PAIRS = 200_000
#: Of a waveform that repeats, or a formula.
MAX_PIECES = 1_000_000
#: Of a Python function, whose pieces are stored with the configuration.
MAX_STORED_PIECES = 20_000
_TABLE_KEYS = ("knots", "legendre")
_REPEAT = "repeat"


@dataclass(frozen=True)
class Source:
    """A waveform before the last time is known. `end` is where it stops changing, if it says."""

    #: From the last time and the error allowed in the values.
    build: Callable[[float, float], Waveform]
    end: float = 0.0
    notes: tuple[str, ...] = ()


def read_waveform(value: Any, flag: str, in_us: bool) -> Source:
    """If the run is `in_us`, a file's units are converted to µs and rad/µs."""
    if is_file(value):
        return _from_file(value, flag, in_us)
    if isinstance(value, str):
        return _from_text(value, flag)
    if callable(value):
        return _from_function(value, flag)
    if is_table(value):
        return _from_table(value, flag)
    is_scalar = isinstance(value, bytes) or getattr(value, "ndim", None) == 0
    if isinstance(value, Iterable) and not is_scalar:
        entries = items(value.items() if isinstance(value, Mapping) else value, flag)
        return _from_pairs([(flag, entry) for entry in entries], flag)
    return _constant(real(value, flag))


def is_table(value: object) -> bool:
    """Whether it is the pieces of a Python function. They hold `until` a time, if they say."""
    return isinstance(value, Mapping) and set(value) - {"until"} == set(_TABLE_KEYS)


def is_file(value: object) -> bool:
    return isinstance(value, os.PathLike) or (isinstance(value, str) and names_a_file(value))


def names_a_file(text: str, place: Path | None = None) -> bool:
    """Whether text is meant as a file's name, whether or not there is one at its `place`."""
    looks_so = re.search(r"^[^*^]*\.[A-Za-z]{2,4}\s*$|^[.~]*/", text)
    meant = looks_so or os.path.isfile(place or text)
    return bool(meant) and parse_formula(text) is None and not _is_number(text)


def _is_number(text: str) -> bool:
    return bool(re.fullmatch(r"[-+.,\deEdD_\s]*\d[-+.,\deEdD_\s]*", text))


def _constant(value: float) -> Source:
    return Source(lambda _last, _error: Waveform.constant(value))


def _from_text(text: str, flag: str) -> Source:
    if ":" in text:
        entries = [str(entry) for entry in items(re.sub(r"\s*:\s*", ":", text), flag)]
        return _from_pairs(
            [(flag, each.split(":") if ":" in each else each) for each in entries], flag
        )
    formula = parse_formula(text)
    if formula and formula.has_time:

        def build(last: float, error: float) -> Waveform:
            return Waveform(*fit_curve(formula, last, error, MAX_PIECES, flag), formula.text)

        return Source(build)
    try:
        return _constant(_number(text, flag))
    except InputError as error:
        if _is_number(text) or formula:
            raise
        parts = f"pi, + - * / ^ and {', '.join(FUNCTIONS)}"
        if fault := formula_fault(text):
            raise InputError(
                f"{flag} {shown(text)} {fault}.\nA formula is made of numbers, t, {parts}."
            ) from None
        raise InputError(
            f"{error}\nIt also takes t:value pairs as in 0:0,1:2, a file of two columns, or a "
            f"formula as in 1+0.5*cos(2*t), with {parts}."
        ) from None


def _number(value: object, where: str, smallest: float = 1e-15) -> float:
    """Text may be a formula without t, such as pi/2."""
    formula = parse_formula(value) if isinstance(value, str) and not _is_number(value) else None
    if formula and not formula.has_time:
        value = formula(np.zeros(1))[0]
    return real(value, where, smallest)


def _from_file(name: object, flag: str, in_us: bool) -> Source:
    file = read_numbers(path_of(name, flag))
    time, value, scales = columns_for(file, flag, in_us)
    _check_count(len(file.rows), flag)
    entries: list[tuple[str, Any]] = []
    for place, cells in file.rows:
        pair = _pair((cells[time], cells[value]), place)
        entries.append((place, (_scaled(pair[0], scales.time), _scaled(pair[1], scales.value))))
    notes, (place, (first, held)) = scales.notes, entries[0]
    if first and file.doubt:
        raise file.doubt
    # Samples often stand in the middle or at the end of their steps.
    if len(entries) > 1 and 0 < 2 * first <= entries[1][1][0] * (1 + 1e-6) and not file.ending:
        entries.insert(0, (place, (0.0, held)))
        notes += (f"{flag} {file.name} begins at t = {first:g}: its first value is held back to 0",)
    return replace(_from_pairs(entries + ([file.ending] if file.ending else []), flag), notes=notes)


def _scaled(number: float, factor: float) -> float:
    """Rounded, so that 700 ns are the 0.7 µs that a user will look for."""
    return number if factor == 1 else float(f"{number * factor:.15g}")


def _check_count(pairs: int, flag: str) -> None:
    if not 0 < pairs <= MAX_PAIRS:
        raise InputError(f"{flag} has {pairs:,} pairs, and takes 1 to {MAX_PAIRS:,}.")


def _from_pairs(entries: list[tuple[str, Any]], flag: str) -> Source:
    """Each entry comes with its place, for messages. The last may be the word "repeat"."""
    final = entries[-1][1] if entries else None
    repeats = isinstance(final, str) and folded(final) == _REPEAT
    entries = entries[: len(entries) - repeats]
    _check_count(len(entries), flag)
    pairs = np.array([_pair(entry, place) for place, entry in entries])
    times, values = pairs.T
    if times[0]:
        raise InputError(
            f"{entries[0][0]} begins at t = {times[0]:g}. Give its value at t = 0 first."
        )
    if len(back := np.flatnonzero(np.diff(times) < 0)):
        raise InputError(
            f"the times in {entries[back[0] + 1][0]} must ascend, but {times[back[0] + 1]:g} "
            f"follows {times[back[0]]:g}.\nThe time comes first in each pair."
        )
    if len(thrice := np.flatnonzero(times[2:] == times[:-2])):
        raise InputError(
            f"{flag} has three values at t = {times[thrice[0]]:g}. A jump takes two: before, after."
        )
    if repeats and not times[-1]:
        raise InputError(f"{flag} cannot repeat: its last time is its period, and that is 0.")
    lasting = np.diff(times) > 0
    knots = times[:-1][lasting]
    series = np.stack([values[1:] + values[:-1], np.diff(values)], axis=1)[lasting] / 2
    option = pairs.tolist() + [_REPEAT] * repeats

    def build(last: float, _error: float) -> Waveform:
        periods = math.floor(last / times[-1]) + 1 if repeats else 1
        if periods * len(knots) > MAX_PIECES:
            raise InputError(
                f"{flag} repeats {periods:,} times before t = {last:g}, which makes more pieces "
                f"than the limit of {MAX_PIECES:,}.\nShorten the run, or lengthen the period."
            )
        every = (times[-1] * np.arange(periods)[:, None] + knots).ravel()
        held = np.vstack([np.tile(series, (periods, 1)), [values[-1], 0.0]])
        every = np.append(every, periods * times[-1])
        kept = np.diff(every, append=np.inf) > 0  # late in a run, rounding may close a gap
        return Waveform(every[kept], held[kept], option)

    return Source(build, 0.0 if repeats else float(times[-1]))


def _pair(entry: object, place: str) -> tuple[float, float]:
    cells = items(entry, place) if not isinstance(entry, str | bytes | Mapping) else []
    if len(cells) != 2:
        raise InputError(
            f"{place} needs pairs of a time and a value, not {shown(entry)}.\n"
            "Write them as in 0:0,0.3:2,4:2, with decimal points; in Python as [(0, 0), (4, 2)]."
        )
    return _number(cells[0], place), _number(cells[1], place, smallest=0)


def _from_function(function: Callable[[float], object], flag: str) -> Source:
    def value_at(time: float) -> float:
        try:
            value = np.asarray(function(time))[()]
        except Exception as error:
            raise InputError(
                f"the function given as {flag} fails at t = {time:g}: {printable(repr(error))}."
            ) from error
        if not isinstance(value, numbers.Real | np.bool_):
            raise InputError(
                f"the function given as {flag} must return one real number, "
                f"but gave {shown(value)} at t = {time:g}."
            )
        return float(value)

    def values_at(times: np.ndarray) -> np.ndarray:
        return np.array([value_at(time) for time in times.tolist()])

    def build(last: float, error: float) -> Waveform:
        knots, series = fit_curve(values_at, last, error, MAX_STORED_PIECES, flag)
        return Waveform(knots, series, {"knots": knots.tolist(), "legendre": series.tolist()})

    return Source(build)


def _from_table(table: Mapping[str, Any], flag: str) -> Source:
    """What a Python function left in a stored configuration."""
    try:
        knots, series = (np.array(table[key], dtype=float) for key in _TABLE_KEYS)
        until = float(table.get("until", math.inf))
        shaped = knots.ndim == 1 and series.ndim == 2 and 0 < series.shape[1] <= 16
        sound = shaped and len(knots) == len(series) and knots[0] == 0 and knots[-1] < LARGEST
        sound = sound and (np.diff(knots) > 0).all() and (np.abs(series) < 1e100).all()
    except (TypeError, ValueError, OverflowError):
        sound = False
    if not sound or series[-1, 1:].any():
        raise InputError(f"the table of {flag} is damaged. Copy it again from its result file.")

    def build(last: float, _error: float) -> Waveform:
        if not last <= until * (1 + 1e-12):
            raise InputError(
                f"{flag} was a Python function, which its result stores only up to t = {until:g}, "
                f"and this run goes to t = {last:g}.\nGive the function again or a formula, or "
                f"end by t = {until:g}."
            )
        return Waveform(knots, series, {"knots": knots.tolist(), "legendre": series.tolist()})

    return Source(build)
