"""The Schrödinger equation in real arithmetic.

H is real, so ψ = u − iv obeys du/dt = −Hv and dv/dt = Hu. A state is the array [u, v], and u and
v are its two *sides*. A chiral H, such as PXP, only links even n to odd n. A real start of one
parity then keeps u on the even states and v on the odd ones, and one number per state is enough.
Otherwise each side has all states.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, Protocol

import numpy as np

from hpcthermo.basis.space import Space
from hpcthermo.quantum.description import Description
from hpcthermo.quantum.operators.diagonal import NO_DIAGONAL, Diagonal
from hpcthermo.runtime.jit import kernel

_CHUNK_STATES, _CHUNK_TURNED = 1 << 12, 1 << 16
# An output at a jump sees the H that brought the state there, however its time was rounded.
_JUST_BEFORE = 1 - 1e-14


class Diagonals(NamedTuple):
    """Per local state. Without a pulse, `fixed` is all of the diagonal and the others are empty."""

    fixed: np.ndarray
    counts: np.ndarray
    local: np.ndarray


class Hopping(Protocol):
    """Σσˣ from the states of one parity to those of the other."""

    @property
    def bytes_sent(self) -> int:
        """What this rank has sent so far to those that do not share its memory."""

    def hop(
        self,
        parity: int,
        x: np.ndarray,
        y: np.ndarray,
        alpha: float,
        z: np.ndarray,
        beta: float,
        diagonal: Diagonal = NO_DIAGONAL,
    ) -> None:
        """Collective. y = α Σσˣ x + β z + diagonal. x holds the states of `parity`; z may be y."""

    def allocate(self, rows: int, length: int) -> np.ndarray:
        """Collective. Vectors [rows, length] that `hop` reads fastest. They last until `close`."""

    def close(self) -> None:
        """Collective. Free what garbage collection must not."""


class Moving(Protocol):
    """H off its diagonal, where that is more than Ω Σσˣ: a drive, and terms. All is collective."""

    #: The Ω whose drive counts among the terms.
    joined: float

    @property
    def bytes_sent(self) -> int:
        """Beside what the `Hopping` has sent."""

    def hop(
        self,
        parity: int,
        x: np.ndarray,
        y: np.ndarray,
        factors: tuple[float, float],
        z: np.ndarray,
        beta: float,
        diagonal: Diagonal,
    ) -> None:
        """As a `Hopping`, with `factors` for the drive and for the terms that change the parity."""

    def add_even(self, x: np.ndarray, y: np.ndarray, alpha: float) -> None:
        """y += α × the other terms, on all states."""


@kernel("void(f8[::1], f8[::1], u1[::1], f8[::1], f8[::1])")
def _turn(
    u: np.ndarray, v: np.ndarray, counts: np.ndarray, cosines: np.ndarray, sines: np.ndarray
) -> None:
    for i in range(len(u)):
        cosine, sine = cosines[counts[i]], sines[counts[i]]
        u[i], v[i] = cosine * u[i] + sine * v[i], cosine * v[i] - sine * u[i]


def occupation_chunks(space: Space) -> Iterator[tuple[slice, np.ndarray]]:
    """The local configurations, a cache-sized piece at a time."""
    states = sum(space.sizes)
    for start in range(0, states, _CHUNK_STATES):
        stop = min(start + _CHUNK_STATES, states)
        yield slice(start, stop), space.occupations(start, stop)


def by_state(
    space: Space, function: Callable[[np.ndarray], np.ndarray], dtype: type = np.float64
) -> np.ndarray:
    """A function of rows of occupations, for each local state."""
    values: np.ndarray = np.empty(sum(space.sizes), dtype)
    for where, occupations in occupation_chunks(space):
        values[where] = function(occupations)
    return values


class Hamiltonian:
    """H minus the centre of its spectrum, as a map from either side of a state to the other.

    Under a pulse, `apply` has the real H that `tune` last chose.
    """

    def __init__(
        self, described: Description, space: Space, hopping: Hopping, moving: Moving | None = None
    ) -> None:
        """`hopping` is always the plain Σσˣ."""
        assert moving or described.couplings.plain_flips
        self.described, self.space, self.hopping, self.moving = described, space, hopping, moving
        self.bounds, self.components = described.bounds, described.components
        even, odd = space.sizes
        #: The length of each side, and the local index of its first state.
        self.side_sizes = (even, odd) if self.components == 1 else (even + odd, even + odd)
        self.side_starts = (0, even) if self.components == 1 else (0, 0)
        #: Products with one side; two of them are one product with a whole state.
        self.applications = 0
        #: By a solver that moves amplitudes itself, and not through `hopping`.
        self.bytes_sent = 0
        #: The time that the state has reached.
        self.time = 0.0
        #: Counts the changes of H, for solvers that keep anything derived from it.
        self.revision = 0
        self.terms = described.terms
        self._diagonals: Diagonals | None = None
        self.tune(*self._values_at(0.0), self.bounds.centre, 1.0)

    def set_disorder(self, detunings: np.ndarray) -> None:
        self.terms, self._diagonals = self.described.terms.with_disorder(detunings), None
        self.revision += 1

    def tune(
        self, omega: float, detuning: float, course: float, centre: float, factor: float
    ) -> None:
        """Make `apply` use factor · (H − centre). Only a pulse lets these values change."""
        self._omega = factor * (omega - (self.moving.joined if self.moving else 0.0))
        self._factors = factor * np.array([1.0, -detuning, -course, -centre])
        self.revision += 1

    def tuned(self) -> tuple[float, np.ndarray | None]:
        """The factor of Σσˣ in `apply`, and its diagonal if it has one."""
        values = np.ones(self.side_sizes[0])
        if (diagonal := self._diagonal(values, 1.0)) is NO_DIAGONAL:
            return self._omega, None
        diagonal.write(values, 0.0, values, 0.0, values)
        return self._omega, values

    def _values_at(self, time: float) -> tuple[float, float, float]:
        pulse, time = self.described.couplings.waveforms, _JUST_BEFORE * time
        return float(pulse.omega(time)), float(pulse.detuning(time)), float(pulse.course(time))

    @property
    def diagonals(self) -> Diagonals:
        """Made at the first use, since not every solver needs them."""
        if self._diagonals is None:
            space, terms, couplings = self.space, self.terms, self.described.couplings
            fixed, local = np.zeros(sum(space.sizes)), np.empty(0)
            if not terms.depends_on_n_alone:
                fixed = by_state(space, lambda rows: terms.diagonal(rows, 0.0, course=0.0))
            if terms.local.any():
                local = by_state(space, lambda rows: rows @ terms.local)
            counts = space.excitations[: len(fixed) if couplings.pulse else 0]
            for start in () if couplings.pulse else range(0, len(fixed), _CHUNK_TURNED):
                where = slice(start, start + _CHUNK_TURNED)
                fixed[where] -= couplings.detuning * space.excitations[where] + self.bounds.centre
            self._diagonals = Diagonals(fixed, np.ascontiguousarray(counts, np.uint8), local)
        return self._diagonals

    def sides(self, vectors: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Views of u and v, along the last axis."""
        first, second = self.side_sizes
        return vectors[..., :first], vectors[..., first : first + second]

    def apply(
        self, side: int, x: np.ndarray, y: np.ndarray, alpha: float, z: np.ndarray, beta: float
    ) -> None:
        """Collective. y = α H x + β z, where x is on `side`. z may be y."""
        self.applications += 1
        factors = alpha * self._omega, alpha * self._factors[0]
        if self.components == 1:
            self._hop_from(side, x, y, factors, z, beta, NO_DIAGONAL)
        else:
            self._hop(x, y, factors, z, beta, self._diagonal(x, alpha))

    def _diagonal(self, x: np.ndarray, alpha: float) -> Diagonal:
        """α times the diagonal that `apply` has, acting on x."""
        couplings = self.described.couplings
        if couplings.pulse:
            fixed, counts, local = self.diagonals
            fixed = fixed[:0] if self.terms.depends_on_n_alone else fixed
            return Diagonal(fixed, counts, local, alpha * self._factors, x)
        if couplings.has_diagonal:
            return Diagonal(*self.diagonals, np.array([alpha, 0.0, 0.0, 0.0]), x)
        return NO_DIAGONAL

    def add_flips(self, x: np.ndarray, y: np.ndarray, alpha: float) -> None:
        """Collective. y += α × the drive on x, unless it counts among the terms.

        Each side has all states, here and in `add_moves`.
        """
        self.applications += 1
        if not (self.moving and self.moving.joined):
            self._hop(x, y, (alpha, 0.0), y, 1.0, NO_DIAGONAL)

    def add_moves(self, x: np.ndarray, y: np.ndarray, alpha: float) -> None:
        """Collective. y += α × the terms off the diagonal, on x."""
        if self.described.couplings.has_moves:
            self._hop(x, y, (0.0, alpha), y, 1.0, NO_DIAGONAL)

    def _hop(
        self,
        x: np.ndarray,
        y: np.ndarray,
        factors: tuple[float, float],
        z: np.ndarray,
        beta: float,
        diagonal: Diagonal,
    ) -> None:
        by_parity = slice(self.space.sizes[0]), slice(self.space.sizes[0], None)
        for parity in (0, 1):
            source, target = by_parity[parity], by_parity[1 - parity]
            self._hop_from(
                parity, x[source], y[target], factors, z[target], beta, diagonal.on(target)
            )
        if self.moving:
            self.moving.add_even(x, y, factors[1])
            self.bytes_sent = self.moving.bytes_sent

    def _hop_from(
        self,
        parity: int,
        x: np.ndarray,
        y: np.ndarray,
        factors: tuple[float, float],
        z: np.ndarray,
        beta: float,
        diagonal: Diagonal,
    ) -> None:
        if self.moving:
            self.moving.hop(parity, x, y, factors, z, beta, diagonal)
            self.bytes_sent = self.moving.bytes_sent
        else:
            self.hopping.hop(parity, x, y, factors[0], z, beta, diagonal)

    def turn(self, sides: Sequence[np.ndarray], per_excitation: float, angle: float = 0.0) -> None:
        """Multiply ψ by exp(i (per_excitation · n + angle)), where each side has all states."""
        if per_excitation or angle:
            angles = angle + per_excitation * np.arange(self.terms.max_excitations + 1)
            cosines, sines = np.cos(angles), np.sin(angles)
            for start in range(0, len(sides[0]), _CHUNK_TURNED):
                where = slice(start, start + _CHUNK_TURNED)
                _turn(
                    sides[0][where], sides[1][where], self.space.excitations[where], cosines, sines
                )

    def energy(self, sides: Sequence[np.ndarray], time: float) -> float:
        """Collective. This rank's part of ⟨H⟩, with the couplings just before this time."""
        if self.components == 1:  # H then links the real states to the imaginary ones alone
            return 0.0
        if pulse := self.described.couplings.pulse:
            self.tune(*self._values_at(time), self.bounds.centre, 1.0)
            if phase := float(pulse.phase(_JUST_BEFORE * time)):
                sides = [x.copy() for x in sides]
                self.turn(sides, -phase)
        energy = 0.0
        for side, x in enumerate(sides):
            image = np.empty_like(x)
            self.apply(side, x, image, 1.0, x, self.bounds.centre)
            energy += float(x @ image)
        return energy
