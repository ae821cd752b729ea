"""Densities, correlations and ⟨σˣ⟩ of random states, against sums over listed configurations."""

import numpy as np
import pytest

from hpcthermo.inputs.config import make_config
from hpcthermo.quantum.description import describe_system
from hpcthermo.quantum.observables import links, marginals, occupations, protocol
from hpcthermo.quantum.probes import Probes
from hpcthermo.quantum.system import BuiltSystem
from hpcthermo.runtime.parallel import world
from tests.support.launch import on_ranks

MODELS = [
    {"lattice": "chain:2"},
    {"lattice": "chain:21"},
    {"lattice": "square:5x4", "boundary": "open"},
    {"lattice": "kagome:2x2"},
    {"lattice": "chain:11", "interaction": 3},
    {"lattice": [(j, k) for j in range(70) for k in range(j) if j // 35 == k // 35]},
]
TERMS, PROBES = 13, 5


def check(model, comm):
    """Each rank draws all terms, by canonical index, and takes its own part."""
    config = make_config(**model, initial="vacuum")
    described = describe_system(config.lattice, config.couplings)
    rows = described.diagram.unrank(np.arange(described.states))
    rng = np.random.default_rng(described.states)
    terms = rng.normal(size=(2, TERMS, described.states)) / (2 * TERMS * described.states) ** 0.5
    weights = rng.normal(size=(2, PROBES, TERMS))
    sides, which = weights @ terms, np.array([0, 2, 3, 4])
    pairs = np.array([(rows.T * weight) @ rows for weight in np.square(sides).sum(axis=0)])
    index = {row.tobytes(): k for k, row in enumerate(rows)}
    sigma_x = np.zeros((PROBES, rows.shape[1]))
    for site, flip in enumerate(np.eye(rows.shape[1], dtype=np.uint8)):
        upper = np.flatnonzero(rows[:, site])
        lower = [index[row.tobytes()] for row in rows[upper] - flip]
        sigma_x[:, site] = 2 * (sides[..., upper] * sides[..., lower]).sum(axis=(0, 2))

    with BuiltSystem(described, "free", False, comm) as system:
        own = described.diagram.rank(system.space.occupations(0, sum(system.space.sizes)))
        measured = occupations.Occupations(system.hamiltonian(), system.comm)
        flips = links.Links(system.space)
        stored = Probes(tuple(np.ascontiguousarray(sides[..., own])))
        summed = Probes(tuple(np.ascontiguousarray(terms[..., own])), weights=tuple(weights))
        for probes in (stored, summed):
            found = measured.correlations(probes, which)
            np.testing.assert_allclose(found, pairs[which], rtol=0, atol=1e-12)
            found = measured.densities(probes, which[1:2])
            np.testing.assert_allclose(found[0], pairs[which[1]].diagonal(), rtol=0, atol=1e-12)
            found = [flips.sigma_x(run.state(k)) for _, run, ks in probes.whole(which) for k in ks]
            np.testing.assert_allclose(found, sigma_x[which], rtol=0, atol=1e-13)


@pytest.mark.parametrize("model", MODELS, ids=lambda model: str(model["lattice"])[:12])
def test_one_rank(model):
    check(model, world())


def in_small_pieces(comm):
    links._FETCHED, occupations._MOST_MARGINALS, protocol._PIECE = 5, 300, 1
    for model in MODELS:
        check(model, comm)


def test_three_ranks_in_small_pieces():
    on_ranks(3, in_small_pieces)


def test_words_of_64_bits_with_sites_that_never_change():
    rng = np.random.default_rng(0)
    bits = rng.random((2500, 64)) < 0.2
    bits[:1024, [5, 63]], bits[1024:, 62], bits[:, 7] = True, True, False
    words = np.packbits(bits, axis=1, bitorder="little").view(np.int64)[:, 0].copy()
    weights, sites, pairs = rng.random((2, 2500)), rng.permutation(64), np.zeros((2, 64, 64))
    marginals.add_words(weights, words, sites, True, pairs)
    pairs += pairs.transpose(0, 2, 1) * (1 - np.eye(64))
    expected = [(bits.T * row) @ bits for row in weights]
    np.testing.assert_allclose(pairs[:, sites[:, None], sites], expected, rtol=1e-13)
