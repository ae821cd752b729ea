"""What a job takes from its options, and what it says about them."""

import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from hpcthermo import InputError, load, quench, theory
from hpcthermo.cli.main import main
from hpcthermo.inputs import config
from hpcthermo.workflows.reading import read_job

SHORT = {"t_max": 0.5, "dt": 0.5, "solver": "chebyshev"}


@pytest.mark.parametrize(
    "lattice",
    [
        {"lattice": "square:3x2", "boundary": "open", "radius": 1.5},
        {"lattice": [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4)]},
        {"lattice": [(0.0, 0.0), (0.0, 4.5), (4.5, 0.5), (9.5, 0.5)], "radius": 5.5},
    ],
)
@pytest.mark.filterwarnings("error::UserWarning")
def test_a_saved_state_brings_its_lattice(lattice):
    first = quench(**lattice, **SHORT, initial="vacuum", save_state=True)
    whole = quench(**lattice, **SHORT | {"t_max": 1}, initial="vacuum")
    for start in (first.path, f"state:{first.path}"):
        rest = quench(**SHORT, initial=start)
        np.testing.assert_allclose(rest.p_n, whole.p_n[:, 1:], rtol=0, atol=1e-8)


def test_what_differs_from_the_saved_run_is_named():
    quench(lattice="chain:6", detuning=0.5, interaction=4, **SHORT, save_state=True, output="a.h5")
    same = {"initial": "state:a.h5", "detuning": 0.5, "interaction": 4}
    assert read_job("run", same)[1] == []
    (note,) = read_job("run", same | {"detuning": None, "omega": -1, "boundary": "open"})[1]
    assert note.endswith("a.h5: Ω = -1 (there 1), Δ = 0 (there 0.5), other bonds")


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({}, None),
        ({"samples": 1}, None),
        ({"local_detuning": "2,0,0,0", "local_course": None}, None),
        ({"seed": None}, "another draw of the disorder (there from --seed 5 --samples 2)"),
        ({"samples": 3}, "another draw of the disorder (there from --seed 5 --samples 2)"),
        ({"disorder": None, "seed": None}, "disorder = 0 (there 3)"),
        ({"local_course": "0:1,0.5:2"}, "another local detuning or local course"),
        ({"lattice": [(0.0, 0.0), (1.5, 0.0), (3.0, 0.0), (5.0, 0.0)]}, "other distances"),
    ],
)
def test_other_disorder_courses_and_distances_are_named(change, named):
    options = {"lattice": [(1.5 * k, 0.0) for k in range(4)], "radius": 0, "c6": 1, **SHORT}
    options |= {"disorder": 3, "seed": 5, "samples": 2, "local_detuning": "1,0,0,0"}
    quench(**options, local_course="0:1,0.5:2", save_state=True, output="a.h5")
    same = options | {"initial": "state:a.h5", "local_course": "0:2,0.5:0"}
    notes = [note.partition("a.h5: ")[2] for note in read_job("run", same | change)[1]]
    assert notes == ([named] if named else [])


@pytest.mark.filterwarnings("error::UserWarning")
def test_a_repeat_says_that_its_start_file_was_replaced(capsys):
    first = {"lattice": "chain:6", **SHORT, "save_state": True, "output": "a.h5"}
    quench(**first, initial="neel")
    second = quench(**SHORT, initial="state:a.h5", output="b.h5")
    np.testing.assert_array_equal(quench(**second.config).p_n, second.p_n)
    assert main(["show", "--config", "b.h5"]) == 0
    Path("b.toml").write_text(capsys.readouterr().out)
    quench(**first, initial="vacuum", overwrite=True)
    with pytest.warns(UserWarning, match=r"a\.h5 has been replaced"):
        third = quench(**second.config)
    quench(**third.config)  # Its own start is still there.
    for stored in ("b.h5", "b.toml"):
        assert main(["run", stored]) == 0
        assert "a.h5 has been replaced" in capsys.readouterr().err


@pytest.mark.parametrize(
    "drive",
    [
        {"detuning": lambda t: 2 * np.cos(3 * t)},
        {"omega": lambda t: 1.0 + (t > 1) + (t > 3)},
        {"detuning": lambda t: 0.5 + (t > 3)},
        {"local_detuning": [1, 0] * 4, "local_course": lambda t: 0.5 + (t > 3)},
    ],
)
def test_a_stored_function_ends_with_its_run(drive, capsys):
    options = {"lattice": "chain:8", "initial": "neel", "dt": 1, "solver": "taylor", **drive}
    first = quench(**options, t_max=2, output="a.h5")
    for last in (1, 2):
        again = quench(**first.config | {"t_max": last})
        np.testing.assert_allclose(again.p_n, first.p_n[:, : last + 1], rtol=0, atol=1e-8)
    with pytest.raises(InputError, match="only up to t = 2, and this run goes to t = 6"):
        quench(**first.config | {"t_max": 6})
    assert main(["show", "--config", "a.h5"]) == 0
    Path("a.toml").write_text(capsys.readouterr().out)
    for stored in ("a.h5", "a.toml"):
        assert main(["run", stored, "--t-max=6"]) == 2
        assert "only up to t = 2" in capsys.readouterr().err
    assert quench(**first.config, output="a.h5", resume=True).complete


def test_a_formula_that_is_flat_at_first_goes_on_in_a_longer_repeat():
    options = {"lattice": "chain:6", "initial": "neel", "dt": 1, "detuning": "1+sign(t-1.5)"}
    longer = quench(**quench(**options, t_max=1).config | {"t_max": 3})
    expected = quench(**options | {"detuning": "0:0,1.5:0,1.5:2"}, t_max=3)
    np.testing.assert_allclose(longer.p_n, expected.p_n, rtol=0, atol=2e-8)


@pytest.fixture
def _with_a_slip(monkeypatch):
    make = config.make_lattice
    marks = {"form": "a napkin", "notes": ("it looks odd",)}
    monkeypatch.setattr(config, "make_lattice", lambda *a, **k: replace(make(*a, **k), **marks))


@pytest.mark.usefixtures("_with_a_slip")
@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("command", ["run", "theory"])
def test_the_first_line_says_what_was_read_and_the_notes_follow(command, capsys):
    assert main([command, "--lattice=chain:7", "--boundary=open", "-o", "r.h5"]) == 0
    lines = re.sub(r"(?m)^\[[\d:]+\] ", "", capsys.readouterr().err).splitlines()
    assert lines[0].startswith("chain:7: 7 sites, 6 bonds, read from a napkin; ")
    assert lines[1] == "note: it looks odd"
    assert load("r.h5").attrs["notes"].splitlines()[0] == "it looks odd"


@pytest.mark.usefixtures("_with_a_slip")
@pytest.mark.filterwarnings("error::UserWarning")
def test_python_gets_the_notes_as_warnings_or_with_the_progress(capsys):
    for job in (quench, theory):
        with pytest.warns(UserWarning, match="^it looks odd$"):
            assert "it looks odd" in job(lattice="chain:6").attrs["notes"]
    quench(lattice="chain:6", progress=True)
    assert "note: it looks odd" in capsys.readouterr().err
