import json
import math

import networkx as nx
import numpy as np
import pytest

from hpcthermo import InputError
from hpcthermo.inputs.config import make_config
from hpcthermo.inputs.options import NAMES
from hpcthermo.inputs.toml_file import read_options

JOBS = [
    {},
    {"lattice": "kagome:2x2", "boundary": "cylinder", "radius": 1.8, "c6": 3, "initial": "shell:1"},
    {"lattice": {"name": 'a "b"\\\n é', "sites": 4, "bonds": [(1, 2)]}, "times": [1e-7, 1 / 3]},
    {"lattice": np.random.default_rng(0).random((7, 3)), "radius": 0.5, "interaction": -2},
    {"lattice": nx.triangular_lattice_graph(1, 3), "c6": 1, "seed": 2**63 - 1},
    {"entropy_sites": "1-3", "snapshot_times": "1,2", "shots": "1e3", "shot_times": "0,3"},
    {"solver": "MFN", "max_memory": "1.5G", "wall_time": "1-0", "checkpoint_every": 1e-5},
]


def test_the_defaults_are_the_ring_of_the_paper():
    config = make_config(seed=None)
    assert (config.lattice.sites, config.lattice.is_ring) == (25, True)
    assert config.couplings.blockaded and not config.couplings.has_diagonal
    np.testing.assert_allclose(config.times, np.linspace(0, 3, 61), atol=1e-15)
    assert (config.initial.kind, config.initial.excitations) == ("random", None)
    assert (config.samples, config.seed, config.tol, config.solver) == (1, 0, 1e-8, None)


@pytest.mark.parametrize("options", JOBS)
def test_the_stored_configuration_repeats_the_job(options, tmp_path):
    config = make_config(output="old.h5", overwrite=True, **options)
    (tmp_path / "job.toml").write_text(config.to_toml(), encoding="utf-8")
    as_json = json.loads(json.dumps(config.options(), allow_nan=False))
    for stored in (as_json, read_options(tmp_path / "job.toml")):
        again = make_config(**stored)
        assert (again.options(), again.physics()) == (config.options(), config.physics())
        assert (again.max_memory, again.wall_time) == (config.max_memory, config.wall_time)
        assert (again.output, again.overwrite) == (None, False)


def test_physics_changes_with_the_problem_and_not_with_the_method():
    problem = {"boundary": "open", "radius": 2, "omega": 2, "detuning": 1, "interaction": 9}
    problem |= {"c6": 1, "initial": "random:3", "samples": 2, "seed": 1, "dt": 0.1, "shots": 1}
    problem |= {"observe": "density", "tol": 1e-6, "custom": {"n": len}, "snapshot_times": [1]}
    method = {"solver": "chebyshev", "matrix": "free", "max_memory": "1G", "wall_time": "1h"}
    method |= {"shared_memory": "off"}
    for name, value in (problem | method).items():
        same = make_config(**{name: value}).physics() == make_config().physics()
        assert same == (name in method), name


@pytest.mark.parametrize("name", NAMES)
def test_no_option_takes_nonsense(name):
    values = [math.nan, -math.inf, 10**5000, 1e300, 1j, object(), b"x", {"a": 1}, "\0", np.eye(3)]
    if name != "output":
        values += ["nan", "-inf", "1e999", "9" * 5000, "what?", [[]], [None]]
    for value in values:
        with pytest.raises(InputError) as caught:
            make_config(**{name: value})
        assert len(str(caught.value)) < 400


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"detunning": 1}, "Did you mean detuning"),
        ({"V": 1}, "Did you mean interaction"),
        ({"observe": "density,entorpy"}, "Did you mean entropy"),
        ({"solver": "chebychev"}, "Did you mean chebyshev"),
        ({"samples": 0}, "from 1 to 100,000"),
        ({"seed": -1}, "--seed"),
        ({"omega": True}, "finite number"),
        ({"omega": 1e-320}, "out of range"),
        ({"tol": 0}, "between 1e-14"),
        ({"interaction": 1e9}, "--interaction inf"),
        ({"omega": 6e6}, "matching units"),
        ({"lattice": [(0, 0), (1e-9, 0), (3e-9, 0)], "radius": 2e-9, "c6": 1}, "--c6 brings"),
        ({"lattice": [(0, 1)], "c6": 1}, "only bonds"),
        ({"entropy_sites": "0-24"}, "not none or all"),
        ({"custom": {"a/b": len}}, "cannot name"),
    ],
)
def test_messages_name_the_way_out(options, message):
    with pytest.raises(InputError, match=message):
        make_config(**options)


def test_observables_as_people_type_them():
    assert make_config(observe="Density, return-probability p_n").measured.observe == {
        "density",
        "return_probability",
    }
    assert make_config(entropy_sites=[3]).measured.observe == {"entropy"}
    assert make_config(observe="all").measured.regions == (tuple(range(12)),)
