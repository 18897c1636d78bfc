package read

import (
	"fmt"
	"io"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/arena"
	"github.com/deppc/deppc/runtime/textfile"
)

// A Chunk is a run of whole sentences. The zero value is empty, and ready to be filled.
type Chunk struct {
	// Finish, if not nil, must be called before the chunk is decoded. Other chunks may be filled meanwhile.
	// It returns io.EOF if the chunk turns out to have no sentence.
	Finish func() error

	buffer []byte
	text   string
	name   string
	line   int // the number of text's first line
	layout *layout

	everyLine bool
	borrowed  bool // as Options.Borrow
	tagging
	place    textPlace   // of raw text
	passages []passage   // likewise
	arena    arena.Arena // for the strings that its sentences add to raw text
}

// An Error is a fault at a line of the input.
type Error struct {
	File    string
	Line    int
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Message) }

// lines walks the text of a chunk.
type lines struct {
	rest     string
	name     string
	number   int // of the line that next returned last
	unmapped *Unmapped
	gaps     *gaps // what the last sentence lacks; may be nil
}

// next returns the next line without its end and trailing spaces.
func (l *lines) next() (line string, ok bool) {
	if l.rest == "" {
		return "", false
	}
	l.number++
	if end := strings.IndexByte(l.rest, '\n'); end >= 0 {
		line, l.rest = l.rest[:end], l.rest[end+1:]
	} else {
		line, l.rest = l.rest, ""
	}
	return trimEnd(line), true
}

// take returns the next length bytes as lines of their own, and passes over them.
func (l *lines) take(length int) lines {
	part := *l
	part.rest, l.rest = l.rest[:length], l.rest[length:]
	l.number += strings.Count(part.rest, "\n")
	return part
}

func trimEnd(line string) string {
	for line != "" && (line[len(line)-1] == ' ' || line[len(line)-1] == '\t') {
		line = line[:len(line)-1]
	}
	return line
}

// errorf returns an error at the current line.
func (l *lines) errorf(format string, args ...any) *Error {
	return &Error{l.name, l.number, fmt.Sprintf(format, args...)}
}

// badLine is errorf for text that is not of the format. At the very start, or in prose, it may not be tagged at all.
func (l *lines) badLine(found, expected string) *Error {
	if l.number == 1 || strings.Count(found, " ") > 5 && !strings.Contains(found, "\t") {
		expected += " (raw text is read with --from text)"
	}
	return l.errorf("found %.60q; expected %s", found, expected)
}

// maxTagBytes is fifty times the longest tag with features in a treebank. Sorting features takes quadratic time.
const maxTagBytes = 16 << 10

func tagTooLong(token string) (problem string) {
	return fmt.Sprintf("found over %d KiB of tag and features for the word %.40q; expected less", maxTagBytes>>10, token)
}

// add appends the current line's word to s.
func (l *lines) add(s *core.Sentence, token, lemma string, morph *core.Morph, line string) *Error {
	switch s.Count {
	case 0:
		if s.StartLine == 0 {
			s.StartLine = l.number
		}
	case core.MaxWords:
		return l.errorf("found a sentence of over %d words; expected its end to be marked", core.MaxWords)
	}
	s.AddRow(token, lemma, morph, line)
	return nil
}

// cutAfter returns the length of text up to the last whole line that ends a sentence.
func cutAfter(text string, endsSentence func(line string) bool) int {
	for end := strings.LastIndexByte(text, '\n'); end >= 0; {
		before := strings.LastIndexByte(text[:end], '\n')
		if endsSentence(trimEnd(text[before+1 : end])) {
			return end + 1
		}
		end = before
	}
	return 0
}

// A Decoder turns chunks into sentences. Each worker has its own. The zero value is ready for Start.
type Decoder struct {
	lines     lines
	layout    *layout
	decoder   decoder
	everyLine bool
	tags      tagWork
	// Warnings gathers what was doubtful. The caller may empty it between chunks.
	Warnings Warnings
}

// Start begins a chunk. Its accents are composed, so that a word is the same however it was saved.
func (d *Decoder) Start(c *Chunk) {
	d.tags.start(c.tagging, &d.Warnings)
	if c.borrowed && d.tags.worker != nil {
		d.tags.worker.Release()
	}
	switch {
	case c.layout.format.isRaw:
		d.decoder = newTextDecoder(c, &d.tags)
	case d.layout == nil || *d.layout != *c.layout:
		d.decoder = c.layout.newDecoder()
	}
	d.layout = c.layout
	d.everyLine = c.everyLine
	d.lines = lines{rest: c.text, name: c.name, number: c.line - 1, unmapped: &d.Warnings.Unmapped, gaps: &d.tags.gaps}
	if !c.layout.format.composesLate {
		d.lines.rest = textfile.Compose(c.text)
	}
}

// Next reads a sentence into s, and returns io.EOF at the end of the chunk.
// After an *Error the bad sentence has been passed over, and Next may be called again.
// The sentence has words, unless it is a blank line and Options.EveryLine is set.
func (d *Decoder) Next(s *core.Sentence) error {
	for d.lines.rest != "" {
		s.Reset()
		s.File = d.lines.name
		if d.layout.refusal != nil {
			d.lines.rest = ""
			return d.layout.refusal
		}
		d.tags.gaps.clear()
		err := d.decoder.decode(&d.lines, s)
		if err == nil && !d.layout.format.isRaw {
			err = d.tags.complete(s)
		}
		if err != nil {
			s.Reset()
			return err
		}
		if s.Count > 0 || d.everyLine {
			return nil
		}
	}
	return io.EOF
}

// IsEnd reports whether err only says that there is no more input.
func IsEnd(err error) bool { return err == io.EOF } //nolint:errorlint // an error that wraps EOF is a failure
