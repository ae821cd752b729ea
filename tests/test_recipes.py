"""Each script in examples/recipes gives known physics, and the numbers of docs/recipes.md."""

import ast
import runpy
from pathlib import Path
from types import SimpleNamespace

import matplotlib.pyplot as plt
import numpy as np
import pytest
from scipy import signal, stats
from support import launch

ROOT = launch.TESTS.parent
SCRIPTS = sorted((ROOT / "examples/recipes").glob("*.py"))
TEXT = " ".join((ROOT / "docs/recipes.md").read_text(encoding="utf-8").split())
#: The density of a long ring at infinite temperature.
DENSITY = (5 - 5**0.5) / 10


@pytest.fixture
def made(request):
    """The variables of the recipe that the test is named after."""
    name = request.node.name.removeprefix("test_")
    plt.switch_backend("agg")
    variables = runpy.run_path(str(ROOT / f"examples/recipes/{name}.py"))
    plt.close("all")
    assert Path(f"{name}.png") in list(Path().iterdir()) and not list(Path().glob("*.h5"))
    return SimpleNamespace(**variables)


@pytest.mark.parametrize("script", SCRIPTS, ids=lambda script: script.stem)
def test_a_recipe_is_public_shown_and_tested(script):
    for node in ast.walk(ast.parse(script.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Attribute):
            assert not node.attr.startswith("_")
        elif isinstance(node, ast.Import | ast.ImportFrom):
            for module in [getattr(node, "module", ""), *(alias.name for alias in node.names)]:
                assert not module.startswith("hpcthermo.") or module == "hpcthermo.operators"
    figure = f"figures/recipes/{script.stem}.png"
    assert f"({figure})" in TEXT and f"recipes/{script.name})" in TEXT
    assert (ROOT / "docs" / figure).stat().st_size < 60_000
    assert f"test_{script.stem}" in globals()


@pytest.mark.slow
def test_domain_walls(made):
    assert made.walls == pytest.approx(
        1 - (made.density[:, 1:] + made.density[:, :-1]).mean(axis=1)
    )
    after = made.time > 20 - 1e-9
    time, neel, walls = made.time[after], made.ordered[after], made.walls[after]
    density = made.density[after]
    assert neel[0] > 0.9 and f"with probability {neel[0]:.2f}." in TEXT
    assert density[0, ::2].min() > 0.9 and density[0, 1::2].max() < 0.1
    peaks = signal.find_peaks(neel, prominence=0.1)[0]
    assert "with probabilities {:.2f}, {:.2f} and {:.2f}.".format(*neel[peaks]) in TEXT
    assert f"every {(time[peaks[-1]] - 20) / 3:.1f}/Ω" in TEXT
    between = peaks[0] // 2
    assert neel[between] < 0.01 and density[between, 1::2].min() > density[between, ::2].max()
    assert len(signal.find_peaks(walls[: peaks[-1]], prominence=0.1)[0]) == 2 * len(peaks)


@pytest.mark.slow
def test_subharmonic(made):
    peak = made.response[made.driven.argmax(axis=1)]
    locked = (made.drive > 1.75) & (made.drive < 3.35)
    assert peak[locked] == pytest.approx(made.drive[locked] / 2, abs=0.011)
    assert made.at_half[locked].min() > made.free.max()
    assert abs(peak[-1] - made.drive[-1] / 2) > 0.5 and made.at_half[-1] < 0.05
    assert f"reaches {made.at_half.max():.2f}, against {made.free.max():.2f}" in TEXT


@pytest.mark.slow
def test_phase_diagram(made):
    step = made.detuning[1] - made.detuning[0]
    assert made.detuning[made.gap[0].argmin()] == pytest.approx(1.308, abs=step / 2)
    near_potts = abs(made.repulsion - 3.33).argmin()
    assert made.detuning[made.gap[near_potts].argmin()] == pytest.approx(3.03, abs=step)
    assert made.z2[0, -1] == pytest.approx(1 / 4, rel=0.1) and made.z3[0, -1] < 0.005
    assert made.z3[-1, -1] == pytest.approx(1 / 9, rel=0.1) and made.z2[-1, -1] < 0.005
    assert max(made.z2[-1, 0], made.z3[-1, 0]) < 1 / made.sites
    # The patterns have equal energy at Δ = 3 V2, if Ω is small beside them.
    assert ((made.z2[:, -1] > made.z3[:, -1]) == (made.repulsion <= 6 / 3)).all()


@pytest.mark.slow
def test_kibble_zurek(made):
    assert (np.diff(made.walls) < 0).all()
    assert made.exponent == pytest.approx(1 / 2, abs=0.1)
    assert f"gives {made.exponent:.2f}" in TEXT
    assert made.walls[-1] < 0.85 * np.exp(made.offset) * made.rate[-1] ** made.exponent


@pytest.mark.slow
def test_gibbs(made):
    assert np.trace(made.gibbs) == pytest.approx(1)
    # The vacuum lies above the mean energy, −Δ⟨N⟩.
    assert made.beta < 0 and f"βΩ = −{-made.beta:.2f}" in TEXT
    late = made.time > 15
    small, large = (made.distance[sites][late].mean() for sites in (14, 22))
    assert made.distance[22][0] > 0.8 and large < small / 2
    assert f"{small:.2f} on a ring of 14, and {large:.2f} on one of 22" in TEXT
    excess = [made.information[sites][late].mean() - made.thermal_information for sites in (14, 22)]
    assert made.information[22][0] == pytest.approx(0, abs=1e-6)
    assert 0 < excess[1] < excess[0] / 2


@pytest.mark.slow
def test_correlators(made):
    # Z² = 1, and neighbours are never both excited. One random state has an error near 0.02.
    assert made.two_time[0, :2] == pytest.approx([0.8, -4 * DENSITY**2], abs=0.05)
    assert made.otoc[0] == pytest.approx(0, abs=1e-12)
    assert abs(made.otoc[made.time <= 2, 6:]).max() < 1e-3 < 0.1 < made.otoc[-1].min()
    assert stats.linregress(made.distances[2:-1], made.arrival).rvalue > 0.99
    assert f"{made.velocity:.1f} sites" in TEXT


@pytest.mark.slow
def test_floquet(made):
    u = made.one_period
    assert u @ u.conj().T == pytest.approx(np.eye(123), abs=1e-6)
    # det U = exp(−i ∫ tr H dt), and the 123 configurations hold 340 excitations.
    for w, phases in made.phases.items():
        assert np.exp(-2j * np.pi * phases.sum()) == pytest.approx(
            np.exp(2j * np.pi * 340 / w), abs=1e-5
        )
    pair = made.weights[2.3].argsort()[-2:]
    weight, apart = made.weights[2.3][pair].sum(), np.ptp(made.phases[2.3][pair])
    assert weight > 0.8 and apart == pytest.approx(1 / 2, abs=0.02)
    assert f"{weight:.0%} of" in TEXT and f"{apart:.3f} ω" in TEXT
    assert made.weights[4.0].max() < 0.2


@pytest.mark.slow
def test_readout(made):
    bits = np.array([list(string) for string in made.strings], int)
    true, read = made.ideal @ bits / 2000, made.noisy @ bits / 2000
    assert read == pytest.approx(0.92 * true + 0.01 * (1 - true))
    strings = len(made.common)
    assert 0.001 < stats.chi2.sf(made.chi2 * strings, strings) < 0.999
    assert np.mean((made.measured - made.ideal)[made.common] ** 2 / made.ideal[made.common]) > 10
    assert f"χ² is {made.chi2:.1f}" in TEXT
