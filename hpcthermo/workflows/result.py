"""The `Result` that users hold: the stored one, with what the layers above storage make of it."""

from __future__ import annotations

import html
import os
from typing import TYPE_CHECKING, Any

import numpy as np

from hpcthermo.analysis.named import derived_datasets, own_group, to_xarray
from hpcthermo.analysis.summary import summary
from hpcthermo.inputs.messages import naming_keywords, with_keywords_for_flags
from hpcthermo.inputs.times import marked_as_stored
from hpcthermo.model.datasets import OBSERVABLES
from hpcthermo.storage import result as stored
from hpcthermo.storage.scan_file import parameters_of, point_at
from hpcthermo.text.values import whole

if TYPE_CHECKING:
    import xarray
    from matplotlib.figure import Figure


class Result(stored.Result):
    """What a job has found: the contents of its file when it was loaded, or the same in memory.

    `print(result)` gives the summary of `hpcthermo show`, and `result["master/p_n"]` any dataset
    as a NumPy array. The datasets under `quantum/`, or a spectrum's under `spectrum/`, are
    attributes too, as in `result.density` or `result.energy`. Values that a run has not reached
    are NaN.

    Attributes:
        path: the file, or None after `output=False`.
        kind: "quench", "theory", "spectrum", or "scan" for a grid of one of these.
        complete: False while the job runs, and after it was stopped or killed.
        config: the options of the run, as keywords of `quench`.
        attrs: the file's root attributes: sizes, method, timings, memory, versions.
    """

    @property
    def p_n(self) -> np.ndarray:
        """The quantum probability of n excitations: by sample, time and n, or eigenstate and n."""
        return self[f"{own_group(self)}/p_n"]

    @property
    def mean_n(self) -> np.ndarray:
        """⟨N⟩ = Σ n p_n: by sample and time, or by eigenstate."""
        return self.__getattr__("mean_n")

    @property
    def imbalance(self) -> np.ndarray:
        """The mean density of the sites that began excited, less that of the others.

        By sample and time. It needs `observe="density"`, and a start from one configuration.
        """
        return self.__getattr__("imbalance")

    state = naming_keywords()(stored.Result.state)
    amplitudes = naming_keywords()(stored.Result.amplitudes)
    eigenstate = naming_keywords()(stored.Result.eigenstate)

    @naming_keywords()
    def plot(
        self, only: str | None = None, *, sample: int | None = None, time: float | str | None = None
    ) -> Figure:
        """The main figure of `hpcthermo plot`. A notebook shows it, and its `savefig` saves it.

        Args:
            only: another figure: "lattice", "observables", "graph" or a prediction's name; of a
                spectrum, "eth", "entropy", "overlaps", "levels" or "ensembles"; of a scan,
                "curves" or any observable.
            sample: draw this sample, counted from 0, and not the mean of all.
            time: of a scan, the output time to draw: a number, "last" (the default), or "late"
                for the mean over the second half of each run.
        """
        from hpcthermo.figures.catalogue import figure

        sample = None if sample is None else whole(sample, "sample", 0, 10**9)
        return figure(self, only, sample, time)

    @property
    def parameters(self) -> dict[str, np.ndarray]:
        """Of a scan: the values of each parameter, in the order of the leading axes."""
        return parameters_of(self) if self.kind == "scan" else {}

    def point(self, /, **values: object) -> Result:
        """One point of a scan, as its own run would have given it: `scan.point(L=12, omega=1)`."""
        return public(point_at(self, values))

    def to_xarray(self) -> xarray.Dataset:
        """All datasets but the saved states, with named axes, and `mean_n` and `imbalance`.

        `quantum/p_n` becomes `p_n`, by `sample`, `time` and `n`, and `master/p_n` becomes
        `master_p_n`. Raises ImportError if xarray is not installed.
        """
        return to_xarray(self)

    def __getattr__(self, name: str) -> np.ndarray:
        if name.startswith("_"):
            raise AttributeError(name)
        path = f"{own_group(self)}/{name}"
        if path in self:
            return self[path]
        if path in (derived := derived_datasets(self)):
            return derived[path]
        if name == "imbalance":
            raise AttributeError(
                'the imbalance needs a quench with observe="density", from a configuration with '
                "both excited and empty sites."
            )
        if name == "mean_n":
            raise AttributeError("a theory has no quantum ⟨N⟩. See to_xarray().master_mean_n.")
        if name in OBSERVABLES and self.kind == "quench":
            raise AttributeError(f'this run did not store {path}. Give it observe="{name}".')
        if name in ("t", "times") and "time" in self:
            raise AttributeError(f"a result has no {name}. Its output times are in `time`.")
        raise AttributeError(self._absent(path))

    def __dir__(self) -> list[str]:
        parts = (path.rpartition("/") for path in self)
        own = [name for group, _, name in parts if group == own_group(self)]
        return sorted({*super().__dir__(), *own})

    def __str__(self) -> str:
        return with_keywords_for_flags(summary(self))

    def _repr_html_(self) -> str:
        def folded(title: str, rows: dict[str, Any]) -> str:
            cell = '<td style="text-align:left">'
            lines = "".join(
                f"<tr>{cell}<code>{html.escape(name)}</code></td>"
                f"{cell}{html.escape(str(value)[:200])}</td></tr>"
                for name, value in rows.items()
            )
            return f"<details><summary>{title}</summary><table>{lines}</table></details>"

        try:
            text = str(self)
        except KeyError:  # Datasets were taken out of the file.
            text = ""
        return (
            f"<div><b>{html.escape(self._title())}</b><pre>{html.escape(text)}</pre>"
            f"{folded('datasets', {name: self._axes(name) for name in self})}"
            f"{folded('config', self.config)}{folded('attrs', self.attrs)}</div>"
        )


def public(result: stored.Result) -> Result:
    """The same contents, for a user."""
    handed = Result.__new__(Result)
    vars(handed).update(vars(result), config=marked_as_stored(result.config))
    return handed


@naming_keywords()
def load(path: str | os.PathLike[str]) -> Result:
    """Read a result file, finished or not. Raises InputError if it is missing or damaged."""
    return public(stored.load(path))
