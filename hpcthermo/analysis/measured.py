"""The operators of --measure in a result, and their lines of the summary."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from hpcthermo.analysis.comparison import late
from hpcthermo.analysis.observed import latest, with_error
from hpcthermo.analysis.predictions.thermal import value_with_error
from hpcthermo.storage.result import Result

_GROUPS = ("quantum/measure/", "spectrum/measure/", "thermal/measure/")


class Shown(NamedTuple):
    """One real quantity: a Hermitian operator, or the "Re" or "Im" `part` of another."""

    name: str
    part: str

    @property
    def label(self) -> str:
        return f"{self.part} {self.name}".strip()

    def read(self, source: Any, group: str) -> np.ndarray | None:
        """Its values under a group such as thermal/measure, if a result has any."""
        if (path := f"{group}/{self.name}") not in source:
            return None
        return np.asarray((np.imag if self.part == "Im" else np.real)(source[path]))


def shown_operators(result: Result) -> list[Shown]:
    paths = {path.rpartition("/")[2]: path for path in result if path.startswith(_GROUPS)}
    return [
        Shown(name, part)
        for name in result.config.get("measure", ())
        if name in paths
        for part in (("Re", "Im") if np.iscomplexobj(result[paths[name]]) else ("",))
    ]


def real_columns(quantities: Mapping[str, np.ndarray]) -> dict[str, np.ndarray]:
    """With each complex one as two."""
    found: dict[str, np.ndarray] = {}
    for name, values in quantities.items():
        if np.iscomplexobj(values):
            found |= {f"{name}/real": values.real, f"{name}/imag": values.imag}
        else:
            found[name] = values
    return found


def measured_rows(result: Result) -> Iterator[tuple[str, str]]:
    for shown in shown_operators(result):
        if clauses := [*_in_time(result, shown), *_thermal(result, shown)]:
            yield "measured", f"{shown.label}: {'; '.join(clauses)}"


def _in_time(result: Result, shown: Shown) -> Iterator[str]:
    values = shown.read(result, "quantum/measure")
    if values is not None and (last := latest(result, values)):
        yield f"{with_error(last[0])} {last[1]}"
        taken = late(result.time) & np.isfinite(values).all(axis=0)
        if result.complete and taken.sum() > 1 and "pulse/time" not in result:
            yield f"late mean {with_error(values[:, taken].mean(axis=1))}"


def _thermal(result: Result, shown: Shown) -> Iterator[str]:
    values, errors = (shown.read(result, f"thermal/measure{end}") for end in ("", "_error"))
    if values is not None and errors is not None and (known := np.isfinite(values)).any():
        # Samples may share their vectors, so their errors need not average out.
        mean, error = round(values[known].mean(), 12) + 0.0, errors[known].mean()
        yield f"Gibbs ensemble {value_with_error(mean, error)}"
