#!/bin/sh
# Runs `anlcp batch` as a Slurm job array, one shard for each task:
#
#   sbatch --array=1-20 examples/slurm-batch.sh --classes 1-18 --methods shp,auto --out results
#
# The folder must be one that every node sees. Submitting the same command again resumes. To submit
# only some shards again, name their total: SHARDS=20 sbatch --array=3,7 ...
# Set ANLCP to the command's path if it is not on PATH. Options of sbatch override those below.
#
#SBATCH --job-name=anlcp
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=512M
#SBATCH --time=02:00:00
#SBATCH --output=anlcp-%A-%a.log
#SBATCH --open-mode=append
#SBATCH --requeue
set -eu

shard=${SLURM_ARRAY_TASK_ID:?submit this script with sbatch --array=1-N}
if [ -z "${SHARDS:-}" ]; then
    SHARDS=$SLURM_ARRAY_TASK_COUNT
    if [ "$SLURM_ARRAY_TASK_MIN" -ne 1 ] || [ "$SLURM_ARRAY_TASK_MAX" -ne "$SHARDS" ]; then
        echo "slurm-batch.sh: use --array=1-N, or set SHARDS to the number of shards" >&2
        exit 2
    fi
fi
exec "${ANLCP:-anlcp}" batch --shard "$shard/$SHARDS" --jobs "${SLURM_CPUS_PER_TASK:-1}" "$@"
