"""A result as the figures see it: all samples or one and its settings in words."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from hpcthermo.analysis import drive
from hpcthermo.analysis.comparison import over_samples
from hpcthermo.analysis.observed import derived
from hpcthermo.analysis.predictions.protocol import history_of, predictions_in
from hpcthermo.errors import InputError
from hpcthermo.storage.axes import is_per_sample
from hpcthermo.storage.result import Result, name_of
from hpcthermo.text.units import counted

_SYMBOLS = drive.SYMBOLS | {"interaction": "V", "c6": "C6", "radius": "radius", "disorder": "W"}
#: What defines a problem, in the order of a title.
SETTINGS = (
    *("lattice", "boundary", "radius", "initial"),
    *("omega", "detuning", "phase", "local_detuning", "local_course", "disorder"),
    *("interaction", "c6", "local_omega", "terms"),
)
_UNSAID_AT_ZERO = ("radius", "c6", "phase", "disorder")


def number(value: float) -> str:
    """A coupling as it is printed."""
    return f"{value:g}".replace("inf", "∞").replace("-", "−")


@dataclass(frozen=True)
class Plotted:
    """Datasets keep their sample axis, which has length 1 where a `sample` is chosen."""

    result: Result
    sample: int | None = None

    def __post_init__(self) -> None:
        samples = self.result.attrs["samples"]
        if self.sample is not None and not 0 <= self.sample < samples:
            held = "only sample 0" if samples == 1 else f"samples 0 to {samples - 1}"
            raise InputError(
                f"{name_of(self.result)} holds {held}, so --sample {self.sample} fails."
            )

    def __contains__(self, name: str) -> bool:
        return name in self.result or name in self._derived

    def __getitem__(self, name: str) -> np.ndarray:
        values = self.result[name] if name in self.result else self._derived[name]
        return self._chosen(values) if self.sample is not None and is_per_sample(name) else values

    def _chosen(self, values: np.ndarray) -> np.ndarray:
        return values if self.sample is None else values[self.sample : self.sample + 1]

    @cached_property
    def _derived(self) -> dict[str, np.ndarray]:
        return derived(self.result)

    @property
    def predicted(self) -> dict[str, np.ndarray]:
        """The p_n of each prediction that has one, by sample, time and n."""
        found = {name: history_of(self.result, name) for name in predictions_in(self.result)}
        return {name: self._chosen(p_n) for name, p_n in found.items() if p_n is not None}

    def mean(self, name: str) -> np.ndarray:
        """A dataset averaged over the samples that have reached each value."""
        return over_samples(self[name]).mean

    def reached(self, name: str) -> np.ndarray:
        """The indices of the times at which some sample has a value of this dataset."""
        values = self[name]
        first = values.reshape(*values.shape[:2], -1)[..., 0]
        return np.flatnonzero(np.isfinite(first).any(axis=0))

    @property
    def sites(self) -> int:
        return int(self.result.attrs["sites"])

    @property
    def time(self) -> np.ndarray:
        return self.result.time

    @property
    def time_label(self) -> str:
        """Times stay in the user's units, which are those of 1/Ω only if Ω = 1."""
        if unit := drive.time_unit(self.result):
            return f"$t$ ({unit})"
        return r"$\Omega t$" if self.result.attrs["omega"] == 1 else "$t$"

    def moment(self, index: int) -> str:
        """One output time, as a title."""
        if unit := drive.time_unit(self.result):
            return f"$t$ = {self.time[index]:.4g} {unit}"
        return f"{self.time_label} = {self.time[index]:.4g}"

    def value(self, name: str) -> Any:
        """A root attribute, or else an option of the run; None if it has neither."""
        return drive.setting(self.result, name)

    def setting(self, name: str) -> str:
        """One setting in words, for a title or a legend; empty if the run has none."""
        value = self.value(name)
        if name == "interaction" and drive.lacks_blockade(self.result):
            return "no blockade"
        if value is None:
            return ""
        if name in ("local_detuning", "local_omega"):
            return "local detuning" if name == "local_detuning" else "local Ω"
        if name in _SYMBOLS:
            return _SYMBOLS[name] + ("(t)" if isinstance(value, str) else f" = {number(value)}")
        text = f"{name} {value}" if name in ("seed", "terms") else str(value)
        return text if len(text) <= 32 else text[:31] + "…"

    def settings(self, names: Iterable[str]) -> str:
        """Several settings in words. A zero radius, C6, phase or disorder goes without saying."""
        said = (name for name in names if name not in _UNSAID_AT_ZERO or self.value(name))
        return ", ".join(filter(None, map(self.setting, said)))

    @property
    def samples(self) -> str:
        """How many samples of a quench have values, in words."""
        begun = np.isfinite(self["quantum/p_n"][:, 0, 0])
        return f"{begun.sum()}{'' if begun.all() else f' of {len(begun)}'} samples"

    @property
    def title(self) -> str:
        """The problem in one line of plain text. It may hold the user's own words."""
        attrs = self.result.attrs
        parts = [self.settings(SETTINGS)]
        if "max_bonds" in attrs and attrs["truncation_error"] > self.result.config["tol"]:
            parts.append(f"up to {counted(attrs['max_bonds'], 'excited bond')}")
        if attrs["samples"] > 1 and self.result.kind == "quench":
            parts.append(
                f"mean of {self.samples}" if self.sample is None else f"sample {self.sample}"
            )
        return ("" if self.result.complete else "INCOMPLETE: ") + ", ".join(parts)
