from pathlib import Path

import numpy as np
import pytest

from hpcthermo import InputError
from hpcthermo.inputs.options import NAMES
from hpcthermo.inputs.scan import read_scan
from hpcthermo.inputs.scan_values import read_values


def points(scan, **options):
    grid = read_scan({"scan": scan, **options}, NAMES)
    return [grid.options_of(number) for number in range(grid.points)]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("0, 0.5,−1", [0, 0.5, -1]),
        ("[8,10]", [8, 10]),
        ("lin:-0.3:0.3:7", [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]),
        ("0,log:0.01:100:3,inf", [0, 0.01, 1, 100, np.inf]),
        ("LIN:16:8:3", [16, 12, 8]),
        ("neel;sites:0,3", ["neel", "sites:0,3"]),
        ("1010,0101", ["1010", "0101"]),
    ],
)
def test_values(text, values):
    assert read_values("x", text) == values


def test_the_last_parameter_runs_fastest():
    found = points(["L=lin:8:10:2", "T-Max=1,2"], lattice="square:{L}x{L}")
    assert [(each["lattice"], each["t_max"]) for each in found] == [
        ("square:8x8", 1),
        ("square:8x8", 2),
        ("square:10x10", 1),
        ("square:10x10", 2),
    ]


@pytest.mark.parametrize(
    ("options", "filled"),
    [
        ({"omega": "1+e*cos(1e-3*t)+exp(e^2)"}, {"omega": "1+(-2)*cos(1e-3*t)+exp((-2)^2)"}),
        ({"omega": "{e}^2*t"}, {"omega": "(-2)^2*t"}),
        ({"omega": "e"}, {"omega": -2}),
        ({"omega": [[0, 1], [2, "{e}"]]}, {"omega": [[0, 1], [2, -2]]}),
        ({"omega": "e.csv", "c6": "{e}"}, {"omega": "e.csv", "c6": -2}),
        ({"lattice": Path("atoms{e}.csv")}, {"lattice": Path("atoms-2.csv")}),
        ({"measure": {"a": "{e} X0"}}, {"measure": {"a": "-2 X0"}}),
        (
            {"program": "{}", "variables": "b=1"},
            {"program": "{}", "variables": {"b": "1", "e": -2}},
        ),
    ],
)
def test_where_a_name_may_stand(options, filled):
    assert points({"e": np.array([-2.0])}, **options) == [filled]


def test_an_option_in_braces_is_set_too_unless_it_is_given():
    assert points("omega=2", detuning="{omega}") == [{"omega": 2, "detuning": 2}]
    assert points("omega=2", omega="cos({omega}*t)") == [{"omega": "cos(2*t)"}]


@pytest.mark.parametrize(
    ("scan", "message"),
    [
        ("detuning", "needs a name and its values"),
        ("detuning=", "lacks a value"),
        ({}, "needs a name"),
        ({"detuning": 1}, "needs a list"),
        ("detuning=1,1.0", "twice"),
        (["seed=1", "seed=2"], "names seed twice"),
        ("detuning=0:1:5", "no number and no grid"),
        ("detuning=lin:0:1", "is no grid"),
        ("detuning=log:0:1:5", "cannot reach or pass 0"),
        ("detuning=lin:0:1:1e9", "from 2 to 10,000"),
        ({"seed": range(10**12)}, "limit of 10,000"),
        (["detuning=lin:0:1:101", "omega=lin:1:2:100"], "10,100 points"),
        ("V=1,2", "Did you mean --interaction"),
        ("L=8,10", r"'chain:\{L\}'"),
        ("a/b=1", "cannot name"),
        ("output=a.h5,b.h5", "whole scan"),
    ],
)
def test_refusals(scan, message):
    with pytest.raises(InputError, match=message):
        points(scan)
