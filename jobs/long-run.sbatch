#!/bin/bash
#SBATCH --job-name=hpcthermo-long
#SBATCH --nodes=1
#SBATCH --ntasks=32
#SBATCH --mem=64G
#SBATCH --time=12:00:00
#SBATCH --signal=USR1@600
#SBATCH --requeue
#SBATCH --open-mode=append
#
# A run that outlasts its allocation. Flags after the script's name override those below:
#     sbatch jobs/long-run.sbatch --lattice chain:40 --t-max 500 -o ring40.h5
# Ten minutes before the limit Slurm signals the ranks. They write a checkpoint and exit 75,
# and the job goes back into the queue. It keeps its number, and so its output and its log.
set -uo pipefail

# How srun introduces the ranks to each other: your choice, else the site's, else PMIx if offered.
if [[ -z ${SLURM_MPI_TYPE:-} && $(scontrol show config) =~ MpiDefault\ +=\ (none|\(null\)) &&
    $(srun --mpi=list 2>&1) == *pmix* ]]; then
    export SLURM_MPI_TYPE=pmix
fi

# An attempt that is stopped before it has made progress exits 1, and so is not requeued.
export HPCTHERMO_MUST_ADVANCE=1

# The first rank to exit 75 must not get the others killed, or srun reports their status instead.
srun --kill-on-bad-exit=0 --wait=120 python -m hpcthermo run \
    --lattice chain:42 --t-max 100 --dt 0.5 --solver chebyshev \
    --checkpoint-every 1h -o "quench-$SLURM_JOB_ID.h5" --resume "$@"
status=$?

# Slurm requeues by itself only after a node's failure or a preemption.
if ((status == 75 && ${SLURM_RESTART_COUNT:-0} < 100)); then
    scontrol requeue "$SLURM_JOB_ID"
fi
exit "$status"
