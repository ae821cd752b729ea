"""From a job to the datasets under `autocorrelation/`."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from hpcthermo.analysis.comparison import over_samples, total_variation
from hpcthermo.classical import clock
from hpcthermo.classical.gas import gas_of_start
from hpcthermo.classical.prediction import MIN_INTERACTION_RATIO
from hpcthermo.classical.rates import equilibrium
from hpcthermo.errors import InputError
from hpcthermo.model.config import Config
from hpcthermo.planning.machine import Machine, inspect_machine
from hpcthermo.quantum.typicality import FEWEST_VECTORS, student_factor
from hpcthermo.runtime.parallel import together
from hpcthermo.workflows.predictions.autocorrelation.measure import covariances, plan_for
from hpcthermo.workflows.predictions.autocorrelation.stand_ins import StandIn, stand_ins, states_of
from hpcthermo.workflows.predictions.protocol import Needs, Predicted, Predictor, Request
from hpcthermo.workflows.predictions.times import fine_times

#: Unasked, vectors × states is about this, which gives C an error near 0.002.
_DRAWS, _MOST_VECTORS = 200_000, 32
#: The spectrum takes C up to this Ωt.
_LONGEST = 100.0
_FREQUENCIES = np.linspace(0, 8, 401)


@dataclass(frozen=True)
class _Measured:
    """C [vector, T] of a stand-in, at `times` that hold the output times."""

    stand_in: StandIn
    times: np.ndarray
    values: np.ndarray

    def at(self, times: np.ndarray) -> np.ndarray:
        return self.values[:, np.searchsorted(self.times, times)]


class _Autocorrelation:
    def check(self, config: Config, machine: Machine) -> Needs:
        if obstacle := _obstacle(config):
            raise InputError(
                f"--predict autocorrelation does not apply {obstacle}.\n"
                "Drop it; --predict thermal gives the equilibrium for any constant couplings."
            )
        times = fine_times(config.times, config.couplings.omega, _LONGEST)
        needs = Needs()
        for stand_in in stand_ins(config.lattice, config.predict.sites):
            for lattice, _ in stand_in.parts:
                plan = plan_for(config, lattice, times, _vectors(config, stand_in), machine)
                needs = needs.then(Needs(plan.bytes_total, plan.seconds))
        return needs

    def predict(self, request: Request) -> Predicted:
        config = request.config
        machine = inspect_machine(request.comm, config.max_memory, config.shared_memory)
        first, *second = (
            _measure(request, stand_in, machine)
            for stand_in in stand_ins(config.lattice, config.predict.sites)
        )
        if request.comm.rank > 0:
            return Predicted()
        arrays = _of_the_clock(config, first, second)
        uncertainty = arrays["c_error"]
        attrs: dict[str, Any] = {
            "lattice": first.stand_in.name,
            "vectors": len(first.values),
            "whole_lattice": first.stand_in.is_whole,
            "note": "; ".join(_caveats(request)),
        }
        if second:
            attrs["second_lattice"] = second[0].stand_in.name
            attrs["second_vectors"] = len(second[0].values)
        if not first.stand_in.is_whole:
            uncertainty = np.hypot(uncertainty, arrays["c"] - arrays["c_second"])
        arrays |= _of_the_starts(request, arrays["c"], uncertainty)
        return Predicted(
            {f"autocorrelation/{name}": values for name, values in arrays.items()},
            {f"autocorrelation_{name}": value for name, value in attrs.items()},
        )


def _obstacle(config: Config) -> str:
    """The theory needs equal energies for all configurations of the whole hard-core gas."""
    couplings = config.couplings
    frozen = gas_of_start(config.lattice, couplings.blockaded, config.initial.sites).frozen
    unequal = "since it needs the same flips and the same energy everywhere"
    obstacles = {
        "at Ω = 0, where no site flips": not couplings.omega,
        **{f"with {term.words}, {unequal}": True for term in couplings.beyond("interaction")},
        f"at V = {couplings.interaction:g}: it needs |V| ≥ {MIN_INTERACTION_RATIO:g} |Ω|": (
            abs(couplings.interaction) < MIN_INTERACTION_RATIO * abs(couplings.omega)
        ),
        "to a start with excited neighbours": frozen,
    }
    return next((obstacle for obstacle, stands in obstacles.items() if stands), "")


def _caveats(request: Request) -> list[str]:
    config, gas = request.config, request.gas
    centre, variance = clock.mean_and_variance(gas.padded(equilibrium(gas.log_counts)))
    offset = np.abs(clock.mean_and_variance(request.start_p_n)[0] - centre).max()
    caveats = {
        "C is that of the perfect blockade": not config.couplings.blockaded,
        "p_n is the mean over all microstates with the start's n": config.initial.is_microstate,
        "only the start's p_n counts, not its amplitudes": config.initial.has_amplitudes,
        # Terms in offset² / L, which C knows nothing of, then rival the width of p_n.
        "the start is far from equilibrium, so p_n is less accurate than its error says": (
            offset > 2 * variance**0.75
        ),
    }
    return [caveat for caveat, holds in caveats.items() if holds]


def _vectors(config: Config, stand_in: StandIn) -> int:
    if config.predict.vectors:
        return config.predict.vectors
    wanted = _DRAWS // states_of(stand_in.parts[0][0])
    return int(min(max(wanted, FEWEST_VECTORS), _MOST_VECTORS))


def _measure(request: Request, stand_in: StandIn, machine: Machine) -> _Measured:
    """Collective."""
    config, comm = request.config, request.comm
    times, vectors = (
        fine_times(config.times, config.couplings.omega, _LONGEST),
        _vectors(config, stand_in),
    )
    per_site = np.zeros((vectors, len(times)))
    for lattice, weight in stand_in.parts:
        with together(comm):
            plan = plan_for(config, lattice, times, vectors, machine)
        request.say(
            f"autocorrelation: {vectors} random vectors on {lattice.name}, {lattice.boundary}, "
            f"by {plan.solver}"
        )
        per_site += (
            weight / lattice.sites * covariances(plan, vectors, config.seed, comm, request.pause)
        )
    return _Measured(stand_in, times, per_site / per_site[:, :1])


def _of_the_clock(
    config: Config, first: _Measured, second: list[_Measured]
) -> dict[str, np.ndarray]:
    omega = abs(config.couplings.omega)
    early, frequency = first.times <= _LONGEST / omega, omega * _FREQUENCIES
    by_vector = {
        "c": first.at(config.times),
        "spectrum": clock.spectrum(first.times[early], first.values[:, early], frequency),
    }
    if second:
        by_vector["c_second"] = second[0].at(config.times)
    arrays = {"frequency": frequency}
    for name, values in by_vector.items():
        arrays[name], error = over_samples(values)
        arrays[f"{name}_error"] = error * student_factor(len(values))
    return arrays


def _of_the_starts(
    request: Request, c: np.ndarray, uncertainty: np.ndarray
) -> dict[str, np.ndarray]:
    """Weight outside the gas, which only a start with amplitudes can have, stays where it is."""
    gas = request.gas
    starts, which = np.unique(request.start_p_n, axis=0, return_inverse=True)
    inside = starts[:, gas.columns]
    share = inside.sum(axis=1, keepdims=True)
    inside = np.where(share > 0, inside, 1.0)
    inside /= inside.sum(axis=1, keepdims=True)
    modes = clock.Modes(gas.rates, gas.log_counts)
    clocked = modes.on_clock(inside, c)
    shifted = (modes.on_clock(inside, c + sign * uncertainty).p_n for sign in (-1, 1))
    mean, variance = clock.gaussian_moments(equilibrium(gas.log_counts), inside, c)

    def on_all_columns(p_n: np.ndarray) -> np.ndarray:
        whole = np.repeat(starts[:, None], len(c), axis=1).astype(float)
        whole[..., gas.columns] = share[..., None] * p_n
        return whole

    arrays = {
        "p_n": on_all_columns(clocked.p_n),
        "error": np.maximum(*(total_variation(p_n, clocked.p_n) for p_n in shifted)),
        "clipped": clocked.clipped,
        "mirrored": clocked.mirrored.astype(np.uint8),
        "gaussian_mean": mean,
        "gaussian_variance": variance,
        "gaussian_p_n": on_all_columns(clock.gaussian_p_n(mean, variance, inside.shape[1])),
    }
    return {name: values[which.ravel()] for name, values in arrays.items()}


PREDICTOR: Predictor = _Autocorrelation()
