#!/usr/bin/env bash
# Learns the shipped taggers of the languages that are named. Needs $DEPPC and $DATA.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C
here=$(dirname "$0")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

also() { for name; do sources+=(--also "$DATA/ud/$name.conllu.gz"); done; }
raw() { for name; do sources+=(--raw "$DATA/raw/$name.txt.gz"); done; }

# alsoRetagged is like also, but first gives each treebank the conventions of the main one.
alsoRetagged() {
	for name; do
		gzip -dc "$DATA/ud/$name.conllu.gz" | awk -f "$own/retag.awk" -f "$here/retag.awk" > "$work/$name.conllu"
		sources+=(--also "$work/$name.conllu")
	done
}

# wordsOnly drops what CoNLL-U shows of spacing, so that it teaches tags and not splitting.
wordsOnly() { awk -F '\t' -v OFS='\t' '/^#/ || $1 ~ /[-.]/ { next } NF { $10 = "_" } 1'; }

# selfTrain NAME STEP adds every STEPth paragraph of a raw text, as a tagger of the sources so far tags it.
selfTrain() {
	"$DEPPC" learn tagger "$treebank" "${sources[@]}" -o "$work/$language.tagger"
	gzip -dc "$DATA/raw/$1.txt.gz" | awk -v RS= -v ORS='\n\n' "NR % $2 == 0" |
		"$DEPPC" tag "$work/$language.tagger" --from text | wordsOnly > "$work/self.conllu"
	sources+=(--also "$work/self.conllu")
}

for language; do
	own=$here/../$language/tagger
	treebank=$DATA/ud/$language-train.conllu.gz
	sources=(--morphology "$own/morphology.txt" --morphology "$own/phrases.txt" --notice "$own/NOTICE.md")
	case $language in
	en)
		# A possessive that lacks its apostrophe would teach that "doctors" is two words, so its sentence is left out.
		# Every other paragraph break is hidden, which gives more examples of a sentence that ends with no stop.
		gzip -dc "$treebank" | awk -v RS= -v ORS='\n\n' '!/\t[sS]\t[^\t]*\tPART\t/' | awk '!/^# newpar/ || ++breaks % 2' > "$work/en.conllu"
		treebank=$work/en.conllu
		for name in en-childes en-eslspok; do
			gzip -dc "$DATA/ud/$name.conllu.gz" | wordsOnly > "$work/$name.conllu"
			sources+=(--also "$work/$name.conllu")
		done
		raw en-tatoeba en-commonvoice en-eltec en-wikipedia
		;;
	es)
		# This release of the treebank has the haber of "hay tiempo" as an auxiliary. By the guidelines it is a verb.
		gzip -dc "$treebank" | awk -F '\t' -v OFS='\t' '$3 == "haber" && $4 == "AUX" && $8 !~ /^(aux|cop)/ { $4 = "VERB" } 1' > "$work/es.conllu"
		treebank=$work/es.conllu
		alsoRetagged es-gsd
		raw es-tatoeba es-commonvoice es-eltec es-parlamint
		selfTrain es-parlamint 14 # the treebanks are small
		;;
	fr)
		also fr-gsd fr-parisstories fr-rhapsodie
		raw fr-tatoeba fr-commonvoice fr-eltec fr-assemblee
		;;
	gl)
		gzip -dc "$DATA/xiada/gl-xiada-economia.tsv.gz" | awk -f "$here/xiada.awk" > "$work/xiada.conllu"
		# Some speeches are in Spanish. Those of the tagged corpus are read as plain text.
		gzip -dc "$DATA/raw/gl-parlamint.txt.gz" | grep -vwE 'y|los|las|muy|hay|pero no' > "$work/parliament.txt"
		gzip -dc "$DATA/ctg/gl-sli-ctg.tsv.gz" | awk -F '\t' '{ gsub(/#/, " ", $1); printf "%s%s", $1, NF ? " " : "\n" }' > "$work/ctg.txt"
		sources+=(--also "$work/xiada.conllu" --raw "$work/parliament.txt" --raw "$work/ctg.txt")
		raw gl-commonvoice
		;;
	pt)
		also pt-porttinari pt-petrogold pt-gsd
		raw pt-commonvoice pt-eltec
		;;
	esac
	"$DEPPC" learn tagger "$treebank" "${sources[@]}" --dev "$DATA/ud/$language-dev.conllu.gz" -o "${OUTPUT:-$own}/$language.tagger"
done
