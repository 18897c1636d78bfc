# The tag that AnCora would give a word of GSD. See ../../taggers/retag.awk.
function newTag() {
	if ($3 == "que" && $4 ~ /CONJ/) {
		if (label[$7] == "acl:relcl" || tag[$1 - 1] == "DET") return "PRON"
		return tag[$1 - 1] ~ /VERB|AUX|ADV/ ? "SCONJ" : "_"
	}
	if ($3 ~ /^(ser|estar)$/) return $4 == "VERB" ? "_" : $4
	if ($4 == "VERB" && $6 ~ /VerbForm=Part/ && auxiliary[$1] !~ /^(haber|ser)$/) return $8 == "conj" ? "_" : "ADJ"
	if ($3 == "para" && $4 == "SCONJ") return "ADP"
	if ($3 ~ /^(como|donde|cuando|mientras|tanto|poco|tal|mismo|propio|demás|ambos)$/ || $2 ~ /^(partir|pese)$/) return "_"
	if ($4 ~ /NOUN|PRON/ && $3 ~ /^(primero|tercero|último|único|mejor|mayor)$/) return "_"
	if ($4 == "PRON" && $2 ~ /^(el|la|los|las)$/ && lemma[$1 + 1] ~ /^(de|que)$/) return "_"
	if ($4 == "PROPN" && $2 ~ /^[a-z]/ || $4 ~ /NOUN|ADJ/ && $2 ~ /^[A-Z]/ && $1 > 2) return "_"
	return $4
}
