# Turns the XIADA corpus, which has form, lemma and tag, into CoNLL-U with no text and no trees.
# It gives UPOS and the main FEATS. The learner fits them to the conventions of the Galician treebank.

# feature gives "|Name=Value" for a letter, by a table such as "m:Masc f:Fem". It gives "" for any other letter.
function feature(name, letter, table,    pairs, i) {
	for (i = split(table, pairs, " "); i > 0; i--)
		if (substr(pairs[i], 1, 1) == letter) return "|" name "=" substr(pairs[i], 3)
	return ""
}

function gender(letter) { return feature("Gender", tolower(letter), "m:Masc f:Fem") }
function number(letter) { return feature("Number", tolower(letter), "s:Sing p:Plur") }
function person(letter) { return feature("Person", letter, "1:1 2:2 3:3") }

# finite gives the features of a finite verb. The tense may be "".
function finite(mood, tense, who, howMany) {
	return "|Mood=" mood number(howMany) person(who) (tense == "" ? "" : "|Tense=" tense) "|VerbForm=Fin"
}

# column makes the FEATS column of joined features.
function column(feats) { return feats == "" ? "_" : substr(feats, 2) }

function at(text, position) { return substr(text, position, 1) }

# readTable fills an array from pairs such as "P:Ind,Pres".
function readTable(text, table,    pairs, i) {
	for (i = split(text, pairs, " "); i > 0; i--) table[substr(pairs[i], 1, index(pairs[i], ":") - 1)] = substr(pairs[i], index(pairs[i], ":") + 1)
}

# conjugated is finite, for a mood and tense from such a table.
function conjugated(moodAndTense, who, howMany,    parts) {
	split(moodAndTense, parts, ",")
	return finite(parts[1], parts[2], who, howMany)
}

BEGIN {
	FS = OFS = "\t"
	readTable("pi:Ind,Pres ii:Ind,Imp ei:Ind,Past fi:Ind,Fut li:Ind,Pqp ps:Sub,Pres es:Sub,Past fs:Sub,Fut 0m:Imp", tenses)
	readTable("Cc:CCONJ Cs:SCONJ P:ADP Y:INTJ Wn:ADV Wm:ADV Wr:ADV Wg:ADV Za:X Zs:SYM Zg:PROPN Sp:PROPN Sc:NOUN A0:ADJ Ac:ADJ As:ADJ " \
		"Nc:NUM No:NUM Dd:DET Di:DET Ed:DET Id:DET Md:DET Td:DET Gd:DET En:PRON In:PRON Mn:PRON Tn:PRON Gn:PRON Ra:PRON Rt:PRON", categories)
	readTable("Wr:Rel Wg:Int Dd:Art Di:Art Ed:Dem En:Dem Id:Ind In:Ind Td:Rel Tn:Rel Gd:Int Gn:Int", pronounTypes)
	readTable("do:de,o da:de,a dos:de,os das:de,as ao:a,o á:a,a ó:a,o no:en,o na:en,a polo:por,lo pola:por,la", contractions)
}

# The corpus starts its sentences in lower case.
function word(form, lemma, upos, feats) {
	if (id == 0) form = form ~ /^é/ ? "É" substr(form, length("é") + 1) : toupper(at(form, 1)) substr(form, 2)
	print ++id, form, lemma, upos, "_", column(feats), "_", "_", "_", "_"
}

function verb(tag) {
	if (tag ~ /^V0f/) return number(at(tag, 6)) person(at(tag, 4)) "|VerbForm=Inf"
	if (tag ~ /^V0x/) return "|VerbForm=Ger"
	if (tag ~ /^V0p/) return gender(at(tag, 5)) number(at(tag, 6)) "|VerbForm=Part"
	if (tag ~ /^Vci/) return finite("Cnd,Ind", "", at(tag, 4), at(tag, 6))
	return conjugated(tenses[substr(tag, 2, 2)], at(tag, 4), at(tag, 6))
}

# The corpus has one tag for a name or idiom of several words. Its words get none, since the treebank tags each by itself.
function phrase(text,    words, count, i, parts) {
	count = split(text, words, " ")
	for (i = 1; i <= count; i++) {
		if (words[i] in contractions) {
			split(contractions[words[i]], parts, ",")
			word(parts[1], "_", "ADP", "")
			word(parts[2], "_", "DET", "")
		} else {
			word(words[i], "_", "_", "")
		}
	}
}

NF < 3 { if (id) print ""; id = 0; next }
$1 ~ / / { phrase($1); next }
$3 == "Q_" { word("-", "-", "PUNCT", ""); next }
$3 ~ /^Q/ { word($1, $2, "PUNCT", ""); next }

# The corpus does not tell auxiliaries from other verbs. The treebank's "ser" and "estar" nearly always are; these others may be.
$3 ~ /^V/ && $2 ~ /^(poder|deber|ir|ter|haber|vir)$/ { word($1, $2, "_", verb($3)); next }
$3 ~ /^V/ { word($1, $2, $2 ~ /^(ser|estar)$/ ? "AUX" : "VERB", verb($3)); next }

{
	kind = substr($3, 1, 2)
	feats = length($3) < 4 ? "" : gender(at($3, length($3) - 1)) number(at($3, length($3)))
	if (kind in pronounTypes) feats = feats "|PronType=" pronounTypes[kind]
	word($1, $2, kind in categories ? categories[kind] : "_", feats)
}

END { if (id) print "" }
