package segment

// Treebanks are mostly news, and show too little dialogue to learn from. So plain rules settle its dashes and reporting clauses.

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/internal/tag"
)

// dashStandsAlone reports whether one of two atoms is a dash, and no hyphen or minus sign.
func (w *Worker) dashStandsAlone(before, left, right, after atom) bool {
	isLong := func(a atom) bool { return a.kind == sign && a.text != "-" && tag.IsDash(a.text) }
	switch {
	case isLong(left) || isLong(right):
		return left.kind != digits && right.kind != digits
	case left.is("-") && !before.isWordy(): // -dijo
		opens := right.kind == letters && (before.kind == edge || before.is(".,?!")) || right.is(`¿¡«“"`)
		w.hyphenOpened = w.hyphenOpened || opens
		return opens || after.kind == edge && right.is(".,;:")
	case right.is("-") && left.kind == letters: // Pablo-,
		return after.is(".,;:") || after.kind == edge && w.hyphenOpened
	}
	return false
}

// dialogueEnd says whether a sentence ends between token i and the next, if the rules for dialogue know.
func (w *Worker) dialogueEnd(i int, p *progress) (prior int32, known bool) {
	last, next := w.textAt(i), i+1
	if last == "," && isQuote(w.textAt(i-1)) || isQuote(last) && w.textAt(i-1) == "," || !p.hasWord && (tag.IsDash(last) || isQuote(last)) {
		return never, true
	}
	if !p.stopped {
		return 0, false
	}
	hasDash := tag.IsDash(w.textAt(next))
	if hasDash {
		next++
	}
	initial, _ := utf8.DecodeRuneInString(w.textAt(next))
	isSetOff := hasDash || isQuote(last)
	isSpeech := p.quoted || tag.IsDash(w.textAt(0)) // Ah ! vous savez
	endsInFullStop := last == "." || isQuote(last) && w.textAt(i-1) == "."
	switch {
	case hasDash && endsInFullStop && !isSpeech && unicode.IsLower(initial) && w.tokens[next-1].End < w.tokens[next].Start && !w.reports(next):
		return 0, false // an item of a list
	case next == len(w.tokens), hasDash && unicode.IsLower(initial), unicode.IsLower(initial) && !endsInFullStop && (isSetOff || isSpeech || w.reports(next)):
		return never, true
	case isSetOff && !endsInFullStop && w.isReportingClause(next):
		return never, true
	case hasDash && w.tokens[i].Touches && p.depth == 0 && (unicode.IsUpper(initial) || isQuote(string(initial))):
		return sure, true // He left.--She stayed.
	}
	return 0, false
}

// isReportingClause knows "I asked" and "Mr. Brown shouted". Another word with a capital, such as He or The, starts a sentence.
func (w *Worker) isReportingClause(start int) bool {
	const longestName = 3
	at := start
	for at < min(start+longestName, len(w.tokens)) && (w.textAt(at) == "I" || isNameOrTitle(w.tokens[at].Word)) && !w.reports(at) {
		at++
	}
	return w.reports(at) && w.textAt(at+1) != ":"
}

func isNameOrTitle(word *tag.Word) bool {
	return startsWithCapital(word.Text) && (word.Likeliest.UPOS == "PROPN" || word.Likeliest.UPOS == "NOUN" || word.Usage < tag.MostlyPlain)
}

func (w *Worker) reports(i int) bool { return w.model.reporting[strings.ToLower(w.textAt(i))] }

// textAt returns a token's text, or a space outside the passage.
func (w *Worker) textAt(i int) string {
	if i < 0 || i >= len(w.tokens) {
		return " "
	}
	return w.tokens[i].Word.Text
}

func isQuote(text string) bool {
	switch text {
	case `"`, "'", "''", "“", "”", "‘", "’", "«", "»":
		return true
	}
	return false
}
