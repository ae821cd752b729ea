"""The ground state of H at t = 0, or at other couplings, as the start of a quench."""

from dataclasses import replace
from typing import Any

import numpy as np

from hpcthermo.basis.disorder import with_disorder
from hpcthermo.errors import InputError
from hpcthermo.model.couplings import Couplings
from hpcthermo.model.initial import Initial
from hpcthermo.model.terms import EnergyBounds
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.starts.lanczos import ground_state
from hpcthermo.runtime.parallel import Comm, agreed

#: The share of `tol` that the start may take, and the least error that is asked of it.
_SHARE, _LEAST_ERROR = 1 / 20, 1e-11
#: As a share of ‖H‖: a drive this weak counts as none, and energies this close as equal.
_NO_DRIVE, _EQUAL = 1e-11, 1e-13
_PIECE = 1 << 16


def ground_couplings(couplings: Couplings, initial: Initial) -> Couplings:
    """The constant couplings whose ground state is meant, but for the phase."""
    omega, detuning, _, course = (float(waveform(0.0)) for waveform in couplings.waveforms)
    local = tuple(course * value for value in couplings.local) if course else ()
    values: dict[str, Any] = {"omega": omega, "detuning": detuning} | dict(initial.changes)
    return replace(couplings, local=local, pulse=None, **values)


def set_ground(
    running: Hamiltonian,
    initial: Initial,
    sides: tuple[np.ndarray, np.ndarray],
    draw: tuple[int, int],
    tol: float,
    comm: Comm,
) -> float:
    """Collective. Make the sides u and v those of the ground state, and return its energy.

    Its amplitudes are positive numbers times (−e^{iφ} sign Ω)ⁿ. `draw` has the seed and the
    sample of the disorder.
    """
    problem, (u, v) = running.described, sides
    couplings = ground_couplings(problem.couplings, initial)
    couplings = with_disorder(couplings, problem.lattice.sites, *draw)
    # The factors (−e^{iφ} sign Ω)ⁿ turn H into one with the drive −|Ω| Σσˣ.
    turned = problem.with_couplings(replace(couplings, omega=-abs(couplings.omega)))
    terms, size = turned.terms, abs(turned.bounds.centre) + turned.bounds.radius
    turned = replace(turned, bounds=EnergyBounds(0.0, size))
    hamiltonian = Hamiltonian(turned, running.space, running.hopping)
    if (drive := abs(couplings.omega) * terms.flips) <= _NO_DRIVE * size:
        energy = _lowest_configuration(hamiltonian, u, v, _EQUAL * size + 100 * drive, comm)
    if couplings.omega:
        energy, u[:] = ground_state(
            lambda x, y, beta: hamiltonian.apply(0, x, y, 1.0, y, beta),
            size,
            max(_SHARE * tol, _LEAST_ERROR),
            (u, v),
            comm,
        )
    running.applications += hamiltonian.applications
    step = np.exp(1j * problem.couplings.waveforms.phase(0.0)) * (-1 if couplings.omega > 0 else 1)
    factors = (step if couplings.omega else 1 + 0j) ** np.arange(problem.max_excitations + 1)
    for start in range(0, len(u), _PIECE):
        where = slice(start, start + _PIECE)
        amplitudes = factors[running.space.excitations[where]] * u[where]
        u[where], v[where] = amplitudes.real, -amplitudes.imag
    return energy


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
