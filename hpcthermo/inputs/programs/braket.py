"""Amazon Braket's analog programs, read without its SDK."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.programs.courses import held, joined
from hpcthermo.inputs.programs.document import list_of, parts_of
from hpcthermo.inputs.programs.program import Program, check_duration, check_places
from hpcthermo.text.spelling import shown
from hpcthermo.text.values import LARGEST

#: In rad µm⁶/µs. No program states it: this is the default of Braket's local simulator.
C6 = 5.42e6
_HEADER = {"name": "braket.ir.ahs.program", "version": "1"}
_MICRO = 1e6
# Atoms over a millimetre apart were probably placed in µm.
_WIDEST = 1e3
# A drive that does less than this was probably given in rad/µs.
_LEAST_TURN = 1e-3


class _Series(NamedTuple):
    times: np.ndarray
    values: np.ndarray


def recognises(document: dict[str, Any]) -> bool:
    return not document.keys().isdisjoint(("braketSchemaHeader", "setup", "hamiltonian"))


def read(document: dict[str, Any]) -> Program:
    """The program in `document`, which is in SI units."""
    if (header := document.get("braketSchemaHeader", _HEADER)) != _HEADER:
        raise InputError(
            f"its header is {shown(header)}.\n"
            f"Of Braket's formats only {_HEADER['name']}, version 1, can be run."
        )
    setup, hamiltonian = parts_of(
        document, "the top level", ("setup", "hamiltonian"), ("braketSchemaHeader",)
    )
    places, filled = _register(setup)
    drive, shift = _fields(hamiltonian)
    series = {} if drive is None else _drive(drive)
    local = None
    if shift is not None:
        (magnitude,) = parts_of(shift, "localDetuning", ("magnitude",))
        series["magnitude"], pattern = _field(magnitude, "magnitude", 1 / _MICRO)
        local = _weights(pattern, len(filled))[filled], joined(*series["magnitude"])
    duration = _duration(series)
    off = _Series(np.zeros(1), np.zeros(1))
    amplitude, phase = series.get("amplitude", off), series.get("phase", off)
    return Program(
        positions=places[filled],
        labels=[str(site) for site in np.flatnonzero(filled)],
        c6=C6,
        duration=duration,
        omega=joined(amplitude.times, amplitude.values / 2),
        detuning=joined(*series.get("detuning", off)),
        # The last phase starts when the program ends.
        phase=0.0 if drive is None else held(phase.times[:-1], phase.values[:-1]),
        local=local,
        notes=_notes(places, float(np.abs(amplitude.values).max()) * duration),
    )


def _numbers(value: Any, where: str, scale: float = 1.0) -> np.ndarray:
    """A list of numbers, or of their text, times `scale`."""
    numbers = []
    for entry in list_of(value, where):
        number = math.nan
        if not isinstance(entry, bool):
            with suppress(TypeError, ValueError):
                number = float(entry) * scale
        if not abs(number) <= LARGEST:
            raise InputError(f"{where}: {shown(entry)} is no finite number of a sensible size.")
        # Rounded, so that 1E-7 s is the 0.1 µs that a user will look for.
        numbers.append(float(f"{number:.15g}"))
    return np.array(numbers)


def _register(setup: Any) -> tuple[np.ndarray, np.ndarray]:
    """The places of all sites, and which of them hold an atom."""
    (register,) = parts_of(setup, "setup", ("ahs_register",))
    sites, filling = parts_of(register, "ahs_register", ("sites", "filling"))
    check_places(len(list_of(sites, "sites")), "sites")
    places = [_numbers(site, f"site {k}", _MICRO) for k, site in enumerate(sites)]
    for k, place in enumerate(places):
        if len(place) != 2:
            raise InputError(f"site {k} has {len(place)} coordinates, and needs x and y.")
    filled = _numbers(filling, "filling")
    if len(filled) != len(places) or not np.isin(filled, (0, 1)).all():
        raise InputError(
            f"filling needs a 1 or 0 for each of the {len(places)} sites, not {shown(filling)}."
        )
    if not filled.any():
        raise InputError("none of its sites is filled, so it has no atom.")
    return np.array(places), filled == 1


def _fields(hamiltonian: Any) -> tuple[Any, Any]:
    """The driving field and the local detuning. Either may be None."""
    names = ("localDetuning", "shiftingFields")  # the second is the older name
    (drives,) = parts_of(hamiltonian, "hamiltonian", ("drivingFields",), names)
    shifts = [shift for name in names for shift in list_of(hamiltonian.get(name, []), name)]
    for name, found in (("drivingFields", list_of(drives, "drivingFields")), (names[0], shifts)):
        if len(found) > 1:
            raise InputError(
                f"{name} has {len(found)} entries. Like Braket's devices, the model has one."
            )
        if None in found:
            raise InputError(f"{name} holds a null in place of a field.")
    return next(iter(drives), None), next(iter(shifts), None)


def _drive(drive: Any) -> dict[str, _Series]:
    scales = {"amplitude": 1 / _MICRO, "phase": 1.0, "detuning": 1 / _MICRO}
    series = {}
    for name, field in zip(
        scales, parts_of(drive, "the driving field", tuple(scales)), strict=True
    ):
        series[name], pattern = _field(field, name, scales[name])
        if pattern != "uniform":
            raise InputError(
                f"the pattern of {name} is {shown(pattern)}, but a drive on single atoms is not "
                'supported.\nIt must be "uniform". Only localDetuning may differ between atoms.'
            )
    return series


def _field(field: Any, name: str, scale: float) -> tuple[_Series, Any]:
    """A field's values in time, and its pattern in space."""
    series, pattern = parts_of(field, name, ("time_series", "pattern"))
    times, values = parts_of(series, f"the time_series of {name}", ("times", "values"))
    times = _numbers(times, f"the times of {name}", _MICRO)
    values = _numbers(values, f"the values of {name}", scale)
    if len(times) != len(values) or len(times) < 2:
        raise InputError(
            f"{name} has {len(times)} times and {len(values)} values. It needs as many of the one "
            "as of the other, and at least 2."
        )
    if times[0] != 0 or (np.diff(times) <= 0).any():
        raise InputError(f"the times of {name} must start at 0 and ascend.")
    return _Series(times, values), pattern


def _weights(pattern: Any, sites: int) -> np.ndarray:
    if pattern == "uniform":
        return np.ones(sites)
    weights = _numbers(pattern, "the pattern of localDetuning")
    if len(weights) != sites:
        raise InputError(
            f"the pattern of localDetuning has {len(weights)} entries. It needs one for each of "
            f"the {sites} sites, filled or not."
        )
    return weights


def _duration(series: dict[str, _Series]) -> float:
    ends = {name: float(each.times[-1]) for name, each in series.items()}
    duration = max(ends.values(), default=0.0)
    check_duration(duration, "\nBraket's times are in seconds.")
    if min(ends.values()) < duration * (1 - 1e-9):
        listed = ", ".join(f"{name} at {end:.10g} µs" for name, end in ends.items())
        raise InputError(f"its fields must end together, but end: {listed}.")
    return duration


def _notes(places: np.ndarray, turn: float) -> tuple[str, ...]:
    """Signs of the wrong units. `turn` bounds the angle by which the drive turns an atom."""
    width, notes = np.ptp(places, axis=0).max(), []
    if width > _WIDEST:
        notes.append(
            f"the register is {width / _MICRO:g} m wide: Braket's coordinates are in metres"
        )
    if 0 < turn < _LEAST_TURN:
        notes.append(f"the drive turns an atom by only {turn:.1g} rad: Braket's unit is rad/s")
    return tuple(notes)
