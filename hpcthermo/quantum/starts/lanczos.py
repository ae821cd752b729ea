"""The lowest eigenstate of a real H that a trial vector overlaps with, in three vectors."""

from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from hpcthermo.errors import InputError, RunError
from hpcthermo.quantum.lanczos import Product, dot, first_pass, second_pass
from hpcthermo.quantum.vectors import combine
from hpcthermo.runtime.parallel import Comm, agreed, on_root

MAX_STEPS = 20_000
#: The residual's aim, as a share of ‖H‖. A level just above the lowest shows only in the last
#: digits of the residual, so stopping sooner could pass off a mixture of the two.
_CONVERGED = 1e-14
_EPSILON = float(np.finfo(float).eps)


def ground_state(
    product: Product,
    size: float,
    error: float,
    work: tuple[np.ndarray, np.ndarray],
    comm: Comm,
    set_trial: Callable[[np.ndarray], None] = lambda x: x.fill(1.0),
) -> tuple[float, np.ndarray]:
    """Collective. The energy, and this rank's part of the normalised state within `error`.

    `size` is a bound on ‖H‖. The two vectors of `work` are overwritten. `set_trial` fills a
    vector, each time alike, and the state's overlap with that is positive.
    """
    x, image = work
    set_trial(x)
    x /= (length := np.sqrt(dot(x, x, comm)))
    elements, weights = _converged(first_pass(product, work, comm), size, error, comm)
    set_trial(x)
    x /= length
    state = np.empty(len(x))
    second_pass(product, work, elements, weights[:, None], [state])
    np.divide(state, np.sqrt(dot(state, state, comm)), out=state)
    x[:] = state
    product(x, image, 0.0)
    energy = dot(x, image, comm)
    combine([image], np.array([[-energy]]), [x], keep=1.0)
    if not (residual := np.sqrt(dot(image, image, comm))) <= 1e3 * _CONVERGED * size:
        raise agreed(
            RunError(
                f"the ground state misses its eigenvalue equation by {residual:.1e}, so the run "
                "was stopped.\nTry another form of the matrix.",
                about=("matrix",),
            )
        )
    return energy, state


def _converged(
    steps: Iterator[tuple[float, float]], size: float, error: float, comm: Comm
) -> tuple[np.ndarray, np.ndarray]:
    """The elements that were needed, and the ground state's weights on the Lanczos vectors."""
    alphas: list[float] = []
    betas: list[float] = []
    for count, (alpha, beta) in enumerate(islice(steps, MAX_STEPS), 1):
        alphas.append(alpha)
        betas.append(beta)
        if count % (1 + count // 200) and beta > _CONVERGED * size:
            continue
        # On one rank, since another processor might round otherwise and stop at another step.
        weights = on_root(comm, lambda: _weights_if_converged(alphas, betas, size, error))
        if weights is not None:
            return np.column_stack([alphas, betas]), weights
    raise agreed(
        InputError(
            f"the ground state was not found in {MAX_STEPS:,} Lanczos steps: its gap is too small "
            "beside the largest energy.\nGive it a larger omega, or a smaller or infinite V."
        )
    )


def _weights_if_converged(
    alphas: list[float], betas: list[float], size: float, error: float
) -> np.ndarray | None:
    """The state's error is at most its residual over the gap, and rounding sets a least one."""
    from scipy.linalg import eigh_tridiagonal

    if len(alphas) == 1:
        return np.ones(1) if betas[0] <= _CONVERGED * size else None
    levels, vectors = eigh_tridiagonal(alphas, betas[:-1], select="i", select_range=(0, 1))
    residual, gap = betas[-1] * abs(vectors[-1, 0]), levels[1] - levels[0]
    if residual > _CONVERGED * size:
        return None
    if _EPSILON * size > error * gap:
        raise InputError(
            "rounding would move the ground state by more than the tolerance: its gap is only "
            f"{gap:.1e}, among energies of up to {size:.3g}.\nRaise the tolerance, make a huge V "
            "infinite, or split nearly degenerate levels by a local detuning.",
            about=("tol", "interaction", "local_detuning"),
        )
    return vectors[:, 0] * np.sign(vectors[0, 0]) if residual <= error * gap else None
