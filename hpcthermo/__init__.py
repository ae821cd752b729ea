"""How a closed, Rydberg-blockaded spin lattice thermalizes."""

__version__ = "1.0.0"
