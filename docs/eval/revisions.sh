#!/usr/bin/env bash
# Prints the table of revisions in docs/learning.md. Needs $DEPPC and $DATA.
set -euo pipefail
shopt -s inherit_errexit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for language in en fr pt; do
	SECONDS=0
	"$DEPPC" learn revisions "$language" "$DATA/ud/$language-train.conllu.gz" --dev "$DATA/ud/$language-dev.conllu.gz" \
		-o "$work/$language.dp" > "$work/log" 2>&1 || { cat "$work/log" >&2; exit 1; }
	awk -v file="$language-dev" -v seconds=$SECONDS '$1 == "dev" { print file, $5, "->", $7, seconds " s" }' "$work/log"
done
