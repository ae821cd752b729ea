"""Dense brute force that shares no code with the package."""

import itertools

import numpy as np


def configurations(sites, bonds):
    """All rows of 0 and 1 with no bond doubly excited, in lexicographic order."""
    neighbours = [set() for _ in range(sites)]
    for i, j in bonds:
        neighbours[max(i, j)].add(min(i, j))
    rows = [()]
    for site in range(sites):
        rows = [
            (*row, value)
            for row in rows
            for value in (0, 1)
            if not (value and any(row[other] for other in neighbours[site]))
        ]
    return np.array(rows, dtype=np.uint8)


def hamiltonian(configs, omega=1.0, diagonal=None):
    """Ω between configurations that differ on one site."""
    excited = configs.astype(float)
    differences = excited @ (1 - excited).T + (1 - excited) @ excited.T
    matrix = omega * (differences == 1)
    return matrix if diagonal is None else matrix + np.diag(diagonal)


def evolve(matrix, psi, times):
    """exp(−iHt)ψ, one row per time."""
    energies, vectors = np.linalg.eigh(matrix)
    return (np.exp(-1j * np.outer(times, energies)) * (vectors.conj().T @ psi)) @ vectors.T


def random_graph(rng, sites, density):
    pairs = np.array(list(itertools.combinations(range(sites), 2)), dtype=np.int64).reshape(-1, 2)
    return pairs[rng.random(len(pairs)) < density]
