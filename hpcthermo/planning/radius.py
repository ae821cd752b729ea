"""The blockade radius with which atoms that interact by C6/r⁶ would fit in memory."""

from bisect import bisect_left
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.lattices.make import make_lattice
from hpcthermo.model.config import Config

#: More atoms fit only with a radius of many spacings, and take long to count.
_MOST_SITES = 150


def radius_advice(config: Config, plan: Callable[[Config], object]) -> str:
    """A line that names the smallest round one, or nothing. `plan` refuses what does not fit."""
    lattice, couplings = config.lattice, config.couplings
    is_choice = lattice.radius == 0 or (lattice.radius and lattice.kind == "custom")
    if not (couplings.c6 and couplings.blockaded and is_choice and lattice.sites > 1):
        return ""
    if lattice.sites > _MOST_SITES:
        return "\nA --radius leaves fewer states, but hardly few enough for so many atoms."
    distances = np.sort(lattice.distances()[np.triu_indices(lattice.sites, 1)])

    def fits_with(radius: float) -> bool:
        try:
            plan(replace(config, lattice=make_lattice(lattice, None, radius, tail=True)))
        except InputError:
            return False
        return True

    radii = _round_radii(distances, lattice.radius or 0.0)
    first = bisect_left(radii, True, key=fits_with)
    if first == len(radii):
        return ""
    weakest = abs(couplings.c6) / distances[distances <= radii[first]][-1] ** 6
    omega, detuning = (waveform.peak for waveform in couplings.waveforms[:2])
    return (
        f"\nIt fits with --radius {radii[first]:g}, which forbids pairs whose C6/r⁶ is as low as "
        f"{weakest:.3g}. That is a good approximation only far above Ω and |Δ|, which reach "
        f"{omega:.3g} and {detuning:.3g}."
    )


def _round_radii(distances: np.ndarray, present: float) -> list[float]:
    """Of two digits, ascending, and each well inside a gap between the sorted `distances`."""
    ladder = np.geomspace(distances[0], 1.2 * distances[-1], 400)
    radii = np.unique([float(f"{radius:.2g}") for radius in ladder])
    below, pairs = np.searchsorted(distances, np.outer([1 - 1e-4, 1 + 1e-4], radii))
    radii, pairs = radii[below == pairs], pairs[below == pairs]
    more = np.unique(pairs[pairs > np.searchsorted(distances, present, "right")])
    return [float(np.quantile(radii[pairs == count], 0.5, method="lower")) for count in more]
