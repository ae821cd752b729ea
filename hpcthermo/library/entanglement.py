"""The entanglement of a public `State`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from hpcthermo.basis.scatter import KEPT_BYTES
from hpcthermo.errors import InputError
from hpcthermo.quantum.entanglement.cut import Cut
from hpcthermo.quantum.entanglement.entropies import Entropies
from hpcthermo.quantum.entanglement.needs import Needs
from hpcthermo.quantum.entanglement.reduced import Reduced
from hpcthermo.quantum.unfolded import amplitudes, real_amplitudes, source_of
from hpcthermo.runtime.parallel import together
from hpcthermo.text.units import format_bytes
from hpcthermo.text.values import sites_in_order
from hpcthermo.workflows.agreement import check_same_on_all_ranks

if TYPE_CHECKING:
    from hpcthermo.library.opened import Opened

#: 4 GiB on every rank.
_MOST_SITES = 14


def entropy(opened: Opened, vector: np.ndarray, sites: object) -> float:
    """Collective. The last region's routes are kept, as the next call is likely to use them."""
    hamiltonian, comm, region = opened.hamiltonian, opened.comm, set(_sites(opened, sites))
    described = hamiltonian.described
    if len(region) in (0, described.lattice.sites):
        return 0.0
    real_sides = _real_sides(opened, vector)
    cut = Cut(described.diagram, region, described.permutations)
    needs = Needs(cut, described.states, 1, real_sides is None, opened.tol)
    _check_room(opened, needs.passing(comm.size), f"the entropy of these {len(region)} sites")
    if opened.last_region is None or opened.last_region[0] != region:
        opened.last_region, opened.kept_bytes = None, 0
        kept = KEPT_BYTES * opened.has_room(needs.passing(comm.size) + needs.kept(comm.size))
        source = source_of(hamiltonian.space)
        opened.last_region = region, Entropies(source, cut, opened.tol, comm, kept)
        opened.kept_bytes = needs.kept(comm.size) * bool(kept)
    read = amplitudes(hamiltonian, hamiltonian.sides(vector))
    if real_sides:
        read = real_amplitudes(hamiltonian, real_sides)
    return float(opened.last_region[1].of([read], is_complex=real_sides is None)[0])


def density_matrix(opened: Opened, vector: np.ndarray, sites: object) -> np.ndarray:
    """Collective."""
    hamiltonian, comm, region = opened.hamiltonian, opened.comm, _sites(opened, sites)
    if len(region) > _MOST_SITES:
        raise InputError(
            f"the density matrix of {len(region)} sites would take "
            f"{format_bytes(16 * 4 ** len(region))} on every rank, and the limit is {_MOST_SITES} "
            "sites.\nName fewer, or use entropy(sites), which does without that matrix."
        )
    reduced = Reduced(hamiltonian.described.diagram, region)
    size = reduced.needed_bytes(comm.size)
    _check_room(opened, size, f"the density matrix of these {len(region)} sites")
    read = amplitudes(hamiltonian, hamiltonian.sides(vector))
    return reduced.matrix(source_of(hamiltonian.space), read, comm)


def _sites(opened: Opened, sites: object) -> tuple[int, ...]:
    with together(opened.comm):
        region = sites_in_order(sites, "the region", opened.config.lattice.sites)
    check_same_on_all_ranks(opened.comm, {"the region": region})
    return region


def _check_room(opened: Opened, size: int, what: str) -> None:
    if not opened.has_room(size):
        raise InputError(
            f"{what} needs {format_bytes(size)}, which does not fit beside the states in the "
            f"{format_bytes(opened.machine.memory)} allowed.\n"
            "Name fewer sites, or sites that lie together, or give the system more memory."
        )


def _real_sides(opened: Opened, vector: np.ndarray) -> list[np.ndarray] | None:
    """Its numbers for even and odd n, if ψ is real for one and imaginary for the other."""
    u, v = (np.split(side, opened.hamiltonian.space.sizes[:1]) for side in vector.reshape(2, -1))
    for one, other in (u, v), (v, u):
        if not any(opened.comm.allgather(one[1].any() or other[0].any())):
            return [one[0], other[1]]
    return None
