"""What the classical theory predicts for one quench, as the datasets of a result file."""

from dataclasses import dataclass

import numpy as np

from hpcthermo.classical.fokker_planck import solve_in_x
from hpcthermo.classical.master import solve_master
from hpcthermo.classical.rates import equilibrium
from hpcthermo.classical.shell import Shell, start_shell
from hpcthermo.model.config import Config

# The weight that one flip carries out of the energy shell is of order (Ω/V)².
MIN_INTERACTION_RATIO = 10.0


@dataclass(frozen=True)
class Prediction:
    """`arrays` by dataset path. Unless the theory `applies`, `note` says why not."""

    arrays: dict[str, np.ndarray]
    applies: bool
    note: str


def predict(config: Config, start: np.ndarray, shell: Shell | None = None) -> Prediction:
    """Master and Fokker-Planck solutions from p_n at t = 0, `start` [S, N+1].

    The arrays are those of the blockade without detuning even where the theory does not apply.
    A caller that already has the start's `shell` passes it, to save counting it again.
    """
    shell = shell or start_shell(config)
    times, omega = config.times, config.couplings.omega
    density = solve_in_x(shell.coefficients, start, times, omega)
    arrays = {
        "master/p_n": _solve_in_shell(shell, start, times, omega),
        "equilibrium/p_n": shell.padded(equilibrium(shell.log_counts)),
        "graph/log_count": shell.padded(shell.log_counts, -np.inf),
        "graph/rate_up": shell.padded(shell.rates.up),
        "graph/rate_down": shell.padded(shell.rates.down),
        "fokker_planck/x": density.nodes,
        "fokker_planck/p": density.p,
        "fokker_planck/mean_x": density.mean(),
        "fokker_planck/drift": shell.coefficients.drift(density.nodes),
        "fokker_planck/diffusion": shell.coefficients.diffusion(density.nodes),
    }
    reasons = _broken_assumptions(config)
    return Prediction(arrays, applies=not reasons, note="; ".join(reasons))


def _solve_in_shell(shell: Shell, start: np.ndarray, times: np.ndarray, omega: float) -> np.ndarray:
    """Weight outside the shell, which only a saved state can have, stays where it is."""
    p_n = np.repeat(np.asarray(start, dtype=float)[:, None], len(times), axis=1)
    p_n[..., shell.columns] = solve_master(shell.rates, start[:, shell.columns], times, omega)
    return p_n


def _broken_assumptions(config: Config) -> list[str]:
    couplings, reasons = config.couplings, []
    if abs(couplings.interaction) < MIN_INTERACTION_RATIO * abs(couplings.omega):
        reasons.append(
            f"V = {couplings.interaction:g} is not much larger than Ω = {couplings.omega:g} "
            f"(the theory needs |V| ≥ {MIN_INTERACTION_RATIO:g} |Ω|)"
        )
    if couplings.detuning:
        reasons.append("the detuning gives each excitation number its own energy")
    if couplings.c6:
        reasons.append("the 1/r⁶ tail gives the blockaded states different energies")
    if config.initial.kind == "state":
        reasons.append("a saved state has coherences between columns, which the theory leaves out")
    return reasons
