"""What release 3 (version 1.2) added to format 1. Never write these files anew."""

import shutil

import numpy as np
from support import launch

from hpcthermo import load, quench

FIXTURES = launch.TESTS / "data" / "release3"


def test_terms_and_few_bonds_open_and_their_checkpoint_resumes(tmp_path):
    stored = load(FIXTURES / "bonds.h5")
    shutil.copytree(FIXTURES / "stopped.h5.checkpoint", tmp_path / "r.h5.checkpoint")
    resumed = quench(**stored.config, output=tmp_path / "r.h5", resume=True)
    assert resumed.attrs["attempts"] > 1
    for path in ("quantum/p_n", "quantum/measure/y", "quantum/entropies", "mps/p_n"):
        np.testing.assert_allclose(resumed[path], stored[path], rtol=0, atol=1e-5)
    assert 1 / 2 < resumed.attrs["truncation_error"] / stored.attrs["truncation_error"] < 2
    assert "up to 2 excited bonds" in str(stored)
