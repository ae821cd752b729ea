"""Taylor's series for small problems: rank 0 holds H, and takes all steps in one compiled loop."""

from hpcthermo.quantum.solvers.serial.needs import SOLVER

__all__ = ["SOLVER"]
