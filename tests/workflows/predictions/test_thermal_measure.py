import numpy as np
import pytest
from support import brute, operators

from hpcthermo import quench, theory
from hpcthermo.analysis.summary import summary


@pytest.mark.parametrize(("detuning", "vectors"), [(1.2, None), (1.2, 64), (0, None), (0, 4)])
def test_operators_in_the_gibbs_ensemble(detuning, vectors):
    rng = np.random.default_rng(1)
    recipes = {k: operators.random_recipe(rng, 12, 12, 2, kind=k) for k in ("any", "hermitian")}
    measure = {name: operators.text(recipe) for name, recipe in recipes.items()}
    job = {"lattice": "chain:12", "initial": "neel", "detuning": detuning, "vectors": vectors}
    result = theory(**job, predict="thermal", measure=measure | {"n": "sum(N0)"}, output=False)
    configs = brute.configurations(12, result["lattice/bonds"])
    diagonal = -detuning * configs.sum(axis=1, dtype=int)
    energies, states = np.linalg.eigh(brute.hamiltonian(configs, diagonal=diagonal))
    exact = theory(**job | {"vectors": None}, predict="thermal", output=False)["thermal/beta"][0]
    weights = np.exp(-exact * energies) / np.exp(-exact * energies).sum()
    for name, recipe in recipes.items():
        expected = np.diag(states.T @ operators.dense(recipe, configs) @ states) @ weights
        found, error = (result[f"thermal/measure{end}/{name}"][0] for end in ("", "_error"))
        assert np.iscomplexobj(found) == (name == "any")
        assert abs(error) < 0.1 * abs(expected) and bool(error) == bool(detuning and vectors)
        for part in (np.real, np.imag):
            assert abs(part(found - expected)) <= 4 * part(error) + 1e-10
    assert result["thermal/measure_error/n"] == pytest.approx(result["thermal/mean_n_error"])
    assert result["thermal/measure/n"] == pytest.approx(result["thermal/p_n"] @ np.arange(7))


def test_a_run_is_set_against_it():
    job = {"lattice": "chain:8", "initial": "neel", "predict": "thermal", "t_max": 1}
    result = quench(**job, measure="n=N0", output=False)
    level = result["thermal/density"][0, 0]
    assert f"; Gibbs ensemble {level:.6g}" in summary(result)
    assert result.plot("observables").axes[0].lines[-1].get_ydata()[0] == pytest.approx(level)
