"""The datasets in which a quench keeps what it measures. The help reads them, so no NumPy here."""

from typing import Literal, NamedTuple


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
