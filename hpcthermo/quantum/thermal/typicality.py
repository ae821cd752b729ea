"""Gibbs ensembles from random vectors: ⟨A⟩ ≈ Σ_r ⟨r|e^(−βH/2) A e^(−βH/2)|r⟩ / Σ_r ⟨r|e^(−βH)|r⟩.

A first pass over all vectors fixes β for each energy and each replica of the jackknife. One
vector, cooled to all those β, stays near a space of few dimensions. The second pass builds a basis
of that space and measures A between its vectors, which serves all of them at once.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from hpcthermo.basis.blocks.moves import BlockMoves
from hpcthermo.basis.blocks.space import BlockSpace
from hpcthermo.errors import RunError
from hpcthermo.model.moves import split_diagonal
from hpcthermo.model.operator import Operator
from hpcthermo.quantum.operators.applied import parts_of
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian, occupation_chunks
from hpcthermo.quantum.thermal.ensemble import Gibbs, features, from_replicas, replicas_of
from hpcthermo.quantum.thermal.lanczos import Goal, Lanczos, Quadrature, Tridiagonal
from hpcthermo.quantum.thermal.temperature import COLDEST, Levels
from hpcthermo.runtime.parallel import Comm, on_root, together, total

#: The cooled vector and two derivatives in β: enough for one energy's errors and bias.
FEWEST_SUMS = 3
#: With more, fewer passes serve many energies.
MOST_SUMS = 6
#: Vectors go this much further in β than seems necessary, so that few have to be done again.
_MARGIN = 1.25
#: What a cooled vector may lose to the few dimensions: this share of the replicas' scatter.
_LOSS_BY_SCATTER, _NEGLIGIBLE_LOSS = 1e-4, 1e-7


@dataclass(frozen=True)
class Draw:
    """How many random vectors, and the (seed, ...) key that chooses them."""

    vectors: int
    key: tuple[int, ...]


def _reach(betas: np.ndarray) -> np.ndarray:
    """The range of β to aim at."""
    ends = np.array([min(betas.min(), 0), max(betas.max(), 0)])
    return np.asarray((_MARGIN * ends).clip(-COLDEST, COLDEST))


def _own_reach(energies: np.ndarray, levels: Levels) -> np.ndarray:
    return _reach(np.array([levels.beta(energies.min()), levels.beta(energies.max())]))


def _fixed(reach: np.ndarray) -> Goal:
    return lambda levels: reach


def _basis(cooled: np.ndarray, size: int) -> np.ndarray:
    """[step, at most `size`]: the orthonormal columns that come nearest to spanning `cooled`."""
    return np.asarray(np.linalg.svd(cooled, full_matrices=False)[0][:, :size])


def _groups(quadrature: Quadrature, betas: np.ndarray, size: int, first: int = 0) -> list[slice]:
    """Split [energy, replica], in order of energy, into runs that one basis can serve."""
    if len(betas) > 1:
        cooled = quadrature.cooled(betas.ravel())
        basis = _basis(cooled, size)
        loss = np.linalg.norm(cooled - basis @ (basis.T @ cooled), axis=0).reshape(betas.shape)
        cooled = cooled.reshape(-1, *betas.shape)
        scatter = np.linalg.norm(cooled - cooled[..., :1], axis=0).max(axis=1)
        if (loss.max(axis=1) > _LOSS_BY_SCATTER * scatter + _NEGLIGIBLE_LOSS).any():
            half = len(betas) // 2
            lower = _groups(quadrature, betas[:half], size, first)
            return lower + _groups(quadrature, betas[half:], size, first + half)
    return [slice(first, first + len(betas))]


class _Pool:
    """The quadratures of all vectors as one set of levels. Only rank 0 needs it."""

    def __init__(self, matrices: list[Tridiagonal]) -> None:
        each = [matrix.diagonalised().levels for matrix in matrices]
        energies, log_weights = map(np.concatenate, zip(*each, strict=True))
        lengths = [len(matrix.diagonal) for matrix in matrices]
        counted = np.repeat(replicas_of(len(matrices)), lengths, axis=1)
        self._whole = Levels(energies, log_weights)
        self._replicas = Levels(energies, np.where(counted, log_weights, -np.inf))
        self._firsts = np.cumsum([0, *lengths[:-1]])

    def betas(self, energy: float) -> np.ndarray:
        """For each replica."""
        return self._replicas.beta(energy, guess=self._whole.beta(energy)[0])

    def shares(self, betas: np.ndarray) -> np.ndarray:
        """[replica, vector]: each vector's part of Z at that replica's β."""
        return np.add.reduceat(self._replicas.occupied(betas), self._firsts, axis=1)


class Typicality:
    """Needs the two rows of `pair` and the rows of `sums`. All calls are collective."""

    def __init__(
        self,
        hamiltonian: Hamiltonian,
        pair: np.ndarray,
        sums: np.ndarray,
        shape: tuple[int, int],
        comm: Comm,
        pause: Callable[[], None],
        operators: Sequence[Operator] = (),
    ) -> None:
        """`shape` is the length of p_n and the number of sites. The operators are Hermitian."""
        self._lanczos = Lanczos(hamiltonian, pair, comm, pause)
        self._space, self._bounds = hamiltonian.space, hamiltonian.bounds
        self._sums, self._comm, self._pause = sums, comm, pause
        self._shape, self._columns, self._operators = shape, shape[0], operators
        self._values = sum(shape) + 1 + len(operators)

    def ensembles(self, energies: np.ndarray, draw: Draw) -> list[Gibbs]:
        """At ascending energies. The list is empty except on rank 0. Raises NotConverged."""
        scaled = (energies - self._bounds.centre) / self._bounds.radius
        matrices, pool, betas = self._first_pass(scaled, draw)
        groups = on_root(
            self._comm, lambda: _groups(matrices[0].diagonalised(), betas, len(self._sums))
        )
        found = []
        for group in groups:
            found += self._second_pass(matrices, pool, betas[group], draw)
        return found

    def at_infinite_temperature(self) -> Gibbs:
        """Exactly, since any vector of signs has the same weight on every state."""
        self._sums[0] = self._space.dimension**-0.5
        values = self._measure(1, [split_diagonal(each)[0] for each in self._operators])[0, 0]
        return Gibbs(0.0, 0.0, values, np.zeros_like(values))

    def _first_pass(
        self, energies: np.ndarray, draw: Draw
    ) -> tuple[list[Tridiagonal], _Pool | None, np.ndarray]:
        """Every vector's T, good for all β that come out of them together: [energy, replica]."""
        comm, goal = self._comm, partial(_own_reach, energies)
        first = self._lanczos.explore((*draw.key, 0), goal)
        reach = on_root(comm, lambda: goal(first.diagonalised().levels))
        matrices, expected = [first], len(first.diagonal) * 7 // 8
        while True:
            for vector in range(len(matrices), draw.vectors):
                key = (*draw.key, vector)
                matrices.append(self._lanczos.explore(key, _fixed(reach), expected))
            pool, rows = _Pool(matrices) if comm.rank == 0 else None, []
            for energy in energies:
                rows.append(comm.bcast(pool and pool.betas(energy)))
                self._pause()
            betas = np.array(rows)
            if reach[0] <= betas.min() and betas.max() <= reach[1]:
                return matrices, pool, betas
            matrices, reach = [], _reach(np.append(betas, reach))

    def _second_pass(
        self, matrices: list[Tridiagonal], pool: _Pool | None, betas: np.ndarray, draw: Draw
    ) -> list[Gibbs]:
        comm = self._comm
        if pool:
            shares = np.array([pool.shares(row) for row in betas])
            means = np.zeros((*betas.shape, self._values))
        for vector, matrix in enumerate(matrices):
            if pool:
                cooled = matrix.diagonalised().cooled(betas.ravel())
            basis = comm.bcast(pool and _basis(cooled, len(self._sums)))
            size = basis.shape[1]
            self._lanczos.replay((*draw.key, vector), matrix, basis, self._sums[:size])
            between = self._measure(size, self._operators)
            with together(comm):
                if pool:
                    values = self._expectations(between, basis.T @ cooled)
                    means += shares[..., vector, None] * values.reshape(means.shape)
        if not pool:
            return []
        replicas = replicas_of(draw.vectors)
        return [
            from_replicas(own_betas, own_means, replicas, self._shape, self._bounds.radius)
            for own_betas, own_means in zip(betas, means, strict=True)
        ]

    def _measure(self, size: int, operators: Sequence[Operator]) -> np.ndarray:
        """[i, j, value]: the matrix elements between the first sums."""
        first, second = np.triu_indices(size)
        upper = np.zeros((len(first), self._values))
        for where, occupations in occupation_chunks(self._space):
            piece = self._sums[:size, where]
            sums = (piece[first] * piece[second]) @ features(occupations, self._columns)
            upper[:, : sums.shape[1]] += sums
        assert isinstance(self._space, BlockSpace)
        vectors = [parts_of(self._space, [row]) for row in self._sums[:size]]
        for column, operator in enumerate(operators, self._values - len(operators)):
            form = BlockMoves(self._space, operator)
            pairs = zip(first, second, strict=True)
            upper[:, column] = [form.multiply(vectors[i], vectors[j], add=False) for i, j in pairs]
            self._pause()
        between = np.empty((size, size, self._values))
        between[first, second] = between[second, first] = total(self._comm, upper)
        return between

    def _expectations(self, between: np.ndarray, parts: np.ndarray) -> np.ndarray:
        """[state, value] for the states Σ_i parts[i, state] sums[i]."""
        values = np.tensordot(parts[:, None] * parts, between, ([0, 1], [0, 1]))
        norms = values[:, : self._columns].sum(axis=1)
        if not np.isfinite(norms).all() or abs(np.median(norms / (parts**2).sum(axis=0)) - 1) > 0.1:
            raise RunError(
                "the thermal prediction got two different answers from the same products with H.\n"
                "Check the installation with `hpcthermo doctor`."
            )
        return np.asarray(values / norms[:, None])
