"""The public `System`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import numpy as np

from hpcthermo.errors import InputError
from hpcthermo.inputs.docstrings import with_keywords
from hpcthermo.inputs.messages import naming_keywords
from hpcthermo.library.opened import Opened
from hpcthermo.library.starts import start_vector
from hpcthermo.library.state import State
from hpcthermo.runtime.parallel import Comm, abort_on_error, together
from hpcthermo.runtime.threads import for_short_calls, one_thread
from hpcthermo.workflows.agreement import communicator

if TYPE_CHECKING:
    from scipy.sparse import csr_array
    from typing_extensions import Unpack

    from hpcthermo.inputs.keywords import Start, SystemOptions
    from hpcthermo.model.operator import Operator

_ROWS_AT_ONCE = 1 << 16


class System:
    """A Hamiltonian and its basis, built once and shared between the ranks.

        with System(lattice="chain:16", detuning=0.3) as system:
            psi = system.state("neel")
            psi.evolve(1.5)
            print(psi.p_n())

    Every call, here and on its states, is collective and gives the same answer on each rank. Use
    it in a `with` block, or call `close`.
    """

    @with_keywords("system")
    def __init__(self, comm: Comm = None, **options: Unpack[SystemOptions]) -> None:
        """`comm` is an mpi4py communicator, by default all ranks.

        The keywords are those of `quench` for the model and the method, but the default solver is
        "fastest". A system holds all states, whatever their symmetry. Its disorder is that of a
        quench's first sample.
        """
        comm = communicator(comm, "System")
        with one_thread(), naming_keywords(), abort_on_error(comm):
            opened = Opened(options, comm)
        self._opened: Opened | None = opened
        self._one_thread = for_short_calls()
        plan = opened.plan
        self._sizes = plan.problem.lattice.sites, plan.dimension
        self._words = f"{plan.problem.lattice.name}, {plan.dimension:,} states, {plan.solver}"

    @property
    def sites(self) -> int:
        """L, the number of sites."""
        return self._sizes[0]

    @property
    def dimension(self) -> int:
        """The number of configurations in the basis."""
        return self._sizes[1]

    def state(self, initial: Start, *, seed: int | None = None) -> State:
        """A normalised state at t = 0, from any `initial` of `quench`, such as "neel" or "ground".

        `seed` draws a "random" or "shell" start in place of the system's own. A file or a result
        gives the final state of its first sample.
        """
        with self._call() as opened:
            with together(opened.comm):
                if isinstance(initial, State):
                    raise InputError(
                        "a State is no start. Use its copy(), or for another system with the same "
                        'basis give {"amplitudes": psi.amplitudes()}.'
                    )
            return State._of(self, start_vector(opened, initial, seed), 0.0)

    def basis(self, start: int = 0, stop: int | None = None) -> np.ndarray:
        """[configuration, site]: 1 where the site is excited, in the order of `State.amplitudes`.

        `start` and `stop` choose a range of the configurations, by default all. The entries are
        signed bytes.
        """
        with self._call() as opened:
            first, last = opened.gathered_range(start, stop, self.sites)
            diagram = opened.hamiltonian.described.diagram
            rows = np.empty((last - first, self.sites), np.int8)
            for at in range(first, last, _ROWS_AT_ONCE):
                numbers = np.arange(at, min(at + _ROWS_AT_ONCE, last))
                rows[numbers - first] = diagram.unrank(numbers)
            return rows

    def to_scipy(self, op: Operator | str | None = None) -> csr_array:
        """H, or an operator or its text, as a sparse array in the order of `basis`.

        Every rank gets all of it, so one that would not fit is refused. It is complex only if it
        must be.
        """
        from hpcthermo.library.matrices import scipy_matrix

        with self._call() as opened:
            return scipy_matrix(opened, op)

    def to_petsc(self, op: Operator | str | None = None) -> Any:
        """The same as petsc4py's `Mat`, with its rows shared between the ranks.

        Its `createVecs` gives vectors that suit it. It outlives the system: `destroy` it yourself.
        A complex matrix needs a complex PETSc.
        """
        from hpcthermo.library.matrices import petsc_matrix

        with self._call() as opened:
            return petsc_matrix(opened, op)

    def close(self) -> None:
        """Free the matrix and the solver. Its states are of no use afterwards."""
        opened, self._opened = self._opened, None
        if opened is not None:
            opened.close()

    def __enter__(self) -> System:
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        if self._opened is not None and self._opened.system.may_close_after(error):
            self.close()

    def __repr__(self) -> str:
        return f"<System of {self._words}{', closed' * (self._opened is None)}>"

    def __reduce__(self) -> str:
        raise TypeError("a System cannot be copied or pickled: build another from its keywords.")

    @contextmanager
    def _call(self) -> Iterator[Opened]:
        if self._opened is None:
            raise InputError(
                "this System is closed, and its states with it.\n"
                "Use them inside the `with` block, or before close()."
            )
        with self._one_thread(), naming_keywords(), abort_on_error(self._opened.comm):
            yield self._opened
