import re

import numpy as np
import pytest
from support import brute, launch
from support.engine import assert_exact, evolve

import hpcthermo
from hpcthermo.errors import RunError
from hpcthermo.quantum.operators.free import FreeHopping
from hpcthermo.quantum.solvers.mfn import SOLVER, frames, generator, slepc, sums
from hpcthermo.runtime.petsc import start_petsc

PROBLEM = {"lattice": "chain:12", "solver": "mfn", "dt": 0.25}


@pytest.fixture
def petsc_options():
    options = start_petsc()[0].Options()
    before = set(options.getAll())
    yield options
    for name in set(options.getAll()) - before:
        options.delValue(name)


def test_a_solve_that_does_not_converge_is_an_error(petsc_options):
    petsc_options["mfn_max_it"] = 2
    with pytest.raises(RunError, match="did not converge"):
        evolve(**PROBLEM)


@pytest.mark.parametrize(
    ("name", "value"), [("mfn_ncv", 20), ("mfn_type", "expokit"), ("bv_type", "svec")]
)
def test_slepc_options_pass_through(petsc_options, name, value):
    usual = evolve(**PROBLEM)
    petsc_options[name] = value
    run = evolve(**PROBLEM)
    assert_exact(run)
    assert (run.products != usual.products) == name.startswith("mfn")


@pytest.mark.parametrize("option", ["-mfn_ncv abc", "-mfn_type nope", "-options_file nope"])
def test_a_bad_petsc_option_is_bad_input(option, tmp_path):
    done = launch.cli("--lattice", "chain:6", *option.split(), cwd=tmp_path)
    assert done.returncode == 2, done.stderr
    assert "PETSc cannot use its options" in done.stderr and "Traceback" not in done.stderr


def test_by_default_petsc_distributes_h_and_mfn_applies_exp(tmp_path):
    views = "-mat_view", "::ascii_info", "-mfn_view", "-log_view"
    done = launch.cli("--lattice", "chain:16", *views, ranks=2, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert "did not use" not in done.stderr
    n = brute.configurations(16, [(k, (k + 1) % 16) for k in range(16)]).sum(axis=1)
    even, odd = np.bincount(n.astype(int) % 2)
    assert re.findall(r"Mat Object: \S+ (\d) MPI.*\s+type: (\w+)", done.stdout) == [("2", "mpiaij")]
    assert re.search(rf"rows={even}, cols={odd}\s+total: nonzeros={n.sum()},", done.stdout)
    assert re.search(r"MFN Object: 2 MPI.*?FN Object.*?type: exp", done.stdout, re.S)
    for event in ("MatMult", "MatMultTranspose"):
        messages = re.search(rf"^{event} +(?:\S+ +){{6}}(\S+)", done.stdout, re.M)[1]
        assert float(messages) > 20


def watch_answers(monkeypatch, change=lambda answer: answer):
    solve, answers = slepc.Mfn.solve, []

    def watched(*given):
        answers.append(change(solve(*given).copy()))
        return answers[-1]

    monkeypatch.setattr(slepc.Mfn, "solve", watched)
    return answers


def test_mfns_last_answer_is_the_saved_state_to_the_bit(monkeypatch):
    answers = watch_answers(monkeypatch)
    result = hpcthermo.quench(lattice="chain:12", t_max=20, detuning=0, save_state=True)
    assert len(answers) > 1
    assert np.array_equal(np.sort(np.abs(result.amplitudes())), np.sort(np.abs(answers[-1])))


def test_spoiling_mfns_answer_spoils_the_result(monkeypatch):
    usual = evolve(**PROBLEM, t_max=20)
    answers = watch_answers(monkeypatch, lambda answer: np.roll(answer, 7 * (not answers)))
    spoilt = evolve(**PROBLEM, t_max=20)
    assert np.abs(spoilt.values["p_n"][-2] - usual.values["p_n"][-2]).max() > 0.01
    assert abs(np.vdot(spoilt.final, usual.final)) < 0.5


def test_an_answer_that_is_not_a_number_is_an_error(monkeypatch):
    watch_answers(monkeypatch, lambda answer: answer * np.nan)
    with pytest.raises(RunError, match="inconsistent answers"):
        evolve(**PROBLEM)


def test_mfn_stops_by_the_users_tolerance_and_the_result_says_so(petsc_options):
    job = {"lattice": "chain:14", "initial": "random:3"}
    usual = hpcthermo.quench(**job)
    petsc_options["mfn_tol"] = 1e-2
    loose = hpcthermo.quench(**job)
    assert loose.attrs["products"] < 0.8 * usual.attrs["products"]
    assert 1e-8 < np.abs(loose.p_n - usual.p_n).max() < 1e-2
    assert "-mfn_tol 0.01" in "".join(loose.attrs["notes"])


def test_a_solve_whose_record_differs_from_mfns_is_made_again(monkeypatch):
    usual, polynomials, answers = evolve(**PROBLEM), sums._polynomials, watch_answers(monkeypatch)

    def spoilt(below, above, weights):
        polynomials(below * (1 if answers else 1.001), above, weights)

    monkeypatch.setattr(sums, "_polynomials", spoilt)
    run = evolve(**PROBLEM)
    assert_exact(run)
    assert run.products > 2 * usual.products


@pytest.mark.parametrize("lattice", ["chain:2", "chain:3", "chain:4", "square:2x2"])
@pytest.mark.parametrize("small", [0, slepc.SMALL])
def test_an_exhausted_krylov_space_does_no_harm(lattice, small, monkeypatch):
    monkeypatch.setattr(slepc, "SMALL", small)
    assert_exact(evolve(lattice=lattice, initial="vacuum", solver="mfn", t_max=20, dt=1))


def test_free_spins_follow_the_closed_form():
    run = evolve(
        lattice="chain:15", interaction=0, initial="vacuum", solver="mfn", observe="density"
    )
    expected = np.sin(run.config.times)[:, None] ** 2 * np.ones(15)
    np.testing.assert_allclose(run.values["density"], expected, rtol=0, atol=1e-8)


@pytest.mark.parametrize("sides", [(0,), (1,), (0, 1)])
@pytest.mark.parametrize("action", [0.5, 12, 64])
@pytest.mark.parametrize("tolerance", [1e-4, 1e-9, 1e-12])
def test_a_frame_holds_cosines_and_sines_in_the_slots_that_are_planned(sides, action, tolerance):
    actions, energies = np.linspace(0, action, 150), np.linspace(-1, 1, 2001)
    slots = frames.most_slots(action, tolerance, len(sides))
    frame = frames.choose_frame(frames.series(actions), sides, slots, tolerance)
    assert not frame.is_direct
    assert frames.choose_frame(frames.series(actions), sides, max(slots - 6, 1), tolerance) is None
    for side, basis in enumerate(frame.bases):
        for start in sides:
            exact = (np.cos if start == side else np.sin)(np.outer(actions, energies))
            assert np.abs(basis @ (basis.T @ exact) - exact).max() <= tolerance


@pytest.mark.parametrize("options", [{"initial": "random:3"}, {"detuning": 0.4, "dt": 0.01}])
@pytest.mark.parametrize("slots", [0, 1, 4, 12, 24])
def test_any_slots_give_the_same_with_the_products_that_are_planned(slots, options):
    run = evolve(**PROBLEM | {"t_max": 7, "dt": 0.1} | options, slots=slots)
    assert_exact(run)
    # The plan knows only the bounds of the spectrum, of which a state may fill just a part.
    assert 0.8 < SOLVER.work(run.plan.problem, slots).products / run.products < 1.5


def test_sixty_outputs_take_one_solve_in_half_as_many_slots():
    run = evolve(lattice="chain:14", initial="random:3", solver="mfn", t_max=6.6, dt=0.11)
    assert_exact(run)
    assert run.plan.problem.action > 55
    assert run.plan.slots <= 31 and run.products <= 54


def test_mfn_works_in_the_vectors_that_the_hopping_allocates(monkeypatch):
    allocate, mult, allocated, in_place = FreeHopping.allocate, generator.Generator.mult, [], []

    def watched(operator, matrix, vector, product):
        in_place.append(np.shares_memory(vector.array_r, allocated[-1]))
        mult(operator, matrix, vector, product)

    monkeypatch.setattr(
        FreeHopping, "allocate", lambda *given: allocated.append(allocate(*given)) or allocated[-1]
    )
    monkeypatch.setattr(generator.Generator, "mult", watched)
    evolve(**PROBLEM, matrix="free")
    assert set(in_place) == {start_petsc()[0].ScalarType == np.float64}
