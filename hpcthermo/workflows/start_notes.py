"""What a user should hear about the file behind `--initial state:FILE`."""

import json
import math
from dataclasses import replace

import numpy as np

from hpcthermo.basis.disorder import draw_disorder
from hpcthermo.model.config import Config
from hpcthermo.model.lattice import Lattice
from hpcthermo.storage.result import Result

_COUPLINGS = {"omega": "Ω", "detuning": "Δ", "interaction": "V", "c6": "C6"}


def notes_on_start(saved: Result, config: Config) -> list[str]:
    return _replaced(saved, config) + _changes(saved, config)


def _changes(saved: Result, config: Config) -> list[str]:
    """How this run's H at t = 0 differs from the one at which its start was saved."""
    couplings, ended = config.couplings, {name: saved.attrs[name] for name in _COUPLINGS}
    now = {"interaction": couplings.interaction, "c6": couplings.c6}
    for name, waveform in zip(("omega", "detuning", "phase"), couplings.waveforms, strict=False):
        now[name] = float(waveform(0.0))
        ended[name] = saved[f"pulse/{name}"][-1] if "pulse/time" in saved else ended.get(name, 0)
    changed = [
        f"{symbol} = {now[name]:.12g} (there {ended[name]:.12g})"
        for name, symbol in (_COUPLINGS | {"phase": "φ"}).items()
        if not math.isclose(now[name], ended[name], rel_tol=1e-13)
    ]
    there = saved["local_detuning"] if "local_detuning" in saved else np.zeros(1)
    there = there * (saved["pulse/local_course"][-1] if "pulse/time" in saved else 1.0)
    if not _equal(there, np.array(couplings.local or 0.0) * couplings.waveforms.course(0.0)):
        changed.append("another local detuning or local course")
    there = saved["local_omega"] if "local_omega" in saved else np.ones(1)
    if not _equal(there, np.array(couplings.local_omega or 1.0)):
        changed.append("another local Ω")
    if json.loads(saved.attrs["physics"]).get("terms") != config.physics().get("terms"):
        changed.append("other terms")
    changed += _other_disorder(saved, config)
    if not np.array_equal(saved["lattice/bonds"], config.lattice.bonds.reshape(-1, 2)):
        changed.append("other bonds")
    elif couplings.c6 and saved.attrs["c6"] and _other_distances(saved, config.lattice):
        changed.append("other distances")
    if not changed:
        return []
    name = saved.path.name if saved.path else "its start"
    return [f"this run differs from the one that saved {name}: {', '.join(changed)}"]


def _equal(one: np.ndarray, other: np.ndarray) -> bool:
    """But for rounding. One number stands for itself on every site."""
    fit = one.shape == other.shape or 1 in (one.size, other.size)
    return fit and bool(np.abs(one - other).max() <= 1e-13 * np.abs(one).max())


def _other_disorder(saved: Result, config: Config) -> list[str]:
    """Each sample's draw against that of the sample whose state it takes."""
    width, there = config.couplings.disorder, saved.config.get("disorder", 0)
    if width != there:
        return [f"disorder = {width:g} (there {there:g})"]
    if not width:
        return []
    drawn = saved["disorder"]
    for sample in range(config.samples):
        draw = draw_disorder(width, config.lattice.sites, config.seed, sample)
        if not _equal(drawn[sample % len(drawn)], draw):
            flags = f"--seed {saved.attrs['seed']} --samples {len(drawn)}"
            origin = "several seeds" if "merged_from" in saved.attrs else flags
            return [f"another draw of the disorder (there from {origin})"]
    return []


def _other_distances(saved: Result, lattice: Lattice) -> bool:
    periods = saved["lattice/periods"] if "lattice/periods" in saved else lattice.periods[:0]
    if lattice.positions is None or saved.shape("lattice/positions") != lattice.positions.shape:
        return True
    there = replace(lattice, positions=saved["lattice/positions"], periods=periods)
    return not _equal(there.distances(), lattice.distances())


def _replaced(saved: Result, config: Config) -> list[str]:
    if config.initial.file_id in (None, saved.attrs["file_id"]):
        return []
    return [
        f"{saved.path} has been replaced since the run that this one repeats, so the start "
        "and the results may differ from that run's"
    ]
