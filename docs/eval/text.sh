#!/usr/bin/env bash
# Prints the accuracy table of docs/text.md. Needs $DEPPC and $DATA.
set -euo pipefail
shopt -s inherit_errexit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

. "$(dirname "$0")/common.bash"

# score LANGUAGE parses the text of its dev file.
score() {
	local gold=$DATA/ud/$1-dev.conllu.gz
	gzip -dc "$gold" | labelsAs "$1-dev" >"$work/gold.conllu"
	rawText "$gold" | "$DEPPC" run "$1" --to conllu | labelsAs "$1-dev" >"$work/parsed.conllu"
	"$DEPPC" eval "$work/gold.conllu" "$work/parsed.conllu" | awk -v file="$1-dev" '
		NF == 2 || NF == 4 { f1[$1] = $NF }
		END {
			printf "%-7s %7.2f %9.2f %7.2f %7.2f %7.2f %7.2f %7.2f %7.2f\n",
				file, f1["tokens"], f1["sentences"], f1["words"], f1["upos"], f1["feats"], f1["lemmas"], f1["uas"], f1["las"]
		}'
}

printf '%-7s %7s %9s %7s %7s %7s %7s %7s %7s\n' file tokens sentences words UPOS FEATS lemmas UAS LAS
for language in ${*:-en es fr gl pt}; do
	score "$language"
done
