"""The one form in which bonds are kept, and the limits on a lattice's size."""

from __future__ import annotations

import numpy as np

from hpcthermo.errors import InputError

MAX_SITES = 20_000
MAX_BONDS = 200_000
# A pair at exactly the radius is blockaded, whichever way its distance was rounded.
RADIUS_SLACK = 1 + 1e-9


def canonical_bonds(pairs: np.ndarray, sites: int) -> np.ndarray:
    """The set of `pairs` as sorted rows i < j, without self-bonds."""
    low, high = np.sort(pairs.astype(np.int64).reshape(-1, 2), axis=1).T
    keys = np.unique((low * sites + high)[low != high])
    return np.stack(np.divmod(keys, sites), axis=1)


def check_size(name: str, sites: int, bonds: int = 0) -> None:
    """Refuse a lattice that is empty or past the limits."""
    if sites < 1:
        raise InputError(f"the lattice {name} has no sites. It needs at least one.")
    if sites > MAX_SITES:
        raise InputError(
            f"the lattice {name} has {sites:,} sites, and the limit is {MAX_SITES:,}.\n"
            "Choose a smaller one."
        )
    if bonds > MAX_BONDS:
        raise InputError(
            f"the lattice {name} has {bonds:,} bonds, and the limit is {MAX_BONDS:,}.\n"
            "Choose fewer sites or a smaller blockade radius.",
            about=("radius",),
        )
