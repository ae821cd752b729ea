"""Terms and a local Ω in H, against Kronecker products."""

import numpy as np
import pytest
from support import brute, launch, operators

from hpcthermo import InputError, System, plan, quench, spectrum
from hpcthermo.inputs.config import make_config
from hpcthermo.inputs.toml_file import read_options
from hpcthermo.operators import N, X, Y, Z
from hpcthermo.planning.describe import describe
from hpcthermo.runtime.parallel import world

TIMES = [0.0, 0.4, 1.3]
RING = {"lattice": "chain:8", "initial": "neel", "times": TIMES, "output": False}


def around(recipe, sites, step=1):
    return [
        (coefficient, [(letter, (site + shift) % sites) for letter, site in factors])
        for coefficient, factors in recipe
        for shift in range(0, sites, step)
    ]


def dense(options, recipe):
    """The configurations in lexicographic order, and H between them."""
    lattice = make_config(lattice=options["lattice"], boundary=options.get("boundary")).lattice
    sites, bonds = range(lattice.sites), lattice.bonds.tolist()
    factors = options.get("omega", 1) * np.array(options.get("local_omega", [1] * len(sites)))
    recipe = recipe + [(factors[k], [("X", k)]) for k in sites]
    recipe += [(-options.get("detuning", 0), [("N", k)]) for k in sites]
    if "interaction" in options:
        recipe += [(options["interaction"], [("N", i), ("N", j)]) for i, j in bonds]
    configs = brute.configurations(lattice.sites, [] if "interaction" in options else bonds)
    return configs, operators.dense(recipe, configs)


def number(configs, sites):
    return int(np.flatnonzero((configs == np.isin(range(configs.shape[1]), sites)).all(axis=1))[0])


def in_order(configs, amplitudes):
    return amplitudes[np.lexsort(configs.T[::-1])]


def drawn(seed):
    rng = np.random.default_rng(seed)
    options = [
        {"lattice": "chain:9"},
        {"lattice": "square:3x3", "boundary": "open", "detuning": 0.4},
        {"lattice": "chain:6", "interaction": 2.5, "omega": -0.7},
    ][seed % 3]
    sites = 6 if "interaction" in options else 9
    if seed % 2:
        options["local_omega"] = rng.choice([1.0, 1.0, -0.5, 0.0, 1.7], sites).tolist()
    return options, operators.random_recipe(rng, sites, 5, 4, kind="symmetric")


def check_random_terms(comm):
    methods = [
        {"solver": solver, "matrix": matrix}
        for solver in ("mfn", "chebyshev", "taylor")
        for matrix in ("sparse", "free")
    ] + [{"solver": solver} for solver in ("splitting", "exact", "serial", "serial")]
    for seed, method in list(enumerate(methods))[:: comm.size]:
        options, recipe = drawn(seed)
        configs, matrix = dense(options, recipe)
        options["terms"] = operators.text(recipe)
        states = brute.evolve(matrix, np.eye(len(configs))[number(configs, [0, 4])], TIMES)
        asked = {"initial": "sites:0,4", "observe": "energy,sigma_x", "save_state": True}
        result = quench(comm, **RING | options | asked | method)
        np.testing.assert_allclose(in_order(*result.state()), states[-1], atol=1e-8, rtol=0)
        energy = np.vdot(states[0], matrix @ states[0]).real
        np.testing.assert_allclose(result["quantum/energy"][0], energy, atol=1e-7, rtol=0)
        flip = operators.dense([(1, [("X", 2)])], configs)
        assert (
            abs(result["quantum/sigma_x"][0, -1, 2] - np.vdot(states[-1], flip @ states[-1])) < 1e-8
        )


def check_sectors(comm):
    """Odd terms alone leave one real number per state."""
    odd = [(0.3, [("X", 2), ("Z", 0)]), (0.3, [("X", 2), ("Z", 4)])]
    chiral = [*odd, (0.2, [("Y", 0), ("Y", 1), ("X", 4)])]
    every = [*odd, (0.4, [("X", 0), ("X", 2)]), (0.5, [("N", 0), ("Z", 2), ("N", 4)])]
    for recipe, local, order, components, matrix in (
        (odd, [1, 1], 12, 1, "sparse"),
        (chiral, [1, 0.5], 6, 1, "compact"),
        (every, [1, 0.5], 12, 2, "sparse"),
        (every, [1, 1], 12, 2, "compact"),
    ):
        options, recipe = (
            RING | {"lattice": "chain:12", "local_omega": local * 6},
            around(recipe, 12),
        )
        configs, h = dense(options, recipe)
        options["terms"] = operators.text(recipe)
        result = quench(comm, **options, matrix=matrix, observe="density")
        start = np.eye(len(configs))[number(configs, range(0, 12, 2))]
        expected = np.abs(brute.evolve(h, start, TIMES)) ** 2 @ configs
        np.testing.assert_allclose(result["quantum/density"][0], expected, atol=1e-8, rtol=0)
        assert result.attrs["group_order"] == order
        del options["output"]
        assert describe(make_config(**options)).components == components


def check_ground_states(comm):
    weak = around([(0.2, [("X", 0), ("Z", 2)]), (0.3, [("Z", 0), ("Z", 2)])], 8)
    # It frustrates the signs, and takes the ground state out of the symmetric sector.
    hopping = around([(2.0, [(letter, 0), (letter, 1)]) for letter in "XY"], 8)
    for recipe, options, omega in (
        (weak, {"omega": -1.0}, -1.0),
        (weak, {}, 2.0),
        (hopping, {"detuning": -3.0}, 0.3),
        ([], {"local_omega": [1, -1, 0, 2, 1, 1, 1, 1], "detuning": -0.2}, 1.0),
    ):
        options = RING | options | {"initial": f"ground:omega={omega}", "observe": "density"}
        energies, vectors = np.linalg.eigh(dense(options | {"omega": omega}, recipe)[1])
        configs, matrix = dense(options, recipe)
        result = quench(comm, **options, terms=operators.text(recipe) or None)
        assert result["initial/ground_energy"][0] == pytest.approx(energies[0], abs=1e-9)
        expected = np.abs(brute.evolve(matrix, vectors[:, 0], TIMES)) ** 2 @ configs
        np.testing.assert_allclose(result["quantum/density"][0], expected, atol=1e-8, rtol=0)
    with pytest.raises(InputError, match="not unique"):
        quench(comm, **RING | {"initial": "ground", "omega": 0, "terms": "X0 X1"})


def check_matrices(comm):
    for seed in range(3):
        options, recipe = drawn(seed)
        configs, matrix = dense(options, recipe)
        other = operators.random_recipe(np.random.default_rng(seed), configs.shape[1])
        with System(comm, **options, terms=operators.text(recipe)) as system:
            order = np.lexsort(system.basis().T[::-1])
            h, found = system.to_scipy(), system.to_scipy(operators.text(other))
            assert h.dtype == float
            np.testing.assert_allclose(h.toarray()[order][:, order], matrix, atol=1e-13)
            expected = operators.dense(other, configs)
            np.testing.assert_allclose(found.toarray()[order][:, order], expected, atol=1e-13)
            psi = system.state("sites:0,4")
            start = psi.amplitudes()
            psi.evolve(-0.8)
            expected = brute.evolve(h.toarray(), start, [-0.8])[0]
            np.testing.assert_allclose(psi.amplitudes(), expected, atol=1e-8, rtol=0)
            held = system.to_petsc()
        first, last = held.getOwnershipRange()
        rows = held.getValues(range(first, last), range(len(configs)))
        np.testing.assert_array_equal(rows, h.toarray()[first:last])
        assert comm.size == 1 or last - first < len(configs)
        held.destroy()


CHECKS = [check_random_terms, check_sectors, check_ground_states, check_matrices]


def check_all(comm):
    for check in CHECKS:
        check(comm)


@pytest.mark.parametrize("check", CHECKS)
def test_on_one_rank(check):
    check(world())


@pytest.mark.slow
def test_on_three_ranks():
    launch.on_ranks(3, check_all)


@pytest.mark.parametrize("seed", range(12))
def test_the_bound_holds_the_spectrum(seed):
    options, recipe = drawn(seed)
    bounds = describe(make_config(**options, terms=operators.text(recipe))).bounds
    energies = np.linalg.eigvalsh(dense(options, recipe)[1])
    assert bounds.radius / 4 < np.abs(energies - bounds.centre).max() <= bounds.radius


@pytest.mark.parametrize("matrix", ["sparse", "free"])
def test_a_matrix_outgrows_the_room_that_was_guessed(matrix, monkeypatch):
    options = RING | {"terms": "sum(X0 X1 + 0.3 X0 Z2)", "matrix": matrix, "symmetry": "off"}
    roomy = quench(**options)
    monkeypatch.setattr("hpcthermo.quantum.operators.added._ROOM", 0.1)
    np.testing.assert_array_equal(quench(**options).p_n, roomy.p_n)


def test_trotter_takes_diagonal_terms_on_two_sites():
    recipe = [(0.6, [("Z", 0), ("Z", 2)]), (-0.4, [("Z", 1), ("N", 3)]), (0.9, [])]
    options = RING | {"lattice": "chain:4", "interaction": 1.5, "solver": "trotter"}
    configs, matrix = dense(options, recipe)
    result = quench(**options, terms=operators.text(recipe), save_state=True)
    expected = brute.evolve(matrix, np.eye(16)[number(configs, [0, 2])], TIMES)[-1]
    np.testing.assert_allclose(in_order(*result.state()), expected, atol=1e-8, rtol=0)


def test_the_deformed_model_revives_almost_perfectly():
    options = read_options(launch.TESTS.parent / "examples/perfect_scars.toml") | {"output": False}
    deformed, plain = quench(**options), quench(**options | {"terms": None})
    late = deformed.time > 22
    assert deformed["quantum/return_probability"][0, late].max() > 0.998
    assert plain["quantum/return_probability"][0, late].max() < 0.5
    assert deformed.attrs["group_order"] == plain.attrs["group_order"] == 20


def test_the_sectors_together_hold_the_spectrum():
    recipe = [(0.3, [("X", 0), ("X", 2)]), (0.2, [("X", 2), ("N", 0)]), (0.2, [("X", 2), ("N", 4)])]
    options, recipe = {"lattice": "chain:10", "output": False}, around(recipe, 10)
    found = [spectrum(**options, terms=operators.text(recipe), momentum=k) for k in range(10)]
    energies = np.sort(np.concatenate([each["spectrum/energy"] for each in found]))
    np.testing.assert_allclose(energies, np.linalg.eigvalsh(dense(options, recipe)[1]), atol=1e-11)
    # No diagonal, yet no mirror: all levels count.
    assert len(found[1]["spectrum/spacing_ratio"]) == len(found[1]["spectrum/energy"]) - 2


@pytest.mark.parametrize("vectors", [None, 64])
def test_the_gibbs_ensemble_is_that_of_the_whole_h(vectors):
    recipe = around([(0.5, [("X", 0), ("X", 1)]), (0.3, [("N", 0), ("N", 2)])], 10)
    options = RING | {"lattice": "chain:10", "initial": "shell:3", "local_omega": [1, 2] * 5}
    configs, matrix = dense(options, recipe)
    result = quench(**options, terms=operators.text(recipe), predict="thermal", vectors=vectors)
    assert result["thermal/energy"] == result["initial/energy"]
    energies, states = np.linalg.eigh(matrix)
    weights = np.exp(-result["thermal/beta"][0] * energies)
    weights /= weights.sum()
    assert weights @ energies == pytest.approx(
        result["thermal/energy"][0], abs=0.2 if vectors else 1e-9
    )
    off = np.abs(result["thermal/density"][0] - np.abs(states) ** 2 @ weights @ configs)
    assert (off <= 5 * result["thermal/density_error"][0] + 1e-9).all()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"terms": "X1 + 2j X0 Z2"}, "Hermitian, and '2j X0 Z2' is not"),
        ({"terms": X(3) + 0.5 * Y(0)}, "'0.5 Y0' is imaginary"),
        ({"terms": "X8"}, "no site 8"),
        ({"terms": "1e9 X0"}, "`terms` brings an energy"),
        ({"terms": "X0 X2", "phase": 0.3}, "change the number of excitations"),
        ({"local_omega": [1, 2]}, "has 2 values"),
        ({"terms": "X0", "interaction": 1, "solver": "trotter"}, "only terms that are diagonal"),
        ({"terms": "Z0 Z1 Z2", "interaction": 1, "solver": "trotter"}, "one or two sites"),
        ({"terms": "N0", "predict": "light_cone"}, "an added operator"),
        ({"local_omega": [1, 2] * 4, "predict": "autocorrelation"}, "a local Ω"),
    ],
)
def test_refusals(options, words):
    with pytest.raises(InputError, match=words):
        quench(**RING | options)


def test_spectrum_names_what_breaks_a_symmetry():
    options = {"lattice": "chain:8", "momentum": 0, "terms": "sum(X0 Z2)", "output": False}
    with pytest.raises(InputError, match="an added operator breaks the symmetry behind reflection"):
        spectrum(**options, reflection="even")
    with pytest.raises(InputError, match="a local Ω breaks"):
        spectrum(**options, local_omega=[1, 2] * 4)


def test_terms_that_the_blockade_forbids_are_noted():
    with pytest.warns(UserWarning, match="no effect under the blockade"):
        quench(**RING, terms=N(0) * N(1) + N(2) * Y(3))


def test_a_result_tells_its_terms(tmp_path):
    added = {"terms": "0.1 sum(X0 Z2)", "local_omega": [1, 2] * 4}
    first = quench(**RING | added | {"output": tmp_path / "a.h5"}, save_state=True)
    assert first.attrs["terms"] == first.config["terms"] == added["terms"]
    assert first["local_omega"].tolist() == added["local_omega"]
    assert not first.attrs["master_applies"]
    with pytest.warns(UserWarning, match="another local Ω, other terms"):
        quench(**RING | {"initial": f"state:{first.path}"}, terms=Z(0))


def test_the_plan_counts_the_stored_terms():
    options = {"lattice": "chain:16", "terms": "sum(X0 X1 + X0 X3 + 0.5 X0 Z2)"}
    with System(**options) as system:
        assert plan(**options)["nonzeros"] == pytest.approx(system.to_scipy().nnz, rel=0.03)
    large = {"lattice": "chain:36", "solver": "chebyshev", "matrix": "free"}
    plain, added = plan(**large), plan(**large, terms="sum(X0 Z2)")
    assert added["bytes_total"] - plain["bytes_total"] > 12 * plain["nonzeros"] / 2
    assert added["seconds_estimate"] > 2 * plain["seconds_estimate"]


def test_matrices_with_a_phase_disorder_or_no_room():
    with System(lattice="chain:7", phase=0.4, disorder=1, terms="X0 X1") as system:
        psi = system.state("sites:0,4")
        expected = brute.evolve(system.to_scipy().toarray(), psi.amplitudes(), [0.9])[0]
        psi.evolve(0.9)
        np.testing.assert_allclose(psi.amplitudes(), expected, atol=1e-8, rtol=0)
    with System(lattice="chain:7", omega="0:0,1:1") as system:
        assert system.to_scipy(0 * X(0)).nnz == 0
        with pytest.raises(InputError, match="changes in time"):
            system.to_scipy()
    with System(lattice="chain:30", max_memory="800MiB") as system:
        for method in (system.to_scipy, system.to_petsc):
            with pytest.raises(InputError, match="too large"):
                method()
