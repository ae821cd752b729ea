"""docs/pulses.md: its own commands give the numbers and the physics that its text claims."""

import re
import shlex

import numpy as np
import pytest
from scipy import stats
from support import launch
from support.examples import examples

from hpcthermo import load
from hpcthermo.cli.main import main
from hpcthermo.inputs.config import make_config
from hpcthermo.inputs.toml_file import read_options
from hpcthermo.workflows.quench.resume import physics_of

ROOT = launch.TESTS.parent
PAGE = ROOT / "docs/pulses.md"
TEXT = " ".join(PAGE.read_text(encoding="utf-8").split())


def run_block(index):
    """The runs alone: `test_docs.py` also draws the figures."""
    code = list(examples(PAGE))[index][2].replace("\\\n", "")
    for command in re.findall(r"(?m)^hpcthermo (run .*)", code):
        assert main(shlex.split(command)) == 0


def example(name):
    return physics_of(make_config(**read_options(ROOT / f"examples/{name}.toml")))


@pytest.mark.slow
def test_disorder_keeps_the_pattern_of_the_start():
    run_block(1)
    assert physics_of(load("strong.h5")) == example("disorder")
    means, errors = [], []
    for name in ("clean", "weak", "strong"):
        result = load(f"{name}.h5")
        late = result.density[:, result.time >= 15].mean(axis=1)
        began = result["initial/occupation"] == 1
        imbalance = late.mean(axis=1, where=began) - late.mean(axis=1, where=~began)
        means.append(imbalance.mean())
        errors.append(stats.sem(imbalance))
        assert f"{means[-1]:.3f} ± {errors[-1]:.3f}" in TEXT
    assert (np.diff(means) > 5 * np.hypot(errors[1:], errors[:-1])).all()
