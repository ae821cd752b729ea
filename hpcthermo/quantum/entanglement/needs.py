"""The memory and time that entropies need."""

import math
from dataclasses import dataclass

from hpcthermo.basis.scatter import KEPT_BYTES, ScatterNeeds
from hpcthermo.quantum.entanglement.cut import Cut
from hpcthermo.quantum.entanglement.entropies import allowed_weight, pays_to_compress
from hpcthermo.quantum.entanglement.low_rank import largest_block, most_columns
from hpcthermo.quantum.entanglement.reduction import BAND, DENSE_ORDER, PANEL

# Seconds on one core, for real numbers.
_PER_STATE, _PER_ENTRY = 2e-4, 1e-9
_PER_MULTIPLY_ADD, _PER_SQUARE, _PER_CUBE = 5e-11, 2e-8, 4.5e-11
_COMPLEX = 3


@dataclass(frozen=True)
class Needs:
    """For vectors of so many `states`, each of which stands for its images under `symmetries`."""

    cut: Cut
    states: int
    symmetries: int
    is_complex: bool
    tol: float
    kept_bytes: int = KEPT_BYTES

    @property
    def _blocks(self) -> int:
        return 1 if self.cut.mirror is None else 2

    @property
    def _scatter(self) -> ScatterNeeds:
        sites = len(self.cut.rows.sites) + len(self.cut.columns.sites)
        return ScatterNeeds(self.states, self.symmetries, sites, self.kept_bytes)

    def kept(self, ranks: int) -> int:
        """Bytes over all ranks, from the first state on."""
        return self._scatter.kept(ranks)

    def passing(self, ranks: int) -> int:
        """Bytes over all ranks while entropies are taken, however high they are."""
        rows, columns = self.cut.shape
        order = -(-columns // self._blocks)
        most = most_columns(rows, order)
        block = min(most, largest_block(order))
        compressing = 2 * most * rows + block * (rows + 4 * order * ranks)
        # A rank's small problems wait for the others'. One more is being made and summed.
        squares = self._blocks + (ranks > 1) + 3 * self.is_complex
        reducing = ranks * squares * min(order, DENSE_ORDER) ** 2
        if order > DENSE_ORDER:
            reducing += order**2 // 2 + PANEL * rows + ranks * order * (3 * PANEL + 10 * BAND)
        number, filling = 8 + 8 * self.is_complex, self._scatter.passing(ranks)
        return number * rows * columns + max(filling, number * max(compressing, reducing))

    def seconds(self, needed: list[float], count: float, ranks: int) -> float:
        """On one core, for `count` states. `needed` are typical columns of their compressed M."""
        algebra = sum(self._algebra(each / self._blocks) for each in needed) / len(needed)
        work = _PER_ENTRY * math.prod(self.cut.shape) + self._blocks * algebra
        work = work * (_COMPLEX if self.is_complex else 1) + ranks * _PER_STATE
        return count * work + self._scatter.seconds(count, ranks)

    def _algebra(self, needed: float) -> float:
        """For one block."""
        rows, order = self.cut.shape[0], self.cut.shape[1] / self._blocks
        products = 0.0
        if allowed_weight(self.tol, self.cut.shape[1]) and pays_to_compress(
            needed, rows, int(order)
        ):
            products, order = order * needed * (2 * rows + 3 * needed), needed
        products += rows * order**2 / 2
        return _PER_MULTIPLY_ADD * products + order**2 * (_PER_SQUARE + _PER_CUBE * order)
