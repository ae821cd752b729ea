"""What a quench measures."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from hpcthermo.model.datasets import DATASETS, Dataset
from hpcthermo.model.lattice import Lattice
from hpcthermo.model.operator import Operator

#: From occupations [m, sites] to m real values.
OfOccupations = Callable[[Any], Any]
#: The ascending sites of each region whose entanglement with the rest is taken.
Regions = tuple[tuple[int, ...], ...]


@dataclass(frozen=True, eq=False)
class Measurements:
    """`observe` holds some of `OBSERVABLES`. The indices point into the output times."""

    observe: frozenset[str] = frozenset()
    regions: Regions = ()
    snapshot_index: np.ndarray = field(default_factory=lambda: np.empty(0, int), repr=False)
    shots: int = 0
    shot_index: np.ndarray = field(default_factory=lambda: np.empty(0, int), repr=False)
    custom: Mapping[str, OfOccupations] = field(default_factory=dict)
    operators: Mapping[str, Operator] = field(default_factory=dict)
    #: Theirs, as the user gave them.
    operator_texts: Mapping[str, str] = field(default_factory=dict)

    @property
    def entropy_sites(self) -> list[int] | list[list[int]]:
        """The option that gives the regions."""
        listed = [list(region) for region in self.regions]
        return listed[0] if len(listed) == 1 else listed

    def datasets(self, blockaded: bool) -> dict[str, Dataset]:
        """Those that a run stores, by name."""
        names = ["p_n", "norm", *sorted(self.observe)]
        if len(self.regions) > 1:
            names[names.index("entropy")] = "entropies"
        names += ["p_n_bonds"] * (not blockaded) + ["shots"] * bool(self.shots)
        found = {name: DATASETS[name] for name in names}
        found |= {f"measure/{name}": DATASETS["measure/*"] for name in self.operators}
        return found | {f"custom/{name}": DATASETS["custom/*"] for name in self.custom}

    def missing(self, name: str) -> complex:
        """What a dataset of numbers holds where nothing was measured, in its type."""
        group, _, own = name.partition("/")
        is_complex = group == "measure" and not self.operators[own].is_hermitian
        return complex(math.nan, math.nan) if is_complex else math.nan

    def index(self, dataset: Dataset, outputs: int) -> np.ndarray:
        """The output times at which a dataset is measured."""
        chosen = {"snapshots": self.snapshot_index, "shots": self.shot_index}
        return chosen.get(dataset.times, np.arange(outputs))

    def shapes(
        self, lattice: Lattice, blockaded: bool, columns: int, outputs: int
    ) -> dict[str, tuple[int, ...]]:
        """Of one sample's datasets, by name."""
        lengths = {"time": outputs, "shot_time": len(self.shot_index), "shot": self.shots}
        lengths |= {"n": columns, "excited_bonds": len(lattice.bonds) + 1}
        lengths |= {"site": lattice.sites, "other_site": lattice.sites, "region": len(self.regions)}
        return {
            name: tuple(lengths[axis] for axis in dataset.all_axes[1:])
            for name, dataset in self.datasets(blockaded).items()
        }


def dataset_bytes(shapes: Mapping[str, tuple[int, ...]]) -> dict[str, int]:
    """By name. A shot takes a byte per site, and all else is in double precision."""
    return {
        name: math.prod(shape) * (1 if name == "shots" else 8) for name, shape in shapes.items()
    }
