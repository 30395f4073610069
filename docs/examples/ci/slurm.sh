#!/usr/bin/env bash
# Usage, in a project on a file system that the nodes share: slurm.sh SHARDS [options of peclet check]
# Submits a job array and a merge that waits for it, and exits with the merge's status.
# Partition, account and time limit come from SBATCH_PARTITION, SBATCH_ACCOUNT and SBATCH_TIMELIMIT.
set -euo pipefail
shards=${1:?give the number of shards}
shift
# A new folder, so that no shard of an earlier run can stand in for one that died.
mkdir -p peclet-shards
work=$(mktemp -d peclet-shards/run-XXXXXX)

cat >"$work/shard.sh" <<'JOB'
#!/usr/bin/env bash
work=$1 shards=$2
shift 2
exec npx --no -- peclet check "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" \
  --jobs "$SLURM_CPUS_PER_TASK" --out "$work/shard-$SLURM_ARRAY_TASK_ID"
JOB
array=$(sbatch --parsable --job-name=peclet --array="1-$shards" --cpus-per-task="${CPUS_PER_SHARD:-1}" \
  --output="$work/%a.log" "$work/shard.sh" "$work" "$shards" "$@")

# afterany: red shards must be merged too, and a missing one is the merge's to report.
status=0
sbatch --wait --quiet --job-name=peclet-merge --dependency="afterany:${array%%;*}" \
  --output="$work/merge.log" --wrap="npx --no -- peclet merge $work/shard-*/" || status=$?
cat "$work/merge.log"
exit "$status"
