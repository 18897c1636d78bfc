package read

import (
	"fmt"
	"io"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/arena"
)

// A Chunk is a run of whole sentences. The zero value is empty, and ready to be filled.
type Chunk struct {
	buffer []byte
	text   string
	line   int // the number of text's first line
	layout *layout

	options *Options

	passages []passage   // of raw text
	arena    arena.Arena // for the strings that its sentences add to raw text

	isFirst      bool           // of tagged text: only blank lines came before it
	document     *core.Document // the one that tagged text starts in
	lastDocument *core.Document // the one that it ends in
	lastOpening  int            // a line of that one's first sentence; 0 if that is in an earlier chunk
}

// fill gives a chunk its text, which is the start of its buffer.
func (c *Chunk) fill(text []byte, l *layout, options *Options) {
	c.layout, c.options = l, options
	if options.Borrow {
		c.text = borrow(text)
		c.arena.Reuse()
	} else {
		c.text = string(text)
	}
}

// lines walks the text of a chunk.
type lines struct {
	rest   string
	name   string
	number int                              // of the line that next returned last
	work   *tagWork                         // takes what its words lack, and the warnings
	keeps  func(word int, upos string) bool // see Decoder; may be nil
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

// maxTagBytes is fifty times the longest tag with features in a treebank. Sorting features takes quadratic time.
const maxTagBytes = 16 << 10

func tagTooLong(token string) (problem string) {
	return fmt.Sprintf("found over %d KiB of tag and features for the word %.40q; expected less", maxTagBytes>>10, token)
}

// add appends the current line's word to s.
func (l *lines) add(s *core.Sentence, token, lemma string, morph *core.Morph, line string) *Error {
	if s.StartLine == 0 {
		s.StartLine = l.number
	}
	if s.Count == core.MaxWords {
		return l.errorf("found a sentence of over %d words; expected its end to be marked", core.MaxWords)
	}
	s.AddRow(token, lemma, morph, line)
	return nil
}

// IsEnd reports whether err only says that there is no more input.
func IsEnd(err error) bool { return err == io.EOF } //nolint:errorlint // an error that wraps EOF is a failure
