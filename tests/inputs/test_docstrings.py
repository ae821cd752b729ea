import inspect
import pydoc
import re

import pytest

import hpcthermo
from hpcthermo.cli.main import main
from hpcthermo.inputs.keywords import Options, SpectrumOptions


@pytest.mark.parametrize("name", ["quench", "plan", "theory", "spectrum"])
def test_help_explains_every_keyword_once_or_says_that_it_has_no_effect(name):
    function = getattr(hpcthermo, name)
    page = pydoc.render_doc(function, renderer=pydoc.plaintext)
    keywords, _, idle = page.partition("Each keyword below")[2].partition("of no effect:")
    explained = re.findall(r"(?m)^ {8}(\w+)(?:=\S+)?: \w", keywords)
    declared = SpectrumOptions if name == "spectrum" else Options
    assert sorted(explained + re.findall(r"\w+", idle)) == sorted(declared.__annotations__)
    assert set(explained) <= set(inspect.signature(function).parameters)
    assert not re.search(r"--[a-z]", keywords)
    assert bool(idle) == (name in ("theory", "spectrum"))


def test_flags_and_keywords_share_their_help(capsys):
    main(["run", "--help"])
    flags, keywords = (
        " ".join(t.split()) for t in (capsys.readouterr().out, hpcthermo.quench.__doc__)
    )
    assert "the factor of --local-detuning" in flags and "`" not in flags
    assert "local_course: the factor of `local_detuning`" in keywords
    assert (
        "chebyshev: a polynomial series" in flags and "chebyshev: a polynomial series" in keywords
    )
    assert "NetworkX" in keywords and "NetworkX" not in flags
