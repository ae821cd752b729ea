"""The exact trace, for a basis so small that random vectors would scatter widely."""

import numpy as np

from hpcthermo.quantum.description import Description
from hpcthermo.quantum.thermal.ensemble import Gibbs, features, in_true_units
from hpcthermo.quantum.thermal.temperature import Levels

MAX_STATES = 1024


def exact_ensembles(problem: Description, energies: np.ndarray) -> list[Gibbs]:
    """By dense diagonalisation. Not collective."""
    diagram, bounds = problem.diagram, problem.bounds
    occupations = diagram.unrank(np.arange(problem.states))
    diagonal = problem.diagonal(occupations)
    matrix = np.diag(diagonal - bounds.centre)
    upper, site = np.nonzero(occupations)
    lower = diagram.rank(occupations[upper] - np.eye(diagram.sites, dtype=np.uint8)[site])
    matrix[upper, lower] = matrix[lower, upper] = problem.couplings.omega
    spectrum, states = np.linalg.eigh(matrix / bounds.radius)
    levels = Levels(spectrum, np.zeros(problem.states))
    by_level = (states**2).T @ features(occupations, problem.max_excitations + 1)
    found = []
    for energy in energies:
        beta = levels.beta((energy - bounds.centre) / bounds.radius)
        values = (levels.occupied(beta) @ by_level)[0]
        found.append(Gibbs(in_true_units(beta[0], bounds.radius), 0.0, values, 0 * values))
    return found
