#!/bin/bash
#SBATCH --job-name=lotsize-study
#SBATCH --array=1-8
#SBATCH --cpus-per-task=1
#SBATCH --mem=1G
#SBATCH --time=04:00:00
#SBATCH --requeue
#SBATCH --output=lotsize-study-%A_%a.log

# Runs one shard of the simulation study in each task of a job array. Arguments go to `lotsize study`:
#
#   job=$(sbatch --parsable --array=1-8 study.sbatch --method stated --replications 100000)
#   sbatch --dependency=afterok:$job --wrap 'lotsize study --merge shards/*.jsonl --json > study.json'
#
# A task that is requeued or submitted again resumes from its checkpoint. To submit only some tasks again, set
# SHARDS to the size of the first array. LOTSIZE is the command, and SHARD_DIR a folder that every node can reach.
set -euo pipefail

shard=${SLURM_ARRAY_TASK_ID:?submit this file with sbatch, as a job array}
shards=${SHARDS:-$SLURM_ARRAY_TASK_COUNT}

exec ${LOTSIZE:-lotsize} study "$@" \
  --workers "${SLURM_CPUS_PER_TASK:-1}" \
  --shard "$shard/$shards" \
  --checkpoint "${SHARD_DIR:-shards}/$shard-of-$shards.jsonl"
