#!/usr/bin/env bash
# Learns the shipped taggers of the languages that are named. Needs $DEPPC and $DATA.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C
here=$(dirname "$0")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

convert() { awk -f "$here/universal.awk" -f "$here/$1.awk" "${@:2}"; }

# endings TAGSET DICTIONARY adds a dictionary to those that teach the rules for endings.
endings() {
	gzip -dc "$DATA/lexicon/$2.tsv.gz" | convert endings language="$language" tags="$1" > "$work/$2"
	sources+=(--endings "$work/$2")
}

also() { for name; do sources+=(--also "$DATA/ud/$name.conllu.gz"); done; }

for language; do
	convert words "$here/../$language/tagger/words.txt" > "$work/words"
	sources=("$DATA/ud/$language-train.conllu.gz" --lexicon "$work/words")
	case $language in
	es)
		also es-gsd
		endings eagles es-languagetool
		;;
	fr)
		also fr-gsd
		endings eagles fr-lefff-freeling
		endings lefff fr-lefff-verbs
		;;
	gl)
		gzip -dc "$DATA/xiada/gl-xiada-economia.tsv.gz" | convert xiada > "$work/xiada.conllu"
		sources+=(--also "$work/xiada.conllu")
		endings eagles gl-freeling
		endings unimorph gl-unimorph
		;;
	pt)
		also pt-porttinari pt-petrogold pt-gsd
		endings dela pt-unitex
		;;
	esac
	"$DEPPC" learn tagger "${sources[@]}" --dev "$DATA/ud/$language-dev.conllu.gz" -o "$here/../$language/tagger/$language.tagger"
done
