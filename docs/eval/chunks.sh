#!/usr/bin/env bash
# Prints the figures of docs/chunks.md. Needs $DEPPC and $DATA.
set -euo pipefail
shopt -s inherit_errexit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
train=$DATA/conll2000/train.txt.gz
test=$DATA/conll2000/test.txt.gz

# row TRAIN TEST FLAG... learns a chunker, and prints its scores and its size.
row() {
	local train=$1 test=$2 TIMEFORMAT='%U %S'
	shift 2
	{ time "$DEPPC" learn chunks "$train" "$@" -o "$work/rules" 2> "$work/log"; } 2> "$work/time" || { cat "$work/log" >&2 && exit 1; }
	"$DEPPC" chunk "$work/rules" "$test" | "$DEPPC" eval "$test" - > "$work/score"
	printf '%-44s' "${*:-defaults}"
	awk '$1 ~ /^(precision|recall|f1)$/ { printf " %9s", $2 }' "$work/score"
	awk '{ n[$1]++ } END { printf " %9d %9d", n["rule"], n["fix"] }' "$work/rules"
	awk '{ printf " %9.1f\n", $1 + $2 }' "$work/time"
}

heading() { printf '\n%-44s %9s %9s %9s %9s %9s %9s\n' "$1" precision recall F1 rules fixes 'CPU s'; }

heading "The test file"
row "$train" "$test" --baseline
row "$train" "$test"
row "$train" "$test" --fix-gain 0 --lexicon wte

printf '\nThe starter grammar on en-dev\n'
treebank=$DATA/ud/en-dev.conllu.gz
"$DEPPC" learn chunks "$train" --fix-gain 0 --grammar "$work/starter" > /dev/null 2> "$work/log"
"$DEPPC" run "$work/starter" "$treebank" | awk -f docs/eval/arcs.awk <(gzip -dc "$treebank") -
