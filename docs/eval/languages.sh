#!/usr/bin/env bash
# Prints the table of other languages in docs/learning.md. Needs $DEPPC and $DATA.
set -euo pipefail
shopt -s inherit_errexit
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
. "$(dirname "$0")/common.bash"

# score NAME... prints those figures of the CoNLL-U on standard input.
score() {
	"$DEPPC" eval "$dev" - | awk -v names="$*" '
		NF == 2 || NF == 4 { f1[$1] = $NF }
		END { n = split(names, name); for (i = 1; i <= n; i++) printf " %9s", f1[name[i]] }'
}

printf '%-6s %9s %9s %9s %9s %9s %9s\n' file gold tagged raw unrevised sentences UPOS
for language in it ru; do
	train=$DATA/ud/$language-train.conllu.gz dev=$DATA/ud/$language-dev.conllu.gz grammar=$work/$language
	{
		"$DEPPC" learn tagger "$train" -o "$grammar.tagger"
		"$DEPPC" learn dependencies "$train" --tagger "$grammar.tagger" --retag -o "$grammar"
		"$DEPPC" learn revisions "$grammar" "$train" --retag -o "$grammar/revisions.dp"
	} > "$work/log" 2>&1 || { cat "$work/log" >&2; exit 1; }
	printf 'Include: %s\n' grammar.dp revisions.dp > "$grammar/revised.dp"
	# The row is printed whole, so that no warning lands in the middle of it.
	scores=$(
		"$DEPPC" run "$grammar/revised.dp" "$dev" --tagger none --to conllu | score las
		"$DEPPC" run "$grammar/revised.dp" "$dev" --retag --to conllu | score las
		rawText "$dev" | "$DEPPC" run "$grammar/revised.dp" --to conllu | score las
		rawText "$dev" | "$DEPPC" run "$grammar" --to conllu | score las sentences upos
	)
	echo "$language-dev$scores"
done
