package read

// This file tells tagged text from prose, and finds its format. An input is tagged when most of its opening is.

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/internal/comment"
	"github.com/deppc/deppc/runtime/textfile"
	"github.com/deppc/deppc/tagsets"
)

const (
	// openingBytes is the length of the opening, not counting blank lines, comments and markup.
	openingBytes = 2 << 10
	// maxOpeningBytes is its length with them.
	maxOpeningBytes = 256 << 10
)

// An opening holds what the first lines of an input say of its format.
type opening struct {
	given     *tagsets.Tagset
	isOver    bool    // more text could not change the verdict
	isMidLine bool    // the last line is still arriving
	format    *format // the leader at the end of the first tagged sentence, where a pipe must be answered

	tagged, other int // the items, parted by spaces, of the lines that have tags; the words of the rest
	commented     int // the words of what would be comments in CoNLL-U
	bytes         int
	votes         map[*format]int
	twoColumns    bool // the last line had one tab

	// Addresses and headings can pass for tagged words, as in "Baltimore MD". These show that there is more to it.
	words            int
	isPlain, isLower bool // some tag is beyond doubt; some tagged word isLowerOrStop

	found []taggedWord // in the last line
}

// readOpening weighs the start of an input, or as much of it as has arrived.
func readOpening(text string, atEnd bool, options *Options) *opening {
	if len(text) >= maxOpeningBytes {
		text, atEnd = text[:maxOpeningBytes], true
	}
	// With no tagger, or with a tagset, tagged text is what the caller expects.
	o := &opening{given: options.Tagset, isOver: atEnd, votes: map[*format]int{}, isPlain: options.Tagger == nil || options.Tagset != nil}
	for line := range strings.Lines(text) {
		line, isWhole := strings.CutSuffix(strings.TrimPrefix(line, textfile.ByteOrderMark), "\n")
		if len(line) > openingBytes && !strings.HasPrefix(line, "{") { // the words of JSON come after its text
			line, isWhole, o.bytes = line[:openingBytes], true, openingBytes
		}
		o.isMidLine = !isWhole && !atEnd && !looksApertium(line) // whose lines are paragraphs, and are answered before they end
		if !o.isMidLine {
			o.see(trimEnd(line))
		}
		if o.bytes >= openingBytes {
			o.isOver = true
			break
		}
	}
	if o.isOver {
		o.endSentence(false)
	}
	return o
}

func (o *opening) isTagged() bool {
	other := o.other
	if o.votes[conlluFormat] == 0 { // no other format has comments
		other += o.commented
	}
	return o.tagged > other && (o.isPlain || o.isLower && o.words > 1)
}

// see weighs one line.
func (o *opening) see(line string) {
	signed := slices.IndexFunc(formats, func(f *format) bool { return f.claims != nil && f.claims(line) && !isRecord(f, line) })
	switch _, declared := declaredColumns(line); {
	case declared && o.tagged+o.other == 0: // its rows may be of any shape
		o.tagged, o.isPlain, o.votes[conlluFormat], o.bytes = 1, true, voteKnown, openingBytes
	case signed >= 0 || isNumberedRow(line) || isCoNLLUComment(line):
		f := conlluFormat // perhaps damaged, and its decoder will say how
		if signed >= 0 {
			f = formats[signed]
		}
		o.count(line, true)
		o.tagged, o.isPlain = o.tagged+1, true // a signature wins a tie
		o.votes[f] += voteKnown
		o.endSentence(false)
	case endsCoNLL2000Sentence(line):
		o.endSentence(!isMarkup(line))
	case isMarkup(line):
	case isComment(line):
		o.commented += strings.Count(line, " ")
	default:
		o.seeWords(line)
	}
}

// seeWords weighs a line for the formats that have no signature.
func (o *opening) seeWords(line string) {
	isTagged, endsSentence := false, false
	for _, f := range formats {
		if vote := o.vote(f, line); vote > 0 {
			o.votes[f] += vote
			if !isTagged {
				o.words += len(o.found)
			}
			isTagged, endsSentence = true, f.oneLine
		}
	}
	o.count(line, isTagged)
	o.twoColumns = strings.Count(line, "\t") == 1
	if isStop(line) {
		w, _ := splitTreeTagger(line)
		endsSentence = !o.twoColumns || w.tag != "." && w.tag != "PUNCT" // else a blank line may be what ends sentences
	}
	if endsSentence {
		o.endSentence(false)
	}
}

func (o *opening) count(line string, isTagged bool) {
	const longestWord = 100
	for item := range strings.FieldsSeq(line) {
		switch slash := max(strings.LastIndexByte(item, '/'), strings.LastIndexByte(item, '_')); {
		case isTagged:
			o.tagged++
		case slash > 0 && looksLikeTag(item[slash+1:]): // the line may be damaged
		case len(item) <= longestWord && strings.ContainsFunc(item, unicode.IsLetter):
			o.other++
		}
	}
	o.bytes += len(line)
}

// endSentence chooses the format, if this is the first end of a sentence of tagged text.
func (o *opening) endSentence(atBlankLine bool) {
	if o.format != nil || !o.isTagged() {
		return
	}
	o.format = slices.MaxFunc(formats, func(a, b *format) int { return o.votes[a] - o.votes[b] })
	if o.format == treetaggerFormat && o.votes[conll2000Format] == o.votes[o.format] && (atBlankLine || !o.twoColumns) {
		o.format = conll2000Format
	}
}

// The weights of a line's vote.
const (
	voteTagLike = 1
	voteKnown   = 3
)

// vote weighs the tags that a format finds in a line.
func (o *opening) vote(f *format, line string) int {
	items := 1
	if o.found = o.found[:0]; f == wordTagFormat {
		o.found, items = findWordTags(o.found, line)
	} else if f.split != nil {
		if w, ok := f.word(line); ok && w.token != "" && !isTableRow(w, line) {
			o.found = append(o.found, w)
		}
	}
	allSlashed := len(o.found) >= max(3, items) && strings.Count(line, "/") >= items // as prose never is, whatever the tags look like
	known, tagLike, isPlain, isLower := 0, 0, false, false
	for _, w := range o.found {
		isKnown := o.isKnown(w)
		switch {
		case isKnown:
			known++
		case !looksLikeTag(w.tag) && (!allSlashed || !hasASCIILetter(w.tag) || strings.Contains(w.tag, ".")):
			continue
		}
		tagLike++
		isLower = isLower || isLowerOrStop(w.token)
		isPlain = isPlain || isKnown && isBeyondDoubt(f, w, line)
	}
	if 2*tagLike <= items {
		return 0
	}
	o.isPlain, o.isLower = o.isPlain || isPlain, o.isLower || isLower
	if 2*known > items {
		return voteKnown
	}
	return voteTagLike
}

func (o *opening) isKnown(w taggedWord) bool {
	word := tagsets.Word{Token: w.token, Lemma: cmp.Or(w.lemma, w.token)}
	maps := func(set *tagsets.Tagset) bool { return set.Maps(w.tag, word) }
	return o.given != nil && maps(o.given) || slices.ContainsFunc(candidateSets(), maps)
}

// isBeyondDoubt reports whether one word with a known tag shows tagged text by itself, as "Curitiba/PR" and "Buy the CD" do not.
func isBeyondDoubt(f *format, w taggedWord, line string) bool {
	if f == wordTagFormat {
		return len(w.tag) > 2 || isLowerOrStop(w.token)
	}
	last := line[strings.LastIndexByte(line, ' ')+1:]
	return strings.Contains(line, "\t") || len(w.tag) > 2 && (isChunk(last) || isScore(last) || w.lemma != "" && strings.HasSuffix(last, "0"))
}

// isLowerOrStop is true of most words in a sentence, and of few that start a line of a list or an address.
func isLowerOrStop(token string) bool {
	first, _ := utf8.DecodeRuneInString(token)
	return unicode.IsLetter(first) && !unicode.IsUpper(first) || token == "." || token == "?" || token == "!"
}

// looksLikeTag accepts what no built-in tagset knows, yet is no ordinary word: S, VVFIN, Ncms3, $.
func looksLikeTag(text string) bool {
	if !hasASCIILetter(text) {
		return strings.Contains(text, "$")
	}
	isCapital := func(b byte) bool { return 'A' <= b && b <= 'Z' }
	return isCapital(text[0]) && (len(text) == 1 || isCapital(text[1]) || strings.ContainsFunc(text, unicode.IsDigit))
}

// isRecord reports whether a line with a format's signature is rather a row of somebody's table.
func isRecord(f *format, line string) bool {
	switch f {
	case jsonFormat:
		_, value, _ := strings.Cut(line, `"words"`)
		value, isList := strings.CutPrefix(strings.TrimLeft(value, " :"), "[")
		isOurs := strings.Contains(value, `"token"`) || strings.Contains(value, `"arcs"`) || !strings.Contains(line, `"text"`)
		return !isList || !isOurs || strings.HasPrefix(strings.TrimSpace(value), `"`)
	case conlluFormat:
		columns := strings.Split(line, "\t")
		return len(columns) == conlluColumns && !slices.Contains(columns, "_") && !looksLikeTag(columns[columnUPOS])
	}
	return false
}

// isTableRow reports whether a line that splits as a word has text in another column, which would be lost: 1, I loved it, POS.
func isTableRow(w taggedWord, line string) bool {
	if !strings.Contains(line, "\t") {
		return false
	}
	for column := range strings.SplitSeq(line, "\t") {
		if words := strings.Fields(column); len(words) > 1 && hasASCIILetter(column) && !isScore(words[len(words)-1]) {
			return true
		}
	}
	return isDigit(w.token[0]) && !hasASCIILetter(w.token) && hasASCIILetter(w.lemma)
}

// isComment reports whether the line is a comment of CoNLL-U, rather than a tagged #.
func isComment(line string) bool {
	return line == "#" || strings.HasPrefix(line, "# ") && !strings.HasPrefix(line, "# #")
}

func isCoNLLUComment(line string) bool {
	if !isComment(line) || !strings.Contains(line, "=") {
		return false
	}
	key, _ := comment.Split(line)
	return key == "sent_id" || key == "newdoc id" || key == "text"
}

// isNumberedRow knows a line of CoNLL-U that has lost some columns, or its tabs.
func isNumberedRow(line string) bool {
	if line == "" || !isDigit(line[0]) {
		return false
	}
	items := strings.Fields(line)
	return len(items) > 5 && strings.Trim(items[0], "0123456789-") == "" && slices.Contains(items[4:], "_") &&
		(strings.Count(line, "\t") > 4 || looksLikeTag(items[3]))
}
