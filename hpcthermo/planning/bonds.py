"""How many excited bonds the basis keeps: `--max-bonds`, and a first guess where it is `auto`."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from hpcthermo.basis.diagram import DiagramTooWide, build_diagram
from hpcthermo.basis.ordering import site_order
from hpcthermo.basis.starts import choose_starts
from hpcthermo.errors import InputError
from hpcthermo.model.bond_limit import ALL, AUTO, BondLimit, finite_bonds
from hpcthermo.model.config import Config
from hpcthermo.model.terms import terms_of
from hpcthermo.quantum.truncation.estimate import Estimator, Tally, stakes_of
from hpcthermo.text.units import counted

#: The most excited bonds of each basis that a plan may take. None stands for all states.
Limits = list[int | None]

#: With fewer sites, all states take so little time that nobody gains by dropping some unasked,
#: and that `auto` may as well try every limit in turn.
_FEW_SITES = 16
#: Beyond so many, no limit leaves few enough states, and none is looked for.
_MOST_SITES = 150
_DRAWN = 256
#: A guess that proves too low costs little, and one that is too high is never found out.
_HOPE = 1.3


def order_for(config: Config) -> tuple[int, ...]:
    """Of the sites under a limit. Amplitudes that come in or go out keep the usual one."""
    lattice = config.lattice
    if not (len(lattice.bonds) or config.save_state or config.initial.kind == "array"):
        lattice = replace(lattice, bonds=finite_bonds(lattice, config.couplings))
    return site_order(lattice)


def _bonds_of_start(config: Config, bonds: np.ndarray) -> int | None:
    """The most that any start has. None if that is unknown, and so is what a limit cuts off."""
    initial, rows = config.initial, None
    if initial.kind in ("ground", "function"):
        return None
    if initial.superposition is not None:
        rows = initial.superposition.occupations
    elif initial.kind == "sites" or (initial.kind == "random" and not len(config.lattice.bonds)):
        samples = config.samples if initial.is_random else 1
        rows = choose_starts(config.lattice, initial, samples, config.seed).occupations
    elif initial.kind == "shell" and not len(config.lattice.bonds):
        return None
    return 0 if rows is None else int(BondLimit(bonds).excited(rows).max())


def _first_guess(config: Config, bonds: np.ndarray, at_start: int) -> int:
    """From the estimate itself, if each site that could add z bonds does so by chance alone."""
    lattice, couplings, last = config.lattice, config.couplings, float(config.times[-1])
    stakes = stakes_of(couplings, config.initial, config.measured, config.save_state)
    estimator = Estimator(terms_of(lattice, couplings), couplings, bonds, last, stakes)
    with_bonds = replace(lattice, bonds=bonds)
    diagram = build_diagram(lattice.sites, bonds, site_order(with_bonds))
    typical = diagram.unrank(np.random.default_rng(0).integers(diagram.dimension, size=_DRAWN))
    neighbours = (typical @ with_bonds.adjacency()).astype(int)
    sites = np.bincount(neighbours[typical == 0], minlength=2)[1:] / _DRAWN
    z = np.arange(1, len(sites) + 1)
    is_sudden = abs(float(couplings.waveforms.omega(0.0))) > couplings.waveforms.omega.peak / 2
    rates = (1 + is_sudden) * sites * (estimator.mixing.max() / z) ** 2
    weights, guess = [float(np.exp(-rates.sum()))], 0
    for most in range(len(bonds) - at_start):
        # Panjer's recursion gives the weight of each number of bonds.
        below = np.array(weights[::-1][: len(z)])
        flow = below @ np.cumsum(sites[::-1])[::-1][: len(below)]
        weights.append(below @ (z * rates)[: len(below)] / (most + 1))
        if estimator.error(estimator.after(Tally(), last, flow)) > _HOPE * config.tol:
            guess = most + 1
    return at_start + guess


def check_start_is_kept(at_start: int, most: int) -> None:
    if at_start > most:
        raise InputError(
            f"the start has {counted(at_start, 'excited bond')}, and --max-bonds {most} would "
            f"drop it.\nGive at least {at_start}."
        )


def limits_to_try(config: Config) -> Limits:
    asked, lattice = config.max_bonds, config.lattice
    is_large = _FEW_SITES < lattice.sites <= _MOST_SITES
    if asked == ALL or (
        asked is None and not (is_large and config.wants_fastest(config.couplings))
    ):
        return [None]
    if not len(bonds := finite_bonds(lattice, config.couplings)):
        return [None]
    at_start = _bonds_of_start(config, bonds)
    if asked is None and (at_start is None or config.initial.kind in ("state", "array")):
        return [None]
    if at_start is None:
        raise InputError(
            f"--max-bonds cannot tell how much of the start {config.initial.text} it would drop.\n"
            "Use --max-bonds all, or save that start with --save-state and begin from the file."
        )
    if isinstance(asked, int):
        check_start_is_kept(at_start, asked)
        return wider_limits(config, asked)
    try:
        return wider_limits(config, _first_guess(config, bonds, at_start) if is_large else at_start)
    except (DiagramTooWide, InputError):  # Too large to count: the plan will say so.
        return wider_limits(config, at_start) if asked == AUTO else [None]


def wider_limits(config: Config, most: int) -> Limits:
    """This one, unless it drops nothing. The fastest way may prefer all states."""
    if most >= len(finite_bonds(config.lattice, config.couplings)):
        return [None]
    return [most, None] if config.max_bonds is None else [most]


def bonds_advice(config: Config, plan: Callable[[Config], object], estimates: bool = True) -> str:
    """A line that names the widest limit that fits, or nothing. `plan` refuses what does not."""
    widest, lattice = None, config.lattice
    if lattice.sites > _MOST_SITES or not len(bonds := finite_bonds(lattice, config.couplings)):
        return ""
    if (at_start := _bonds_of_start(config, bonds)) is None:
        return ""
    for most in range(at_start, len(bonds)):
        try:
            plan(replace(config, max_bonds=most))
        except InputError:
            break
        widest = most
    if widest is None:
        return ""
    return (
        f"\nIt fits with --max-bonds {widest}, which drops the states with more excited bonds"
        f"{' and estimates the error of that' * estimates}."
    )
