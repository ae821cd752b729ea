import numpy as np
import pytest

import hpcthermo
from hpcthermo.cli.main import main
from hpcthermo.errors import InputError, Stopped
from hpcthermo.inputs.config import make_config
from hpcthermo.model.solvers import SOLVERS
from hpcthermo.planning import fastest, fitting
from hpcthermo.planning.choice import make_plan
from hpcthermo.planning.machine import Machine
from hpcthermo.runtime.petsc import PetscBuild

GIB = 2**30
SWEEP = {"omega": "0:0,2:1,18:1,20:0", "detuning": "0:-8,20:6", "t_max": 20, "dt": 0.5}
#: With the solver that is measured to be the fastest by far.
JOBS = [
    ({"lattice": "chain:32"}, "chebyshev"),
    ({"lattice": "chain:20", "samples": 200}, "chebyshev"),
    ({"lattice": "chain:16", "times": "log:0.1:1e4:100"}, "exact"),
    ({"lattice": "chain:12", "disorder": 3, "samples": 60, "t_max": 1000, "dt": 10}, "exact"),
    ({"lattice": "chain:6", "interaction": 1000, **SWEEP}, "serial"),
    ({"lattice": "chain:24", **SWEEP}, "taylor"),
    (
        {"lattice": "chain:20", "interaction": 50, "max_bonds": "all", "tol": 0.01, **SWEEP},
        "trotter",
    ),
]


@pytest.fixture(autouse=True)
def default_build(monkeypatch):
    monkeypatch.setattr(fitting, "petsc_build", PetscBuild)


def plan(memory=20 * GIB, **options):
    return make_plan(make_config(**options), Machine(2, memory, has_petsc=True))


@pytest.mark.parametrize(("job", "solver"), JOBS)
def test_no_named_solver_is_estimated_to_be_quicker(job, solver):
    chosen = plan(**job, solver="fastest")
    assert (chosen.solver, chosen.notes, chosen.advice) == (solver, (), None)
    for name in SOLVERS:
        try:
            named = plan(**job, solver=name)
        except InputError:
            assert name in ("exact", "serial", "trotter")
        else:
            assert chosen.seconds <= named.seconds


def test_it_spends_memory_that_auto_leaves_alone_but_keeps_to_the_limit():
    roomy, thrifty = (plan(lattice="chain:36", solver=name) for name in ("fastest", "chebyshev"))
    assert roomy.bytes_total > 2 * thrifty.bytes_total and roomy.seconds < thrifty.seconds
    tight = plan(GIB, lattice="chain:36", solver="fastest")
    assert tight.solver == "splitting" and tight.bytes_total < GIB
    with pytest.raises(InputError, match="needs at least"):
        plan(GIB, lattice="chain:40", solver="fastest")


def test_a_named_matrix_is_kept_and_advised_against():
    chosen = plan(lattice="chain:32", solver="fastest", matrix="sparse")
    assert chosen.matrix == "sparse"
    assert chosen.advice.startswith("--solver fastest without --matrix should be")
    with pytest.raises(InputError, match=r"It fits with .* --matrix free"):
        plan(2 * GIB, lattice="chain:38", solver="fastest", matrix="sparse")


def test_under_a_pulse_auto_is_fastest_and_a_named_solver_is_advised_against():
    default, named = (plan(lattice="chain:24", **SWEEP, solver=name) for name in ("auto", "mfn"))
    assert (default.solver, default.notes, default.advice) == ("taylor", (), None)
    assert (named.solver, named.notes) == ("mfn", ())
    assert named.advice.startswith("--solver fastest should be")


def test_a_sector_is_left_for_a_solver_that_gains_more():
    job = {"lattice": "chain:22", "initial": "vacuum", "solver": "fastest"}
    assert plan(**job | {"lattice": "chain:34"}).layout.symmetric
    split = plan(**job, interaction=1e4, max_bonds="all", **SWEEP | {"t_max": 2}, tol=0.1)
    assert split.solver == "trotter" and "symmetries are not used" in split.notes[0]


def test_petsc_is_not_loaded_to_learn_that_it_is_slower(monkeypatch):
    monkeypatch.setattr(fitting, "petsc_build", lambda: pytest.fail("PETSc was loaded"))
    assert plan(lattice="chain:32", solver="fastest").solver == "chebyshev"
    assert plan(lattice="chain:32", solver="splitting").advice


def test_a_short_run_weighs_no_other_solver(monkeypatch):
    monkeypatch.setattr(fastest, "fit", lambda _: pytest.fail("another solver was fitted"))
    assert plan(lattice="chain:25").advice is None


@pytest.mark.parametrize(
    ("asked", "omega", "area"), [("fastest", 1, lambda t: t), (None, "0:0,3:3", lambda t: t**2 / 2)]
)
def test_a_result_holds_what_was_asked_and_what_ran(asked, omega, area):
    result = hpcthermo.quench(
        lattice="chain:1", initial="vacuum", omega=omega, solver=asked, output="a.h5"
    )
    assert result.config.get("solver") == asked and result.attrs["solver"] in SOLVERS
    again = hpcthermo.quench(**result.config, output="b.h5")
    assert again.attrs["solver"] == result.attrs["solver"]
    np.testing.assert_allclose(again.p_n[0, :, 1], np.sin(area(again.time)) ** 2, rtol=0, atol=1e-8)


@pytest.mark.parametrize("solvers", [("fastest", "splitting"), ("splitting", "fastest")])
def test_it_resumes_and_is_resumed_in_the_basis_of_the_checkpoint(solvers):
    job = {"lattice": "chain:10", "initial": "neel", "omega": "0:0,6:2", "t_max": 6, "dt": 0.5}
    with pytest.raises(Stopped):
        hpcthermo.quench(**job, solver=solvers[0], wall_time=1e-6, output="a.h5")
    first = hpcthermo.load("a.h5").attrs
    result = hpcthermo.quench(**job, solver=solvers[1], resume=True, output="a.h5")
    assert (result.attrs["attempts"], result.attrs["group_order"]) == (2, first["group_order"])
    expected = hpcthermo.quench(**job, solver="taylor", output="b.h5")
    np.testing.assert_allclose(result.p_n, expected.p_n, rtol=0, atol=1e-8)


@pytest.mark.parametrize("flags", [[], ["--solver", "fastest"], ["--omega", "0:0,3:1"]])
def test_a_run_says_nothing_of_a_choice_that_needs_no_reason(flags, capsys):
    assert main(["--lattice", "chain:8", *flags, "-o", "a.h5"]) == 0
    said = "".join(capsys.readouterr())
    assert "note" not in said and "advice" not in said


def test_a_run_gives_its_advice_once(monkeypatch, capsys):
    monkeypatch.setattr(fastest, "_SECONDS_WORTH_SAYING", 0)
    flags = ["--lattice", "chain:8", "--t-max", "2000", "--dt", "10", "--solver", "splitting"]
    assert main([*flags, "-o", "a.h5"]) == 0
    assert "".join(capsys.readouterr()).count("--solver fastest") == 1
    assert "--solver fastest" in hpcthermo.load("a.h5").attrs["advice"]
