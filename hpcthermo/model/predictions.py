"""The theories that a job can add. Each is a module of `workflows/predictions/`."""

from dataclasses import dataclass

#: With its line of help.
PREDICTIONS = {
    "autocorrelation": "the master equation's modes on the clock of N's true autocorrelation",
    "light_cone": "one microstate's early dynamics, from its local patterns",
    "mps": "a chain of any length as a matrix product state",
    "thermal": "the Gibbs ensemble at the start's energy",
}


@dataclass(frozen=True)
class Predictions:
    """Some of `PREDICTIONS`. Each chooses the other values for itself where they are None."""

    names: tuple[str, ...] = ()
    vectors: int | None = None
    sites: int | None = None
    bond_dimension: int | None = None
