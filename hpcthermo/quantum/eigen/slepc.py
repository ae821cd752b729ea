"""The lowest eigenstates, or those in a window of energies, with SLEPc's EPS.

One Lanczos run sees only one state of each degenerate level, apart from what rounding adds, and
the zero modes number hundreds. So the search goes in rounds. Each projects out all states found
so far and starts from a new random vector. It ends when the largest remaining eigenvalue of the
transform f(H) is below those wanted.
"""

from contextlib import ExitStack
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hpcthermo.errors import InputError, RunError
from hpcthermo.quantum.eigen.matrix import SectorMatrix
from hpcthermo.quantum.eigen.states import Eigenstates, Selection, diagonalise_on_root
from hpcthermo.quantum.eigen.transforms import EnergyWindow, Lowest, Transform
from hpcthermo.runtime.parallel import agreed, total
from hpcthermo.runtime.petsc import petsc_comm, reading_options, start_petsc

# Each round asks for twice as many states beyond the expected ones as the last, up to this.
MOST_EXTRA = 128
SPARE_VECTORS = 24
TOLERANCE = 1e-12
# The largest ‖Hx − Ex‖ that passes for an eigenstate, relative to the bound on ‖H‖.
RESIDUAL = 1e-9
# Even a window of no width is searched this many mean level spacings to either side.
LEAST_LEVELS = 2
# SLEPc may lengthen columns to align them.
_ROW_PADDING = 8
_ENDS = ("SMALLEST_REAL", "LARGEST_REAL")


def slepc_eigenstates(matrix: SectorMatrix, selection: Selection, capacity: int) -> Eigenstates:
    """Find the selected states, holding at most `capacity` of them. Collective."""
    with ExitStack() as stack:
        search = _Search(matrix, stack)
        if selection.window is None:
            count = min(selection.lowest or 1, matrix.dimension)
            transform: Transform = Lowest(search.hamiltonian, matrix.bound, count)
        else:
            transform, count = search.window(*selection.window)
        energies, vectors = search.separate(search.collect(transform, count, capacity))
    return Eigenstates(matrix, energies, vectors, selection)


def basis_storage(columns: int, dimension: int, most_rows: int, max_index: int) -> str | None:
    """The type of BV whose arrays PETSc's indices can count; None if SLEPc's default is one.

    In SLEPc 3.18 the default is a single vector over all ranks. `mat` is one array on each rank,
    which has up to `most_rows` rows. `vecs` keeps each column apart, and is the slowest.
    """
    if columns * (dimension + _ROW_PADDING) <= max_index:
        return None
    return "mat" if columns * (most_rows + _ROW_PADDING) <= max_index else "vecs"


def _owned(stack: ExitStack, petsc_object: Any) -> Any:
    """Destroy the object when the stack closes: destructors are collective."""
    stack.callback(petsc_object.destroy)
    return petsc_object


def _too_many(found: str, capacity: int) -> InputError:
    return InputError(
        f"{found} eigenstates are in or near the selection, and there is room for {capacity:,}.\n"
        "Choose a smaller sector, narrow the window, or keep it off the zero modes.",
        about=("window",),
    )


class _Search:
    """PETSc's copy of the matrix, and the rounds of EPS on it. All methods are collective."""

    def __init__(self, matrix: SectorMatrix, stack: ExitStack) -> None:
        self._petsc, self._slepc = start_petsc()
        self._matrix, self._stack = matrix, stack
        rows, index = matrix.rows, self._petsc.IntType
        if max(matrix.dimension, *matrix.comm.allgather(rows.nnz)) > np.iinfo(index).max:
            raise InputError(
                "this sector is too large for PETSc's 32-bit indices. "
                "Use a build with 64-bit indices."
            )
        self._sizes = ((rows.shape[0], matrix.dimension),) * 2
        csr = rows.indptr.astype(index), rows.indices.astype(index), self._scalars(rows.data)
        self.hamiltonian = _owned(stack, self._petsc.Mat())
        self.hamiltonian.createAIJ(self._sizes, csr=csr, comm=petsc_comm(matrix.comm))
        self._x, self._y = (_owned(stack, vector) for vector in self.hamiltonian.createVecs())
        self._random = np.random.default_rng(matrix.comm.rank)

    def window(self, low: float, high: float) -> tuple[EnergyWindow, int]:
        """The transform for a window of energies, and about how many states it will find."""
        bound = self._matrix.bound
        ends = [self._solve(self.hamiltonian, end, 1, 1e-4 * bound)[0][0] for end in _ENDS]
        spectrum = ends[0] - 0.01 * bound, ends[1] + 0.01 * bound
        low, high = np.clip([low, high], *spectrum)
        spacing = (spectrum[1] - spectrum[0]) / np.clip(self._matrix.dimension, 100, 10**6)
        radius = max((high - low) / 2, LEAST_LEVELS * spacing)
        work = [_owned(self._stack, self._x.duplicate()) for _ in range(3)]
        window = EnergyWindow(self.hamiltonian, (low + high) / 2, radius, spectrum, work)
        return window, window.estimate_count(self._noise(self._stack), self._y)

    def collect(self, transform: Transform, expected: int, capacity: int) -> NDArray[np.float64]:
        """Orthonormal columns that span every eigenstate of f(H) above its threshold."""
        dimension = self._matrix.dimension
        if min(expected, dimension) > capacity:
            raise _too_many(f"about {expected:,}", capacity)
        self._transform = transform
        self._found = self._scalars(np.empty((0, self._sizes[0][0])))
        filtered = _owned(self._stack, self._petsc.Mat())
        filtered.createPython(self._sizes, self, comm=self.hamiltonian.comm)
        filtered.setUp()
        values, is_near, extra = np.empty(0), np.empty(0, bool), min(expected // 3, MOST_EXTRA)
        while len(self._found) < dimension:
            if len(values) or not expected:
                largest, _ = self._solve(filtered, "LARGEST_REAL", 1, transform.accuracy)
                if largest.max() < transform.threshold(values) - 2 * transform.accuracy:
                    break
            if is_near.sum() >= capacity:
                raise _too_many(f"more than {is_near.sum():,}", capacity)
            batch = min(max(expected - is_near.sum(), 1) + extra, dimension - len(self._found))
            new_values, vectors = self._solve(filtered, "LARGEST_REAL", min(batch, capacity))
            values, extra = np.append(values, new_values), min(2 * extra + 1, MOST_EXTRA)
            near = new_values >= transform.floor
            is_near = np.append(is_near, np.ones(self._keep(vectors[near]), bool))
            if len(self._found) < capacity:
                # Projecting out states below the floor too opens a gap that speeds later rounds.
                beyond = ~near & (new_values > 0.05 * transform.floor)
                is_near = np.append(is_near, np.zeros(self._keep(vectors[beyond]), bool))
        return self._found[is_near].real.T

    def mult(self, filtered: Any, x: Any, y: Any) -> None:
        """PETSc's call for y = f(H) x, less the states found."""
        self._transform.apply(x, y)
        self._project_out(y.array)

    def separate(self, vectors: NDArray[np.float64]) -> tuple[NDArray[np.float64], ...]:
        """Diagonalise H in the span of `vectors`: a filter gives two energies the same f."""
        comm = self._matrix.comm
        products = np.empty_like(vectors)
        for column in range(vectors.shape[1]):
            self._x.array[:] = vectors[:, column]
            self.hamiltonian.mult(self._x, self._y)
            products[:, column] = self._y.array_r.real
        energies, rotation = diagonalise_on_root(self._matrix, total(comm, vectors.T @ products))
        products = products @ rotation
        vectors = vectors @ rotation
        products -= vectors * energies
        residual = np.sqrt(total(comm, np.einsum("ij,ij->j", products, products)).max(initial=0))
        if not residual <= RESIDUAL * self._matrix.bound:
            raise agreed(
                RunError(
                    f"the eigenstates from SLEPc are off by {residual:.1e}. "
                    "Move the window a little, or use the dense eigensolver.",
                    about=("window", "eigensolver"),
                )
            )
        return energies, vectors

    def _solve(
        self, operator: Any, which: str, count: int, accuracy: float | None = None
    ) -> tuple[NDArray[np.float64], NDArray[Any]]:
        """At least one eigenvalue and its vector (a row), to an absolute `accuracy` if given."""
        kind = self._slepc.EPS
        converged_before = 0

        def stop(eps: Any, restarts: int, most: int, converged: int, wanted: int) -> int:
            # Far from the window f is flat, and the rest of a batch might never converge.
            nonlocal converged_before
            stalled, converged_before = 0 < converged == converged_before, converged
            if converged >= wanted or stalled:
                return kind.ConvergedReason.CONVERGED_USER
            return kind.ConvergedReason.DIVERGED_ITS if restarts >= most else 0

        with ExitStack() as stack:
            eps = _owned(stack, kind().create(operator.comm))
            eps.setOperators(operator)
            eps.setProblemType(kind.ProblemType.HEP)
            eps.setWhichEigenpairs(getattr(kind.Which, which))
            eps.setDimensions(count, min(2 * count + SPARE_VECTORS, self._matrix.dimension))
            eps.setTolerances(accuracy or TOLERANCE, 2000)
            eps.setConvergenceTest(kind.Conv.ABS)
            eps.setStoppingTest(stop)
            with reading_options():
                eps.setFromOptions()
                self._choose_storage(eps, stack)
                eps.setInitialSpace(self._noise(stack))
                eps.setUp()
            eps.solve()
            if eps.getConverged() == 0:
                raise agreed(
                    RunError(
                        "SLEPc's eigensolver did not converge. Raise -eps_max_it, "
                        "or use the dense eigensolver.",
                        about=("eigensolver",),
                    )
                )
            values = np.empty(eps.getConverged())
            vectors = np.empty((len(values), len(self._x.array_r)), self._petsc.ScalarType)
            for i in range(len(values)):
                values[i] = eps.getEigenpair(i, self._x).real
                vectors[i] = self._x.array_r
        return values, vectors

    def _choose_storage(self, eps: Any, stack: ExitStack) -> None:
        columns, largest = eps.getDimensions()[1] + 1, np.iinfo(self._petsc.IntType).max
        most_rows = max(self._matrix.comm.allgather(self._x.local_size))
        storage = basis_storage(columns, self._matrix.dimension, most_rows, largest)
        if storage and not self._petsc.Options().hasName("bv_type"):
            _owned(stack, eps.getBV()).setType(storage)

    def _noise(self, stack: ExitStack) -> Any:
        vector = _owned(stack, self._x.duplicate())
        vector.array[:] = self._random.standard_normal(vector.local_size)
        return vector

    def _keep(self, vectors: NDArray[Any]) -> int:
        """Add real orthonormal rows for new eigenvectors to those found, and say how many."""
        self._project_out(vectors.T)
        if np.iscomplexobj(vectors):
            # A complex build may mix a degenerate level. Both parts are then eigenvectors.
            vectors = np.concatenate([vectors.real, vectors.imag])
        gram = total(self._matrix.comm, vectors @ vectors.T)
        weights, rotation = diagonalise_on_root(self._matrix, gram)
        basis = (rotation[:, weights > 0.25] / np.sqrt(weights[weights > 0.25])).T @ vectors
        self._found = np.concatenate([self._found, basis])
        return len(basis)

    def _project_out(self, vectors: NDArray[Any]) -> None:
        vectors -= self._found.T @ total(self._matrix.comm, self._found @ vectors)

    def _scalars(self, array: NDArray[np.float64]) -> NDArray[Any]:
        return array.astype(self._petsc.ScalarType, copy=False)
