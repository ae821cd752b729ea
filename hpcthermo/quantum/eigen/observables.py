"""Site densities and the user's observables in each eigenstate."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from hpcthermo.model.measurements import OfOccupations
from hpcthermo.quantum.eigen.unfolding import Unfolding
from hpcthermo.quantum.observables.custom import evaluate_custom
from hpcthermo.runtime.parallel import together, total

ENTRIES_PER_BLOCK = 2**21
MOST_ROWS = 4096


def diagonal_observables(
    unfolding: Unfolding, vectors: NDArray[np.float64], custom: Mapping[str, OfOccupations]
) -> dict[str, NDArray[np.float64]]:
    """`density`[eigenstate, site] and each `custom/NAME`[eigenstate]. Collective."""
    matrix, images = unfolding.matrix, unfolding.images
    sites, states = images.shape[1], vectors.shape[1]
    sums = np.zeros((states, sites + len(custom)))
    step = min(ENTRIES_PER_BLOCK // states, MOST_ROWS)
    with together(matrix.comm):
        for first in range(0, len(vectors), step):
            rows = slice(first, first + step)
            occupations = matrix.occupations(rows)
            values = np.zeros((len(occupations), sums.shape[1]))
            values[:, :sites] = occupations
            for column, (name, function) in enumerate(custom.items(), sites):
                for image in images:
                    values[:, column] += evaluate_custom(name, function, occupations[:, image])
            sums += np.square(vectors[rows]).T @ values
    sums = total(matrix.comm, sums) / len(images)
    # How many of the images put each site in the place of each other one.
    moves = np.eye(sites)[images].sum(axis=0)
    found = {"density": sums[:, :sites] @ moves}
    return found | {f"custom/{name}": sums[:, k] for k, name in enumerate(custom, sites)}
