"""Every option against every job: it changes what is computed, or a note names it."""

import re
import warnings

import numpy as np
import pytest

import hpcthermo
from hpcthermo.inputs.config import make_config
from hpcthermo.inputs.options import NAMES, OF_PROGRAM
from hpcthermo.inputs.unused import listed, unused_notes

BASE = {"lattice": "chain:8", "initial": "random:2"}
VALUES = {
    "lattice": "chain:7",
    "boundary": "open",
    "radius": 2,
    "omega": 2,
    "detuning": 0.5,
    "phase": "t",
    "local_detuning": [1] + [0] * 7,
    "local_course": 2,
    "disorder": 1,
    "local_omega": "1,2,1,2,1,2,1,2",
    "terms": "0.3 N0",
    "interaction": 3,
    "c6": 2,
    "initial": "neel",
    "samples": 2,
    "seed": 5,
    "t_max": 1,
    "dt": 0.5,
    "times": [0, 1],
    "time_unit": "us",
    "observe": "correlation",
    "entropy_sites": [0],
    "snapshot_times": [0],
    "shots": 2,
    "shot_times": [0],
    "custom": {"edge": lambda n: n[:, 0]},
    "measure": "a=X0",
    "predict": "thermal",
    "vectors": 3,
    "predict_sites": 6,
    "bond_dimension": 8,
    "solver": "chebyshev",
    "matrix": "free",
    "symmetry": "off",
    "max_bonds": 0,
    "tol": 1e-6,
    "max_memory": "1M",
    "shared_memory": "off",
    "output": "named.h5",
    "overwrite": True,
    "checkpoint_every": "1h",
    "wall_time": "1h",
    "resume": True,
    "save_state": True,
}
NEEDS = {"shot_times": {"shots": 2}, "local_course": {"local_detuning": VALUES["local_detuning"]}}


def call(job, **options):
    """The result, and the warnings that point at this file."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = job(**options)
    return result, [str(each.message) for each in caught if each.filename == __file__]


@pytest.mark.parametrize("command", ["theory", "spectrum"])
def test_each_option_acts_or_is_named(command):
    job = getattr(hpcthermo, command)
    plain, said = call(job, **BASE)
    assert not said
    # A program replaces the others, and has its own tests.
    assert {*VALUES, "program", "scan", *OF_PROGRAM} == set(NAMES)
    for name, value in VALUES.items():
        options = BASE | {name: value} | NEEDS.get(name, {})
        if command == "spectrum" and name in ("samples", "max_memory", "phase"):
            with pytest.raises(hpcthermo.InputError):
                job(**options | {"lattice": "chain:14"})
            continue
        result, said = call(job, **options)
        same = all(np.array_equal(result[key], plain[key], equal_nan=True) for key in plain)
        same &= result.keys() == plain.keys()
        # The classical equations know neither; the result says that they do not apply.
        acts = not same or result.attrs["master_note"] != plain.attrs["master_note"]
        acts |= "time_unit" in result.attrs or result.path.name == "named.h5"
        assert acts != any(re.search(rf"\b{name}\b", note) for note in said), name


@pytest.mark.parametrize("source", ["quench", "theory", "spectrum"])
def test_a_stored_configuration_makes_no_noise(source):
    stored = getattr(hpcthermo, source)(**BASE).config
    for command in ("run", "theory", "spectrum"):
        assert unused_notes(command, stored, make_config(**stored)) == []


@pytest.mark.parametrize(
    ("idle", "needs"),
    [
        ({"seed": 1, "initial": "vacuum"}, {"shots": 1}),
        ({"samples": 3, "initial": "vacuum"}, {"disorder": 1}),
        ({"snapshot_times": np.array([0.0, 1.0])}, {"entropy_sites": [0]}),
        ({"overwrite": True}, {"output": "r.h5"}),
        ({"overwrite": True, "output": "r.h5", "resume": True}, {"resume": False}),
    ],
)
def test_options_of_a_run_that_need_another(idle, needs):
    (note,) = unused_notes("run", idle, make_config(**idle))
    assert note.startswith(f"{listed(list(idle)[:1])} has no effect")
    assert unused_notes("run", idle | needs, make_config(**idle | needs)) == []
