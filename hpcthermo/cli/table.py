"""The table of commands. Each is a module of `commands/`."""

from __future__ import annotations

from typing import NamedTuple


class Command(NamedTuple):
    """What `--help` says of a command, and how `main` treats it."""

    job: str
    examples: tuple[str, ...]
    takes_petsc_options: bool = False
    on_every_rank: bool = False


COMMANDS = {
    "run": Command(
        "evolve a state and compare it with the master equation",
        (
            "hpcthermo run --lattice chain:16 --initial neel --observe density -o neel.h5",
            "mpirun -n 4 hpcthermo run --lattice square:6x6 --initial random:8 -o torus.h5",
            "hpcthermo run job.toml --seed 3 -o job.h5 --checkpoint-every 30m --resume",
            "hpcthermo run --lattice 'chain:{L}' --scan L=12,16 --scan detuning=lin:0:2:21",
            "hpcthermo run neel.h5 --t-max 10 -o longer.h5 -log_view",
        ),
        takes_petsc_options=True,
        on_every_rank=True,
    ),
    "plan": Command(
        "size a run without starting it: memory, method, Slurm script",
        ("hpcthermo plan --lattice square:7x7 --ranks 64", "hpcthermo plan job.toml --json"),
        takes_petsc_options=True,
    ),
    "theory": Command(
        "solve the master and Fokker-Planck equations, with no quantum run",
        (
            "hpcthermo theory --lattice chain:1000 --initial vacuum -o theory.h5",
            "mpirun -n 2 hpcthermo theory --lattice chain:10000 --predict light_cone",
        ),
        on_every_rank=True,
    ),
    "spectrum": Command(
        "find eigenstates, and from them a start's average over infinite time",
        (
            "hpcthermo spectrum --lattice chain:16 --initial neel -o spectrum.h5",
            "hpcthermo spectrum --lattice chain:22 --momentum 0 --reflection even",
        ),
        takes_petsc_options=True,
        on_every_rank=True,
    ),
    "show": Command(
        "summarise a result file",
        ("hpcthermo show neel.h5", "hpcthermo show neel.h5 --config > job.toml"),
    ),
    "plot": Command(
        "draw the figures of result files",
        ("hpcthermo plot neel.h5", "hpcthermo plot ring16.h5 ring24.h5 -o sizes.pdf"),
    ),
    "export": Command(
        "write a result as CSV",
        ("hpcthermo export neel.h5 > p_n.csv", "hpcthermo export neel.h5 --data density -o n.csv"),
    ),
    "merge": Command(
        "join the samples of several results", ("hpcthermo merge seed1.h5 seed2.h5 -o all.h5",)
    ),
    "paper": Command(
        "compute and draw every figure of the paper",
        ("mpirun -n 2 hpcthermo paper -o figures",),
        takes_petsc_options=True,
        on_every_rank=True,
    ),
    "doctor": Command(
        "check that MPI, PETSc, SLEPc and HDF5 fit together",
        ("hpcthermo doctor",),
        on_every_rank=True,
    ),
}
