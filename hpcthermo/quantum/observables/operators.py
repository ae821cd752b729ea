"""The user's operators."""

import numpy as np

from hpcthermo.quantum.observables.protocol import Batch, Cost, Observable, Rows
from hpcthermo.quantum.operators import applied


class Operators(Observable):
    works_in_sector = is_signed = takes_states = True

    def cost(self, ranks: int, batches: float) -> Cost:
        problem, operators = self.problem, self.problem.measured.operators.values()
        buffers = applied.buffer_bytes(problem.states, ranks, problem.layout.symmetric)
        if not problem.layout.symmetric:
            seconds = problem.vector_length * sum(map(applied.seconds_per_number, operators))
            return Cost(self.taken * seconds, passing=buffers)
        sector = problem.permutations, problem.states, ranks, self.taken
        seconds, kept = np.sum([applied.cost_in_sector(each, *sector) for each in operators], 0)
        return Cost(seconds, kept=kept, passing=buffers)

    def prepare(self) -> None:
        self._expectations = {
            f"measure/{name}": applied.Expectation(self.hamiltonian.space, operator, self.comm)
            for name, operator in self.problem.measured.operators.items()
        }

    def measure(self, batch: Batch) -> Rows:
        space, components, probes = (
            self.hamiltonian.space,
            self.hamiltonian.components,
            batch.probes,
        )
        # States that must first be formed come one at a time.
        groups = batch.which[:, None] if probes.as_sums(0, batch.which) else [batch.which]
        found = []
        for which in groups:
            states = [applied.parts_of(space, probes.state(p), components) for p in which]
            found.append({name: expect(states) for name, expect in self._expectations.items()})
            del states
        return {name: np.concatenate([rows[name] for rows in found]) for name in self._expectations}
