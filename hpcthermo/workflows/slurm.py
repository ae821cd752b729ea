"""The batch script that `plan --slurm` writes."""

import math
import shlex
import sys
from collections.abc import Sequence

from hpcthermo.errors import Stopped
from hpcthermo.workflows.quench.stopping import MUST_ADVANCE

# Slurm warns the ranks this long before the time limit, so that they can write a checkpoint.
WARNING_MINUTES = 5
# A longer run takes several allocations. Many sites grant no more than a day at a time.
LONGEST_MINUTES = 24 * 60

_CHOOSE_PLUGIN = r"""
# How srun introduces the ranks to each other: your choice, else the site's, else PMIx if offered.
if [[ -z ${SLURM_MPI_TYPE:-} && $(scontrol show config) =~ MpiDefault\ +=\ (none|\(null\)) &&
    $(srun --mpi=list 2>&1) == *pmix* ]]; then
    export SLURM_MPI_TYPE=pmix
fi
""".strip()

_SCRIPT = """\
#!/bin/bash
#SBATCH --job-name=hpcthermo
#SBATCH --nodes={nodes}
#SBATCH --ntasks={ranks}
#SBATCH --ntasks-per-node={ranks_per_node}
#SBATCH --mem={mebibytes}M
#SBATCH --time={limit}
#SBATCH --signal=USR1@{warning}
#SBATCH --requeue
#SBATCH --open-mode=append

# Submit with sbatch from the folder where you ran plan, with the same modules loaded.
# The time limit rests on an estimate. A run that needs longer requeues itself and continues.

{choose_plugin}

# An attempt that is stopped before it has made progress exits 1, and so is not requeued.
export {must_advance}=1

srun --kill-on-bad-exit=0 --wait=120 {command}
status=$?

if ((status == {stopped} && ${{SLURM_RESTART_COUNT:-0}} < 100)); then
    scontrol requeue "$SLURM_JOB_ID"
fi
exit "$status"
"""


def slurm_script(
    arguments: Sequence[str],
    *,
    nodes: int,
    ranks: int,
    bytes_per_node: int,
    seconds: float,
    output: str,
    unbroken_seconds: float = 0.0,
) -> str:
    """A script for sbatch that runs `hpcthermo run ARGUMENTS` to its end, with this interpreter.

    It asks for a fifth more memory than `bytes_per_node` and twice the estimated `seconds`.
    Of these, `unbroken_seconds` have no checkpoint, and so must fit into one allocation.
    Text from the user appears only on the command line, quoted, and never in a directive.
    """
    program = [sys.executable, "-m", "hpcthermo", "run"]
    # Of two equal flags the later wins, so the user may choose another interval.
    command = [*program, "--checkpoint-every=1h", *arguments, f"--output={output}", "--resume"]
    return _SCRIPT.format(
        nodes=nodes,
        ranks=ranks,
        ranks_per_node=math.ceil(ranks / nodes),
        mebibytes=math.ceil(1.2 * bytes_per_node / 2**20),
        limit=_time_limit(seconds, unbroken_seconds),
        warning=60 * WARNING_MINUTES,
        choose_plugin=_CHOOSE_PLUGIN,
        command=shlex.join(command),
        must_advance=MUST_ADVANCE,
        stopped=Stopped.exit_status,
    )


def _time_limit(seconds: float, unbroken_seconds: float) -> str:
    whole, unbroken = (2 * part / 60 + 3 * WARNING_MINUTES for part in (seconds, unbroken_seconds))
    minutes = math.ceil(max(min(whole, LONGEST_MINUTES), unbroken))
    return f"{minutes // 60:02d}:{minutes % 60:02d}:00"
