"""The symmetries of a lattice, as permutations of its sites, and the sizes of their sectors.

A permutation `p` carries site `k` to site `p[k]`. A group is an array with one permutation a
row, the identity first.
"""

import itertools
from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from hpcthermo.basis.diagram import build_diagram
from hpcthermo.basis.limited import limited_diagram
from hpcthermo.basis.ordering import site_order
from hpcthermo.model.bond_limit import BondLimit
from hpcthermo.model.couplings import Couplings
from hpcthermo.model.lattice import Lattice
from hpcthermo.model.operator import Operator, products_of
from hpcthermo.model.products import Product
from hpcthermo.runtime.reuse import reused

Permutations = NDArray[np.int64]

# A state in a sector is one machine word, so that a symmetry acts on it by a few XORs.
MAX_SITES = 64
# Steps of 30° hold the point groups of both the square and the hexagonal lattices.
TURNS = 12
# Couplings this close, relative to the largest, are equal: a cosine never repeats exactly.
ROUNDING = 1e-14
_FEW_N = 3


def rotation(turn: int) -> NDArray[np.float64]:
    """The rotation of the plane by `turn` × 30°."""
    angle = 2 * np.pi * turn / TURNS
    return np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])


def mirror(turn: int) -> NDArray[np.float64]:
    """The reflection in the line at `turn` × 15° to the x axis."""
    return rotation(turn) @ np.diag([1.0, -1.0])


def has_geometry(lattice: Lattice) -> bool:
    """Whether symmetries are looked for: on built-in lattices that fit in one word."""
    return lattice.kind != "custom" and lattice.sites <= MAX_SITES


class Geometry:
    """Finds the rigid motions of the plane that carry a built-in lattice onto itself."""

    def __init__(self, lattice: Lattice) -> None:
        assert lattice.positions is not None
        self.periods = _in_plane(lattice.periods)
        self._positions = _in_plane(lattice.positions)
        self._to_windings = np.linalg.pinv(self.periods) if len(self.periods) else self.periods.T
        keys = self._keys(self._positions)
        self._sites = np.argsort(keys)
        self._sorted_keys = keys[self._sites]
        self._bonds = lattice.bonds
        self._bonded = np.zeros((lattice.sites, lattice.sites), bool)
        self._bonded[tuple(lattice.bonds.T)] = True
        self._bonded |= self._bonded.T

    def motions(self, matrix: NDArray[np.float64]) -> Permutations:
        """Every symmetry r → matrix·r + shift, ascending in the image of site 0."""
        if self._keys(self.periods @ matrix.T).any():
            return np.empty((0, len(self._sites)), np.int64)
        turned = (self._positions - self._positions[0]) @ matrix.T
        return self._symmetries(self._positions[:, None] + turned)

    def translation(self, shift: NDArray[np.float64]) -> NDArray[np.int64]:
        """The permutation of a shift by a lattice vector."""
        return self._symmetries((self._positions + shift)[None])[0]

    def group(self) -> Permutations:
        """All symmetries of the lattice."""
        matrices = [kind(turn) for kind in (rotation, mirror) for turn in range(TURNS)]
        return np.unique(np.concatenate([self.motions(matrix) for matrix in matrices]), axis=0)

    def _symmetries(self, images: NDArray[np.float64]) -> Permutations:
        """Those of the maps images[map, site] that hit only sites and keep the bonds."""
        keys = self._keys(images)
        places = np.searchsorted(self._sorted_keys, keys).clip(max=len(self._sites) - 1)
        maps = self._sites[places[(self._sorted_keys[places] == keys).all(axis=1)]]
        ends = maps[:, self._bonds]
        return maps[self._bonded[ends[..., 0], ends[..., 1]].all(axis=1)].astype(np.int64)

    def _keys(self, points: NDArray[np.float64]) -> NDArray[np.int64]:
        """One integer for each point, the same for points that differ by periods."""
        # The offsets keep lattice points away from the edges at which rounding jumps.
        wrapped = points - np.floor(points @ self._to_windings + 1e-6) @ self.periods
        cells = np.floor(wrapped * 1000 + 0.3183).astype(np.int64)
        return cells[..., 0] * 2**32 + cells[..., 1]


def _in_plane(vectors: NDArray[np.float64]) -> NDArray[np.float64]:
    planar = np.zeros((len(vectors), 2))
    if len(vectors):
        planar[:, : vectors.shape[1]] = vectors
    return planar


@reused
def lattice_symmetries(lattice: Lattice) -> Permutations:
    """Translations, rotations and reflections; the identity alone without `has_geometry`."""
    if not has_geometry(lattice):
        return np.arange(lattice.sites, dtype=np.int64)[None]
    return Geometry(lattice).group()


def hamiltonian_symmetries(lattice: Lattice, couplings: Couplings) -> Permutations:
    """The symmetries of the lattice that keep every coupling, at all times and in all samples."""
    group = lattice_symmetries(lattice)
    if couplings.beyond("detuning", "interaction", "pulse", "local", "c6", "local_omega", "terms"):
        return group[:1]
    for by_site in filter(None, (couplings.local, couplings.local_omega)):
        group = _keeping(group, _classes(np.array(by_site)))
    if len(group) > 1 and couplings.terms and couplings.terms.in_basis:
        group = _keeping_operator(group, couplings.terms.in_basis)
    if len(group) > 1 and couplings.c6:
        energies = couplings.pair_energies(lattice)
        moved = energies[group[:, :, None], group[:, None, :]]
        group = group[np.isclose(moved, energies, rtol=1e-11, atol=0).all(axis=(1, 2))]
    return group


def start_symmetries(
    lattice: Lattice, couplings: Couplings, occupation: NDArray[np.uint8]
) -> Permutations:
    """The symmetries of the Hamiltonian that leave the configuration `occupation` as it is."""
    return _keeping(hamiltonian_symmetries(lattice, couplings), np.asarray(occupation))


def _keeping(group: Permutations, values: np.ndarray) -> Permutations:
    return group[(values[group] == values).all(axis=1)]


def _keeping_operator(group: Permutations, operator: Operator) -> Permutations:
    """Those that carry each product to one with the same coefficient."""
    products, coefficients = zip(*_without_few_n(operator), strict=True)
    letters = np.zeros((3, len(products), group.shape[1]), np.uint64)
    for row, product in enumerate(products):
        for site, letter in product:
            letters[:, row, site] = [letter in each for each in ("XY", "YZ", "N")]
    classes = _classes(np.array(coefficients)).astype(np.uint64)

    def image(permutation: NDArray[np.int64]) -> NDArray[np.uint64]:
        words = np.vstack([letters @ (np.uint64(1) << permutation.astype(np.uint64)), classes])
        return words[:, np.lexsort(words)]

    unmoved = image(group[0])
    return group[[np.array_equal(image(permutation), unmoved) for permutation in group]]


def _without_few_n(operator: Operator) -> list[tuple[Product, float]]:
    """With N = (1 + Z) / 2 where that adds few products, so that equal parts look equal."""
    found = defaultdict[Product, float](float)
    for product, value in products_of(operator):
        with_n = [site for site, letter in product if letter == "N"]
        with_n = with_n if len(with_n) <= _FEW_N else []
        others = [factor for factor in product if factor[0] not in with_n]
        for taken in itertools.product((False, True), repeat=len(with_n)):
            signs = [(site, "Z") for site in itertools.compress(with_n, taken)]
            found[tuple(sorted(others + signs))] += value.real / 2 ** len(with_n)
    least = ROUNDING * max(map(abs, found.values()))
    return [entry for entry in found.items() if abs(entry[1]) >= least]


def _classes(values: NDArray[np.float64]) -> NDArray[np.intp]:
    """One number for values that differ only by rounding. Unlike a tolerance, it keeps a group."""
    ordered = np.sort(values)
    steps = ordered[1:][np.diff(ordered) > ROUNDING * abs(values).max()]
    return np.searchsorted(steps, values, side="right")


def conjugates(element: NDArray[np.int64], by: Permutations) -> Permutations:
    """h g h⁻¹ for one permutation g and every row h of `by`."""
    return np.take_along_axis(by[:, element], np.argsort(by, axis=1), axis=1)


def fixed_states(
    lattice: Lattice, permutations: Permutations, limit: BondLimit
) -> Iterator[tuple[int, int]]:
    """For each conjugacy class: the row of one member, and the states fixed summed over members.

    A fixed state is constant along each cycle of the permutation. So it is a state of the
    smaller lattice whose sites are the cycles. Under a blockade, those that hold a bond are empty.
    """
    order = np.array(site_order(lattice))
    seen: set[bytes] = set()
    for row, element in enumerate(permutations):
        if element.tobytes() not in seen:
            members = {other.tobytes() for other in conjugates(element, permutations)}
            seen |= members
            yield row, len(members) * _count_on_cycles(element, order, limit)


def _count_on_cycles(element: NDArray[np.int64], order: NDArray[np.int64], limit: BondLimit) -> int:
    # Naming a cycle after its earliest layer keeps the diagram about as narrow as the lattice's.
    cycle = np.argsort(order)
    while (cycle[element] < cycle).any():
        cycle = np.minimum(cycle, cycle[element])
    ends = np.sort(cycle[limit.bonds], axis=1)
    if limit.most:
        names = np.unique(cycle)
        among = BondLimit(np.searchsorted(names, ends), limit.most)
        return limited_diagram(len(names), among, range(len(names))).dimension
    free = np.setdiff1d(cycle, ends[ends[:, 0] == ends[:, 1], 0])
    ends = np.searchsorted(free, ends[np.isin(ends, free).all(axis=1)])
    if not len(ends):
        return 2 ** len(free)
    return build_diagram(len(free), np.unique(ends, axis=0), range(len(free))).dimension


@reused
def sector_size(lattice: Lattice, permutations: Permutations, limit: BondLimit) -> int:
    """The number of orbits, by Burnside's lemma: the mean number of fixed states."""
    fixed = sum(count for _, count in fixed_states(lattice, permutations, limit))
    return fixed // len(permutations)
