"""The two parts into which a region cuts the lattice."""

from collections.abc import Collection

import numpy as np

from hpcthermo.basis.diagram import Diagram
from hpcthermo.basis.parts import Part

#: Below this order, two blocks take longer than one.
_LEAST_TO_SPLIT = 128


class Cut:
    """The amplitudes form a matrix M, with `rows` of the larger part and `columns` of the smaller.

    `mirror` is one of the state's `symmetries` that is its own inverse and keeps the parts apart,
    or None. It splits the reduced density matrix into an even and an odd block.
    """

    def __init__(self, diagram: Diagram, region: Collection[int], symmetries: np.ndarray) -> None:
        inside = set(region)
        parts = Part(diagram, inside), Part(diagram, set(diagram.order) - inside)
        # Rows of the part that leads the canonical order mostly stay on the rank that has them.
        self.columns, self.rows = sorted(
            parts, key=lambda part: (part.dimension, diagram.order[0] in part.sites)
        )
        self.shape = self.rows.dimension, self.columns.dimension
        sites, self.mirror = self.columns.sites, None
        for each in symmetries if self.shape[1] >= _LEAST_TO_SPLIT else ():
            is_involution = (each[each] == np.arange(len(each))).all()
            if is_involution and set(each[sites]) == set(sites) and (each[sites] != sites).any():
                self.mirror = each
                break

    def mirrored_columns(self) -> tuple[np.ndarray | None, int]:
        """A new place for each column, and the number of pairs that the mirror exchanges.

        The columns that it keeps come first, then one of each pair, and then their images.
        """
        if self.mirror is None:
            return None, 0
        own = np.arange(self.shape[1])
        occupations = np.zeros((len(own), len(self.mirror)), np.uint8)
        occupations[:, self.columns.sites] = self.columns.configurations()
        images = self.columns.numbers(occupations, self.mirror[None])[0]
        order = np.concatenate([own[images == own], own[images > own], images[images > own]])
        return np.argsort(order), int((images > own).sum())
