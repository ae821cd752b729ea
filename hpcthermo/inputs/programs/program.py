"""What a program asks for, whichever vendor's it is, and the limits on its size."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.couplings import MAX_SITES_WITH_TAIL

MAX_ATOMS = MAX_SITES_WITH_TAIL
#: In µs. It keeps the samples of a Pulser sequence within the pairs that a waveform may have.
MAX_DURATION = 100.0

#: A constant, or [time, value] pairs that are joined linearly. A time given twice is a jump.
Course = float | list[list[float]]


class Program(NamedTuple):
    """Atoms and drive in µm, µs and rad/µs. `omega` is half the vendors' amplitude."""

    positions: np.ndarray
    labels: list[str]
    c6: float
    duration: float
    omega: Course
    detuning: Course
    phase: Course
    #: A weight for each atom, and the course in time that they share.
    local: tuple[np.ndarray, Course] | None = None
    notes: tuple[str, ...] = ()
    #: How many its task asks the device for, or 0.
    shots: int = 0


def check_places(count: int, what: str) -> None:
    """Refuse more atoms or traps than the limit."""
    if count > MAX_ATOMS:
        raise InputError(f"it has {count:,} {what}, and the limit is {MAX_ATOMS:,}.")


def check_duration(duration: float, hint: str = "") -> None:
    """Refuse a duration in µs that is zero or over the limit."""
    if duration <= 0:
        raise InputError("it has no pulse, so there is nothing to run.")
    if duration > MAX_DURATION:
        raise InputError(
            f"it lasts {duration:.10g} µs, and the limit is {MAX_DURATION:g} µs.{hint}"
        )
