import numpy as np
import pytest
from support import launch, problems
from support.engine import METHODS, assert_exact, evolve
from support.problems import GENERAL_SOLVERS
from support.reference import CASES, options

from hpcthermo.runtime.parallel import world

by_method = pytest.mark.parametrize("method", METHODS, ids=lambda m: "-".join(m.values()))


def check_random_problem(comm, seed, method):
    problem = problems.random_options(seed) | {"t_max": 1.7, "dt": 0.25, "observe": "all"}
    if seed % 3 == 0:
        problem["initial"] = problem["initial"].replace("random", "shell")
    extras = {"entropy_sites": [1, 4], "custom": {"ends": lambda n: n[:, 0] - 2.0 * n[:, -1]}}
    assert_exact(evolve(comm, slots=[None, 2, 5][seed % 3], **problem, **extras, **method))


def check_random_problems(comm):
    for seed in range(16):
        check_random_problem(comm, seed, METHODS[(seed + seed // 8) % 8])


@by_method
@pytest.mark.parametrize("seed", range(12))
def test_random_graphs_and_couplings_equal_dense_diagonalisation(seed, method):
    check_random_problem(world(), seed, method)


def test_random_graphs_and_couplings_on_three_ranks():
    launch.on_ranks(3, check_random_problems)


@pytest.mark.parametrize(
    ("name", "method"),
    [
        pytest.param(name, method, id="-".join([name, *method.values()]))
        for name, case in CASES.items()
        for method in METHODS
        if case["dimension"] < (3000 if method["solver"] == "exact" else 10**6)
    ],
)
def test_every_method_gives_the_references(name, method):
    run = evolve(**options(CASES[name]), **method, observe="density,return_probability")
    for dataset in ("p_n", "density", "return_probability"):
        np.testing.assert_allclose(run.values[dataset], CASES[name][dataset], rtol=0, atol=1e-8)


@pytest.mark.parametrize("solver", GENERAL_SOLVERS)
@pytest.mark.parametrize("tol", [1e-3, 1e-8, 1e-11])
def test_tol_holds_over_a_long_run(solver, tol):
    assert_exact(evolve(lattice="chain:12", t_max=400, dt=0.5, tol=tol, solver=solver))


@pytest.mark.parametrize("solver", GENERAL_SOLVERS)
@pytest.mark.parametrize("slots", [None, 30, 3])
def test_dense_outputs_are_within_tol(solver, slots):
    problem = {"lattice": "chain:10", "detuning": 0.3, "observe": "density,return_probability"}
    assert_exact(evolve(slots=slots, **problem, t_max=6, dt=0.01, solver=solver))


@pytest.mark.parametrize("solver", GENERAL_SOLVERS)
def test_uneven_times_are_within_tol(solver):
    times = np.concatenate([[0], np.geomspace(1e-9, 0.5, 150), [0.5 + 1e-12, 30]])
    assert_exact(evolve(lattice="chain:10", times=times, solver=solver))


@pytest.mark.parametrize("solver", ["mfn", "chebyshev"])
def test_more_output_times_cost_no_more_products(solver):
    few, many = (evolve(lattice="chain:22", dt=dt, solver=solver) for dt in (0.05, 3 / 1999))
    assert len(many.values["p_n"]) == 2000
    assert many.products <= few.products
    np.testing.assert_allclose(many.values["p_n"][-1], few.values["p_n"][-1], rtol=0, atol=1e-8)


@pytest.mark.parametrize("solver", GENERAL_SOLVERS)
def test_snapshots_are_taken_only_when_asked_and_between_interpolated_outputs(solver):
    common = {"lattice": "chain:10", "observe": "entropy,correlation", "solver": solver}
    dense, sparse = evolve(**common, dt=0.005, snapshot_times=[0.5, 3]), evolve(**common, dt=0.5)
    for name in ("entropy", "correlation"):
        assert np.isnan(np.delete(dense.values[name], [100, 600], axis=0)).all()
        np.testing.assert_allclose(
            dense.values[name][[100, 600]], sparse.values[name][[1, 6]], atol=1e-8
        )
