"""H as a sum of terms, each with a factor that a pulse may change."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import compress, product
from typing import TypeVar

import numpy as np

from hpcthermo.model.added import Added
from hpcthermo.model.bond_limit import BondLimit
from hpcthermo.model.couplings import Couplings
from hpcthermo.model.lattice import Lattice
from hpcthermo.model.moves import Move, Weight, moves

Size = TypeVar("Size", float, np.ndarray)


@dataclass(frozen=True)
class EnergyBounds:
    """Every eigenvalue lies within `radius` of `centre`."""

    centre: float
    radius: float


@dataclass(frozen=True, eq=False)
class Terms:
    """H = Ω Σσˣ − Σ_k (Δ + fixed_k + course · local_k) n_k + Σ_{i<j} pairs_ij n_i n_j + ...

    A user's diagonal terms on one or two sites are a part of `fixed`, `pairs` and `constant`.
    """

    pairs: np.ndarray
    fixed: np.ndarray
    local: np.ndarray
    #: A bound on ‖Σσˣ‖.
    plain_flips: float
    max_excitations: int
    #: Of each site: the factor of Ω.
    omega_factors: np.ndarray
    constant: float = 0.0
    #: The diagonal terms on three sites or more.
    higher: tuple[Weight, ...] = ()
    #: By the sites that they flip, a bound on the amplitude of the other terms.
    moves: Mapping[tuple[int, ...], float] = field(default_factory=dict)
    #: At a finite V, the limit on excited bonds, if there is one.
    limit: BondLimit | None = None

    @cached_property
    def flips(self) -> float:
        """A bound on the norm of what Ω multiplies."""
        return self._norm_of_flips(np.abs(self.omega_factors))

    def norm_off_diagonal(self, omega: float) -> float:
        """A bound."""
        return abs(omega) * self.flips + self._norm_of_moves

    @cached_property
    def _norm_of_moves(self) -> float:
        single = [size for sites, size in self.moves.items() if len(sites) == 1]
        others = sum(size for sites, size in self.moves.items() if len(sites) > 1)
        return self._norm_of_flips(np.array(single)) + others

    def _norm_of_flips(self, sizes: np.ndarray) -> float:
        """The flips of any m sites have a norm of at most m, and at most that of all flips."""
        return float(np.sort(sizes)[::-1] @ (self.plain_flips - np.arange(len(sizes))).clip(0, 1))

    def diagonal(self, occupations: np.ndarray, detuning: float, course: float = 1.0) -> np.ndarray:
        """⟨C|H|C⟩ for rows of 0 and 1 by site. Every faster form of it is tested against this."""
        excited = occupations.astype(np.float64)
        energies = excited @ -(detuning + self.fixed + course * self.local)
        if self._has_pairs:
            energies += np.einsum("cs,cs->c", excited @ self.pairs, excited) / 2
        if self.higher:
            energies += Move((), self.higher).amplitudes(occupations).real
        return np.asarray(energies + self.constant)

    @cached_property
    def _has_pairs(self) -> bool:
        return bool(self.pairs.any())

    @property
    def depends_on_n_alone(self) -> bool:
        """Whether the diagonal does, when the course is 0."""
        return not (self._has_pairs or self.fixed.any() or self.constant or self.higher)

    def with_disorder(self, detunings: np.ndarray) -> Terms:
        return replace(self, fixed=self.fixed + detunings)

    @cached_property
    def _pair_shares(self) -> tuple[np.ndarray, np.ndarray, float, float]:
        """The least and the most that an excited site has of the energy of its pairs, and that
        the bonds under a limit have together. Those are not shared out."""
        pairs, limited, most = self.pairs.copy(), np.empty(0), 0
        if self.limit:
            (i, j), most = self.limit.bonds.T, self.limit.most
            limited = np.sort(pairs[i, j])
            pairs[i, j] = pairs[j, i] = 0.0
        together = limited[:most].clip(None, 0).sum(), limited[::-1][:most].clip(0).sum()
        return pairs.clip(None, 0).sum(axis=1) / 2, pairs.clip(0).sum(axis=1) / 2, *together

    @cached_property
    def higher_per_site(self) -> np.ndarray:
        """The most by which a flip of each site changes the terms on three sites or more."""
        changes = np.zeros(len(self.fixed))
        for coefficient, signs, excited in self.higher:
            changes[[*signs, *excited]] += 2 * abs(coefficient)
        return changes

    @cached_property
    def _most_per_site(self) -> tuple[float, float]:
        steady = np.abs(self.pairs).sum(axis=1) + np.abs(self.fixed) + self.higher_per_site
        return float(steady.max()), float(np.abs(self.local).max())

    @cached_property
    def widest_move(self) -> int:
        """The most sites that H flips at once."""
        return max(map(len, self.moves), default=1)

    @cached_property
    def _moving(self) -> tuple[float, float]:
        """The largest factor of Ω, and the most that moves add on a site."""
        on_sites = np.zeros(len(self.fixed))
        for sites, size in self.moves.items():
            on_sites[list(sites)] += size
        return float(np.abs(self.omega_factors).max()), float(on_sites.max())

    def drive(self, omega: Size) -> Size:
        """The most by which one site is moved, given the size of Ω."""
        factor, added = self._moving
        return factor * omega + added

    def flip_energy(self, omega: float, detuning: float, course: float) -> float:
        """About the most by which one move changes the energy, given the sizes of the factors."""
        steady, local = self._most_per_site
        return self.widest_move * float(4 * self.drive(omega) + detuning + course * local + steady)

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
        low, high, lowest, highest = self._pair_shares
        lowest += float(np.sort(low - most)[: self.max_excitations].clip(None, 0).sum())
        highest -= float(np.sort(least - high)[: self.max_excitations].clip(None, 0).sum())
        for coefficient, signs, _ in self.higher:
            values = (coefficient.real, -coefficient.real if signs else 0.0)
            lowest, highest = lowest + min(values), highest + max(values)
        radius = self.norm_off_diagonal(omega) + (highest - lowest) / 2
        # A margin for rounding, and never zero, since one divides by it.
        return EnergyBounds(self.constant + (highest + lowest) / 2, (1 + 1e-12) * radius + 1e-100)


def terms_of(
    lattice: Lattice, couplings: Couplings, flips: float | None = None, most: int | None = None
) -> Terms:
    """Without the disorder. A local detuning that does not change counts as fixed.

    A bound on ‖Σσˣ‖ and the `most` excitations, where they are known, tighten the spectrum's.
    """
    none, sites = np.zeros(lattice.sites), lattice.sites
    local = none + (couplings.local or 0.0)
    fixed, local = (none, local) if couplings.waveforms.course.varies else (local, none)
    pairs, factors = couplings.pair_energies(lattice), couplings.omega_factors(sites)
    terms = Terms(pairs, fixed, local, flips or sites, most or sites, factors)
    return _with_added(terms, couplings.terms) if couplings.terms else terms


def _with_added(terms: Terms, added: Added) -> Terms:
    """Products on one or two sites are multiplied out, with Z = 2n − 1."""
    pairs, fixed, constant, higher = terms.pairs.copy(), terms.fixed.copy(), 0.0, []
    for weight in (weight for move in moves(added.diagonal) for weight in move.weights):
        coefficient, signs, excited = weight
        if len(signs + excited) > 2:
            higher.append(weight)
            continue
        for taken in product((False, True), repeat=len(signs)):
            sites = [*excited, *compress(signs, taken)]
            value = coefficient.real * math.prod(2 if each else -1 for each in taken)
            if len(sites) == 2:
                pairs[sites, sites[::-1]] += value
            elif sites:
                fixed[sites] -= value
            else:
                constant += value
    i, j = added.forbidden.T
    pairs[i, j] = pairs[j, i] = 0.0
    return replace(
        terms,
        pairs=pairs,
        fixed=fixed,
        constant=constant,
        higher=tuple(higher),
        moves=added.strengths,
    )
