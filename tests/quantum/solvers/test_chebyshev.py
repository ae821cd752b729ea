import pytest
from support.engine import assert_exact, evolve

from hpcthermo.errors import RunError
from hpcthermo.quantum import description
from hpcthermo.quantum.solvers import chebyshev

PROBLEM = {"lattice": "chain:12", "solver": "chebyshev", "observe": "density"}


def test_memory_buys_speed_and_never_accuracy():
    runs = [evolve(slots=slots, **PROBLEM) for slots in (2, 3, 5, 9, 16, 40)]
    for run in runs:
        assert_exact(run)
    products = [run.products for run in runs]
    assert products == sorted(products, reverse=True)


def test_leaps_save_products(monkeypatch):
    leaping = evolve(slots=5, **PROBLEM)
    monkeypatch.setattr(chebyshev.History, "mirrored", lambda *_: None)
    assert leaping.products < 0.65 * evolve(slots=5, **PROBLEM).products


def test_a_draw_of_disorder_takes_fewer_products_than_the_widest_would():
    run = evolve(lattice="chain:10", solver="chebyshev", disorder=3, t_max=100, dt=1)
    # Leaps halve the products, but a series has more terms than its action.
    assert run.products < 0.6 * run.plan.problem.action


def test_a_wrong_bound_is_an_error_and_no_result(monkeypatch):
    monkeypatch.setattr(description, "flip_norm_bound", lambda *_: 4.0)
    with pytest.raises(RunError, match="norm is off"):
        evolve(**PROBLEM)
