"""What a first user gets wrong, and whether the answer names the way out."""

import pytest
from support import results

import hpcthermo
from hpcthermo.cli.main import main
from hpcthermo.figures.plotted import Plotted


def said(capsys, *words):
    status = main([str(word) for word in words])
    return status, "".join(capsys.readouterr())


def test_an_observable_that_was_not_stored_names_its_option(capsys):
    result = results.result("ring")
    status, text = said(capsys, "export", result.path, "--data", "density")
    assert status == 2 and "--observe density" in text
    with pytest.raises(AttributeError, match='observe="density"'):
        _ = result.density
    with pytest.raises(AttributeError, match="`time`"):
        _ = result.times


def test_a_result_named_without_its_suffix(capsys):
    path = results.result("ring").path
    status, text = said(capsys, "show", path.with_suffix(""))
    assert status == 2 and f"Did you mean {path}?" in text


@pytest.mark.parametrize(("name", "hint"), [("V", "interaction"), ("L", "chain:{L}")])
def test_a_scanned_symbol_gets_the_one_hint_that_fits(name, hint):
    with pytest.raises(hpcthermo.InputError) as error:
        hpcthermo.scan(over={name: [8, 10]}, lattice="chain:8", output=False)
    assert hint in str(error.value) and "chain:{V}" not in str(error.value)


def test_bare_bits_are_told_their_prefix():
    with pytest.raises(hpcthermo.InputError, match="put bits: in front"):
        hpcthermo.plan(lattice="chain:4", initial="1010")


def test_a_plan_does_not_send_its_reader_to_itself(capsys):
    _, text = said(capsys, "plan", "--lattice", "chain:50", "--node-memory", "1G")
    assert "1 rank on 1 node," in text and "the table says how many" in text


def test_tables_and_titles_show_a_limit_on_bonds(capsys):
    job = {"lattice": "chain:6", "interaction": 10, "solver": "exact", "dt": 1}
    cut = hpcthermo.quench(**job, max_bonds=1, output="cut.h5")
    whole = hpcthermo.quench(**job, output="whole.h5")
    assert "up to 1 excited bond" in Plotted(cut).title
    assert "excited bond" not in Plotted(whole).title
    panels = {axes.get_ylabel(): axes.get_ylim() for axes in cut.plot("observables").axes}
    assert panels["excited bonds $b$"] == (-0.5, 1.5)
    assert panels["weight of $b$ excited bonds"][0] > 1e-6
    capsys.readouterr()
    assert "max_bonds" in said(capsys, "export", "cut.h5", "whole.h5")[1].splitlines()[0]
