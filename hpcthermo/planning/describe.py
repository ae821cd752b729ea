"""The size of a quench, from counts alone."""

import numpy as np

from hpcthermo.basis.counts import column_counts
from hpcthermo.basis.diagram import MAX_DIMENSION, build_diagram
from hpcthermo.basis.ordering import site_order
from hpcthermo.errors import InputError
from hpcthermo.model.config import Config
from hpcthermo.model.measurements import AT_SNAPSHOTS
from hpcthermo.quantum.observables.entropy import MAX_REDUCED_STATES, parts_of
from hpcthermo.quantum.operators.terms import terms_of
from hpcthermo.quantum.problem import Layout, Problem
from hpcthermo.quantum.schedule import Schedule
from hpcthermo.quantum.solvers.protocol import solver_named
from hpcthermo.quantum.starts.needs import check_start
from hpcthermo.text.units import format_bytes, format_count


class TooManyStates(InputError):
    """More than can be numbered. One vector of them takes `vector_bytes`."""

    def __init__(self, message: str, dimension: int = 0, vector_bytes: int = 0) -> None:
        super().__init__(message)
        self.dimension, self.vector_bytes = dimension, vector_bytes


def describe(config: Config, order: tuple[int, ...] | None = None) -> Problem:
    """The unreduced problem."""
    lattice, couplings = config.lattice, config.couplings
    order = order or site_order(lattice)
    bonds = lattice.bonds if couplings.blockaded else lattice.bonds[:0]
    diagram = build_diagram(lattice.sites, bonds, order)
    chains = 1 if config.initial.is_real else 2
    named = config.named_solver
    in_steps = couplings.pulse or (named and solver_named(named).takes_steps)
    components = 2 if couplings.has_diagonal or in_steps else chains
    if diagram.dimension > MAX_DIMENSION:
        raise TooManyStates(
            f"{lattice.name} has {format_count(diagram.dimension)} states, which would need at "
            f"least {format_bytes(8 * components * diagram.dimension)} of memory.\n"
            "Choose a smaller lattice, or `hpcthermo theory` for the master equation alone.",
            diagram.dimension,
            8 * components * diagram.dimension,
        )
    check_start(config.initial, lattice, couplings, diagram.dimension)
    counts = column_counts(diagram)
    terms = terms_of(lattice, couplings, order, len(counts) - 1)
    bounds = terms.bounds_throughout(couplings)

    exact = np.zeros(len(config.times), dtype=bool)
    exact[config.measured.snapshot_index] = bool(config.measured.observe & AT_SNAPSHOTS)
    exact[config.measured.shot_index] = True
    return Problem(
        lattice=lattice,
        couplings=couplings,
        initial=config.initial,
        measured=config.measured,
        chains=chains,
        layout=Layout(order, False),
        diagram=diagram,
        permutations=np.arange(lattice.sites)[None],
        states=diagram.dimension,
        links=sum(n * count for n, count in enumerate(counts)),
        max_excitations=len(counts) - 1,
        components=components,
        terms=terms,
        bounds=bounds,
        schedule=Schedule(config.times, exact, bounds.radius, config.tol, bool(couplings.pulse)),
        entropy_shape=_entropy_shape(config, order),
        start_values=_start_values(config),
    )


def _start_values(config: Config) -> tuple[str, ...]:
    """Runs that format 1 knows keep its datasets."""
    initial = config.initial
    if initial.kind == "ground":
        return "initial/energy", "initial/ground_energy"
    is_new = initial.has_amplitudes and initial.path is None
    return ("initial/energy",) if is_new or "thermal" in config.predict.names else ()


def _entropy_shape(config: Config, order: tuple[int, ...]) -> tuple[int, int]:
    if "entropy" not in config.measured.observe:
        return 0, 0
    chosen = config.measured.entropy_sites
    parts = parts_of(config.lattice, config.couplings.blockaded, chosen, order)
    smaller, larger = (diagram.dimension for _, diagram in parts)
    if smaller > MAX_REDUCED_STATES:
        raise InputError(
            f"the smaller part at the entropy's cut has {format_count(smaller)} configurations, "
            f"and the limit is {MAX_REDUCED_STATES:,}.\nName fewer sites with --entropy-sites."
        )
    return smaller, larger
