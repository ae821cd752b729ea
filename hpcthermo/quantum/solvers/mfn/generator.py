"""−iH in real arithmetic, as MFN multiplies by it: (u, v) → (−Hv, Hu).

MFN does not show its projected matrix. This operator is antisymmetric, so that matrix is
tridiagonal with no diagonal, and its entries can be noted on the way.
"""

from typing import Any

import numpy as np

from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.vectors import squared_norm_at
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.shared import doubles_at


class Generator:
    """The context of a PETSc shell matrix. Its products are collective."""

    def __init__(self, hamiltonian: Hamiltonian, comm: Comm) -> None:
        self._hamiltonian, self._comm = hamiltonian, comm
        self.begin((0, 1), recording=False)

    def begin(self, sides: tuple[int, ...], recording: bool) -> None:
        """Before a solve whose start is zero except on `sides`.

        The Krylov vectors of a start on one side alternate between the sides, at half the cost.
        """
        self._sides, self._recording = sides, recording
        #: The entries of the projected matrix below its diagonal.
        self.betas: list[float] = []
        #: Per side, the number and that side of each Krylov vector of this cycle that has it.
        self.cycle: tuple[dict[int, np.ndarray], ...] = ({}, {})

    def end_cycle(self) -> None:
        self.cycle = ({}, {})

    def mult(self, _matrix: Any, vector: Any, product: Any) -> None:
        given, result = vector.array_r, product.array
        is_real = not np.iscomplexobj(given)
        # By address, as the record must not keep PETSc's vector checked out.
        x = doubles_at(given.ctypes.data, len(given)) if is_real else given.real.copy()
        y = result if is_real else np.empty(len(result))
        sources, targets = self._hamiltonian.sides(x), self._hamiltonian.sides(y)
        for side, target in enumerate(targets[::-1]):
            if side in self._sides:
                self._hamiltonian.apply(side, sources[side], target, 1.0 - 2 * side, target, 0.0)
            else:
                target[:] = 0.0
        if not is_real:
            result[:] = y
        if self._recording:
            self._record(sources, targets)
        self._sides = tuple(1 - side for side in self._sides)

    def _record(self, sources: tuple[np.ndarray, ...], targets: tuple[np.ndarray, ...]) -> None:
        """βⱼ vⱼ₊₁ = A vⱼ + βⱼ₋₁ vⱼ₋₁, where a cycle's first vector has none before it."""
        number, squared = len(self.betas), 0.0
        for side in self._sides:
            image, before = targets[1 - side], self.cycle[1 - side].get(number - 1)
            beta, before = (0.0, image) if before is None else (self.betas[-1], before)
            squared += squared_norm_at(image.ctypes.data, beta, before.ctypes.data, len(image))
            self.cycle[side][number] = sources[side]
        self.betas.append(self._comm.allreduce(squared) ** 0.5)

    def norm(self, _matrix: Any, _kind: Any) -> float:
        """`-mfn_type expokit` sizes its steps by it."""
        return self._hamiltonian.bounds.radius
