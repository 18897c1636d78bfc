#!/usr/bin/env bash
# Prints the treebank figures of docs/grammars.md. Needs $DEPPC and $DATA.
# With VALIDATE=PATH, the path of validate.py from Universal Dependencies' tools, it also counts valid trees.
# Arguments choose the languages. With GRAMMARS=FOLDER it scores FOLDER/LANGUAGE/grammar.dp, not the compiled grammars.
set -euo pipefail
shopt -s inherit_errexit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
languages=${*:-en es fr gl pt}
. "$(dirname "$0")/common.bash"

grammarOf() { echo "${GRAMMARS:+$GRAMMARS/}$1${GRAMMARS:+/grammar.dp}"; }

# secondHalf prints the later half of the sentences of a CoNLL-U file.
secondHalf() {
	awk -v RS= -v ORS='\n\n' 'NR == FNR { total++; next } FNR > int(total / 2)' "$1" "$1"
}

# score LANGUAGE FILE PART [TAGSET] parses a treebank file, whole or its second half: from XPOS alone, if a tagset is named.
score() {
	[[ " $languages " == *" $1 "* ]] || return 0
	local gold=$work/whole.conllu
	gzip -dc "$DATA/$2.conllu.gz" | labelsAs "$2" >"$gold"
	if [[ $3 == half ]]; then
		gold=$work/half.conllu
		secondHalf "$work/whole.conllu" >"$gold"
	fi
	"$DEPPC" run "$(grammarOf "$1")" "$gold" ${4:+--tagset "$4"} --to conllu | labelsAs "$2" >"$work/parsed.conllu"
	"$DEPPC" eval "$gold" "$work/parsed.conllu" | awk -v file="${2#*/}" -v part="$3" -v tags="${4:-ud}" '
		NF == 2 { value[$1] = $2 }
		NF == 7 { f1[$1] = $7 }
		END {
			printf "%-14s %-6s %-6s %7d %6.2f %6.2f %6.2f %6.2f\n",
				file, part, tags, value["words"], value["uas"], value["las"], f1["nsubj"], f1["obj"]
		}'
}

# valid LANGUAGE prints the share of the dev file's sentences, parsed from raw text, that have no error at level 3.
valid() {
	rawText "$DATA/ud/$1-dev.conllu.gz" | "$DEPPC" run "$(grammarOf "$1")" --to conllu >"$work/parsed.conllu"
	# The validator's exit status is 1 if any sentence has an error. Its last line shows that it ran.
	python3 "$VALIDATE" --lang xx --level 3 --max-err 0 "$work/parsed.conllu" >"$work/report" 2>&1 || true
	grep -qE '^\*\*\* (PASSED|FAILED)' "$work/report" || { cat "$work/report" >&2; exit 1; }
	awk -v file="$1-dev" -v total="$(grep -c '^# sent_id' "$work/parsed.conllu")" '
		$3 == "Sent" && tolower($0) !~ /warning/ && !seen[$4 + 0]++ { wrong++ }
		END { printf "%-14s %9d %6.2f\n", file, total, 100 - 100 * wrong / total }' "$work/report"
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

[[ -n ${VALIDATE:-} ]] || exit 0
printf '\n%-14s %9s %6s\n' file sentences valid
for language in $languages; do
	valid "$language"
done
