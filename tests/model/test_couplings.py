"""Code that holds for some terms of H lists them, and so notices a new one."""

from dataclasses import dataclass, fields, replace

import pytest

from hpcthermo import InputError
from hpcthermo.basis.sectors.symmetry import hamiltonian_symmetries
from hpcthermo.classical.prediction import why_not_infinite_temperature
from hpcthermo.inputs.config import make_config
from hpcthermo.model import couplings
from hpcthermo.model.couplings import Couplings, Term
from hpcthermo.model.predictions import PREDICTIONS
from hpcthermo.workflows.predictions.protocol import check_predictions


@dataclass(frozen=True)
class WithField(Couplings):
    field: float = 0.0


@pytest.fixture
def config(monkeypatch):
    monkeypatch.setitem(couplings._TERMS, "field", Term("a field", "--field"))
    return replace(make_config(lattice="chain:8", initial="neel"), couplings=WithField(field=1))


def test_every_term_has_a_name():
    present = {each.name: 1 for each in fields(Couplings) if each.compare}
    assert len(set(Couplings(**present).beyond())) == len(present) - 1  # but for Ω
    assert Couplings(omega=2).beyond() == []


def test_an_unknown_term_breaks_every_symmetry(config):
    assert len(hamiltonian_symmetries(config.lattice, WithField())) == 16
    assert len(hamiltonian_symmetries(config.lattice, config.couplings)) == 1


def test_the_theory_does_not_claim_an_unknown_term(config):
    assert "a field" in why_not_infinite_temperature(config.couplings, coherent=False)


@pytest.mark.parametrize("name", PREDICTIONS)
def test_no_prediction_ignores_an_unknown_term(config, name):
    with pytest.raises(InputError, match="a field"):
        check_predictions(replace(config, predict=replace(config.predict, names=(name,))), None)
