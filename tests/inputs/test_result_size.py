"""The limit on a result's size, against the files that are written."""

import pytest

import hpcthermo
from hpcthermo.errors import InputError
from hpcthermo.inputs.result_size import result_bytes
from hpcthermo.storage.axes import is_per_sample
from hpcthermo.workflows.reading import read_job

PREDICTED = {"predict": "autocorrelation,light_cone,thermal", "predict_sites": 6, "vectors": 2}


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    ("command", "options"),
    [
        ("run", {"lattice": "square:3x3", "interaction": 5, "disorder": 1}),
        ("run", {"lattice": "chain:10", "observe": "all,sigma_x", "shots": 500}),
        ("run", {"lattice": [(0, k) for k in range(1, 8)]}),
        ("run", {"lattice": "chain:8", "custom": {f"n{k}": lambda n: n[:, 0] for k in range(80)}}),
        ("theory", {"lattice": "chain:400", "interaction": 50}),
        ("theory", {"lattice": "chain:300", "predict": "light_cone", "predict_sites": 6}),
        ("theory", {"lattice": "chain:12", **PREDICTED}),
    ],
)
def test_the_estimate_covers_every_dataset(tmp_path, command, options):
    options = options | {"samples": 2, "t_max": 0.2, "solver": "chebyshev"}
    job = hpcthermo.quench if command == "run" else hpcthermo.theory
    result = job(**options, output=tmp_path / "result.h5")
    stored = sum(result[name].nbytes for name in result if is_per_sample(name))
    estimate = sum(result_bytes(read_job(command, options)[0], command == "run").values())
    assert stored <= estimate < 1.25 * stored


@pytest.mark.parametrize(
    ("command", "options", "largest"),
    [
        ("run", {"samples": 100_000, "observe": "correlation"}, "correlation"),
        ("run", {"lattice": "square:4x4", "interaction": 5, "samples": 20_000}, "p_n_bonds"),
        (
            "theory",
            {"lattice": "chain:10000", "samples": 400, "predict": "light_cone"},
            "the light",
        ),
    ],
)
def test_too_much_is_refused_with_its_largest_part(command, options, largest):
    with pytest.raises(InputError, match=f"limited to 4.0 GiB. The largest part is {largest}"):
        read_job(command, options)


def test_theory_is_not_charged_for_the_datasets_of_a_run():
    config, _ = read_job("theory", {"lattice": "chain:10000", "interaction": 50})
    assert sum(result_bytes(config, with_run=False).values()) < 2**24
