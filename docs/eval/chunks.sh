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
grep -E '^(chunk|NP|VP|PP|ADVP|SBAR|ADJP) ' "$work/score"

heading "The paper's method on the test file"
for folds in 5 1; do
	row "$train" "$test" --fix-gain 0 --folds "$folds"
	for lexicon in wcc whf wch wte; do
		row "$train" "$test" --fix-gain 0 --folds "$folds" --lexicon "$lexicon"
	done
done

heading "The last fifth of train, from the rest"
sentences=$(gzip -dc "$train" | awk -v RS= 'END { print NR }')
gzip -dc "$train" | awk -v RS= -v ORS='\n\n' -v cut=$((sentences * 4 / 5)) -v work="$work" \
	'{ print > (work "/" (NR <= cut ? "fit" : "held")) }'
for flags in '' '--lexicon wcc,wte' '--lexicon wte' '--lexicon wcc' '--fix-gain 3' '--worst 10' '--folds 1'; do
	read -ra words <<< "$flags"
	row "$work/fit" "$work/held" "${words[@]}"
done

printf '\nThe starter grammar on en-dev\n'
treebank=$DATA/ud/en-dev.conllu.gz
"$DEPPC" learn chunks "$train" --fix-gain 0 --grammar "$work/starter" > /dev/null 2> "$work/log"
"$DEPPC" build "$work/starter/grammar.dp" -o "$work/parser"
"$work/parser" "$treebank" | awk -f docs/eval/arcs.awk <(gzip -dc "$treebank") -
