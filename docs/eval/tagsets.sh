#!/usr/bin/env bash
# Prints the figures of docs/tagsets.md and docs/input.md. Needs $DEPPC and $DATA.
set -euo pipefail
shopt -s inherit_errexit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# A grammar that changes no word.
printf 'SpecL: DT NOUN\n%%\n' > "$work/plain.dp"

# readings FILE FLAG... prints each word's common tag, a tab, and its type and mode.
readings() {
	"$DEPPC" run "$work/plain.dp" --to json "$@" 2> "$work/warnings" | sed 's/{"token":/\n/g' |
		awk 'function value(name) {
			return match($0, "\"" name "\":\"[^\"]*\"") ? substr($0, RSTART, RLENGTH) : ""
		}
		/"features":/ { print value("tag") "\t" value("type") value("mode") }'
}

# las LANGUAGE FILE FLAG... prints the labelled attachment score of a shipped grammar.
las() {
	"$DEPPC" run "$@" --to conllu -o "$work/parsed.conllu"
	"$DEPPC" eval "$2" "$work/parsed.conllu" --json | sed -n 's/.*"las": *\([0-9.]*\).*/\1/p'
}

echo "XPOS against UPOS and FEATS"
printf '%-8s %-12s %7s %9s %15s %9s %10s %10s\n' file tagset words 'same tag' 'and type, mode' unmapped 'LAS, UPOS' 'LAS, XPOS'
for row in en-dev:penn gl-dev:xiada gl-ctg:freeling-gl; do
	name=${row%:*} tagset=${row#*:}
	file=$DATA/ud/$name.conllu.gz
	readings "$file" > "$work/upos"
	readings "$file" --tagset "$tagset" > "$work/xpos"
	unmapped=$(sed -n 's/.*unmapped tags: \([0-9]*\).*/\1/p' "$work/warnings")
	from_upos=$(las "${name%-*}" "$file")
	from_xpos=$(las "${name%-*}" "$file" --tagset "$tagset")
	printf '%-8s %-12s ' "$name" "$tagset"
	paste "$work/upos" "$work/xpos" | awk -F '\t' '$1 == $3 { tag++; all += $2 == $4 }
		END { printf "%7d %8.2f%% %14.2f%% ", NR, 100 * tag / NR, 100 * all / NR }'
	printf '%9d %10.2f %10.2f\n' "${unmapped:-0}" "$from_upos" "$from_xpos"
done

# forms FILE prints the written forms that deppc read, one a line.
forms() {
	"$DEPPC" run "$work/plain.dp" --to conllu "$1" | awk -F '\t' '
		/^#/ { next }
		NF == 0 { last = 0 }
		$1 ~ /-/ { split($1, range, "-"); last = range[2]; print $2; next }
		$1 + 0 > last + 0 { print $2 }'
}

# spells WANTED GOT says whether two files hold the same text, aside from spaces and the _ that stands for one in a range.
spells() {
	squeeze() { sed 's/\xc2\xa0//g' "$1" | tr -d ' _\t\n'; }
	cmp -s <(squeeze "$1") <(squeeze "$2") && echo "nothing lost" || echo "DIFFERS"
}

echo
echo "Tagger output, read with no flags"
for file in "$DATA"/tagger-output/*; do
	grep -v '^<.*>$' "$file" | awk '{ print $1 }' > "$work/wanted"
	forms "$file" > "$work/got"
	printf '%-24s %6d forms, %s\n' "${file##*/}" "$(wc -l < "$work/got")" "$(spells "$work/wanted" "$work/got")"
done
if ! command -v apertium-tagger > /dev/null; then
	echo "Apertium is not installed; see docs/input.md"
	exit
fi
for row in en:eng-spa/eng-spa es:eng-spa/spa-eng gl:es-gl/gl-es pt:es-pt/pt-es fr:fr-es/fr-es; do
	language=${row%:*} model=$(dirname "$(command -v lt-proc)")/../share/apertium/apertium-${row#*:}
	gzip -dc "$DATA/ud/$language-dev.conllu.gz" | sed -n 's/^# text = \(.*\)/\1\n/p' > "$work/wanted"
	apertium-destxt -n < "$work/wanted" | lt-proc -w "$model.automorf.bin" | apertium-tagger -g -p "$model.prob" > "$work/tagged"
	forms "$work/tagged" > "$work/got"
	printf '%-24s %6d forms, %s\n' "Apertium, $language-dev" "$(wc -l < "$work/got")" "$(spells "$work/wanted" "$work/got")"
done
