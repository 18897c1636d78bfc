package read

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/textfile"
)

// The formats of raw text.
var (
	textFormat   = &format{name: "text", isRaw: true, mode: core.RunningText, composesLate: true}
	linesFormat  = &format{name: "lines", isRaw: true, mode: core.SentenceALine, composesLate: true, oneLine: true}
	tokensFormat = &format{name: "tokens", isRaw: true, mode: core.TokensALine, composesLate: true, oneLine: true}
)

// A passage is a stretch of raw text that the tagger takes by itself.
type passage struct {
	length int
	end    core.PassageEnd
	place  *textPlace // nil if it goes on from the chunk's last passage
}

// appendPassages lists the whole passages at the start of text, and returns their length.
func appendPassages(passages []passage, text string, t *core.Tagger, mode core.TextMode, atEnd bool) (_ []passage, size int) {
	for size < len(text) {
		length, end := t.Passage(text[size:], mode)
		if end == core.OpenEnd && !atEnd {
			break
		}
		passages, size = append(passages, passage{length: length, end: end}), size+length
	}
	return passages, size
}

// thinSpace is as long as a byte-order mark, so offsets stay right when it takes the place of one.
const thinSpace = "\u2009"

func blankByteOrderMarks(text []byte) {
	if mark := []byte(textfile.ByteOrderMark); bytes.Contains(text, mark) {
		copy(text, bytes.ReplaceAll(text, mark, []byte(thinSpace)))
	}
}

// A textPlace is what is known of a point in a document. Of tagged text, only the first two are.
type textPlace struct {
	document   *core.Document
	line       int
	bytes      int
	characters int                     // counted only where offsets are wanted
	lineEnds   int                     // since the last word
	hasWords   bool                    // there has been one
	isEmpty    bool                    // and there will be none
	inFile     func(character int) int // as in a Part
}

// A paragraph follows two line ends, as does the start of the text.
const paragraphLineEnds = 2

var startOfText = textPlace{line: 1, lineEnds: paragraphLineEnds}

// pass moves the place past some text.
func (p *textPlace) pass(text string, count bool) {
	words := strings.TrimRightFunc(text, core.IsSpace)
	if words != "" {
		p.advance(words, count)
		p.lineEnds, p.hasWords = 0, true
	}
	p.advance(text[len(words):], count)
}

// advance is pass for a caller who knows where the words are.
func (p *textPlace) advance(text string, count bool) {
	p.bytes += len(text)
	if count {
		p.characters += utf8.RuneCountInString(text)
	}
	p.lineEnds += strings.Count(text, "\n") + paragraphLineEnds*strings.Count(text, "\u2029")
}

// A textDecoder reads one chunk of raw text.
type textDecoder struct {
	*tagWork
	chunk    *Chunk
	passages []passage // that have not been started
	tagged   int       // how many of them the tagger has done
	place    textPlace // at the offset passed

	text   string // of the passage in hand; empty between passages
	passed int
	forced bool
}

// decode leaves in.rest as it is until the passage in hand is done.
func (d *textDecoder) decode(in *lines, s *core.Sentence) *Error {
	if d.text == "" {
		err := d.startPassage(in)
		if err != nil || d.place.isEmpty {
			s.Document, s.NewDocument, d.place.isEmpty = d.place.document, !d.place.hasWords, false
		}
		if err != nil {
			d.finishPassage(in)
			return err
		}
	}
	cutting := d.worker.Next(s)
	if len(cutting.Tokens) > 0 {
		d.describe(in, s, cutting)
	}
	if cutting.IsLast {
		d.finishPassage(in)
	}
	return nil
}

func (d *textDecoder) startPassage(in *lines) *Error {
	passages := d.passages
	next := passages[0]
	d.text, d.passed, d.forced, d.passages = in.rest[:next.length], 0, next.end == core.ForcedEnd, passages[1:]
	if next.place != nil {
		d.place, in.number = *next.place, next.place.line-1
	}
	lineAt := func(offset int) int { return in.number + 1 + strings.Count(d.text[:offset], "\n") }
	if d.tagged == 0 {
		if at := strings.IndexByte(d.text, 0); at >= 0 {
			return in.errorAt(lineAt(at), "found binary data; expected text")
		}
		if err := in.checkEncoding(d.text); err != nil {
			return err
		}
		if err := d.ready(); err != nil {
			return in.errorAt(in.number+1, "%v", err)
		}
		d.tagAhead(in.rest, passages)
	}
	d.tagged--
	if at := findMarkup(d.text); at >= 0 {
		d.warnings.markup.note(in.name, lineAt(at))
	}
	return nil
}

// tagAhead gives the tagger a chunk's worth of passages, up to the first that is no text.
func (d *textDecoder) tagAhead(rest string, passages []passage) {
	texts := make([]string, 0, len(passages))
	for size := 0; len(texts) < len(passages) && size < chunkBytes; {
		text := rest[size:][:passages[len(texts)].length]
		if strings.Contains(text, "\x00") || !utf8.ValidString(text) {
			break
		}
		texts, size = append(texts, text), size+len(text)
	}
	d.tagged = len(texts)
	d.worker.Start(texts, d.chunk.layout.format.mode)
}

func (d *textDecoder) finishPassage(in *lines) {
	d.passTo(in, len(d.text))
	in.rest, d.text = in.rest[len(d.text):], ""
}

func (d *textDecoder) passTo(in *lines, offset int) {
	skipped := d.text[d.passed:offset]
	d.place.advance(skipped, d.offsets)
	in.number += strings.Count(skipped, "\n")
	d.passed = offset
}

// describe gives a sentence its place, its text and its tokens' MISC.
func (d *textDecoder) describe(in *lines, s *core.Sentence, c *core.Cutting) {
	s.Document, s.NewDocument = d.place.document, !d.place.hasWords
	start := c.Tokens[0].Start
	d.passTo(in, start)
	s.StartLine, s.NewParagraph = in.number+1, d.place.lineEnds >= paragraphLineEnds
	s.RawText = d.oneLine(s.RawText)
	word, ranges, counted, characters := 0, s.Ranges, start, d.place.characters
	for _, t := range c.Tokens {
		misc := ""
		if t.Touches {
			misc = core.NoSpaceAfter
		}
		if d.offsets {
			from := characters + utf8.RuneCountInString(d.text[counted:t.Start])
			counted, characters = t.End, from+utf8.RuneCountInString(d.text[t.Start:t.End])
			misc = d.withRange(misc, from, characters)
		}
		if t.Words > 1 {
			ranges[0].Misc, ranges = misc, ranges[1:]
		} else if misc != "" {
			s.SetMisc(word, misc)
		}
		if d.chunk.options.Spans {
			s.Spans = AppendSpans(s.Spans, d.text[t.Start:t.End], d.place.bytes+t.Start-start, s.Rows[word:word+t.Words])
		}
		word += t.Words
	}
	d.passTo(in, c.Tokens[len(c.Tokens)-1].End)
	d.place.lineEnds, d.place.hasWords = 0, true
	if c.TooLong || c.IsLast && d.forced {
		d.warnings.tooLong.note(in.name, s.StartLine)
	}
	d.warnings.language.count(in.name, c.Common, c.Expected)
}

// AppendSpans appends the places of a token's words. They share the token's, unless they spell it, as those of We'll do.
func AppendSpans(spans []core.Span, token string, start int, words []core.Row) []core.Span {
	rest, isSpelt := token, true
	for i := 0; i < len(words) && isSpelt; i++ {
		rest, isSpelt = strings.CutPrefix(rest, words[i].Token)
	}
	span := core.Span{Start: start, End: start + len(token)}
	for _, w := range words {
		if isSpelt && rest == "" {
			span, start = core.Span{Start: start, End: start + len(w.Token)}, start+len(w.Token)
		}
		spans = append(spans, span)
	}
	return spans
}

// documentID is a file's name, fit for a comment. An input that is no file has none.
func documentID(name string) string {
	if strings.HasPrefix(name, "<") {
		return ""
	}
	return textfile.Compose(strings.Join(strings.Fields(strings.ToValidUTF8(name, "\ufffd")), " "))
}

// oneLine puts one space for each run of them, but leaves a no-break space, which may be inside a token.
func (d *textDecoder) oneLine(text string) string {
	if !mayHaveOddSpace(text) && !strings.Contains(text, "  ") {
		return textfile.Compose(text)
	}
	line, length, afterSpace := append(d.chunk.arena.Scratch, text...), 0, byte(0)
	for i := 0; i < len(text); i++ {
		b := text[i]
		if b == 0xc2 || b == 0xe2 {
			if r, size := utf8.DecodeRuneInString(text[i:]); r == '\u0085' || r == '\u2028' || r == '\u2029' {
				b, i = ' ', i+size-1
			}
		}
		// Where a word ends cannot be predicted, so each byte is written with no branch, and then perhaps written over.
		isSpace := spaceFlags[b]
		line[length] = b + isSpace*(' '-b)
		length += int(1 - isSpace&afterSpace)
		afterSpace = isSpace
	}
	return textfile.Compose(d.chunk.arena.Keep(line[:length]))
}

func mayHaveOddSpace(text string) bool {
	for i := range len(text) {
		if b := text[i]; b < ' ' || b == 0xc2 || b == 0xe2 {
			return true
		}
	}
	return false
}

// spaceFlags has a 1 for each byte that is a space.
var spaceFlags = [256]byte{'\t': 1, '\n': 1, '\v': 1, '\f': 1, '\r': 1, 0x1c: 1, 0x1d: 1, 0x1e: 1, 0x1f: 1, ' ': 1}

func (d *textDecoder) withRange(misc string, from, to int) string {
	if inFile := d.place.inFile; inFile != nil {
		from, to = inFile(from), inFile(to-1)+1
	}
	text := append(d.chunk.arena.Scratch, misc...)
	if misc != "" {
		text = append(text, '|')
	}
	text = strconv.AppendInt(append(text, "TokenRange="...), int64(from), 10)
	return d.chunk.arena.Keep(strconv.AppendInt(append(text, ':'), int64(to), 10))
}
