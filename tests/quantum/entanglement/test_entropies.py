import numpy as np
import pytest
from scipy.special import entr
from support import brute
from support.launch import on_ranks

import hpcthermo
from hpcthermo.basis.diagram import build_diagram
from hpcthermo.basis.scatter import Source
from hpcthermo.quantum.entanglement import entropies, low_rank, reduction
from hpcthermo.quantum.entanglement.cut import Cut
from hpcthermo.runtime.parallel import SerialComm, total
from hpcthermo.runtime.threads import one_thread


def noise(rng, shape, is_complex):
    return rng.normal(size=shape) + (1j * rng.normal(size=shape) if is_complex else 0)


def with_singular_values(rng, rows, columns, values, is_complex):
    left, right = (
        np.linalg.qr(noise(rng, (n, len(values)), is_complex))[0] for n in (rows, columns)
    )
    return left * values @ right.T


def share(count, comm):
    """Uneven, and empty on rank 1 of 3."""
    borders = [0, count] if comm.size == 1 else [0, count // 3, count // 3, count]
    return slice(*borders[comm.rank : comm.rank + 2])


def check_reduction(comm):
    rng, dense_order = np.random.default_rng(0), reduction.DENSE_ORDER
    for order, is_complex in (5, 1), (32, 0), (33, 1), (70, 0), (256, 1), (421, 0), (290, 1):
        values = np.sort(rng.random(order))
        matrix = with_singular_values(rng, order + 9, order, values, is_complex)
        for reduction.DENSE_ORDER in (0, dense_order):
            solve = reduction.reduce_to(comm.size - 1, matrix[share(len(matrix), comm)], comm)
            assert (solve is not None) == (comm.rank == comm.size - 1)
            if solve:
                np.testing.assert_allclose(solve(), values**2, rtol=0, atol=1e-13)


def check_compression(comm):
    rng = np.random.default_rng(1)
    spectra = [np.ones(1), np.ones(20), 0.7 ** np.arange(200), np.r_[1, np.full(30, 1e-5)]]
    for values, is_complex in ((values, kind) for values in spectra for kind in (0, 1)):
        matrix = with_singular_values(rng, 300, 250, values, is_complex)
        matrix = np.hstack([matrix, np.zeros((300, 7))])
        own, weight = share(300, comm), (values**2).sum()
        found = low_rank.compress(matrix[own], own.start, weight, 1e-11, (8, 100), comm)
        kept = np.linalg.eigvalsh(total(comm, reduction.gram(found.matrix)))[::-1]
        lost = np.pad(values**2, (0, 300 - len(values))) - np.pad(kept, (0, 300 - len(kept)))
        assert lost.min() > -1e-13
        assert lost.sum() == pytest.approx(found.missed, abs=1e-13)
        assert found.missed <= 1e-11
        assert found.needed <= min(len(values), 60)
    flat = noise(rng, (300, 250), False)
    assert low_rank.compress(flat[own], own.start, (flat**2).sum(), 1e-11, (8, 100), comm) is None


def check_entropies(comm):
    """Free sites, so that any matrix is a state. The rank rises past what pays, and falls again."""
    rng, sites, region = np.random.default_rng(2), 17, [0, 2, 3, 7, 8, 11, 15, 16]
    diagram = build_diagram(sites, np.empty((0, 2)), range(sites))
    rows = diagram.unrank(np.arange(2**sites))
    own = share(len(rows), comm)
    identity = np.arange(sites)[None]
    source = Source(own.stop - own.start, lambda a, b: rows[own][a:b], identity)
    axes = np.argsort([*region, *(site for site in range(sites) if site not in region)])
    for tol, is_complex, kept_bytes in (1e-3, 0, 0), (1e-8, 1, 700_000), (1e-12, 0, 1 << 28):
        spectra = [ratio ** np.arange(256.0) for ratio in (0, 0.3, 0.7, 1, 1, 0.6, 0.5, 0.1)]
        states = [
            with_singular_values(rng, 256, 512, 3 * values, is_complex).reshape([2] * sites)
            for values in spectra
        ]
        states = [state.transpose(axes).ravel()[own] for state in states]
        found = entropies.Entropies(
            source, Cut(diagram, region, identity), tol, comm, kept_bytes
        ).of([lambda a, b, x=x: x[a:b] for x in states], is_complex)
        expected = [entr(values**2 / (values**2).sum()).sum() for values in spectra]
        np.testing.assert_allclose(found, expected, rtol=0, atol=tol / 4)


def check_spectra(comm):
    """Dense with the states dealt out, also to more ranks than there are; and spread by SLEPc."""
    job = {"lattice": "chain:16", "momentum": 1, "entropy_sites": "0-7/2,9", "output": False}
    alone = hpcthermo.spectrum(SerialComm(), **job).entropies
    for options in {}, {"lowest": 2}, {"lowest": 3, "eigensolver": "slepc"}:
        found = hpcthermo.spectrum(comm, **job, **options).entropies
        np.testing.assert_allclose(found, alone[: options.get("lowest")], rtol=0, atol=1e-8)


def check_all(comm):
    with one_thread():
        for check in check_reduction, check_compression, check_entropies, check_spectra:
            check(comm)


@pytest.mark.parametrize("check", [check_reduction, check_compression, check_entropies])
def test_against_known_singular_values(check):
    with one_thread():
        check(SerialComm())


def test_on_three_ranks_of_which_one_has_nothing():
    on_ranks(3, check_all)


@pytest.mark.parametrize("seed", range(12))
def test_a_part_numbers_the_configurations_that_occur_on_its_sites(seed):
    rng = np.random.default_rng(seed)
    bonds = brute.random_graph(rng, 9, 0.3)
    configs, region = brute.configurations(9, bonds), rng.permutation(9)[: seed % 10].tolist()
    cut = Cut(build_diagram(9, bonds, rng.permutation(9)), region, np.arange(9)[None])
    assert set(region) in (set(cut.rows.sites), set(cut.columns.sites))
    for part in cut.rows, cut.columns:
        seen = sorted({tuple(row) for row in configs[:, part.sites]})
        assert [tuple(row) for row in part.configurations()] == seen
        numbers = part.numbers(configs, np.arange(9)[None])[0]
        assert [seen[k] for k in numbers] == [tuple(row) for row in configs[:, part.sites]]
