#!/usr/bin/env bash
# Prints the table of docs/thesaurus.md. Needs $DATA and the Debian packages apertium,
# apertium-eng-spa, dict-gcide, wordnet-base and mythes-es.
# $TAGGED may name a file that keeps the tagged dictionary from one run to the next.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

gcide=/usr/share/dictd/gcide.dict.dz
wordnet=/usr/share/wordnet/data.noun
mythes=/usr/share/mythes/th_es_ES_v2.dat
model=/usr/share/apertium/apertium-eng-spa/eng-spa
for needed in "$gcide" "$wordnet" "$mythes" "$model.prob"; do
	[ -e "$needed" ] || { echo "$needed is missing; see docs/thesaurus.md" >&2; exit 1; }
done
thesaurus=$work/thesaurus
go build -o "$thesaurus" ./examples/thesaurus

# prose prints the dictionary's definitions and quotations, without its apparatus.
prose() {
	gzip -dc "$gcide" | tr -cd '\n -~' | perl -00 -ne '
		s/\s+/ /g;
		1 while s/\[[^][]*\]//g;                        # etymologies and sources
		s/^[^\\]*\\[^\\]*\\(?:[^\\]{0,60}\\[^\\]*\\)*(?: ?\([^()]*\))?,?(?: ?(?:[a-z]{1,6}\.|&|;|,))*//; # headword, pronunciation, word class
		s/--[A-Z0-9].*?(?:$|(?= "))//g;                 # authors of quotations
		s/\((?:[A-Z][a-z]*\.? ?&? ?)+\)|\([a-z]\)//g;   # subject labels and sub-senses
		s/(?:^| )(?:\d+\.|Syn:|Note:)(?= )//g;
		tr/{}//d;
		print "$_\n\n" if /[a-z]{2}/'
}

tagged=${TAGGED:-$work/gcide.tagged}
if [ ! -s "$tagged" ]; then
	prose | apertium-destxt -n | lt-proc -w "$model.automorf.bin" | apertium-tagger -g -p "$model.prob" > "$work/tagging"
	mv "$work/tagging" "$tagged"
fi

# row TITLE LANGUAGE NOUNS REFERENCE CORPUS... prints the precision of each kind of context.
row() {
	local title=$1 language=$2 nouns=$3 reference=$4 kind
	shift 4
	printf '%-20s' "$title"
	for kind in sentence window dependencies; do
		"$thesaurus" -q build --lang "$language" --contexts "$kind" --nouns "$nouns" "$@" |
			"$thesaurus" eval "$reference" --nouns "$nouns" | awk -F '\t' '$1 == "precision" { printf "%14s", $2 }'
	done
	echo
}

printf '%-20s%14s%14s%14s\n' corpus sentence window dependencies
row GCIDE en 10000 --wordnet="$wordnet" "$tagged"
row 'English treebanks' en 1000 --wordnet="$wordnet" "$DATA"/ud/en-{train,dev}.conllu.gz "$DATA/gum/gum.conllu.gz"
row 'Spanish treebanks' es 1000 --mythes="$mythes" "$DATA"/ud/es-{train,dev,gsd}.conllu.gz
