"""Pulser sequences as options: held against Pulser's own samples for each atom."""

import dataclasses
import json
import sys

import numpy as np
import pulser
import pytest
from pulser import ConstantWaveform, Pulse, RampWaveform
from pulser.sampler import sample
from support.programs import add_map, pulser_sequence, value_at

from hpcthermo.errors import InputError
from hpcthermo.inputs.programs.expand import expand_program

SQUARE = Pulse.ConstantPulse(100, 4, 1, 0)
SMOOTH = Pulse(pulser.BlackmanWaveform(200, 1), RampWaveform(200, -3, 5), 0.7)


def options_of(program):
    return expand_program({"program": program})[0]


def plain():
    sequence = pulser_sequence()
    sequence.add(SQUARE, "g")
    return sequence


def phase_shifts():
    sequence = pulser_sequence()
    sequence.add(Pulse.ConstantPulse(100, 4, 1, 0.2, post_phase_shift=0.5), "g")
    sequence.add(SMOOTH, "g")
    sequence.phase_shift(-2, *sequence.register.qubit_ids, basis="ground-rydberg")
    sequence.delay(30, "g")
    sequence.add(Pulse.ArbitraryPhase(ConstantWaveform(50, 2), RampWaveform(50, 0, 1)), "g")
    sequence.measure()
    return sequence


def eom_mode():
    sequence = pulser_sequence(device=pulser.AnalogDevice)
    sequence.add(SMOOTH, "g")
    sequence.enable_eom_mode("g", 6, 1, -20, correct_phase_drift=True)
    sequence.add_eom_pulse("g", 60, 0)
    sequence.delay(100, "g")
    sequence.add_eom_pulse("g", 40, 1, correct_phase_drift=True)
    return sequence


def slm_mask():
    sequence = pulser_sequence()
    sequence.config_slm_mask(["q1"])
    sequence.add(SQUARE, "g")
    sequence.add(SMOOTH, "g")
    return sequence


def maps_that_share_weights():
    sequence = plain()
    add_map(sequence, [0.2, 0, 0.4], RampWaveform(150, 0, -5))
    add_map(sequence, [0.4, 0, 0.8], ConstantWaveform(30, -2))
    add_map(sequence, [0.5, 0.5, 0.5], RampWaveform(60, -1, -2))
    return sequence


def maps_that_share_a_course():
    sequence = plain()
    add_map(sequence, [1, 0, 0], RampWaveform(80, 0, -5))
    add_map(sequence, [0, 0.5, 0], RampWaveform(80, 0, -2))
    return sequence


def local_channels():
    sequence = pulser_sequence()
    sequence.declare_channel("idle", "raman_global")
    sequence.declare_channel("l", "rydberg_local", initial_target=sequence.register.qubit_ids)
    sequence.add(SMOOTH, "l")
    sequence.target("q2", "l")
    sequence.add(Pulse.ConstantPulse(70, 0, 3, 0), "l")
    return sequence


def three_dimensions():
    sequence = pulser_sequence([(0, 0, 0), (0, 6, 5)])
    sequence.add(SMOOTH, "g")
    return sequence


@pytest.mark.parametrize(
    "build",
    [
        *(plain, phase_shifts, eom_mode, slm_mask, three_dimensions),
        *(maps_that_share_weights, maps_that_share_a_course, local_channels),
    ],
)
def test_each_atom_sees_what_pulser_gives_it(build):
    sequence = build()
    options = options_of(sequence)
    assert options_of(sequence.to_abstract_repr()) == options
    times = (np.arange(sequence.get_duration()) + 0.5) / 1000
    omega, phase, detuning, course = (
        value_at(options.get(name, 0), times)
        for name in ("omega", "phase", "detuning", "local_course")
    )
    atoms = sample(sequence).to_nested_dict(all_local=True)["Local"]["ground-rydberg"]
    assert options["lattice"]["labels"] == list(sequence.register.qubit_ids)
    for site, (name, place) in enumerate(sequence.register.qubits.items()):
        own, weight = atoms[name], options.get("local_detuning", [0] * 3)[site]
        drive = own["amp"] / 2 * np.exp(1j * own["phase"])
        assert omega * np.exp(1j * phase) == pytest.approx(drive, abs=1e-8)
        assert detuning + weight * course == pytest.approx(own["det"], abs=1e-8)
        assert options["lattice"]["positions"][site] == place.tolist()
    assert options["t_max"] == len(times) / 1000


def test_a_square_pulse_gives_constant_couplings_and_the_devices_c6():
    options = options_of(plain())
    assert (options["omega"], options["detuning"]) == (2, 1)
    assert not options.keys() & {"phase", "local_detuning"}
    # Pulser's table of C6, at the Rydberg levels 70 and 60.
    assert options["c6"] == pytest.approx(5420158.53)
    assert options_of(eom_mode())["c6"] == pytest.approx(865723.02)


def test_global_channels_add_and_each_keeps_its_phase():
    sequence = pulser_sequence()
    sequence.declare_channel("h", "rydberg_global")
    sequence.add(Pulse.ConstantPulse(100, 4, 0, 1), "g")
    sequence.add(Pulse.ConstantPulse(50, 2, 0, 1), "h", protocol="no-delay")
    sequence.add(Pulse.ConstantPulse(100, 8, 0, 2), "h")
    options = options_of(sequence)
    assert options["omega"] == [[0, 3], [0.05, 3], [0.05, 2], [0.1, 2], [0.1, 4], [0.2, 4]]
    assert options["phase"] == [[0, 1], [0.1, 1], [0.1, 2]]


def test_notes_on_modulation_and_on_what_pulser_changes():
    assert expand_program({"program": plain()})[1] == []
    document = json.loads(eom_mode().to_abstract_repr())
    document["operations"].append({"op": "delay", "channel": "g", "time": 21})
    modulation, rounding = expand_program({"program": document})[1]
    assert "modulation" in modulation
    assert "Pulser says" in rounding and "24 ns" in rounding


def xy_mode():
    sequence = pulser_sequence(channel="mw_global")
    sequence.add(SQUARE, "g")
    return sequence


def other_basis():
    sequence = plain()
    sequence.declare_channel("r", "raman_global")
    sequence.add(SQUARE, "r")
    return sequence


def other_measurement():
    sequence = plain()
    sequence.declare_channel("r", "raman_global")
    sequence.measure("digital")
    return sequence


def variable():
    sequence = plain()
    sequence.add(Pulse.ConstantPulse(100, 2 * sequence.declare_variable("rabi"), 0, 0), "g")
    return sequence


def mappable():
    register = pulser.register.TriangularLatticeLayout(6, 7).make_mappable_register(2)
    sequence = pulser.Sequence(register, pulser.MockDevice)
    sequence.declare_channel("g", "rydberg_global")
    sequence.add(SQUARE, "g")
    return sequence


def noisy():
    noise = pulser.NoiseModel(dephasing_rate=0.1)
    sequence = pulser_sequence(device=dataclasses.replace(pulser.MockDevice, noise_model=noise))
    sequence.add(SQUARE, "g")
    return sequence


def single_atom():
    sequence = plain()
    sequence.declare_channel("l", "rydberg_local", initial_target="q1")
    sequence.add(SQUARE, "l")
    return sequence


def independent_maps():
    sequence = slm_mask()
    add_map(sequence, [1, 0, 0], RampWaveform(80, 0, -5))
    return sequence


def clashing_phases():
    sequence = plain()
    sequence.declare_channel("h", "rydberg_global")
    sequence.add(SMOOTH, "h", protocol="no-delay")
    return sequence


def endless():
    sequence = plain()
    sequence.delay(10**13, "g")
    return sequence


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (xy_mode, "XY mode"),
        (other_basis, "'r' drives the basis 'digital'"),
        (other_measurement, "measured in the basis 'digital'"),
        (variable, "unbound variables: 'rabi'"),
        (mappable, "mappable"),
        (single_atom, "'l' drives only some atoms"),
        (independent_maps, "several independent detuning maps"),
        (clashing_phases, "different phases"),
        (endless, "the limit is 100 µs"),
        (pulser_sequence, "no pulse"),
    ],
)
def test_what_the_model_cannot_do_is_refused_by_name(build, words):
    sequence = build()
    for form in (sequence, sequence.to_abstract_repr()):
        with pytest.raises(InputError, match=words):
            options_of(form)


def test_the_ways_out_that_refusals_name_work():
    assert options_of(variable().build(rabi=2))["t_max"] == 0.2
    assert options_of(mappable().build(qubits={"q0": 0, "q1": 3}))["omega"] == 2


def test_a_devices_noise_is_left_out_with_a_note():
    for form in (noisy(), noisy().to_abstract_repr()):
        options, (note,) = expand_program({"program": form})
        assert options == options_of(plain())
        assert "without noise" in note and "dephasing" in note


@pytest.mark.parametrize("keeps_eom_on", [False, True])
def test_modulation_gives_pulsers_modulated_samples_up_to_the_end_of_the_fall(keeps_eom_on):
    sequence = eom_mode()
    if not keeps_eom_on:
        sequence.disable_eom_mode("g")
        sequence.add(SQUARE, "g")
    options, notes = expand_program({"program": sequence, "modulation": True})
    # As Pulser's emulator samples it.
    samples = sample(sequence, True, sequence.get_duration(include_fall_time=True))
    own = samples.to_nested_dict()["Global"]["ground-rydberg"]
    times = (np.arange(len(own["amp"])) + 0.5) / 1000
    assert not notes and options["t_max"] == len(times) / 1000 > sequence.get_duration() / 1000
    assert value_at(options["omega"], times) == pytest.approx(own["amp"] / 2, abs=1e-8)
    assert value_at(options["detuning"], times) == pytest.approx(own["det"], abs=1e-8)


def test_modulation_without_a_bandwidth_is_noted():
    options, (note,) = expand_program({"program": plain(), "modulation": True})
    assert options == options_of(plain()) and "no effect" in note


def test_an_old_pulser_is_named_as_the_cause(monkeypatch):
    sequence = plain()
    document = json.loads(sequence.to_abstract_repr()) | {"pulser_version": "99.1.0"}
    assert options_of(document) == options_of(sequence)
    with pytest.raises(InputError, match=r"too old: the file is from 99\.1\.0"):
        options_of(document | {"novelty": 1})
    monkeypatch.setattr(pulser, "__version__", "0.20.2")
    for form in (sequence, document):
        with pytest.raises(InputError, match=r"pulser-core, 0\.20\.2, is too old"):
            options_of(form)


def test_samples_that_are_not_finite():
    sequence = plain()
    sequence.add(Pulse.ConstantPulse(10, 1, np.nan, 0), "g")
    with pytest.raises(InputError, match="no finite number"):
        options_of(sequence)


def pulse_with(**changes):
    (pulse,) = json.loads(plain().to_abstract_repr())["operations"]
    return {"operations": [pulse | changes]}


LONG = {"kind": "blackman", "duration": 90_000, "area": 1}


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"decay": 1}, "'decay' was unexpected"),
        (pulse_with(decay=1), r"operations\[0\].*'decay' was unexpected"),
        (pulse_with(op="teleport"), "'teleport' is unknown"),
        (pulse_with(amplitude={"kind": "sinc"}), "amplitude.kind: 'sinc' is unknown"),
        (pulse_with(phase="x"), r"operations\[0\].phase"),
        (pulse_with(channel="h"), "declared channel"),
        (pulse_with(phase={"variable": "a"}), "does not declare: 'a'"),
        (pulse_with(amplitude=LONG | {"duration": 10**12}), "nanoseconds"),
        (pulse_with(amplitude={"kind": "composite", "waveforms": [LONG] * 20}), "samples"),
        (pulse_with(amplitude={"kind": "blackman_max", "max_val": 1e-9, "area": 3}), "samples"),
        ({"operations": [{"op": "delay", "channel": "g", "time": 9}] * 2001}, "2,001 operations"),
        ({"operations": 3}, "operations: 3 is not of type"),
        ({"register": [{"name": "q", "x": 0, "y": 0}] * 2001}, "2,001 atoms"),
        ({"register": [{"name": "q", "x": x, "y": 0} for x in (0, 9)]}, "2 atoms are named 'q'"),
        ({"device": {"channels": [{}] * 100}}, "101 channels"),
        (pulse_with(amplitude={"kind": "custom", "samples": [0] * 300_001}), "300,001 listed"),
        ({"register": []}, "Pulser cannot read it"),
        ({"__module__": "os"}, "legacy format"),
    ],
    ids=range(18),
)
def test_malformed_and_oversized_files(changes, words):
    with pytest.raises(InputError, match=words) as refusal:
        options_of(json.loads(plain().to_abstract_repr()) | changes)
    assert len(str(refusal.value)) < 400


def test_without_pulser_the_message_says_how_to_get_it(monkeypatch):
    text = plain().to_abstract_repr()
    monkeypatch.setitem(sys.modules, "pulser", None)
    with pytest.raises(InputError, match="pip install pulser-core"):
        options_of(text)
