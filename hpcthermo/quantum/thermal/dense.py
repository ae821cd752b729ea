"""The exact trace, for a basis so small that random vectors would scatter widely."""

import numpy as np

from hpcthermo.model.moves import moves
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
    for move in moves(problem.couplings.off_diagonal(diagram.sites)):
        moved = occupations ^ np.isin(np.arange(diagram.sites), move.flips)
        reached = diagram.rank(moved) % problem.states
        source = np.flatnonzero((occupations[reached] == moved).all(axis=1))  # or it is forbidden
        matrix[reached[source], source] = move.amplitudes(occupations[source]).real
    spectrum, states = np.linalg.eigh(matrix / bounds.radius)
    levels = Levels(spectrum, np.zeros(problem.states))
    by_level = (states**2).T @ features(occupations, problem.max_excitations + 1)
    found = []
    for energy in energies:
        beta = levels.beta((energy - bounds.centre) / bounds.radius)
        values = (levels.occupied(beta) @ by_level)[0]
        found.append(Gibbs(in_true_units(beta[0], bounds.radius), 0.0, values, 0 * values))
    return found
