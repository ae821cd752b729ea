#!/bin/bash
#SBATCH --job-name=hpcthermo-merge
#SBATCH --ntasks=1
#SBATCH --mem=2G
#SBATCH --time=00:10:00
#
# Joins the results of array.sbatch in FOLDER as the samples of FOLDER/merged.h5, and draws them.
# Flags after FOLDER go to merge. Saved states need a longer --time, or --no-states.
set -euo pipefail

cd -- "${1:?Give the folder that array.sbatch wrote to.}"
python -m hpcthermo merge seed-*.h5 -o merged.h5 --overwrite "${@:2}"
python -m hpcthermo plot merged.h5 --overwrite
