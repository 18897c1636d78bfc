package read

import (
	"slices"
	"strings"
	"unicode"

	"github.com/deppc/deppc/runtime/internal/model"
	"github.com/deppc/deppc/runtime/textfile"
	"github.com/deppc/deppc/tagsets"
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
func looksLikeProse(in lines, atEnd bool, given *tagsets.Tagset) (isProse, decided bool) {
	enough := atEnd || len(in.rest) >= proseBytes
	switch whole := cutAtLineEnd(in.rest); {
	case whole == 0 && looksApertium(in.rest):
		return false, true
	case !atEnd && (!enough || whole > proseBytes/2):
		in.rest = in.rest[:whole]
	}
	var count [taggedLine + 1]int
	lines, endsBlank := 0, false
	for line, ok := in.next(); ok && lines < proseLines; line, ok = in.next() {
		endsBlank = strings.TrimSpace(line) == ""
		if endsBlank || isMarkup(line) {
			continue
		}
		hasSignature := slices.ContainsFunc(formats, func(f *format) bool { return f.claims != nil && f.claims(line) })
		if hasSignature && count[proseLine] < 5 || lines == 0 && refuseOtherKind(&in, line) != nil {
			return false, true
		}
		count[kindOfLine(line, given)]++
		lines++
	}
	switch {
	case 10*count[taggedLine] >= max(1, lines), count[maybeTagged] >= 3 && 5*count[maybeTagged] >= 4*lines:
		return false, true
	case lines == 0:
		return !atEnd, enough // what is only blank lines or markup so far needs no more room
	}
	return true, enough || endsBlank || lines == proseLines
}

func kindOfLine(line string, given *tagsets.Tagset) lineKind {
	line = strings.TrimSpace(line[:min(len(line), proseBytes)])
	isKnown := func(token, tag string) bool {
		w := model.Word{Token: token, Morph: &model.Morph{InputTag: tag}}
		return len(tag) > 1 && hasASCIILetter(tag) && (given != nil && isMapped(given, w) || !looksLikeWord(tag) &&
			slices.ContainsFunc(candidates, func(c candidate) bool { return isMapped(builtin(c.name), w) }))
	}
	if key, _ := model.SplitComment("#" + strings.TrimPrefix(line, "#")); line[0] == '#' {
		if key == "sent_id" || key == "newdoc id" || key == "text" && strings.Contains(line, "=") {
			return taggedLine
		}
		return neutralLine
	}
	items := strings.Fields(line)
	if kind := kindOfItems(items, isKnown); kind != neutralLine {
		return kind
	}
	hasTabs := strings.Contains(line, "\t")
	switch {
	case hasTabs:
		items = strings.Split(line, "\t")
	case len(items) == 1: // a spreadsheet's row
		items = strings.FieldsFunc(line, func(r rune) bool { return r == ',' || r == ';' || r == '"' })
	}
	return kindOfColumns(items, hasTabs, isKnown)
}

// looksLikeWord is true of Paris and dog, which no tagger prints as a tag unless it has parts, as Vpi30s and VLfin do.
func looksLikeWord(tag string) bool {
	return !strings.ContainsFunc(tag[1:], func(r rune) bool { return unicode.IsUpper(r) || unicode.IsDigit(r) })
}

// kindOfItems looks for word/TAG and word_TAG.
func kindOfItems(items []string, isKnown func(token, tag string) bool) lineKind {
	known, tagLike, parted := 0, 0, 0
	for _, item := range items {
		at := strings.LastIndexAny(item[:len(item)-1], "/_")
		if at < 1 || strings.Contains(item, "://") {
			continue
		}
		token, tag := item[:at], item[at+1:]
		parted++
		switch isAcronym := token == strings.ToUpper(token) && len(items) > 1; {
		case isKnown(token, tag) && !isAcronym, !hasASCIILetter(item) && token == tag:
			known++
		case looksLikeTag(tag) || isKnown(token, tag):
			tagLike++
		}
	}
	switch {
	case known > 0 && 3*(known+tagLike) >= len(items), parted == len(items) && (parted >= 3 || tagLike == 2):
		return taggedLine
	case 2*tagLike > len(items) && tagLike > 2:
		return taggedLine
	}
	return neutralLine
}

// kindOfColumns looks for a word with its tag beside it.
func kindOfColumns(columns []string, hasTabs bool, isKnown func(token, tag string) bool) lineKind {
	const mostColumns = 5
	if len(columns) < 2 {
		return neutralLine
	}
	isNumbered := strings.Trim(columns[0], "0123456789-") == "" && len(columns) > 3
	switch {
	case isNumbered && (hasTabs && !strings.Contains(columns[1], " ") || len(columns) > mostColumns && isKnown(columns[1], columns[3])):
		return taggedLine
	case isNumbered && len(columns) > mostColumns && slices.Contains(columns, "_"):
		return taggedLine
	case len(columns) > mostColumns && !hasTabs && !isScore(columns[3]), strings.Contains(columns[0], " "):
		return proseLine
	}
	kind := neutralLine
	for i, tag := range columns[1:min(len(columns), 4)] {
		tag, _, _ = strings.Cut(tag, " ") // TreeTagger's probability
		isShouted := columns[0] == strings.ToUpper(columns[0]) && len(columns[0]) > 1 && !hasTabs
		// With spaces between them, three words are a form, a lemma and a tag only if the first two are alike or the tag has digits.
		isPlaced := hasTabs || i == 0 && (len(columns) == 2 || isChunk(columns[2])) ||
			i > 0 && (strings.EqualFold(columns[i-1][:1], columns[i][:1]) && len(columns) == i+2 || strings.ContainsAny(tag, "0123456789") ||
				len(columns) > i+2 && isScore(columns[i+2]))
		switch {
		case !isPlaced || tag == "":
		case isKnown(columns[0], tag) && !isShouted, hasTabs && looksLikeTag(tag):
			return taggedLine
		case looksLikeTag(tag) && (!isShouted || strings.ContainsAny(tag, "0123456789")):
			kind = maybeTagged
		}
	}
	return kind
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
