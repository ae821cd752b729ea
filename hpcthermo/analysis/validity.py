"""Whether the paper's theory describes a result, and whether it is shown beside it."""

from __future__ import annotations

from hpcthermo.analysis.drive import is_uniform, lacks_blockade
from hpcthermo.classical.prediction import why_not_infinite_temperature
from hpcthermo.model.couplings import Couplings
from hpcthermo.storage.result import Result


def master_note(result: Result) -> str:
    """Why the master equation does not describe this run; empty where it does."""
    if result.attrs.get("master_applies", True):
        return ""
    if lacks_blockade(result) and is_uniform(result):
        return (
            "the master equation does not apply: with no blockade it is that of free spins. "
            "Give a --radius"
        )
    return f"the master equation does not apply: {result.attrs['master_note']}"


def equilibrium_note(result: Result) -> str:
    """Why this run need not settle at the stored equilibrium; empty where it should."""
    attrs = result.attrs
    reason = attrs.get("equilibrium_note")
    if reason is None:  # The earliest files lack it, and it follows from their couplings.
        couplings = Couplings(attrs["omega"], attrs["detuning"], attrs["interaction"], attrs["c6"])
        reason = why_not_infinite_temperature(couplings, attrs["initial"].startswith("state:"))
    return reason and f"the infinite-temperature equilibrium does not apply: {reason}"


def shows_theory(result: Result) -> bool:
    """Whether summaries and figures hold the master equation and infinite temperature.

    With uniform couplings they stay as a marked reference even where they do not apply, which
    shows how a detuning or a finite V leads away from them. Beside a sweep, or as the theory of
    free spins beside atoms with no blockade, they would say nothing.
    """
    is_reference = is_uniform(result) and not lacks_blockade(result)
    return result.kind != "quench" or is_reference or not master_note(result)
