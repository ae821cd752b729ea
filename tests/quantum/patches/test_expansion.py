import runpy

import numpy as np
import pytest
from scipy.stats import binom
from support import brute
from support.launch import TESTS, on_ranks

from hpcthermo.model.grids import Grid
from hpcthermo.quantum.patches.cover import Cover
from hpcthermo.quantum.patches.expansion import Task, expand
from hpcthermo.runtime.parallel import SerialComm


def columns_of(grid):
    return grid.sites // 2 + 2


def predict(grid, width, starts, times, omega=1.0, detunings=0.0, comm=None):
    starts = np.atleast_2d(starts).astype(np.uint8)
    task = Task(grid, width, omega, np.broadcast_to(detunings, starts.shape), np.array(times))
    return expand(comm or SerialComm(), task, starts, columns_of(grid))


def exact(grid, starts, times, omega=1.0, detunings=0.0):
    """p_n and densities, [sample, time, ...]."""
    configs = brute.configurations(grid.sites, grid.bonds(1))
    diagonal = -configs.astype(float) @ np.broadcast_to(detunings, grid.sites)
    energies, vectors = np.linalg.eigh(brute.hamiltonian(configs, omega, diagonal))
    overlaps = (starts[:, None] == configs).all(axis=-1) @ vectors
    weights = abs((np.exp(-1j * np.outer(times, energies)) * overlaps[:, None]) @ vectors.T) ** 2
    return weights @ (configs.sum(axis=1)[:, None] == range(columns_of(grid))), weights @ configs


def some_starts(grid, count):
    """The vacuum, a fullest configuration, and random ones."""
    configs = brute.configurations(grid.sites, grid.bonds(1))
    drawn = np.random.default_rng(0).integers(len(configs), size=count)
    return configs[[0, configs.sum(axis=1).argmax(), *drawn]]


def distance(p, q):
    return abs(p - q).sum(axis=-1) / 2


@pytest.mark.parametrize(
    "grid",
    [
        *(Grid("chain", (sites,), "periodic") for sites in (1, 2, 3, 9)),
        Grid("chain", (8,), "open"),
        Grid("square", (3, 3), "periodic"),
        Grid("square", (2, 4), "periodic"),
        Grid("square", (4, 3), "cylinder"),
    ],
    ids=str,
)
@pytest.mark.parametrize("spread", [0, 1.5])
@pytest.mark.parametrize("times", [[0.0], [0.0, 0.4, 7.0], np.linspace(0, 4, 300)], ids=len)
def test_a_lattice_that_fits_into_one_patch_is_exact(grid, spread, times):
    detunings = np.random.default_rng(1).uniform(-spread, 2 * spread, grid.sites)
    starts = some_starts(grid, 4)
    found = predict(grid, 9, starts, times, -0.8, detunings)
    p_n, density = exact(grid, starts, times, -0.8, detunings)
    assert abs(found.p_n - p_n).max() < 1e-10
    assert abs(found.density - density).max() < 1e-10
    assert max(found.p_n_error.max(), found.density_error.max()) < 1e-12
    offset = np.arange(p_n.shape[-1]) - density.sum(axis=-1, keepdims=True)
    second, third, fourth = ((p_n * offset**k).sum(axis=-1) for k in (2, 3, 4))
    cumulants = np.stack([density.sum(axis=-1), second, third, fourth - 3 * second**2], axis=-1)
    assert abs(found.cumulants - cumulants).max() < 1e-9


@pytest.mark.parametrize(
    ("grid", "width", "early"),
    [
        (Grid("chain", (14,), "periodic"), 10, 0.6),
        (Grid("chain", (13,), "periodic"), 9, 0.5),
        (Grid("chain", (13,), "open"), 10, 0.6),
        (Grid("square", (4, 4), "periodic"), 3, 0.05),
        (Grid("square", (5, 3), "open"), 4, 0.1),
        (Grid("square", (3, 5), "cylinder"), 4, 0.1),
        (Grid("square", (7, 2), "periodic"), 5, 0.2),
    ],
    ids=str,
)
@pytest.mark.parametrize("spread", [0, 1])
def test_patches_are_right_early_and_say_when_they_stop_being_so(grid, width, early, spread):
    detunings = np.random.default_rng(2).uniform(-spread, spread, grid.sites)
    starts, times = some_starts(grid, 3), np.append([0, early], np.arange(0.7, 5, 0.1))
    found = predict(grid, width, starts, times, detunings=detunings)
    p_n, density = exact(grid, starts, times, detunings=detunings)
    off, density_off = distance(found.p_n, p_n), abs(found.density - density).max(axis=-1)
    assert density_off[:, :2].max() < 1e-7
    # So short a chain takes its p_n from a matrix product state, and only the rest from patches.
    within = ((found.p_n_error <= 0.01) | (grid.kind == "chain")) & (found.density_error <= 0.001)
    trusted = np.logical_and.accumulate(within, axis=1)
    assert trusted[:, :2].all()
    if grid.kind != "chain":
        assert off[:, :2].max() < 1e-4
        assert off[trusted].max() < 0.01 < off.max()
    assert density_off[trusted].max() < 0.001
    assert (found.p_n >= 0).all()
    assert np.allclose(found.p_n.sum(axis=-1), 1)
    assert np.allclose(found.density.sum(axis=-1), found.cumulants[..., 0])
    mean = found.p_n @ np.arange(p_n.shape[-1])
    assert abs(mean - found.cumulants[..., 0])[trusted & (found.p_n_error <= 0.01)].max() < 1e-8


def test_independent_atoms_on_a_long_ring_follow_the_binomial_law():
    """A strong detuning keeps every other site empty, so each of the rest flips on its own."""
    grid, times = Grid("chain", (2000,), "periodic"), np.array([0, 0.05, 0.3, 0.6])
    detunings = np.tile([0, 400.0], 1000)
    found = predict(grid, 6, np.zeros(2000), times, detunings=detunings)
    law = binom.pmf(np.arange(columns_of(grid)), 1000, np.sin(times[:, None]) ** 2)
    # The others hold about 2 (Ω/Δ)² × 1000 = 0.01 excitations.
    assert distance(found.p_n[0], law).max() < 0.01


def test_a_long_chain_has_the_moments_of_its_cumulants():
    grid = Grid("chain", (900,), "open")
    start = np.repeat(np.random.default_rng(3).integers(2, size=450), 2) * np.tile([1, 0], 450)
    found = predict(grid, 10, start, np.linspace(0, 1.5, 7))
    offset = np.arange(columns_of(grid)) - found.cumulants[0, :, :1]
    for order in (2, 3):
        moments = (found.p_n[0] * offset**order).sum(axis=-1)
        assert np.allclose(moments, found.cumulants[0, :, order - 1], atol=1e-5)
    assert found.p_n_error.max() < 0.01


def test_the_mean_is_that_of_the_benchmarks_own_segments():
    segments = runpy.run_path(TESTS.parent / "scripts/bench/segments.py")
    start, times = np.isin(np.arange(23), [0, 2, 5, 9, 15, 18, 21]), np.array([0, 1.0, 3.0])
    found = predict(Grid("chain", (23,), "periodic"), 7, start, times)
    expected = segments["mean_excitations"](start, times, 7)
    assert abs(found.cumulants[0, :, 0] - expected).max() < 1e-10


def test_equal_patches_and_mirror_images_count_once():
    def patches(grid, occupation, width):
        cover = Cover(np.zeros(1))
        cover.terms(grid, cover.state(np.array(occupation), np.zeros(grid.sites)), [width])
        return len(cover.patches)

    ring = Grid("chain", (600,), "periodic")
    assert patches(ring, [0] * 600, 8) == 2
    # Blocked ends drop out, which leaves 1010101 and 10101.
    assert patches(ring, [1, 0] * 300, 8) == 2
    # One excitation: 4 places among 8 sites and 4 among 7, and empty lines of 8, 7 and 6.
    assert patches(ring, [1] + [0] * 599, 8) == 11
    assert patches(Grid("square", (8, 8), "periodic"), [0] * 64, 4) == 3


def same_on_any_ranks(comm):
    for grid, width in ((Grid("chain", (15,), "periodic"), 8), (Grid("square", (4, 4), "open"), 3)):
        given = grid, width, some_starts(grid, 3), np.linspace(0, 1, 40), 1.0, 0.3
        shared, alone = predict(*given, comm), predict(*given)
        for name, values in vars(alone).items():
            assert np.allclose(getattr(shared, name), values, rtol=0, atol=1e-7), name


def test_three_ranks_give_what_one_does():
    on_ranks(3, same_on_any_ranks)
