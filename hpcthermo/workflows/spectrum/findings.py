"""The datasets and attributes of a spectrum: eigenstates, their observables and ensembles."""

from __future__ import annotations

import time
from dataclasses import dataclass
from typing import Any

import numpy as np

from hpcthermo.analysis.comparison import mean_excitations, over_samples
from hpcthermo.analysis.spectrum.ensembles import (
    LATE_TIMES,
    Ensembles,
    microcanonical,
    running_mean,
)
from hpcthermo.analysis.spectrum.levels import FEWEST_RATIOS, independent_levels, spacing_ratios
from hpcthermo.basis.sectors.symmetry import has_geometry
from hpcthermo.classical.gas import gas_of_start
from hpcthermo.classical.prediction import predict
from hpcthermo.errors import InputError
from hpcthermo.quantum.eigen.matrix import SectorMatrix
from hpcthermo.quantum.eigen.observables import diagonal_observables
from hpcthermo.quantum.eigen.operators import InEigenstates
from hpcthermo.quantum.eigen.slepc import slepc_eigenstates
from hpcthermo.quantum.eigen.states import DENSE_LIMIT, Eigenstates, dense_eigenstates
from hpcthermo.quantum.eigen.unfolding import Unfolding
from hpcthermo.runtime.parallel import Comm
from hpcthermo.storage.output import StreamedStates
from hpcthermo.workflows.spectrum.request import Request
from hpcthermo.workflows.spectrum.saving import streamed
from hpcthermo.workflows.spectrum.sizing import Eigensolver, why_no_entropy

Arrays = dict[str, np.ndarray]
Attributes = dict[str, Any]


@dataclass(frozen=True)
class Findings:
    """What goes into the result file. `vectors` is None without --save-state."""

    arrays: Arrays
    attrs: Attributes
    vectors: StreamedStates | None
    #: The states whose entropies are still to be added, if any are.
    for_entropies: tuple[Unfolding, Eigenstates] | None


def compute(request: Request, eigensolver: Eigensolver, comm: Comm) -> Findings:
    """Collective."""
    system, began = request.system, time.perf_counter()
    matrix = SectorMatrix(system, request.sector, comm)
    built = time.perf_counter()
    states = _diagonalise(request, eigensolver, matrix)
    solved = time.perf_counter()
    arrays, attrs = _theory(request)
    start = matrix.project(request.occupation)
    ensembles = Ensembles(matrix, states, start, len(arrays["equilibrium/p_n"]))
    start_energy = float(system.diagonal(request.occupation[None])[0])
    arrays |= _observables(request, states, ensembles)
    means, counts = _microcanonical(request, states, arrays["spectrum/p_n"], start_energy)
    arrays |= means
    attrs |= counts

    unfolding = Unfolding(matrix)
    observed = diagonal_observables(unfolding, states.vectors, request.config.measured.custom)
    no_entropy = why_no_entropy(request, eigensolver, len(states.energies))
    arrays |= {f"spectrum/{name}": values for name, values in observed.items()}
    arrays |= _measured(request, unfolding, states, ensembles, start_energy)

    levels = independent_levels(states.energies, states.resolution, system.couplings.is_chiral)
    ratios = spacing_ratios(levels, states.resolution)
    spoilers = _spoilers(request, any(np.diff(levels) <= states.resolution))
    if len(ratios):
        arrays["spectrum/spacing_ratio"] = ratios
        attrs["mean_spacing_ratio"] = ratios.mean()
    attrs |= {
        "dimension": system.states,
        "reduced_dimension": matrix.dimension,
        "group_order": len(request.sector.permutations),
        "sector": request.sector.label,
        "selection": request.selection.label,
        "solver": "dense" if eigensolver.dense else "slepc",
        "ranks": comm.size,
        "zero_modes": int(_is_zero_mode(states).sum()),
        "start_given": request.start_given,
        "start_energy": start_energy,
        "microcanonical_width": request.microcanonical_width,
        "start_weight": ensembles.weight,
        "symmetries_resolved": not spoilers,
        "spectrum_notes": [
            *request.notes,
            *(spoilers if len(ratios) >= FEWEST_RATIOS else []),
            *_notes(request, ensembles),
            *([no_entropy] if no_entropy else []),
        ],
        "seconds_operator": built - began,
        "seconds_eigensolver": solved - built,
        "seconds_observables": time.perf_counter() - solved,
    }
    vectors = streamed(unfolding, states.vectors) if request.config.save_state else None
    return Findings(arrays, attrs, vectors, None if no_entropy else (unfolding, states))


def _diagonalise(request: Request, eigensolver: Eigensolver, matrix: SectorMatrix) -> Eigenstates:
    selection = request.selection
    if eigensolver.dense:
        states = dense_eigenstates(matrix, selection)
    else:
        states = slepc_eigenstates(matrix, selection, eigensolver.capacity)
    if not len(states.energies):
        raise InputError(
            f"there is no eigenstate {selection.label} ({request.sector.label}).\n"
            "Widen --window; --lowest 1 shows where the spectrum begins."
        )
    return states


def _theory(request: Request) -> tuple[Arrays, Attributes]:
    config = request.config
    gas = gas_of_start(config.lattice, config.couplings.blockaded, config.initial.sites)
    start = gas.padded(np.zeros_like(gas.log_counts))
    start[request.occupation.sum()] = 1
    prediction = predict(gas, config.couplings, config.times, start[None])
    arrays = {
        path: values
        for path, values in prediction.arrays.items()
        if path.startswith(("equilibrium/", "graph/"))
    }
    arrays["initial/occupation"] = request.occupation[None]
    return arrays, prediction.attrs


def _observables(request: Request, states: Eigenstates, ensembles: Ensembles) -> Arrays:
    """Collective."""
    p_n, width = ensembles.per_eigenstate(), request.microcanonical_width
    mean_n = mean_excitations(p_n)
    is_whole = _has_whole_window(request, states, states.energies)
    arrays = {
        "energy": states.energies,
        "level": states.levels,
        "p_n": p_n,
        "mean_n": mean_n,
        "overlap": ensembles.overlaps,
        "microcanonical_n": np.where(is_whole, running_mean(states, mean_n, width), np.nan),
    }
    if request.selection.everything and ensembles.weight:
        late = ensembles.evolved(LATE_TIMES / (abs(request.config.couplings.omega) or 1))
        arrays["diagonal_p_n"] = ensembles.diagonal()
        arrays["long_time_p_n"], arrays["long_time_spread"] = late.mean(axis=0), late.std(axis=0)
        arrays["long_time_error"] = over_samples(late).error
    return {f"spectrum/{name}": values for name, values in arrays.items()}


def _measured(
    request: Request, unfolding: Unfolding, states: Eigenstates, ensembles: Ensembles, energy: float
) -> Arrays:
    """Collective. The user's operators, in the ensembles that p_n has too."""
    arrays, inside = {}, _start_window(request, states, energy, np.ones(len(states.energies), bool))
    for name, operator in request.config.measured.operators.items():
        measured = InEigenstates(unfolding, states, operator)
        arrays[f"spectrum/measure/{name}"] = measured.values
        if len(inside):
            arrays[f"spectrum/microcanonical/{name}"] = np.array(measured.values[inside].mean())
        if request.selection.everything and ensembles.weight:
            dephased = measured.dephased(ensembles.amplitudes) / ensembles.weight
            arrays[f"spectrum/diagonal/{name}"] = np.array(dephased)
    return arrays


def _start_window(
    request: Request, states: Eigenstates, energy: float, among: np.ndarray
) -> np.ndarray:
    """Its eigenstates; none if the lowest states end below its top. A --window takes its place."""
    if request.selection.lowest and not _has_whole_window(request, states, np.array(energy)):
        return np.empty(0, int)
    width = np.inf if request.selection.window else request.microcanonical_width
    return microcanonical(states, among, energy, width)


def _has_whole_window(request: Request, states: Eigenstates, centres: np.ndarray) -> np.ndarray:
    """Whether all eigenstates of the microcanonical window around each energy were found."""
    low, high = request.selection.searched(states.energies, request.dimension)
    reach = request.microcanonical_width / 2
    return (low <= centres - reach) & (centres + reach <= high)


def _is_zero_mode(states: Eigenstates) -> np.ndarray:
    return abs(states.energies) <= states.resolution


def _microcanonical(
    request: Request, states: Eigenstates, p_n: np.ndarray, start_energy: float
) -> tuple[Arrays, Attributes]:
    """The mean of p_n at the start's energy, and again without the zero modes if it has any.

    They are far from typical, and can outnumber all other states of the window.
    """
    zero = _is_zero_mode(states)
    inside = _start_window(request, states, start_energy, np.ones_like(zero))
    if not len(inside):
        counts = {"microcanonical_states": 0, "microcanonical_zero_modes": 0}
        return {"spectrum/microcanonical_p_n": np.full(p_n.shape[1], np.nan)}, counts
    arrays = {"spectrum/microcanonical_p_n": p_n[inside].mean(axis=0)}
    if zero[inside].any() and not zero.all():
        others = _start_window(request, states, start_energy, ~zero)
        arrays["spectrum/microcanonical_nonzero_p_n"] = p_n[others].mean(axis=0)
    return arrays, {
        "microcanonical_states": len(inside),
        "microcanonical_zero_modes": int(zero[inside].sum()),
    }


def _spoilers(request: Request, degenerate: bool) -> list[str]:
    """Why the spacing ratio may mix the levels of independent blocks."""
    if request.sector.splits:
        return [
            "unresolved symmetries lower the spacing ratio: "
            "choose a smaller sector with --momentum, --reflection or --point-group"
        ]
    if degenerate:
        return ["degenerate levels point to a hidden symmetry, which spoils the spacing ratio"]
    couplings, sites = request.config.couplings, request.config.lattice.sites
    if not couplings.plain_flips and not (couplings.omega * couplings.omega_factors(sites)).all():
        return ["with sites that are not driven, H may conserve more than is resolved"]
    if not has_geometry(request.config.lattice):
        return ["any symmetry of this lattice is unresolved, and would lower the spacing ratio"]
    return []


def _notes(request: Request, ensembles: Ensembles) -> list[str]:
    notes = []
    if not request.selection.everything:
        if request.dimension > DENSE_LIMIT and not {"lowest", "window"} & set(request.options):
            notes.append(
                f"past {DENSE_LIMIT:,} states the default is the ground state: "
                "give --lowest or --window for more, or a smaller sector for all"
            )
        if request.start_given:
            notes.append("the diagonal ensemble needs all eigenstates")
    elif not ensembles.weight:
        notes.append("the start has no weight in this sector, so there is no diagonal ensemble")
    elif ensembles.weight < 1 - 1e-9:
        notes.append(
            "diagonal ensemble and long times are those of the start's part in this sector"
        )
    return notes
