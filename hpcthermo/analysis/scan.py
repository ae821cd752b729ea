"""What the summary says of a scan."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

import numpy as np

from hpcthermo.analysis.comparison import over_samples
from hpcthermo.analysis.quantities import Source, how_reduced, one_number, short_name, usual_paths
from hpcthermo.inputs.options import flag_of
from hpcthermo.storage.result import Result
from hpcthermo.storage.scan_file import parameters_of, points_of
from hpcthermo.text.spelling import shown

Rows = Iterator[tuple[str, str]]

_LISTED, _LONGEST = 6, 40


def value_in_words(value: object) -> str:
    if isinstance(value, dict):
        value = value.get("name", "a table")
    if isinstance(value, list):
        is_nested = any(isinstance(entry, list) for entry in value[:1])
        value = ("/" if is_nested else ",").join(map(value_in_words, value[:_LONGEST]))
    text = f"{value:.10g}" if isinstance(value, float) else str(value)
    return text if len(text) <= _LONGEST else text[: _LONGEST - 3] + "..."


def shared_settings(scan: Result) -> dict[str, str]:
    """The options that the user gave beside the scan."""
    return {
        name: ", ".join(map(str, value)) if name == "measure" and isinstance(value, dict) else text
        for name, value in scan.config.items()
        if name != "scan" and (text := value_in_words(value))
    }


def scan_rows(scan: Result) -> Rows:
    """The parameters, the shared options, the methods, and the range of each observable."""
    attrs, points = scan.attrs, list(points_of(scan).values())
    yield "scan", f"{attrs['job']} at {attrs['points']:,} point{'s' * (attrs['points'] > 1)}"
    for name, values in parameters_of(scan).items():
        words = [value_in_words(value) for value in values.tolist()]
        if len(words) > _LISTED:
            words = [*words[:2], "...", f"{words[-1]} ({len(words):,} values)"]
        yield "parameter", f"{name} = {', '.join(words)}"
    if settings := shared_settings(scan):
        yield "options", " ".join(f"{flag_of(name)} {text}" for name, text in settings.items())
    if not points:
        return
    methods = Counter((p.attrs.get("solver"), p.attrs.get("ranks", 1)) for p in points)
    for (solver, ranks), count in methods.items():
        where = f"{ranks} of {attrs['ranks']} ranks" if attrs["ranks"] > ranks else f"{ranks} rank"
        if solver:
            plural = "s" * (attrs["ranks"] <= ranks > 1)
            yield "method", f"{solver} on {where}{plural}, at {count:,} point{'s' * (count > 1)}"
    for name in ("norm_drift", "energy_drift"):
        if f"point/{name}" in scan and np.isfinite(drifts := scan[f"point/{name}"]).any():
            yield name.replace("_", " "), f"{np.nanmax(drifts):.1e} at most"
    sources = [Source(point) for point in points]
    for path in usual_paths(sources):
        yield from _range(sources, path)


def _range(sources: list[Source], path: str) -> Rows:
    found = [(source, last) for source in sources if (last := source.at(path, "last"))]
    means = np.array([over_samples(one_number(path, last)).mean for _, last in found])
    if not np.isfinite(means).any():
        return
    ends = []
    for k in dict.fromkeys([np.nanargmin(means), np.nanargmax(means)]):
        scanned = found[k][0].result.attrs["scanned"].items()
        where = ", ".join(
            f"{name} = {shown(value) if isinstance(value, str) else value_in_words(value)}"
            for name, value in scanned
        )
        ends.append(f"{round(means[k], 9) + 0.0:.4g} ({where})")
    source = found[0][0]
    series = source.series[path]
    how = [how_reduced(path, series), "last time" * ("time" in series.axes)]
    name = ", ".join(filter(None, [short_name(path, source.result), *how]))
    yield "observable", f"{name}: {' to '.join(ends)}"
