"""QuEra's task format, which holds a Braket program under other names and in the same units."""

from __future__ import annotations

from typing import Any

from hpcthermo.errors import InputError
from hpcthermo.inputs.programs.document import parts_of

_DRIVE = {
    "amplitude": "rabi_frequency_amplitude",
    "phase": "rabi_frequency_phase",
    "detuning": "detuning",
}
_SERIES = ("times", "values")


def recognises(document: dict[str, Any]) -> bool:
    return "effective_hamiltonian" in document


def as_braket(task: dict[str, Any]) -> dict[str, Any]:
    register, hamiltonian = parts_of(
        task, "the task", ("lattice", "effective_hamiltonian"), ("nshots",)
    )
    parts_of(register, "lattice", ("sites", "filling"))
    (rydberg,) = parts_of(hamiltonian, "effective_hamiltonian", ("rydberg",))
    parts_of(rydberg, "rydberg", tuple(_DRIVE.values()))
    drive = {}
    for name, own in _DRIVE.items():
        field = rydberg[own]
        # Python's models write global_ unless they are told otherwise.
        key = "global_" if isinstance(field, dict) and "global_" in field else "global"
        (series,) = parts_of(field, own, (key,), ("local",))
        if name != "detuning" and field.get("local"):
            raise InputError(
                f"{own} has a local part, but a drive on single atoms is not supported.\n"
                "Only the detuning may differ between atoms."
            )
        drive[name] = {"time_series": series, "pattern": "uniform"}
    local = rydberg["detuning"].get("local") or []
    shifts = [_shift(each) for each in (local if isinstance(local, list) else [local])]
    return {
        "setup": {"ahs_register": register},
        "hamiltonian": {"drivingFields": [drive], "localDetuning": shifts},
    }


def _shift(local: Any) -> dict[str, Any]:
    *_, pattern = parts_of(local, "the local detuning", (*_SERIES, "lattice_site_coefficients"))
    return {"magnitude": {"time_series": {key: local[key] for key in _SERIES}, "pattern": pattern}}
