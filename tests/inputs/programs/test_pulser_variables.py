"""A sequence with variables, held against the one that Pulser builds from the same values."""

import json
from pathlib import Path

import numpy as np
import pytest
from pulser import InterpolatedWaveform, Pulse, RampWaveform
from support.programs import pulser_sequence

from hpcthermo.errors import InputError
from hpcthermo.inputs.programs.expand import expand_program
from hpcthermo.inputs.toml_file import read_options

VALUES = {"a": 2.5, "ramp": [0, 4, 1], "steps": 30}


def expand(program, **options):
    return expand_program({"program": program, **options})


def parametrized():
    sequence = pulser_sequence()
    a, ramp = sequence.declare_variable("a"), sequence.declare_variable("ramp", size=3)
    steps = sequence.declare_variable("steps", dtype=int)
    detuning = RampWaveform(4 * steps, -a / 2, ramp[-2] ** 2 % 7)
    sequence.add(
        Pulse(InterpolatedWaveform(4 * steps, ramp * a, [0, 0.5, 1]), detuning, 1 - a), "g"
    )
    sequence.delay(steps // 4, "g")
    for function in (np.ceil, np.floor, np.sqrt, np.exp, np.log2, np.log, np.sin, np.cos, np.tanh):
        sequence.add(Pulse.ConstantPulse(10, abs(function(a)), np.tan(a), 0), "g")
    return sequence


def built(**changes):
    return expand(parametrized().build(**VALUES | changes))[0]


@pytest.mark.parametrize(
    "given", [VALUES, "a=2.5,ramp=0,4,1,steps=30", "ramp = [0, 4, 1]; steps=30 a=2.5"]
)
def test_given_values(given):
    assert expand(parametrized(), variables=given) == (built(), [])
    assert expand(parametrized().to_abstract_repr(), variables=given) == (built(), [])


def test_stored_values_are_noted_and_given_ones_go_first():
    text = parametrized().to_abstract_repr(**VALUES)
    assert expand(text)[0] == built()
    options, notes = expand(text, variables="a=1.25")
    assert options == built(a=1.25) != built()
    assert notes == ["variables take their stored values: ramp = [0, 4, 1], steps = 30"]


def test_the_zeros_that_pulser_stores_for_no_values_are_not_values():
    with pytest.raises(InputError, match=r"unbound variables: 'ramp', 'steps'\.\n.*ramp=1,1,1"):
        expand(parametrized().to_abstract_repr(), variables="a=1")


def test_variables_in_a_toml_file():
    Path("s.json").write_text(parametrized().to_abstract_repr())
    Path("j.toml").write_text('program = "s.json"\n[variables]\na=2.5\nramp=[0,4,1]\nsteps=30')
    assert expand_program(read_options(Path("j.toml")))[0]["omega"] == built()["omega"]


def test_each_job_of_a_request_has_its_own_values():
    jobs = [{"runs": 50, "variables": VALUES | {"a": a}} for a in (1, 2)]
    request = {"sequence_builder": parametrized().to_abstract_repr(), "jobs": jobs}
    assert expand(request, task=1)[0] == built(a=2)
    assert expand(request, task=1, variables="steps=40")[0] == built(a=2, steps=40)
    with pytest.raises(InputError, match=r"--task 0 \(a = 1, ramp"):
        expand(request)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ("step=3", "no variable 'step'.\nDid you mean steps"),
        ("9", "needs names with values"),
        ("a=1,a=2", "twice"),
        ("a=1,5", "takes 1 value, not 2"),
        ("a=x", "finite number"),
        ("steps=2.5", "whole numbers"),
        ("a=-1", "gives no finite number"),
        ("steps=1e12", "the limit is 100 µs"),
    ],
)
def test_bad_values(given, words):
    with pytest.raises(InputError, match=words):
        expand(parametrized().to_abstract_repr(**VALUES), variables=given)


def test_nested_expressions_take_no_time_and_bad_ones_are_refused():
    document = json.loads(parametrized().to_abstract_repr(**VALUES))
    pulse = document["operations"][0]
    for _ in range(30):
        pulse["phase"] = {"expression": "neg", "lhs": pulse["phase"]}
    assert expand(document)[0] == built()
    pulse["phase"] = {"expression": "index", "lhs": {"variable": "a"}, "rhs": 5}
    with pytest.raises(InputError, match="cannot be evaluated"):
        expand(document)
