"""A script from `plan --slurm` runs on the nodes that it was planned for, at full size."""

import re
import shlex
from dataclasses import replace

import pytest

import hpcthermo
from hpcthermo.cli.main import main
from hpcthermo.inputs.config import make_config
from hpcthermo.planning.choice import make_plan
from hpcthermo.planning.machine import Machine
from hpcthermo.runtime.petsc import petsc_available
from hpcthermo.workflows.predictions.protocol import check_predictions

GIB, MIB = 2**30, 2**20
TORUS = "--lattice square:8x8 --solver splitting"
SECTOR = "--lattice chain:44 --initial neel --detuning 1 --solver chebyshev"


def as_submitted(capsys, flags, node):
    """The script's job and minutes, and what Slurm and Linux give its fullest node."""
    assert main(["plan", *flags.split(), f"--node-memory={node}G", "--slurm"]) == 0
    script = capsys.readouterr().out
    asked = dict(re.findall(r"(?m)^#SBATCH --([\w-]+)=(.*)$", script))
    ranks, nodes, here = (int(asked[name]) for name in ("ntasks", "nodes", "ntasks-per-node"))
    granted, shm = int(asked["mem"][:-1]) * MIB, node * GIB // 2 - here * 8 * MIB
    assert granted <= node * GIB and nodes * here >= ranks
    words = shlex.split(re.search(r"(?m)^srun .* run (.*)$", script)[1])[1:-2]
    pairs = zip(words[::2], words[1::2], strict=True)
    config = make_config(**{flag[2:].replace("-", "_"): value for flag, value in pairs})
    memory = min(ranks * (granted // here), config.max_memory or 2**70)
    machine = Machine(ranks, memory, petsc_available(), nodes, ranks * (shm // here))
    if not config.shared_memory:
        machine = replace(machine, shareable=0)
    hours, minutes, _ = map(int, asked["time"].split(":"))
    return config, machine, 60 * hours + minutes


@pytest.mark.parametrize(
    ("flags", "node"),
    [
        (f"{TORUS} --ranks 1024 --ranks-per-node 64", 240),
        (f"{TORUS} --ranks 2048 --ranks-per-node 128", 240),
        (f"{TORUS} --ranks 1024", 240),
        (f"{TORUS} --ranks 2048 --detuning 1 --observe sigma_x", 240),
        ("--lattice square:8x8 --ranks 4096 --solver chebyshev", 240),
        ("--lattice square:7x7 --ranks 64 --solver chebyshev --max-memory 200G", 64),
        ("--lattice chain:48 --ranks 128 --solver chebyshev --shared-memory off", 240),
        ("--lattice chain:40 --ranks 3 --ranks-per-node 2 --solver splitting", 64),
        ("--lattice chain:44 --ranks 100", 64),
        (f"{SECTOR} --ranks 64 --predict thermal", 32),
        ("--lattice chain:16 --ranks 2 --predict autocorrelation --predict-sites 36", 32),
    ],
)
def test_the_run_fits_into_what_the_script_asks_for(capsys, flags, node):
    config, machine, minutes = as_submitted(capsys, flags, node)
    predictions, plan = check_predictions(config, machine), make_plan(config, machine)
    assert plan.costs.bytes_shared(plan.slots) <= machine.nodes * node * GIB / 2
    assert 60 * minutes > min(plan.seconds + predictions.seconds, 86_000)


def test_the_torus_needs_its_shared_vector_and_a_refusal_says_so(capsys):
    config, machine, _ = as_submitted(capsys, f"{TORUS} --ranks 1024 --ranks-per-node 64", 240)
    plan = make_plan(config, machine)
    assert plan.costs.bytes_shared(plan.slots) == 8 * 213_256_442_503
    with pytest.raises(hpcthermo.InputError, match=r"99\.3 GiB of /dev/shm.*room for 64"):
        make_plan(config, replace(machine, shareable=16 * 64 * GIB))
    job = {"lattice": "square:8x8", "solver": "splitting", "node_memory": "240G"}
    report = hpcthermo.plan(1024, ranks_per_node=64, shared_memory="off", **job)
    assert "--shared-memory is off" in report["refusal"]


def test_the_fewest_nodes_count_dev_shm():
    job = {"lattice": "chain:52", "solver": "splitting", "node_memory": "100G"}
    report = hpcthermo.plan(1024, **job)
    assert report["refusal"] is None and report["shared_memory"]
    assert report["nodes"] * 50 * GIB > 8 * report["dimension"]
