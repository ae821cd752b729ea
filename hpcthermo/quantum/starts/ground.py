"""The ground state of H at t = 0, or at other couplings, as the start of a quench."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from hpcthermo.basis.disorder import with_disorder
from hpcthermo.basis.space import Space
from hpcthermo.errors import InputError
from hpcthermo.model.couplings import Couplings
from hpcthermo.model.initial import Initial
from hpcthermo.model.moves import moves
from hpcthermo.model.terms import EnergyBounds
from hpcthermo.quantum.lanczos import dot
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.starts.lanczos import ground_state
from hpcthermo.quantum.vectors import combine
from hpcthermo.runtime.parallel import Comm, agreed

#: The share of `tol` that the start may take, and the least error that is asked of it.
_SHARE, _LEAST_ERROR = 1 / 20, 1e-11
#: As a share of ‖H‖: a drive this weak counts as none, and energies this close as equal.
_NO_DRIVE, _EQUAL = 1e-11, 1e-13
#: Two unit vectors that are further apart are different states, at any tolerance.
_SAME_STATE = 1e-4
_PIECE = 1 << 16


def ground_couplings(couplings: Couplings, initial: Initial) -> Couplings:
    """The constant couplings whose ground state is meant, but for the phase."""
    omega, detuning, _, course = (float(waveform(0.0)) for waveform in couplings.waveforms)
    local = tuple(course * value for value in couplings.local) if course else ()
    values: dict[str, Any] = {"omega": omega, "detuning": detuning} | dict(initial.changes)
    return replace(couplings, local=local, pulse=None, **values)


def sign_of_flips(couplings: Couplings, sites: int) -> int | None:
    """The sign of a constant H's elements off the diagonal, if they are the flips and all have it.

    The ground state is then unique, with the signs (−sign)ⁿ (Perron-Frobenius). It is 0 if H is
    diagonal.
    """
    found, signs = moves(couplings.off_diagonal(sites)), set()
    for flips, weights in found:
        bare = sum(each.coefficient.real for each in weights if not each.signs + each.excited)
        if len(flips) > 1 or 2 * abs(bare) <= sum(abs(each.coefficient) for each in weights):
            return None
        signs.add(1 if bare > 0 else -1)
    if not found:
        return 0
    return signs.pop() if len(signs) == 1 and len(found) == sites else None


def set_ground(
    running: Hamiltonian,
    initial: Initial,
    sides: tuple[np.ndarray, np.ndarray],
    draw: tuple[int, int],
    tol: float,
    comm: Comm,
) -> float:
    """Collective. Make the sides u and v those of the ground state, and return its energy.

    Under the plain drive its amplitudes are positive numbers times (−e^{iφ} sign Ω)ⁿ. `draw` has
    the seed and the sample of the disorder.
    """
    problem, space, (u, v) = running.described, running.space, sides
    couplings = ground_couplings(problem.couplings, initial)
    couplings = with_disorder(couplings, problem.lattice.sites, *draw)
    own = problem.with_couplings(couplings)
    size = abs(own.bounds.centre) + own.bounds.radius
    own = replace(own, bounds=EnergyBounds(0.0, size))
    hamiltonian = Hamiltonian(own, space, running.hopping, running.moving)
    if (drive := own.terms.norm_off_diagonal(couplings.omega)) <= _NO_DRIVE * size:
        energy = _lowest_configuration(hamiltonian, u, v, _EQUAL * size + 100 * drive, comm)
    error = max(_SHARE * tol, _LEAST_ERROR)

    def lowest(set_trial: Callable[[np.ndarray], None]) -> tuple[float, np.ndarray]:
        def product(x: np.ndarray, y: np.ndarray, beta: float) -> None:
            hamiltonian.apply(0, x, y, 1.0, y, beta)

        return ground_state(product, size, error, (u, v), comm, set_trial)

    sign = sign_of_flips(couplings, problem.lattice.sites)
    if sign is None:
        energy, u[:] = _from_random_trials(lowest, space, error, comm)
    elif sign:
        energy, u[:] = lowest(partial(_alternating, space, sign))
    running.applications += hamiltonian.applications
    step = np.exp(1j * problem.couplings.waveforms.phase(0.0)) if couplings.omega else 1 + 0j
    factors = step ** np.arange(problem.max_excitations + 1)
    for start in range(0, len(u), _PIECE):
        where = slice(start, start + _PIECE)
        amplitudes = factors[running.space.excitations[where]] * u[where]
        u[where], v[where] = amplitudes.real, -amplitudes.imag
    return energy


def _alternating(space: Space, sign: int, x: np.ndarray) -> None:
    """It has every symmetry of H, so the odd partner of a nearly degenerate pair never enters."""
    x[: space.sizes[0]], x[space.sizes[0] :] = 1.0, -sign


def _drawn(space: Space, seed: int, x: np.ndarray) -> None:
    """The same on any ranks."""
    for start, indices in space.canonical_chunks():
        stream = np.random.PCG64(seed).advance(start)
        x[indices] = stream.random_raw(len(indices)) / 2.0**64 - 0.5


def _from_random_trials(
    lowest: Callable[[Callable[[np.ndarray], None]], tuple[float, np.ndarray]],
    space: Space,
    error: float,
    comm: Comm,
) -> tuple[float, np.ndarray]:
    """Two trials end in the same state only if it is unique. The vacuum's amplitude is positive."""
    (energy, state), (_, other) = (lowest(partial(_drawn, space, seed)) for seed in (0, 1))
    combine([other], np.array([[-np.copysign(1.0, dot(state, other, comm))]]), [state], keep=1.0)
    if np.sqrt(dot(other, other, comm)) > min(10 * error, _SAME_STATE):
        raise agreed(
            InputError(
                f"the ground state is not unique: several states have the lowest energy, "
                f"{energy + 0.0:.6g}.\nSplit them, for example by a small local detuning.",
                about=("initial", "local_detuning"),
            )
        )
    vacuum = space.find(np.zeros(space.permutations.shape[1], np.uint8))
    if comm.allreduce(0.0 if vacuum is None else float(state[vacuum])) < -error:
        state *= -1
    return energy, state


def _lowest_configuration(
    hamiltonian: Hamiltonian, u: np.ndarray, v: np.ndarray, margin: float, comm: Comm
) -> float:
    """Put the configuration of least energy into u, and return that energy. Refuses a tie."""
    space = hamiltonian.space
    u[:] = 1.0
    hamiltonian.apply(0, u, v, 1.0, v, 0.0)
    energy = float(min(comm.allgather(v.min(initial=np.inf))))
    np.less_equal(v, energy + margin, out=u)
    lowest = int(np.count_nonzero(u))
    if lowest == 1:  # but in a sector it may stand for several
        index = int(u.argmax())
        occupation = space.occupations(index, index + 1)[0]
        lowest += (occupation[space.permutations] != occupation).any()
    if comm.allreduce(int(lowest)) > 1:
        raise agreed(
            InputError(
                f"with Ω = 0 the ground state is not unique: several configurations have the "
                f"lowest energy, {energy + 0.0:.6g}.\nName one of them or a sum such as cat, or "
                "give the ground state a drive, as in ground:omega=0.1."
            )
        )
    return energy
