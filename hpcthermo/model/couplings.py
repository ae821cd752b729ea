"""H = Ω Σ σˣ_k − Σ Δ_k n_k + V Σ_bonds n_i n_j + Σ_other pairs C6 n_i n_j / r⁶.

With a phase φ, σˣ is e^{iφ} |r⟩⟨g| + h.c. Δ_k is Δ, plus the site's local detuning and disorder.
A local Ω gives each σˣ_k a factor, and the user's own terms are added to all this.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

import numpy as np

from hpcthermo.model.added import Added
from hpcthermo.model.lattice import Lattice
from hpcthermo.model.operator import Operator, products_of
from hpcthermo.model.pulse import Pulse
from hpcthermo.model.waveform import Waveform


class Term(NamedTuple):
    """A part of H as messages name it: in words, and by an option that adds it."""

    words: str
    option: str


#: By field of `Couplings`.
_TERMS = {
    "detuning": Term("a detuning", "detuning"),
    "interaction": Term("a finite V", "interaction"),
    "c6": Term("a 1/r⁶ tail", "c6"),
    "local": Term("a local detuning", "local_detuning"),
    "disorder": Term("disorder", "disorder"),
    "local_omega": Term("a local Ω", "local_omega"),
    "terms": Term("an added operator", "terms"),
    "pulse": Term("a pulse", "omega"),
}


@dataclass(frozen=True)
class Couplings:
    """Ω, Δ, V and C6. An infinite V forbids two excitations on a bond.

    There is a `pulse` if anything changes in time or the phase is not 0. `omega` and `detuning`
    are NaN where they change.
    """

    omega: float = 1.0
    detuning: float = 0.0
    interaction: float = math.inf
    c6: float = 0.0
    #: One value per site, or none. A pulse's course multiplies them.
    local: tuple[float, ...] = ()
    #: Each sample adds detunings of its own, up to this size.
    disorder: float = 0.0
    pulse: Pulse | None = None
    #: The options of waveforms that are constant during this run, but need not be after it.
    flat_so_far: Mapping[str, Any] = field(default_factory=dict, compare=False, repr=False)
    #: One factor of Ω per site, or none.
    local_omega: tuple[float, ...] = ()
    #: No pulse changes them.
    terms: Added | None = None

    def beyond(self, *supported: str) -> list[Term]:
        """What H has beside the PXP model and the `supported` fields.

        Code that holds only for some terms asks this, so that it never ignores a new one.
        """
        return [
            _TERMS[each.name]
            for each in fields(self)
            if each.compare
            and each.name not in ("omega", *supported)
            and getattr(self, each.name) != each.default
        ]

    @property
    def blockaded(self) -> bool:
        return math.isinf(self.interaction)

    @property
    def has_diagonal(self) -> bool:
        """Whether configurations differ in energy."""
        on_sites = self.detuning or self.local or self.disorder
        in_pairs = self.c6 or (self.interaction and not self.blockaded)
        return bool(on_sites or in_pairs or (self.terms and self.terms.diagonal))

    @property
    def has_moves(self) -> bool:
        """Whether the terms have any part off the diagonal."""
        return bool(self.terms and self.terms.moves)

    @property
    def plain_flips(self) -> bool:
        """Whether H off its diagonal is Ω Σσˣ and no more."""
        return not (self.local_omega or self.has_moves)

    @property
    def is_chiral(self) -> bool:
        """Whether H only joins even n to odd n. Its spectrum is then mirrored about 0."""
        return not (self.has_diagonal or (self.terms and self.terms.even))

    def omega_factors(self, sites: int) -> np.ndarray:
        return np.ones(sites) * (self.local_omega or 1.0)

    def drive(self, sites: int) -> Operator:
        """What Ω multiplies."""
        return Operator((((k, "X"),), w) for k, w in enumerate(self.omega_factors(sites).tolist()))

    def off_diagonal(self, sites: int) -> Operator:
        """All of a constant H that changes a configuration."""
        drive = self.omega * self.drive(sites)
        return drive + self.terms.odd + self.terms.even if self.terms else drive

    @property
    def varies(self) -> bool:
        """Whether H depends on time."""
        return any(waveform.varies for waveform in self.waveforms)

    @property
    def waveforms(self) -> Pulse:
        """The pulse, or the constants as one."""
        return self.pulse or Pulse(*map(Waveform.constant, (self.omega, self.detuning, 0.0, 1.0)))

    def area(self, times: np.ndarray) -> np.ndarray:
        """∫Ω dt from 0 to each of the times."""
        return self.waveforms.omega.integral(np.asarray(times, dtype=float))

    def site_detunings(self, sites: int) -> np.ndarray:
        """Δ_k of a constant H, without the disorder."""
        return np.full(sites, self.detuning) + (self.local or 0.0)

    def pair_energies(self, lattice: Lattice) -> np.ndarray:
        """[L, L] energy of each excited pair: symmetric, zero on the diagonal and if forbidden."""
        energies = np.zeros((lattice.sites, lattice.sites))
        if self.c6:
            distances = lattice.distances()
            np.fill_diagonal(distances, np.inf)
            with np.errstate(over="ignore", divide="ignore"):
                energies += self.c6 / distances**6
        i, j = lattice.bonds.T
        energies[i, j] = energies[j, i] = 0.0 if self.blockaded else self.interaction
        return energies

    def scales(self, lattice: Lattice) -> dict[str, float]:
        """The size of the largest energy that each option brings in."""
        tail = Couplings(c6=self.c6).pair_energies(lattice) if self.c6 else np.zeros(1)
        pulse, products = self.waveforms, products_of(self.terms.in_basis) if self.terms else []
        return {
            "omega": pulse.omega.peak * (not self.local_omega),
            "local_omega": pulse.omega.peak * max(map(abs, self.local_omega), default=0.0),
            "terms": max((abs(coefficient) for _, coefficient in products), default=0.0),
            "detuning": pulse.detuning.peak,
            "local_detuning": pulse.course.peak * max(map(abs, self.local), default=0.0),
            "disorder": self.disorder,
            "interaction": 0.0 if self.blockaded else abs(self.interaction),
            "c6": float(abs(tail).max()),
        }
