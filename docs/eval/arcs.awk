# Scores the arcs of a starter grammar. Reads a treebank, then the parser's -a output for it.
FNR == NR {
	if (NF == 0) {
		treebank += inside
		inside = 0
	} else if (split($0, column, "\t") == 10 && column[1] ~ /^[0-9]+$/) {
		sub(/:.*/, "", column[8])
		head[treebank + 0, column[1] - 1] = column[7] - 1
		label[treebank + 0, column[1] - 1] = column[8]
		inside = 1
		words++
	}
	next
}
/^---$/ { parsed++ }
# An arc reads (detL;story_NOUN_5;this_DT_4), and a lemma may hold a semicolon.
/^\(/ {
	relation = substr($0, 2, index($0, ";") - 3)
	match($0, /_[A-Za-z]+_[0-9]+;/)
	from = position(substr($0, RSTART, RLENGTH))
	to = position($0)
	arcs++
	if (head[parsed + 0, to] == from) {
		heads++
		labels += label[parsed + 0, to] == relation
	}
}
function position(text) {
	sub(/.*_/, "", text)
	return text + 0
}
END {
	printf "%6d arcs, for %.1f%% of words; right head %.1f%%, and label %.1f%%\n",
		arcs, 100 * arcs / words, 100 * heads / arcs, 100 * labels / arcs
}
