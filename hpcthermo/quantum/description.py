"""H and its basis, as far as counts alone tell. Nothing here is collective or large."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from hpcthermo.basis.counts import column_counts, move_share
from hpcthermo.basis.diagram import MAX_DIMENSION, Diagram
from hpcthermo.basis.limited import limited_diagram
from hpcthermo.basis.ordering import site_order
from hpcthermo.errors import InputError
from hpcthermo.model.bond_limit import BondLimit, bond_limit
from hpcthermo.model.couplings import Couplings
from hpcthermo.model.lattice import Lattice
from hpcthermo.model.terms import EnergyBounds, Terms, terms_of
from hpcthermo.quantum.operators.bounds import flip_norm_bound
from hpcthermo.text.units import format_bytes, format_count

Described = TypeVar("Described", bound="Description")


class TooManyStates(InputError):
    """More than can be numbered. One vector of them takes `vector_bytes`."""

    def __init__(self, message: str, dimension: int = 0, vector_bytes: int = 0) -> None:
        super().__init__(message)
        self.dimension, self.vector_bytes = dimension, vector_bytes


@dataclass(frozen=True)
class Layout:
    """What fixes the canonical order of the states: the site order, the use of symmetry, and at
    a finite V the most excited bonds, unless all states are kept."""

    order: tuple[int, ...]
    symmetric: bool
    max_bonds: int | None = None


@dataclass(frozen=True, eq=False)
class Description:
    """`states` and `links` are those of the sector, if `permutations` holds a group.

    A link is a pair of states one flip apart; in a sector their number is an estimate.
    """

    lattice: Lattice
    couplings: Couplings
    layout: Layout
    limit: BondLimit
    diagram: Diagram
    permutations: np.ndarray
    states: int
    links: int
    #: Real numbers per state.
    components: int
    terms: Terms
    #: For all times and any disorder.
    bounds: EnergyBounds

    @property
    def max_excitations(self) -> int:
        return self.terms.max_excitations

    @property
    def columns(self) -> int:
        """The length of p_n. A limit on bonds leaves it as it is with all states."""
        return 1 + (self.max_excitations if self.layout.max_bonds is None else self.lattice.sites)

    @property
    def saved_dimension(self) -> int:
        """The amplitudes of a saved state. A limit on bonds leaves them as with all states."""
        return self.diagram.dimension if self.layout.max_bonds is None else 1 << self.lattice.sites

    @property
    def vector_length(self) -> int:
        """The real numbers of one state, over all ranks."""
        return self.components * self.states

    @property
    def nonzeros(self) -> int:
        """Of H."""
        wider = [sites for sites in self.terms.moves if len(sites) > 1]
        return 2 * self.links + self.states * self.couplings.has_diagonal + self.entries(wider)

    def entries(self, moves: Iterable[tuple[int, ...]]) -> int:
        """About how many matrix elements the moves of these sets of sites have, at most."""
        if not self.couplings.blockaded:
            return self.states * len(list(moves))
        return round(self.states * sum(move_share(self.diagram, self.lattice, m) for m in moves))

    def diagonal(self, occupations: np.ndarray) -> np.ndarray:
        """⟨C|H|C⟩ of a constant H, for rows of 0 and 1 by site."""
        return self.terms.diagonal(occupations, self.couplings.detuning)

    def with_couplings(self: Described, couplings: Couplings) -> Described:
        """Another H on the same basis."""
        terms = terms_of(self.lattice, couplings, self.terms.plain_flips, self.max_excitations)
        terms = replace(terms, limit=self.terms.limit)
        return replace(
            self, couplings=couplings, terms=terms, bounds=terms.bounds_throughout(couplings)
        )

    def reduced(self: Described, permutations: np.ndarray) -> Described:
        """The same among the states that these permutations leave unchanged."""
        from hpcthermo.basis.sectors.symmetry import sector_size

        states = sector_size(self.lattice, permutations, self.limit)
        return replace(
            self,
            layout=replace(self.layout, symmetric=True),
            permutations=permutations,
            states=states,
            links=self.links * states // self.states,
        )


def describe_system(
    lattice: Lattice,
    couplings: Couplings,
    order: tuple[int, ...] | None = None,
    real: bool = False,
    max_bonds: int | None = None,
) -> Description:
    """With no symmetry. `real` asks for one number per state, where H allows it."""
    order = order or site_order(lattice)
    limit = bond_limit(lattice, couplings, max_bonds)
    diagram = limited_diagram(lattice.sites, limit, order)
    components = 1 if real and couplings.is_chiral and not couplings.pulse else 2
    if diagram.dimension > MAX_DIMENSION:
        raise TooManyStates(
            f"{lattice.name} has {format_count(diagram.dimension)} states, which would need at "
            f"least {format_bytes(8 * components * diagram.dimension)} of memory.\n"
            "Choose a smaller lattice, or `hpcthermo theory` for the master equation alone.",
            diagram.dimension,
            8 * components * diagram.dimension,
        )
    counts = column_counts(diagram)
    terms = terms_of(lattice, couplings, flip_norm_bound(limit, order), len(counts) - 1)
    terms = replace(terms, limit=None if max_bonds is None else limit)
    return Description(
        lattice=lattice,
        couplings=couplings,
        layout=Layout(order, False, max_bonds),
        limit=limit,
        diagram=diagram,
        permutations=np.arange(lattice.sites)[None],
        states=diagram.dimension,
        links=sum(n * count for n, count in enumerate(counts)),
        components=components,
        terms=terms,
        bounds=terms.bounds_throughout(couplings),
    )
