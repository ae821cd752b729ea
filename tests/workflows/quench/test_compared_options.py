"""Every option is either compared when a run is resumed, or exempt from that by name."""

import pytest

from hpcthermo.inputs.options import NAMES, OF_PROGRAM
from hpcthermo.workflows.quench.resume import differences, physics_of
from hpcthermo.workflows.reading import read_job

BASE = {"lattice": "chain:8", "initial": "neel"}
#: A value other than the default, and the options that it needs beside it.
COMPARED = {
    "lattice": ("square:4x2", {}),
    "boundary": ("open", {}),
    "radius": (2.1, {"initial": "vacuum"}),
    "omega": ("0:1,3:2", {"omega": "0:1,3:3"}),
    "detuning": (lambda t: t, {"detuning": lambda t: 2 * t}),
    "phase": (0.5, {}),
    "local_detuning": ([1, 0] * 4, {"local_detuning": [0, 1] * 4}),
    "local_course": ("cos(t)", {"local_detuning": [1, 0] * 4}),
    "local_omega": ([1, 2] * 4, {"local_omega": [2, 1] * 4}),
    "terms": ("sum(X0 Z2) + 0.2 X7", {"terms": "sum(X0 Z2) + 0.1 X7"}),
    "disorder": (1, {}),
    "interaction": (5, {}),
    "c6": (1, {}),
    "initial": ("vacuum", {}),
    "samples": (2, {}),
    "seed": (1, {}),
    "t_max": (1, {}),
    "dt": (0.5, {}),
    "times": ([1, 3], {}),
    "observe": ("density", {}),
    "entropy_sites": ([0, 2], {"observe": "entropy"}),
    "snapshot_times": ([1], {"observe": "energy"}),
    "shots": (5, {"shots": 4}),
    "shot_times": ([1], {"shots": 4}),
    "custom": ({"edge": lambda n: n[:, 0]}, {}),
    "measure": ({"a": "X0"}, {"measure": {"a": "X1"}}),
    "predict": ("thermal", {}),
    "vectors": (4, {"predict": "thermal"}),
    "predict_sites": (6, {"predict": "light_cone"}),
    "bond_dimension": (8, {"predict": "mps"}),
    "max_bonds": (0, {"interaction": 9}),
    "tol": (1e-6, {}),
}
#: They change how the numbers are found, labelled or kept, and not the numbers.
EXEMPT = {
    "time_unit": "us",
    "solver": "taylor",
    "matrix": "free",
    "symmetry": "off",
    "max_memory": "1GiB",
    "shared_memory": "off",
    "output": "other.h5",
    "overwrite": True,
    "checkpoint_every": "1h",
    "wall_time": "1h",
    "resume": True,
    "save_state": True,
}
#: A program becomes a lattice and waveforms, and a scan its points, which are compared.
SPELT_OUT = ("program", *OF_PROGRAM, "scan")


def changed(options, change):
    before, after = (physics_of(read_job("run", BASE | options | c)[0]) for c in ({}, change))
    return differences(before, after)


def test_every_option_is_in_one_list():
    assert sorted([*COMPARED, *EXEMPT, *SPELT_OUT]) == sorted(NAMES)


@pytest.mark.parametrize("name", COMPARED)
def test_a_change_is_noticed(name):
    value, beside = COMPARED[name]
    assert changed(beside, {name: value})


@pytest.mark.parametrize("name", EXEMPT)
def test_an_exempt_option_may_change(name):
    assert not changed({}, {name: EXEMPT[name]})
