"""The one propagator that all states of a system share.

It works on a vector of its own, so that states are plain arrays, which Python may free on each
rank at any moment.
"""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from hpcthermo.model.couplings import Couplings
from hpcthermo.quantum.description import Description
from hpcthermo.quantum.evolution import Settings
from hpcthermo.quantum.schedule import state_share
from hpcthermo.quantum.solvers.protocol import advance_by
from hpcthermo.quantum.system import BuiltSystem
from hpcthermo.quantum.vectors import squared_norm


class Engine:
    """All calls are collective."""

    def __init__(
        self, system: BuiltSystem, settings: Settings, tol: float, disorder: np.ndarray
    ) -> None:
        self._system, self._settings, self._disorder = system, settings, disorder
        self._error = state_share(bool(system.described.couplings.pulse)) * tol
        self._build(system.described)

    def _build(self, described: Description) -> None:
        system, settings = self._system, self._settings
        self._hamiltonian = hamiltonian = system.hamiltonian(described)
        hamiltonian.set_disorder(self._disorder)
        self._work = system.hopping.allocate(1, sum(hamiltonian.side_sizes))[0]
        solver = settings.method.solver
        self._propagator = solver.propagator(hamiltonian, self._work, settings.slots, system.comm)
        self._ahead = described
        self._back: tuple[Description, float] | None = None

    def follow(self, couplings: Couplings) -> None:
        """Take the same pulse, known for a longer time."""
        described = self._ahead.with_couplings(couplings)
        if np.array_equal(described.terms.local, self._ahead.terms.local):
            self._ahead, self._back = described, None
        else:  # A local course has begun to change.
            self._propagator.close()
            self._build(described)

    def evolved(self, vector: np.ndarray, now: float, duration: float) -> np.ndarray:
        """[u, v] after the duration. The vector given may be reused, but is never left spoilt.

        Going back is going on in the mirror: the conjugate state, under the conjugate H reversed.
        """
        hamiltonian, sign = self._hamiltonian, math.copysign(1.0, duration)
        hamiltonian.described, began = self._ahead, now
        if duration < 0 and self._ahead.couplings.pulse:
            hamiltonian.described, mirror = self._reversed(now)
            began = mirror - now
        parts = self._parts(vector, sign)
        norms = [self._norm(u, v) for u, v, _, _ in parts]
        if np.count_nonzero(norms) > 1:  # An interrupt between them would leave half a result.
            vector = vector.copy()
            parts = self._parts(vector, sign)
        sides = hamiltonian.sides(self._work)
        for (u, v, *signs), norm in zip(parts, norms, strict=True):
            if norm:
                for source, side, factor in zip((u, v), sides, signs, strict=True):
                    np.multiply(source, factor / norm, out=side)
                self._advance(began, abs(duration))
                for target, side, factor in zip((u, v), sides, signs, strict=True):
                    np.multiply(side, factor * norm, out=target)
        return vector

    def _parts(
        self, vector: np.ndarray, sign: float
    ) -> list[tuple[np.ndarray, np.ndarray, float, float]]:
        """Pieces that evolve on their own: the views that serve as u and v, and their signs.

        With one number per state there are two, ψ's and iψ's. A real start has only one of them.
        """
        u, v = vector.reshape(2, -1)
        if self._hamiltonian.components == 2:
            return [(u, v, 1.0, sign)]
        even = self._hamiltonian.side_sizes[0]
        return [(u[:even], v[even:], 1.0, sign), (v[:even], u[even:], sign, -1.0)]

    def _norm(self, u: np.ndarray, v: np.ndarray) -> float:
        return math.sqrt(self._system.comm.allreduce(squared_norm(u) + squared_norm(v)))

    def _advance(self, began: float, duration: float) -> None:
        hamiltonian = self._hamiltonian
        hamiltonian.time = began
        advance_by(self._propagator, duration, self._error)
        if not self._settings.method.solver.takes_steps and hamiltonian.bounds.centre:
            angle = -hamiltonian.bounds.centre * duration
            hamiltonian.turn(hamiltonian.sides(self._work), 0.0, angle)

    def _reversed(self, now: float) -> tuple[Description, float]:
        """The system whose time s is `mirror` − t, and that time."""
        if self._back is None or self._back[1] < now:
            couplings = self._ahead.couplings
            mirror = max(2 * now, *(float(each.knots[-1]) for each in couplings.waveforms))
            back = replace(couplings, pulse=couplings.waveforms.reversed(mirror))
            self._back = replace(self._ahead, couplings=back), mirror
        return self._back

    def close(self) -> None:
        self._propagator.close()
