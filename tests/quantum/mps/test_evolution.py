"""Matrix product states against the dense brute force, and against closed forms on long chains."""

import numpy as np
import pytest
from scipy.stats import binom
from support import brute
from support.combinations import drawing
from support.combinations.answers import Sample
from support.launch import on_ranks

import hpcthermo
from hpcthermo.analysis.summary import summary
from hpcthermo.quantum.mps.state import apply_gate


def predict(comm=None, **options):
    return hpcthermo.theory(comm, predict="mps", output=False, **options)


def errors(result, p_n, density):
    distance = abs(result["mps/p_n"][0] - p_n).sum(axis=1) / 2
    return {"p_n": distance, "density": abs(result["mps/density"][0] - density).max(axis=1)}


def assert_within_estimates(result, found):
    for name, error in found.items():
        assert (error <= result[f"mps/{name}_error"][0] + 1e-11).all(), name


def entropies(configs, psi):
    """Of the sites before each site."""
    whole = np.zeros(2 ** configs.shape[1], complex)
    whole[configs @ 2 ** np.arange(configs.shape[1])[::-1]] = psi
    cuts = range(configs.shape[1])
    squares = (np.linalg.svd(whole.reshape(2**k, -1), compute_uv=False) ** 2 for k in cuts)
    return [-each @ np.log(each + 1e-300) for each in squares]


def random_chain(number):
    """Any H that is covered, on a chain short enough for the brute force."""
    case = drawing.Case(number)
    rng, options = case.stream("chain"), case.options
    if number % 3 == 0:
        options["interaction"] = drawing.pick(rng, 0.0, -2.0, 9.0)
    sites = int(rng.integers(6, 13 if case.blockaded else 9) if number else 1)
    options |= {"lattice": f"chain:{sites}", "boundary": ("open", "periodic")[number % 2]}
    options |= {"times": np.sort([0, *rng.uniform(0, 1.5, 4)]).tolist()}
    options |= {"tol": drawing.pick(rng, 1e-3, 1e-6), "samples": 1}
    chances = {"detuning": rng.normal(), "disorder": 1.0, "omega": -0.7}
    chances |= {name: rng.uniform(0.5, 1.5, sites) for name in ("local_detuning", "local_omega")}
    options |= {name: value for name, value in chances.items() if rng.random() < 0.3}
    if rng.random() < 0.4:
        options |= drawing._pulse(rng, case)
    if "phase" not in options and sites > 1 and rng.random() < 0.4:
        for first, second in case.lattice.bonds.tolist():
            letters = drawing.pick(rng, "XX", "YY", "ZZ", "NX", "XZ")
            case.recipe += [(rng.normal(0, 0.3), list(zip(letters, (first, second), strict=True)))]
        case.recipe += [(0.4, [("X", 1)]), (0.3, [("Z", 0)])]
        options["terms"] = drawing.operators.text(case.recipe)
    options["initial"] = "bits:" + "".join(map(str, drawing.pick(rng, *case.configs)))
    if not case.blockaded:
        options["initial"] = drawing.pick(rng, "vacuum", "bits:" + "1".ljust(sites, "0"))
    return case


@pytest.mark.parametrize("number", range(30))
def test_the_true_error_is_within_the_estimate(number):
    case = random_chain(number)
    result = predict(**case.options)
    exact = Sample(case, result, 0)
    p_n = exact.weights @ (exact.counts[:, None] == range(result.shape("mps/p_n")[-1]))
    found = errors(result, p_n, exact.weights @ case.configs)
    if not case.lattice.is_ring:
        expected = [entropies(case.configs, psi) for psi in exact.states]
        found["entropy"] = abs(result["mps/entropy"][0] - expected).max(axis=1)
        assert result["mps/trusted_until"][0] == case.times[-1]
    assert_within_estimates(result, found)


@pytest.mark.parametrize("initial", ["random", "vacuum", "neel"])
def test_a_ring_of_22_meets_the_tolerance(initial):
    job = {"lattice": "chain:22", "initial": initial, "dt": 0.25, "output": False}
    run = hpcthermo.quench(**job, predict="mps", solver="chebyshev", observe="density")
    assert_within_estimates(run, errors(run, run.p_n[0], run["quantum/density"][0]))
    assert run["mps/p_n_error"].max() <= 1e-6
    assert run["mps/trusted_until"][0] == 3


def test_half_a_ring_has_the_entropy_of_its_two_cuts():
    job = {"lattice": "chain:22", "times": [1.0], "observe": "entropy", "output": False}
    run = hpcthermo.quench(**job, predict="mps", solver="chebyshev")
    cuts = run["mps/entropy"][0, -1]
    assert cuts[0] + cuts[11] == pytest.approx(run["quantum/entropy"][0, -1], abs=1e-5)


@pytest.mark.parametrize(
    ("job", "cause"),
    [
        ({"boundary": "open", "bond_dimension": 4}, "reached its limit of 4"),
        ({"boundary": "open", "bond_dimension": 9}, "reached its limit of 9"),
        ({"boundary": "periodic"}, "reach round the ring"),
    ],
)
def test_it_says_until_when_it_can_be_trusted_and_why(job, cause):
    job |= {"lattice": "chain:12", "initial": "vacuum", "t_max": 4, "dt": 0.25, "tol": 1e-4}
    result = predict(**job)
    configs = brute.configurations(12, result["lattice/bonds"])
    start = configs.sum(axis=1) == 0
    weights = abs(brute.evolve(brute.hamiltonian(configs), start, result.time)) ** 2
    found = errors(result, weights @ (configs.sum(axis=1)[:, None] == range(7)), weights @ configs)
    assert_within_estimates(result, found)
    trusted = result.time <= result["mps/trusted_until"][0]
    assert 2 < trusted.sum() < len(trusted)
    assert found["density"][trusted].max() < 1e-4 < found["density"].max()
    assert result["mps/bond_dimension"].max() <= job.get("bond_dimension", 128)
    assert cause in summary(result)


@pytest.mark.parametrize("boundary", ["open", "periodic"])
def test_free_atoms_on_a_long_chain_follow_the_binomial_law(boundary):
    job = {"lattice": "chain:401", "boundary": boundary, "initial": "vacuum", "interaction": 0}
    result = predict(**job, times=[0.05, 0.7, 1.5])
    law = binom.pmf(np.arange(402), 401, np.sin(result.time[:, None]) ** 2)
    assert abs(result["mps/p_n"][0] - law).sum(axis=1).max() < 1e-6


def test_pairs_keep_the_parity_of_n_on_a_long_chain():
    """G(θ) has then a second peak, at π."""
    job = {"lattice": "chain:200", "initial": "vacuum", "interaction": 0, "omega": 0}
    terms = "+".join(f"X{k} X{k + 1}" for k in range(1, 199, 2))
    p_n = predict(**job, terms=terms, times=[0.6])["mps/p_n"][0, -1]
    assert abs(p_n[::2] - binom.pmf(np.arange(101), 99, np.sin(0.6) ** 2)).sum() < 1e-6


@pytest.mark.parametrize("kind", [float, complex])
def test_a_gate_truncates_about_as_well_as_singular_values_do(kind):
    rng = np.random.default_rng(0)

    def drawn(*shape):
        return rng.normal(size=shape) + (1j * rng.normal(size=shape) if kind is complex else 0)

    weights, gate = np.diag(0.1 ** np.arange(8)).astype(kind), np.linalg.qr(drawn(9, 9))[0]
    left, right = (np.linalg.qr(drawn(24, 8))[0].T.reshape(8, 3, 8).copy() for _ in range(2))
    pair = gate @ np.einsum("aib,bjc->aijc", left, right).reshape(8, 9, 8)
    exact = (weights @ pair.reshape(8, -1)).reshape(24, 24)
    exact /= np.linalg.norm(exact)
    left, between, right, lost = apply_gate(weights, left, right, gate, 1e-12, 10)
    values, rows = np.linalg.svd(exact, compute_uv=False), right.reshape(10, -1)
    off = np.linalg.norm((weights @ left.reshape(8, -1)).reshape(24, 10) @ rows - exact)
    assert off < 2 * np.linalg.norm(values[10:])
    assert off**2 < 1.1 * lost < 10 * off**2
    assert np.allclose(rows @ rows.conj().T, np.eye(10), atol=1e-10)
    assert np.allclose(np.linalg.svd(between, compute_uv=False), values[:10], atol=off)


def same_on_any_ranks(comm):
    alone = comm.Split(comm.rank)
    for job in (
        {"lattice": "chain:147"},
        {"lattice": "chain:100", "boundary": "open", "detuning": "t"},
        {"lattice": "chain:17", "samples": 4, "disorder": 1},
    ):
        shared, own = (predict(each, **job, times=[0.3, 0.8], tol=1e-5) for each in (comm, alone))
        for path in (path for path in own if path.startswith("mps/")):
            assert np.allclose(shared[path], own[path], rtol=0, atol=1e-7), path


def test_three_ranks_give_what_one_does():
    on_ranks(3, same_on_any_ranks)
