#!/usr/bin/env bash
# Prints the figures of docs/brackets.md. Needs $DEPPC and $DATA.
set -euo pipefail
shopt -s inherit_errexit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
gold=$DATA/gum/gum.ptb.gz

"$DEPPC" learn brackets "$gold" --max-words 10 -o "$work/induced"
"$DEPPC" learn chunks "$DATA/conll2000/train.txt.gz" -o "$work/chunks" 2> "$work/log"

# score MAX-WORDS CLASSES FLAG... prints precision, recall and F1.
score() {
	"$DEPPC" bracket "$work/$2" "$gold" "${@:3}" | "$DEPPC" eval "$gold" - --max-words "$1" > "$work/score"
	awk '$1 ~ /^(precision|recall|f1)$/ { printf " %9s", $2 }' "$work/score"
}

# row NAME CLASSES FLAG... also prints F1 on sentences of any length.
row() {
	local short all
	all=$(score 0 "${@:2}")
	short=$(score 10 "${@:2}")
	printf '%-28s%s %14s\n' "$1" "$short" "${all##* }"
}

grep -E '^(# The safe|separators|opening|closing|extenders)' "$work/induced"
printf '\n%-28s %9s %9s %9s %14s\n' 'Up to 10 words' precision recall F1 'F1, any length'
row 'right-branching' induced --right-branching
row 'induced classes' induced
row 'with predicted chunks' induced --chunks "$work/chunks"
row 'with gold phrases' induced --supervise NP,VP,PP
row 'gold phrases alone' induced --supervise NP,VP,PP --alone
