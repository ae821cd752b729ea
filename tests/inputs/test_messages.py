"""The command line names flags, Python names keywords, and the numerical layers name neither."""

import ast
import pickle
import re
from pathlib import Path

import pytest

import hpcthermo
from hpcthermo import InputError
from hpcthermo.cli.main import main
from hpcthermo.inputs.keywords import SpectrumOptions
from hpcthermo.inputs.messages import with_keywords_for_flags

PACKAGE = Path(hpcthermo.__file__).parent


@pytest.mark.parametrize(
    ("flags", "keywords"),
    [
        ("Raise --tol, or drop that flag.", "Raise `tol`, or drop that keyword."),
        ("--t-max must be above 0", "`t_max` must be above 0"),
        ("Use --solver chebyshev --matrix free.", 'Use solver="chebyshev" matrix="free".'),
        ("(--samples 3 or --detuning -0.5)", "(samples=3 or detuning=-0.5)"),
        ("as in --initial sites:0,2.", 'as in initial="sites:0,2".'),
        ("Add --resume to go on, or another -o.", "Add resume=True to go on, or another `output`."),
        ("--resume cannot be 'or --tol 1'.", "`resume` cannot be 'or --tol 1'."),
        ("--initial '--dt' isn't PETSc's --tol", "initial='--dt' isn't PETSc's `tol`"),
        *((text, text) for text in ("a--tol/--dt.h5 or --dt.h5", "a longer --time", "-omega")),
        *((text, text) for text in ("hpcthermo run a.h5 --resume", "srun --mpi=pmix -o log")),
    ],
)
def test_respelling(flags, keywords):
    assert with_keywords_for_flags(flags) == keywords


def test_one_cause_in_both_spellings(capsys):
    with pytest.raises(InputError, match=r"at most 4 .*\n.* \(`initial`\)\.$") as caught:
        hpcthermo.quench(lattice="chain:8", initial="random:5", output=False)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
    assert main(["run", "--lattice", "chain:8", "--initial", "random:5"]) == 2
    assert str(caught.value).replace("`initial`", "--initial") in capsys.readouterr().err


def test_warnings_progress_and_results_name_keywords(capsys):
    job = {"lattice": "chain:6", "initial": "neel", "seed": 3, "t_max": 0.1, "output": False}
    with pytest.warns(match="`seed` has no effect"):
        result = hpcthermo.quench(**job)
    assert "`seed` has no effect" in str(result)
    hpcthermo.quench(**job, progress=True)
    assert "`seed` has no effect" in capsys.readouterr().err
    for read in (result.state, result.amplitudes, lambda: result.eigenstate(0)):
        with pytest.raises(InputError, match="with save_state=True"):
            read()


@pytest.mark.parametrize("layer", ["model", "basis", "classical", "quantum"])
def test_the_numerical_layers_name_no_flag(layer):
    """They give the cause in words, and list the options as `about`."""
    flags, about = [], set()
    for path in (PACKAGE / layer).rglob("*.py"):
        source = path.read_text()
        flags += [f"{path.name}: {flag}" for flag in re.findall(r"(?<!-)--[a-z][\w-]*", source)]
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.keyword) and node.arg == "about":
                about |= {n.value for n in ast.walk(node) if isinstance(n, ast.Constant)}
    assert not flags
    assert about <= set(SpectrumOptions.__annotations__)
