"""H = Ω Σ σˣ_k − Δ Σ n_k + V Σ_bonds n_i n_j + Σ_other pairs C6 n_i n_j / r⁶."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.model.lattice import Lattice
from hpcthermo.model.values import real
from hpcthermo.model.words import folded

# The tail couples every pair of sites, so its table grows as L².
MAX_SITES_WITH_TAIL = 2000
_INFINITY = ("inf", "infinity", "infinite", "infty", "∞", "blockade")


@dataclass(frozen=True)
class Couplings:
    """Ω, Δ, V and C6. An infinite V forbids two excitations on a bond."""

    omega: float = 1.0
    detuning: float = 0.0
    interaction: float = math.inf
    c6: float = 0.0

    @property
    def blockaded(self) -> bool:
        return math.isinf(self.interaction)

    @property
    def has_diagonal(self) -> bool:
        """Whether configurations differ in energy."""
        return bool(self.detuning or self.c6 or (self.interaction and not self.blockaded))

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
        """The size of the largest energy that each flag brings in."""
        tail = Couplings(c6=self.c6).pair_energies(lattice) if self.c6 else np.zeros(1)
        return {
            "--omega": abs(self.omega),
            "--detuning": abs(self.detuning),
            "--interaction": 0.0 if self.blockaded else abs(self.interaction),
            "--c6": float(abs(tail).max()),
        }


def make_couplings(
    lattice: Lattice, omega: object, detuning: object, interaction: object, c6: object
) -> Couplings:
    """Checked couplings from the values of their flags."""
    spelt = interaction if isinstance(interaction, str | float | np.floating) else ""
    infinite = folded(str(spelt)).lstrip("+") in _INFINITY
    couplings = Couplings(
        real(omega, "--omega"),
        real(detuning, "--detuning"),
        math.inf if infinite else real(interaction, "--interaction (unless it is inf)"),
        real(c6, "--c6", 1e-100, 1e100),
    )
    if couplings.c6 and lattice.positions is None:
        raise InputError(
            f"--c6 needs distances, but the lattice {lattice.name} has only bonds.\n"
            "Give a file of coordinates with --radius, or a built-in lattice."
        )
    if couplings.c6 and lattice.sites > MAX_SITES_WITH_TAIL:
        raise InputError(
            f"--c6 works on at most {MAX_SITES_WITH_TAIL:,} sites, and {lattice.name} has "
            f"{lattice.sites:,}.\nDrop --c6 or choose a smaller lattice."
        )
    return couplings
