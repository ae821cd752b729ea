"""The couplings, from the values of their flags."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.options import flag_of
from hpcthermo.inputs.tables.site_values import read_site_values
from hpcthermo.inputs.tables.units import Scales
from hpcthermo.inputs.terms import check_phase, read_terms
from hpcthermo.inputs.waveforms.read import Source, is_file, read_waveform
from hpcthermo.model.couplings import Couplings
from hpcthermo.model.lattice import Lattice
from hpcthermo.model.pulse import Pulse
from hpcthermo.model.pulse_parts import WAVEFORMS
from hpcthermo.model.waveform import Waveform
from hpcthermo.text.spelling import folded
from hpcthermo.text.values import items, path_of, real

# The tail couples every pair of sites, so its table grows as L².
MAX_SITES_WITH_TAIL = 2000
_INFINITY = ("inf", "infinity", "infinite", "infty", "∞", "blockade")
# Of `--tol`, for following a function by polynomials.
_FIT_SHARE = 1e-3


def tail_strength(c6: object) -> float:
    """C6 from the value of its flag."""
    return real(c6, "--c6", 1e-100, 1e100)


def interaction_strength(value: object, flag: str) -> float:
    """V, which may be infinite."""
    spelt = value if isinstance(value, str | float | np.floating) else ""
    infinite = folded(str(spelt)).lstrip("+") in _INFINITY
    return math.inf if infinite else real(value, f"{flag} (unless it is inf)")


def read_waveforms(given: Mapping[str, Any]) -> list[Source]:
    """In the order of a `Pulse`."""
    if "local_course" in given and "local_detuning" not in given:
        raise InputError("--local-course multiplies the --local-detuning, so give that too.")
    return [
        read_waveform(given.get(name, usual), flag_of(name), "time_unit" in given)
        for name, usual in WAVEFORMS.items()
    ]


def read_local_detuning(
    given: Mapping[str, Any], lattice: Lattice
) -> tuple[np.ndarray, tuple[str, ...]]:
    """A value for each site, or a single 0, and notes on their file."""
    if "local_detuning" not in given:
        return np.zeros(1), ()
    return _by_site(given, "local_detuning", lattice)


def read_local_omega(given: Mapping[str, Any], lattice: Lattice) -> tuple[float, ...]:
    """A factor for each site, or none if all are 1."""
    if "local_omega" not in given:
        return ()
    factors, on_units = _by_site(given, "local_omega", lattice)
    if on_units:
        raise InputError("--local-omega takes pure factors of --omega, and its file states a unit.")
    return tuple(factors.tolist()) if (factors != 1).any() else ()


def _by_site(
    given: Mapping[str, Any], name: str, lattice: Lattice
) -> tuple[np.ndarray, tuple[str, ...]]:
    value, flag, scales = given[name], flag_of(name), Scales()
    entries: Sequence[tuple[str, object]]
    if is_file(value):
        path = path_of(value, flag)
        entries, scales = read_site_values(path, flag, lattice.sites, "time_unit" in given)
    else:
        entries = [(flag, entry) for entry in items(value, flag)]
    if len(entries) != lattice.sites:
        raise InputError(
            f"{flag} has {len(entries):,} value{'s' * (len(entries) != 1)}, but {lattice.name} "
            f"has {lattice.sites:,} sites.\nGive one for every site, site 0 first."
        )
    values = np.array([real(entry, place, smallest=0) for place, entry in entries])
    return values * scales.value, scales.notes


def _pulse(sources: list[Source], local: float, last: float, error: float) -> Pulse:
    """`error` is the phase by which each waveform's fit may turn one site over the whole run."""
    omega, detuning, phase, course = sources
    error /= last or 1.0
    drive = omega.build(last, error)
    return Pulse(
        drive,
        detuning.build(last, error),
        phase.build(last, error / (drive.peak or 1.0)),
        course.build(last, error / (local or 1.0)),
    )


def make_couplings(
    lattice: Lattice,
    given: Mapping[str, Any],
    sources: list[Source],
    local: np.ndarray,
    last: float,
    tol: float,
) -> Couplings:
    """Checked couplings from the values of their flags, for a run up to the time `last`."""
    interaction = interaction_strength(given.get("interaction", "inf"), "--interaction")
    pulse = _pulse(sources, float(abs(local).max()), last, _FIT_SHARE * tol / lattice.sites)
    omega, detuning, phase, course = (math.nan if w.varies else float(w(0.0)) for w in pulse)
    flat_so_far = {
        name: waveform.option
        for name, waveform in zip(WAVEFORMS, pulse, strict=True)
        if not waveform.varies and isinstance(waveform.option, str | dict)
    }
    if "local_course" in flat_so_far:
        flat_so_far["local_detuning"] = local.tolist()
    if not (pulse.course.varies and local.any()):
        local, course = local * np.nan_to_num(course), 1.0
        pulse = pulse._replace(course=Waveform.constant(course))
    disorder = real(given.get("disorder", 0), "--disorder")
    if disorder < 0:
        raise InputError(f"--disorder W draws from [−W, W], so W cannot be {disorder:g}.")
    couplings = Couplings(
        omega,
        detuning,
        interaction,
        tail_strength(given.get("c6", 0)),
        tuple(local.tolist()) if local.any() else (),
        disorder,
        pulse if phase or math.isnan(omega + detuning + course) else None,
        flat_so_far,
        read_local_omega(given, lattice),
        read_terms(given["terms"], lattice, math.isinf(interaction)) if "terms" in given else None,
    )
    check_phase(couplings)
    if couplings.c6 and lattice.positions is None:
        raise InputError(
            f"--c6 needs distances, but the lattice {lattice.name} has only bonds.\n"
            "Give coordinates or a built-in lattice. If these numbers are coordinates, add the "
            "blockade --radius, or --radius 0 for none."
        )
    if couplings.c6 and lattice.sites > MAX_SITES_WITH_TAIL:
        raise InputError(
            f"--c6 works on at most {MAX_SITES_WITH_TAIL:,} sites, and {lattice.name} has "
            f"{lattice.sites:,}.\nDrop --c6 or choose a smaller lattice."
        )
    return couplings
