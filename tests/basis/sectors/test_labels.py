import numpy as np
import pytest

from hpcthermo.basis.sectors.labels import choose_sector
from hpcthermo.errors import InputError
from hpcthermo.inputs.lattices.make import make_lattice


@pytest.mark.parametrize(
    ("spec", "numbers", "label", "order"),
    [
        ("chain:12", {"momentum": "-1"}, "momentum 11", 12),
        ("chain:12", {"momentum": "π", "reflection": "Odd"}, "momentum 6, reflection odd", 24),
        ("chain:12", {"reflection": "+1"}, "reflection even", 2),
        ("square:4x6", {"momentum": "(pi, pi)"}, "momentum 2,3", 24),
        ("square:4x4", {"momentum": "0", "point_group": "b₁"}, "momentum 0,0, point group B1", 128),
        (
            "square:4x4",
            {"momentum": "2 0", "point_group": "A2"},
            "momentum 2,0, point group A2",
            64,
        ),
        ("square:5x5", {"momentum": "1,1", "reflection": "-"}, "momentum 1,1, reflection odd", 50),
        ("honeycomb:3x3", {"point_group": "B2"}, "point group B2", 12),
        ("kagome:3x3", {"momentum": "0", "point_group": "A1"}, "momentum 0,0, point group A1", 108),
    ],
)
def test_quantum_numbers_as_people_type_them(spec, numbers, label, order):
    sector = choose_sector(make_lattice(spec), **numbers)
    assert (sector.label, len(sector.permutations)) == (label, order)
    phase = {p.tobytes(): f for p, f in zip(sector.permutations, sector.exponents, strict=True)}
    for g, h in np.random.default_rng(0).choice(sector.permutations, (20, 2)):
        assert phase[g[h].tobytes()] == (phase[g.tobytes()] + phase[h.tobytes()]) % sector.period


@pytest.mark.parametrize(
    ("spec", "numbers", "splits"),
    [
        ("chain:12", {}, True),
        ("chain:12", {"momentum": "0"}, True),
        ("chain:12", {"momentum": "1"}, False),
        ("chain:12", {"reflection": "even"}, True),
        ("chain:12", {"momentum": "6", "reflection": "odd"}, False),
        ("square:5x5", {"momentum": "1,0"}, True),
        ("square:5x5", {"momentum": "1,0", "reflection": "even"}, False),
        ("square:5x5", {"momentum": "1,2"}, False),
        ("square:5x5", {"momentum": "0,0", "point_group": "A"}, True),
    ],
)
def test_unresolved_symmetries_are_seen(spec, numbers, splits):
    assert choose_sector(make_lattice(spec), **numbers).splits == splits


@pytest.mark.parametrize(
    ("lattice", "numbers", "message"),
    [
        (("chain:12",), {"momentum": "1", "reflection": "even"}, "changes momentum 1"),
        (("square:5x5",), {"momentum": "1,2", "point_group": "A"}, "changes momentum 1,2"),
        (("chain:12", "open"), {"momentum": "0"}, "no translations"),
        (("chain:11",), {"momentum": "pi"}, "even extent"),
        (("chain:12",), {"momentum": "0.5"}, "whole number"),
        (("chain:12",), {"momentum": ""}, "whole number"),
        (("square:4x4",), {"momentum": "1"}, "as in 1,0"),
        (("chain:12",), {"reflection": "up"}, "even or odd"),
        (("square:4x4",), {"point_group": "E"}, "one-dimensional"),
        (("square:4x4",), {"point_group": "A1", "reflection": "odd"}, "Give one of them"),
        (("chain:12",), {"point_group": "A2"}, "contradict"),
        (("triangular:3x4", "open"), {"reflection": "even"}, "no reflection symmetry"),
        (({"sites": 2, "bonds": [[0, 1]]},), {"reflection": "even"}, "built-in"),
    ],
)
def test_impossible_sectors_are_explained(lattice, numbers, message):
    with pytest.raises(InputError, match=message):
        choose_sector(make_lattice(*lattice), **numbers)
