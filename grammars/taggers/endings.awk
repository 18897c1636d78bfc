# Turns a dictionary's nouns, adjectives and verbs into a word list for "deppc learn tagger --endings",
# in the conventions of the language's treebank. The input has form, lemma and tag; "tags" names its tagset.
BEGIN {
	FS = OFS = "\t"
	readTable("IP:Ind,Pres II:Ind,Imp IS:Ind,Past IF:Ind,Fut IC:Cnd SP:Sub,Pres SI:Sub,Imp M0:Imp", eagles)
	readTable("P:Ind,Pres I:Ind,Imp J:Ind,Past F:Ind,Fut C:Cnd,Pres S:Sub,Pres T:Sub,Imp Y:Imp,Pres", lefff)
	readTable("P:Ind,Pres I:Ind,Imp J:Ind,Past F:Ind,Fut Q:Ind,Pqp C:Cnd S:Sub,Pres T:Sub,Imp U:Sub,Fut", dela)
}

function entry(upos, feats) { print $1, $2, upos, column(feats) }

# In Galician's treebank a word of either gender takes that of its phrase.
function nominal(upos, genderLetter, numberLetter) {
	if (language != "gl" || gender(genderLetter) != "") return entry(upos, gender(genderLetter) number(numberLetter))
	entry(upos, gender("m") number(numberLetter))
	entry(upos, gender("f") number(numberLetter))
}

$1 ~ /[ _]/ { next }

tags == "eagles" && $3 ~ /^NC/  { nominal("NOUN", at($3, 3), at($3, 4)) }
tags == "eagles" && $3 ~ /^AQ0/ { nominal("ADJ", at($3, 4), at($3, 5)) }
tags == "eagles" && $3 == "RG"  { entry("ADV", "") }
tags == "eagles" && $3 ~ /^VMN/ { entry("VERB", "|VerbForm=Inf") }
tags == "eagles" && $3 ~ /^VMG/ { entry("VERB", "|VerbForm=Ger") }
tags == "eagles" && $3 ~ /^VMP00SM/ { entry("VERB", "|Gender=Masc|Number=Sing|Tense=Past|VerbForm=Part") }
tags == "eagles" && $3 ~ /^VM....0$/ && substr($3, 3, 2) in eagles { entry("VERB", conjugated(eagles[substr($3, 3, 2)], at($3, 5), at($3, 6))) }

tags == "lefff" && $3 == "W" { entry("VERB", "|VerbForm=Inf") }
tags == "lefff" && $3 == "G" { entry("VERB", "|Tense=Pres|VerbForm=Part") }
tags == "lefff" && $3 ~ /^K/ { entry("VERB", gender(at($3, 2)) number(at($3, 3)) "|Tense=Past|VerbForm=Part|Voice=Pass") }
tags == "lefff" && at($3, 1) in lefff { entry("VERB", conjugated(lefff[at($3, 1)], at($3, 2), at($3, 3))) }

tags == "dela" && $3 ~ /^N:[mf][sp]$/ { nominal("NOUN", at($3, 3), at($3, 4)) }
tags == "dela" && $3 ~ /^A:[mf][sp]$/ { nominal("ADJ", at($3, 3), at($3, 4)) }
tags == "dela" && $3 == "V:W" { entry("VERB", "|VerbForm=Inf") }
tags == "dela" && $3 == "V:G" { entry("VERB", "|VerbForm=Ger") }
tags == "dela" && $3 ~ /^V:K/ { entry("VERB", gender(at($3, 4)) number(at($3, 5)) "|VerbForm=Part") }
tags == "dela" && $3 ~ /^V:/ && at($3, 3) in dela { entry("VERB", conjugated(dela[at($3, 3)], at($3, 4), at($3, 5))) }

tags == "unimorph" && $3 ~ /^V;.*(IND|SBJV|COND)/ {
	mood = $3 ~ /SBJV/ ? "Sub" : $3 ~ /COND/ ? "Cnd,Ind" : "Ind"
	tense = $3 ~ /PRS/ ? "Pres" : $3 ~ /FUT/ ? "Fut" : $3 ~ /PRF/ ? "Pqp" : $3 ~ /IND.*IPFV/ ? "Imp" : $3 ~ /PST/ ? "Past" : ""
	entry("VERB", finite(mood, tense, $3 ~ /1/ ? 1 : $3 ~ /2/ ? 2 : 3, $3 ~ /SG/ ? "s" : "p"))
}
