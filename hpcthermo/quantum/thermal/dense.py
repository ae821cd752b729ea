"""The exact trace, for a basis so small that random vectors would scatter widely."""

from collections.abc import Sequence

import numpy as np

from hpcthermo.basis.diagram import Diagram
from hpcthermo.model.moves import moves
from hpcthermo.model.operator import Operator
from hpcthermo.quantum.description import Description
from hpcthermo.quantum.thermal.ensemble import Gibbs, features, in_true_units
from hpcthermo.quantum.thermal.temperature import Levels

MAX_STATES = 1024


def _real_matrix(operator: Operator, diagram: Diagram, occupations: np.ndarray) -> np.ndarray:
    """The real part, which is all that a real state feels of a Hermitian operator."""
    matrix = np.zeros((len(occupations), len(occupations)))
    for move in moves(operator):
        moved = occupations ^ np.isin(np.arange(diagram.sites), move.flips)
        reached = diagram.rank(moved) % len(occupations)
        source = np.flatnonzero((occupations[reached] == moved).all(axis=1))  # or it is forbidden
        matrix[reached[source], source] = move.amplitudes(occupations[source]).real
    return matrix


def exact_ensembles(
    problem: Description, energies: np.ndarray, operators: Sequence[Operator] = ()
) -> list[Gibbs]:
    """By dense diagonalisation. The operators are Hermitian. Not collective."""
    diagram, bounds = problem.diagram, problem.bounds
    occupations = diagram.unrank(np.arange(problem.states))
    matrix = _real_matrix(problem.couplings.off_diagonal(diagram.sites), diagram, occupations)
    matrix += np.diag(problem.diagonal(occupations) - bounds.centre)
    spectrum, states = np.linalg.eigh(matrix / bounds.radius)
    levels = Levels(spectrum, np.zeros(problem.states))
    by_level = (states**2).T @ features(occupations, problem.max_excitations + 1)
    images = (_real_matrix(each, diagram, occupations) @ states for each in operators)
    by_level = np.column_stack([by_level, *((states * image).sum(axis=0) for image in images)])
    found = []
    for energy in energies:
        beta = levels.beta((energy - bounds.centre) / bounds.radius)
        values = (levels.occupied(beta) @ by_level)[0]
        found.append(Gibbs(in_true_units(beta[0], bounds.radius), 0.0, values, 0 * values))
    return found
