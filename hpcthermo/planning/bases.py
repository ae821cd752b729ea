"""The bases in which a quench can run: with or without symmetry, and a limit on bonds."""

from hpcthermo.basis.diagram import DiagramTooWide
from hpcthermo.errors import InputError
from hpcthermo.inputs.options import flag_of
from hpcthermo.model.bond_limit import ALL
from hpcthermo.model.config import Config
from hpcthermo.planning.bonds import Limits, limits_to_try, order_for
from hpcthermo.planning.describe import describe
from hpcthermo.quantum.description import Layout, TooManyStates
from hpcthermo.quantum.observables.protocol import observables_of
from hpcthermo.quantum.problem import Problem
from hpcthermo.quantum.starts.needs import symmetries


def _obstacles_to_symmetry(config: Config, whole: Problem) -> list[str]:
    """The flags that need the whole basis."""
    unfit = {each.dataset.source for each in observables_of(whole) if not each.works_in_sector}
    asked = (
        f"--observe {name}" if dataset.option == "observe" else flag_of(str(dataset.option))
        for name, dataset in config.measured.datasets(config.couplings.blockaded).items()
        if dataset.source in unfit
    )
    return [
        *dict.fromkeys(asked),
        *["--matrix free"] * (config.matrix == "free"),
    ]


def problems_for(
    config: Config, layout: Layout | None = None, limits: Limits | None = None
) -> tuple[list[Problem], list[str]]:
    """The bases, the preferred one first, and notes for the user.

    A `layout` fixes the order of the sites and the use of symmetry. `limits` are those on bonds.
    """
    problems: list[Problem] = []
    notes: list[str] = []
    limits = list(limits or limits_to_try(config))
    for most in limits:
        order = layout.order if layout else None if most is None else order_for(config)
        try:
            found, notes = _with_sector(config, describe(config, order, most), layout)
            problems += found
        except (DiagramTooWide, TooManyStates) as error:
            if most is not None and not isinstance(config.max_bonds, int):
                limits += [None] * (None not in limits)
            elif most is not None and isinstance(error, DiagramTooWide):
                raise InputError(
                    f"the states of {config.lattice.name} with up to {most} excited bonds are too "
                    "varied to count.\nGive a smaller --max-bonds, or all."
                ) from None
            elif not problems:
                raise
    if config.max_bonds == ALL and limits[0] is not None:
        notes.append("--max-bonds all has no effect: the checkpoint keeps as few as meet --tol")
    return problems, notes


def _with_sector(
    config: Config, whole: Problem, layout: Layout | None
) -> tuple[list[Problem], list[str]]:
    wanted = layout.symmetric if layout else config.symmetry == "auto"
    if not wanted:
        return [whole], []
    group = symmetries(config.initial, config.lattice, config.couplings)
    if len(group) == 1:
        return [whole], []
    flags = _obstacles_to_symmetry(config, whole)
    if flags and layout:
        raise InputError(
            f"the checkpoint is in a symmetry sector, and {flags[0]} needs the whole basis.\n"
            f"Resume without {' and '.join(flags)}, "
            "or start again with --overwrite in place of --resume."
        )
    if flags:
        why = f"{flags[0]} needs the whole basis"
        return [whole], [f"the start's {len(group)} symmetries are not used: {why}"]
    if layout is None:
        return [whole.reduced(group), whole], []
    kept = "--symmetry off has no effect: the run stays in the sector of its checkpoint"
    return [whole.reduced(group)], [kept] * (config.symmetry == "off")
