import pytest

from hpcthermo import InputError
from hpcthermo.operators import N, X, Y, Z, parse


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("0.5*X(0)*Z(2) + N(3)", 0.5 * X(0) * Z(2) + N(3)),
        ("−x_0z2·n3", -X(0) * Z(2) * N(3)),
        ("1/2 (X0 + i Y0)", N(0) * X(0)),
        ("-(N0 + N1)^2 - -1e-1j", 0.1j - N(0) - N(1) - 2 * N(0) * N(1)),
        ("Y1 X0 X1 / 4", -0.25j * X(0) * Z(1)),
        ("2 Y0**2", 2),
    ],
)
def test_spellings(text, meant):
    assert parse(text) == meant


def test_sum_adds_the_translations_that_stay_within_the_edges():
    assert parse("sum(X0 Z2)", "chain:5") == sum(X(k) * Z((k + 2) % 5) for k in range(5))
    assert parse("sum(X3 Y1)", "chain:5", "open") == sum(X(k + 2) * Y(k) for k in range(3))
    assert parse("sum((2N0-1)(2N1-1))", "chain:5", "open") == parse("Z0Z1 + Z1Z2 + Z2Z3 + Z3Z4")
    assert parse("sum(N0 N4)", "square:3x2", "cylinder") == parse("N0 N4 + N1 N5 + N2 N3")
    assert parse("sum(N1)", "honeycomb:2x2") == parse("N1 + N3 + N5 + N7")


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("", "missing"),
        ("X0 +", "missing"),
        ("X", "'X' is no part"),
        ("X0.5", "no part"),
        ("X1 2", "'2' is out of place"),
        ("0,5 X0", "',' is no part"),
        ("__import__('os')", "no part"),
        ("(X0", "not closed"),
        ("X0)", "out of place"),
        ("1/X0", "only a number"),
        ("X0/0", "divided by 0"),
        ("X0^0.5", "whole number"),
        ("1e999 X0", "finite"),
        ("X40", "no site 40"),
        ("(" * 31 + "X0" + ")" * 31, "nested"),
        ("sum(X0)^9", "limit"),
        pytest.param("X0+" * 200_001, "factors and signs", id="long"),
    ],
)
def test_faults_are_named(text, named):
    with pytest.raises(InputError, match=named):
        parse(text, "chain:40")


@pytest.mark.parametrize("lattice", [None, [(0, 1), (1, 2)]])
def test_sum_needs_a_built_in_lattice(lattice):
    with pytest.raises(InputError, match="built-in lattice"):
        parse("sum(X0)", lattice)
