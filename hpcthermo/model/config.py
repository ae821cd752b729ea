"""Everything that defines a job."""

from __future__ import annotations

import hashlib
import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from hpcthermo.model.couplings import Couplings
from hpcthermo.model.datasets import OBSERVABLES
from hpcthermo.model.initial import Initial
from hpcthermo.model.lattice import Lattice
from hpcthermo.model.measurements import Measurements
from hpcthermo.model.predictions import Predictions
from hpcthermo.model.preferences import Preferences
from hpcthermo.model.pulse_parts import WAVEFORMS
from hpcthermo.text.toml import toml_text

_LONGEST = 60


@dataclass(frozen=True, eq=False)
class Config(Preferences):
    """A valid job. `dt` is None where the times were listed."""

    lattice: Lattice
    couplings: Couplings
    initial: Initial
    seed: int
    times: np.ndarray = field(repr=False)
    dt: float | None
    #: A label for figures and tables, or None.
    time_unit: str | None
    measured: Measurements
    predict: Predictions
    output: Path | None
    overwrite: bool
    resume: bool
    #: On how the tables of waveforms and detunings were read.
    notes: tuple[str, ...] = ()

    def options(self) -> dict[str, Any]:
        """JSON-able arguments of `make_config` that repeat this job.

        Left out are the user's Python functions and what concerns the output's name, so that
        repeating a job never replaces its result.
        """
        measured, last = self.measured, len(self.times) - 1
        options = {**self.lattice.options(), **self._quench(), **self.couplings.flat_so_far}
        if self.dt is None:
            options["times"] = self.times.tolist()
        else:
            options |= {"t_max": float(self.times[last]), "dt": self.dt}
        options["observe"] = [name for name in OBSERVABLES if name in measured.observe]
        if measured.operators:
            options["measure"] = dict(measured.operator_texts)
        if measured.regions != (first_half(self.lattice),):
            options["entropy_sites"] = measured.entropy_sites
        if len(measured.snapshot_index) <= last:
            options["snapshot_times"] = self.times[measured.snapshot_index].tolist()
        if measured.shots:
            options["shots"] = measured.shots
            if measured.shot_index.tolist() != [last]:
                options["shot_times"] = self.times[measured.shot_index].tolist()
        options |= {
            "time_unit": self.time_unit,
            "solver": self.solver,
            "matrix": self.matrix,
            "symmetry": self.symmetry,
            "max_bonds": self.max_bonds,
            "tol": self.tol,
            "max_memory": self.max_memory and f"{self.max_memory}B",
            "shared_memory": None if self.shared_memory else "off",
            "checkpoint_every": _seconds_text(self.checkpoint_every),
            "wall_time": _seconds_text(self.wall_time),
            "save_state": self.save_state,
        }
        return {name: value for name, value in options.items() if value is not None}

    def to_toml(self) -> str:
        """`options()` as a configuration file."""
        return toml_text(self.options())

    def physics(self) -> dict[str, Any]:
        """All that a resumed job must share with the stopped one, JSON-able.

        It holds the lattice's graph and not its name, so a file of bonds may move.
        """
        lattice, measured = self.lattice, self.measured
        shape = [lattice.bonds.astype("<i8")]
        if self.couplings.c6 and lattice.positions is not None:
            shape += [np.asarray(part, "<f8") for part in (lattice.positions, lattice.periods)]
        digest = hashlib.sha256(b"".join(part.tobytes() for part in shape)).hexdigest()[:12]
        return {
            "lattice": f"{lattice.sites} sites, {len(lattice.bonds)} bonds ({digest})",
            **{name: _comparable(value) for name, value in self._quench().items()},
            "times": self.times.tolist(),
            "observe": sorted(measured.observe),
            "entropy_sites": measured.entropy_sites,
            "snapshot_times": self.times[measured.snapshot_index].tolist(),
            "shots": measured.shots,
            "shot_times": self.times[measured.shot_index].tolist(),
            "custom": sorted(measured.custom),
            **{f"measure {name}": _brief(str(each)) for name, each in measured.operators.items()},
            "tol": self.tol,
            # Any other choice of bonds meets the tolerance.
            **({"max_bonds": self.max_bonds} if isinstance(self.max_bonds, int) else {}),
        } | ({"terms": _short(str(terms.given))} if (terms := self.couplings.terms) else {})

    def _quench(self) -> dict[str, Any]:
        couplings = self.couplings
        omega, detuning, phase, course = (
            waveform.option if waveform.varies else float(waveform(0.0))
            for waveform in couplings.waveforms
        )
        # Named only where they are used: format 1's checkpoints are compared without them.
        unless_unused = {
            "phase": phase,
            "local_detuning": list(couplings.local),
            "local_course": course != WAVEFORMS["local_course"] and course,
            "local_omega": list(couplings.local_omega),
            "terms": couplings.terms and couplings.terms.text,
            "disorder": couplings.disorder,
            "predict": list(self.predict.names),
            "vectors": self.predict.vectors,
            "predict_sites": self.predict.sites,
            "bond_dimension": self.predict.bond_dimension,
        }
        return {
            "omega": omega,
            "detuning": detuning,
            "interaction": "inf" if couplings.blockaded else couplings.interaction,
            "c6": couplings.c6,
            "initial": self.initial.text,
            "samples": self.samples,
            "seed": self.seed,
        } | {name: value for name, value in unless_unused.items() if value}


def _comparable(value: Any) -> Any:
    """A table of numbers as a digest, short enough for a message."""
    if isinstance(value, dict) or (isinstance(value, list) and isinstance(value[0], list)):
        return f"a waveform ({hashlib.sha256(json.dumps(value).encode()).hexdigest()[:12]})"
    return value


def _brief(text: str) -> str:
    digest = hashlib.sha256(text.encode()).hexdigest()[:12]
    return text if len(text) <= 60 else f"{text[:40]}... ({digest})"


def _short(text: str) -> str:
    """An operator's text, or its beginning and a digest."""
    digest = hashlib.sha256(text.encode()).hexdigest()[:12]
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST // 2]}... ({digest})"


def first_half(lattice: Lattice) -> tuple[int, ...]:
    return tuple(range(lattice.sites // 2))


def _seconds_text(seconds: float | None) -> str | None:
    return None if seconds is None else f"{seconds!r}s"
