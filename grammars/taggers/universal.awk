# Functions that turn other tagsets' letters into FEATS, for endings.awk and xiada.awk.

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
