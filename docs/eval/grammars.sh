#!/usr/bin/env bash
# Prints the accuracy table of docs/grammars.md. Needs $DEPPC and $DATA.
# Arguments choose the languages. With GRAMMARS=FOLDER it scores FOLDER/LANGUAGE/grammar.dp, not the compiled grammars.
set -euo pipefail
shopt -s inherit_errexit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
languages=${*:-en es fr gl pt}

# secondHalf prints the later half of the sentences of a CoNLL-U file.
secondHalf() {
	awk -v RS= -v ORS='\n\n' 'NR == FNR { total++; next } FNR > int(total / 2)' "$1" "$1"
}

# score LANGUAGE FILE PART [TAGSET] parses a treebank file, whole or its second half: from XPOS alone, if a tagset is named.
score() {
	[[ " $languages " == *" $1 "* ]] || return 0
	local grammar=$1 gold=$work/whole.conllu
	[[ -z ${GRAMMARS:-} ]] || grammar=$GRAMMARS/$1/grammar.dp
	gzip -dc "$DATA/$2.conllu.gz" >"$gold"
	if [[ $3 == half ]]; then
		gold=$work/half.conllu
		secondHalf "$work/whole.conllu" >"$gold"
	fi
	"$DEPPC" run "$grammar" "$gold" ${4:+--tagset "$4"} --to conllu >"$work/parsed.conllu"
	"$DEPPC" eval "$gold" "$work/parsed.conllu" | awk -v file="${2#*/}" -v part="$3" -v tags="${4:-ud}" '
		NF == 2 { value[$1] = $2 }
		NF == 7 { f1[$1] = $7 }
		END {
			printf "%-14s %-6s %-6s %7d %6.2f %6.2f %6.2f %6.2f\n",
				file, part, tags, value["words"], value["uas"], value["las"], f1["nsubj"], f1["obj"]
		}'
}

printf '%-14s %-6s %-6s %7s %6s %6s %6s %6s\n' file part tagset words UAS LAS nsubj obj
score en ud/en-dev whole
score en ud/en-dev whole penn
score en ud/en-train whole
score en gum/gum half
score es ud/es-dev whole
score es ud/es-train whole
score es ud/es-gsd half
score fr ud/fr-dev whole
score fr ud/fr-train whole
score fr ud/fr-gsd half
score gl ud/gl-dev whole
score gl ud/gl-dev whole xiada
score gl ud/gl-train whole
score pt ud/pt-dev whole
score pt ud/pt-train whole
score pt ud/pt-petrogold half
score pt ud/pt-porttinari half
