"""How a prediction shows itself: the module of its name in this folder holds a `REPORT`.

What all predictions share needs no code of theirs. `NAME/p_n` is compared with the exact result,
and every dataset with a row in the table of axes can be exported.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from typing import Any

import numpy as np

from hpcthermo.model.predictions import PREDICTIONS
from hpcthermo.quantum.typicality import FEWEST_VECTORS
from hpcthermo.storage.result import Result

Arrays = Mapping[str, np.ndarray]


@dataclass(frozen=True)
class Report:
    """What only this prediction knows about its part of a result, of `run` or of `theory`.

    Attributes:
        rows: its lines of the summary, as (label of up to 16 letters, text).
        columns: derived quantities for `export`, by path, on the axes that are asked for.
        trusted_until: the time past which its curves are drawn faint.
        joined: for `merge`, its datasets and attributes that depend on the seed but are not per
            sample, made from those of several results. Without it such results are refused.
    """

    rows: Callable[[Result], Iterable[tuple[str, str]]] = lambda result: ()
    columns: Callable[[Result, tuple[str, ...]], Arrays] = lambda result, axes: {}
    trusted_until: Callable[[Result], float] = lambda result: np.inf
    joined: Callable[[Sequence[Result]], tuple[Arrays, Mapping[str, Any]]] = lambda _: ({}, {})


def trusted_column(name: str) -> Callable[[Result, tuple[str, ...]], Arrays]:
    """For a table by sample and time: 1 in the rows in which this prediction is trusted."""

    def columns(result: Result, axes: tuple[str, ...]) -> Arrays:
        like = {("n",): "p_n", ("site",): "density", (): "p_n_error"}
        if axes[:2] != ("sample", "time") or axes[2:] not in like:
            return {}
        shape = result.shape(f"{name}/{like[axes[2:]]}")
        trusted = result.time <= result[f"{name}/trusted_until"][:, None]
        trusted = trusted.reshape(shape[:2] + (1,) * len(axes[2:])).astype(int)
        return {f"{name}/trusted": np.broadcast_to(trusted, shape)}

    return columns


def predictions_in(result: Result) -> list[str]:
    """The names of the predictions that have datasets in this result."""
    groups = {path.partition("/")[0] for path in result}
    return [name for name in PREDICTIONS if name in groups]


def reports(result: Result) -> dict[str, Report]:
    """The report of each prediction in this result, by name."""
    found = {}
    for name in predictions_in(result):
        module = f"{__package__}.{name}"
        found[name] = import_module(module).REPORT if find_spec(module) else Report()
    return found


def history_of(result: Result, name: str) -> np.ndarray | None:
    """A prediction's p_n by sample, time and n, if it has one. An ensemble's is held constant."""
    if f"{name}/p_n" not in result:
        return None
    p_n = result[f"{name}/p_n"]
    if p_n.ndim == 3:
        return p_n
    return np.broadcast_to(p_n[:, None], (len(p_n), len(result.time), p_n.shape[1]))


def in_words(name: str) -> str:
    """A prediction's name in a summary or a legend."""
    return name.replace("_", " ")


def few_vectors_note(vectors: int) -> str:
    """What a summary says if there are under `FEWEST_VECTORS`."""
    return f"errors from {vectors} random vectors are rough: raise --vectors to {FEWEST_VECTORS}"
