"""The user's own functions of the occupations."""

from collections.abc import Callable
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.quantum.observables.protocol import Batch, Cost, Observable, Rows, pieces
from hpcthermo.runtime.parallel import total

_PER_OCCUPATION, _PER_SQUARE = 1.5e-9, 1.2e-9


def evaluate_custom(
    name: str, function: Callable[[Any], Any], occupations: np.ndarray
) -> np.ndarray:
    """A user's observable on rows of occupations."""
    # In bytes, 2n − 1 would be 255 and products would wrap. The copy is the function's own.
    values = np.asarray(function(occupations.astype(np.int64)))
    if values.shape != (len(occupations),) or values.dtype.kind not in "biuf":
        raise InputError(
            f"the observable {name!r} must return one real number per row of its argument, but "
            f"gave {values.dtype} of shape {values.shape} for {len(occupations)} rows."
        )
    return values


class Custom(Observable):
    works_in_sector = is_signed = True

    def cost(self, ranks: int, batches: float) -> Cost:
        per_number = self.problem.lattice.sites * batches * _PER_OCCUPATION
        return Cost(self.problem.vector_length * (per_number + self.taken * _PER_SQUARE))

    def measure(self, batch: Batch) -> Rows:
        space, functions = self.hamiltonian.space, self.problem.measured.custom
        sums = np.zeros((len(batch.which), len(functions)))
        for states, amplitudes in pieces(self.hamiltonian, batch.probes, batch.which, 4096):
            occupations = space.occupations(states.start, states.stop)
            values = np.zeros((len(occupations), len(functions)))
            for permutation in space.permutations:  # a symmetric state stands for its whole orbit
                for column, (name, function) in enumerate(functions.items()):
                    values[:, column] += evaluate_custom(
                        name, function, occupations[:, permutation]
                    )
            sums += np.square(amplitudes) @ values
        sums = total(self.comm, sums) / len(space.permutations)
        return {f"custom/{name}": sums[:, k] for k, name in enumerate(functions)}
