"""Whole runs with pulses and disorder: files, sectors, checkpoints and plans."""

import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from support import brute, launch, pulses
from support.engine import evolve

from hpcthermo import InputError, Stopped, load, plan, quench
from hpcthermo.cli.main import main
from hpcthermo.inputs.config import make_config

PULSE = {
    "omega": [[0, 0], [0.3, 1], [2, 1]],
    "detuning": [[0, -2], [1.5, 2], [1.5, 0]],
    "phase": [[0, 0.4], [0.7, 0.4], [0.7, -1], [2, 0]],
}
RING = {"lattice": "chain:8", "initial": "vacuum", "dt": 0.5, "observe": "density", "tol": 1e-6}
LOCAL = {"local_detuning": [1, 0] * 4, "local_course": [[0, 0], [2, 3]]}
FIXTURES = Path(__file__).resolve().parents[2] / "data"


def densities(options, **known):
    configs, states, _ = pulses.solve(make_config(**options), options, **known)
    return np.abs(states) ** 2 @ configs


def assert_densities(result, options, sample=0, **known):
    expected = densities(options, **known)
    np.testing.assert_allclose(result["quantum/density"][sample], expected, rtol=0, atol=1e-6)


@pytest.mark.parametrize(
    ("extra", "solver", "symmetries"),
    [
        ({}, "mfn", 16),
        (LOCAL, "taylor", 8),
        (LOCAL, "serial", 8),
        (LOCAL | {"interaction": 5}, "splitting", 8),
        ({"local_detuning": [1, 2, 0, 0, 0, 0, 0, 0]}, "taylor", 1),
    ],
)
def test_a_pulse_runs_in_the_sector_that_it_keeps(extra, solver, symmetries):
    options = RING | PULSE | extra
    result = quench(**options, solver=solver)
    assert result.attrs["group_order"] == symmetries
    assert_densities(result, options)


def resume_until_done(comm, options, solvers):
    stopped_at = []
    for attempt in range(40):
        method = {"solver": solvers[attempt % len(solvers)], "wall_time": 1e-6}
        try:
            return quench(comm, **options, **method, output="r.h5", resume=True), stopped_at
        except Stopped as stop:
            stopped_at.append(float(str(stop).split("t = ")[1].split()[0]))
    raise AssertionError("no progress")


def check_checkpoints(comm, folder="."):
    os.chdir(folder)
    options = RING | PULSE | LOCAL | {"disorder": 1, "t_max": 1.6}
    result, stopped_at = resume_until_done(
        comm, options, ["taylor", "chebyshev", "serial", "splitting"]
    )
    assert any(0 < time < 0.3 for time in stopped_at) and any(1 < time < 1.5 for time in stopped_at)
    assert_densities(result, options, disorder=result["disorder"][0])


def test_checkpoints_work_in_the_middle_of_ramps():
    check_checkpoints(None)


@pytest.mark.slow
def test_they_do_on_several_ranks(tmp_path):
    launch.on_ranks(3, check_checkpoints, str(tmp_path))


def test_another_pulse_does_not_resume():
    job = RING | {"output": "r.h5", "resume": True, "solver": "taylor"}
    with pytest.raises(Stopped):
        quench(**job, detuning=lambda t: t, wall_time=1e-6)
    with pytest.raises(InputError, match="detuning: a waveform"):
        quench(**job, detuning=lambda t: t * t)


def test_a_result_repeats_its_python_function_from_the_command_line():
    first = quench(**RING, detuning=np.cos, disorder=1, solver="taylor", output="a.h5")
    assert main(["run", "a.h5", "-o", "b.h5"]) == 0
    np.testing.assert_array_equal(load("b.h5").p_n, first.p_n)
    np.testing.assert_allclose(first["pulse/detuning"], np.cos(first["pulse/time"]), atol=1e-9)


def test_a_saved_state_continues_a_pulse_with_its_phase():
    with pytest.warns(UserWarning, match="the run stops at t = 1"):
        quench(**RING, **PULSE, t_max=1, solver="taylor", save_state=True, output="a.h5")
    rest = {"phase": -0.5, "detuning": 1, "t_max": 1, "solver": "taylor"}
    with pytest.warns(UserWarning, match="differs from the one that saved a.h5"):
        second = quench(**RING | {"initial": "state:a.h5"}, **rest)
    whole = {
        "omega": PULSE["omega"],
        "detuning": [[0, -2], [1, 2 / 3], [1, 1]],
        "phase": [[0, 0.4], [0.7, 0.4], [0.7, -1], [1, -10 / 13], [1, -0.5]],
    }
    expected = densities(RING | whole | {"t_max": 2})[2:]
    np.testing.assert_allclose(second["quantum/density"][0], expected, rtol=0, atol=2e-6)


def check_disorder(comm, solver, folder="."):
    options = RING | {"initial": "neel", "disorder": 2, "samples": 4, "detuning": 0.3, "seed": 5}
    result = quench(comm, **options, solver=solver, output=f"{folder}/{solver}.h5")
    assert result.attrs["group_order"] == 1 and len(np.unique(result["disorder"])) == 32
    configs = brute.configurations(8, result["lattice/bonds"])
    start = (configs == result["initial/occupation"][0]).all(axis=1)
    for density, fields in zip(result["quantum/density"], result["disorder"], strict=True):
        matrix = brute.hamiltonian(configs, 1.0, configs @ (-0.3 - fields))
        expected = np.abs(brute.evolve(matrix, start, result.time)) ** 2 @ configs
        np.testing.assert_allclose(density, expected, rtol=0, atol=1e-6)


@pytest.mark.parametrize("solver", ["mfn", "chebyshev", "splitting", "exact"])
def test_each_sample_evolves_under_its_stored_disorder(solver):
    check_disorder(None, solver)


@pytest.mark.slow
def test_it_does_in_teams_of_ranks(tmp_path):
    launch.on_ranks(2, check_disorder, "chebyshev", str(tmp_path))


@pytest.mark.parametrize("solver", ["taylor", "splitting"])
@pytest.mark.parametrize("tol", [1e-4, 1e-8])
def test_the_plan_counts_a_sweep_s_products_within_a_factor_of_two(solver, tol):
    run = evolve(lattice="chain:10", detuning="0:-4,5:4", dt=2.5, tol=tol, solver=solver)
    work = run.plan.costs.method.solver.work(run.plan.problem, run.plan.slots)
    assert 0.5 < work.products / run.products < 2


def test_the_plan_of_a_small_pulse_grows_with_its_area():
    job = {"lattice": "chain:8", "solver": "mfn", "times": [2]}
    weak, strong = (plan(**job, omega=[(0, 0), (1, 0), (1, omega)]) for omega in (1e5, 1e6))
    assert strong["seconds_estimate"] / weak["seconds_estimate"] == pytest.approx(10, rel=0.1)


def test_a_pulse_is_planned_at_the_largest_sizes():
    job = {"lattice": "chain:52", "detuning": "0:-4,5:4", "node_memory": "256G"}
    sized = plan(4096, **job, ranks_per_node=64, solver="taylor")
    assert sized["refusal"] is None
    assert 16 * 4.5 < sized["bytes_total"] / sized["dimension"] < 16 * 6.5


def test_constant_couplings_keep_the_datasets_and_options_of_format_1():
    old = load(shutil.copy(FIXTURES / "format1" / "result.h5", "old.h5"))
    assert main(["run", "old.h5", "-o", "new.h5"]) == 0
    new = load("new.h5")
    assert set(new) == set(old) and new.attrs["physics"] == old.attrs["physics"]


def test_a_pulse_that_a_stored_last_time_cuts_short_gets_a_note(capsys):
    quench(lattice="chain:4", omega="0:0,1:1", solver="taylor", output="a.h5")
    assert main(["run", "a.h5", "--omega", "0:0,3:1", "--detuning", "0:0,2:1,repeat"]) == 0
    said = "the run stops at t = 1, and --omega goes on to 3, --detuning goes on to 2"
    assert said in capsys.readouterr().err


def test_pairs_in_seconds_get_their_own_output_times():
    assert len(make_config(omega="0:0,1e-7:1.5e7,1e-6:0").times) == 51
