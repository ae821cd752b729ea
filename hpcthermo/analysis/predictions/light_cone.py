"""What the light-cone prediction says in a summary."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hpcthermo.analysis.comparison import mean_excitations
from hpcthermo.analysis.predictions.protocol import Report, trusted_column
from hpcthermo.storage.result import Result


def trusted_until(result: Result) -> float:
    """The time up to which all samples are trusted."""
    return float(result["light_cone/trusted_until"].min())


def rows(result: Result) -> Iterator[tuple[str, str]]:
    wide, narrow = (result.attrs[f"light_cone_{name}"] for name in ("width", "narrower_width"))
    if wide == narrow:
        yield "light cone", "exact, as one patch holds the whole lattice"
        return
    until, best = trusted_until(result), result["light_cone/trusted_until"].max()
    trusted = result.time <= until
    reach = f"trusted up to t = {until:g}" + ", the last time" * bool(trusted.all())
    if best > until:
        reach += f" (the best sample up to {best:g})"
    yield "light cone", f"patches {wide} sites wide, {reach}"
    if not until:
        return

    def largest(values: np.ndarray) -> str:
        return f"{abs(values[:, trusted]).max():.1e}"

    names = {"p_n": "distance", "mean_n": "⟨N⟩", "density": "densities"}
    errors = (
        f"{said} {largest(result[f'light_cone/{name}_error'])}" for name, said in names.items()
    )
    yield "  its error", f"until then at most: {', '.join(errors)} (estimated from width {narrow})"
    if "quantum/p_n" in result:
        off = result["light_cone/mean_n"] - mean_excitations(result["quantum/p_n"])
        yield "  its ⟨N⟩", f"until then within {largest(off)} of the exact one"


REPORT = Report(rows=rows, columns=trusted_column("light_cone"), trusted_until=trusted_until)
