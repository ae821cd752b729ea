"""The few lines that say what a result file holds and how the run went."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hpcthermo.analysis.distances import prediction_rows, theory_rows
from hpcthermo.analysis.drive import couplings_rows, is_uniform, lacks_blockade, moment
from hpcthermo.analysis.measured import measured_rows
from hpcthermo.analysis.observed import final_rows, region_rows
from hpcthermo.analysis.spectrum.summary import shows_start, spectrum_rows
from hpcthermo.analysis.validity import equilibrium_note, master_note
from hpcthermo.storage.result import Result
from hpcthermo.text.spelling import printable
from hpcthermo.text.units import counted, format_bytes, format_count, format_duration

Rows = Iterator[tuple[str, str]]

_PHASES = ("start", "basis", "operator", "propagation", "observables")


def summary(result: Result) -> str:
    """Size, method, cost, accuracy and the distances to the theory, one a line."""
    rows = _of_scan(result) if result.kind == "scan" else _of_one_job(result)
    lines = [f"{label:<16} {printable(text)}" for label, text in rows]
    if not result.complete:
        lines.insert(0, f"INCOMPLETE: {_progress(result)}")
    place = result.path or "none: the result is in memory"
    return "\n".join([*lines, f"{'file':<16} {printable(place)}"])


def _of_scan(result: Result) -> list[tuple[str, str]]:
    from hpcthermo.analysis.scan import scan_rows

    notes = [("note", note) for note in result.attrs["notes"].splitlines()]
    return [*scan_rows(result), *_cost(result), *notes]


def _of_one_job(result: Result) -> list[tuple[str, str]]:
    rows = [*_problem(result), *_method(result), *_cost(result)]
    if result.kind == "quench":
        rows += _drifts(result)
        if not is_uniform(result) or lacks_blockade(result):
            rows += final_rows(result)
        rows += region_rows(result)
    if result.kind == "spectrum":
        rows += spectrum_rows(result)
    else:
        rows += [*theory_rows(result), *prediction_rows(result), *measured_rows(result)]
    return [*rows, *_remarks(result)]


def _progress(result: Result) -> str:
    if result.kind == "scan":
        done = f"{result.attrs['points_done']:,} of {result.attrs['points']:,} points so far."
        return f"{done} If the job has stopped, run it again with --resume."
    if "quantum/p_n" not in result:
        return "the job is still running, or was stopped."
    reached = np.isfinite(result["quantum/p_n"][..., 0])
    return (
        f"{reached.sum()} of {reached.size} outputs so far. "
        "If the job has stopped, run it again with --resume."
    )


def _problem(result: Result) -> Rows:
    attrs = result.attrs
    size = f"{attrs['lattice']}, {attrs['boundary']}, {counted(attrs['sites'], 'site')}"
    if "dimension" in attrs:
        size += f", {format_count(int(attrs['dimension']))} states"
    elif "log10_dimension" in attrs:
        size += f", 10^{attrs['log10_dimension']:.2f} states"
    if attrs.get("group_order", 1) > 1:
        size += f" ({format_count(int(attrs['reduced_dimension']))} after symmetry)"
    yield "lattice", size
    yield from couplings_rows(result)
    start = attrs["initial"] if len(attrs["initial"]) <= 80 else attrs["initial"][:77] + "..."
    if start.startswith(("random", "shell")) or "disorder" in result:
        seeds = len(np.unique(result["initial/seed"])) if "initial/seed" in result else 1
        start += f", {counted(attrs['samples'], 'sample')}"
        start += f" from {seeds} seeds" if seeds > 1 else f", seed {attrs['seed']}"
    if result.kind != "spectrum":
        start += (
            f"; {counted(len(result.time), 'time')} up to t = {moment(result, result.time[-1])}"
        )
    elif not attrs.get("start_given", True):
        start += " (the default of --initial)"
    if result.kind != "spectrum" or shows_start(result):
        yield "start", start
    elif "disorder" in result:
        yield "seed", str(attrs["seed"])


def _method(result: Result) -> Rows:
    attrs = result.attrs
    if "solver" in attrs:
        parts = [str(attrs["solver"])]
        if "matrix" in attrs:
            parts.append(
                "matrix-free" if attrs["matrix"] == "free" else f"{attrs['matrix']} matrix"
            )
        parts.append(counted(attrs.get("ranks", 1), "rank"))
        if "products" in attrs:
            parts.append(f"{attrs['products']:.0f} matrix products")
        yield "method", ", ".join(parts)


def _cost(result: Result) -> Rows:
    attrs = result.attrs
    seconds = {
        name.removeprefix("seconds_"): float(value)
        for name, value in attrs.items()
        if name.startswith("seconds_")
    }
    if "total" in seconds:
        text = format_duration(seconds.pop("total"))
        names = [name for name in _PHASES if name in seconds]
        names += sorted(set(seconds) - set(names))
        phases = [f"{name} {format_duration(seconds[name])}" for name in names]
        yield "time", text + (f" ({', '.join(phases)})" if phases else "")
    if "peak_memory" in attrs:
        summed = ", summed over ranks" if attrs.get("ranks", 1) > 1 else ""
        yield "peak memory", format_bytes(int(attrs["peak_memory"])) + summed


def _drifts(result: Result) -> Rows:
    for name in ("norm_drift", "energy_drift"):
        if np.isfinite(result.attrs.get(name, np.nan)):
            yield name.replace("_", " "), f"{result.attrs[name]:.1e}"
    if "max_bonds" in result.attrs:
        most, error = result.attrs["max_bonds"], result.attrs["truncation_error"]
        text = f"up to {counted(most, 'excited bond')} kept; estimated error {error:.1e}"
        yield "truncation", text + ", more than the tolerance" * (error > result.config["tol"])
    if "quantum/shell_leakage" in result:
        leakage = result["quantum/shell_leakage"]
        if np.isfinite(leakage).any():
            share = f"{np.nanmax(leakage):.2g} at most"
            yield "shell leakage", f"{share} has another number of excited bonds than the start"


def _remarks(result: Result) -> Rows:
    notes = [master_note(result), equilibrium_note(result)]
    for name in ("graph_note", "notes", "spectrum_notes"):
        notes += str(result.attrs.get(name, "")).splitlines()
    for note in dict.fromkeys(filter(None, notes)):
        yield "note", note
