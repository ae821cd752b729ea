"""The axes of every dataset of a result file, which become its HDF5 dimension scales."""

from collections.abc import Mapping
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import Any

from hpcthermo.model.datasets import DATASETS

# An axis is named by the path of its scale. A scale that is not itself a dataset of the result
# (as `time` is) counts 0, 1, 2, ...
_HISTORY = ("sample", "time")
_X = "fokker_planck/x"

AXES: dict[str, tuple[str, ...]] = {
    "time": ("time",),
    # The user's names come first, since they might fit any pattern.
    "quantum/measure/*": _HISTORY,
    "thermal/measure*": ("sample",),
    "spectrum/measure/*": ("spectrum/eigenstate",),
    "spectrum/diagonal/*": (),
    "spectrum/microcanonical/*": (),
    "shot_time": ("shot_time",),
    "lattice/bonds": ("lattice/bond", "lattice/end"),
    "lattice/positions": ("site", "lattice/coordinate"),
    "lattice/labels": ("site",),
    "lattice/periods": ("lattice/period", "lattice/coordinate"),
    "pulse/*": ("pulse/time",),
    "regions": ("region", "site"),
    "local_detuning": ("site",),
    "local_omega": ("site",),
    "disorder": ("sample", "site"),
    "initial/occupation": ("sample", "site"),
    "initial/*": ("sample",),
    "truncation/*": ("sample",),
    **{f"quantum/{name}": dataset.all_axes for name, dataset in DATASETS.items()},
    "quantum/*": _HISTORY,
    "master/p_n": (*_HISTORY, "n"),
    "master/relaxation_rates": ("master/mode",),
    "equilibrium/p_n": ("n",),
    "autocorrelation/p_n": (*_HISTORY, "n"),
    "autocorrelation/gaussian_p_n": (*_HISTORY, "n"),
    "autocorrelation/c": ("time",),
    "autocorrelation/c_*": ("time",),
    "autocorrelation/frequency": ("autocorrelation/frequency",),
    "autocorrelation/spectrum*": ("autocorrelation/frequency",),
    "autocorrelation/*": _HISTORY,
    "light_cone/p_n": (*_HISTORY, "n"),
    "thermal/p_n*": ("sample", "n"),
    "thermal/density*": ("sample", "site"),
    "*/total_variation": _HISTORY,
    "thermal/*": ("sample",),
    "graph/fugacity": ("graph/fugacity",),
    "graph/log_xi": ("graph/fugacity",),
    "graph/log_lambda": ("graph/fugacity",),
    "graph/*": ("n",),
    "fokker_planck/p": (*_HISTORY, _X),
    "fokker_planck/mean_x": _HISTORY,
    "fokker_planck/*": (_X,),
    "light_cone/density": (*_HISTORY, "site"),
    "light_cone/trusted_until": ("sample",),
    "light_cone/*": _HISTORY,
    "mps/p_n": (*_HISTORY, "n"),
    "mps/density": (*_HISTORY, "site"),
    "mps/entropy": (*_HISTORY, "site"),
    "mps/trusted_until": ("sample",),
    "mps/*": _HISTORY,
    "spectrum/p_n": ("spectrum/eigenstate", "n"),
    "spectrum/density": ("spectrum/eigenstate", "site"),
    "spectrum/entropies": ("spectrum/eigenstate", "region"),
    "spectrum/custom/*": ("spectrum/eigenstate",),
    "spectrum/*_p_n": ("n",),
    "spectrum/long_time_spread": ("n",),
    "spectrum/long_time_error": ("n",),
    "spectrum/spacing_ratio": ("spectrum/gap_pair",),
    "spectrum/*": ("spectrum/eigenstate",),
    "state/site_order": ("state/layer",),
    "state/amplitudes": ("sample", "state/index"),
    "state/eigenvectors": ("state/eigenstate", "state/index"),
    "state/occupations": ("state/index", "site"),
    "state/orbit_size": ("state/index",),
    "state/symmetries": ("state/symmetry", "site"),
    "state/characters": ("state/symmetry",),
}


@lru_cache(1024)
def axes_of(path: str) -> tuple[str, ...]:
    """The axes of a dataset: its own row of the table, or else the first pattern that fits."""
    if path in AXES:
        return AXES[path]
    for pattern, axes in AXES.items():
        if fnmatchcase(path, pattern):
            return axes
    raise KeyError(f"{path} has no row in the table of axes")


def axes_in(
    attrs: Mapping[str, Any], shapes: Mapping[str, tuple[int, ...]], path: str
) -> tuple[str, ...]:
    """As `axes_of`, in a result that has these attributes and datasets, and may be a scan.

    There the parameters come first. A scale on which the points differ is a dataset like any
    other, and its axis only counts.
    """
    if attrs.get("kind") != "scan":
        return axes_of(path)
    leading = tuple(f"scan/{name}" for name in attrs["parameters"].split())
    if path.startswith(("scan/", "point/")):
        return (path,) if path in leading else leading
    if (own := axes_of(path)) == (path,) and len(shapes[path]) == 1:
        return own
    return leading + tuple(f"{a}_index" if len(shapes.get(a, ())) > 1 else a for a in own)


def is_per_sample(path: str) -> bool:
    """Whether the first axis of a dataset runs over the samples."""
    return axes_of(path)[:1] == ("sample",)
