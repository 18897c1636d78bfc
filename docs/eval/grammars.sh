#!/usr/bin/env bash
# Prints the accuracy table of docs/grammars.md. Needs $DEPPC and $DATA.
set -euo pipefail
shopt -s inherit_errexit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# score NAME [TAGSET] parses a treebank file with its language's grammar: from XPOS alone, if a tagset is named.
score() {
	local gold=$DATA/ud/$1.conllu.gz
	"$DEPPC" run "${1%-*}" "$gold" ${2:+--tagset "$2"} --to conllu -o "$work/parsed.conllu"
	"$DEPPC" eval "$gold" "$work/parsed.conllu" | awk -v file="$1" -v tags="${2:-ud}" '
		NF == 2 { value[$1] = $2 }
		END { printf "%-9s %-12s %7d %6.2f %6.2f\n", file, tags, value["words"], value["uas"], value["las"] }'
}

printf '%-9s %-12s %7s %6s %6s\n' file tagset words UAS LAS
score en-dev
score en-dev penn
score es-dev
score es-gsd
score fr-dev
score fr-gsd
score gl-dev
score gl-dev xiada
score pt-dev
