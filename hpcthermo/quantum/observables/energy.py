"""⟨H⟩."""

import numpy as np

from hpcthermo.quantum.observables.protocol import Batch, Cost, Observable, Rows
from hpcthermo.runtime.parallel import total


class Energy(Observable):
    """It vanishes identically where one real number per state suffices."""

    works_in_sector = True

    @property
    def takes_states(self) -> bool:  # type: ignore[override]
        return self.problem.components == 2

    def cost(self, ranks: int, batches: float) -> Cost:
        if not self.takes_states:
            return Cost()
        return Cost(products=self.taken, passing=4 * self.problem.vector_length)

    def measure(self, batch: Batch) -> Rows:
        if not self.takes_states:
            return {"energy": np.zeros(len(batch.which))}
        parts = [
            self.hamiltonian.energy(batch.probes.state(probe), float(time))
            for probe, time in zip(batch.which, self.problem.times[batch.outputs], strict=True)
        ]
        return {"energy": total(self.comm, np.array(parts))}
