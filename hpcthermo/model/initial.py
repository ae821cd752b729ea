"""The state at t = 0, as the user describes it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

#: From occupations [m, sites] to m complex amplitudes, in any normalisation.
Wavefunction = Callable[[np.ndarray], Any]


@dataclass(frozen=True, eq=False)
class Superposition:
    """Distinct configurations [term, site], and their amplitudes: normalised, and none zero."""

    occupations: np.ndarray
    amplitudes: np.ndarray

    @property
    def columns(self) -> np.ndarray:
        """The excitation numbers that occur."""
        return np.unique(self.occupations.sum(axis=1, dtype=np.int64))


@dataclass(frozen=True)
class Initial:
    """`text` is the standard spelling, which tells one start from another. By `kind`:

    - "random", "shell": `excitations` is the column, None for the most populated one.
    - "sites": a microstate with these `sites` excited.
    - "state": the final state of the result at `path`. A repeat knows the `file_id` that it had.
      A `Result` that has no file is given as `in_memory`.
    - "superposition": a sum of configurations.
    - "array": normalised `amplitudes` in canonical order.
    - "function": a `function`; its `fingerprint` is known once it was evaluated on all states.
    - "ground": the ground state of H(0), with the couplings in `changes` replaced.
    """

    kind: str
    text: str
    excitations: int | None = None
    sites: tuple[int, ...] = ()
    path: Path | None = None
    file_id: str | None = None
    in_memory: Any = field(default=None, compare=False, repr=False)
    superposition: Superposition | None = field(default=None, compare=False, repr=False)
    amplitudes: np.ndarray | None = field(default=None, compare=False, repr=False)
    function: Wavefunction | None = field(default=None, repr=False)
    fingerprint: complex | None = None
    changes: tuple[tuple[str, float], ...] = ()

    @property
    def is_random(self) -> bool:
        """Whether the seed draws another start for each sample."""
        return self.kind in ("random", "shell")

    @property
    def is_microstate(self) -> bool:
        """Whether each sample starts from one configuration."""
        return self.kind in ("random", "sites")

    @property
    def has_amplitudes(self) -> bool:
        """Whether it is neither a microstate nor a shell, so that only a quantum run knows it."""
        return not (self.is_microstate or self.is_random)

    @property
    def spans_columns(self) -> bool:
        """Whether it may have amplitudes at several excitation numbers."""
        terms = self.superposition
        return self.has_amplitudes if terms is None else len(terms.columns) > 1

    @property
    def is_real(self) -> bool:
        """Whether it is known to be real and in one column, so that half of ψ starts at zero."""
        terms = self.superposition
        return not self.spans_columns and (terms is None or not terms.amplitudes.imag.any())
