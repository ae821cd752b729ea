#!/bin/bash
#SBATCH --job-name=hpcthermo-seeds
#SBATCH --array=0-9
#SBATCH --nodes=1
#SBATCH --ntasks=4
#SBATCH --mem=8G
#SBATCH --time=01:00:00
#
# One random start per array task, into FOLDER/seed-N.h5. Then merge.sbatch joins them:
#     array=$(sbatch --parsable jobs/array.sbatch FOLDER --lattice chain:32)
#     sbatch --dependency="afterok:$array" jobs/merge.sbatch FOLDER
set -euo pipefail

folder=${1:?Give the folder for the results, then the flags of the run.}
shift
mkdir -p -- "$folder"
export SLURM_MPI_TYPE=${SLURM_MPI_TYPE:-pmix}

# With --resume, submitting the array again computes only what is missing.
srun python -m hpcthermo run --lattice chain:30 "$@" \
    --seed "$SLURM_ARRAY_TASK_ID" --output="$folder/seed-$SLURM_ARRAY_TASK_ID.h5" --resume
