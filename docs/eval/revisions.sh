#!/usr/bin/env bash
# Prints the table of revisions in docs/learning.md. Needs $DEPPC and $DATA.
set -euo pipefail
shopt -s inherit_errexit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# las GRAMMAR GOLD scores a grammar on a treebank, with gold tags.
las() {
	"$DEPPC" run "$1" "$2" --to conllu > "$work/parsed.conllu"
	"$DEPPC" eval "$2" "$work/parsed.conllu" | awk 'NF == 2 && $1 == "las" { print $2 }'
}

for language in en fr pt; do
	SECONDS=0
	"$DEPPC" learn revisions "$language" "$DATA/ud/$language-train.conllu.gz" -o "$work/revisions.dp" > "$work/log" 2>&1 ||
		{ cat "$work/log" >&2; exit 1; }
	seconds=$SECONDS
	printf 'Include: %s\nInclude: revisions.dp\n' "$language" > "$work/revised.dp"
	gold=$DATA/ud/$language-dev.conllu.gz
	echo "$language-dev $(las "$language" "$gold") -> $(las "$work/revised.dp" "$gold") $seconds s"
done
