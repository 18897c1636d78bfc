#!/usr/bin/env bash
# Prints the figures of docs/patterns.md. Needs $DEPPC and $DATA.
set -euo pipefail
shopt -s inherit_errexit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
train=$DATA/ud/es-train.conllu.gz
treebank=$DATA/ud/es-dev.conllu.gz

# summary CORPUS FLAG... prints the table of levels.
summary() { "$DEPPC" learn patterns "$@" -o "$work/rules" 2>&1; }

# The paper's corpus has about 9,600 words.
gzip -dc "$train" | awk -v RS= -v ORS='\n\n' 'words < 9600 { print; words += gsub(/\n[0-9]+\t/, "") }' > "$work/start.conllu"

printf '%-10s %10s %13s %28s\n' rules 'full tags' 'reduced tags' "first 9,600 words, as shipped"
for levels in first second adverbial; do
	full=$(summary "$train" --levels "$levels" --tags full | awk '$1 == "total" { print $2 }')
	reduced=$(summary "$train" --levels "$levels" --tags reduced | awk '$1 == "total" { print $2 }')
	start=$(summary "$work/start.conllu" --levels "$levels" | awk '$1 == "total" { print $2 }')
	printf '%-10s %10d %13d %28d\n' "$levels" "$full" "$reduced" "$start"
done

printf '\nThe starter grammars on es-dev\n'
for levels in first second adverbial; do
	summary "$train" --levels "$levels" --grammar "$work/$levels" > /dev/null
	printf '%-10s' "$levels"
	"$DEPPC" run "$work/$levels" "$treebank" | awk -f docs/eval/arcs.awk <(gzip -dc "$treebank") -
done
