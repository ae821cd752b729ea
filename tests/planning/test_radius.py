"""Atoms that do not fit are told of a radius, and it does fit."""

import re

import pytest
from support.programs import braket_program

import hpcthermo

pytestmark = pytest.mark.filterwarnings("ignore:.?radius")


def grid(side):
    sites = [(5 * x, 5 * y) for x in range(side) for y in range(side)]
    return braket_program(sites, [0, 0.4, 1], [0, 12, 0], [-30, 0, 25])


def named_radius(refusal):
    return float(re.search(r"It fits with --radius ([\d.]+),", refusal)[1])


@pytest.mark.parametrize(
    ("side", "memory", "within"),
    [(6, "20G", (5, 7.07)), (6, "400M", (7.08, 10)), (8, "8G", (10, 11.18))],
)
def test_the_radius_named_is_the_smallest_that_fits(side, memory, within):
    job = {"program": grid(side), "max_memory": memory}
    radius = named_radius(hpcthermo.plan(**job)["refusal"])
    assert within[0] < radius < within[1]
    assert hpcthermo.plan(**job, radius=radius)["refusal"] is None
    assert named_radius(hpcthermo.plan(**job, radius=within[0] - 0.1)["refusal"]) == radius


@pytest.mark.parametrize("side", [6, 8])
def test_a_run_is_told_too(side):
    with pytest.raises(hpcthermo.InputError, match=r"It fits with radius=.*reach 6 and 30"):
        hpcthermo.quench(program=grid(side), max_memory="1G")


def test_a_lattice_without_a_tail_is_not():
    assert "--radius" not in hpcthermo.plan(lattice="square:8x8", max_memory="1G")["refusal"]
