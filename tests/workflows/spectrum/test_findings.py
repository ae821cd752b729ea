"""Each eigenstate's vector, entropy, densities and custom values, against the whole basis."""

import csv
import io
import shutil
import tracemalloc

import numpy as np
import pytest
import xarray
from scipy.special import entr
from support import brute, launch

import hpcthermo
from hpcthermo.analysis.summary import summary
from hpcthermo.cli.main import main
from hpcthermo.errors import InputError
from hpcthermo.inputs.config import make_config
from hpcthermo.quantum.eigen import entanglement, observables
from hpcthermo.workflows.spectrum import saving

CUSTOM = {
    "lopsided": lambda n: n[:, 0] * (1.0 - n[:, 2]) * (0.5 + n[:, 5]),
    "x_p_n": lambda n: n[:, 1],
}
PART = [0, 1, 2, 5]
SECTORS = [
    ({"lattice": "chain:9", "boundary": "open", "detuning": 0.3}, {}),
    ({"lattice": "chain:9", "boundary": "open"}, {"reflection": "odd"}),
    ({"lattice": "chain:12"}, {"momentum": 0, "reflection": "even"}),
    ({"lattice": "chain:12"}, {"momentum": "pi", "reflection": "odd"}),
    ({"lattice": "chain:12"}, {"momentum": 4}),
    ({"lattice": "chain:11", "c6": 5}, {"momentum": 3}),
    ({"lattice": "chain:8", "interaction": 2, "detuning": 0.4}, {"momentum": 2}),
    ({"lattice": "square:4x3"}, {"momentum": (1, 2)}),
    ({"lattice": "square:4x3"}, {"momentum": (1, 0), "reflection": "odd"}),
    ({"lattice": "square:4x4"}, {"momentum": 0, "point_group": "B1"}),
    ({"lattice": "honeycomb:3x2"}, {"momentum": (1, 1)}),
    ({"lattice": "chain:8", "local_detuning": [1, 2, 0, 3, 4, 3, 0, 2]}, {"reflection": "odd"}),
    ({"lattice": "kagome:3x2", "local_detuning": [0.2, -0.5, 0.9] * 6}, {"momentum": (1, 1)}),
]


def whole_problem(model):
    config = make_config(**model)
    lattice, couplings = config.lattice, config.couplings
    states = brute.configurations(lattice.sites, lattice.bonds if couplings.blockaded else [])
    pairs = np.einsum("ci,ij,cj->c", states, couplings.pair_energies(lattice), states) / 2
    diagonal = pairs - model.get("detuning", 0) * states.sum(axis=1)
    diagonal -= states @ model.get("local_detuning", np.zeros(lattice.sites))
    return states, brute.hamiltonian(states, couplings.omega, diagonal)


def entropy_of(states, psi, part):
    inside = np.isin(np.arange(states.shape[1]), part)
    row, column = (
        np.unique(states[:, side], axis=0, return_inverse=True)[1].ravel()
        for side in (inside, ~inside)
    )
    matrix = np.zeros((row.max() + 1, column.max() + 1), complex)
    matrix[row, column] = psi
    return entr(np.linalg.svd(matrix, compute_uv=False) ** 2).sum()


def saved_vectors(result, states):
    """[eigenstate, configuration], in the order of `states`."""
    order = np.lexsort(result.eigenstate(0)[0].T[::-1])
    assert np.array_equal(result.eigenstate(0)[0][order], states)
    return np.array([result.eigenstate(k)[1][order] for k in range(len(result["spectrum/energy"]))])


def check(result, model):
    """The saved vectors are eigenstates of the whole H, and the stored values are theirs."""
    states, hamiltonian = whole_problem(model)
    vectors, energies = saved_vectors(result, states), result["spectrum/energy"]
    np.testing.assert_allclose(vectors.conj() @ vectors.T, np.eye(len(vectors)), atol=1e-9)
    np.testing.assert_allclose(vectors @ hamiltonian, energies[:, None] * vectors, atol=1e-8)
    weights = abs(vectors) ** 2
    start = (states == result["initial/occupation"][0]).all(axis=1)
    expected = {
        "density": weights @ states,
        "overlap": weights @ start,
        "entropy": [entropy_of(states, psi, PART) for psi in vectors],
        **{f"custom/{name}": weights @ function(states) for name, function in CUSTOM.items()},
    }
    for name, values in expected.items():
        np.testing.assert_allclose(result[f"spectrum/{name}"], values, atol=1e-9, err_msg=name)


def solve(comm=None, **options):
    return hpcthermo.spectrum(comm, **options, custom=CUSTOM, entropy_sites=PART, save_state=True)


@pytest.mark.parametrize(("model", "sector"), SECTORS)
def test_every_kind_of_sector(model, sector):
    check(solve(**model, **sector), model)


def test_values_equal_those_of_a_dense_solve_in_the_whole_basis():
    """Without symmetry no level is degenerate. This takes the defaults."""
    model = {"lattice": [(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (2, 6)], "detuning": 0.3}
    states, hamiltonian = whole_problem(model)
    vectors, result = np.linalg.eigh(hamiltonian)[1].T, hpcthermo.spectrum(**model)
    entropies = [entropy_of(states, psi, [0, 1, 2]) for psi in vectors]
    np.testing.assert_allclose(result["spectrum/entropy"], entropies, atol=1e-9)
    np.testing.assert_allclose(result["spectrum/density"], vectors**2 @ states, atol=1e-9)
    assert not any(name.startswith("state/") for name in result)


def test_disorder_is_one_stored_draw():
    model = {"lattice": "chain:9", "local_detuning": np.linspace(0, 1, 9)}
    result = solve(**model, disorder=2, seed=3)
    (drawn,) = result["disorder"]
    assert 0.5 < abs(drawn).max() <= 2
    check(result, model | {"local_detuning": model["local_detuning"] + drawn})
    assert result.attrs["symmetries_resolved"]
    detunings = model["local_detuning"] + drawn
    assert result.attrs["start_energy"] == pytest.approx(
        -detunings @ result["initial/occupation"][0]
    )


def test_a_step_along_the_ring_gives_the_phase_of_the_momentum():
    states, psi = hpcthermo.spectrum(lattice="chain:9", momentum=2, save_state=True).eigenstate(-1)
    amplitude = dict(zip(map(bytes, states), psi, strict=True))
    moved = [amplitude[bytes(state)] for state in np.roll(states, -1, axis=1)]
    np.testing.assert_allclose(moved, np.exp(2j * np.pi * 2 / 9) * psi, atol=1e-12)


def in_small_pieces(comm):
    entanglement.IMAGES_PER_ROUND, saving.ENTRIES_PER_PIECE, observables.MOST_ROWS = 100, 16, 5
    jobs = [
        (*SECTORS[0], {"lowest": 3}),
        (*SECTORS[3], {"window": (-9, 9)}),
        (*SECTORS[4], {"window": (-1.5, 1.5)}),
        (*SECTORS[10], {"lowest": 4}),
        (*SECTORS[11], {"lowest": 2}),
        ({"lattice": "chain:6"}, {"momentum": 1}, {"lowest": 2}),  # some ranks own nothing
        (*SECTORS[5], {"eigensolver": "dense"}),
    ]
    for model, sector, selection in jobs:
        result = solve(comm, **model | sector | {"eigensolver": "slepc"} | selection)
        check(result, model)

    def full_disk(sink):
        raise OSError(28, "No space left on device")

    hpcthermo.storage.files.Sink.check = full_disk
    with pytest.raises(hpcthermo.RunError, match="disk or your quota is full"):
        solve(comm, lattice="chain:10", momentum=1, eigensolver="slepc")


@pytest.mark.slow
def test_three_ranks_in_small_pieces():
    launch.on_ranks(3, in_small_pieces)


def test_xarray_reads_the_observables_and_the_vectors():
    result = solve(lattice="chain:8", momentum=1)
    for path in ("spectrum/density", "spectrum/custom/lopsided", "state/eigenvectors"):
        group, _, name = path.rpartition("/")
        with xarray.open_dataset(result.path, group=group, engine="h5netcdf") as data:
            assert data[name].dims[0] == "eigenstate"
            assert np.array_equal(data[name], result[path])


def test_slices_and_mistakes_in_reading():
    result = hpcthermo.spectrum(lattice="chain:8", momentum=1, save_state=True)
    for whole, part in zip(result.eigenstate(2), result.eigenstate(2, 5, -7), strict=True):
        assert np.array_equal(whole[5:-7], part)
    with pytest.raises(InputError, match="holds eigenstates 0 to 4, not 5"):
        result.eigenstate(5)
    with pytest.raises(InputError, match="holds a spectrum"):
        hpcthermo.quench(lattice="chain:8", initial=f"state:{result.path}")
    with pytest.raises(InputError, match="with save_state=True"):
        hpcthermo.spectrum(lattice="chain:8").eigenstate(0)


@pytest.mark.parametrize(
    "sector", [{"momentum": "pi", "reflection": "odd"}, {"reflection": "even", "window": "-1,1.1"}]
)
def test_entropies_that_a_mirror_or_the_opposite_energy_simplifies(sector):
    lattice = {"lattice": "chain:20"} if "momentum" in sector else {"lattice": "chain:12"}
    options = {"entropy_sites": range(10), "save_state": True, "output": False}
    result = hpcthermo.spectrum(**lattice, **sector, **options)
    count = len(result.energy)
    for k in (0, 1, count // 3, count // 2, count - 2, count - 1):
        configs, psi = result.eigenstate(k)
        assert result.entropy[k] == pytest.approx(entropy_of(configs, psi, range(10)), abs=3e-9)


def test_costly_entropies_come_only_on_request(monkeypatch):
    monkeypatch.setattr(entanglement.Needs, "seconds", lambda *arguments: 90.0)
    unasked = hpcthermo.spectrum(lattice="chain:8")
    assert "spectrum/entropy" not in unasked and "spectrum/density" in unasked
    assert "--observe entropy adds the entropies" in summary(unasked)
    assert "spectrum/entropy" in hpcthermo.spectrum(lattice="chain:8", observe="entropy")


def test_entropies_that_do_not_fit_are_refused():
    options = {"lattice": "chain:16", "momentum": 0, "reflection": "even", "max_memory": "300K"}
    with pytest.raises(InputError, match="unfolds each eigenstate"):
        hpcthermo.spectrum(**options, entropy_sites=range(0, 16, 2))
    with pytest.raises(InputError, match=r"which needs \S+ GiB"):
        hpcthermo.spectrum(
            lattice="chain:30", momentum=0, entropy_sites=range(0, 30, 2), max_memory="4G"
        )


@pytest.mark.parametrize("options", [{"momentum": 0}, {"momentum": 1, "entropy_sites": [0, 7]}])
def test_the_entropy_takes_about_the_memory_that_was_checked(monkeypatch, options):
    shares = []

    def traced(unfolding, vectors, regions):
        tracemalloc.start()
        entropies = entanglement.entropies(unfolding, vectors, regions)
        shares.append(
            tracemalloc.get_traced_memory()[1] / (regions[0].kept(1) + regions[0].passing(1))
        )
        tracemalloc.stop()
        return entropies

    monkeypatch.setattr("hpcthermo.basis.scatter._IMAGES_PER_ROUND", 2**12)
    hpcthermo.spectrum(lattice="chain:6", observe="entropy")  # loads the kernel
    monkeypatch.setattr("hpcthermo.workflows.spectrum.entropies.entropies", traced)
    hpcthermo.spectrum(lattice="chain:24", lowest=1, observe="entropy", **options)
    assert 0.4 < shares[0] <= 1


def test_faults_show_before_the_solve(monkeypatch, tmp_path):
    monkeypatch.setattr("hpcthermo.workflows.spectrum.job.compute", None)
    with pytest.raises(InputError, match="one real number per row"):
        hpcthermo.spectrum(lattice="chain:8", custom={"rows": len})
    usage = shutil.disk_usage(".")._replace(free=1000)
    monkeypatch.setattr(shutil, "disk_usage", lambda path: usage)
    with pytest.raises(InputError, match="the eigenvectors take"):
        hpcthermo.spectrum(lattice="chain:8", save_state=True)
    assert not list(tmp_path.iterdir())


def test_the_command_its_summary_and_its_tables(capsys):
    flags = "--lattice chain:10 --momentum 0 --observe density,entropy --entropy-sites 2-4"
    assert main(["spectrum", *flags.split(), "--save-state", "-o", "s.h5"]) == 0
    result, printed = hpcthermo.load("s.h5"), capsys.readouterr().out
    assert f"to {result['spectrum/entropy'].max():.4g}, of sites 2-4" in printed
    assert f"{result.attrs['zero_modes']} eigenstates share a level" in printed
    for data, name in (("energy", "entropy"), ("density", "density")):
        assert main(["export", "s.h5", "--data", data]) == 0
        rows = csv.DictReader(io.StringIO(capsys.readouterr().out))
        values = [float(row[f"spectrum_{name}"]) for row in rows]
        assert values == result[f"spectrum/{name}"].ravel().tolist()
    assert main(["spectrum", "s.h5", "-o", "again.h5"]) == 0
    assert hpcthermo.load("again.h5").keys() == result.keys()
    assert np.array_equal(
        hpcthermo.load("again.h5")["spectrum/entropy"], result["spectrum/entropy"]
    )
