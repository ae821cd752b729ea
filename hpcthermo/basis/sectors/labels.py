"""From quantum numbers (momentum, reflection, point group) to a group and its character."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from hpcthermo.basis.sectors import symmetry
from hpcthermo.basis.sectors.symmetry import Geometry, Permutations, conjugates
from hpcthermo.errors import InputError
from hpcthermo.model.bond_limit import BondLimit
from hpcthermo.model.couplings import Couplings, Term
from hpcthermo.model.lattice import Lattice
from hpcthermo.text.spelling import folded, shown
from hpcthermo.text.values import items

Permutation = NDArray[np.int64]
Generators = list[tuple[Permutation, int]]

PARITIES = {"even": 0, "+": 0, "1": 0, "+1": 0, "odd": 1, "-": 1, "-1": 1}
POINT_GROUP_LABELS = ("A", "B", "A1", "A2", "B1", "B2")
# By 60°, 90°, 120° and 180°.
ROTATION_TURNS = (2, 3, 4, 6)


@dataclass(frozen=True)
class Sector:
    """The states that symmetry g multiplies by exp(2πi · exponents[g] / period)."""

    label: str
    permutations: Permutations
    exponents: NDArray[np.int64]
    period: int
    # With a complex character: an involution of the lattice that turns it into its conjugate.
    reversal: Permutation | None
    # Whether further symmetries of H split the sector into independent blocks.
    splits: bool

    def size(self, lattice: Lattice, limit: BondLimit) -> int:
        """The dimension, by Burnside's lemma weighted with the character. Exact below 10¹⁴."""
        characters = np.cos(2 * np.pi * self.exponents / self.period)
        fixed = symmetry.fixed_states(lattice, self.permutations, limit)
        return round(math.fsum(characters[row] * count for row, count in fixed) / len(characters))


def choose_sector(
    lattice: Lattice,
    momentum: str | None = None,
    reflection: str | None = None,
    point_group: str | None = None,
    couplings: Couplings | None = None,
) -> Sector:
    """The sector with these quantum numbers; all states if none is given.

    It is refused if the `couplings` break one of its symmetries.
    """
    couplings = couplings or Couplings()
    identity = np.arange(lattice.sites, dtype=np.int64)
    group = symmetry.hamiltonian_symmetries(lattice, couplings)
    if momentum is None and reflection is None and point_group is None:
        return Sector("all states", identity[None], np.zeros(1, np.int64), 2, None, len(group) > 1)
    if not symmetry.has_geometry(lattice):
        raise InputError(
            f"sectors exist on built-in lattices of up to {symmetry.MAX_SITES} sites, which "
            f"{lattice.name} is not.\nGive no quantum numbers.",
            about=("momentum", "reflection", "point_group"),
        )
    if reflection is not None and point_group is not None:
        raise InputError(
            "a point group and a reflection both choose even or odd under a mirror.\n"
            "Give one of them.",
            about=("point_group", "reflection"),
        )

    builder = _Builder(lattice)
    for name, add, value in (
        ("momentum", builder.add_momentum, momentum),
        ("reflection", builder.add_reflection, reflection),
        ("point_group", builder.add_point_group, point_group),
    ):
        if value is not None:
            add(value)
            if not builder.lies_in(group):
                breaker = _breaker(lattice, couplings, builder.lies_in)
                raise InputError(
                    f"{breaker.words} breaks the symmetry behind {builder.labels[-1]}, "
                    "so eigenstates have no such quantum number.\nDrop one or the other.",
                    about=(breaker.option, name),
                )
    table = builder.character()
    permutations = np.array([np.frombuffer(key, np.int64) for key in table])
    exponents = np.array(list(table.values()), np.int64)
    is_complex = bool((2 * exponents % builder.period).any())
    reversal = builder.reversal(group) if is_complex else None
    if is_complex and reversal is None:
        breaker = _breaker(lattice, couplings, lambda kept: builder.reversal(kept) is not None)
        raise InputError(
            f"{breaker.words} breaks every symmetry that reverses {builder.labels[0]}, "
            "and spectrum needs one to make that sector's matrix real.\n"
            "Give a momentum whose components are 0 or pi, or none.",
            about=("momentum",),
        )
    return Sector(
        label=", ".join(builder.labels),
        permutations=permutations,
        exponents=exponents,
        period=builder.period,
        reversal=reversal,
        splits=_splits(group, permutations, table),
    )


def _breaker(
    lattice: Lattice, couplings: Couplings, suffice: Callable[[Permutations], bool]
) -> Term:
    """The first part of H with which the symmetries that are left no longer suffice."""
    so_far = Couplings()
    for name in ("c6", "local", "disorder", "local_omega", "terms"):
        so_far = replace(so_far, **{name: getattr(couplings, name)})
        if not suffice(symmetry.hamiltonian_symmetries(lattice, so_far)):
            return so_far.beyond()[-1]
    return couplings.beyond("detuning", "interaction", "pulse")[-1]


class _Builder:
    """Collects generators with their exponents, one quantum number after the other."""

    def __init__(self, lattice: Lattice) -> None:
        self._lattice = lattice
        self._geometry = Geometry(lattice)
        self._identity = np.arange(lattice.sites, dtype=np.int64)
        self._generators: Generators = []
        self.period = 2 * math.lcm(*lattice.extents)
        self.labels: list[str] = []

    def add_momentum(self, momentum: str) -> None:
        periods, name = self._geometry.periods, self._lattice.name
        if not len(periods):
            raise InputError(
                f"{name} with {self._lattice.boundary} boundaries has no translations, so no "
                "momentum.\nGive none, or make the boundary periodic.",
                about=("momentum", "boundary"),
            )
        extents = self._lattice.extents[: len(periods)]
        numbers = [k % n for k, n in zip(_parse_momentum(momentum, extents), extents, strict=True)]
        for vector, number, extent in zip(periods, numbers, extents, strict=True):
            step = self._geometry.translation(vector / extent)
            self._generators.append((step, number * self.period // extent))
        self.labels.append("momentum " + ",".join(map(str, numbers)))

    def add_reflection(self, reflection: str) -> None:
        parity = PARITIES.get(folded(reflection))
        if parity is None:
            raise InputError(
                f"a reflection is even or odd, not {shown(reflection)}.", about=("reflection",)
            )
        self._add_mirror(self._identity, parity)
        self.labels.append(f"reflection {('even', 'odd')[parity]}")

    def add_point_group(self, point_group: str) -> None:
        label = folded(point_group).upper().translate(str.maketrans("₁₂", "12", "_"))
        if label not in POINT_GROUP_LABELS:
            raise InputError(
                "the point group needs a one-dimensional representation "
                f"({', '.join(POINT_GROUP_LABELS)}), not {shown(point_group)}.\n"
                "The levels of a two-dimensional one (E) are in the sectors of a reflection.",
                about=("point_group", "reflection"),
            )
        turn = self._first_motion("rotation", [symmetry.rotation(t) for t in ROTATION_TURNS])
        self._generators.append((turn, "AB".index(label[0]) * self.period // 2))
        if label[1:]:
            self._add_mirror(turn, "12".index(label[1]))
        self.labels.append(f"point group {label}")

    def character(self) -> dict[bytes, int]:
        """The exponent of every product of the generators, the identity first."""
        table = {self._identity.tobytes(): 0}
        elements = [self._identity]
        for element in elements:
            for generator, exponent in self._generators:
                product = generator[element]
                exponent = (exponent + table[element.tobytes()]) % self.period
                if product.tobytes() not in table:
                    table[product.tobytes()] = exponent
                    elements.append(product)
                elif table[product.tobytes()] != exponent:
                    raise InputError(
                        f"no state of {self._lattice.name} has {', '.join(self.labels)}: these "
                        "quantum numbers contradict each other.\nChoose another representation.",
                        about=("point_group",),
                    )
        return table

    def lies_in(self, group: Permutations) -> bool:
        """Whether all symmetries so far belong to `group`."""
        return all((group == generator).all(axis=1).any() for generator, _ in self._generators)

    def reversal(self, group: Permutations) -> Permutation | None:
        """An involution that conjugates the character. Inversion is one, if `group` has it."""
        table = self.character()
        return next((h for h in group if _is_involution(h) and self._maps(h, table, -1)), None)

    def _add_mirror(self, turn: Permutation, parity: int) -> None:
        matrices = [symmetry.mirror(step) for step in range(symmetry.TURNS)]
        flip = self._first_motion("reflection", matrices, turn)
        self._generators.append((flip, parity * self.period // 2))

    def _first_motion(
        self, name: str, matrices: list[NDArray[np.float64]], turn: Permutation | None = None
    ) -> Permutation:
        """The first that keeps the quantum numbers so far; given `turn`, a mirror at its centre."""
        table = self.character()
        candidates = [
            motion
            for motions in map(self._geometry.motions, matrices)
            # On a chain, for one, the mirror along the chain moves nothing.
            if not (motions == self._identity).all(axis=1).any()
            for motion in motions
            if turn is None or (_is_involution(motion) and _is_involution(motion[turn]))
        ]
        if not candidates:
            raise InputError(
                f"{self._lattice.name} with {self._lattice.boundary} boundaries has no {name} "
                "symmetry.\nChoose another lattice, or drop that quantum number.",
                about=("reflection", "point_group"),
            )
        for motion in candidates:
            if self._maps(motion, table, sign=1):
                return motion
        raise InputError(
            f"every {name} of {self._lattice.name} changes {self.labels[0]}, so no state has both "
            "quantum numbers.\nGive the momentum alone, or one whose components are 0 or pi.",
            about=("momentum",),
        )

    def _maps(self, motion: Permutation, table: dict[bytes, int], sign: int) -> bool:
        """Whether conjugation by `motion` multiplies every exponent by `sign`."""
        return all(
            table.get(conjugates(generator, motion[None]).tobytes())
            == sign * exponent % self.period
            for generator, exponent in self._generators
        )


def _is_involution(permutation: Permutation) -> bool:
    return bool((permutation[permutation] == np.arange(len(permutation))).all())


def _splits(group: Permutations, permutations: Permutations, table: dict[bytes, int]) -> bool:
    """Mackey's criterion: some outside symmetry keeps the character wherever it keeps the group."""
    outside = group[[element.tobytes() not in table for element in group]]
    for element in permutations:
        exponent = table[element.tobytes()]
        images = conjugates(element, outside)
        outside = outside[
            np.array([table.get(h.tobytes(), exponent) == exponent for h in images], bool)
        ]
    return len(outside) > 0


def _parse_momentum(momentum: str, extents: tuple[int, ...]) -> list[int]:
    parts = [folded(str(part)) for part in items(momentum, "the momentum")]
    if parts == ["0"]:
        parts *= len(extents)
    if len(parts) != len(extents) or not all(re.fullmatch(r"[+-]?\d{1,9}|pi|π", p) for p in parts):
        raise InputError(
            "a momentum is one whole number m (for 2πm/extent) or pi for each periodic "
            f"direction, as in {','.join('10'[: len(extents)])}, not {shown(momentum)}.",
            about=("momentum",),
        )
    numbers = []
    for part, extent in zip(parts, extents, strict=True):
        if part in ("pi", "π") and extent % 2:
            raise InputError(
                f"momentum pi needs an even extent, not {extent}. "
                f"Give a whole number from 0 to {extent - 1}."
            )
        numbers.append(extent // 2 if part in ("pi", "π") else int(part))
    return numbers
