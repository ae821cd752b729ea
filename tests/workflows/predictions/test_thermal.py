"""`--predict thermal` against dense diagonalisation and closed forms."""

import itertools

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.stats import binom
from support import brute
from support.launch import cli, on_ranks

import hpcthermo
from hpcthermo.analysis.summary import summary
from hpcthermo.figures import style
from hpcthermo.figures.plotted import Plotted
from hpcthermo.figures.predictions.thermal import figure
from hpcthermo.quantum.thermal import lanczos
from hpcthermo.runtime.parallel import SerialComm

LOCAL = [0.8, -0.5, 0.0, 1.1, -1.3, 0.4, 0.0, 0.9, -0.2, 0.6]


@pytest.fixture
def theory(tmp_path):
    def predicted(**options):
        output = tmp_path / f"{next(numbers)}.h5"
        return hpcthermo.theory(SerialComm(), predict="thermal", output=output, **options)

    numbers = itertools.count()
    return predicted


def quench(output, **options):
    options = {"solver": "chebyshev", "symmetry": "none", "t_max": 0.2} | options
    return hpcthermo.quench(SerialComm(), output=output, **options)


class Ring:
    """Dense, and from the definitions alone."""

    def __init__(self, sites, detuning=0.0, interaction=np.inf, c6=0.0, omega=1.0, local=0.0):
        bonds = [(k, (k + 1) % sites) for k in range(sites)]
        self.configs = brute.configurations(sites, bonds if np.isinf(interaction) else [])
        n = self.configs.astype(float)
        self.diagonal = -n @ (detuning + np.broadcast_to(local, sites))
        self.blockaded = ~(n * np.roll(n, 1, axis=1)).any(axis=1)
        for i, j in itertools.combinations(range(sites), 2):
            distance = min(j - i, sites - j + i)
            pair = c6 / distance**6 if distance > 1 else np.nan_to_num(interaction, posinf=0)
            self.diagonal += pair * n[:, i] * n[:, j]
        self.matrix = brute.hamiltonian(self.configs, omega, self.diagonal)
        self.levels, self.states = np.linalg.eigh(self.matrix)
        self.n = self.configs.sum(axis=1, dtype=int)

    def energy_of(self, occupation):
        return self.diagonal[(self.configs == occupation).all(axis=1)][0]

    def shares(self, beta):
        shares = np.exp(-beta * self.levels - (-beta * self.levels).max())
        return shares / shares.sum()

    def gibbs(self, energy):
        beta = brentq(lambda b: self.shares(b) @ self.levels - energy, -1e4, 1e4, xtol=1e-14)
        weights = self.states**2 @ self.shares(beta)
        return beta, np.bincount(self.n, weights), weights @ self.configs


def assert_exact(result, ring, energy, sample=0):
    beta, p_n, density = ring.gibbs(energy)
    assert result["thermal/energy"][sample] == pytest.approx(energy, abs=1e-8)
    assert result["thermal/beta"][sample] == pytest.approx(beta, abs=1e-7)
    assert result["thermal/p_n"][sample] == pytest.approx(p_n, abs=1e-7)
    assert result["thermal/density"][sample] == pytest.approx(density, abs=1e-7)
    assert not result["thermal/p_n_error"].any() and not result["thermal/vectors"].any()


def deviations(result, ring, energy, sample=0):
    """In units of the stored errors: of β, ⟨N⟩, the likeliest p_n and one density."""
    beta, p_n, density = ring.gibbs(energy)
    got = {name[8:]: result[name][sample] for name in result if name.startswith("thermal/")}
    assert got["energy"] == pytest.approx(energy, abs=1e-8)
    peak = p_n.argmax()
    return np.array([
        (got["beta"] - beta) / got["beta_error"],
        (got["p_n"] - p_n) @ np.arange(len(p_n)) / got["mean_n_error"],
        (got["p_n"] - p_n)[peak] / got["p_n_error"][peak],
        (got["density"] - density)[3] / got["density_error"][3],
    ])  # fmt: skip


COUPLINGS = [
    {"detuning": 0.9},
    {"detuning": -0.7, "c6": 40.0, "omega": -0.6},
    {"interaction": 3.0, "detuning": 0.5},
    {"interaction": 2000.0, "detuning": 1.0},
    {"interaction": -2.0},
]


@pytest.mark.parametrize("couplings", COUPLINGS)
@pytest.mark.parametrize("vectors", [None, 12])
def test_microstates_and_shells_match_dense(theory, couplings, vectors):
    sites = 8 if "interaction" in couplings else 10
    ring = Ring(sites, local=LOCAL[:sites], **couplings)
    options = couplings | {"lattice": f"chain:{sites}", "local_detuning": LOCAL[:sites]}
    options |= {"vectors": vectors}
    drawn = theory(initial="random:2", samples=6, **options)
    cases = [(drawn, ring.energy_of(row), k) for k, row in enumerate(drawn["initial/occupation"])]
    assert len({energy for _, energy, _ in cases}) > 3
    in_shell = ring.diagonal[ring.blockaded & (ring.n == 3)].mean()
    for result, energy, sample in [*cases, (theory(initial="shell:3", **options), in_shell, 0)]:
        if vectors:
            assert np.abs(deviations(result, ring, energy, sample)).max() < 5
        else:
            assert_exact(result, ring, energy, sample)


@pytest.mark.parametrize("vectors", [None, 12])
def test_each_sample_of_disorder_has_its_own_ensemble(theory, vectors):
    result = theory(lattice="chain:10", initial="neel", disorder=2, samples=3, vectors=vectors)
    assert len(set(result["thermal/beta"])) == 3
    for sample, detunings in enumerate(result["disorder"]):
        ring, energy = Ring(10, local=detunings), -detunings @ result["initial/occupation"][sample]
        if vectors:
            assert np.abs(deviations(result, ring, energy, sample)).max() < 5
        else:
            assert_exact(result, ring, energy, sample)


@pytest.mark.slow
@pytest.mark.parametrize(("initial", "energy"), [("vacuum", 0.0), ("neel", -6.0)])
def test_error_bars_are_as_large_as_the_scatter_over_seeds(theory, initial, energy):
    ring, options = Ring(12, detuning=1.0), {"lattice": "chain:12", "detuning": 1, "t_max": 0.1}
    results = (theory(initial=initial, vectors=16, seed=seed, **options) for seed in range(60))
    z = np.array([deviations(result, ring, energy) for result in results])
    # Student's t with 15 degrees has an rms of 1.07, and the bars are widened by 1.09.
    assert np.sqrt((z**2).mean(axis=0)) == pytest.approx(0.98, abs=0.35)
    assert np.abs(z.mean(axis=0)).max() < 0.5


@pytest.mark.slow
def test_error_bars_from_two_vectors_are_seldom_missed(theory):
    ring, options = Ring(8, detuning=1.0), {"lattice": "chain:8", "detuning": 1, "t_max": 0}
    results = [theory(initial="vacuum", vectors=2, seed=seed, **options) for seed in range(100)]
    z = np.abs([deviations(result, ring, 0.0) for result in results])
    # Student's t with one degree: 5% and 2%. Plain standard errors give 30% and 16%.
    assert (z > 2).mean() < 0.12 and (z > 4).mean() < 0.07
    assert np.median(z) > 0.05
    assert "errors from 2 random vectors are rough" in summary(results[0])


@pytest.mark.parametrize(("initial", "excited"), [("vacuum", 0), ("sites:0,1,2,3,4,5,6,7,8", 9)])
def test_free_spins_in_closed_form(theory, initial, excited):
    sites, detuning = 12, 1.5
    result = theory(lattice="chain:12", interaction=0, detuning=detuning, initial=initial)
    # One spin has the levels −Δ/2 ± ε.
    half_gap = np.hypot(1, detuning / 2)
    polarisation = detuning * (excited / sites - 0.5) / half_gap
    density = 0.5 + polarisation * detuning / (4 * half_gap)
    beta, beta_error = result["thermal/beta"][0], result["thermal/beta_error"][0]
    assert abs(beta - np.arctanh(polarisation) / half_gap) < 4 * beta_error < 0.05
    p_n = binom.pmf(np.arange(sites + 1), sites, density)
    assert (np.abs(result["thermal/p_n"][0] - p_n) < 5 * result["thermal/p_n_error"][0]).all()
    assert result["thermal/p_n_error"].max() < 0.004
    assert result["thermal/vectors"][0] == 128


@pytest.mark.parametrize("lattice", ["chain:8", "chain:16"])
def test_without_a_diagonal_it_is_the_counting_equilibrium(theory, lattice):
    result = theory(lattice=lattice, initial="random:3", samples=2)
    assert not result["thermal/beta"].any() and not result["thermal/beta_error"].any()
    assert result["thermal/p_n"][1] == pytest.approx(result["equilibrium/p_n"], abs=1e-12)
    assert "β = 0 at E = 0: infinite temperature" in summary(result)


@pytest.mark.parametrize("vectors", [None, 4])
@pytest.mark.parametrize(("detuning", "edge"), [(-1, "lowest"), (1, "highest")])
def test_a_start_at_an_edge_of_the_spectrum(theory, vectors, detuning, edge):
    options = {"lattice": "chain:10", "omega": 0, "initial": "vacuum", "vectors": vectors}
    result = theory(detuning=detuning, **options)
    assert result["thermal/beta"][0] == -detuning * np.inf
    assert result["thermal/p_n"][0] == pytest.approx(np.eye(6)[0], abs=1e-9)
    assert f"is the {edge} level" in summary(result)


@pytest.mark.filterwarnings("ignore:this run differs")
def test_a_saved_state_brings_its_own_energy(tmp_path):
    first = tmp_path / "first.h5"
    saved = quench(
        first, lattice="chain:10", initial="random:2", samples=2, t_max=1, save_state=True
    )
    options = {"lattice": "chain:10", "detuning": 0.8, "omega": 1.5, "samples": 2}
    result = quench(tmp_path / "second.h5", initial=f"state:{first}", predict="thermal", **options)
    before, after = Ring(10), Ring(10, detuning=0.8, omega=1.5)
    for sample, row in enumerate(saved["initial/occupation"]):
        psi = brute.evolve(before.matrix, (before.configs == row).all(axis=1), [1.0])[0]
        assert_exact(result, after, (psi.conj() @ after.matrix @ psi).real, sample)


def test_quenches_from_a_ground_state_and_from_amplitudes(tmp_path):
    ring = Ring(10, detuning=-0.5)
    amplitudes = np.exp(0.4j * ring.n) * 0.8**ring.n
    starts = [
        ("ground:detuning=1", Ring(10, detuning=1.0).states[:, 0]),
        (lambda rows: (0.8 * np.exp(0.4j)) ** rows.sum(axis=1), amplitudes),
        ("cat", 1.0 * (ring.n == 5)),
    ]
    for number, (initial, psi) in enumerate(starts):
        options = {"lattice": "chain:10", "detuning": -0.5, "predict": "thermal"}
        result = quench(tmp_path / f"{number}.h5", initial=initial, **options)
        assert_exact(result, ring, (psi.conj() @ ring.matrix @ psi / (psi.conj() @ psi)).real)


@pytest.mark.parametrize("vectors", [None, 3])
@pytest.mark.parametrize("couplings", [{}, {"detuning": 1.5, "disorder": 1.0, "samples": 2}])
def test_the_ground_state_of_h_itself_is_at_zero_temperature(tmp_path, vectors, couplings):
    options = {"lattice": "chain:12", "initial": "ground", "vectors": vectors} | couplings
    result = quench(tmp_path / "run.h5", predict="thermal", **options)
    assert (result["thermal/beta"] == np.inf).all() and not result["thermal/beta_error"].any()
    assert result["thermal/p_n"] == pytest.approx(result["quantum/p_n"][:, -1], abs=1e-7)
    assert "is the lowest level" in summary(result)


def test_what_does_not_converge_is_missing_and_said_so(theory, monkeypatch):
    monkeypatch.setattr(lanczos, "MAX_STEPS", 5)
    result = theory(lattice="chain:10", detuning=1, initial="neel", vectors=2)
    assert np.isnan(result["thermal/p_n"]).all() and np.isnan(result["thermal/beta"]).all()
    assert "no Gibbs ensemble was found for 1 of 1 samples" in summary(result)
    assert style.render(figure(Plotted(result)), "png", dpi=30)


def test_a_detuned_quench_settles_nearer_to_gibbs_than_to_the_counting(tmp_path):
    options = {"lattice": "chain:16", "detuning": 1.0, "initial": "shell:2", "observe": "density"}
    result = quench(tmp_path / "run.h5", predict="thermal", vectors=8, t_max=40, dt=0.5, **options)
    late = result["quantum/p_n"][0, result.time >= 20].mean(axis=0)
    gibbs, counting = (
        np.abs(late - p_n).sum() / 2 for p_n in (result["thermal/p_n"], result["equilibrium/p_n"])
    )
    assert gibbs < counting / 2
    assert (
        f"{gibbs:.3f} from the mean over t ≥ 20 (infinite temperature: {counting:.3f})"
        in summary(result)
    )
    drawn = figure(Plotted(result))
    assert len(drawn.axes) == 3
    assert any(np.allclose(line.get_ydata(), late) for line in drawn.axes[0].lines[-1:])


@pytest.mark.parametrize(
    ("options", "way_out"),
    [
        ({"lattice": "chain:36", "detuning": 1, "max_memory": "1G"}, "Raise `max_memory`"),
        ({"lattice": "chain:70", "detuning": 1}, "Use more nodes"),
        ({"lattice": "chain:1000"}, "/equilibrium/p_n holds"),
    ],
)
def test_too_large_is_refused_before_anything_is_written(theory, tmp_path, options, way_out):
    with pytest.raises(hpcthermo.InputError, match=f'(?s)predict="thermal".*{way_out}'):
        theory(**options)
    assert not list(tmp_path.iterdir())


def _same_as_on_one_rank(comm, folder):
    from dataclasses import replace

    from hpcthermo.workflows.predictions import thermal

    cases = [
        {"lattice": "chain:16", "c6": 30, "initial": "random:4", "samples": 5, "vectors": 3},
        {"lattice": "chain:16", "disorder": 1, "initial": "shell:3", "samples": 2, "vectors": 3},
        {"lattice": "chain:3", "detuning": 1, "initial": "vacuum", "vectors": 4},
        {"lattice": "chain:8", "detuning": 1, "initial": "shell:1"},
    ]
    inspect = thermal.inspect_machine
    for number, case in enumerate([*cases, cases[0]]):
        if number == len(cases):  # by messages
            thermal.inspect_machine = lambda *given: replace(inspect(*given), shareable=0)
        options = case | {"predict": "thermal", "t_max": 0.1}
        many = hpcthermo.theory(comm, output=f"{folder}/many-{number}.h5", **options)
        if comm.rank == 0:
            one = hpcthermo.theory(SerialComm(), output=f"{folder}/one-{number}.h5", **options)
            for name in (name for name in one if name.startswith("thermal/")):
                assert many[name] == pytest.approx(one[name], abs=1e-7), (case, name)


@pytest.mark.slow
def test_three_ranks_give_what_one_does(tmp_path):
    on_ranks(3, _same_as_on_one_rank, str(tmp_path))


@pytest.mark.slow
def test_a_run_too_large_for_the_prediction_is_refused_once_on_all_ranks(tmp_path):
    flags = "--lattice chain:36 --solver splitting --predict thermal --max-memory 1G"
    done = cli("run", *flags.split(), ranks=2, cwd=tmp_path)
    assert done.returncode == 2 and done.stderr.count("for which --predict thermal needs") == 1
    assert not list(tmp_path.iterdir())
