import numpy as np
import pytest
from support import launch, operators

from hpcthermo import InputError, System
from hpcthermo.basis.blocks import moves
from hpcthermo.operators import N, X, Y, Z, parse
from hpcthermo.runtime.parallel import world

MODELS = [
    {"lattice": "chain:13"},
    {"lattice": "triangular:4x3"},
    {"lattice": "chain:8", "interaction": 3},
    {"lattice": "chain:1"},
]


def check_model(comm, model):
    with System(comm=comm, **model) as system:
        configs, rng = system.basis(), np.random.default_rng(MODELS.index(model))
        psi = system.state({"amplitudes": rng.normal(size=(len(configs), 2)) @ [1, 1j]})
        vector = psi.amplitudes()
        for kind in ("any", "hermitian"):
            recipe = operators.random_recipe(rng, configs.shape[1], 10, 4, kind=kind)
            image = operators.dense(recipe, configs) @ vector
            assert abs(psi.apply(operators.text(recipe)).amplitudes() - image).max() < 1e-12
            value = psi.expect(parse(operators.text(recipe)))
            assert abs(value - np.vdot(vector, image)) < 1e-12
            assert type(value) is (complex if kind == "any" else float)
        assert (psi.amplitudes() == vector).all()


@pytest.mark.parametrize("model", MODELS)
def test_against_kronecker_products(model):
    check_model(world(), model)


def in_many_rounds(comm):
    moves.ROUND_STATES = 60
    for model in MODELS:
        check_model(comm, model)
    with (
        System(comm=comm, lattice="chain:6") as system,
        pytest.raises(InputError, match="operator"),
    ):
        system.state("neel").expect(X(comm.rank))


@pytest.mark.slow
def test_on_three_ranks():
    launch.on_ranks(3, in_many_rounds)


def test_the_blockade_projects_a_product_as_a_whole():
    with System(lattice="chain:6") as system:
        psi = system.state("sites:0")
        assert psi.apply(X(1) * X(0)).density().tolist() == [0, 1, 0, 0, 0, 0]
        assert psi.apply(X(1)).norm() == psi.expect(0 * X(0)) == 0
        assert psi.expect("sum(Z0) + 0.5") == -3.5
        with pytest.raises(InputError, match="no site 6"):
            psi.expect(N(6))


def test_a_prefix_of_more_than_one_word():
    """Of 150 sites, at most two can be excited."""
    with System(lattice="chain:150", radius=70) as system:
        configs, rng = system.basis(), np.random.default_rng(0)
        psi = system.state({"amplitudes": rng.normal(size=len(configs))})
        amplitudes = dict(zip(map(bytes, configs), psi.amplitudes(), strict=True))
        for first, second in rng.permutation(150)[:12].reshape(-1, 2):
            moved = configs.copy()
            moved[:, [first, second]] ^= 1
            sources = np.array([amplitudes.get(bytes(row), 0) for row in moved])
            signs = (2.0 * moved[:, second] - 1) * (2.0 * moved[:, 149 - first] - 1)
            image = psi.apply(X(first) * Y(second) * Z(149 - first)).amplitudes()
            assert abs(image - 1j * signs * sources).max() < 1e-14
