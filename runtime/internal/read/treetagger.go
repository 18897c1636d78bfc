package read

import "strings"

// treetaggerFormat is token, tag and lemma, parted by tabs. Tags or markup end its sentences.
var treetaggerFormat = &format{
	name: "treetagger", prefers: []string{"treetagger-en", "treetagger-pt"}, newDecoder: newVerticalDecoder,
	cut: measure(measureTreeTagger).cut, measure: measureTreeTagger,
	split: splitTreeTagger, expected: "TreeTagger's token, tag and lemma, parted by tabs",
}

func splitTreeTagger(line string) (w taggedWord, ok bool) {
	w.token, line = cutField(line, '\t')
	w.tag, line = cutField(line, '\t')
	if space := strings.IndexByte(w.tag, ' '); space < 0 {
		w.lemma, _ = cutField(line, '\t')
	} else { // with -prob, a column is a tag, perhaps a lemma, and a probability
		last := strings.LastIndexByte(w.tag, ' ')
		if !isScore(w.tag[last+1:]) {
			return w, false
		}
		w.tag, w.lemma = w.tag[:space], strings.TrimSpace(w.tag[space:last])
	}
	switch {
	case w.lemma == "<unknown>" || w.lemma == "@card@" || w.lemma == "@ord@":
		w.lemma = ""
	case strings.IndexByte(w.lemma, '|') > 0 && !strings.Contains(w.token, "|"):
		w.lemma = chooseLemma(w.token, w.lemma)
	}
	return w, w.token != "" && w.tag != ""
}

// chooseLemma picks from a list such as suivre|être, which is in no useful order: an auxiliary,
// which is far the likeliest, or else the token itself, or else the first.
func chooseLemma(token, lemmas string) string {
	chosen, _, _ := strings.Cut(lemmas, "|")
	for lemma := range strings.SplitSeq(lemmas, "|") {
		switch lemma {
		case "être", "avoir", "ser", "estar", "haber", "haver", "be", "have":
			return lemma
		}
		if strings.EqualFold(lemma, token) {
			chosen = lemma
		}
	}
	return chosen
}

// isStop reports whether a line's tag is one that some model gives to the end of a sentence.
func isStop(line string) bool {
	if line == "" || isASCIILetter(line[0]) {
		return false
	}
	w, _ := splitTreeTagger(line)
	switch w.tag {
	case "SENT", "FS", "Fp", "Fit", "Fat", "Q.", "Q?", "Q!", ".":
		return w.token != "¿" && w.token != "¡"
	case "PUNCT", "F":
		return w.token == "." || w.token == "?" || w.token == "!"
	}
	return false
}

// measureTreeTagger ends a sentence at </s> if it began with <s>, and otherwise at a stop. It looks past the stop
// only if a quote or bracket is open, so that a pipe is answered at once and still gets the same sentences as a file.
func measureTreeTagger(text string) (length int, closed bool) {
	var (
		pairs            openPairs
		marked, hasWords bool
		stop             string // the stop that has been passed, with nothing after it but closing marks
	)
	for {
		line, next, ok := wholeLine(text, length)
		if !ok && stop != "" {
			line = trimEnd(text[length:]) // the last line of a file may be the next sentence
		}
		switch {
		case line == "":
		case isMarkup(line):
			if closesBlock(line) {
				return next, ok
			}
			if opensSentence(line) && hasWords {
				return length, ok
			}
			marked = marked || opensSentence(line)
		case marked || stop == "" && isASCIILetter(line[0]):
			hasWords = true
		default:
			token, _ := cutField(line, '\t')
			switch {
			case isStop(line):
				stop = token
			case stop == "" || pairs.closedBy(token):
			case stop != "." && continuesSentence(token):
				stop = ""
			default:
				return length, ok
			}
			hasWords = true
			pairs.see(token)
			if stop != "" && !pairs.any() && (token == stop || stop == ".") {
				return next, ok
			}
		}
		length = next
		if !ok {
			return length, false
		}
	}
}
