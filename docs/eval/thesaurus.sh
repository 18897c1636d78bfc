#!/usr/bin/env bash
# Prints the tables of docs/thesaurus.md. Needs $DATA, GNU time, and the Debian packages apertium,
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
for needed in "$gcide" "$wordnet" "$mythes" "$model.prob" /usr/bin/time; do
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

# precision REFERENCE NOUNS scores the thesaurus on standard input.
precision() { "$thesaurus" eval "$1" --nouns "$2" | awk -F '\t' '$1 == "precision" { printf "%14s", $2 }'; }

# table TITLE LANGUAGE NOUNS REFERENCE CORPUS... prints a row for each kind of context.
table() {
	local title=$1 language=$2 nouns=$3 reference=$4 kind method held_out
	shift 4
	printf '\n%s, %d nouns\n%-12s' "$title" "$nouns" ''
	printf '%14s' 'raw cosine' 'raw Jaccard' 'PPMI Jaccard' 'PPMI cosine' 'held out'
	for kind in sentence window dependencies; do
		"$thesaurus" -q count --lang "$language" --contexts "$kind" "$@" > "$work/counts"
		printf '\n%-12s' "$kind"
		for method in raw:cosine raw:jaccard ppmi:jaccard ppmi:cosine; do
			"$thesaurus" -q build --counts "$work/counts" --nouns "$nouns" --weights "${method%:*}" --measure "${method#*:}" > "$work/built"
			precision "$reference" "$nouns" < "$work/built"
		done
		# The contexts were chosen on the English nouns from a to l.
		held_out=$(awk -F '\t' -v nouns="$nouns" '$1 == "*" && ++rank <= nouns && $2 !~ /^[a-l]/ { n++ } END { print n }' "$work/counts")
		grep -v '^[a-l]' "$work/built" | precision "$reference" "$held_out"
	done
	awk 'NR == 1 { printf "\n%d words, punctuation included\n", $8; exit }' "$work/counts"
	"$thesaurus" eval "$reference" "$work/built" | awk -F '\t' '$1 == "known nouns" { print $2, "of the nouns are in the reference" }'
}

table "English, GCIDE" en 10000 --wordnet="$wordnet" "$tagged"
table "English, treebanks" en 1000 --wordnet="$wordnet" "$DATA"/ud/en-{train,dev}.conllu.gz "$DATA/gum/gum.conllu.gz"
table "Spanish, treebanks" es 1000 --mythes="$mythes" "$DATA"/ud/es-{train,dev,gsd}.conllu.gz

printf '\nFrom tagged GCIDE to the thesaurus of 10,000 nouns\n'
for kind in sentence window dependencies; do
	/usr/bin/time -f '%e %U %S %M' -o "$work/time" "$thesaurus" -q build --lang en --contexts "$kind" "$tagged" > "$work/built"
	awk -v kind="$kind" '{ printf "%-12s %5.1f s, %5.1f s of CPU, %4d MB\n", kind, $1, $2 + $3, $4 / 1000 }' "$work/time"
done
