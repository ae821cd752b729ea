"""The eigenvalues of M†M, for a matrix M whose rows are spread over the ranks.

All ranks reduce it to a small problem, which one of them solves: M†M itself up to `DENSE_ORDER`,
and beyond that a band matrix with the same eigenvalues. For that, the upper triangle is dealt out
in panels of rows, and Householder reflections clear `BAND` rows at a time by matrix products.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.linalg import eigvals_banded, eigvalsh, get_lapack_funcs

from hpcthermo.runtime.parallel import Comm, total

DENSE_ORDER = 1200
BAND = 32
PANEL = 4 * BAND


def gram(matrix: np.ndarray) -> np.ndarray:
    """M†M, with no copy of M."""
    numbers = matrix.view(np.float64)
    real = np.asarray(numbers.T @ numbers)
    if matrix.dtype == np.float64:
        return real
    return np.asarray(real[::2, ::2] + real[1::2, 1::2] + 1j * (real[::2, 1::2] - real[1::2, ::2]))


def reduce_to(solver: int, matrix: np.ndarray, comm: Comm) -> Callable[[], np.ndarray] | None:
    """Collective. On rank `solver`, a function that gives the ascending eigenvalues of M†M."""
    order = matrix.shape[1]
    if order <= DENSE_ORDER:
        small, solve = gram(matrix), _dense_eigenvalues
    else:
        small = _band(_panels(matrix, comm), order, matrix.dtype, comm)
        solve = partial(eigvals_banded, lower=True, check_finite=False)
    summed = _total_on(solver, small, comm)
    return None if summed is None else partial(solve, summed)


def _dense_eigenvalues(square: np.ndarray) -> np.ndarray:
    """Its transpose has the same, and needs no copy."""
    return np.asarray(eigvalsh(square.T, overwrite_a=True, check_finite=False))


def _total_on(rank: int, values: np.ndarray, comm: Comm) -> np.ndarray | None:
    if comm.size == 1:
        return values
    summed = np.empty_like(values) if comm.rank == rank else None
    comm.Reduce(values, summed, root=rank)
    return summed


def _owner(row: int, comm: Comm) -> int:
    """Back and forth over the ranks, which evens out the triangle."""
    turn, place = divmod(row // PANEL, comm.size)
    return int(comm.size - 1 - place if turn % 2 else place)


def _panels(matrix: np.ndarray, comm: Comm) -> dict[int, np.ndarray]:
    """This rank's panels of M†M by their first row. Each begins at the diagonal."""
    panels = {}
    for first in range(0, matrix.shape[1], PANEL):
        rows = matrix[:, first : first + PANEL].conj().T @ matrix[:, first:]
        if (panel := _total_on(_owner(first, comm), rows, comm)) is not None:
            panels[first] = panel
    return panels


def _band(panels: dict[int, np.ndarray], order: int, dtype: np.dtype, comm: Comm) -> np.ndarray:
    """[distance from the diagonal, row] for this rank's rows, and 0 elsewhere. Uses up `panels`."""
    band = np.zeros((BAND + 1, order), dtype)
    (factorise,) = get_lapack_funcs(("geqrt",), (band,))
    for first in range(0, order, BAND):
        rest, reflections = order - first - BAND, None
        if first in panels:
            panel = panels.pop(first)
            if len(panel) > BAND:
                panels[first + BAND] = panel[BAND:, BAND:]
            rows, near = panel[:BAND], np.zeros((BAND, 2 * BAND), dtype)
            near[: len(rows), : len(rows)] = rows[:, :BAND]
            if rest > 0:
                count = min(rest, BAND)
                packed, triangle, _ = factorise(count, rows[:, BAND:].conj().T)
                near[:, BAND : BAND + count] = np.triu(packed[:count]).conj().T
                reflections = np.tril(packed[:, :count], -1) + np.eye(rest, count), triangle
            k = np.arange(len(rows))
            band[:, first + k] = near[k, k + np.arange(BAND + 1)[:, None]]
        if rest > 0:
            vectors, triangle = comm.bcast(reflections, root=_owner(first, comm))
            _reflect(panels, first + BAND, vectors, triangle, comm)
    return band


def _reflect(
    panels: dict[int, np.ndarray], start: int, v: np.ndarray, t: np.ndarray, comm: Comm
) -> None:
    """A becomes U†AU from row `start` on, with U = 1 − V T V†."""
    w = np.zeros(v.shape, v.dtype)
    for first, panel in panels.items():
        top, bottom = first - start, first - start + len(panel)
        w[top:bottom] += panel @ v[top:]
        w[bottom:] += (v[top:bottom].conj().T @ panel[:, len(panel) :]).conj().T
    w = total(comm, w) @ t
    w -= v @ (t.conj().T @ (v.conj().T @ w) / 2)
    left, right = np.hstack([v, w]), np.hstack([w, v]).conj().T
    for first, panel in panels.items():
        panel -= left[first - start :][: len(panel)] @ right[:, first - start :]
