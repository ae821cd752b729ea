"""Waveforms, local detunings and disorder, from their flags to their values."""

import json
import math
from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from hpcthermo import InputError
from hpcthermo.basis.disorder import draw_disorder
from hpcthermo.inputs.config import make_config
from hpcthermo.inputs.toml_file import read_options

RAMP = [(0, 0), (0.5, 2), (4, 1.5)]
TIMES = np.random.default_rng(0).uniform(0, 4, 300)


def couplings(**options):
    return make_config(lattice="chain:4", **options).couplings


@pytest.mark.parametrize(
    "value",
    [
        "0:0,0.5:2,4:1.5",
        "0:0; 0,5:2; 4:1,5",
        " 0 : 0  1/2:2  4:3/2",
        RAMP,
        np.array(RAMP),
        dict(RAMP),
        zip(*np.array(RAMP).T, strict=True),
    ],
)
def test_pairs_are_joined_linearly_and_the_last_is_held(value):
    omega = couplings(omega=value, t_max=6).pulse.omega
    np.testing.assert_allclose(omega(1.5 * TIMES), np.interp(1.5 * TIMES, *np.array(RAMP).T))


@pytest.mark.parametrize(
    "text",
    [
        "0 0\n0.5 2\n4 1.5\n",
        "# a ramp\ntime,omega\n0,0\n0.5,2\n\n4, 1.5 # held\n",
        '\ufeff"t";"Ω"\r\n0;0\r\n0,5;2\r\n4;1,5\r\n',
        "0.0e+00\t0\n0,5\t2\n4\t1,5",
        "0,000;0,000\n0,500;2,000\n4,000;1,500\n;\n",
        "x-axis,1\nsecond,Volt\n+0.0E+00,0\n+500.0E-03,2\n4,1.5\n",
        "omega,time\n0,0\n2,0.5\n1.5,4\n",
        "Rabi drive (rad/µs),Time (µs)\n0,0\n2,0.5\n1.5,4\n",
        "drive [1/us]\tt [us]\n0\t0\n2\t0,5\n1,5\t4\n",
        ",t,detuning,Omega\n0,0,7,0\n1,0.5,7,2\n2,4,7,1.5\n",
    ],
)
def test_a_file_has_two_columns_or_names_them(text):
    Path("ramp.csv").write_text(text)
    assert make_config(omega="ramp.csv").options()["omega"] == np.array(RAMP).tolist()


def test_one_file_serves_several_flags_and_may_repeat():
    Path("both.csv").write_text("time;omega;detuning\n0;0;4\n1;2;0\nrepeat;;\n")
    pulse = couplings(omega="both.csv", detuning="both.csv", t_max=3).pulse
    assert (pulse.omega(2.25), pulse.detuning(2.25)) == (0.5, 3)


def test_the_run_ends_with_the_longest_pairs_unless_told():
    assert make_config(omega=RAMP, detuning="0:0,5:1").times[-1] == 5
    assert make_config(omega=RAMP, t_max=1).times[-1] == 1
    assert make_config(omega="0:1,1:2,repeat", detuning="t").times[-1] == 3


def test_a_time_given_twice_is_a_jump_and_pairs_may_repeat():
    omega = couplings(omega="0:1,0.25:1,0.25:-1,1:-1,repeat", t_max=4).pulse.omega
    np.testing.assert_array_equal(omega(TIMES), np.where(TIMES % 1 < 0.25, 1, -1))
    assert (omega(0.25), omega(0.25, before=True)) == (-1, 1)
    assert omega.jumps[:4].tolist() == [0.25, 1, 1.25, 2]
    assert omega.integral(np.array([0.25, 1, 3.1])) == pytest.approx([0.25, -0.5, -1.4])


@pytest.mark.parametrize(
    ("value", "function"),
    [
        ("1+0.5*cos(2*π*t)", lambda t: 1 + 0.5 * np.cos(2 * np.pi * t)),
        ("-exp(-(t-2)^2/0.01)", lambda t: -np.exp(-((t - 2) ** 2) / 0.01)),
        ("sign(sin(5*t))*sqrt(abs(t-1))", lambda t: np.sign(np.sin(5 * t)) * abs(t - 1) ** 0.5),
        (
            lambda t: math.sin(40 * t) if t < 2.2 else 3,
            lambda t: np.where(t < 2.2, np.sin(40 * t), 3),
        ),
    ],
)
def test_formulas_and_functions_are_followed_far_within_tol(value, function):
    detuning = couplings(detuning=value, t_max=4).pulse.detuning
    np.testing.assert_allclose(detuning(TIMES), function(TIMES), rtol=0, atol=1e-11)
    low, high = detuning.limits
    assert low <= function(TIMES).min() and function(TIMES).max() <= high


def test_slope_and_integral_of_a_curve():
    phase = couplings(phase="sin(3*t)", t_max=4).pulse.phase
    np.testing.assert_allclose(phase.slope()(TIMES), 3 * np.cos(3 * TIMES), atol=1e-10)
    np.testing.assert_allclose(phase.integral(TIMES), (1 - np.cos(3 * TIMES)) / 3, atol=1e-13)
    assert not len(phase.jumps)


def test_what_does_not_change_is_a_number():
    flat = couplings(omega="0:2,3:2", detuning="pi/2", phase=lambda t: 0, disorder=0)
    assert flat == couplings(omega=2, detuning=math.pi / 2) and flat.pulse is None
    assert couplings(local_detuning=[1, 0, 0, 2], local_course=3).local == (3, 0, 0, 6)
    assert couplings(local_detuning=[0] * 4, local_course="t") == couplings()


@pytest.mark.parametrize(
    "options",
    [
        {"omega": RAMP, "phase": 0.5},
        {"detuning": "0:1,1:2,repeat", "phase": "sin(t)", "disorder": 2},
        {"omega": lambda t: abs(t - 1), "local_detuning": [1, 0, 2, 0], "local_course": "t^2"},
    ],
)
def test_the_stored_configuration_gives_the_same_pulse(options):
    first = make_config(lattice="chain:4", **options)
    Path("job.toml").write_text(first.to_toml())
    for stored in (json.loads(json.dumps(first.options())), read_options(Path("job.toml"))):
        again = make_config(**stored)
        assert again.physics() == first.physics()
        for one, other in zip(first.couplings.pulse, again.couplings.pulse, strict=True):
            np.testing.assert_array_equal(one(TIMES), other(TIMES))


def test_files_are_found_beside_the_configuration():
    Path("job").mkdir()
    Path("job/ramp").write_text("0 0\n1 2\n")
    Path("job/sites.txt").write_text("1\n2\n3\n4\n")
    Path("job/job.toml").write_text('omega = "ramp"\nlocal_detuning = "sites.txt"\nphase = "t/2"')
    found = couplings(**read_options(Path("job/job.toml")))
    assert found.local == (1, 2, 3, 4) and found.pulse.omega(0.25) == 0.5


def test_the_outline_shows_jumps_and_ends_with_the_run():
    outline = couplings(omega="0:0,1:2,1:3,5:3", detuning="0:1,2:0", t_max=3).pulse.outline(3)
    assert outline["time"].tolist() == [0, 1, 1, 2, 3]
    assert outline["omega"].tolist() == [0, 2, 3, 3, 3]
    assert outline["detuning"].tolist() == [1, 0.5, 0.5, 0, 0]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"omega": "0:0,2:1,1:3"}, "must ascend, but 1 follows 2"),
        ({"omega": "0.5:0,2:1"}, "begins at t = 0.5"),
        ({"omega": "0:0,1:1,1:2,1:3"}, "three values at t = 1"),
        ({"omega": "0:0,0,3:2"}, "pairs of a time and a value"),
        ({"omega": "0:0:1"}, "pairs of a time and a value"),
        ({"omega": "0:nan"}, "finite number"),
        ({"omega": [1, 2, 3]}, "pairs of a time and a value"),
        ({"omega": []}, "has 0 pairs"),
        ({"omega": "0:1,repeat"}, "cannot repeat"),
        ({"omega": "0:1,1e-9:2,repeat"}, "more pieces than the limit"),
        ({"omega": "ramp"}, "It also takes"),
        ({"omega": "cos(2t)"}, "lacks a \\* between"),
        ({"omega": "1e-3 sin(t)(t-1)"}, "lacks a \\* between"),
        ({"omega": "cos(2*t"}, "bracket without its partner"),
        ({"omega": "2.5e3*np.sin(t)"}, "unknown name 'np.sin'"),
        ({"omega": "t*np.pi"}, "unknown name 'np.pi'"),
        ({"omega": "t+" * 300 + "1"}, "longer than 500 characters"),
        ({"omega": "__import__('os').getcwd()"}, "unknown name '__import__'"),
        ({"omega": "t.real"}, "there is no file t.real"),
        ({"omega": "1/t"}, "is inf at t = 0"),
        ({"omega": "9^9^9^9*t"}, "must always be finite"),
        ({"omega": "sin(1e7*t)"}, "too rough or too fast"),
        ({"omega": "0:0,1:1e9"}, "--omega brings an energy of 1e\\+09"),
        ({"omega": lambda t: 1 / 0}, "fails at t = 3: ZeroDivisionError"),
        ({"omega": lambda t: 1j}, "one real number"),
        ({"omega": {"knots": [1], "legendre": [[1]]}}, "damaged"),
        ({"phase": "missing.csv"}, "there is no file missing.csv"),
        ({"local_detuning": "1,2,3"}, "has 3 values, but chain:4 has 4 sites"),
        ({"local_detuning": "1,2,x,4"}, "finite number"),
        ({"local_course": "t"}, "give that too"),
        ({"disorder": -1}, "cannot be -1"),
    ],
)
def test_bad_input_is_refused_by_its_cause(options, message):
    with pytest.raises(InputError, match=message):
        couplings(**options)


@pytest.mark.parametrize(
    ("flag", "text", "message"),
    [
        ("omega", "0 0\n1 2 3\n", "line 2 of w.txt has 3 columns, and line 1 of w.txt has 2"),
        ("omega", "0\n1\n", "w.txt has 1 column, and --omega takes a time and a value"),
        ("omega", "0 1 2\n0 2 2\n", "w.txt has 3 columns"),
        ("phase", "t,omega,detuning\n0,1,2\n", "names the columns time and phase"),
        ("omega", "0;0,5\n1;1.000\n", "line 2 of w.txt has 1.000 among decimal commas"),
        ("omega", "0;0\n1;1,000\n", "can be read in two ways"),
        ("omega", "0 0\n1 1\nthe end\n", "line 3 of w.txt needs pairs"),
        ("omega", "t omega\n", "holds no row that begins with a number"),
        ("omega", "0 0\n1 two\n", "line 2 of w.txt needs a finite number"),
        ("local_detuning", "0,5\n1,5\n", "line 1 of w.txt has several numbers"),
    ],
)
def test_a_bad_file_is_refused_by_its_line(flag, text, message):
    Path("w.txt").write_text(text)
    with pytest.raises(InputError, match=message):
        couplings(**{flag: "w.txt"})


def test_disorder_is_uniform_and_new_for_each_sample_and_seed():
    drawn = np.array([draw_disorder(2.0, 50, seed, k) for seed in (0, 1) for k in range(40)])
    assert stats.kstest(drawn.ravel(), stats.uniform(-2, 4).cdf).pvalue > 1e-3
    assert len(np.unique(drawn)) == drawn.size
