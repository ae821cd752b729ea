"""The order in which the counting diagram visits the sites."""

from __future__ import annotations

import numpy as np

from hpcthermo.model.lattice import Lattice


def site_order(lattice: Lattice) -> tuple[int, ...]:
    """An order that keeps the diagram narrow. It depends on nothing but the lattice."""
    order = np.arange(lattice.sites)
    if len(lattice.extents) == 2:
        columns, rows = lattice.extents
        # Sweeping along a periodic direction keeps the first row in play beside the current one.
        along_y = columns * (2 if lattice.boundary == "periodic" else 1)
        along_x = rows * (1 if lattice.boundary == "open" else 2)
        if along_x < along_y:
            order = order.reshape(rows, columns, -1).transpose(1, 0, 2)
    return tuple(order.ravel().tolist())
