"""What a result says about its autocorrelation C(t), and how several seeds' are pooled."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from hpcthermo.analysis.predictions.protocol import Arrays, Report, few_vectors_note
from hpcthermo.quantum.typicality import FEWEST_VECTORS
from hpcthermo.storage.result import Result

#: Means over random vectors, each with the attribute that counts those.
_MEANS = {"c": "vectors", "spectrum": "vectors", "c_second": "second_vectors"}


def _rows(result: Result) -> Iterator[tuple[str, str]]:
    def data(name: str) -> np.ndarray:
        return result[f"autocorrelation/{name}"]

    attrs, c = result.attrs, data("c")
    source = f"{attrs['autocorrelation_vectors']} vectors on {attrs['autocorrelation_lattice']}"
    yield (
        "C(t)",
        f"lowest {c.min():.3f} at t = {result.time[c.argmin()]:g}, "
        f"error {data('c_error').max():.1g} at most, from {source}",
    )
    if "autocorrelation/c_second" in result:
        text = f"C(t) on {attrs['autocorrelation_second_lattice']} differs by "
        text += f"{np.abs(c - data('c_second')).max():.1g} at most"
        if attrs["autocorrelation_whole_lattice"]:
            text += ", which is no error, since the whole lattice was evolved"
        yield "second size", text
    text = f"C's errors move it by {data('error').max():.1g} at most"
    if clipped := data("clipped").max().round(6):
        text += f"; a negative weight of up to {clipped:.1g} was removed"
    if mirrored := data("mirrored").any(axis=0).sum():
        text += f"; mirrored at {mirrored} of {len(c)} times"
    yield "p_n from C(t)", text
    if (vectors := attrs["autocorrelation_vectors"]) < FEWEST_VECTORS:
        yield "note", f"autocorrelation: {few_vectors_note(vectors)}"
    if note := attrs["autocorrelation_note"]:
        yield "note", f"autocorrelation: {note}"


def _joined(results: Sequence[Result]) -> tuple[Arrays, dict[str, Any]]:
    """Each sample keeps the p_n of its own seed's C."""
    arrays, attrs = {}, {}
    for name, count in _MEANS.items():
        path, count = f"autocorrelation/{name}", f"autocorrelation_{count}"
        if path in results[0]:
            vectors = np.array([result.attrs[count] for result in results])
            weights, attrs[count] = vectors / vectors.sum(), int(vectors.sum())
            errors = np.array([result[f"{path}_error"] for result in results])
            arrays[path] = weights @ np.array([result[path] for result in results])
            arrays[f"{path}_error"] = np.sqrt(weights**2 @ errors**2)
    return arrays, attrs


REPORT = Report(rows=_rows, joined=_joined)
