"""The estimated error of a limit on bonds, against the true one."""

import numpy as np
import pytest

from hpcthermo import quench

LATTICES = [
    {"lattice": "chain:9"},
    {"lattice": "chain:8", "boundary": "open"},
    {"lattice": "square:3x3"},
    {"lattice": "square:3x3", "boundary": "open"},
    {"lattice": "triangular:3x3", "boundary": "open"},
]
KINDS = ["plain", "detuned", "resonant", "tail", "sweep", "crossing", "shaken", "terms"]


def random_job(seed):
    rng, kind = np.random.default_rng([26, seed]), KINDS[seed % len(KINDS)]
    v = np.exp(rng.uniform(np.log(5), np.log(40))) * rng.choice([1, 1, -1])
    last = rng.choice([0.5, 3.0])
    ramp = {"omega": [(0, 0), (last / 5, 1), (0.8 * last, 1), (last, 0)], "initial": "vacuum"}
    own = {
        "plain": {},
        "detuned": {"detuning": 2 * rng.normal(), "disorder": rng.uniform(0, 1)},
        "resonant": {"detuning": v * rng.choice([1, 1 / 2, 2, 1 / 3, -1]) + 0.2 * rng.normal()},
        "tail": {"c6": v * rng.uniform(0.2, 1)},
        "sweep": ramp | {"detuning": [(0, -3), (last, rng.uniform(0, 4))]},
        "crossing": ramp | {"detuning": [(0, -3), (last, v * rng.uniform(0.5, 1.5))]},
        "shaken": {"omega": f"1+0.5*cos({abs(v):.3f}*t)"},
        "terms": {"terms": "sum(0.3 X0 X1 + 0.2 X0 Z1)"},
    }[kind]
    job = LATTICES[rng.integers(len(LATTICES))] | {"initial": f"random:{rng.integers(3)}"}
    times = np.linspace(0, last, rng.choice([2, 21]))
    method = {"solver": "fastest", "tol": 1e-11, "output": False}
    return job | {"interaction": v, "times": times, "seed": seed} | own | method


@pytest.mark.filterwarnings("ignore:.*has no effect")
@pytest.mark.parametrize("seed", range(24))
def test_the_estimate_holds(seed):
    job = random_job(seed)
    exact = quench(**job, observe="all,sigma_x", save_state=True)
    probabilities = ["p_n", "p_n_bonds", "density", "correlation", "return_probability"]
    for most, (asked, names) in enumerate(
        [
            ({"observe": probabilities[2:]}, probabilities),
            ({"observe": "sigma_x"}, ["sigma_x"]),
            ({"observe": "entropy"}, ["entropy"]),
            ({"save_state": True}, []),
        ],
        seed,
    ):
        run = quench(**job, **asked, max_bonds=most % 4)
        errors = [np.abs(run[f"quantum/{name}"] - exact[f"quantum/{name}"]).max() for name in names]
        errors = errors or [np.linalg.norm(run.amplitudes() - exact.amplitudes())]
        estimate = run.attrs["truncation_error"]
        assert max(errors) <= estimate + 1e-10 or estimate == 1, (names, most % 4)


@pytest.mark.parametrize(("interaction", "tol"), [(10, 1e-3), (50, 1e-4), (-50, 1e-7)])
def test_auto_meets_the_tolerance_with_few_bonds_to_spare(interaction, tol):
    job = {"lattice": "chain:12", "interaction": interaction, "initial": "random:3"}
    job |= {"solver": "chebyshev", "output": False}
    exact = quench(**job, tol=1e-11).p_n
    run = quench(**job, tol=tol, max_bonds="auto")
    assert np.abs(run.p_n - exact).max() <= run.attrs["truncation_error"] <= tol
    most = run.attrs["max_bonds"]
    assert quench(**job, tol=tol, max_bonds=most - 1).attrs["truncation_error"] > tol
    assert np.abs(quench(**job, max_bonds=most - 2).p_n - exact).max() > tol
