"""The paper's claims, each judged by a fixed rule on the data of this run, and its corrections."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from hpcthermo.analysis.comparison import (
    Floats,
    late,
    late_distance,
    late_distance_of_mean,
    late_fluctuation,
    mean_excitations,
    over_samples,
    total_variation,
)
from hpcthermo.classical import ring
from hpcthermo.classical.potential import quadratic_fit
from hpcthermo.storage.result import Result

#: The results by the names of their files.
Data = Mapping[str, Result]

_CLOSE, _ROUGH = 0.05, 0.2
_ERRORS = 2
RULES = (
    "The paper judges by eye, so the rules are ours. A claim holds up to a distance, a relative "
    f"difference or a share of exceptions of {_CLOSE}, holds roughly up to {_ROUGH}, and fails "
    f"beyond. A trend with L holds or fails by more than {_ERRORS} standard errors, and is "
    "otherwise not resolved."
)


class Verdict(NamedTuple):
    word: str
    evidence: str


def agreement(difference: float) -> str:
    """The verdict on a claim that two things agree."""
    if difference <= _CLOSE:
        return "holds"
    return "holds roughly" if difference <= _ROUGH else "fails"


def decrease(before: Floats, after: Floats, digits: int = 3) -> Verdict:
    """The verdict on a claim that the mean of some samples falls."""
    first, second = over_samples(before), over_samples(after)
    fall = (first.mean - second.mean) / math.hypot(first.error, second.error)
    word = "holds" if fall > _ERRORS else "fails" if fall < -_ERRORS else "not resolved"
    both = (f"{each.mean:.{digits}f} ± {each.error:.{digits}f}" for each in (first, second))
    return Verdict(word, " to ".join(both))


def _run(result: Result) -> tuple[Floats, Floats, Floats]:
    return result.time, result["quantum/p_n"], result["master/p_n"]


def _detailed_balance(data: Data) -> Verdict:
    result = data["fig1d"]
    p_n, rates = result["equilibrium/p_n"], ring.rates(result.attrs["sites"])
    apart = np.abs(p_n[:-1] * rates.up[:-1] / (p_n[1:] * rates.down[1:]) - 1).max()
    return Verdict(
        agreement(apart),
        f"On the ring of 25 the flows between two columns match to a relative {apart:.0e}.",
    )


def _loops(data: Data) -> Verdict:
    result = data["fig1c"]
    n = result["equilibrium/p_n"].argmax()
    loops = result["graph/loops"][n]
    others = result["graph/reflections"][n] + result["graph/transmissions"][n]
    return Verdict(
        agreement(others / (loops + others)),
        f"A state with n = {n} on a ring of 100 has {loops:.0f} loops and {others:,.0f} other "
        "moves. Those drop out only as far as their contributions cancel.",
    )


def _short_times(data: Data) -> Verdict:
    time, quantum, master = _run(data["typical-25"])
    largest = np.median(total_variation(quantum, master)[:, ~late(time)].max(axis=1))
    return Verdict(
        agreement(largest),
        f"Before Ωt = 1.5 the distance peaks at {largest:.3f}, in the median of {len(quantum)} "
        "starts on the ring of 25.",
    )


def _thermal(data: Data) -> Verdict:
    result = data["typical-25"]
    run = result.time, result["quantum/p_n"], result["equilibrium/p_n"]
    single = float(np.median(late_distance(*run)))
    return Verdict(
        agreement(single),
        f"The mean distance up to Ωt = 3 is {single:.3f} for the median start. For the mean p_n "
        f"of all starts it is {late_distance_of_mean(*run).mean:.3f}.",
    )


def _gaussian_decay(data: Data) -> Verdict:
    time, quantum, master = _run(result := data["beyond-shell-26"])
    level = mean_excitations(result["equilibrium/p_n"])
    exact, theory = (mean_excitations(p_n.mean(axis=0)) - level for p_n in (quantum, master))
    exact, theory = exact / exact[0], theory / theory[0]
    return Verdict(
        agreement(np.abs(exact - theory).max()),
        "From a whole column below equilibrium on a ring of 26, the offset of ⟨N⟩ still reaches "
        f"{np.abs(exact[late(time)]).max():.2f} of its first value after Ωt = 1.5. The master "
        f"equation leaves {np.abs(theory[late(time)]).max():.3f}.",
    )


def _continuum(data: Data) -> Verdict:
    result = data["fig1c"]
    master, sites = result["master/p_n"][0, 1:], result.attrs["sites"]
    x = np.arange(master.shape[1]) / sites
    densities = result["fokker_planck/p"][0, 1:]
    sampled = np.array([np.interp(x, result["fokker_planck/x"], p) for p in densities]) / sites
    distance = total_variation(master, sampled)
    return Verdict(
        agreement(distance.max()),
        f"On the ring of 100 their distance is at most {distance.max():.3f}, at Ωt = "
        f"{result.time[1 + distance.argmax()]:g}, and ends at {distance[-1]:.3f} (Fig. 1c).",
    )


def _edge(data: Data) -> Verdict:
    edge, centre = (late_fluctuation(*_run(data[name])) for name in ("vacuum", "typical-25"))
    calmer = (centre < edge).sum()
    return Verdict(
        agreement(1 - calmer / len(centre)),
        f"After Ωt = 1.5, ⟨N⟩ fluctuates by {edge[0]:.2f} from the vacuum of the ring of 25. It "
        f"does less for {calmer} of {len(centre)} random starts, whose median is "
        f"{np.median(centre):.2f}.",
    )


def _fluctuations(data: Data) -> Verdict:
    small, large = (late_fluctuation(*_run(data[f"typical-{L}"])) / L for L in (15, 25))
    word, change = decrease(small, large, digits=4)
    return Verdict(
        word,
        f"From L = 15 to 25 they go from {change}, for 1.5 ≤ Ωt ≤ 3 and {len(large)} starts each.",
    )


def _accuracy(files: str, window: str) -> Callable[[Data], Verdict]:
    def judge(data: Data) -> Verdict:
        small, large = (late_distance(*_run(data[f"{files}-{L}"])) for L in (15, 25))
        word, change = decrease(small, large)
        return Verdict(word, f"From L = 15 to 25 the distance goes from {change}, for {window}.")

    return judge


def _torus(data: Data) -> Verdict:
    result = data["fig2c"]
    final = total_variation(result["quantum/p_n"][:, -1], result["equilibrium/p_n"])
    return Verdict(
        agreement(float(np.median(final))),
        f"At Ωt = 3 the distance is {np.median(final):.3f} in the median of {len(final)} starts, "
        f"and ranges from {final.min():.3f} to {final.max():.3f} (Fig. 2c).",
    )


CLAIMS: dict[str, Callable[[Data], Verdict]] = {
    "The rates obey detailed balance, with equal weight on all states": _detailed_balance,
    "The Fokker-Planck equation follows the master equation": _continuum,
    "Loops far outnumber the other moves": _loops,
    "The master equation follows a random start at short times": _short_times,
    "A random start's p_n is thermal from Ωt = 1.5 on": _thermal,
    "Relaxation goes as exp(−λΩ²t²)": _gaussian_decay,
    "A start at the edge of the graph oscillates for longer": _edge,
    "Fluctuations of ⟨N⟩/L shrink with L": _fluctuations,
    "The master equation gets better with L: early": _accuracy("typical", "1.5 ≤ Ωt ≤ 3"),
    "The master equation gets better with L: late": _accuracy("fig2a", "5 ≤ Ωt ≤ 10"),
    "The 6×6 torus reaches the thermal p_n too": _torus,
}


def typicality(data: Data) -> str:
    """Where the one start of Fig. 1d lies among others of its kind."""
    shown, many = data["fig1d"], data["typical-25"]
    differs = (many["initial/occupation"] != shown["initial/occupation"]).any(axis=1)
    own, others = late_distance(*_run(shown))[0], late_distance(*_run(many))[differs]
    low, median, high = np.quantile(others, [0.1, 0.5, 0.9])
    word = "unusually close" if own < low else "unusually far" if own > high else "typical"
    return (
        f"The start of Fig. 1d is {word}: its mean distance to the master equation for Ωt ≥ 1.5 "
        f"is {own:.3f}, and {(others < own).sum()} of {len(others)} other random starts came "
        f"closer. Their median is {median:.3f}, and four in five lie between {low:.3f} and "
        f"{high:.3f}."
    )


def corrections(data: Data) -> list[list[str]]:
    """A header, then what the paper prints and what is used here."""
    counts, fit = data["fig1a"]["graph/total_states"], quadratic_fit()
    sites = data["fig1a"].attrs["sites"]
    printed_sum = counts.sum() / ((1 + math.sqrt(5)) / 2) ** sites
    density = mean_excitations(counts / counts.sum()) / sites
    return [
        ["in the paper", "here"],
        [
            "p_eq is normalised by the golden ratio to the power L",
            f"By the number of states. At L = {sites} the printed p_eq sums to {printed_sum:.5f}.",
        ],
        [
            "Rates in closed form",
            "They hold on rings of 3 or more sites. Elsewhere they follow from the counts ν_n.",
        ],
        [
            "Two different equations in y",
            "The supplement's. That of the main text has half the drift, and does not follow from "
            "the equation in x.",
        ],
        [
            "y ≈ 0.7074 x + 0.4169 x²",
            "y grows as √L, and is found by quadrature. The printed numbers fit y/√(2L), for which "
            f"least squares gives {fit.a1:.4f} and {fit.a2:.4f}.",
        ],
        [
            "The coherent state's density is ½(1 − 1/√(1 + 4z))",
            f"That is the limit of long rings: at z = 1 it is {(1 - 5**-0.5) / 2:.4f}, and the "
            f"exact counts give {density:.4f} at L = {sites}.",
        ],
        [
            "The Fokker-Planck equation has no boundary conditions",
            "Its ends reflect, which conserves probability.",
        ],
        [
            "Reflections and transmissions are rare beside loops",
            "They are rare per pair of states. Per state they grow as L², and loops as L.",
        ],
    ]
