"""What a quench measures, and in which datasets it keeps that."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np

from hpcthermo.model.lattice import Lattice
from hpcthermo.model.operator import Operator


class Dataset(NamedTuple):
    """One under quantum/. `source` is the class in `quantum/observables/` that measures it."""

    source: str
    #: Those after the sample and the time.
    axes: tuple[str, ...] = ()
    #: What is taken at all "outputs" is quadratic in the state, and so may be interpolated.
    times: Literal["outputs", "snapshots", "shots"] = "outputs"
    #: The option that asks for it, if it needs asking for.
    option: str | None = "observe"
    #: Its help, as a value of that option.
    meaning: str = ""

    @property
    def all_axes(self) -> tuple[str, ...]:
        return "sample", "shot_time" if self.times == "shots" else "time", *self.axes


DATASETS = {
    "p_n": Dataset("distribution.Distribution", ("n",), option=None),
    "norm": Dataset("distribution.Distribution", option=None),
    "p_n_bonds": Dataset("distribution.Distribution", ("n", "excited_bonds"), option=None),
    "density": Dataset("occupations.Density", ("site",), meaning="<n_k> of each site"),
    "correlation": Dataset(
        "occupations.Correlation", ("site", "other_site"), "snapshots", meaning="<n_j n_k>"
    ),
    "return_probability": Dataset("overlap.ReturnProbability", meaning="the weight of the start"),
    "entropy": Dataset("entropy.Entropy", (), "snapshots", meaning="of entanglement"),
    "entropies": Dataset("entropy.Entropy", ("region",), "snapshots", option="entropy_sites"),
    "energy": Dataset("energy.Energy", (), "snapshots", meaning="<H>"),
    "sigma_x": Dataset("sigma_x.SigmaX", ("site",), "snapshots", meaning="<X_k> of each site"),
    "shots": Dataset("shots.Shots", ("shot", "site"), "shots", option="shots"),
    "custom/*": Dataset("custom.Custom", option="custom"),
    "measure/*": Dataset("operators.Operators", (), "snapshots", option="measure"),
}
OBSERVABLES = tuple(name for name, dataset in DATASETS.items() if dataset.option == "observe")
AT_SNAPSHOTS = tuple(name for name in OBSERVABLES if DATASETS[name].times == "snapshots")
#: The paths of those that are one number at each time.
SCALARS = tuple(f"quantum/{name}" for name in OBSERVABLES if not DATASETS[name].axes)
#: What "all" means. Stored configurations and checkpoints rely on it, so it never grows.
ALL = ("density", "correlation", "return_probability", "entropy", "energy")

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
