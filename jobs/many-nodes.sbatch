#!/bin/bash
#SBATCH --job-name=hpcthermo
#SBATCH --nodes=4
#SBATCH --ntasks=64
#SBATCH --mem=32G
#SBATCH --time=04:00:00
#
# The 7x7 torus on 64 ranks. Flags after the script's name override those below:
#     sbatch jobs/many-nodes.sbatch --lattice chain:42 -o ring42.h5
# Submit from a folder that all nodes share. `hpcthermo plan --ranks 64` gives the memory.
set -euo pipefail

export SLURM_MPI_TYPE=${SLURM_MPI_TYPE:-pmix}

# Block order keeps neighbouring ranks, which exchange the most, on one node.
srun --distribution=block python -m hpcthermo run \
    --lattice square:7x7 --solver chebyshev -o "quench-$SLURM_JOB_ID.h5" "$@"
