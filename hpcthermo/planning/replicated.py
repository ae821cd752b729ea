"""The memory and time of a matrix that every rank holds whole."""

from hpcthermo.planning.assembled import Assembled
from hpcthermo.quantum.description import Description
from hpcthermo.quantum.operators.whole import MAX_STATES

#: The solver whose products it runs without returning to Python.
SERIES = "chebyshev"
#: While it is built. Then it keeps 4.
_BYTES_PER_LINK = 60

# Seconds on one core.
_PER_NONZERO, _PER_SORTED_LINK = 0.33e-9, 100e-9


def obstacle_to_whole(problem: Description) -> str | None:
    if not problem.couplings.plain_flips:
        why = "cannot hold --local-omega, or --terms that flip a site"
    elif problem.states > MAX_STATES:
        why = f"takes up to {MAX_STATES:,} states, and this problem has {problem.states:,}"
    else:
        return None
    return f"--matrix whole {why}.\nDrop --matrix."


class Replicated(Assembled):
    """Every rank does all of the work, so the times count once for each."""

    @property
    def matrix_bytes(self) -> float:
        return self.ranks * _BYTES_PER_LINK * self.problem.links

    @property
    def vectors_between_nodes(self) -> float:
        return self.ranks / self.ranks_per_node - 1

    @property
    def seconds_per_nonzero(self) -> float:
        return self.ranks * _PER_NONZERO

    @property
    def assembly_seconds(self) -> float:
        return super().assembly_seconds + self.problem.links * _PER_SORTED_LINK
