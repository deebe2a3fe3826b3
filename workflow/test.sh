#!/usr/bin/env bash
# Runs the workflow on local cores and compares its bytes with a plain run's. Needs snakemake and a built dist/.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp -R "$root/samples" .

# check STATUS SHARDS ARGUMENTS...: both ways end with STATUS and give the same bytes.
check() {
  local expected=$1 shards=$2 plain=0 scattered=0
  shift 2
  node "$root/dist/cli.js" "$@" > plain 2> log || plain=$?
  # Every check has the same output, so each also shows that the last one's is not taken for its own.
  snakemake --snakefile "$root/workflow/Snakefile" --cores 2 --config "subproblem=node '$root/dist/cli.js'" \
    "command=$*" "shards=$shards" "output=all rows" >> log 2>&1 || scattered=$?
  if [[ $plain != "$expected" || $scattered != "$expected" || ! -s plain ]] || ! cmp plain "all rows"; then
    cat log
    echo "FAIL subproblem $* (status $plain plain, $scattered in the workflow)"
    exit 1
  fi
  echo "same bytes from $shards shards: subproblem $*"
}

check 0 3 align samples/constructs.fasta samples/reads.fastq --format sam
check 0 2 align samples/constructs.fasta samples/reads.fastq
check 0 3 cm link --all $(find samples -name '*.cm' | sort) --format tsv
