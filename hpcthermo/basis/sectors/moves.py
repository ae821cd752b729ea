"""An operator between the orbits of a sector. Only its average over the group acts within one."""

import numpy as np

from hpcthermo.basis.move_kernels import Weights, compiled_weights, evaluated
from hpcthermo.basis.sectors.kernels import Integers, Words
from hpcthermo.basis.sectors.orbits import Orbits
from hpcthermo.basis.sectors.symmetry import Permutations
from hpcthermo.model.moves import Move, Weight, real_parts, row_moves
from hpcthermo.model.operator import Operator

#: A round has at most so many entries.
ROUND_ENTRIES = 1 << 19


def averaged(moves: list[Move], group: Permutations) -> list[Move]:
    """Over the group. As an `Operator`, the result might pass the limit on products."""
    found: dict[tuple[int, ...], dict[tuple, complex]] = {}
    for permutation in group.tolist():
        for flips, weights in moves:
            known = found.setdefault(tuple(sorted(permutation[site] for site in flips)), {})
            for coefficient, *factors in weights:
                key = tuple(tuple(sorted(permutation[site] for site in each)) for each in factors)
                known[key] = known.get(key, 0) + coefficient
    return [
        Move(flips, tuple(Weight(c / len(group), *key) for key, c in known.items() if c))
        for flips, known in found.items()
    ]


class SectorMoves:
    """The operator is averaged over `group`, which must be given unless it keeps it."""

    def __init__(self, orbits: Orbits, operator: Operator, group: Permutations | None = None):
        self._orbits, bits = orbits, dict(enumerate(orbits.bit_of_site.tolist()))
        moves = row_moves(operator)
        self._moves: list[tuple[np.uint64, list[int], list[tuple[complex, Weights]]]] = []
        for move in moves if group is None else averaged(moves, group):
            parts = [(unit, compiled_weights(part, bits)) for unit, part in real_parts(move)]
            flipped = [bits[site] for site in move.flips]
            if parts:
                self._moves.append((np.uint64(sum(1 << bit for bit in flipped)), flipped, parts))
        self.rows_per_round = ROUND_ENTRIES // max(len(self._moves), 8) + 1

    def flip(self, words: Words) -> tuple[Integers, Words, Integers, np.ndarray]:
        """For each allowed move of each word: the word's place, the representative and tag sum of
        the configuration C reached, and ⟨word|O|C⟩."""
        is_real = all(unit == 1 for *_, parts in self._moves for unit, _ in parts)
        found = [(np.empty(0, np.int64), words[:0], np.empty(0, float if is_real else complex))]
        for flips, bits, parts in self._moves:
            reached = words ^ flips
            rows = np.flatnonzero(self._orbits.allows(reached, bits))
            allowed = words[rows].view(np.int64)[None]
            values = np.asarray(sum(unit * evaluated(part, allowed) for unit, part in parts))
            rows, values = rows[values != 0], values[values != 0]
            found.append((rows, reached[rows], values))
        rows, reached, values = map(np.concatenate, zip(*found, strict=True))
        return rows, *self._orbits.represent(reached), values
