"""What an operator does to a configuration: the form in which kernels take it.

    O |C⟩ = Σ_moves amplitude(C) |C with the move's sites flipped⟩

The blockade drops a move whose result it forbids, and asks nothing of the steps between.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from hpcthermo.model.operator import Operator, close, products_of


class Weight(NamedTuple):
    """coefficient · Π_signs (2n − 1) · Π_excited n, with n read before the move."""

    coefficient: complex
    signs: tuple[int, ...]
    excited: tuple[int, ...]


class Move(NamedTuple):
    """All products that flip the same sites. Its amplitude is the sum of its weights."""

    flips: tuple[int, ...]
    weights: tuple[Weight, ...]

    def amplitudes(self, occupations: np.ndarray) -> np.ndarray:
        """For rows of 0 and 1 by site. Every faster form of it is tested against this."""
        found = np.zeros(len(occupations), complex)
        for coefficient, signs, excited in self.weights:
            sign = (2.0 * occupations[:, list(signs)] - 1).prod(axis=1)
            found += coefficient * sign * occupations[:, list(excited)].all(axis=1)
        return found


def moves(operator: Operator) -> list[Move]:
    """In the order of their flips, so that the diagonal, which has none, is the first."""
    found: dict[tuple[int, ...], list[Weight]] = {}
    for product, value in products_of(operator):
        flips, signs, excited, with_y = (
            tuple(site for site, letter in product if letter in letters)
            for letters in ("XY", "YZ", "N", "Y")
        )
        # Y = iXZ.
        coefficient = value * (1, 1j, -1, -1j)[len(with_y) % 4]
        found.setdefault(flips, []).append(Weight(coefficient, signs, excited))
    return [Move(flips, tuple(found[flips])) for flips in sorted(found)]


def row_moves(operator: Operator) -> list[Move]:
    """The moves of the transpose. Their amplitude at C is ⟨C|O|C with the sites flipped⟩."""
    found = moves(_conjugate(operator).adjoint())
    if is_real(operator):  # but for rounding
        real = [tuple(w._replace(coefficient=w[0].real) for w in move.weights) for move in found]
        return [Move(move.flips, weights) for move, weights in zip(found, real, strict=True)]
    return found


def real_parts(move: Move) -> list[tuple[complex, list[Weight]]]:
    """Its weights as 1 times real ones, and i times real ones. An empty part is left out."""
    parts = [
        (unit, [w._replace(coefficient=c) for w in move.weights if (c := (w[0] / unit).real)])
        for unit in (1, 1j)
    ]
    return [part for part in parts if part[1]]


def split_diagonal(operator: Operator) -> tuple[Operator, Operator]:
    """The products that flip no site, and the others."""
    parts: tuple[list, list] = ([], [])
    for product, value in products_of(operator):
        parts[any(letter in "XY" for _, letter in product)].append((product, value))
    return Operator(parts[0]), Operator(parts[1])


def is_diagonal(operator: Operator) -> bool:
    return not split_diagonal(operator)[1]


def is_real(operator: Operator) -> bool:
    """Whether its matrix between configurations is, up to rounding."""
    return close(operator, _conjugate(operator))


def _conjugate(operator: Operator) -> Operator:
    return Operator(
        (product, value.conjugate() * (-1) ** sum(letter == "Y" for _, letter in product))
        for product, value in products_of(operator)
    )


def norm_bound(operator: Operator) -> float:
    """No less than ‖O‖, since no product is larger than 1."""
    return float(sum(abs(value) for _, value in products_of(operator)))
