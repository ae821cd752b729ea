import json
import shlex

import pytest
from support import brute, launch

import hpcthermo
from hpcthermo.cli.main import main
from hpcthermo.inputs.lattices.make import make_lattice


def test_dimension_and_nonzeros_are_exact():
    matrix = brute.hamiltonian(brute.configurations(12, make_lattice("square:3x4").bonds))
    report = hpcthermo.plan(lattice="square:3x4")
    assert (report["dimension"], report["nonzeros"]) == (len(matrix), matrix.sum())


@pytest.mark.parametrize(
    ("lattice", "states"), [("chain:60", 3461452808002), ("square:8x8", 213256442503)]
)
def test_sizes_beyond_the_machine_are_answered(lattice, states, capsys):
    flags = ["--lattice", lattice, "--node-memory", "256G", "--ranks-per-node", "64", "--json"]
    assert main(["plan", *flags]) == 0
    report = json.loads(capsys.readouterr().out)
    assert report["dimension"] == states
    assert "needs at least" in report["refusal"]
    leanest = report["methods"][3]
    assert 24 * states < leanest["bytes_least"] < 32 * states
    assert leanest["fewest_nodes"] * 256 * 2**30 > leanest["bytes_least"]
    assert [method["index_bits"] for method in report["methods"]] == [64, 64, 64, None, 64, None]


def test_the_fewest_nodes_suffice_and_one_less_does_not():
    job = {"lattice": "chain:48", "solver": "chebyshev", "node_memory": "64G", "ranks_per_node": 16}
    nodes = hpcthermo.plan(**job)["methods"][3]["fewest_nodes"]
    assert hpcthermo.plan(16 * nodes, **job)["refusal"] is None
    assert hpcthermo.plan(16 * (nodes - 1), **job)["refusal"]


def test_the_text_marks_the_time_as_an_estimate(capsys):
    assert (
        main(["plan", "--lattice", "chain:16", "--initial", "vacuum", "--observe", "entropy"]) == 0
    )
    text = capsys.readouterr().out
    assert "2,207" in text and "(an estimate)" in text and "the entropy takes" in text


def test_a_slurm_script_repeats_the_flags_and_quotes_them(capsys):
    output = "a b; $(touch x).h5"
    assert main(["plan", "--lattice", "chain:20", "--ranks", "4", "-o", output, "--slurm"]) == 0
    script = capsys.readouterr().out
    words = shlex.split(next(line for line in script.splitlines() if line.startswith("srun")))
    assert "--ntasks=4" in script
    assert words[-4:] == ["--lattice", "chain:20", f"--output={output}", "--resume"]


@pytest.mark.parametrize(
    "flags", ["--ranks 0", "--node-memory x", "--lattice chain:60 --slurm", "--initial random:13"]
)
def test_bad_requests_exit_2(flags):
    assert main(["plan", *flags.split()]) == 2


def test_planning_starts_no_mpi_and_leaves_petsc_usable():
    program = (
        "import sys, hpcthermo; hpcthermo.plan(); assert 'mpi4py.MPI' not in sys.modules; "
        "from petsc4py import PETSc; print(PETSc.Vec().createSeq(3).size)"
    )
    done = launch.python("-c", program)
    assert done.stdout == "3\n", done.stderr


def test_json_is_given_even_where_states_cannot_be_numbered(capsys):
    assert main(["plan", "--lattice", "chain:100", "--json"]) == 0
    report = json.loads(capsys.readouterr().out)
    assert report.keys() == hpcthermo.plan(lattice="chain:8").keys()
    assert report["dimension"] == 792070839848372253127  # the 100th Lucas number
    assert "7.92e20 states" in report["refusal"]


def test_the_network_adds_the_busiest_nodes_bytes_to_each_product():
    job = {"lattice": "chain:44", "solver": "splitting", "times": "1", "ranks_per_node": 4}
    rates = ("1Gbit", "250 MB/s", 1e18)
    slow, twice, free = (hpcthermo.plan(32, **job, node_memory="64G", network=r) for r in rates)
    assert 1.5 < slow["bytes_on_network"] / (8 * slow["dimension"]) < 2
    waiting = slow["seconds_estimate"] - free["seconds_estimate"]
    assert waiting == pytest.approx(2 * (twice["seconds_estimate"] - free["seconds_estimate"]))
    assert 25 < waiting / (slow["bytes_from_busiest_node"] / 125e6) < 40  # products
    with pytest.raises(hpcthermo.InputError, match="`network` needs a rate"):
        hpcthermo.plan(network="100")


def test_saving_the_state_counts_in_time_and_on_the_disk():
    job = {"lattice": "chain:52", "ranks": 1024, "ranks_per_node": 64, "node_memory": "500G"}
    plain, saving = (hpcthermo.plan(**job, solver="splitting", save_state=s) for s in (False, True))
    assert (plain["bytes_saved_states"], saving["bytes_saved_states"]) == (
        0,
        16 * plain["dimension"],
    )
    assert 100 < saving["seconds_estimate"] - plain["seconds_estimate"] < 3600
