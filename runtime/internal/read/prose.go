package read

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/deppc/deppc/runtime/internal/comment"
	"github.com/deppc/deppc/runtime/textfile"
)

// This file tells prose from tagged text, even where that is damaged. It looks for signs that prose does not have.

// The opening that is looked at ends with whichever of these comes first.
const proseLines, proseBytes = 40, 2 << 10

// A lineKind is what one line suggests.
type lineKind uint8

const (
	neutralLine lineKind = iota
	proseLine
	maybeTagged // such as "Chapter II" or "Haus NN"
	taggedLine
)

// looksLikeProse judges the start of an input. It is undecided only while more text could change the verdict.
// A pipe that pauses at a paragraph's end gets its verdict there, because its writer may be waiting for the trees.
func looksLikeProse(in lines, atEnd bool, o *Options) (isProse, decided bool) {
	if cutAtLineEnd(in.rest) == 0 && looksApertium(in.rest) {
		return false, true
	}
	var count [taggedLine + 1]int
	voter := &opening{given: o.Tagset}
	lines, bytes, endsBlank, hasHeading := 0, 0, false, false
	for in.rest != "" && lines < proseLines && bytes < proseBytes {
		if !atEnd && len(in.rest) < proseBytes && !strings.Contains(in.rest, "\n") {
			break // the line is still arriving
		}
		line, _ := in.next()
		endsBlank = strings.TrimSpace(line) == ""
		hasSignature := slices.ContainsFunc(formats, func(f *format) bool { return f.claims != nil && f.claims(line) })
		switch {
		case hasSignature && count[proseLine] < 5, isCoNLLUComment(line), lines == 0 && refuseOtherKind(&in, line) != nil:
			return false, true
		case !endsBlank && !isMarkup(line) && (!isComment(line) || strings.Contains(line, "\t")):
			count[kindOfLine(line, voter)]++
			lines, bytes = lines+1, bytes+len(line)
		case isComment(line) && !strings.Contains(line, "="):
			hasHeading = true
		}
	}
	if lines == 0 { // Markdown's headings look like comments, and must not be lost
		return hasHeading && o.Tagger != nil, atEnd
	}
	if 10*count[taggedLine] >= lines || count[maybeTagged] >= 3 && 5*count[maybeTagged] >= 4*lines {
		return false, true
	}
	return true, atEnd || endsBlank || lines == proseLines || bytes >= proseBytes
}

func isCoNLLUComment(line string) bool {
	if !isComment(line) {
		return false
	}
	key, _ := comment.Split(line)
	return key == "sent_id" || key == "newdoc id" || key == "text" && strings.Contains(line, "=")
}

func kindOfLine(line string, o *opening) lineKind {
	line = trimEnd(line[:min(len(line), proseBytes)])
	items := slices.AppendSeq(make([]string, 0, 32), strings.FieldsSeq(line)) // most lines then need no allocation
	hasTabs := strings.Contains(strings.TrimSpace(line), "\t")
	if len(items) == 0 {
		return neutralLine
	}
	if isNumberedRow(items, line) || strings.ContainsAny(line, "/_") && hasTaggedItems(items, o) {
		return taggedLine
	}
	if len(items) > 5 && !hasTabs && !mayBeColumns(items) {
		return proseLine
	}
	isRow := false // of a spreadsheet
	if len(items) == 1 {
		if cells := strings.FieldsFunc(line, isCellEdge); len(cells) > 1 {
			line, isRow = strings.Join(cells, "\t"), true
		}
	}
	kind := neutralLine
	for _, f := range formats {
		switch vote := o.vote(f, line); {
		case vote == 0:
		case f == wordTagFormat && (vote == voteKnown || len(items) > 2), hasTabs, vote == voteKnown && (isRow || !mayBeChance(items)):
			return taggedLine
		case line != strings.ToUpper(line):
			kind = maybeTagged
		}
	}
	return kind
}

// mayBeColumns reports whether over five items, parted by spaces, could describe one word. Prose has numbers and
// dashes too, as in "It cost R $ 100 in all", so there must also be an ID, a chunk, or a lemma and a last score.
func mayBeColumns(items []string) bool {
	if !isScore(items[3]) && !looksLikeTag(items[3]) && items[4] != "-" {
		return false
	}
	hasLemma, last := startAlike(items[0], items[1]) || startAlike(items[0], items[2]), items[len(items)-1]
	return strings.Trim(items[0], "0123456789") == "" || isChunk(items[2]) || hasLemma && isScore(last) && !isAmount(last)
}

// isAmount reports whether an item is a number that cannot be a probability, such as "100" or "2,50".
func isAmount(item string) bool {
	number, err := strconv.ParseFloat(item, 64)
	return isDigit(item[0]) && item[0] != '0' && (err != nil || number > 1)
}

// startAlike is true of most words and their lemmas.
func startAlike(token, lemma string) bool { return strings.EqualFold(token[:1], lemma[:1]) }

func isCellEdge(r rune) bool { return r == ',' || r == ';' || r == '"' }

// isNumberedRow knows a line of CoNLL-U that has lost some columns, or its tabs.
func isNumberedRow(items []string, line string) bool {
	return strings.Trim(items[0], "0123456789-") == "" && (strings.Count(line, "\t") > 3 || len(items) > 5 && slices.Contains(items, "_"))
}

// hasTaggedItems reports whether a third of the items are a word with a known tag, as in dog/NN.
func hasTaggedItems(items []string, o *opening) bool {
	tagged := 0
	for _, item := range items {
		at := strings.LastIndexAny(item, "/_")
		if at > 0 && looksLikeTag(item[at+1:]) && item != strings.ToUpper(item) && o.vote(wordTagFormat, item) == voteKnown {
			tagged++
		}
		if 3*tagged >= len(items) {
			return true
		}
	}
	return false
}

// mayBeChance reports whether a few words, of which the last is a known tag, could be prose: "So am I", "COME IN", "Buy the CD".
func mayBeChance(items []string) bool {
	first, last := items[0], items[len(items)-1]
	switch {
	case len(items) == 2 && !hasASCIILetter(first), len(items) > 2 && (first == items[1] || isChunk(last)):
		return false
	case len(items) > 3 && isAmount(last):
		return true
	case len(items) > 3:
		return !strings.Contains(last, ".") && !startAlike(first, items[1]) && !slices.ContainsFunc(items[2:4], looksLikeTag)
	case len(last) == 1 || looksLikeWord(last) || len(first) > 1 && first == strings.ToUpper(first):
		return true
	}
	return len(items) == 3 && !startAlike(first, items[1]) && !strings.ContainsAny(last, "0123456789")
}

// looksLikeWord is true of Paris and dog, but not of NN, Vpi30s or VLfin.
func looksLikeWord(tag string) bool {
	return !strings.ContainsFunc(tag[1:], func(r rune) bool { return unicode.IsUpper(r) || unicode.IsDigit(r) })
}

// findTagged returns the offset of a line of tagged text in a passage that was taken for prose, or -1.
func findTagged(passage string) int {
	const bytesPerItem = 16
	if !strings.Contains(passage, "\t") && strings.Count(passage, "/")*bytesPerItem < len(passage) {
		return -1
	}
	at := 0
	for line := range strings.Lines(passage) {
		trimmed := strings.TrimSpace(line)
		items, allTagged := taggedItems(trimmed)
		if looksCoNLLU(trimmed) || looksNative(trimmed) || allTagged && strings.Count(items, " ") > 1 && new(opening).vote(wordTagFormat, items) == voteKnown {
			return at
		}
		at += len(line)
	}
	return -1
}

const binaryMessage = "found binary data; expected text"

// isBinary goes by the control characters at the start of a file.
func isBinary(text string) bool {
	text = text[:min(len(text), proseBytes)]
	controls := 0
	for i := range len(text) {
		if b := text[i]; b < '\t' || '\r' < b && b < 0x1a {
			controls++
		}
	}
	return strings.Contains(text, "\x00") || 50*controls > len(text)
}

// orNotText makes the refusal of binary data an ErrNotText too.
func (e *Error) orNotText() error {
	if e.Message == binaryMessage {
		return notText{e}
	}
	return e
}

type notText struct{ err *Error }

func (n notText) Error() string   { return n.err.Error() }
func (n notText) Unwrap() []error { return []error{n.err, textfile.ErrNotText} }
