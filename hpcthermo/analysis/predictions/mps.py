"""What a matrix product state says in a summary."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hpcthermo.analysis.comparison import total_variation
from hpcthermo.analysis.drive import moment
from hpcthermo.analysis.predictions.protocol import Report, trusted_column
from hpcthermo.storage.result import Result

_LABEL = "mps"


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
    sizes, limit = result["mps/bond_dimension"][done].max(axis=0), _limit(result)
    reach = f"trusted to {tol:g} up to t = {moment(result, until)}"
    yield _LABEL, f"bond dimension {sizes.max():.0f}, {reach}" + ", the last time" * trusted[-1]
    names = {"p_n": "distance", "density": "densities", "entropy": "entropies"}
    errors = (f"{said} {result[f'mps/{name}_error'][done].max():.1e}" for name, said in names.items())
    yield "  its error", f"by the last time: {', '.join(errors)} (estimates)"
    if "quantum/p_n" in result:
        off = total_variation(result["mps/p_n"][done], result["quantum/p_n"][done])
        yield "  its distance", f"{off.max():.1e} at most to the exact p_n"
    if trusted[-1]:
        return
    if sizes[: trusted.sum() + 1].max() >= 0.75 * limit:
        when = "reached" if sizes.max() >= limit else "came near"
        cure = f"the bond dimension {when} its limit of {limit}: raise --bond-dimension or --tol"
    elif len(result["lattice/bonds"]) == result.attrs["sites"]:
        cure = "correlations then reach round the ring: take a longer or an open one, or raise --tol"
    else:
        cure = "finer steps did not meet the tolerance: raise --tol"
    yield "  after that", cure


def _limit(result: Result) -> int:
    return int(result.attrs["mps_bond_dimension_limit"])


REPORT = Report(rows=rows, columns=trusted_column("mps"), trusted_until=trusted_until)
