"""`--predict mps`: a chain of any length as a matrix product state."""

import time
from collections.abc import Generator

import numpy as np

from hpcthermo.basis.disorder import draw_disorder
from hpcthermo.errors import InputError
from hpcthermo.model.config import Config
from hpcthermo.model.operator import Operator, products_of
from hpcthermo.planning.machine import PROCESS_BYTES, Machine
from hpcthermo.quantum.mps.chain import Chain, is_closed, on_neighbours
from hpcthermo.quantum.mps.evolution import History, follow
from hpcthermo.quantum.mps.sharing import in_teams, teams_for
from hpcthermo.quantum.mps.task import Task
from hpcthermo.runtime.parallel import Comm
from hpcthermo.text.units import format_bytes, format_duration
from hpcthermo.workflows.predictions.protocol import Needs, Predicted, Request, check_terms

LEAST_TOL, BOND_DIMENSION = 1e-6, 128
_MOST_STEPS = 1_000_000
_BETWEEN_REPORTS = 30.0  # seconds
_FLAG = "--predict mps"
_SUPPORTED = "detuning", "interaction", "local", "disorder", "pulse", "local_omega", "terms"


class MatrixProductState:
    follows_pulses = True

    def check(self, config: Config, machine: Machine) -> Needs:
        _check_model(config)
        task = _task(config)
        if task.fewest_steps > _MOST_STEPS:
            raise InputError(
                f"{_FLAG} would take {task.fewest_steps:.0e} steps, and is limited to "
                f"{_MOST_STEPS:,}.\nEnd sooner, or lower V or the detunings: a very large V is "
                "better given as --interaction inf."
            )
        varied = config.initial.is_random or config.couplings.disorder
        samples = config.samples if varied else 1
        teams, size = teams_for(task, samples, machine.ranks)
        results = 8 * config.samples * len(config.times) * 3 * config.lattice.sites
        needed = machine.ranks * PROCESS_BYTES + teams * size * task.memory(size) + 2 * results
        if needed > machine.memory:
            raise InputError(
                f"{_FLAG} needs about {format_bytes(needed)}, and has "
                f"{format_bytes(machine.memory)}.\nLower --bond-dimension, ask for fewer samples "
                "or times, or give it more memory."
            )
        return Needs(needed, -(-samples // teams) * task.seconds() / size)

    def predict(self, request: Request) -> Predicted:
        config, comm, occupations = request.config, request.comm, request.starts.occupations
        assert occupations is not None
        task, columns = _task(config), request.start_p_n.shape[1]
        attrs = {"mps_tol": task.tol, "mps_bond_dimension_limit": task.limit}
        arrays = _arrays(config, columns, request.kept) if comm.rank == 0 else {}
        request.kept.arrays.update(arrays)
        request.kept.attrs.update(attrs)
        waiting = comm.bcast(arrays and np.flatnonzero(np.isnan(arrays["mps/trusted_until"])))
        alike: dict[object, list[int]] = {}
        for sample in waiting.tolist():
            key = sample if config.couplings.disorder else occupations[sample].tobytes()
            alike.setdefault(key, []).append(sample)
        repeats = {group[0]: group for group in alike.values()}
        if not repeats:
            return Predicted(arrays, attrs)
        done = earlier = config.samples - len(waiting)
        request.say(_announcement(task, len(repeats), comm.size, earlier))
        reported = time.monotonic()

        def one(team: Comm, sample: int) -> Generator[float, None, History]:
            width, sites = config.couplings.disorder, config.lattice.sites
            disorder = draw_disorder(width, sites, config.seed, sample)
            return follow(task, team, occupations[sample], disorder, columns)

        def meet(finished: dict[int, History], reached: float) -> None:
            nonlocal done, reported
            for sample, history in finished.items():
                done += len(repeats[sample])
                for name, values in history.items():
                    arrays[f"mps/{name}"][repeats[sample]] = values
            if done == config.samples:
                return
            if time.monotonic() > reported + _BETWEEN_REPORTS:
                reported = time.monotonic()
                request.say(f"mps: {done} of {config.samples} samples done, now at t = {reached:g}")
            request.pause(gained=done > earlier)

        in_teams(comm, task, list(repeats), one, meet)
        return Predicted(arrays, attrs)


def _arrays(config: Config, columns: int, kept: Predicted) -> dict[str, np.ndarray]:
    """With NaN for the samples that no earlier attempt has finished."""
    history, sites = (config.samples, len(config.times)), config.lattice.sites
    shapes = {
        "p_n": (*history, columns),
        "density": (*history, sites),
        "entropy": (*history, sites),
    }
    by_name: dict[str, tuple[int, ...]] = {f"{name}_error": history for name in shapes}
    by_name |= shapes | {"bond_dimension": history, "trusted_until": history[:1]}
    return {
        path: np.array(kept.arrays[path]) if path in kept.arrays else np.full(shape, np.nan)
        for name, shape in by_name.items()
        if (path := f"mps/{name}")
    }


def _announcement(task: Task, samples: int, ranks: int, earlier: int) -> str:
    teams, size = teams_for(task, samples, ranks)
    seconds = -(-samples // teams) * task.seconds() / size
    line = f"mps: {len(task.grids[0]) - 1:,} steps, for an error of {task.tol:g}"
    line += f", on {teams * size} of {ranks} ranks" * (teams * size < ranks)
    line += f"; {earlier} sample(s) are done already" * bool(earlier)
    return f"{line}; about {format_duration(seconds)}"


def _task(config: Config) -> Task:
    chain = Chain(config.lattice.sites, bool(is_closed(config.lattice)), config.couplings)
    limit = config.predict.bond_dimension or BOND_DIMENSION
    return Task(chain, config.times, max(config.tol, LEAST_TOL), limit)


def _check_model(config: Config) -> None:
    lattice, couplings = config.lattice, config.couplings
    if (closed := is_closed(lattice)) is None:
        if lattice.kind == "chain":
            raise InputError(
                f"{_FLAG} covers the blockade of nearest neighbours alone.\n"
                "Drop it, or drop --radius."
            )
        raise InputError(
            f"{_FLAG} covers open chains and rings, with the sites in their order, and "
            f"{lattice.name} is neither.\nDrop it, or give a lattice such as chain:100."
        )
    check_terms("mps", couplings, *_SUPPORTED)
    for product, _ in products_of(couplings.terms.in_basis) if couplings.terms else ():
        if product and on_neighbours(product, lattice.sites, closed) is None:
            raise InputError(
                f"{_FLAG} covers terms on one site or on two neighbours, and "
                f"{Operator([(product, 1)])} is longer.\nDrop it, or take that out of --terms."
            )
    if closed and lattice.sites < (fewest := 2 * Chain(lattice.sites, True, couplings).least_cell):
        raise InputError(
            f"{_FLAG} needs a ring of {fewest} sites or more.\n"
            "Drop it: `hpcthermo run` solves this one exactly."
        )
    if not config.initial.is_microstate:
        raise InputError(
            f"{_FLAG} starts from one configuration, which this --initial is not.\n"
            "Give random, vacuum, neel or a list of sites."
        )


PREDICTOR = MatrixProductState()
