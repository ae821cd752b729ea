"""Σσˣ as one PETSc AIJ matrix, distributed over the ranks. PETSc does the exchange.

A flip joins an even n to an odd one, so only the block from odd to even states is stored. Its
transpose is the other one.
"""

import sys
from collections.abc import Iterable
from typing import Any

import numpy as np

from hpcthermo.basis.space import Links
from hpcthermo.quantum.operators.diagonal import NO_DIAGONAL, Diagonal
from hpcthermo.quantum.vectors import combine, empty_rows
from hpcthermo.runtime.jit import compile_once, kernel
from hpcthermo.runtime.parallel import Comm
from hpcthermo.runtime.petsc import holding, petsc_comm, start_petsc, without_option

#: Row starts, columns and values.
Csr = tuple[np.ndarray, np.ndarray, np.ndarray]


@kernel("void(i8[::1], i8[::1], f8[::1], i8, i8, i8[::1], i8[::1], f8[::1])")
def _move_remote(
    row_start: np.ndarray,
    columns: np.ndarray,
    values: np.ndarray,
    first: int,
    count: int,
    remote_start: np.ndarray,
    remote_columns: np.ndarray,
    remote_values: np.ndarray,
) -> None:
    """Move out the entries of other ranks' columns. The others close up, and count from 0."""
    entry = own = remote = np.uint64(0)
    for row in range(1, len(row_start)):
        while entry < np.uint64(row_start[row]):
            column, value = columns[entry], values[entry]
            if np.uint64(column - first) < np.uint64(count):
                columns[own], values[own] = column - first, value
                own += np.uint64(1)
            else:
                remote_columns[remote], remote_values[remote] = column, value
                remote += np.uint64(1)
            entry += np.uint64(1)
        row_start[row], remote_start[row] = own, remote


def distributed_matrix(
    pieces: Iterable[Csr], shape: tuple[int, int], most: tuple[int, int], comm: Comm
) -> Any:
    """Collective. PETSc's matrix from consecutive pieces of this rank's rows, which get spoilt.

    `shape` has this rank's rows and columns, and `most` is room for its entries in those and in
    the others. PETSc uses the arrays built here in place, so the matrix never exists twice.
    """
    petsc, _ = start_petsc()
    compile_once(comm, sys.modules[__name__])
    first_column = sum(comm.allgather(shape[1])[: comm.rank])
    # What a bound leaves unused is never touched.
    index, scalar = petsc.IntType, petsc.ScalarType
    parts = [(np.zeros(shape[0] + 1, index), np.empty(n, index), np.empty(n, scalar)) for n in most]
    row = 0
    for own in pieces:
        remote = np.zeros_like(own[0]), np.empty_like(own[1]), np.empty_like(own[2])
        _move_remote(*own, first_column, shape[1], *remote)
        for whole, (starts, columns, values) in zip(parts, (own, remote), strict=True):
            at, entries = int(whole[0][row]), starts[-1]
            for array in whole[1:] if at + entries > len(whole[1]) else ():
                array.resize((at + entries) * 9 // 8, refcheck=False)  # moves pages, not numbers
            whole[0][row : row + len(starts)] = at + starts
            whole[1][at : at + entries] = columns[:entries]
            whole[2][at : at + entries] = values[:entries]
        row += len(own[0]) - 1
    csr = tuple((starts, *(a[: starts[-1]] for a in rest)) for starts, *rest in parts)
    with without_option("mat_view"):  # which would show each rank's two parts as well
        matrix = petsc.Mat().createAIJWithArrays(
            [(size, comm.allreduce(size)) for size in shape],
            csr if comm.size > 1 else csr[0],
            comm=petsc_comm(comm),
        )
    # PETSc has renumbered the other ranks' columns from 0, one for each value that it fetches.
    matrix.setAttr("ghosts", int(csr[1][1].max(initial=-1)) + 1)
    return matrix


class Products:
    """A PETSc matrix, applied to NumPy's vectors. All calls are collective."""

    def __init__(self, matrix: Any, name: str) -> None:
        self.matrix, self.bytes_sent = matrix, 0
        matrix.setName(name)
        matrix.viewFromOptions("-mat_view")
        # On a real build these stand for the caller's arrays, and their own stay untouched.
        scalar = start_petsc()[0].ScalarType
        self._arrays = [np.empty(local, scalar) for local, _ in matrix.getSizes()]
        self._vectors = [
            start_petsc()[0].Vec().createWithArray(array, size, comm=matrix.comm)
            for array, size in zip(self._arrays, matrix.getSizes(), strict=True)
        ]
        self._bytes_per_product = scalar(0).nbytes * matrix.getAttr("ghosts")

    def multiply(
        self,
        x: np.ndarray,
        y: np.ndarray,
        alpha: float,
        z: np.ndarray,
        beta: float,
        turned: bool,
        diagonal: Diagonal = NO_DIAGONAL,
    ) -> None:
        """y = α A x + β z + diagonal, with the transpose of A if `turned`. z may be y."""
        source, target = self._vectors[not turned], self._vectors[turned]
        product = self._arrays[turned].view(float)[: len(y)] if beta else y
        self.bytes_sent += self._bytes_per_product
        if np.iscomplexobj(self._arrays[0]):
            product = np.empty_like(y)
        with holding(source, x), holding(target, product, written=True):
            (self.matrix.multTranspose if turned else self.matrix.mult)(source, target)
        if len(diagonal.x):
            diagonal.write(y, alpha, product, beta, z)
        elif beta:
            combine([y], np.array([[alpha, beta]]), [product, z])
        elif alpha != 1 or product is not y:
            np.multiply(product, alpha, out=y)

    def close(self) -> None:
        for each in (*self._vectors, self.matrix):
            each.destroy()


class SparseHopping(Products):
    """A `Hopping` held by PETSc. Building and closing it are collective."""

    def __init__(self, links: Links, comm: Comm, name: str = "") -> None:
        matrix = distributed_matrix(links.link_chunks(), links.sizes, links.link_counts(), comm)
        super().__init__(matrix, name)

    def hop(
        self,
        parity: int,
        x: np.ndarray,
        y: np.ndarray,
        alpha: float,
        z: np.ndarray,
        beta: float,
        diagonal: Diagonal = NO_DIAGONAL,
    ) -> None:
        self.multiply(x, y, alpha, z, beta, not parity, diagonal)

    def allocate(self, rows: int, length: int) -> np.ndarray:
        return empty_rows(rows, length)[:, :length]
