# Spells out a language's words.txt as a word list for "deppc learn tagger --lexicon". Its lines are:
#
#   keep: Mr. e.g.                       forms that are one token
#   split: desta=de+esta                 tokens of several words; one with clitics also teaches its ending
#   NOUN Number=Plur: mice/mouse cats    words with that UPOS and FEATS, and their lemmas where these differ
#   paradigm seco ADJ o: a/FEATS ...     names the endings that replace a lemma's own, here o; - stands for none
#   seco: lento raro                     lemmas that have that paradigm
#   endings past: é aste ó ...           names six endings, for the three persons of each number
#   verb tener VERB: man ob              starts a verb, with the prefixes of those that conjugate like it
#   Ind,Pres: tengo tienes ...           its six forms in a mood and tense; - stands for one that is not listed
#   Ind,Past: tuv+past                   the same, from a stem and endings
BEGIN { OFS = "\t" }
/^#/ || NF == 0 { next }

{
	colon = index($0, ": ")
	if (colon == 0) colon = length($0)
	split(substr($0, 1, colon - 1), head, " ")
	count = split(substr($0, colon + 1), items, " ")
}

head[1] == "keep" { for (i = 1; i <= count; i++) print items[i]; next }

head[1] == "split" {
	for (i = 1; i <= count; i++) {
		sub(/=/, " = ", items[i])
		gsub(/\+/, " ", items[i])
		print items[i]
	}
	next
}

head[1] == "paradigm" {
	name = head[2]; uposOf[name] = head[3]; lemmaEnding[name] = head[4] == "-" ? "" : head[4]; formCount[name] = count
	for (i = 1; i <= count; i++) forms[name, i] = items[i]
	next
}

head[1] in formCount {
	name = head[1]
	for (i = 1; i <= count; i++) {
		stem = substr(items[i], 1, length(items[i]) - length(lemmaEnding[name]))
		for (f = 1; f <= formCount[name]; f++) {
			split(forms[name, f], pair, "/")
			print stem (pair[1] == "-" ? "" : pair[1]), items[i], uposOf[name], pair[2]
		}
	}
	next
}

head[1] == "endings" { for (i = 1; i <= count; i++) endings[head[2], i] = items[i]; next }

head[1] == "verb" {
	lemma = head[2]; upos = head[3]; prefixCount = count
	for (i = 1; i <= count; i++) prefixes[i] = items[i]
	next
}

head[1] ~ /^[A-Z]+$/ {
	for (i = 1; i <= count; i++) print (split(items[i], pair, "/") == 2 ? pair[1] OFS pair[2] : items[i] OFS items[i]), head[1], head[2]
	next
}

{
	if (count == 1 && split(items[1], pair, "+") == 2) for (count = 0; count < 6; count++) items[count + 1] = pair[1] endings[pair[2], count + 1]
	if (count != 6) { print FILENAME ":" FNR ": expected six forms" > "/dev/stderr"; exit 1 }
	for (i = 1; i <= 6; i++)
		for (p = 0; p <= prefixCount && items[i] != "-"; p++)
			print prefixes[p] items[i], prefixes[p] lemma, upos, column(conjugated(head[1], (i - 1) % 3 + 1, i <= 3 ? "s" : "p"))
}
