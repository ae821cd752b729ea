"""What a chain that is too long for an exact state is told."""

from hpcthermo.model.config import Config
from hpcthermo.quantum.mps.chain import is_closed


def chain_advice(config: Config) -> str:
    """A line to end the refusal, or nothing."""
    if config.couplings.c6 or not config.initial.is_microstate or is_closed(config.lattice) is None:
        return ""
    return "\nFor a chain of any length, take `hpcthermo theory --predict mps`."
