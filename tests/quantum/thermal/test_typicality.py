"""The estimator itself, against the same sums over the same vectors by dense algebra."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.stats import norm, t
from support import brute

from hpcthermo.basis.blocks.space import BlockSpace
from hpcthermo.inputs.config import make_config
from hpcthermo.planning.describe import describe
from hpcthermo.quantum.operators.free import FreeHopping
from hpcthermo.quantum.operators.hamiltonian import Hamiltonian
from hpcthermo.quantum.thermal.ensemble import jackknife, replicas_of
from hpcthermo.quantum.thermal.lanczos import random_signs
from hpcthermo.quantum.thermal.typicality import Draw, Typicality
from hpcthermo.runtime.parallel import SerialComm
from hpcthermo.runtime.shared import Groups

SITES, VECTORS = 9, 6


class Case:
    def __init__(self, interaction, sums=3):
        config = make_config(lattice=f"chain:{SITES}", detuning=0.7, interaction=interaction)
        problem, groups = replace(describe(config), components=2), Groups(SerialComm())
        space = BlockSpace(problem.diagram, groups.comm, groups=groups)
        self.operator = Hamiltonian(problem, space, FreeHopping(space, groups))
        rows, self.columns = np.empty((2 + sums, problem.states)), problem.max_excitations + 1
        shape = self.columns, SITES
        self.typicality = Typicality(
            self.operator, rows[:2], rows[2:], shape, groups.comm, lambda: None
        )
        n = problem.diagram.unrank(np.arange(problem.states)).astype(float)
        bonds = (n * np.roll(n, 1, axis=1)).sum(axis=1)
        diagonal = np.nan_to_num(interaction, posinf=0) * bonds - 0.7 * n.sum(axis=1)
        self.levels, self.states = np.linalg.eigh(brute.hamiltonian(n, 1.0, diagonal))
        self.n = n.sum(axis=1).astype(int)
        signs = [random_signs((5, k), 0, problem.states) for k in range(VECTORS)]
        self.overlaps = np.array(signs) @ self.states

    def found(self, energies):
        return self.typicality.ensembles(np.array(energies), Draw(VECTORS, (5,)))

    def estimate(self, energy, overlaps):
        def cooled(beta):
            vectors = overlaps * np.exp(-beta * self.levels / 2 - (-beta * self.levels / 2).max())
            return vectors / np.linalg.norm(vectors)

        beta = brentq(lambda b: (cooled(b) ** 2 @ self.levels).sum() - energy, -1e3, 1e3)
        weights = ((cooled(beta) @ self.states.T) ** 2).sum(axis=0)
        return np.append(beta, np.bincount(self.n, weights))

    def check(self, energy, gibbs):
        whole = self.estimate(energy, self.overlaps)
        others = [np.delete(self.overlaps, k, axis=0) for k in range(VECTORS)]
        replicas = np.array([self.estimate(energy, overlaps) for overlaps in others])
        value = VECTORS * whole - (VECTORS - 1) * replicas.mean(axis=0)
        error = np.sqrt(VECTORS - 1) * replicas.std(axis=0) * t.ppf(norm.cdf(2), VECTORS - 1) / 2
        assert (gibbs.beta, gibbs.beta_error) == pytest.approx((value[0], error[0]), rel=1e-6)
        slack = 0.02 * error[1:].max()
        assert gibbs.values[: self.columns] == pytest.approx(value[1:], abs=slack)
        assert gibbs.errors[: self.columns] == pytest.approx(error[1:], abs=slack)


@pytest.mark.parametrize("interaction", [np.inf, 2.0, 1000.0])
@pytest.mark.parametrize("sums", [3, 6])
def test_hot_cold_and_negative_temperatures_at_once(interaction, sums):
    case = Case(interaction, sums)
    low, high = case.levels[[0, -1]]
    energies = [low + 0.02, low + 1, -2.0, -1.99, -1.9, 0.0, (case.levels.mean() + high) / 2]
    for energy, gibbs in zip(energies, case.found(energies), strict=True):
        case.check(energy, gibbs)


def test_nearby_energies_share_their_products():
    one, many = Case(np.inf), Case(np.inf, sums=6)
    one.found([-1.0])
    assert len(many.found(np.linspace(-1.5, -0.5, 40))) == 40
    assert many.operator.applications < 1.5 * one.operator.applications


@pytest.mark.parametrize("interaction", [np.inf, 50.0])
def test_the_edges_give_the_extreme_states(interaction):
    case = Case(interaction)
    for index, gibbs in zip((0, -1), case.found(case.levels[[0, -1]]), strict=True):
        assert (gibbs.beta, gibbs.beta_error) == (-np.inf if index else np.inf, 0)
        p_n = np.bincount(case.n, case.states[:, index] ** 2)
        assert gibbs.values[: case.columns] == pytest.approx(p_n, abs=1e-7)


def test_signs_are_balanced_and_independent():
    signs = np.array([random_signs(key, 7, 40_000) for key in [(0, 0), (0, 1), (1, 0)]])
    signs = np.vstack([signs, np.roll(signs[0], 1), np.ones(40_000)])
    assert signs @ signs.T / 40_000 == pytest.approx(np.eye(5), abs=0.02)


@pytest.mark.parametrize("vectors", [2, 32, 45])
def test_the_jackknife_of_a_mean_and_of_its_square(vectors):
    data, replicas = np.random.default_rng(0).normal(size=(vectors, 20_000)), replicas_of(vectors)
    means = replicas @ data / replicas.sum(axis=1, keepdims=True)
    values, errors = jackknife(means, replicas)
    assert values == pytest.approx(data.mean(axis=0), abs=1e-12)
    assert (errors**2).mean() * vectors == pytest.approx(1, abs=0.05)
    # The square of the mean is too large by 1/vectors.
    assert jackknife(means**2, replicas)[0].mean() * vectors == pytest.approx(0, abs=0.06)
