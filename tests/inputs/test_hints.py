"""A hint that is followed must give what the user meant."""

import pytest

from hpcthermo import InputError
from hpcthermo.cli.main import main
from hpcthermo.inputs.config import make_config
from hpcthermo.text.spelling import closest


@pytest.mark.parametrize("name", ["rabi", "Rabi_frequency", "amplitude"])
def test_a_rabi_frequency_is_told_of_the_factor_of_two(name, capsys):
    with pytest.raises(InputError, match=r"mean omega\? It is half the Rabi frequency"):
        make_config(**{name: 2})
    assert main(["plan", f"--{name}", "2"]) == 2
    assert "--omega? It is half the Rabi frequency" in capsys.readouterr().err


def test_a_slip_in_omega_is_not_told_to_halve():
    with pytest.raises(InputError, match=r"Did you mean omega\?$"):
        make_config(omgea=2)


@pytest.mark.parametrize("name", ["sigma_y", "SigmaY", "sigma-z", "sy"])
def test_another_pauli_matrix_is_not_taken_for_sigma_x(name):
    with pytest.raises(InputError, match="not among the built-in observables") as refusal:
        make_config(observe=name)
    assert "Did you mean" not in str(refusal.value)


def test_no_hint_changes_the_axis():
    assert closest("sigma_y", ["sigma_x"]) is None
    assert closest("sigam_x", ["sigma_x"]) == "sigma_x"


def test_slurms_tasks_are_not_taken_for_those_of_a_batch(capsys):
    assert main(["run", "--ntasks", "4"]) == 2
    assert "mpirun -n" in capsys.readouterr().err


@pytest.mark.parametrize("option", [{"task": 0}, {"variables": "a=1"}, {"modulation": True}])
def test_the_options_of_a_program_need_one(option):
    with pytest.raises(InputError, match="needs --program"):
        make_config(**option)
