"""The configuration graph of a small lattice, node by node, for drawing."""

from dataclasses import dataclass

import numpy as np

from hpcthermo.basis.diagram import build_diagram
from hpcthermo.basis.ordering import site_order
from hpcthermo.errors import InputError
from hpcthermo.model.lattice import Lattice

MAX_NODES = 2000


@dataclass(frozen=True)
class Network:
    """States [D, L] in ascending n, and links [E, 2] from the state with fewer excitations."""

    occupations: np.ndarray
    links: np.ndarray

    @property
    def excitations(self) -> np.ndarray:
        return self.occupations.sum(axis=1, dtype=np.int64)

    def moves(self) -> dict[str, np.ndarray]:
        """Every walk along two links, as rows (start, intermediate, end), by kind."""
        steps = np.concatenate([self.links, self.links[:, ::-1]])
        adjacent = np.zeros((len(self.occupations),) * 2, dtype=bool)
        adjacent[steps[:, 0], steps[:, 1]] = True
        step, end = np.nonzero(adjacent[steps[:, 1]])
        walks = np.column_stack([steps[step], end])
        returns = walks[:, 0] == end
        same_column = self.excitations[walks[:, 0]] == self.excitations[end]
        return {
            "loop": walks[returns],
            "reflection": walks[same_column & ~returns],
            "transmission": walks[~same_column],
        }


def network(lattice: Lattice) -> Network:
    """All blockaded states of the lattice, and the single flips between them."""
    diagram = build_diagram(lattice.sites, lattice.bonds, site_order(lattice))
    if diagram.dimension > MAX_NODES:
        raise InputError(
            f"{lattice.name} has more than {MAX_NODES} states, too many to draw its graph. "
            "Choose a smaller lattice."
        )
    occupations = diagram.unrank(np.arange(diagram.dimension, dtype=np.int64))
    by_column = np.argsort(occupations.sum(axis=1), kind="stable")
    occupations = occupations[by_column]
    upper, site = np.nonzero(occupations)
    lowered = occupations[upper]
    lowered[np.arange(len(upper)), site] = 0
    lower = np.argsort(by_column)[diagram.rank(lowered)]
    return Network(occupations, np.column_stack([lower, upper]))
