"""`--predict thermal`: for each sample, the Gibbs ensemble that has its start's energy."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from hpcthermo.basis.disorder import draw_disorder
from hpcthermo.model.config import Config
from hpcthermo.planning.machine import Machine, inspect_machine
from hpcthermo.planning.thermal import bytes_needed, fit_thermal, seconds_needed, too_large
from hpcthermo.quantum.description import Description, TooManyStates, describe_system
from hpcthermo.quantum.thermal.ensemble import Gibbs
from hpcthermo.quantum.thermal.lanczos import NotConverged
from hpcthermo.quantum.thermal.methods import Method, open_method
from hpcthermo.runtime.parallel import together
from hpcthermo.workflows.predictions.protocol import (
    Needs,
    Predicted,
    Predictor,
    Request,
    check_terms,
)

#: Energies that agree to so many decimals, in units of the spectrum's width, are done once.
_DECIMALS = 13


def _problem(config: Config) -> Description:
    try:
        return describe_system(config.lattice, config.couplings)
    except TooManyStates as error:
        raise too_large(config, error.dimension, "would need too much memory") from None


def _start_energies(
    request: Request, method: Method, problem: Description, samples: list[int]
) -> np.ndarray:
    """Collective. ⟨H⟩ at t = 0 for samples that share their H."""
    starts = request.starts
    if starts.occupations is not None:
        return np.asarray(request.comm.bcast(problem.diagonal(starts.occupations[samples])))
    terms = problem.couplings.terms
    signs_matter = terms and terms.even and request.start_energy is not None
    if starts.column is not None and not signs_matter:
        return np.full(len(samples), method.shell_energy(problem, starts.column))
    assert request.start_energy is not None
    return np.asarray(request.start_energy[samples])


def _ensembles(
    method: Method, problem: Description, energies: np.ndarray, key: tuple[int, ...], operators: int
) -> list[Gibbs]:
    """Collective. One for each energy, on rank 0."""
    rounded = (energies / problem.bounds.radius).round(_DECIMALS)
    _, first, which = np.unique(rounded, return_index=True, return_inverse=True)
    try:
        distinct = method.ensembles(problem, energies[first], key)
    except NotConverged:
        # The run's other results are worth keeping. The summary says what is missing.
        unknown = np.full(problem.max_excitations + problem.lattice.sites + 2 + operators, np.nan)
        return [Gibbs(np.nan, np.nan, unknown, unknown)] * len(energies)
    return distinct and [distinct[index] for index in which]


def _datasets(
    energies: np.ndarray, found: list[Gibbs], columns: int, config: Config
) -> dict[str, np.ndarray]:
    beta, beta_error, values, errors, vectors = map(np.array, zip(*found, strict=True))
    mean_n, measured = columns + config.lattice.sites, {}
    first = mean_n + 1
    for name, operator in config.measured.operators.items():
        units = np.array([1.0] if operator.is_hermitian else [1, 1j])
        own, first = slice(first, first + len(units)), first + len(units)
        measured[f"thermal/measure/{name}"] = values[:, own] @ units
        measured[f"thermal/measure_error/{name}"] = errors[:, own] @ units
    return (
        measured
        | {
            "thermal/energy": energies + 0.0,  # no −0
            "thermal/beta": beta,
            "thermal/beta_error": beta_error,
            "thermal/p_n": values[:, :columns],
            "thermal/p_n_error": errors[:, :columns],
            "thermal/density": values[:, columns:mean_n],
            "thermal/density_error": errors[:, columns:mean_n],
            "thermal/mean_n_error": errors[:, mean_n],
            "thermal/vectors": vectors,
        }
    )


class _Thermal:
    def check(self, config: Config, machine: Machine) -> Needs:
        supported = "detuning", "interaction", "c6", "local", "disorder", "local_omega", "terms"
        check_terms("thermal", config.couplings, *supported)
        problem = _problem(config)
        settings = fit_thermal(config, problem, machine)
        seconds = seconds_needed(problem, config.initial, settings, machine)
        hamiltonians = config.samples if config.couplings.disorder else 1
        return Needs(int(bytes_needed(problem, settings, machine)), hamiltonians * seconds)

    def predict(self, request: Request) -> Predicted:
        config, comm = request.config, request.comm
        machine = inspect_machine(comm, config.max_memory, config.shared_memory)
        with together(comm):
            whole = _problem(config)
            settings = fit_thermal(config, whole, machine)
        request.say("finding the Gibbs ensemble at the start's energy")
        samples, disorder = list(range(config.samples)), config.couplings.disorder
        energies, found = [], []
        with open_method(whole, settings, comm, request.pause) as method:
            for sharing in [[sample] for sample in samples] if disorder else [samples]:
                request.pause()
                key = config.seed, sharing[0]
                detunings = draw_disorder(disorder, config.lattice.sites, *key)
                problem = replace(whole, terms=whole.terms.with_disorder(detunings))
                energies.append(_start_energies(request, method, problem, sharing))
                found += _ensembles(method, problem, energies[-1], key, len(settings.operators))
        if comm.rank:
            return Predicted()
        return Predicted(
            _datasets(np.concatenate(energies), found, whole.max_excitations + 1, config)
        )


PREDICTOR: Predictor = _Thermal()
