"""`--max-bonds` in whole runs."""

import re

import numpy as np
import pytest
from support import brute
from support.launch import cli, on_ranks

from hpcthermo import InputError, RunError, Stopped, System, load, plan, quench
from hpcthermo.cli.main import main
from hpcthermo.workflows.merge import merge

RING = {"lattice": "chain:10", "interaction": 12, "detuning": 0.4, "t_max": 1.0, "dt": 0.25}
METHODS = [
    ("mfn", "sparse", "auto"),
    ("mfn", "free", "off"),
    ("chebyshev", "compact", "auto"),
    ("splitting", "free", "off"),
    ("taylor", "sparse", "off"),
    ("exact", "auto", "auto"),
    ("fastest", "auto", "auto"),
]


def dense(most, times):
    """The Néel state of RING among all 2^10 configurations, under the truncated H."""
    every = brute.configurations(10, [])
    bonds = (every * np.roll(every, 1, axis=1)).sum(axis=1, dtype=int)
    kept, states = bonds <= most, np.zeros((len(times), len(every)), complex)
    diagonal = (12 * bonds - 0.4 * every.sum(axis=1))[kept]
    start = (every[kept] == [1, 0] * 5).all(axis=1)
    states[:, kept] = brute.evolve(brute.hamiltonian(every[kept], 1.0, diagonal), start, times)
    return every, states


def check_methods(comm, methods, **more):
    every, states = dense(2, np.linspace(0, 1, 5))
    weights, estimates = np.abs(states) ** 2, []
    spectrum = np.linalg.svd(states.reshape(-1, 32, 32), compute_uv=False) ** 2 + 1e-300
    for solver, matrix, symmetry in methods:
        job = RING | {"solver": solver, "matrix": matrix, "symmetry": symmetry, "output": False}
        run = quench(
            comm, **job, **more, initial="neel", max_bonds=2, observe="all", save_state=True
        )
        assert run.attrs["dimension"] == np.count_nonzero(states[-1])
        assert run["quantum/p_n_bonds"].shape == (1, 5, 11, 11)
        assert np.abs(run.p_n[0] - weights @ (every.sum(axis=1)[:, None] == range(11))).max() < 1e-8
        assert np.abs(run.density[0] - weights @ every).max() < 1e-8
        assert np.abs(run.entropy[0] + (spectrum * np.log(spectrum)).sum(axis=1)).max() < 1e-7
        configurations, amplitudes = run.state()
        assert np.array_equal(configurations, every)
        assert np.abs(amplitudes - states[-1]).max() < 1e-8
        estimates.append(run.attrs["truncation_error"])
    assert max(estimates) < 1.5 * min(estimates)


def test_every_method_evolves_under_the_truncated_h():
    check_methods(None, METHODS)


def check_widening(comm):
    """Samples in teams, some of which need more bonds than others."""
    job = RING | {"initial": "random", "samples": 4, "disorder": 1, "solver": "chebyshev"}
    run = quench(comm, **job, max_bonds="auto", tol=1e-3, output=False)
    assert np.abs(run.p_n - quench(comm, **job, output=False).p_n).max() < 1e-3
    assert (run["truncation/error"] <= 1e-3).all()
    assert run.attrs["max_bonds"] == run["truncation/max_bonds"].max() > 1


def on_three(comm):
    check_methods(comm, METHODS[:3])
    check_methods(comm, METHODS[3:4], shared_memory="off")
    check_widening(comm)


def test_on_three_ranks():
    on_ranks(3, on_three)


def test_no_bonds_is_the_blockade():
    job = {"lattice": "square:3x4", "initial": "random:2", "output": False, "solver": "chebyshev"}
    blockaded, run = quench(**job).p_n, quench(**job, interaction=7, max_bonds=0).p_n
    assert np.abs(run[..., : blockaded.shape[-1]] - blockaded).max() < 1e-8
    assert run.shape[-1] == 13


def test_atoms_converge_from_a_radius_to_all_states():
    atoms = np.random.default_rng(3).permutation(np.mgrid[:3, :3].reshape(2, -1).T) * 1.0
    job = {"lattice": atoms, "c6": 40, "omega": "0:0,0.3:1,2:1", "initial": "vacuum"}
    job |= {"observe": "density", "output": False}
    exact, by_radius = quench(**job).density, quench(**job, radius=1.2).density
    runs = [quench(**job, max_bonds=most) for most in (0, 2, 4)]
    assert np.abs(runs[0].density - by_radius).max() < 1e-7
    errors = [np.abs(run.density - exact).max() for run in runs]
    assert errors[0] > 10 * errors[1] > 100 * errors[2]
    assert all(run.attrs["truncation_error"] > e for run, e in zip(runs, errors, strict=True))


@pytest.mark.parametrize("most", [2, "auto"])
def test_a_resumed_run_keeps_its_basis_and_its_estimate(most):
    job = RING | {"initial": "neel", "max_bonds": most, "tol": 1e-3, "times": [4]}
    job |= {"t_max": None, "dt": None, "solver": "chebyshev"}
    whole, attempts = quench(**job, output=False), 0
    for attempts in range(99):
        # After the first attempt under `auto`, its checkpoint decides.
        later = {"solver": "mfn"} | ({"max_bonds": None} if most == "auto" else {})
        try:
            run = quench(
                **job | later if attempts > 8 else job, output="a.h5", resume=True, wall_time=0
            )
            break
        except Stopped:
            pass
    assert attempts > 9
    assert np.abs(run.p_n - whole.p_n).max() < 1e-3
    error = run.attrs["truncation_error"]
    if most == "auto":
        assert 0 < error <= 1e-3
    else:
        assert 1 / 2 < error / whole.attrs["truncation_error"] < 2
        assert np.abs(quench(**run.config | {"wall_time": None}).p_n - whole.p_n).max() < 1e-3


def test_a_saved_start_is_projected_and_what_it_loses_is_counted():
    first = quench(**RING, initial="neel", save_state=True, output="first.h5")
    job = RING | {"initial": first, "output": False, "observe": "return_probability"}
    exact = quench(**job)
    for most in (1, "auto"):
        run = quench(**job, max_bonds=most, tol=1e-2)
        error = np.abs(run.return_probability - exact.return_probability).max()
        assert 0 < error < run.attrs["truncation_error"]
    assert run.attrs["truncation_error"] < 1e-2
    system = System(lattice="chain:10", interaction=12, max_bonds=3)
    with system, pytest.warns(UserWarning, match="drops a weight"):
        assert np.abs(system.state(first).p_n() - first.p_n[0, -1]).max() < 1e-4


def test_a_system_keeps_a_named_number():
    every, states = dense(1, [0.7])
    with System(lattice="chain:10", interaction=12, detuning=0.4, max_bonds=1) as system:
        kept = states[0] != 0
        assert np.array_equal(system.basis(), every[kept])
        assert np.abs(system.state("neel").evolve(0.7).amplitudes() - states[0, kept]).max() < 1e-8
        with pytest.raises(InputError, match="2 excited bonds"):
            system.state("sites:0,1,2")
    with pytest.raises(InputError, match="Give a number"):
        System(interaction=12, max_bonds="auto")


def test_a_system_says_what_it_drops_of_a_start():
    every = np.zeros(64)
    every[[0b000000, 0b000111]] = 0.8, 0.6
    with System(lattice=np.c_[:6, [0] * 6], c6=20, max_bonds=1) as system:
        with pytest.warns(UserWarning, match="max_bonds=1 drops a weight of 0.36"):
            assert np.abs(system.state({"amplitudes": every}).p_n() - np.eye(7)[0]).max() < 1e-15
        for start, words in [
            ("shell:5", "no configuration with 5"),
            ({"amplitudes": np.eye(64)[-1]}, "too few"),
            ({"amplitudes": np.ones(5)}, "41 rows"),
        ]:
            with pytest.raises(InputError, match=words):
                system.state(start)


def test_a_system_that_is_too_large_names_a_limit_that_fits():
    with pytest.raises(InputError, match="It fits with max_bonds=1,"):
        System(lattice="square:6x6", interaction=50, max_memory="2G")


def test_a_resumed_run_says_that_it_keeps_its_limit():
    job = RING | {"initial": "neel", "tol": 1e-1, "output": "a.h5", "resume": True}
    job |= {"times": [0.5], "t_max": None, "dt": None, "interaction": 50, "solver": "chebyshev"}
    with pytest.raises(Stopped):
        quench(**job, max_bonds="auto", wall_time=0)
    assert "--max-bonds all has no effect" in str(quench(**job, max_bonds="all").attrs["notes"])


def test_a_plan_names_its_limit_and_its_script_leaves_room_to_widen(capsys):
    def printed(*flags):
        job = "plan --lattice chain:30 --interaction 50 --tol 1e-3 --node-memory 200G"
        assert main([*job.split(), "--solver", "chebyshev", "--max-bonds", *map(str, flags)]) == 0
        return capsys.readouterr().out

    most = int(re.search(r"with up to (\d+) excited bond", printed("auto"))[1])
    named, auto, wider = (
        int(re.search(r"--mem=(\d+)M", printed(each, "--slurm"))[1])
        for each in (most, "auto", most + 1)
    )
    assert named < auto == wider


def test_files_with_and_without_a_limit_merge(tmp_path):
    job = RING | {"tol": 1e-2}
    paths = [
        quench(**job, seed=seed, max_bonds=most, output=tmp_path / f"{seed}.h5").path
        for seed, most in enumerate(["all", "auto"])
    ]
    merged = merge(paths)
    assert np.isnan(merged["truncation/error"]).tolist() == [True, False]
    assert merged.attrs["max_bonds"] == load(paths[1]).attrs["max_bonds"]


def test_the_command_prints_the_estimate():
    done = cli(
        "run", "--lattice", "chain:8", "--interaction", "10", "--max-bonds", "1", "-o", "a.h5"
    )
    error = load("a.h5").attrs["truncation_error"]
    assert f"estimated error {error:.1e}, more than the tolerance" in done.stdout + done.stderr


@pytest.mark.filterwarnings("ignore")
def test_plans():
    torus = {"lattice": "square:6x6", "interaction": 50, "ranks": 2, "node_memory": "4G"}
    # A Lucas number, and for each place of the bond the Fibonacci number of the other sites.
    assert plan(interaction=50, max_bonds=1)["dimension"] == 167_761 + 25 * 28_657
    assert "--max-bonds 1," in plan(**torus, max_memory="2G")["refusal"]
    ring = {"lattice": "chain:22", "interaction": 50, "tol": 1e-5}
    assert plan(**ring)["max_bonds"] is None
    assert plan(**ring, solver="fastest")["max_bonds"] in (2, 3, 4)
    assert plan(**ring, solver="fastest", detuning=50)["max_bonds"] is None
    assert plan(**ring, max_bonds=2, save_state=True)["bytes_saved_states"] == 16 * 2**22


def test_a_run_that_cannot_widen_says_so(monkeypatch):
    monkeypatch.setattr("hpcthermo.planning.bonds._first_guess", lambda *_: 0)
    with pytest.raises(RunError, match="accept that error with max_bonds=0"):
        quench(lattice="square:6x5", interaction=20, max_bonds="auto", max_memory="240M")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"interaction": "inf", "max_bonds": 1}, "needs a finite V"),
        ({"initial": "sites:0,1,2", "max_bonds": 1}, "at least 2"),
        ({"initial": "ground", "max_bonds": 1}, "cannot tell"),
        ({"solver": "trotter", "max_bonds": 1}, "all 2"),
        ({"initial": {"amplitudes": np.eye(1024)[-1]}, "max_bonds": 1}, "too few"),
        ({"max_bonds": -1}, "max_bonds"),
        ({"max_bonds": "atuo"}, "auto"),
    ],
)
def test_refusals(options, words):
    with pytest.raises(InputError, match=words):
        quench(**RING | options, output=False)
