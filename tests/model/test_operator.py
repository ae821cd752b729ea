import functools
import math
import pickle

import numpy as np
import pytest
from support import brute, operators

from hpcthermo import InputError
from hpcthermo.model.moves import is_diagonal, is_real, moves, norm_bound
from hpcthermo.model.operator import close, permuted
from hpcthermo.operators import N, X, Y, Z, parse

SITES = 4
ALL = brute.configurations(SITES, [])


def matrix(operator):
    found = np.zeros((len(ALL), len(ALL)), complex)
    for move in moves(operator):
        mask = sum(1 << (SITES - 1 - site) for site in move.flips)
        found[np.arange(len(ALL)) ^ mask, np.arange(len(ALL))] += move.amplitudes(ALL)
    return found


def built(recipe):
    letters = {"X": X, "Y": Y, "Z": Z, "N": N}
    return sum(c * math.prod(letters[k](site) for k, site in factors) for c, factors in recipe)


@pytest.mark.parametrize("seed", range(24))
def test_the_algebra_is_that_of_the_matrices(seed):
    rng = np.random.default_rng(seed)
    kind, letters = ("any", "hermitian", "symmetric")[seed % 3], ("XYZN", "ZN")[seed % 4 == 0]
    recipes = [operators.random_recipe(rng, SITES, 4, 5, letters, kind) for _ in range(2)]
    (a, b), (dense_a, dense_b) = map(built, recipes), (operators.dense(r, ALL) for r in recipes)
    same = functools.partial(np.allclose, rtol=0, atol=1e-11)
    assert same(matrix(parse(operators.text(recipes[0]))), dense_a)
    mixed = (2 - a * b.adjoint()) / 3j + b**2
    assert same(
        matrix(mixed), (2 * np.eye(len(ALL)) - dense_a @ dense_b.conj().T) / 3j + dense_b @ dense_b
    )
    assert parse(str(mixed)) == mixed and str(parse(str(mixed))) == str(mixed)
    assert a.is_hermitian == same(dense_a, dense_a.conj().T)
    assert is_real(a) == same(dense_a.imag, 0)
    assert is_diagonal(a) == same(dense_a, np.diag(dense_a.diagonal()))
    assert norm_bound(a) >= np.linalg.norm(dense_a, 2) - 1e-12
    order = rng.permutation(SITES)
    moved = [(c, [(k, order[site]) for k, site in factors]) for c, factors in recipes[0]]
    assert same(matrix(permuted(a, order)), operators.dense(moved, ALL))


def test_equal_operators_are_equal_however_they_are_spelt():
    assert X(0) * Y(0) == 1j * Z(0)
    assert len({Z(0) * Z(1), (2 * N(0) - 1) * (2 * N(1) - 1), Z(1) * Z(0), N(0) * N(1)}) == 2
    assert {X(0) * X(0): "one"}[1] == "one"
    assert X(0) != X(1) and X(0) != 1 and X(0) != "X0"
    assert close(0.3 * X(0), 0.1 * 3 * X(0)) and not close(0.3 * X(0), 0.3000001 * X(0))
    assert pickle.loads(pickle.dumps(Y(2) / 3)) == Y(2) / 3


def test_the_text_is_short():
    assert str(N(3) + np.float64(0.5) * Z(2) * X(np.int64(0))) == "0.5 X0 Z2 + N3"
    assert str(1 - Y(0) * X(0) * 2 - (1 + 2j) * N(1)) == "2j Z0 + (-1-2j) N1 + 1"
    assert str(Z(0) - 2 * N(0) + 1) == str(0.1 * X(0) + 0.2 * X(0) - 0.3 * X(0)) == "0"
    for letter in (N, Z):
        assert str(math.prod(map(letter, range(100)))).count(" ") == 99


@pytest.mark.parametrize(
    "make",
    [
        lambda: X(-1),
        lambda: X(1.0),
        lambda: X(0) / 0,
        lambda: X(0) ** -1,
        lambda: X(0) * math.nan,
        lambda: X(0) * 10**400,
        lambda: math.prod(map(Z, range(201))),
    ],
)
def test_what_is_no_operator_is_refused(make):
    with pytest.raises(InputError):
        make()
