"""The one definition of H's diagonal, and the Hamiltonian's own arrays against it."""

import numpy as np
import pytest
from support import problems

from hpcthermo.inputs.config import make_config
from hpcthermo.quantum.description import describe_system
from hpcthermo.quantum.system import BuiltSystem
from hpcthermo.runtime.parallel import world


@pytest.mark.parametrize("seed", range(12))
def test_a_system_without_a_job_has_the_dense_hamiltonian(seed):
    options = problems.random_options(seed)
    local = np.random.default_rng(seed).normal(size=len(options["lattice"])) * (seed % 2)
    config = make_config(**options, local_detuning=local)
    described, (configs, matrix) = (
        describe_system(config.lattice, config.couplings),
        problems.dense(config),
    )
    np.testing.assert_allclose(described.diagonal(configs), matrix.diagonal(), atol=1e-12)
    with BuiltSystem(described, "free", False, world()) as system:
        rank = described.diagram.rank
        places = np.argsort(rank(configs))[rank(system.space.occupations(0, len(configs)))]
        x, y = np.random.default_rng(seed).normal(size=(2, len(configs)))
        system.hamiltonian().apply(0, x, y, 1.0, x, described.bounds.centre)
    np.testing.assert_allclose(y, matrix[np.ix_(places, places)] @ x, atol=1e-11)
