"""The lines that `spectrum` and `show` print about eigenstates."""

from collections.abc import Iterator

import numpy as np

from hpcthermo.analysis.comparison import mean_excitations, total_variation
from hpcthermo.analysis.measured import shown_operators
from hpcthermo.analysis.regions import MOST_SHOWN, by_region
from hpcthermo.analysis.spectrum.levels import FEWEST_RATIOS, GOE_MEAN, POISSON_MEAN
from hpcthermo.analysis.spectrum.tower import is_degenerate, tower_states
from hpcthermo.quantum.eigen.states import Selection
from hpcthermo.storage.eigenvectors import EIGENVECTORS
from hpcthermo.storage.result import Result

_EVERYTHING = Selection().label


def spectrum_rows(result: Result) -> list[tuple[str, str]]:
    """Sector, energies, level statistics, observables and ensembles, each with its label."""
    return [*_levels(result), *_observables(result), *_ensembles(result), *_measured(result)]


def is_whole(result: Result) -> bool:
    """Whether all eigenstates of the sector were found."""
    return bool(len(result["spectrum/energy"]) == result.attrs["reduced_dimension"])


def is_window(result: Result) -> bool:
    """Whether --window chose the eigenstates, whose mean then stands for the microcanonical one."""
    return "window" in result.config


def shows_start(result: Result) -> bool:
    """Part of a spectrum is set against a start only if the user named one."""
    return bool(result.attrs.get("start_given", True) or result.attrs["selection"] == _EVERYTHING)


def has_whole_windows(result: Result) -> bool:
    """Files without `microcanonical_width` also averaged over windows that were cut short."""
    return is_whole(result) or "microcanonical_width" in result.attrs


def has_ensemble(result: Result) -> bool:
    """Whether `microcanonical_p_n` is the mean over the start's window or over the user's."""
    is_known = has_whole_windows(result) and np.isfinite(result["spectrum/microcanonical_p_n"][0])
    return is_window(result) or bool(is_known and shows_start(result))


def spacing_ratio(result: Result) -> str:
    """The mean ratio with its standard error; empty if there are too few for level statistics."""
    ratios = result["spectrum/spacing_ratio"] if "spectrum/spacing_ratio" in result else np.empty(0)
    if len(ratios) < FEWEST_RATIOS:
        return ""
    return f"{ratios.mean():.3f} ± {ratios.std() / np.sqrt(len(ratios)):.3f}"


def _levels(result: Result) -> Iterator[tuple[str, str]]:
    attrs, energies = result.attrs, result["spectrum/energy"]
    yield "sector", f"{attrs['sector']}; dimension {int(attrs['reduced_dimension']):,}"
    found = f"{len(energies):,} ({attrs['selection']})"
    if attrs["zero_modes"]:
        found += f", {attrs['zero_modes']:,} of them at zero energy"
    yield "eigenstates", found
    if is_window(result) and not is_whole(result):
        yield "energies", f"{energies[0]:.10g} to {energies[-1]:.10g}"
    else:
        yield "lowest energy", f"{energies[0]:.10g} ({energies[0] / attrs['sites']:.8f} per site)"
        yield from _gap(result)
    if mean := spacing_ratio(result):
        count = len(result["spectrum/spacing_ratio"])
        known = f"Poisson {POISSON_MEAN:.3f}, GOE {GOE_MEAN:.3f}"
        yield "spacing ratio", f"{mean} from {count:,} ratios ({known})"
    elif is_whole(result):
        yield "spacing ratio", f"too few levels: it takes {FEWEST_RATIOS} ratios"


def _gap(result: Result) -> Iterator[tuple[str, str]]:
    energies = result["spectrum/energy"]
    lowest = int((result["spectrum/level"] == 0).sum())
    if lowest < len(energies):
        text = f"{energies[lowest] - energies[0]:.8g} to the next level"
        text += " of this sector" * bool(result.attrs["group_order"] > 1)
        yield "gap", text + f"; {lowest:,} states share the lowest" * (lowest > 1)


def _observables(result: Result) -> Iterator[tuple[str, str]]:
    if "spectrum/density" not in result:  # a file of release 1
        return
    regions = by_region(result, "spectrum")
    for name, entropies in regions[:MOST_SHOWN]:
        text = f"{_range(entropies)}, of {name}"
        if len(tower := tower_states(result)):
            text += f"; {entropies[tower].max():.4g} at most in the start's tower"
        yield "entropy", text
    if len(regions) > MOST_SHOWN:
        yield "entropy", f"of {len(regions) - MOST_SHOWN} more regions too"
    yield "site densities", _range(result["spectrum/density"])
    for path in result:
        if path.startswith("spectrum/custom/"):
            yield "custom", f"{path.removeprefix('spectrum/custom/')}: {_range(result[path])}"
    if shared := int(is_degenerate(result).sum()):
        yield (
            "degenerate",
            f"{shared:,} eigenstates share a level: entropy and observables depend on the basis",
        )
    if EIGENVECTORS in result:
        yield "vectors", "saved; load(FILE).eigenstate(k) reads them"


def _measured(result: Result) -> Iterator[tuple[str, str]]:
    means = {"diagonal": "diagonal ensemble"} if shows_start(result) else {}
    if has_ensemble(result):
        means["microcanonical"] = "window's mean" if is_window(result) else "microcanonical"
    for shown in shown_operators(result):
        clauses = [
            f"{words} {_range(values)}"
            for group, words in ({"measure": "eigenstates"} | means).items()
            if (values := shown.read(result, f"spectrum/{group}")) is not None
        ]
        yield "measured", f"{shown.label}: {'; '.join(clauses)}"


def _range(values: np.ndarray) -> str:
    # Rounding errors would print as numbers of their own.
    digits = 12 - int(np.log10(max(abs(values[np.isfinite(values)]).max(initial=0), 1)))
    low, high = (f"{round(value, digits) + 0:.4g}" for value in (values.min(), values.max()))
    return low if low == high else f"{low} to {high}"


def _ensembles(result: Result) -> Iterator[tuple[str, str]]:
    attrs = result.attrs
    if shows_start(result):
        found = f"{result['spectrum/overlap'].sum():.4g} on these eigenstates"
        yield "start's weight", f"{attrs['start_weight']:.4g} in this sector, {found}"
    if "spectrum/diagonal_p_n" in result:
        yield "diagonal", _against_equilibrium(result, "diagonal")
    if not has_ensemble(result):
        if shows_start(result):
            energy = f"E = {attrs['start_energy'] + 0:.6g}"
            yield "microcanonical", f"not known: it needs all eigenstates near the start's {energy}"
        return
    text = _against_equilibrium(result, "microcanonical")
    if states := attrs.get("microcanonical_states"):
        text += f"; from {states:,} eigenstate{'s' * (int(states) != 1)}"
    yield "window's mean" if is_window(result) else "microcanonical", text
    if zero_modes := attrs.get("microcanonical_zero_modes"):
        share = (
            f"{zero_modes:,} of the {states:,} microcanonical states ({zero_modes / states:.0%})"
        )
        yield "zero modes", share
    if "spectrum/microcanonical_nonzero_p_n" in result:
        yield "without them", _against_equilibrium(result, "microcanonical_nonzero")
    if "spectrum/long_time_p_n" in result and "spectrum/long_time_error" not in result:
        advice = "Use diagonal_p_n, or run spectrum again"
        yield (
            "note",
            f"this file's long_time_p_n is from evenly spaced times, which alias. {advice}",
        )


def _against_equilibrium(result: Result, ensemble: str) -> str:
    p_n = result[f"spectrum/{ensemble}_p_n"]
    return (
        f"<N>/L = {mean_excitations(p_n) / result.attrs['sites']:.4f}; distance "
        f"{total_variation(p_n, result['equilibrium/p_n']):.3f} to infinite temperature"
    )
