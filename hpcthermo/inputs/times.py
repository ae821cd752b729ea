"""The times at which results are stored."""

from __future__ import annotations

import math
from collections.abc import Collection
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.text.spelling import folded, shown
from hpcthermo.text.values import items, real, whole

T_MAX, DT = 3.0, 0.05
MAX_STEPS = 100_000
_FEWEST_OUTPUTS = 50
# Times that differ by less than this fraction of the last one are the same time.
_SAME_TIME = 1e-9
# So are those that differ by this fraction of themselves, if one came in single precision.
_SINGLE = 2.0**-22


def _time(value: object, flag: str) -> float:
    time = real(value, flag)
    if time < 0:
        raise InputError(f"{flag} cannot be negative, but is {time:g}. Time starts at 0.")
    return time


def even_times(t_max: object, dt: object) -> tuple[np.ndarray, float]:
    """0, dt, 2 dt and so on, and `t_max` even if it is no multiple of dt. Also returns dt."""
    end, step = _time(t_max, "--t-max"), real(dt, "--dt")
    if step <= 0:
        raise InputError(f"--dt must be above 0, not {step:g}. It is the time between outputs.")
    steps = math.ceil(end / step * (1 - _SAME_TIME))
    if steps > MAX_STEPS:
        raise InputError(
            f"--t-max {end:g} in steps of {step:g} makes {steps:,} steps, and the limit is "
            f"{MAX_STEPS:,}.\nRaise --dt: it spaces the outputs and has no effect on accuracy."
        )
    # Rounded, so that 3 × 0.05 is the 0.15 that a user will look for.
    return np.array([*(float(f"{k * step:.15g}") for k in range(steps)), end]), step


def round_step(end: float) -> float:
    """The longest step of 1, 2 or 5 times a power of ten that gives enough outputs up to `end`."""
    longest = abs(end) / _FEWEST_OUTPUTS * (1 + _SAME_TIME)
    power = math.floor(math.log10(longest))
    steps = [float(f"{digit}e{power}") for digit in (1, 2, 5)]
    return max((step for step in steps if step <= longest), default=steps[0])


def _grid(text: str) -> list[object]:
    """The times of log:FIRST:LAST:COUNT or lin:FIRST:LAST:COUNT."""
    kind, *fields = text.split(":")
    kind = folded(kind)
    if kind not in ("log", "lin") or len(fields) != 3:
        raise InputError(
            f"--times {shown(text)} is no grid.\n"
            "Give log:FIRST:LAST:COUNT or lin:FIRST:LAST:COUNT, as in log:0.1:1e5:200."
        )
    first, last = (_time(field, "--times") for field in fields[:2])
    count = whole(fields[2], f"the count in --times {shown(text)}", 2, MAX_STEPS + 1)
    if first >= last or (kind == "log" and first == 0):
        raise InputError(
            f"the grid {shown(text)} in --times must ascend, and a logarithmic one begin above 0.\n"
            "The time 0 is always stored."
        )
    times = np.geomspace(first, last, count) if kind == "log" else np.linspace(first, last, count)
    return [float(f"{time:.15g}") for time in times]


def listed_times(value: object) -> np.ndarray:
    """The ascending times in `value`, with 0 put first if it is missing."""
    entries = []
    for entry in items(value, "--times"):
        entries += _grid(entry) if isinstance(entry, str) and ":" in entry else [entry]
        if len(entries) > 2 * MAX_STEPS:
            break
    if not entries:
        raise InputError("--times is empty. Give at least one time, as in 0,0.5,1.")
    if len(entries) > MAX_STEPS + 1:
        raise InputError(
            f"--times has more entries than the limit of {MAX_STEPS + 1:,}. Give fewer."
        )
    times = np.array([_time(entry, "--times") for entry in entries])
    unordered = np.flatnonzero(np.diff(times) <= 0)
    if len(unordered):
        before, after = times[unordered[0] : unordered[0] + 2]
        raise InputError(
            f"--times must ascend, but {after:g} follows {before:g}.\n"
            "Give each time once, in order, with decimal points."
        )
    return times if times[0] == 0 else np.insert(times, 0, 0.0)


def time_indices(value: object, flag: str, times: np.ndarray) -> np.ndarray:
    """Where the times in `value` lie among the stored `times`. "all" and "last" name some too."""
    chosen: set[int] = set()
    for entry in items(value, flag):
        word = folded(entry) if isinstance(entry, str) else ""
        if word == "all":
            return np.arange(len(times))
        time = times[-1] if word in ("last", "final", "end") else _time(entry, flag)
        above = min(int(np.searchsorted(times, time)), len(times) - 1)
        index = min(above, max(above - 1, 0), key=lambda k: abs(times[k] - time))
        single = any(float(np.float32(each)) == each for each in (time, times[index]))
        if abs(times[index] - time) > max(_SAME_TIME * times[-1], single * _SINGLE * time):
            raise InputError(
                f"{flag} asks for t = {time:.12g}, which is not an output time; the nearest is "
                f"{times[index]:.12g}.\nTake that one, or change --t-max, --dt or --times."
            )
        chosen.add(index)
    if not chosen:
        raise InputError(f"{flag} is empty. Give some of the output times, or last, or all.")
    return np.array(sorted(chosen))


class StoredTime(float):
    """The `t_max` or `dt` of a `Result.config`, which gives way to the user's own `times`."""


class StoredTimes(list[float]):
    """The `times` of a `Result.config`, which give way to the user's own `t_max` or `dt`."""


def marked_as_stored(config: dict[str, Any]) -> dict[str, Any]:
    """An equal dict, whose times can still be told from a user's once the two are merged."""
    marks = {"t_max": StoredTime, "dt": StoredTime, "times": StoredTimes}
    return config | {name: mark(config[name]) for name, mark in marks.items() if name in config}


def overridden_times(given: Collection[str]) -> list[str]:
    """The stored options that give way to those `given`, since they set the times another way."""
    return ["t_max", "dt"] * ("times" in given) + ["times"] * ("t_max" in given or "dt" in given)
