"""The model of the fullest node against exact counts, for a matrix cut up on one rank."""

import functools

import numpy as np
import pytest

from hpcthermo.basis.blocks.partition import STATE_WORK
from hpcthermo.basis.sectors.orbits import Orbits, count_excitations, cut_evenly
from hpcthermo.inputs.config import make_config
from hpcthermo.planning.assembled import Assembled
from hpcthermo.planning.bases import problems_for
from hpcthermo.runtime.parallel import SerialComm
from hpcthermo.runtime.petsc import PetscBuild

CASES = [("chain:32", "neel"), ("chain:23", "random"), ("square:6x5", "random")]


def problem_of(lattice, initial):
    return problems_for(make_config(lattice=lattice, initial=initial))[0][0]


@functools.cache
def entries_of(case):
    """The problem, its words and their running work, and the row and column of every entry."""
    problem = problem_of(*case)
    orbits = Orbits(problem.lattice, problem.permutations, problem.limit, problem.layout.order)
    words, _ = orbits.share(SerialComm())
    done = np.append(0, np.cumsum(STATE_WORK + orbits.count_flips(words).astype(np.int64)))
    even = np.flatnonzero(count_excitations(words) % 2 == 0)
    starts, targets, _ = orbits.flip(words[even])
    return problem, words, done, np.repeat(even, np.diff(starts)), np.searchsorted(words, targets)


def count(case, ranks):
    """Per rank its entries; per ghost the rank that needs it and the rank that owns it."""
    _, words, done, rows, columns = entries_of(case)
    owner = np.repeat(np.arange(ranks), np.diff(cut_evenly(words, done, ranks, SerialComm())))
    user, column = np.divmod(np.unique(owner[rows] * len(words) + columns), len(words))
    remote = user != owner[column]
    return np.bincount(owner[rows]), user[remote], owner[column[remote]]


@pytest.mark.parametrize(("ranks", "nodes"), [(2, 1), (16, 16), (64, 4), (1024, 8), (1024, 32)])
@pytest.mark.parametrize("case", CASES, ids=str)
def test_the_fullest_node_is_budgeted(case, ranks, nodes):
    problem, per_node = entries_of(case)[0], ranks // nodes
    links, users, owners = count(case, ranks)
    model = Assembled(problem, ranks, per_node, PetscBuild())
    most_links = nodes * links.reshape(nodes, -1).sum(axis=1).max()
    most_ghosts = nodes * np.bincount(users // per_node).max()
    assert 0.98 < model.links(nodes) / most_links < 1.08
    assert 0.95 < model.ghosts(nodes) / most_ghosts < 1.45
    crossing = 2 * np.count_nonzero(users // per_node != owners // per_node) / problem.states
    assert model.vectors_between_nodes == pytest.approx(crossing, rel=0.25)


def test_ring_38_from_neel_on_1024_ranks():
    """Its exact counts per state, as `count` gives them for the fullest of 8 nodes."""
    problem = problem_of("chain:38", "neel")
    model = Assembled(problem, 1024, 128, PetscBuild())
    assert model.links(8) / problem.states == pytest.approx(11.18, rel=0.03)
    assert model.ghosts(8) / problem.states == pytest.approx(7.24, rel=0.05)


def test_memory_follows_the_fullest_node_and_indices_the_odd_states_or_a_ranks_entries():
    problem = problem_of("chain:46", "random")
    one, many = (Assembled(problem, 4096, per_node, PetscBuild()) for per_node in (4096, 32))
    assert one.links(1) == pytest.approx(problem.links)
    assert many.matrix_bytes > 1.1 * one.matrix_bytes > 12 * problem.links
    assert problem.states // 2 < many.largest_index < 2**31 * 1.1
    smaller = problem_of("chain:45", "random")
    assert Assembled(smaller, 64, 64, PetscBuild()).largest_index < 2**31
    assert Assembled(smaller, 1, 1, PetscBuild()).largest_index == pytest.approx(smaller.links)
