"""`--symmetry auto` changes the cost of a quench, and nothing that it stores."""

import numpy as np
import pytest
from support import launch

import hpcthermo
from hpcthermo.errors import Stopped

OBSERVE = "density,correlation,return_probability,energy,entropy"
CASES = {
    "neel": {"lattice": "chain:16", "initial": "neel"},
    "odd neel": {"lattice": "chain:14", "initial": "neel", "solver": "chebyshev"},
    "period 3": {"lattice": "chain:15", "initial": "z3", "detuning": 0.6, "c6": 2},
    "mirrored half": {"lattice": "chain:20", "initial": "vacuum", "solver": "chebyshev"},
    "torus": {"lattice": "square:4x4", "initial": "vacuum", "solver": "chebyshev"},
    "finite V": {"lattice": "chain:10", "initial": "bits:1100011000", "interaction": 4},
    "kagome": {"lattice": "kagome:2x2", "initial": "vacuum"},
    "fewer states than ranks": {"lattice": "chain:3", "initial": "vacuum"},
}


def assert_same_observables(reduced, full):
    names = [name for name in full.keys() if name.startswith("quantum/")]  # noqa: SIM118
    assert "quantum/p_n" in names
    for name in names:
        np.testing.assert_allclose(reduced[name], full[name], rtol=0, atol=1e-8, err_msg=name)


def check(comm, names, folder):
    for name in names:
        options = {"observe": OBSERVE, "t_max": 2, "dt": 0.25, "tol": 1e-10, **CASES[name]}
        options |= {"shots": 40, "shot_times": [0, 1, 2], "save_state": True}
        reduced, full = (
            hpcthermo.quench(comm, **options, symmetry=mode, output=f"{folder}/{name}-{mode}.h5")
            for mode in ("auto", "off")
        )
        assert reduced.attrs["group_order"] > 1 == full.attrs["group_order"]
        assert reduced.attrs["reduced_dimension"] < full.attrs["reduced_dimension"]
        assert_same_observables(reduced, full)
        states = (each.amplitudes(0, full.attrs["dimension"]) for each in (reduced, full))
        np.testing.assert_allclose(*states, rtol=0, atol=1e-9)


@pytest.mark.parametrize("name", CASES)
def test_reduced_equals_unreduced(tmp_path, name):
    check(None, [name], tmp_path)


@pytest.mark.slow
def test_reduced_equals_unreduced_on_three_ranks(tmp_path):
    launch.on_ranks(3, check, list(CASES), str(tmp_path))


@pytest.mark.parametrize(
    "options",
    [{"observe": "entropy"}, {"shots": 50}, {"custom": {"edge": lambda n: n[:, 0] * n[:, 3]}}],
    ids=["entropy", "shots", "custom"],
)
def test_observables_that_single_out_sites_are_unchanged(tmp_path, options):
    reduced, full = (
        hpcthermo.quench(
            **CASES["neel"], **options, t_max=1, tol=1e-10, symmetry=mode, output=tmp_path / mode
        )
        for mode in ("auto", "off")
    )
    assert_same_observables(reduced, full)
    assert reduced.attrs["group_order"] > 1


@pytest.mark.slow
def test_a_checkpoint_in_a_sector_resumes_on_other_ranks(tmp_path):
    options = {**CASES["neel"], "observe": OBSERVE, "t_max": 200, "dt": 5, "tol": 1e-10}
    with pytest.raises(Stopped):
        hpcthermo.quench(**options, wall_time=0.001, output=tmp_path / "a.h5")
    reached = np.isfinite(hpcthermo.load(tmp_path / "a.h5")["quantum/p_n"][0, :, 0])
    assert reached[0] and not reached[-1]
    done = launch.cli("run", "a.h5", "--resume", "--solver", "chebyshev", ranks=3, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    resumed = hpcthermo.load(tmp_path / "a.h5")
    assert resumed.complete and resumed.attrs["reduced_dimension"] < resumed.attrs["dimension"]
    full = hpcthermo.quench(**options, symmetry="off", output=tmp_path / "b.h5")
    assert_same_observables(resumed, full)
