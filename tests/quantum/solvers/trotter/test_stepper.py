"""The steps by themselves, with no error control around them."""

from contextlib import contextmanager
from types import SimpleNamespace

import numpy as np
import pytest
from numpy.polynomial.legendre import legval
from scipy.integrate import solve_ivp
from support import launch

from hpcthermo.basis.blocks.space import BlockSpace
from hpcthermo.basis.diagram import build_diagram
from hpcthermo.quantum.operators.free import FreeHopping
from hpcthermo.quantum.pulses.fits import Fit
from hpcthermo.quantum.solvers.trotter import scheme, strips
from hpcthermo.quantum.solvers.trotter.stepper import SplitSteps
from hpcthermo.runtime.parallel import total, world
from hpcthermo.runtime.shared import Groups


class Case:
    """A random H in a random site order, on vectors in the canonical order."""

    def __init__(self, sites):
        self.rng = rng = np.random.default_rng(sites)
        self.sites, self.order = sites, rng.permutation(sites)
        upper = np.triu(rng.normal(size=(sites, sites)), 1)
        self.terms = SimpleNamespace(
            pairs=upper + upper.T, fixed=rng.normal(size=sites), local=rng.normal(size=sites)
        )
        self.terms.constant = 0.3
        self.n = np.arange(2**sites)[:, None] >> np.argsort(self.order[::-1]) & 1
        self.static = ((self.n @ upper) * self.n).sum(axis=1) - self.n @ self.terms.fixed + 0.3
        self.excited, self.local = self.n.sum(axis=1), self.n @ self.terms.local
        start = rng.normal(size=2**sites) + 1j * rng.normal(size=2**sites)
        self.start = start / np.linalg.norm(start)

    def fit(self, duration):
        omega, detuning, course = self.rng.normal(size=(3, 3))
        return Fit(duration=duration, omega=omega, detuning=detuning, course=course)

    def flipped(self, psi, bit):
        return psi.reshape(-1, 2, 2**bit)[:, ::-1].ravel()

    def integrated(self, fit):
        def slope(x, psi):
            omega, detuning, course = (legval(x, c) for c in (fit.omega, fit.detuning, fit.course))
            flips = sum(self.flipped(psi, bit) for bit in range(self.sites))
            diagonal = self.static - detuning * self.excited - course * self.local
            return -0.5j * fit.duration * (omega * flips + diagonal * psi)

        return solve_ivp(slope, (-1, 1), self.start, "DOP853", rtol=1e-13, atol=1e-14).y[:, -1]

    def split(self, fits):
        """The scheme, one factor at a time."""
        psi = self.start
        for _, duration, detuning, course, angle in scheme.passes(fits)[:-1]:
            phases = duration * self.static - detuning * self.excited - course * self.local
            psi = psi * np.exp(-1j * phases)
            for bit in range(self.sites):
                psi = np.cos(angle) * psi - 1j * np.sin(angle) * self.flipped(psi, bit)
        return psi

    @contextmanager
    def space(self, comm, shared):
        groups = Groups(comm, 0 if shared else comm.rank)
        diagram = build_diagram(self.sites, np.empty((0, 2)), self.order)
        space = BlockSpace(diagram, groups.comm, groups=groups)
        yield space, FreeHopping(space, groups)
        groups.close()

    def stepped(self, calls, comm=None, shared=True):
        with self.space(comm or world(), shared) as (space, hopping):
            sides, psi = np.empty((2, sum(space.sizes))), np.zeros_like(self.start)
            for first, indices in space.canonical_chunks():
                piece = self.start[first : first + len(indices)]
                sides[:, indices] = piece.real, -piece.imag
            operator = SimpleNamespace(
                space=space, hopping=hopping, terms=self.terms, applications=0
            )
            stepper = SplitSteps(operator, sides.ravel(), space.comm)
            stepper.load()
            assert space.comm.allreduce(stepper.vector @ stepper.vector) == pytest.approx(1)
            for fits in calls:
                stepper.step(fits, 0.0)
            sides[:] = np.nan
            stepper.store(sides.ravel())
            stepper.close()
            self.bytes_sent = space.comm.allreduce(operator.bytes_sent)
            for first, indices in space.canonical_chunks():
                psi[first : first + len(indices)] = sides[0, indices] - 1j * sides[1, indices]
            return total(space.comm, psi)


def pieces(fit, count):
    """The same quadratics, over equal parts of the step."""
    x = np.linspace(-1, 1, 3)
    for part in range(count):
        inside = (x + 2 * part + 1) / count - 1
        yield Fit(
            duration=fit.duration / count,
            **{
                name: np.polynomial.legendre.legfit(x, legval(inside, getattr(fit, name)), 2)
                for name in ("omega", "detuning", "course")
            },
        )


@pytest.mark.parametrize("sites", [1, 2, 3, 4, 7])
def test_the_error_falls_with_the_sixth_power_of_the_step(sites):
    case = Case(sites)
    fit = case.fit(1.5)
    exact = case.integrated(fit)
    coarse, fine = (
        np.linalg.norm(case.stepped([[piece] for piece in pieces(fit, count)]) - exact)
        for count in (8, 16)
    )
    assert fine < 1e-7
    assert np.log2(coarse / fine) == pytest.approx(SplitSteps.order, abs=0.2)


def check_against_single_factors(comm, sites, shared=True):
    case = Case(sites)
    fits = [case.fit(0.7), case.fit(0.2)][: 1 if sites > 16 else 2]
    assert np.linalg.norm(case.stepped([fits], comm, shared) - case.split(fits)) < 1e-12
    return case.bytes_sent


@pytest.mark.parametrize("sites", [5, 6, 9, 11, 14, 17])
def test_passes_equal_the_scheme_factor_by_factor(sites):
    check_against_single_factors(world(), sites)


@pytest.mark.parametrize("angle", [0.0, np.pi / 2, -np.pi / 2 + 1e-9, np.pi, 1.5 * np.pi])
def test_rotations_with_no_tangent(angle):
    case, none = Case(6), np.zeros(3)
    unit = Fit(duration=1.0, omega=np.eye(3)[0], detuning=none, course=none)
    omega = unit.omega * angle / scheme.passes([unit])[1, 4]
    fits = [Fit(duration=1.0, omega=omega, detuning=none, course=none)]
    assert np.linalg.norm(case.stepped([fits]) - case.split(fits)) < 1e-12


def check_on_ranks(comm):
    for shared in (True, False):
        check_against_single_factors(comm, 12, shared)
    # Small sizes then have ranks with no strip, ranks with no column, and several rounds.
    strips.MOST_SITES_ALONE, strips._BATCH_BYTES = 0, 0
    for sites in (2, 5, 8, 13, 14):
        for shared in (True, False):
            sent = check_against_single_factors(comm, sites, shared)
            # In 11 of the 22 passes, half of the state goes there and back.
            if comm.size == 2 and sites > 2:
                assert sent == (0 if shared else 11 * 16 * 2**sites)


@pytest.mark.slow
@pytest.mark.parametrize("ranks", [2, 3])
def test_in_shared_memory_and_by_messages(ranks):
    launch.on_ranks(ranks, check_on_ranks)
