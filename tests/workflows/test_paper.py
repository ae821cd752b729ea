"""One real run of `paper` on two ranks, and what it leaves."""

import base64
from html.parser import HTMLParser

import numpy as np
import pytest
from scipy.integrate import trapezoid
from support import launch

import hpcthermo
from hpcthermo.cli.main import main
from hpcthermo.figures.paper import beyond, dynamics, sketches, verdicts
from hpcthermo.figures.plotted import Plotted

# They share one run of `paper`, which computes every figure.
pytestmark = pytest.mark.slow

FIGURES = ["fig1a", "fig1b", "fig1c", "fig1d", "fig2a", "fig2b", "fig2c", "beyond"]
# The torus is most of the work, and two starts are enough to have a mean.
WITH_TWO_STARTS = """
import sys
from hpcthermo.cli.main import main
from hpcthermo.workflows.paper import _QUENCHES
assert _QUENCHES["fig2c"]["samples"] > 2
_QUENCHES["fig2c"]["samples"] = 2
sys.exit(main(sys.argv[1:]))
"""


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.cells, self.open = [], [], []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attrs):
        self.tags.append((tag, dict(attrs)))
        if tag not in ("meta", "img"):
            self.open.append(tag)

    def handle_endtag(self, tag):
        assert self.open.pop() == tag

    def handle_data(self, data):
        if self.open[-1:] == ["td"]:
            self.cells.append(data)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("paper") / "new" / "figures"
    words = "paper", "-o", folder, "--solver", "chebyshev"
    done = launch.mpirun(2, "-c", WITH_TWO_STARTS, *words, timeout=280)
    assert done.returncode == 0, done.stderr
    assert done.stdout == f"{folder / 'index.html'}\n"
    return folder


def test_the_data_are_the_cases_of_the_paper(folder):
    cases = {
        "fig1d": (167_761, 7, 1),
        "fig2a-15": (1364, 3, 5),
        "fig2a-20": (15_127, 5, 5),
        "fig2a-25": (167_761, 7, 5),
        "fig2c": (2_406_862, 8, 2),
    }
    for name, (states, n, samples) in cases.items():
        result = hpcthermo.load(folder / f"{name}.h5")
        assert (result.complete, result.attrs["dimension"], result.attrs["ranks"]) == (
            True,
            states,
            2,
        )
        assert result.p_n[:, 0, n].tolist() == [1] * samples


def test_the_page_holds_every_figure_and_its_numbers(folder):
    page = Page(folder / "index.html")
    assert page.open == []
    sources = [attrs["src"] for _, attrs in page.tags if "src" in attrs]
    for name, source in zip(FIGURES, sources, strict=True):
        png = base64.b64decode(source.removeprefix("data:image/png;base64,"), validate=True)
        assert png == (folder / f"{name}.png").read_bytes()
        pdf = (folder / f"{name}.pdf").read_bytes()
        assert pdf.startswith(b"%PDF") and b"/Type3" not in pdf
    links = {attrs["href"] for _, attrs in page.tags if "href" in attrs}
    files = {link for link in links if not link.startswith(("#", "https://arxiv.org/"))}
    assert files | {"index.html"} == {path.name for path in folder.iterdir()}
    for name in ("fig1d", "fig2c"):
        distances = hpcthermo.load(folder / f"{name}.h5")["comparison/total_variation"]
        assert {f"{largest:.3f}" for largest in distances.max(axis=1)} <= set(page.cells)


@pytest.fixture(scope="module")
def data(folder):
    return {path.stem: hpcthermo.load(path) for path in folder.glob("*.h5")}


def words(data):
    return {claim: judge(data).word for claim, judge in verdicts.CLAIMS.items()}


def test_the_page_judges_each_claim(folder, data):
    cells, found = Page(folder / "index.html").cells, words(data)
    assert {claim: cells[cells.index(claim) + 1] for claim in found} == found
    # As docs/finite-size.md finds on more and larger rings.
    assert found["A random start's p_n is thermal from Ωt = 1.5 on"] == "holds roughly"
    assert found["Relaxation goes as exp(−λΩ²t²)"] == "fails"
    assert found["A start at the edge of the graph oscillates for longer"] == "holds"


def test_other_data_get_other_verdicts(data):
    calm = hpcthermo.quench(lattice="chain:25", initial="shell:7", solver="fastest", output=False)
    found = words(data | {"vacuum": calm, "fig2c": data["vacuum"]})
    assert found["A start at the edge of the graph oscillates for longer"] == "fails"
    assert found["The 6×6 torus reaches the thermal p_n too"] == "fails"
    few, many = np.array([1.0, 2, 3]), np.tile([1.0, 2, 3], 20)
    changes = (many, many - 0.5), (many, many + 0.5), (few, few - 0.5)
    assert [verdicts.decrease(*c).word for c in changes] == ["holds", "fails", "not resolved"]


def test_the_page_ranks_its_start_among_others(folder, data):
    own, many = (
        data[name]["comparison/total_variation"][:, 30:].mean(axis=1)
        for name in ("fig1d", "typical-25")
    )
    others = many[~np.isclose(many, own[0], rtol=1e-6)]
    text = (folder / "index.html").read_text(encoding="utf-8")
    assert f"is {own[0]:.3f}, and {(others < own).sum()} of {len(others)} other" in text
    assert "is unusually far" in verdicts.typicality(data | {"fig1d": data["vacuum"]})


def test_the_page_has_the_corrections_of_the_manual(folder, data):
    manual = (launch.TESTS.parent / "docs/theory.md").read_text(encoding="utf-8")
    table = manual.split("## Where the code departs from the printed paper")[1].split("\n#")[0]
    _, *rows = verdicts.corrections(data)
    assert len(rows) == table.count("\n- ")
    assert {cell for row in rows for cell in row} <= set(Page(folder / "index.html").cells)
    for number in ("1.00045", "0.7082 and 0.4143"):
        assert number in table and number in str(rows)


def test_the_figure_beyond_the_paper_is_marked_and_has_the_stored_distances(folder):
    assert "<h2>Beyond the paper. " in (folder / "index.html").read_text(encoding="utf-8")
    results = [hpcthermo.load(path) for path in sorted(folder.glob("beyond-*.h5"))]
    _, single, shell = beyond.three_theories(*map(Plotted, results)).axes
    for axes, runs, groups in (
        (single, results[:3], ("comparison", "autocorrelation", "light_cone")),
        (shell, results[3:], ("comparison", "autocorrelation")),
    ):
        drawn = np.array([bars.lines[0].get_ydata() for bars in axes.containers], dtype=float)
        stored = [[r[f"{name}/total_variation"][:, 15:].mean() for r in runs] for name in groups]
        assert drawn == pytest.approx(np.array(stored))
        assert (drawn[-1] < drawn[0] / 2).all()


def test_the_graph_has_47_states_and_three_kinds_of_move(folder):
    axes = sketches.configuration_graph(Plotted(hpcthermo.load(folder / "fig1a.h5"))).axes[0]
    assert np.bincount(axes.lines[0].get_xdata().astype(int)).tolist() == [1, 8, 20, 16, 2]
    links = {frozenset(map(tuple, link)) for link in axes.collections[0].get_segments()}
    assert len(links) == 8 + 2 * 20 + 3 * 16 + 4 * 2
    moves = {}
    for ends, middle in zip(axes.lines[1::2], axes.lines[2::2], strict=True):
        between = tuple(middle.get_xydata()[0])
        assert all(frozenset([tuple(end), between]) in links for end in ends.get_xydata())
        moves[ends.get_label()] = np.abs(np.diff(ends.get_xydata(), axis=0))[0]
    assert moves["loop"].tolist() == [0, 0]
    assert moves["reflection"][0] == 0 < moves["reflection"][1]
    assert moves["transmission"][0] == 2


def test_the_free_sites_of_the_dimer_picture(folder):
    plotted = Plotted(hpcthermo.load(folder / "fig1d.h5"))
    start = plotted["initial/occupation"][0]
    expected = start + np.roll(start, 1) + np.roll(start, -1) == 0
    assert sketches.free_sites(plotted).tolist() == expected.tolist()


def test_the_density_in_y_is_normalised(folder):
    plotted = Plotted(hpcthermo.load(folder / "fig1c.h5"))
    total = trapezoid(dynamics.density_in_y(plotted), plotted["fokker_planck/y"])
    assert total == pytest.approx(1, abs=1e-4)


def test_one_existing_file_stops_it_before_any_work(tmp_path, capsys):
    (tmp_path / "fig2c.pdf").write_text("mine")
    assert main(["paper", "-o", str(tmp_path)]) == 2
    assert "fig2c.pdf already exists" in capsys.readouterr().err
    assert main(["paper", "-o", str(tmp_path / "fig2c.pdf")]) == 2
    assert "cannot make the folder" in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
