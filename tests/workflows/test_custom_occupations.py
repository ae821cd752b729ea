"""A user's observable may do any integer arithmetic on the occupations."""

import numpy as np
import pytest

import hpcthermo
from tests.support import brute

SITES = 8
BONDS = [(k, (k + 1) % SITES) for k in range(SITES)]


def shifted_in_place(n):
    n -= 1
    return n[:, 0]


FUNCTIONS = {
    "spin": lambda n: 2 * n[:, 1] - 1,
    "in_place": shifted_in_place,
    "imbalance": lambda n: (n[:, ::2].sum(axis=1) - n[:, 1::2].sum(axis=1)) / 4,
    "past_a_byte": lambda n: 100 * n[:, 0] * 100 - 300 * n[:, 2],
    "bits": lambda n: (n[:, 0] ^ n[:, 2]) | (~n[:, 1] & 1) << 10,
    "looked_up": lambda n: np.array([-0.5, 2.0])[n[:, 3]],
}


def by_definition(configurations):
    rows = [[int(bit) for bit in row] for row in configurations]
    return {
        "spin": [1 if n[1] else -1 for n in rows],
        "in_place": [0 if n[0] else -1 for n in rows],
        "imbalance": [(sum(n[::2]) - sum(n[1::2])) / 4 for n in rows],
        "past_a_byte": [10_000 * n[0] - 300 * n[2] for n in rows],
        "bits": [(n[0] != n[2]) + 1024 * (not n[1]) for n in rows],
        "looked_up": [2.0 if n[3] else -0.5 for n in rows],
    }


@pytest.mark.parametrize("symmetry", ["auto", "none"])
def test_in_a_quench(tmp_path, symmetry):
    result = hpcthermo.quench(
        lattice=f"chain:{SITES}",
        initial="sites:0,2,4,6",
        times=[0, 1.3],
        symmetry=symmetry,
        custom=FUNCTIONS,
        output=tmp_path / "quench.h5",
    )
    configurations = brute.configurations(SITES, BONDS)
    start = (configurations == [1, 0] * 4).all(axis=1).astype(complex)
    weights = abs(brute.evolve(brute.hamiltonian(configurations), start, result.time)) ** 2
    for name, values in by_definition(configurations).items():
        found = result[f"quantum/custom/{name}"][0]
        assert found == pytest.approx(weights @ values, abs=1e-7 * np.abs(values).max()), name


def test_in_the_ground_state(tmp_path):
    result = hpcthermo.spectrum(
        lattice=f"chain:{SITES}", momentum=0, custom=FUNCTIONS, output=tmp_path / "spectrum.h5"
    )
    configurations = brute.configurations(SITES, BONDS)
    weights = abs(np.linalg.eigh(brute.hamiltonian(configurations))[1][:, 0]) ** 2
    for name, values in by_definition(configurations).items():
        assert result[f"spectrum/custom/{name}"][0] == pytest.approx(weights @ values, abs=1e-8)
