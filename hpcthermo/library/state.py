"""The public `State`."""

from __future__ import annotations

import math
from collections.abc import Iterable
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING

import numpy as np

from hpcthermo.basis.space import Parts
from hpcthermo.errors import InputError
from hpcthermo.inputs.config import MAX_SHOTS
from hpcthermo.inputs.operators import read_operator
from hpcthermo.library.opened import Opened
from hpcthermo.model.operator import Operator
from hpcthermo.quantum.observables.shots import draw_shots, uniform_draws
from hpcthermo.quantum.operators.applied import Expectation, add_product, parts_of
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.state import LocalState
from hpcthermo.quantum.vectors import squared_norm
from hpcthermo.runtime.parallel import together, total
from hpcthermo.text.values import real, whole
from hpcthermo.workflows.agreement import check_same_on_all_ranks

if TYPE_CHECKING:
    from hpcthermo.library.system import System

_FIRST = np.zeros(1, dtype=np.int64)
#: Of the time reached: a state that goes back to within this of t = 0 has arrived there.
_ROUNDING = 1e-12


class State:
    """A vector |ψ⟩ that the ranks share, made by `System.state`. Every call is collective.

    Its memory is freed when it is dropped. It need not be normalised, and expectation values are
    not divided by ⟨ψ|ψ⟩.
    """

    _system: System
    #: [u, v] over this rank's configurations, with ψ = u − iv.
    _vector: np.ndarray
    _time: float

    def __init__(self, *_arguments: object, **_keywords: object) -> None:
        raise InputError('a State comes from its System, as in system.state("neel").')

    @classmethod
    def _of(cls, system: System, vector: np.ndarray, time: float) -> State:
        state = cls.__new__(cls)
        state._system, state._vector, state._time = system, vector, time
        return state

    def _call(self) -> AbstractContextManager[Opened]:
        return self._system._call()

    def _probes(self) -> Probes:
        u, v = self._vector.reshape(2, 1, -1)
        return Probes((u, v))

    @property
    def time(self) -> float:
        """The sum of the durations so far. Under a pulse it says which H acts next."""
        return self._time

    def evolve(self, duration: float) -> State:
        """Replace ψ by exp(−iH · duration) ψ, or follow the pulse for so long. Returns itself.

        A negative duration goes back; under a pulse, no further than t = 0. Each call keeps its own
        error within the system's `tol`.
        """
        with self._call() as opened:
            with together(opened.comm):
                duration = real(duration, "the duration", smallest=0)
            check_same_on_all_ranks(opened.comm, {"the duration": duration})
            if abs(self._time + duration) <= _ROUNDING * abs(self._time):
                duration = -self._time
            if duration:
                self._vector = opened.evolved(self._vector, self._time, duration)
                self._time += duration
        return self

    def copy(self) -> State:
        """Another state with the same amplitudes and time."""
        with self._call() as opened:
            vector = opened.new_vector()
            vector[:] = self._vector
            return State._of(self._system, vector, self._time)

    def norm(self) -> float:
        """√⟨ψ|ψ⟩."""
        with self._call() as opened:
            return math.sqrt(opened.comm.allreduce(squared_norm(self._vector)))

    def normalize(self) -> State:
        """Divide ψ by its norm. Returns itself."""
        self._vector /= self._norm_above_zero()
        return self

    def _norm_above_zero(self) -> float:
        if not (norm := self.norm()):
            raise InputError("this state is zero: an operator has left nothing of it.")
        return norm

    def overlap(self, other: State) -> complex:
        """⟨ψ|other⟩, for another state of the same system."""
        with self._call() as opened:
            with together(opened.comm):
                if not isinstance(other, State):
                    raise InputError(f"overlap takes a State, not {type(other).__name__}.")
                if other._system is not self._system:
                    raise InputError(
                        "these states belong to different systems.\nIf their bases are the same, "
                        'carry one over with system.state({"amplitudes": psi.amplitudes()}).'
                    )
            (u, v), (x, y) = self._vector.reshape(2, -1), other._vector.reshape(2, -1)
            return complex(opened.comm.allreduce(complex(u @ x + v @ y, v @ x - u @ y)))

    def expect(self, operator: Operator | str) -> float | complex:
        """⟨ψ|O|ψ⟩ for an operator or its text: a float if O is Hermitian, and else complex."""
        with self._call() as opened:
            expectation = Expectation(
                opened.hamiltonian.space, _read(operator, opened), opened.comm
            )
            return expectation([self._parts(opened)])[0].item()

    def apply(self, operator: Operator | str) -> State:
        """O ψ as a new state at the same time, not normalised, for an operator or its text."""
        with self._call() as opened:
            known = _read(operator, opened)
            image = State._of(self._system, opened.new_vector(), self._time)
            add_product(opened.hamiltonian.space, known, self._parts(opened), image._parts(opened))
            return image

    def _parts(self, opened: Opened) -> Parts:
        return parts_of(opened.hamiltonian.space, opened.hamiltonian.sides(self._vector))

    def p_n(self) -> np.ndarray:
        """[n]: the weight of the configurations with n excitations, from n = 0 to the most."""
        with self._call() as opened:
            return opened.columns.weights(self._probes(), _FIRST)[0].sum(axis=1)

    def density(self) -> np.ndarray:
        """[site]: ⟨ψ|n_k|ψ⟩."""
        with self._call() as opened:
            return opened.occupations.densities(self._probes(), _FIRST)[0]

    def entropy(self, sites: Iterable[int] | str) -> float:
        """S = −tr ρ ln ρ between any `sites` and the rest, with ρ = tr_rest |ψ⟩⟨ψ| / ⟨ψ|ψ⟩.

        It lies within the system's `tol`. ρ is never gathered, so half of the lattice is fine.
        """
        from hpcthermo.library.entanglement import entropy

        self._norm_above_zero()
        with self._call() as opened:
            return entropy(opened, self._vector, sites)

    def density_matrix(self, sites: Iterable[int] | str) -> np.ndarray:
        """[2^m, 2^m]: ρ = tr_rest |ψ⟩⟨ψ| of m ≤ 14 `sites`, complex, with trace ⟨ψ|ψ⟩.

        g comes before r, and the first site named is the most significant: for sites [5, 2] the
        order is g₅g₂, g₅r₂, r₅g₂, r₅r₂. What the blockade forbids has rows and columns of 0.
        """
        from hpcthermo.library.entanglement import density_matrix

        with self._call() as opened:
            return density_matrix(opened, self._vector, sites)

    def shots(self, count: int, *, seed: int | None = None) -> np.ndarray:
        """[shot, site]: configurations drawn with the probabilities |⟨C|ψ⟩|² / ⟨ψ|ψ⟩.

        Each call draws anew, from the system's seed, unless it has a `seed` of its own. The entries
        are signed bytes.
        """
        self._norm_above_zero()
        with self._call() as opened:
            with together(opened.comm):
                count = whole(count, "the number of shots", 1, MAX_SHOTS)
                chosen = None if seed is None else whole(seed, "seed", 0, 2**63 - 1)
            check_same_on_all_ranks(opened.comm, {"the number of shots": count, "seed": chosen})
            opened.draws += chosen is None
            stream = (opened.config.seed, (0, opened.draws)) if chosen is None else (chosen, (0, 0))
            hamiltonian, draws = opened.hamiltonian, uniform_draws(*stream, count)
            diagram = hamiltonian.described.diagram
            rows = draw_shots(self._probes(), 0, hamiltonian, diagram, draws, opened.comm)
            return rows.view(np.int8)

    def amplitudes(self, start: int = 0, stop: int | None = None) -> np.ndarray:
        """[configuration]: ⟨C|ψ⟩, complex, in the order of `System.basis`.

        `start` and `stop` choose a range of the configurations, by default all.
        """
        with self._call() as opened:
            # The sum over the ranks needs a second copy.
            first, last = opened.gathered_range(start, stop, 16 * min(opened.comm.size, 2))
            found = np.zeros(last - first, complex)
            for at, piece in LocalState(opened.hamiltonian, self._vector).amplitudes(first, last):
                found[at - first : at - first + len(piece)] = piece
            return total(opened.comm, found)

    def __copy__(self) -> State:
        return self.copy()

    def __deepcopy__(self, _memo: object) -> State:
        return self.copy()

    def __reduce__(self) -> str:
        raise TypeError("a State cannot be pickled: keep its amplitudes().")

    def __repr__(self) -> str:
        return f"<State at t = {self._time:g} of {repr(self._system)[1:]}"


def _read(operator: object, opened: Opened) -> Operator:
    with together(opened.comm):
        known = read_operator(operator, "the operator", opened.config.lattice)
    check_same_on_all_ranks(opened.comm, {"the operator": str(known)})
    return known
