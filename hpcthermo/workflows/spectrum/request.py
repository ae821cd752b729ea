"""What `spectrum` is asked for, checked before any heavy work."""

import re
from dataclasses import dataclass
from typing import Any

import numpy as np

from hpcthermo.basis.disorder import with_disorder
from hpcthermo.basis.sectors.labels import Sector, choose_sector
from hpcthermo.basis.sectors.orbits import check_sites
from hpcthermo.basis.starts import choose_starts
from hpcthermo.errors import InputError
from hpcthermo.inputs.config import make_config
from hpcthermo.inputs.keywords import SpectrumOptions
from hpcthermo.inputs.options import NAMES, check_names, flag_of
from hpcthermo.inputs.unused import unused_notes
from hpcthermo.inputs.waveforms.read import read_waveform
from hpcthermo.model.bond_limit import bond_limit
from hpcthermo.model.config import Config
from hpcthermo.model.pulse_parts import WAVEFORMS
from hpcthermo.quantum.description import Description, describe_system
from hpcthermo.quantum.eigen.states import DENSE_LIMIT, Selection
from hpcthermo.quantum.entanglement.cut import Cut
from hpcthermo.quantum.entanglement.needs import Needs
from hpcthermo.quantum.observables.custom import evaluate_custom
from hpcthermo.runtime.parallel import launcher_rank
from hpcthermo.text.notes import warn
from hpcthermo.text.spelling import choice, shown
from hpcthermo.text.values import items, real, whole

MAX_EIGENSTATES = 4096


OWN_NAMES = tuple(name for name in SpectrumOptions.__annotations__ if name not in NAMES)
_QUENCH_ONLY = ("t_max", "dt", "times", "snapshot_times", "shots", "shot_times")
_OBSERVED = {"density", "entropy", "energy"}


@dataclass(frozen=True, eq=False)
class Request:
    """A valid job. `options` holds the given ones of `OWN_NAMES`, as text.

    `notes` names what looks like a slip in the lattice, and the options that have no effect.
    """

    config: Config
    options: dict[str, str]
    #: H on all states, with the disorder drawn.
    system: Description
    sector: Sector
    dimension: int
    occupation: np.ndarray
    selection: Selection
    microcanonical_width: float
    eigensolver: str
    #: For each region.
    entropies: list[Needs]
    start_given: bool
    notes: tuple[str, ...] = ()

    @property
    def wants_entropy(self) -> bool:
        """Whether the entropies were asked for. If not, they come where they cost little."""
        return "entropy" in self.config.measured.observe

    @property
    def least_states(self) -> int:
        """How many eigenstates there will be at least."""
        if self.selection.everything:
            return self.dimension
        return min(self.selection.lowest or 1, self.dimension)


def make_request(**options: Any) -> Request:
    """Check the keywords of `spectrum`. The request's notes are given as warnings too."""
    check_names(options, NAMES + OWN_NAMES)
    given = {name: value for name, value in options.items() if value is not None}
    own = {name: _as_text(given.pop(name)) for name in OWN_NAMES if name in given}
    _check_constant(given)
    # The result's format has one time, 0, and stores the options as a run does.
    config = make_config(**{k: v for k, v in given.items() if k not in _QUENCH_ONLY}, t_max=0)
    lattice = config.lattice
    check_sites(lattice)
    if config.couplings.pulse:
        raise InputError(
            "spectrum takes no --phase. A constant one changes no energy, density or entropy: it "
            "only multiplies each amplitude by exp(i phase n).\nDrop it."
        )
    if config.couplings.disorder and config.samples > 1:
        raise InputError(
            "spectrum diagonalises one draw of the --disorder.\n"
            "Drop --samples, and run it once for each --seed."
        )
    if not config.initial.is_microstate or config.samples > 1:
        raise InputError(
            "spectrum takes overlaps with one configuration.\n"
            "Drop --samples, and give an --initial such as neel, vacuum, random or sites:0,3."
        )
    system = describe_system(
        lattice, with_disorder(config.couplings, lattice.sites, config.seed, sample=0)
    )
    numbers = own.get("momentum"), own.get("reflection"), own.get("point_group")
    sector = choose_sector(lattice, *numbers, config.couplings)
    dimension = sector.size(lattice, bond_limit(lattice, config.couplings))
    if dimension == 0:
        raise InputError(
            f"the sector of {lattice.name} with {sector.label} is empty.\n"
            "Choose other quantum numbers or a larger lattice."
        )
    width = real(
        own.get("microcanonical_width", abs(config.couplings.omega)), "--microcanonical-width"
    )
    if width < 0:
        raise InputError(f"--microcanonical-width cannot be negative, and is {width:g}.")
    solvers = ("auto", "dense", "slepc")
    eigensolver = choice(own.get("eigensolver", "auto"), "--eigensolver", solvers, {"eps": "slepc"})
    selection = _selection(own)
    if selection.everything and (dimension > DENSE_LIMIT or eigensolver == "slepc"):
        selection = Selection(lowest=1)
    occupations = choose_starts(lattice, config.initial, 1, config.seed).occupations
    assert occupations is not None
    for name, function in config.measured.custom.items():
        # A faulty function shows now, and not after the diagonalisation.
        evaluate_custom(name, function, np.repeat(occupations, 2, axis=0))
    group, regions = sector.permutations, config.measured.regions
    sizes = dimension, len(group), sector.reversal is not None, config.tol
    entropies = [Needs(Cut(system.diagram, region, group), *sizes) for region in regions]
    notes = (*lattice.notes, *config.notes, *unused_notes("spectrum", given, config))
    notes += tuple(_not_observed(config))
    if launcher_rank() == 0:
        warn(notes)
    return Request(
        config,
        own,
        system,
        sector,
        dimension,
        occupations[0],
        selection,
        width,
        eigensolver,
        entropies,
        "initial" in given,
        notes,
    )


def _check_constant(given: dict[str, Any]) -> None:
    """Refuse waveforms, which look constant in a `Config` that ends at t = 0."""
    varying = ["--program"] if "program" in given else []
    for name in WAVEFORMS:
        value, flag = given.get(name, 0), flag_of(name)
        source = read_waveform(value, flag, "time_unit" in given)
        has_time = callable(value) or (isinstance(value, str) and re.search(r"\bt\b", value))
        if has_time or source.build(source.end or 1.0, 1e-6).varies:
            varying.append(flag)
    if varying:
        raise InputError(
            f"spectrum needs a Hamiltonian that is constant in time, and {varying[0]} gives a "
            "pulse.\nGive the couplings of one instant as numbers, or use run."
        )


def _not_observed(config: Config) -> list[str]:
    names = sorted(config.measured.observe - _OBSERVED)
    return [f"spectrum does not use --observe {','.join(names)}"] if names else []


def _as_text(value: object) -> str:
    if isinstance(value, list | tuple | np.ndarray):
        return ", ".join(map(str, np.ravel(np.array(value, object))))
    return str(value)


def _selection(own: dict[str, str]) -> Selection:
    if "lowest" in own and "window" in own:
        raise InputError("--lowest and --window both select eigenstates. Give one of them.")
    if "lowest" in own:
        return Selection(lowest=whole(own["lowest"], "--lowest", 1, MAX_EIGENSTATES))
    if "window" not in own:
        return Selection()
    ends = [real(end, "--window") for end in items(own["window"].replace(":", ","), "--window")]
    if len(ends) != 2 or ends[0] > ends[1]:
        raise InputError(
            f"--window takes two energies, the lower first, as in -0.5,0.5, "
            f"not {shown(own['window'])}."
        )
    return Selection(window=(ends[0], ends[1]))
