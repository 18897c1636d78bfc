#!/usr/bin/env bash
# Prints the accuracy table of docs/grammars.md. Needs $DEPPC and $DATA.
set -euo pipefail
shopt -s inherit_errexit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# score LANGUAGE FILE [TAGSET] parses a treebank file: from XPOS alone, if a tagset is named.
score() {
	local gold=$DATA/$2.conllu.gz
	"$DEPPC" run "$1" "$gold" ${3:+--tagset "$3"} --to conllu -o "$work/parsed.conllu"
	"$DEPPC" eval "$gold" "$work/parsed.conllu" | awk -v file="${2#*/}" -v tags="${3:-ud}" '
		NF == 2 { value[$1] = $2 }
		END { printf "%-9s %-12s %7d %6.2f %6.2f\n", file, tags, value["words"], value["uas"], value["las"] }'
}

printf '%-9s %-12s %7s %6s %6s\n' file tagset words UAS LAS
score en ud/en-dev
score en ud/en-dev penn
score en ud/en-train
score en gum/gum
score es ud/es-dev
score es ud/es-gsd
score es ud/es-train
score fr ud/fr-dev
score fr ud/fr-gsd
score fr ud/fr-train
score gl ud/gl-dev
score gl ud/gl-dev xiada
score gl ud/gl-train
score pt ud/pt-dev
score pt ud/pt-train
