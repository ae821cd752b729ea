"""A Pulser sequence as a `Program`, from the samples that Pulser takes of it.

Pulser's drive is (A/2) (e^{−iφ} |g⟩⟨r| + h.c.) − δ n, so its phase and detuning are the model's.
An SLM mask, the EOM mode and phase shifts are already in the samples.
"""

from __future__ import annotations

import re
import warnings
from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.programs.courses import SAMPLES_PER_US, from_samples, held
from hpcthermo.inputs.programs.program import Program, check_duration, check_places
from hpcthermo.text.spelling import printable, shown
from hpcthermo.text.values import LARGEST

_BASIS = "ground-rydberg"
_TWO_LEVELS = f"Atoms here have two levels and interact by C6/r^6: use the basis {_BASIS}."
_ROUNDING = 1e-12
_OLDEST = "1.8"


class _Beam(NamedTuple):
    """What one channel does to one set of atoms: a weight per atom, and samples in time."""

    channel: str
    weights: np.ndarray
    amplitude: np.ndarray
    detuning: np.ndarray
    phase: np.ndarray


def check_pulser(writer: object = None) -> None:
    """Refuse a Pulser that is missing or too old, also for a file from the version `writer`."""
    try:
        from pulser import __version__ as installed
    except Exception as error:  # An old Pulser breaks in many ways beside a new NumPy.
        raise InputError(
            f"it is a Pulser sequence, and Pulser cannot be imported: {printable(error)}.\n"
            "Install or renew it with: pip install pulser-core --upgrade"
        ) from None
    for needed, cause in ((_OLDEST, "hpcthermo needs at least"), (writer, "the file is from")):
        if _release(installed) < _release(needed):
            raise InputError(
                f"this pulser-core, {installed}, is too old: {cause} {shown(needed)[1:-1]}.\n"
                "Renew it with: pip install pulser-core --upgrade"
            )


def _release(version: object) -> list[int]:
    return [int(part) for part in re.findall(r"[0-9]{1,9}", str(version))[:2]]


def read(sequence: Any, modulation: bool) -> Program:
    """The program of a `pulser.Sequence` without variables, smoothed if there is `modulation`."""
    try:
        return _program(sequence, modulation)
    except InputError:
        raise
    except Exception as error:  # Pulser has no common class for bad input.
        raise InputError(f"Pulser cannot sample it: {shown(error)}.") from None


def _program(sequence: Any, modulation: bool) -> Program:
    _check_supported(sequence)
    atoms = sequence.register.qubits
    check_places(len(atoms), "atoms")
    count = sequence.get_duration(include_fall_time=modulation) if sequence.declared_channels else 0
    check_duration(count / SAMPLES_PER_US)
    amplitude, detuning, phase = np.zeros((3, count))
    local = None
    has_bandwidth = False
    for beam in _beams(sequence, count, modulation):
        has_bandwidth |= bool(sequence.declared_channels[beam.channel].mod_bandwidth)
        if (beam.weights == beam.weights[0]).all():
            amplitude, phase = _add_drive(amplitude, phase, beam)
            detuning += beam.weights[0] * beam.detuning
        elif beam.amplitude.any():
            raise InputError(
                f"the channel {shown(beam.channel)} drives only some atoms, and a drive on single "
                "atoms is not supported.\nUse a global channel. Only the detuning may be local."
            )
        else:
            local = beam if local is None else _add_local(local, beam)
    # A phase that changes while the drive is off does nothing until the drive is back.
    driven = np.flatnonzero(amplitude) if amplitude.any() else np.zeros(1, int)
    return Program(
        positions=np.array([_array(place) for place in atoms.values()]),
        labels=[str(name) for name in atoms],
        c6=float(sequence.device.interaction_coeff),
        duration=count / SAMPLES_PER_US,
        omega=from_samples(amplitude / 2),
        detuning=from_samples(detuning),
        phase=held(_starts(driven) / SAMPLES_PER_US, phase[driven]),
        local=None if local is None else (local.weights, from_samples(local.detuning)),
        notes=_notes(sequence.device, modulation, has_bandwidth),
    )


def _notes(device: Any, modulation: bool, has_bandwidth: bool) -> tuple[str, ...]:
    notes = []
    if device.noise_model is not None and (kinds := device.noise_model.noise_types):
        notes.append(
            f"the run is without noise: the device's noise model ({', '.join(kinds)}) is left out"
        )
    if has_bandwidth and not modulation:
        notes.append("the pulses run as written; --modulation smooths them as the device does")
    if modulation and not has_bandwidth:
        notes.append("--modulation has no effect: the channels have no modulation bandwidth")
    return tuple(notes)


def _starts(driven: np.ndarray) -> np.ndarray:
    """When each driven sample's phase sets in: after the driven sample before it has faded.

    Next to a sample without drive, the line to zero takes another half nanosecond.
    """
    return np.r_[0, np.minimum(driven[:-1] + 1.5, driven[1:])]


def _check_supported(sequence: Any) -> None:
    if sequence.is_register_mappable():
        raise InputError(
            "its register is mappable, so its atoms have no places yet.\n"
            "Choose their traps with sequence.build(qubits=...) first."
        )
    if any(channel.basis == "XY" for channel in sequence.declared_channels.values()):
        raise InputError(f"it is in XY mode, which is not supported.\n{_TWO_LEVELS}")
    if sequence.is_measured() and (basis := sequence.get_measurement_basis()) != _BASIS:
        raise InputError(f"it is measured in the basis {shown(basis)}.\n{_TWO_LEVELS}")


def _beams(sequence: Any, count: int, modulation: bool) -> Iterator[_Beam]:
    """All that acts on the atoms, with `count` samples each."""
    from pulser.sampler import sample

    atoms = sequence.register.qubits
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "No modulation bandwidth")
        channels = sample(sequence, modulation, count).channel_samples
    for name, samples in channels.items():
        channel = sequence.declared_channels[name]
        if samples.is_empty() and not samples.eom_blocks:
            continue
        if channel.basis != _BASIS:
            raise InputError(
                f"the channel {shown(name)} drives the basis {shown(channel.basis)}, which is not "
                f"supported.\n{_TWO_LEVELS}"
            )
        values = np.array([_array(each) for each in (samples.amp, samples.det, samples.phase)])
        if not (abs(values) <= LARGEST).all():
            raise InputError(
                f"the channel {shown(name)} has samples that are no finite numbers of a sensible "
                "size."
            )
        if hasattr(samples, "detuning_map"):
            weights = samples.detuning_map.get_qubit_weight_map(atoms)
            yield _Beam(name, np.array([float(weights[atom]) for atom in atoms]), *values)
        elif channel.addressing == "Global":
            yield _Beam(name, np.ones(len(atoms)), *values)
        else:
            slots = defaultdict(list)
            for slot in samples.slots:
                slots[frozenset(slot.targets)].append(slice(slot.ti, slot.tf))
            for targets, spans in slots.items():
                part = np.zeros_like(values)
                for span in spans:
                    part[:, span] = values[:, span]
                if part[:2].any():
                    yield _Beam(name, np.array([float(atom in targets) for atom in atoms]), *part)


def _array(values: Any) -> np.ndarray:
    return np.asarray(values.as_array(detach=True), float)


def _add_drive(
    amplitude: np.ndarray, phase: np.ndarray, beam: _Beam
) -> tuple[np.ndarray, np.ndarray]:
    """Amplitude and phase of two drives together."""
    clash = (amplitude != 0) & (beam.amplitude != 0) & (phase != beam.phase)
    if clash.any():
        raise InputError(
            f"the channel {shown(beam.channel)} and another drive the atoms at once with different "
            f"phases, from {clash.argmax()} ns on.\nWrite their sum as pulses on one channel."
        )
    return amplitude + beam.amplitude, np.where(beam.amplitude != 0, beam.phase, phase)


def _add_local(first: _Beam, second: _Beam) -> _Beam:
    """Two local detunings as one, which they are if they share their weights or their course."""
    if (ratio := _ratio(second.weights, first.weights)) is not None:
        return first._replace(detuning=first.detuning + ratio * second.detuning)
    if (ratio := _ratio(second.detuning, first.detuning)) is not None:
        return first._replace(weights=first.weights + ratio * second.weights)
    channels = " and ".join(dict.fromkeys(shown(beam.channel) for beam in (first, second)))
    raise InputError(
        f"it has several independent detuning maps, on {channels}, and only one is supported.\n"
        "An SLM mask counts as a map, and so does each target of a local channel."
    )


def _ratio(values: np.ndarray, base: np.ndarray) -> float | None:
    """The factor that turns `base` into `values`, if there is one."""
    peak = abs(base).argmax()
    ratio = values[peak] / base[peak] if base[peak] else 0.0
    return ratio if abs(values - ratio * base).max() <= _ROUNDING * abs(values).max() else None
