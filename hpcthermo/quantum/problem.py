"""An evolution as the solvers see it: a system, with a start, times and measurements."""

import math
from dataclasses import dataclass

import numpy as np

from hpcthermo.model.initial import Initial
from hpcthermo.model.measurements import Measurements
from hpcthermo.quantum.description import Description
from hpcthermo.quantum.schedule import Schedule
from hpcthermo.quantum.truncation.estimate import Stakes


@dataclass(frozen=True, eq=False)
class Problem(Description):
    initial: Initial
    measured: Measurements
    schedule: Schedule
    #: The sides on which a start is not zero: 1 for a real start, else 2.
    start_sides: int
    #: The paths of the numbers that are stored about each sample's start.
    start_values: tuple[str, ...] = ()
    #: Under a limit on bonds: what its error bears on, and the estimate at which to give it up.
    stakes: Stakes = Stakes()  # noqa: RUF009
    allowed_truncation: float = math.inf

    @property
    def times(self) -> np.ndarray:
        """The output times."""
        return self.schedule.times

    @property
    def tol(self) -> float:
        return self.schedule.tol

    @property
    def action(self) -> float:
        """Half the width of the spectrum times the last time. The work grows with it."""
        return self.bounds.radius * float(self.times[-1])

    @property
    def shapes(self) -> dict[str, tuple[int, ...]]:
        """The datasets of one sample: those under quantum/ by name, the start's by their paths."""
        sizes = self.lattice, self.couplings.blockaded, self.columns, len(self.times)
        return self.measured.shapes(*sizes) | dict.fromkeys(self.start_values, ())


def pose(
    system: Description,
    initial: Initial,
    times: np.ndarray,
    tol: float,
    measured: Measurements | None = None,
) -> Problem:
    """Without `measured`, it has p_n alone."""
    measured, exact = measured or Measurements(), np.zeros(len(times), dtype=bool)
    for dataset in measured.datasets(system.couplings.blockaded).values():
        exact[measured.index(dataset, len(times))] |= dataset.times != "outputs"
    if system.couplings.pulse and "energy" in measured.observe:
        # Steps spend most of their tolerance, and the energy is many times a probability.
        tol = max(tol / 10, 1e-14)
    schedule = Schedule(times, exact, system.bounds.radius, tol, bool(system.couplings.pulse))
    sides = 1 if initial.is_real else 2
    return Problem(
        **vars(system), initial=initial, measured=measured, schedule=schedule, start_sides=sides
    )
