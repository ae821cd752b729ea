import numpy as np
import pytest
from support import launch, problems
from support.engine import assert_exact, evolve

from hpcthermo import InputError, quench
from hpcthermo.runtime.parallel import world

WHOLE = {"solver": "chebyshev", "matrix": "whole"}


def check_random_problems(comm):
    """Series, in few slots and in many, and single products under another solver."""
    for seed in range(12):
        problem = problems.random_options(seed) | {"t_max": 1.7, "dt": 0.25, "observe": "density"}
        method = WHOLE | {"solver": "splitting"} if seed % 4 == 3 else WHOLE
        assert_exact(evolve(comm, slots=[None, 2, 5][seed % 3], **problem, **method))
    assert_exact(evolve(comm, lattice="chain:3", initial="vacuum", **WHOLE))
    assert_exact(evolve(comm, lattice="chain:12", t_max=400, dt=0.5, tol=1e-11, **WHOLE))


def check_against_other_forms(comm):
    """A sector, whose entries are not all 1; disorder, drawn anew for each sample; and a pulse."""
    for problem in (
        {"lattice": "chain:16", "initial": "neel", "t_max": 60, "dt": 0.5},
        {"lattice": "square:4x4", "initial": "vacuum", "detuning": 0.4},
        {"lattice": "chain:11", "disorder": 2, "samples": 2, "t_max": 40, "dt": 1, "shots": 1},
        {"lattice": "chain:8", "omega": "0:0,1:1", "detuning": "0:-1,1:2", "times": "0.5,1"},
    ):
        whole = quench(comm, **problem, **WHOLE, output=False)
        other = quench(comm, **problem, solver="splitting", matrix="free", output=False)
        np.testing.assert_allclose(whole.p_n, other.p_n, rtol=0, atol=2e-8)


def check_all(comm):
    check_random_problems(comm)
    check_against_other_forms(comm)


def test_one_rank():
    check_all(world())


@pytest.mark.slow
def test_three_ranks():
    launch.on_ranks(3, check_all)


def test_all_states_of_sixteen_sites_fit_and_no_more():
    problem = {"interaction": 1, "times": 0.05, "output": False, "symmetry": "off"}
    whole = quench(lattice="chain:16", **problem, **WHOLE)
    free = quench(lattice="chain:16", **problem, solver="chebyshev", matrix="free")
    np.testing.assert_allclose(whole.p_n, free.p_n, rtol=0, atol=1e-12)
    with pytest.raises(InputError, match="up to 65,536 states, and this problem has 131,072"):
        quench(lattice="chain:17", **problem, **WHOLE)
