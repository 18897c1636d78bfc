#!/usr/bin/env bash
# Prints the figures of docs/learning.md. Needs $DEPPC, $DATA and a Go toolchain.
# KEEP may name a folder for the grammars.
set -euo pipefail
shopt -s inherit_errexit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
grammars=${KEEP:-$work}

# seconds COMMAND... prints the processor time of a command, whose output goes to $work/out.
seconds() {
	local TIMEFORMAT='%U %S'
	{ time "$@" > "$work/out" 2> "$work/errors"; } 2> "$work/time" || { cat "$work/errors" >&2; return 1; }
	awk '{ print $1 + $2 }' "$work/time"
}

# learn NAME LANGUAGE TREEBANK FLAG... sets words, rules, own (the learner's LAS on dev), cpu and memory.
learn() {
	local name=$1 language=$2 gnu_time=()
	shift 2
	echo 0 > "$work/memory"
	if /usr/bin/time -f %M true 2> /dev/null; then gnu_time=(/usr/bin/time -f %M -o "$work/memory"); fi
	cpu=$(seconds "${gnu_time[@]}" "$DEPPC" learn dependencies "$@" -o "$grammars/$name" --dev "$DATA/ud/$language-dev.conllu.gz")
	rules=$(awk 'NR == 1 { print $(NF - 2) }' "$work/out")
	words=$(awk '$1 == "train" { print $2 }' "$work/out")
	own=$(awk '$1 == "dev" { print $NF }' "$work/out")
	memory=$(awk '{ print $1 ? int($1 / 1024) : "-" }' "$work/memory")
}

# blank FILE prints a treebank without XPOS, HEAD, DEPREL, DEPS and MISC.
blank() {
	gzip -dc "$DATA/ud/$1.conllu.gz" | awk -F '\t' -v OFS='\t' 'NF == 10 { $5 = $7 = $8 = $9 = $10 = "_" } 1'
}

# score FILE PARSER... prints UAS and LAS.
score() {
	local file=$1
	shift
	blank "$file" | "$@" --to conllu | "$DEPPC" eval "$DATA/ud/$file.conllu.gz" - | awk '$1 ~ /^[ul]as$/ { printf "%s ", $2 } END { print "" }'
}

row() { printf '%-10s %7s %6s %6s %6s %8s %6s %7s\n' "$@"; }

row file words rules UAS LAS 'own LAS' 'CPU s' MB
for language in gl es fr en pt; do
	learn "$language" "$language" "$DATA/ud/$language-train.conllu.gz"
	parser=$work/parser-$language
	"$DEPPC" build "$grammars/$language/grammar.dp" -o "$parser"
	read -r uas las < <(score "$language-dev" "$parser")
	row "$language-dev" "$words" "$rules" "$uas" "$las" "$own" "$cpu" "$memory"
	[ "$own" = "$las" ] || { echo "the learner's score is not the compiled parser's" >&2; exit 1; }
done
for file in es-gsd fr-gsd; do
	read -r uas las < <(score "$file" "$work/parser-${file%-*}")
	row "$file" - - "$uas" "$las" - - -
done

echo
echo "English, by --max-rules"
for most in 25 100 400; do
	learn "en-$most" en "$DATA/ud/en-train.conllu.gz" --max-rules "$most"
	row "$most" "$words" "$rules" - - "$own" "$cpu" "$memory"
done
