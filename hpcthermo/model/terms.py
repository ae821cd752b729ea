"""H as a sum of terms, each with a factor that a pulse may change."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from hpcthermo.model.couplings import Couplings
from hpcthermo.model.lattice import Lattice


@dataclass(frozen=True)
class EnergyBounds:
    """Every eigenvalue lies within `radius` of `centre`."""

    centre: float
    radius: float


@dataclass(frozen=True, eq=False)
class Terms:
    """H = Ω Σσˣ − Σ_k (Δ + fixed_k + course · local_k) n_k + Σ_{i<j} pairs_ij n_i n_j."""

    pairs: np.ndarray
    fixed: np.ndarray
    local: np.ndarray
    #: A bound on ‖Σσˣ‖.
    flips: float
    max_excitations: int

    def diagonal(self, occupations: np.ndarray, detuning: float, course: float = 1.0) -> np.ndarray:
        """⟨C|H|C⟩ for rows of 0 and 1 by site. Every faster form of it is tested against this."""
        excited = occupations.astype(np.float64)
        energies = excited @ -(detuning + self.fixed + course * self.local)
        if self._has_pairs:
            energies += np.einsum("cs,cs->c", excited @ self.pairs, excited) / 2
        return np.asarray(energies)

    @cached_property
    def _has_pairs(self) -> bool:
        return bool(self.pairs.any())

    @property
    def depends_on_n_alone(self) -> bool:
        """Whether the diagonal does, when the course is 0."""
        return not (self._has_pairs or self.fixed.any())

    def with_disorder(self, detunings: np.ndarray) -> Terms:
        return replace(self, fixed=self.fixed + detunings)

    @cached_property
    def _pair_shares(self) -> tuple[np.ndarray, np.ndarray]:
        """The least and the most that an excited site has of the energy of its pairs."""
        return self.pairs.clip(None, 0).sum(axis=1) / 2, self.pairs.clip(0).sum(axis=1) / 2

    @cached_property
    def _most_per_site(self) -> tuple[float, float]:
        steady = np.abs(self.pairs).sum(axis=1) + np.abs(self.fixed)
        return float(steady.max()), float(np.abs(self.local).max())

    def flip_energy(self, omega: float, detuning: float, course: float) -> float:
        """About the most by which one flip changes the energy, given the sizes of the factors."""
        steady, local = self._most_per_site
        return float(4 * omega + detuning + course * local + steady)

    def bounds(self, omega: float, detuning: float, course: float) -> EnergyBounds:
        detunings = detuning + self.fixed + course * self.local
        return self._bounds(abs(omega), detunings, detunings)

    def bounds_throughout(self, couplings: Couplings) -> EnergyBounds:
        """For all times and any disorder."""
        pulse = couplings.waveforms
        corners = product(pulse.detuning.limits, pulse.course.limits)
        detunings = np.array([d + self.fixed + course * self.local for d, course in corners])
        least, most = detunings.min(axis=0), detunings.max(axis=0)
        return self._bounds(pulse.omega.peak, least - couplings.disorder, most + couplings.disorder)

    def _bounds(self, omega: float, least: np.ndarray, most: np.ndarray) -> EnergyBounds:
        low, high = self._pair_shares
        lowest = float(np.sort(low - most)[: self.max_excitations].clip(None, 0).sum())
        highest = -float(np.sort(least - high)[: self.max_excitations].clip(None, 0).sum())
        radius = omega * self.flips + (highest - lowest) / 2
        # A margin for rounding, and never zero, since one divides by it.
        return EnergyBounds((highest + lowest) / 2, (1 + 1e-12) * radius + 1e-100)


def terms_of(
    lattice: Lattice, couplings: Couplings, flips: float | None = None, most: int | None = None
) -> Terms:
    """Without the disorder. A local detuning that does not change counts as fixed.

    A bound on ‖Σσˣ‖ and the `most` excitations, where they are known, tighten the spectrum's.
    """
    none, sites = np.zeros(lattice.sites), lattice.sites
    local = none + (couplings.local or 0.0)
    fixed, local = (none, local) if couplings.waveforms.course.varies else (local, none)
    return Terms(couplings.pair_energies(lattice), fixed, local, flips or sites, most or sites)
