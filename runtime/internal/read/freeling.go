package read

import "strings"

// freelingFormat is what FreeLing and Linguakit print: form, lemma, tag and perhaps a probability.
var freelingFormat = &format{
	name: "freeling", prefers: []string{"freeling-en"}, newDecoder: newVerticalDecoder,
	cut: endLine(isBreak).cut, measure: measureFreeLing,
	split: splitFreeLing, expected: "FreeLing's form, lemma, tag and perhaps probability",
}

// freelingColumnsFormat is what FreeLing prints with --output conll.
var freelingColumnsFormat = &format{
	name: "freeling-conll", prefers: freelingFormat.prefers, newDecoder: newVerticalDecoder,
	cut: endLine(isBreak).cut, measure: endLine(isBreak).measure,
	split: splitFreeLingColumns, expected: "FreeLing's columns ID, FORM, LEMMA, TAG and SHORT_TAG",
}

func splitFreeLing(line string) (taggedWord, bool) {
	var fields [5]string
	n := splitFields(line, fields[:])
	w := taggedWord{token: fields[0], lemma: fields[1], tag: fields[2]}
	switch {
	case n < 3 || w.token == "":
		return w, false
	case n == 3 || isScore(fields[3]):
	case isScore(fields[4]): // a phonetic column comes before the lemma
		w.lemma, w.tag = fields[2], fields[3]
	default:
		return w, false
	}
	switch w.token {
	case "<blank>": // Linguakit's stand-in for a missing full stop
		if w.tag == "Fp" {
			w.token = ""
		}
	case "['’]s": // Linguakit prints the English genitive so after a capital, and then tags it as a name
		w = taggedWord{token: "'s", lemma: "'s", tag: "POS"}
	}
	return w, w.tag != "" && !isScore(w.tag)
}

// isScore accepts a probability, or the sense column that stands in its place in older output.
func isScore(field string) bool { return field == "-" || field != "" && isDigit(field[0]) }

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func splitFreeLingColumns(line string) (taggedWord, bool) {
	var fields [5]string
	n := splitFields(line, fields[:])
	id, w := fields[0], taggedWord{token: fields[1], lemma: fields[2], tag: fields[3]}
	if n < len(fields) || !isDigits(id) || w.token == "" || w.tag == "" || isScore(w.tag) {
		return w, false
	}
	shortTag := fields[4] // a dash where FreeLing has loaded no tagset
	return w, shortTag == "-" || strings.HasPrefix(shortTag, w.tag[:1])
}

// measureFreeLing also ends a sentence where Linguakit prints no blank line: after a question or
// exclamation mark, outside quotes, before a capital. FreeLing's own lines end in a probability.
func measureFreeLing(text string) (length int, closed bool) {
	var pairs openPairs
	afterMark := false
	for {
		line, next, ok := wholeLine(text, length)
		if afterMark && startsSentence(text[length:]) {
			return length, true
		}
		length = next
		if !ok || isBreak(line) {
			return length, ok
		}
		afterMark = false
		if !isASCIILetter(line[0]) {
			token, _ := cutField(line, ' ')
			pairs.see(token)
			afterMark = !pairs.any() && (line == "? ? Fit" || line == "! ! Fat")
		}
	}
}
