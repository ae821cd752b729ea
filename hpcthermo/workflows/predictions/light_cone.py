"""`--predict light_cone`: one microstate's early dynamics, from overlapping patches."""

import math
from dataclasses import replace

import numpy as np

from hpcthermo.basis.disorder import with_disorder
from hpcthermo.errors import InputError
from hpcthermo.model.config import Config
from hpcthermo.model.grids import Grid
from hpcthermo.model.predictions import Predictions
from hpcthermo.planning.machine import PROCESS_BYTES, Machine
from hpcthermo.quantum.patches.expansion import Task, expand
from hpcthermo.text.units import format_bytes
from hpcthermo.workflows.predictions import mps
from hpcthermo.workflows.predictions.protocol import Needs, Predicted, Request, check_terms
from hpcthermo.workflows.predictions.times import fine_times

#: A sample is trusted until an error estimate first exceeds its limit.
DISTANCE_LIMIT, DENSITY_LIMIT = 0.01, 0.001
_SITES_IN_LINE, _SITES_IN_PLANE, _MOST_SITES = 18, 25, 40
_MOST_TERMS = 2000
#: Two widths can agree by chance at one time, so up to this Ωt they are compared between outputs.
_CHECKED_UNTIL = 10.0
# Seconds on one core. Per site, state and term of the series: in a plane, and on a chain.
_PER_TERM, _PER_SITE_AND_TIME = (25e-9, 90e-9), 10e-6
# On a short chain a sum over patches misses much of p_n, so up to this length and this Ωt it is
# that of a matrix product state, with this tolerance and bond dimension.
_SHORT_CHAIN, _MPS_UNTIL, _MPS_TOL, _MPS_LIMIT = 256, 6.0, 1e-3, 32
_FLAG = "--predict light_cone"


class LightCone:
    def check(self, config: Config, machine: Machine) -> Needs:
        _check_model(config)
        # The results' own size first, as the full estimate takes time in proportion to it.
        _check_memory(40 * config.samples * config.lattice.sites * len(config.times), machine)
        task = _task(config)
        if task.sampling.terms > _MOST_TERMS:
            raise InputError(
                f"{_FLAG} is for short times: t = {config.times[-1]:g} takes its series past the "
                f"limit of {_MOST_TERMS} terms.\nEnd sooner, or lower the detunings."
            )
        _check_memory(per_rank := task.memory(), machine)
        needs = Needs(machine.ranks * (per_rank + PROCESS_BYTES), _seconds(task) / machine.ranks)
        short = _short_chain(config, task)
        return needs.then(mps.PREDICTOR.check(short, machine)) if short else needs

    def predict(self, request: Request) -> Predicted:
        task, occupations = _task(request.config), request.starts.occupations
        assert occupations is not None
        request.say(f"light cone: patches {task.width} sites wide, of up to {task.states:,} states")
        found = expand(request.comm, task, occupations, request.start_p_n.shape[1], request.pause)
        times = request.config.times
        outputs = task.times.searchsorted(times)

        def since_last_output(errors: np.ndarray) -> np.ndarray:
            return np.maximum.reduceat(errors, np.append(0, outputs[:-1] + 1), axis=1)

        arrays = {
            "p_n": found.p_n[:, outputs],
            "p_n_error": since_last_output(found.p_n_error),
            "density": found.density[:, outputs],
            "density_error": since_last_output(found.density_error),
        }
        if short := _short_chain(request.config, task):
            for name, values in _from_mps(replace(request, config=short)).items():
                arrays[name][:, : len(short.times)] = values
        arrays["trusted_until"] = trusted_until(arrays["p_n_error"], arrays["density_error"], times)
        for k, name in enumerate(("mean_n", "variance", "third_cumulant", "fourth_cumulant")):
            arrays[name] = found.cumulants[:, outputs, k]
            arrays[f"{name}_error"] = since_last_output(found.cumulants_error[..., k])
        attrs = {
            "width": task.widths[0],
            "narrower_width": task.widths[1],
            "distance_limit": DISTANCE_LIMIT,
            "density_limit": DENSITY_LIMIT,
        }
        return Predicted(
            {f"light_cone/{name}": values for name, values in arrays.items()},
            {f"light_cone_{name}": value for name, value in attrs.items()},
        )


def trusted_until(
    p_n_error: np.ndarray, density_error: np.ndarray, times: np.ndarray
) -> np.ndarray:
    """For each sample, the last output time before an estimate is past its limit; else 0."""
    within = (p_n_error <= DISTANCE_LIMIT) & (density_error <= DENSITY_LIMIT)
    return np.asarray((np.logical_and.accumulate(within, axis=1) * times).max(axis=1))


def _short_chain(config: Config, task: Task) -> Config | None:
    """The job of the matrix product state that gives p_n, if one does."""
    if task.grid.kind != "chain" or task.is_exact or task.grid.sites > _SHORT_CHAIN:
        return None
    early = config.times[abs(task.omega) * config.times <= _MPS_UNTIL]
    limit = Predictions(bond_dimension=_MPS_LIMIT)
    return replace(config, times=early, tol=_MPS_TOL, predict=limit)


def _from_mps(request: Request) -> dict[str, np.ndarray]:
    """Collective. p_n and its error, on rank 0. Nothing of it is said, or kept at a pause."""
    own = replace(
        request, say=lambda line: None, pause=lambda gained=False: request.pause(), kept=Predicted()
    )
    made = mps.PREDICTOR.predict(own).arrays
    return {name: made[f"mps/{name}"] for name in ("p_n", "p_n_error") if made}


def _grid(config: Config) -> Grid:
    return Grid(config.lattice.kind, config.lattice.extents, config.lattice.boundary)


def _check_model(config: Config) -> None:
    lattice = config.lattice
    if lattice.kind not in ("chain", "square"):
        raise InputError(
            f"{_FLAG} covers the built-in chains and square lattices, not {lattice.name}.\n"
            "Drop it, or give a lattice such as chain:100 or square:8x8."
        )
    check_terms("light_cone", config.couplings, "detuning", "local", "disorder")
    if not np.array_equal(lattice.bonds, _grid(config).bonds(1.0)):
        raise InputError(
            f"{_FLAG} covers the blockade of nearest neighbours alone.\nDrop it, or drop --radius."
        )
    if not config.initial.is_microstate:
        raise InputError(
            f"{_FLAG} starts from one microstate, which this --initial is not.\n"
            "Give random, vacuum, neel or a list of sites. For a shell, take "
            "--predict autocorrelation."
        )


def _check_memory(per_rank: int, machine: Machine) -> None:
    needed, allowed = per_rank + PROCESS_BYTES, machine.memory // machine.ranks
    if needed > allowed:
        raise InputError(
            f"{_FLAG} needs at least {format_bytes(needed)} on each rank, which has "
            f"{format_bytes(allowed)}.\nAsk for fewer samples, times or --predict-sites, "
            "or give each rank more memory."
        )


def _seconds(task: Task) -> float:
    """On one core. A site brings a few patches, whose size `states` bounds."""
    places = len(task.detunings) if task.is_exact else task.detunings.size
    is_chain = task.grid.kind == "chain"
    if is_chain and np.ptp(task.detunings) == 0:
        places = min(places, task.states)  # equal patches are evolved once
    series = places * task.states * task.sampling.terms * _PER_TERM[is_chain]
    return series + task.detunings.size * len(task.times) * _PER_SITE_AND_TIME


def _width(grid: Grid, asked: int | None) -> int:
    """That of the widest patch with at most so many sites."""

    def size(width: int) -> int:
        return math.prod(min(width, length) for length in grid.extents)

    longest = max(grid.extents)
    sites = asked or (_SITES_IN_LINE if grid.sites == longest else _SITES_IN_PLANE)
    # The overlaps of the narrower width must still have a site.
    fewest = size(4 if grid.kind == "chain" else 3)
    if not fewest <= sites <= _MOST_SITES:
        raise InputError(
            f"{_FLAG} takes --predict-sites from {fewest} to {_MOST_SITES} on {grid.name}, "
            f"not {sites}.\nIt is the number of sites in a patch."
        )
    return max(width for width in range(1, min(sites, longest) + 1) if size(width) <= sites)


def _task(config: Config) -> Task:
    grid, couplings = _grid(config), config.couplings
    width = _width(grid, config.predict.sites)
    detunings = [
        with_disorder(couplings, grid.sites, config.seed, sample).site_detunings(grid.sites)
        for sample in range(config.samples if couplings.disorder else 1)
    ]
    by_sample = np.broadcast_to(detunings, (config.samples, grid.sites))
    times = fine_times(config.times, couplings.omega, _CHECKED_UNTIL)
    return Task(grid, width, couplings.omega, by_sample, times)


PREDICTOR = LightCone()
