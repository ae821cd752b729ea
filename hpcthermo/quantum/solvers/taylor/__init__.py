"""A pulse by the Taylor series of the state in time."""

from hpcthermo.quantum.solvers.taylor.needs import SOLVER

__all__ = ["SOLVER"]
