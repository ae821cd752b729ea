"""Seeded random quenches, and their answers by dense diagonalisation."""

import numpy as np

from hpcthermo.model.solvers import SOLVERS
from support import brute

#: Those that take constant couplings, a blockade and a sector. The others have their own tests.
GENERAL_SOLVERS = [name for name in SOLVERS if name not in ("trotter", "taylor", "serial")]


def random_options(seed):
    """Atoms scattered in a box, with every kind of coupling in turn."""
    rng = np.random.default_rng(seed)
    sites = int(rng.integers(5, 9))
    cells = rng.permutation(16)[:sites]
    positions = np.stack(np.divmod(cells, 4), axis=1) + rng.uniform(-0.2, 0.2, (sites, 2))
    couplings = [
        {},
        {"detuning": rng.normal()},
        {"interaction": rng.normal(0, 5)},
        {"interaction": 6.0, "detuning": rng.normal(), "c6": rng.normal(0, 9)},
        {"c6": 8.0},
        {"interaction": 0.0},
    ]
    return {
        "lattice": positions,
        "radius": 1.5,
        "omega": rng.choice([-1, 1]) * rng.uniform(0.5, 1.5),
        "initial": f"random:{1 + seed % 2}",
        "seed": seed,
        **couplings[seed // 2 % len(couplings)],
    }


def dense(config):
    """The configurations and a constant H, without disorder."""
    couplings, (configs, diagonal) = config.couplings, pair_energies(config)
    diagonal -= configs @ (np.full(configs.shape[1], couplings.detuning) + (couplings.local or 0))
    return configs, brute.hamiltonian(configs, couplings.omega, diagonal)


def pair_energies(config):
    """The configurations, and the energy of the excited pairs in each."""
    lattice, couplings = config.lattice, config.couplings
    configs = brute.configurations(lattice.sites, lattice.bonds if couplings.blockaded else [])
    diagonal = np.zeros(len(configs))
    bonds = set(map(tuple, lattice.bonds.tolist()))
    for i, j in zip(*np.triu_indices(lattice.sites, 1), strict=True):
        both = configs[:, i] * configs[:, j]
        if (i, j) in bonds and not couplings.blockaded:
            diagonal += couplings.interaction * both
        elif (i, j) not in bonds and couplings.c6:
            distance = np.linalg.norm(lattice.positions[i] - lattice.positions[j])
            diagonal += couplings.c6 / distance**6 * both
    return configs, diagonal


def entropy(psi, configs, sites):
    inside = np.isin(np.arange(configs.shape[1]), sites)
    row, column = (
        np.unique(configs[:, part], axis=0, return_inverse=True)[1].ravel()
        for part in (inside, ~inside)
    )
    matrix = np.zeros((row.max() + 1, column.max() + 1), complex)
    matrix[row, column] = psi
    weights = np.linalg.svd(matrix, compute_uv=False) ** 2
    return -(weights * np.log(weights.clip(1e-300))).sum()


def observables(config, configs, matrix, start):
    """The states at all output times, and every observable by its dataset's name."""
    states = brute.evolve(matrix, start, config.times)
    weights, n = np.abs(states) ** 2, configs.sum(axis=1, dtype=int)
    values = {
        "p_n": weights @ np.eye(n.max() + 1)[n],
        "norm": np.ones(len(states)),
        "density": weights @ configs,
        "return_probability": np.abs(states @ start.conj()) ** 2,
        "energy": np.einsum("tc,tc->t", states.conj(), states @ matrix).real,
    }
    if "correlation" in config.measured.observe:
        values["correlation"] = np.einsum("tc,cj,ck->tjk", weights, configs, configs)
    if "entropy" in config.measured.observe:
        values["entropy"] = np.array(
            [entropy(psi, configs, config.measured.entropy_sites) for psi in states]
        )
    if not config.couplings.blockaded:
        excited_bonds = configs[:, config.lattice.bonds].all(axis=2).sum(axis=1)
        shells = np.zeros((n.max() + 1, len(config.lattice.bonds) + 1, len(states)))
        np.add.at(shells, (n, excited_bonds), weights.T)
        values["p_n_bonds"] = np.moveaxis(shells, 2, 0)
    return states, values | {
        f"custom/{name}": weights @ f(configs) for name, f in config.measured.custom.items()
    }
