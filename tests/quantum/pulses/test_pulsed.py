"""Every solver under pulses, against an ODE solver and closed forms."""

import numpy as np
import pytest
from flint import acb
from support import launch, pulses
from support.configured import choose_starts
from support.engine import evolve
from support.problems import GENERAL_SOLVERS

from hpcthermo.basis.disorder import draw_disorder
from hpcthermo.quantum.pulses.fits import Fitter

SOLVERS = [*GENERAL_SOLVERS, "taylor"]
METHODS = [{"solver": s, "matrix": m} for m in ("free", "sparse") for s in SOLVERS]
by_solver = pytest.mark.parametrize("solver", [*SOLVERS, "serial"])
by_family = pytest.mark.parametrize("solver", ["splitting", "taylor", "serial"])
by_fitting = pytest.mark.parametrize("solver", ["splitting", "taylor"])
ATOM = {"lattice": "chain:1", "initial": "vacuum"}


def assert_within_tol(run, options, **known):
    """p_n, the densities, the return probability and the energy; and the final state in norm."""
    config, occupation = run.config, choose_starts(run.config).occupations[0]
    configs, states, matrices = pulses.solve(
        config, options, lambda configs: (configs == occupation).all(axis=1), **known
    )
    final = run.final[run.plan.problem.diagram.rank(configs)]
    assert np.linalg.norm(final - states[-1]) <= config.tol / 2
    weights, counts = np.abs(states) ** 2, configs.sum(axis=1, dtype=int)
    expected = {
        "p_n": weights @ np.eye(counts.max() + 1)[counts],
        "density": weights @ configs,
        "return_probability": np.abs(states @ states[0]) ** 2,
        "energy": [(psi.conj() @ h @ psi).real for psi, h in zip(states, matrices, strict=True)],
    }
    for name in expected.keys() & run.values.keys():
        scale = run.plan.problem.bounds.radius if name == "energy" else 1
        np.testing.assert_allclose(
            run.values[name], expected[name], rtol=0, atol=scale * config.tol, err_msg=name
        )


def check_random_pulse(comm, seed, method, tol):
    options = pulses.random_pulse(seed) | {"observe": "density,return_probability,energy"}
    if method["solver"] == "exact":  # it diagonalises fifteen times a step
        options["interaction"] = "inf"
    if seed % 5 == 2:
        options["disorder"] = 1.5
    run = evolve(comm, tol=tol, **options, **method)
    disorder = draw_disorder(options.get("disorder", 0), run.config.lattice.sites, seed, 0)
    assert_within_tol(run, options, disorder=disorder)


@pytest.mark.parametrize(
    "seed", [*range(12), *(pytest.param(k, marks=pytest.mark.slow) for k in range(12, 24))]
)
def test_random_pulses_on_random_graphs(seed):
    check_random_pulse(None, seed, METHODS[seed % len(METHODS)], [1e-4, 1e-7, 1e-9][seed % 3])


@pytest.mark.parametrize(
    "extra",
    [
        {"dt": 1},
        {"dt": 0.002, "detuning": 0.7},
        {
            "dt": 1,
            "detuning": -2,
            "local_detuning": list(range(7)),
            "disorder": 2,
            "interaction": 9,
        },
    ],
)
@pytest.mark.parametrize("solver", ["taylor", "serial"])
def test_a_series_takes_constant_couplings_too(solver, extra):
    options = {"lattice": "chain:7", "initial": "sites:0,3", "omega": 1, "t_max": 1} | extra
    run = evolve(**options, observe="density,energy", solver=solver)
    assert_within_tol(run, options, disorder=draw_disorder(extra.get("disorder", 0), 7, 0, 0))


def check_passed_outputs(comm, seed, solver, slots=None):
    """Outputs in clusters, on a jump and on a corner. Seeds 4 to 11 have a finite V or a tail."""
    options = pulses.random_pulse(seed) | {"observe": "density,energy"}
    corners = [time for time, _ in options["omega"] if 0 < time < options["t_max"]]
    spread = options.pop("t_max") * np.random.default_rng(seed).beta(0.5, 0.5, 40)
    options |= {"dt": None, "times": np.unique([*spread, *corners]).tolist()}
    run = evolve(comm, slots, **options, tol=[1e-2, 1e-5, 1e-8][seed % 3], solver=solver)
    assert_within_tol(run, options)


@pytest.mark.parametrize(
    ("solver", "slots", "seed"),
    [
        *(("serial", None, seed) for seed in (1, 5, 6, 8)),
        *(("taylor", slots, seed) for slots, seed in ((None, 5), (6, 8), (9, 1))),
        *(("trotter", slots, seed) for slots, seed in ((None, 4), (1, 5), (3, 6))),
        ("splitting", 6, 9),
    ],
)
def test_outputs_within_a_step_are_within_tol(solver, slots, seed):
    check_passed_outputs(None, seed, solver, slots)


def check_passed_outputs_of_all(comm):
    for seed, solver in enumerate(("trotter", "serial", "taylor"), 4):
        check_passed_outputs(comm, seed, solver)


@pytest.mark.slow
def test_outputs_within_a_step_on_several_ranks():
    launch.on_ranks(3, check_passed_outputs_of_all)


@pytest.mark.parametrize(("solver", "fewest_slots"), [("taylor", 1), ("trotter", 0)])
def test_passing_outputs_halves_the_products(solver, fewest_slots):
    job = {"lattice": "chain:6", "interaction": 4, "detuning": "0:-3,4:3", "dt": 0.04, "tol": 1e-4}
    passing, halting = (evolve(None, n, **job, solver=solver) for n in (None, fewest_slots))
    assert passing.products < halting.products / 2


def check_several_methods(comm):
    """Two ranks take every other method, and three the rest."""
    for seed, method in list(enumerate(METHODS[:5] + METHODS[5::4]))[comm.size % 2 :: 2]:
        check_random_pulse(comm, seed, method, 1e-5)


@pytest.mark.slow
@pytest.mark.parametrize("ranks", [2, 3])
def test_random_pulses_on_several_ranks(ranks):
    launch.on_ranks(ranks, check_several_methods)


def check_one_atom(comm):
    options = {"omega": [[0, 0], [0.4, 1], [0.4, 2], [1, 0]], "phase": [[0, 0], [1, 2]]}
    for solver in ("taylor", "serial", "splitting", "trotter"):
        run = evolve(comm, **ATOM, **options, interaction=0, dt=1, tol=1e-5, solver=solver)
        assert_within_tol(run, options)


@pytest.mark.slow
def test_ranks_without_states():
    launch.on_ranks(3, check_one_atom)


def landau_zener(omega, rate, half):
    """The excitation after Δ = rate · t from −half to half, by Kummer's function M.

    The ground amplitude obeys a″ − i·rate·t·a′ + Ω²a = 0. With z = i·rate·t²/2 and α = iΩ²/(2 rate)
    its solutions are M(α, ½, z) and t·M(α + ½, 3/2, z), whose Wronskian is exp z.
    """
    alpha, z = 0.5j * omega**2 / rate, acb(0.5j * rate * half**2)
    both = z.hypgeom_1f1(alpha + 1, 1.5) * z.hypgeom_1f1(alpha + 0.5, 1.5) * (-z).exp()
    return 1 - abs(1 - 2 * (omega * half) ** 2 * complex(both)) ** 2


@by_solver
def test_a_landau_zener_sweep_gives_its_closed_form(solver):
    omega, rate, half = 0.5, 2.0, 4.0
    sweep = [(0, -rate * half), (2 * half, rate * half)]
    run = evolve(**ATOM, omega=omega, detuning=sweep, dt=8, solver=solver)
    assert run.values["p_n"][-1, 1] == pytest.approx(landau_zener(omega, rate, half), abs=1e-8)


def test_a_long_sweep_gives_landau_and_zener_s_limit():
    """The drive rises and falls slowly, far from resonance, which removes the ripple."""
    envelope = "0.25*(tanh((t-12)/1.5)-tanh((t-68)/1.5))"
    run = evolve(**ATOM, omega=envelope, detuning="t-40", times=[80], solver="taylor")
    assert run.values["p_n"][-1, 0] == pytest.approx(np.exp(-2 * np.pi * 0.5**2), abs=1e-8)


@by_family
def test_the_phase_sits_on_the_raising_operator(solver):
    run = evolve(**ATOM, phase=0.7, times=[0.4], solver=solver)
    expected = [np.cos(0.4), -1j * np.exp(0.7j) * np.sin(0.4)]
    np.testing.assert_allclose(run.final, expected, rtol=0, atol=1e-8)


@by_family
@pytest.mark.parametrize("tol", [1e-3, 1e-5])
@pytest.mark.parametrize("kind", ["smooth", "noisy", "spike", "resonant"])
def test_dense_samples_are_followed_within_tol(solver, tol, kind):
    times = np.linspace(0, 2, 81)
    values = 1.2 * np.sin(np.pi * times / 2) ** 2
    values += {
        "smooth": 0,
        "noisy": np.random.default_rng(0).normal(0, 0.2, len(times)),
        "spike": 3.0 * (np.arange(len(times)) == 31) - 3.0 * (np.arange(len(times)) == 32),
        "resonant": 0.05 * np.sin(30 * times),  # with V
    }[kind]
    options = {"omega": np.stack([times, values], axis=1).tolist(), "detuning": [[0, -1], [2, 1]]}
    problem = {"lattice": "chain:4", "interaction": 30, "initial": "vacuum", "dt": 2}
    assert_within_tol(evolve(**problem, **options, tol=tol, solver=solver), options)


@pytest.mark.parametrize("solver", ["taylor", "trotter"])
def test_a_ripple_that_a_step_averages_out_shows_at_the_outputs_within_it(solver):
    times = np.linspace(0, 1, 101)
    options = {"omega": np.stack([times, 1 + 0.2 * (-1.0) ** np.arange(101)], axis=1).tolist()}
    job = {**ATOM, "interaction": 0, "dt": 0.035, "tol": 1e-4, "solver": solver}
    assert_within_tol(evolve(**job, **options), options)


@by_fitting
def test_smooth_samples_do_not_each_cost_a_step(solver):
    def products(count):
        times = np.linspace(0, 2, count)
        omega = np.stack([times, np.sin(times)], axis=1)
        problem = {"lattice": "chain:8", "detuning": 1, "initial": "vacuum", "dt": 2, "tol": 1e-6}
        return evolve(**problem, omega=omega, solver=solver).products

    assert products(4001) <= 1.5 * products(201)


@by_family
def test_a_python_function_may_jump_and_bend(solver):
    options = {
        "omega": lambda t: 1.0 if t < 0.61 else abs(t - 1.3),
        "phase": lambda t: 0.5 * t * t + (t > 0.9),
    }
    run = evolve(lattice="chain:5", initial="vacuum", times=[0.7, 2], solver=solver, **options)
    assert_within_tol(run, options, corners=(0.61, 0.9, 1.3))


@by_family
def test_tol_holds_over_many_periods(solver):
    options = {"detuning": lambda t: 1 + 2 * np.cos(3 * t)}
    problem = {"lattice": "chain:4", "initial": "neel", "times": [20], "tol": 1e-5}
    assert_within_tol(evolve(**problem, detuning="1+2*cos(3*t)", solver=solver), options)


@by_family
def test_a_looser_tol_takes_fewer_products(solver):
    problem = {"lattice": "chain:8", "detuning": "0:-3,4:3", "dt": 4, "solver": solver}
    assert evolve(**problem, tol=1e-3).products < 0.8 * evolve(**problem, tol=1e-10).products


@by_family
@pytest.mark.parametrize(
    "options",
    [
        {"omega": [[0, 0], [1, 0], [1, 1], [1.5, 1], [1.5, 0]], "t_max": 2},
        {"omega": 0, "phase": [[0, 0], [2, 3]]},
        {"phase": [[0, 0], [1, 0], [1 + 1e-9, 2], [2, 2]]},
        {"detuning": [[0, 0], [1, 1]], "times": [0]},
        {"detuning": [[0, 0], [1, 1]], "times": [1e-12, 0.5, 0.5 + 1e-15, 1], "tol": 1e-11},
    ],
    ids=["dark", "no drive", "steep phase", "no time", "close outputs"],
)
def test_edge_cases(solver, options):
    problem = {"lattice": "chain:4", "initial": "sites:0"}
    grid = {} if "times" in options else {"dt": 1}
    assert_within_tol(evolve(**problem, **grid, **options, solver=solver), options)


@by_family
def test_the_tightest_tol_ends(solver):
    options = {"detuning": [[0, -1], [1, 1]]}
    run = evolve(**ATOM, **options, dt=1, tol=1e-14, solver=solver)
    states = pulses.solve(run.config, options)[1]
    assert np.linalg.norm(run.final - states[-1]) < 1e-12


@pytest.mark.parametrize(
    "options",
    [
        {"omega": [[0, 0], [5, 0], [5, 1e-3]], "detuning": 10.0157},
        {"omega": [[0, 0.1], [1, 0.1], [1, 0], [9, 0], [9, 1e-3]], "detuning": 10.0157},
        {"omega": 1e-3, "detuning": [[0, 0], [5, 0], [5, 10.0157]]},
    ],
    ids=["after darkness", "after a stronger drive", "after resonance"],
)
def test_a_step_that_agrees_with_its_halves_by_accident_is_not_trusted(options):
    """For split steps that happens at Δ × step = 10.0157, to which the outputs would hold them."""
    run = evolve(**ATOM, **options, interaction=0, t_max=16, dt=1, tol=1e-7, solver="trotter")
    assert_within_tol(run, options)


def test_a_long_split_step_is_not_taken_to_be_of_sixth_order():
    """Under so weak a drive steps grow to 37 / V, where halves are hardly better than the whole."""
    options = {
        "omega": lambda t: 0.0061 * np.exp(-(((t - 11.2) / 2.92) ** 2)),
        "detuning": lambda t: 1.337 + 2.256 * np.cos(0.806 * t),
    }
    job = {"lattice": "chain:3", "boundary": "open", "initial": "vacuum", "interaction": 37}
    run = evolve(**job, **options, t_max=16, dt=1, tol=1e-3, solver="trotter")
    states = pulses.solve(run.config, options)[1]
    assert np.linalg.norm(run.final - states[-1]) <= run.plan.problem.schedule.state_error


@pytest.mark.parametrize("solver", ["taylor", "serial"])
def test_a_short_pulse_after_a_long_wait_is_the_same_and_no_harder(solver):
    def after(wait):
        times = wait + 2.0**-10 * np.arange(1, 4)
        omega = [(0, 0), *zip(times, (0, 1e3, 0), strict=True)]
        detuning = [(0, 0), *zip(times, (0, 5e2, 1e3), strict=True)]
        return evolve(**ATOM, omega=omega, detuning=detuning, times=times[-1:], solver=solver)

    early, late = after(0), after(8192)
    assert np.linalg.norm(late.final - early.final) < 1e-8
    assert late.products < 4 * early.products


@by_fitting
def test_rough_samples_are_not_each_looked_at_for_many_steps(solver, monkeypatch):
    looked_at, sample = [], Fitter._sample

    def counted(fitter, start, stop):
        looked_at.append(len(fitter.knots_between(start, stop)))
        return sample(fitter, start, stop)

    monkeypatch.setattr(Fitter, "_sample", counted)
    omega = np.stack([np.linspace(0, 0.05, 100), np.random.default_rng(0).normal(size=100)], 1)
    evolve(**ATOM, omega=omega, times=[1], tol=1e-12, solver=solver)
    assert sum(looked_at) < 15 * len(omega)
