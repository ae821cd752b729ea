"""Tables of waveforms and of local detunings: their headings, units and slips."""

import math
from pathlib import Path

import numpy as np
import pytest

import hpcthermo
from hpcthermo import InputError
from hpcthermo.inputs.config import make_config

PAIRS = [[0, 0], [0.7, 3], [0.9, 1]]
IN_US, IN_NS = "0,0\n0.7,3\n0.9,1\n", "0,0\n700,3\n900,1\n"


def read(text, flag="omega", **options):
    Path("w.csv").write_text(text)
    config = make_config(lattice="chain:3", **{flag: "w.csv"}, **options)
    return config.options()[flag], " ".join(config.notes)


@pytest.mark.parametrize(
    "text",
    [
        "time (ns),omega (rad/us)\n" + IN_NS,
        "t_ns,omega_rad_per_us\n" + IN_NS,
        '"Time / ns","Ω / µs⁻¹"\n' + IN_NS,
        "Zeit [ns],Wert\n" + IN_NS,
        "time,omega\nns,-\n" + IN_NS,
        "time,omega\n(ns),(1/µs)\n" + IN_NS,
        "time,omega\nnanoseconds,\n" + IN_NS,
        "# sweep 3, all times in ns\n" + IN_NS,
        "# time (ns) omega (rad / us)\n" + IN_NS.replace(",", " "),
        "# t omega\n# ns rad/us\n" + IN_NS.replace(",", " "),
        "time (ns) drive strength (rad/s)\n0 0\n700 3e6\n900 1e6\n",
        "time (ns),omega,detuning,phase\n" + IN_NS.replace("\n", ",,\n"),
        "time in ns;omega in rad/us\n" + IN_NS.replace(",", ";"),
        "omega (rad/s),time (s)\n0,0\n3e6,7e-7\n1e6,9e-7\n",
        "t (us),delta (MHz),omega (rad/ns)\n0,5,0\n0.7,5,0.003\n0.9,5,0.001\n",
    ],
)
def test_stated_units_are_converted_with_a_note(text):
    pairs, notes = read(text, time_unit="us")
    assert pairs == PAIRS and "converted" in notes and "unknown" not in notes


@pytest.mark.parametrize("head", ["omega/2pi (MHz)", "Ω/(2π) [MHz]", "omega (2π × MHz)"])
def test_frequencies_that_state_their_two_pi(head):
    pairs, _ = read(f"time,{head}\n{IN_US}", time_unit="us")
    np.testing.assert_allclose(pairs, np.array(PAIRS) * [1, 2 * math.pi], rtol=1e-14)


def test_degrees_are_converted_and_other_units_only_on_request():
    assert read("t,phase (deg)\n0,0\n1,180\n", "phase")[0][1] == pytest.approx([1, math.pi])
    pairs, notes = read("time (ns),omega (rad/ns)\n" + IN_NS)
    assert pairs[1] == [700, 3] and "stay in ns" in notes
    assert "'v' is unknown" in read("t (us),drive (V)\n" + IN_US, time_unit="us")[1]
    assert "not halved" in read("time,Rabi frequency\n" + IN_US)[1]


@pytest.mark.parametrize(
    "text",
    [
        "time (us),omega (rad/us)\n" + IN_US,
        "time,,omega\n" + IN_US.replace(",", ",,"),
        ";time;omega;\n;0;0;\n;0,7;3;\n;0,9;1;\n",
        "time,omega\n-,-\n" + IN_US,
        "time,omega\nus,1/us\n" + IN_US,
        "time,omega,remark\n0,0,off\n0.7,3,\n0.9,1,held\n",
        "\tt\tomega\n0\t0\t0\n1\t0.7\t3\n2\t0.9\t1\n",
        "# ramp time\n" + IN_US,
        "Sweep 1\n" + IN_US,
        "# zero detuning\n% by hand\n0 0\n0.7 sqrt(9)\n0.9 1\n",
        "[[0, 0],\n [0.7, 3],\n [0.9, 1]]\n",
    ],
)
def test_forms_that_need_no_note(text):
    assert read(text, time_unit="us") == (PAIRS, "")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("time,detuning\n" + IN_US, "values from the column 'detuning'.*\n.*to --detuning"),
        ("# t Δ(rad/us)\n" + IN_US, "to --detuning"),
        ("phase,omega\n" + IN_US, "times from the column 'phase'"),
        ("t,rabi,delta\n0,1,2\n", "half the Rabi frequency"),
        ("time (us),omega (MHz)\n" + IN_US, "with and without a factor of 2π"),
        ("time (ns),omega (rad/us)\n" + IN_NS, "Add --time-unit us"),
        ("time,omega\n5,1\n6,2\n", "line 2 of w.csv begins at t = 5"),
        ("0.5,1\n1.5,2\nrepeat\n", "begins at t = 0.5"),
        ("time,omega,gain\n0,,1\n1,,2\n", "column 'omega' of w.csv holds no numbers"),
        ("time,omega\n0,0,5\n1,2,5\n", "has 3 columns"),
        ("0-5\n1-6\n", "holds no row"),
    ],
)
def test_what_would_be_a_guess_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


@pytest.mark.parametrize("heading", ["", "time,omega\n"])
@pytest.mark.parametrize(
    "row", ["O,0", "0,O", "#N/A,0", "nan,0", "-,0", ",0", "0,", "ca. 0,0", "0 us,0 MHz", "0s,0V"]
)
def test_a_spoilt_first_row_is_blamed_and_never_skipped(heading, row):
    with pytest.raises(InputError, match=f"line {1 + bool(heading)} of w.csv") as refusal:
        read(f"{heading}{row}\n1,2\n2,0\n")
    assert "t = 0" not in str(refusal.value)


@pytest.mark.parametrize("heading", ["", "time,omega\n"])
@pytest.mark.parametrize("row", ["about 0,0.5", "start: 0,-1e-3", "t=0,0.5", "0,0.5?"])
def test_nor_is_the_second_row_held_back_in_its_place(heading, row):
    with pytest.raises(InputError, match=f"line {1 + bool(heading)} of w.csv"):
        read(f"{heading}{row}\n0.5,2\n2,0\n")


@pytest.mark.parametrize("title", ["A sweep", "Run 3 of 2024-05-01", "time,omega\nus,1/us"])
def test_a_title_above_a_late_first_row_is_no_spoilt_row(title):
    assert read(f"{title}\n0.5,2\n2,0\n")[0] == [[0, 2], [0.5, 2], [2, 0]]


@pytest.mark.parametrize(
    "text",
    [
        "1 2.5 3",
        "[1, 2.5, 3]",
        "delta\n-\n1\n2.5\n3\n",
        ";1\n;2,5\n;3\n",
        "detuning,remark\n1,edge\n2.5,bulk\n3,edge\n",
        "site,detuning (rad/s)\n0,1e6\n1,2.5e6\n2,3e6\n",
        "detuning (rad/s),site\n1e6,0\n2.5e6,1\n3e6,2\n",
        "# site detuning\n0.000e+00 1\n1.000e+00 2.5\n2.000e+00 3\n",
    ],
)
def test_local_detunings_come_through_the_same_reader(text):
    assert read(text, "local_detuning", time_unit="us")[0] == pytest.approx([1, 2.5, 3])


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("site,detuning\n0,\n1,\n2,\n", "only the numbers of the sites"),
        ("time,detuning\n0,5\n1,6\n2,7\n", "line 2 of w.csv has several numbers"),
    ],
)
def test_other_columns_are_not_taken_for_local_detunings(text, words):
    with pytest.raises(InputError, match=words):
        read(text, "local_detuning")


def test_a_spreadsheets_negative_number_in_brackets_is_not_read_as_positive():
    with pytest.raises(InputError, match=r"line 2 of w.csv .*'\(2\)'"):
        read("1\n(2)\n3\n", "local_detuning")


@pytest.mark.parametrize(
    ("text", "options", "note", "area"),
    [
        ("time (ns),omega (rad/us)\n0,0\n100,3\n200,0\n", {"time_unit": "us"}, "from ns", 0.3),
        ("# time value\n0.05 1\n0.15 2\n0.25 1\n", {"t_max": 0.3}, "held back to 0", 0.4),
    ],
)
def test_one_atom_turns_by_the_area_of_the_table(text, options, note, area):
    Path("w.csv").write_text(text)
    job = {"lattice": "chain:1", "boundary": "open", "initial": "vacuum", "solver": "taylor"}
    with pytest.warns(UserWarning, match=note):
        result = hpcthermo.quench(**job, **options, omega="w.csv", observe="density")
    assert result.density[0, -1, 0] == pytest.approx(math.sin(area) ** 2, abs=1e-8)
