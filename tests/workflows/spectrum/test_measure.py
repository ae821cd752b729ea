import numpy as np
import pytest
from support import brute, launch, operators

from hpcthermo import spectrum
from hpcthermo.analysis.summary import summary
from hpcthermo.quantum.eigen import operators as in_eigenstates

JOBS = [
    {"lattice": "chain:10", "initial": "sites:0,3"},
    {"lattice": "chain:10", "initial": "sites:0,3,5", "momentum": 3},
    {"lattice": "chain:12", "initial": "sites:0,3,5", "momentum": "pi", "reflection": "odd"},
    {"lattice": "square:4x3", "initial": "sites:0,6", "momentum": "1,1", "detuning": 0.3},
]


def solved(comm=None, **job):
    """The result, its eigenvectors in rows, and the operators' matrices."""
    rng = np.random.default_rng(5)
    recipes = {k: operators.random_recipe(rng, 10, 8, kind=k) for k in ("any", "hermitian")}
    measure = {name: operators.text(recipe) for name, recipe in recipes.items()}
    result = spectrum(comm, **job, measure=measure, save_state=True, output=False)
    configs = result.eigenstate(0)[0]
    vectors = np.array([result.eigenstate(k)[1] for k in range(len(result["spectrum/energy"]))])
    matrices = {name: operators.dense(recipe, configs) for name, recipe in recipes.items()}
    for name, matrix in matrices.items():
        found = result[f"spectrum/measure/{name}"]
        assert found.dtype == (complex if name == "any" else float)
        assert abs(found - (vectors.conj() * (vectors @ matrix.T)).sum(axis=1)).max() < 1e-10
    return result, vectors, matrices


@pytest.mark.parametrize("job", JOBS)
def test_eigenstates_and_ensembles(job):
    result, vectors, matrices = solved(**job)
    configs = result.eigenstate(0)[0]
    start = (configs == result["initial/occupation"]).all(axis=1)
    start = vectors.T @ (vectors.conj() @ start)
    diagonal = -job.get("detuning", 0) * configs.sum(axis=1, dtype=int)
    energies, states = np.linalg.eigh(brute.hamiltonian(configs, diagonal=diagonal))
    weighted = states * (states.T @ start) / np.linalg.norm(start)
    same_level = abs(energies[:, None] - energies) < 1e-9
    inside = abs(result["spectrum/energy"] - result.attrs["start_energy"]) <= 0.5 + 1e-9
    for name, matrix in matrices.items():
        dephased = (weighted.conj().T @ matrix @ weighted)[same_level].sum()
        assert abs(result[f"spectrum/diagonal/{name}"] - dephased) < 1e-10
        mean = np.trace(vectors[inside].conj() @ matrix @ vectors[inside].T) / inside.sum()
        assert abs(result[f"spectrum/microcanonical/{name}"] - mean) < 1e-10


def in_small_batches(comm):
    in_eigenstates.MOST_FETCHED = 1
    for job in JOBS[:2]:
        result, *_ = solved(comm, **job, lowest=3, eigensolver="slepc")
        assert "spectrum/diagonal/any" not in result


@pytest.mark.slow
def test_on_three_ranks():
    launch.on_ranks(3, in_small_batches)


def test_it_is_shown(tmp_path):
    measure = {"n": "sum(N0)", "up": "N0 X0"}
    result = spectrum(lattice="chain:8", initial="neel", measure=measure, output=tmp_path / "a.h5")
    mean_n = result["spectrum/diagonal_p_n"] @ np.arange(5)
    assert f"diagonal ensemble {mean_n:.4g}; microcanonical" in summary(result)
    assert [axes.get_title() for axes in result.plot("measure").axes] == ["n", "Re up", "Im up"]
    assert result.to_xarray()["diagonal_n"].item() == pytest.approx(mean_n)
