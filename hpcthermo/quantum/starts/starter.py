"""Putting any start into the state, and keeping it for the return probability."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from hpcthermo.basis.limited import Projection
from hpcthermo.basis.starts import Starts
from hpcthermo.model.initial import Initial
from hpcthermo.quantum.observables.overlap import StartPieces, copy_of, reread, signs_of
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.starts import function
from hpcthermo.quantum.starts.ground import set_ground
from hpcthermo.quantum.starts.superposition import local_terms
from hpcthermo.quantum.state import LocalState
from hpcthermo.quantum.truncation.watch import TooNarrow
from hpcthermo.runtime.parallel import Comm, agreed, together

#: Gives the numbers of a range of states in canonical order.
Reader = Callable[[int, int], np.ndarray]
_NEARLY_ALL = 0.99


@dataclass(frozen=True)
class Start:
    """A state that was just set. It is zero except on its `sides`."""

    sides: tuple[int, ...]
    #: Keeps it for overlaps, which may take memory. To be called before the state moves.
    keep: Callable[[], StartPieces]
    #: Of a ground state, under its own couplings.
    ground_energy: float | None = None
    #: The norm of what a limit on bonds has dropped of it.
    cut_off: float = 0.0


class Starter:
    """All calls are collective."""

    def __init__(
        self, hamiltonian: Hamiltonian, state: LocalState, seed: int, tol: float, comm: Comm
    ) -> None:
        self._tol = tol
        self._hamiltonian, self._state, self._seed, self._comm = hamiltonian, state, seed, comm
        self._copy = partial(copy_of, hamiltonian, state.vector)

    def set(self, initial: Initial, starts: Starts, sample: int) -> Start:
        """Any start but a saved state, which `set_amplitudes` reads."""
        problem, vector = self._hamiltonian.described, self._state.vector
        if starts.occupations is not None:
            side = self._state.set_microstate(starts.occupations[sample])
        elif starts.column is None:
            return self._set_given(initial, sample)
        else:
            forbidden = problem.lattice.adjacency() * (not problem.couplings.blockaded)
            side = self._state.set_shell(starts.column, self._seed, sample, forbidden)
            vector /= np.sqrt(self._comm.allreduce(np.count_nonzero(vector)))
        return Start((side,), partial(signs_of, self._hamiltonian, vector, side))

    def set_columns(self, amplitudes: np.ndarray, sample: int) -> Start:
        """Random signs, with size `amplitudes[n]` on every state of column n."""
        return Start((self._state.set_columns(amplitudes, self._seed, sample),), self._copy)

    def set_amplitudes(self, read: Reader) -> Start:
        """ψ, which is read again for overlaps."""

        def components(start: int, stop: int) -> np.ndarray:
            amplitudes = read(start, stop)
            return np.stack([amplitudes.real, -amplitudes.imag], axis=1)

        with together(self._comm):
            self._state.fill(components, 2, 1 + 0j)
        # A saved state carries its run's error.
        norm = self._state.norm(self._comm)
        self._state.vector /= norm
        return Start((0, 1), partial(reread, self._hamiltonian, lambda *r: components(*r) / norm))

    def set_projected(self, read: Reader) -> Start:
        """The same from all 2^L amplitudes, of which a limit on bonds keeps some."""
        projection = Projection(self._hamiltonian.described.diagram, read)
        with np.errstate(invalid="ignore"):  # if nothing is kept
            start = self.set_amplitudes(projection)
        if (dropped := self._comm.allreduce(projection.dropped)) > _NEARLY_ALL:
            raise agreed(TooNarrow(f"{dropped:.0%} of the start has more excited bonds"))
        return replace(start, cut_off=math.sqrt(dropped))

    def _set_given(self, initial: Initial, sample: int) -> Start:
        hamiltonian, state = self._hamiltonian, self._state
        if (array := initial.amplitudes) is not None:
            return self.set_amplitudes(lambda start, stop: array[start:stop])
        if (terms := initial.superposition) is not None:
            pieces = local_terms(terms, hamiltonian.space, hamiltonian.described.diagram)
            side = state.set_terms(pieces, int(terms.columns[0]))
            return Start((side,) if initial.is_real else (0, 1), self._copy)
        sides, state.prefactor = hamiltonian.sides(state.vector), 1 + 0j
        if initial.function is not None:
            space = hamiltonian.space
            function.fill(sides, initial.function, initial.fingerprint, space, self._comm)
            return Start((0, 1), self._copy)
        assert initial.kind == "ground"
        energy = set_ground(
            hamiltonian, initial, sides, (self._seed, sample), self._tol, self._comm
        )
        return Start((0, 1), self._copy, energy)
