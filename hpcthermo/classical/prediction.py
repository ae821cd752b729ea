"""What the classical theory predicts for one quench, as the datasets of a result file."""

from dataclasses import dataclass, replace

import numpy as np

from hpcthermo.classical.fokker_planck import Density, solve_in_x
from hpcthermo.classical.gas import Gas
from hpcthermo.classical.master import solve_master
from hpcthermo.classical.rates import equilibrium
from hpcthermo.model.couplings import Couplings
from hpcthermo.runtime.reuse import reused

# The weight that one flip carries out of the gas is of order (Ω/V)².
MIN_INTERACTION_RATIO = 10.0


@dataclass(frozen=True)
class Prediction:
    """`arrays` by dataset path. Unless the theory `applies`, `note` says why not.

    `equilibrium_note` says why the start need not settle at infinite temperature, if so.
    """

    arrays: dict[str, np.ndarray]
    applies: bool
    note: str
    equilibrium_note: str

    def ruled_out(self, reason: str) -> "Prediction":
        """With one more reason why neither the dynamics nor the equilibrium applies."""
        note, other = (
            f"{n}; {reason}" if n else reason for n in (self.note, self.equilibrium_note)
        )
        return replace(self, applies=False, note=note, equilibrium_note=other)

    @property
    def attrs(self) -> dict[str, bool | str]:
        """What a result file says about the range of its theory."""
        return {
            "master_applies": self.applies,
            "master_note": self.note,
            "equilibrium_ensemble": "infinite temperature",
            "equilibrium_applies": not self.equilibrium_note,
            "equilibrium_note": self.equilibrium_note,
        }


def predict(
    gas: Gas, couplings: Couplings, times: np.ndarray, start: np.ndarray, coherent: bool = False
) -> Prediction:
    """Master and Fokker-Planck solutions from p_n at t = 0, `start` [S, N+1].

    The arrays are those of the blockade without detuning even where the theory does not apply.
    A `coherent` start has amplitudes in several columns.

    The pulse area ∫Ω dt takes the place of Ωt. If nothing else changes in time, the blockaded H
    commutes with itself at all times, and the exact state too depends on that area alone.
    """
    arrays = _solutions(gas, np.abs(couplings.area(times)), start)
    reasons = _broken_assumptions(couplings, coherent)
    return Prediction(
        arrays, not reasons, "; ".join(reasons), why_not_infinite_temperature(couplings, coherent)
    )


@reused
def _solutions(gas: Gas, areas: np.ndarray, start: np.ndarray) -> dict[str, np.ndarray]:
    # The solvers go forward, and the area shrinks while Ω has the other sign.
    area, which = np.unique(areas, return_inverse=True)
    in_order = slice(None) if np.array_equal(which, np.arange(len(areas))) else which
    by_area = solve_in_x(gas.coefficients, start, area)
    density = Density(by_area.nodes, by_area.p[:, in_order])
    return {
        "master/p_n": _solve_in_gas(gas, start, area)[:, in_order],
        "equilibrium/p_n": gas.padded(equilibrium(gas.log_counts)),
        "graph/log_count": gas.padded(gas.log_counts, -np.inf),
        "graph/rate_up": gas.padded(gas.rates.up),
        "graph/rate_down": gas.padded(gas.rates.down),
        "fokker_planck/x": density.nodes,
        "fokker_planck/p": density.p,
        "fokker_planck/mean_x": density.mean(),
        "fokker_planck/drift": gas.coefficients.drift(density.nodes),
        "fokker_planck/diffusion": gas.coefficients.diffusion(density.nodes),
    }


def why_not_infinite_temperature(couplings: Couplings, coherent: bool) -> str:
    """Why equal weights on all states of the gas need not be the thermal state; else empty.

    They are thermal for a start whose energy is the mean over the gas. Every start in one column
    has that energy as long as all configurations of the gas have the same.
    """
    pulse, reasons = couplings.waveforms, []
    if not pulse.omega.peak:
        reasons.append("with Ω = 0 no site flips" + " but by the terms" * couplings.has_moves)
    elif not all(couplings.local_omega):
        reasons.append("some sites are not driven")
    if _weakly_blockaded(couplings):
        reasons.append(f"at V = {couplings.interaction:g} the state leaves the hard-core gas")
    present = " and ".join(
        term.words for term in couplings.beyond("interaction", "pulse", "local_omega")
    )
    if pulse.phase.varies or (present and couplings.varies):
        reasons.append("the pulse changes the energy")
    elif present:
        reasons.append(f"with {present}, the start's energy sets the temperature")
    elif coherent:
        reasons.append("the energy of a start over several columns sets the temperature")
    return "; ".join(reasons)


def _weakly_blockaded(couplings: Couplings) -> bool:
    return abs(couplings.interaction) < MIN_INTERACTION_RATIO * couplings.waveforms.omega.peak


def _solve_in_gas(gas: Gas, start: np.ndarray, area: np.ndarray) -> np.ndarray:
    """Weight outside the gas, which only a start with amplitudes can have, stays where it is."""
    p_n = np.repeat(np.asarray(start, dtype=float)[:, None], len(area), axis=1)
    p_n[..., gas.columns] = solve_master(gas.rates, start[:, gas.columns], area)
    return p_n


def _broken_assumptions(couplings: Couplings, coherent: bool) -> list[str]:
    pulse, reasons = couplings.waveforms, []
    if _weakly_blockaded(couplings):
        omega = max(pulse.omega.limits, key=abs)
        reasons.append(
            f"V = {couplings.interaction:g} is not much larger than Ω = {omega:g} "
            f"(the theory needs |V| ≥ {MIN_INTERACTION_RATIO:g} |Ω|)"
        )
    if pulse.detuning.peak:
        reasons.append("the detuning gives each excitation number its own energy")
    if pulse.phase.varies:
        reasons.append("a phase that changes acts as a detuning")
    for term in couplings.beyond("interaction", "detuning", "pulse", "local_omega", "terms"):
        reasons.append(f"{term.words} gives the blockaded states different energies")
    if couplings.local_omega:
        reasons.append("the theory has one Ω for all sites")
    if couplings.terms:
        reasons.append("the theory leaves out the added terms")
    if coherent:
        reasons.append(
            "the theory leaves out the coherences between different n that a saved state, "
            "a ground state or a superposition has"
        )
    return reasons
