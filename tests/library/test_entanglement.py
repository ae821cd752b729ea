"""`State.entropy` and `State.density_matrix`, against partial traces of the dense state."""

import numpy as np
import pytest
from scipy.special import entr
from support import brute
from support.launch import on_ranks

from hpcthermo import InputError, System

RING = [(k, (k + 1) % 10) for k in range(10)]
REGIONS = [[], [3], [5, 2], [2, 5], [1, 0, 9], [8, 0, 2, 4, 6], [7, 1, 2, 9, 3, 0, 5], range(10)]


def partial_trace(configs, psi, sites):
    tensor = np.zeros([2] * 10, complex)
    tensor[tuple(configs.T)] = psi
    matrix = np.moveaxis(tensor, list(sites), range(len(sites))).reshape(2 ** len(sites), -1)
    return matrix @ matrix.conj().T, entr(np.linalg.svd(matrix, compute_uv=False) ** 2).sum()


def check(comm):
    """Without a detuning the amplitudes are real or imaginary by the parity of n."""
    configs = brute.configurations(10, RING)
    for detuning, excited in (0, [0, 4]), (0, [3]), (0.6, [3]):
        matrix = brute.hamiltonian(configs, diagonal=-detuning * configs.sum(axis=1))
        start = (configs == np.isin(range(10), excited)).all(axis=1)
        with System(comm, lattice="chain:10", detuning=detuning, tol=1e-11) as system:
            psi = system.state("sites:" + ",".join(map(str, excited)))
            assert abs(psi.entropy("0-4")) < 1e-14
            psi.evolve(1.3)
            for sites in REGIONS:
                rho, entropy = partial_trace(configs, brute.evolve(matrix, start, [1.3])[0], sites)
                np.testing.assert_allclose(psi.density_matrix(sites), rho, rtol=0, atol=1e-10)
                assert psi.entropy(sites) == pytest.approx(entropy, abs=1e-10)
            with pytest.raises(InputError, match="names site 2 twice"):
                psi.entropy([2, 2])


def test_on_one_rank():
    check(None)


@pytest.mark.slow
def test_on_three_ranks():
    on_ranks(3, check)


def test_regions_that_are_too_large_leave_the_system_usable():
    with System(lattice="chain:28", solver="splitting", max_memory="1G") as system:
        psi = system.state("neel")
        with pytest.raises(InputError, match=r"20 sites would take 16\.0 TiB"):
            psi.density_matrix(range(20))
        with pytest.raises(InputError, match=r"these 13 sites needs \S+ GiB"):
            psi.density_matrix(range(13))
        with pytest.raises(InputError, match=r"these 14 sites needs \S+ GiB"):
            psi.entropy(range(0, 28, 2))
        with pytest.raises(InputError, match="site '28', which this lattice does not have"):
            psi.density_matrix([28])
        assert psi.density_matrix([1, 0]).diagonal().tolist() == [0, 1, 0, 0]
