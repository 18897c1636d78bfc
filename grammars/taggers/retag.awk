# Rewrites the tags of a further treebank in the conventions of the first, as far as its trees tell them.
# A language's retag.awk gives newTag(), the UPOS of the word in $0. The tag _ teaches nothing.
BEGIN { FS = OFS = "\t" }

NF { line[++count] = $0 }

$1 ~ /^[0-9]+$/ {
	lemma[$1] = $3
	tag[$1] = $4
	label[$1] = $8
	if ($8 ~ /^aux/) auxiliary[$7] = $3
}

!NF {
	for (i = 1; i <= count; i++) {
		$0 = line[i]
		if ($1 ~ /^[0-9]+$/ && newTag() != $4) {
			$4 = newTag()
			$3 = "_" # the learner finds the lemma that suits the new tag
			if ($4 == "_") $6 = "_"
		}
		print
	}
	print ""
	count = 0
	split("", auxiliary)
}
