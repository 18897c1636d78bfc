#!/usr/bin/env bash
# Prints the gain from revisions in docs/learning.md. Needs $DEPPC and $DATA.
set -euo pipefail
shopt -s inherit_errexit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# las GRAMMAR GOLD scores a grammar on a treebank, with gold tags.
las() {
	"$DEPPC" run "$1" "$2" --to conllu > "$work/parsed.conllu"
	"$DEPPC" eval "$2" "$work/parsed.conllu" | awk 'NF == 2 && $1 == "las" { print $2 }'
}

"$DEPPC" learn revisions fr "$DATA/ud/fr-train.conllu.gz" -o "$work/revisions.dp" > "$work/log" 2>&1 || { cat "$work/log" >&2; exit 1; }
printf 'Include: fr\nInclude: revisions.dp\n' > "$work/revised.dp"
gold=$DATA/ud/fr-dev.conllu.gz
echo "fr-dev $(las fr "$gold") -> $(las "$work/revised.dp" "$gold")"
