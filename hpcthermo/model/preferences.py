"""What a user asks of the method, whatever is evolved."""

from dataclasses import dataclass

from hpcthermo.model.couplings import Couplings
from hpcthermo.model.solvers import FASTEST


@dataclass(frozen=True, eq=False, kw_only=True)
class Preferences:
    """All that a plan takes beside the problem and the machine."""

    #: As asked for; None for `auto`.
    solver: str | None
    matrix: str
    symmetry: str
    tol: float
    max_memory: int | None
    #: Whether the ranks of a node may read each other's vectors in place.
    shared_memory: bool
    #: A number, "auto" or "all". None is all states, but leaves the fastest way free to choose.
    max_bonds: int | str | None = None
    samples: int = 1
    checkpoint_every: float | None = None
    wall_time: float | None = None
    save_state: bool = False
    #: For a user who holds states: how often the solver will be used, and the room that they need.
    uses: int = 1
    held_bytes: int = 0

    @property
    def named_solver(self) -> str | None:
        """None if the plan is to choose one."""
        return None if self.solver == FASTEST else self.solver

    def wants_fastest(self, couplings: Couplings) -> bool:
        """Under a pulse, `auto` does too."""
        return self.solver == FASTEST or (self.solver is None and bool(couplings.pulse))
