"""What a matrix product state says in a summary."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hpcthermo.analysis.drive import moment
from hpcthermo.analysis.predictions.protocol import Report, trusted_column
from hpcthermo.storage.result import Result

_LABEL, _LIMIT = "mps", "mps_bond_dimension_limit"


def trusted_until(result: Result) -> float:
    """The time up to which all finished samples are trusted."""
    return float(np.fmin.reduce(result["mps/trusted_until"], initial=result.time[-1]))


def rows(result: Result) -> Iterator[tuple[str, str]]:
    done = np.isfinite(result["mps/trusted_until"])
    if not done.all():
        yield _LABEL, f"{done.sum()} of {len(done)} samples are finished"
    if not done.any():
        return
    until, tol = trusted_until(result), result.attrs["mps_tol"]
    trusted = result.time <= until
    sizes, limit = result["mps/bond_dimension"][done].max(axis=0), result.attrs[_LIMIT]
    reach = f"trusted to {tol:g} up to t = {moment(result, until)}"
    yield (
        _LABEL,
        f"bond dimension {sizes.max():.0f}, {reach}" + ", the last time" * bool(trusted[-1]),
    )
    names = {"p_n": "distance", "density": "densities", "entropy": "entropies"}
    worst = {said: result[f"mps/{name}_error"][done].max() for name, said in names.items()}
    errors = ", ".join(f"{said} {error:.1e}" for said, error in worst.items())
    yield "  its error", f"by the last time: {errors} (estimates)"
    if trusted[-1]:
        return
    if sizes[: trusted.sum() + 1].max() >= 0.75 * limit:
        when = "reached" if sizes.max() >= limit else "came near"
        cure = f"the bond dimension {when} its limit of {limit}: raise --bond-dimension or --tol"
    elif len(result["lattice/bonds"]) == result.attrs["sites"]:
        cure = "correlations then reach round the ring: take a longer one, or raise --tol"
    else:
        cure = "finer steps did not meet the tolerance: raise --tol"
    yield "  after that", cure


REPORT = Report(rows=rows, columns=trusted_column("mps"), trusted_until=trusted_until)
