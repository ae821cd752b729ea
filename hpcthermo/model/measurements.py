"""What a quench measures beside p_n."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

#: What `--observe all` means. Stored configurations and checkpoints rely on it, so it never grows.
ALL = ("density", "correlation", "return_probability", "entropy", "energy")
OBSERVABLES = (*ALL, "sigma_x")
#: Those that need the state itself, and are taken at the snapshot times only.
AT_SNAPSHOTS = frozenset({"correlation", "entropy", "energy", "sigma_x"})

#: From occupations [m, sites] to m real values.
Observable = Callable[[Any], Any]


@dataclass(frozen=True, eq=False)
class Measurements:
    """`observe` holds some of `OBSERVABLES`. The indices point into the output times."""

    observe: frozenset[str] = frozenset()
    entropy_sites: tuple[int, ...] = ()
    snapshot_index: np.ndarray = field(default_factory=lambda: np.empty(0, int), repr=False)
    shots: int = 0
    shot_index: np.ndarray = field(default_factory=lambda: np.empty(0, int), repr=False)
    custom: Mapping[str, Observable] = field(default_factory=dict)
