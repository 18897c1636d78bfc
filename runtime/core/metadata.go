package core

import (
	"iter"
	"strings"
)

// Metadata is what the input says of a sentence besides its tagged words. A reader fills in
// what it knows, and the CoNLL-U and JSON writers print it.
type Metadata struct {
	ID      string // if empty, a writer that needs one numbers the sentence
	RawText string // as written, on one line; if empty, a writer that needs it joins the tokens
	// IsSpelt says that the tokens spell RawText, that MISC marks those that touch, and that no token or lemma has a space.
	// A tagger knows that, and a writer then need not find it out.
	IsSpelt bool

	Document     *Document // a reader gives each sentence one; nil for a sentence that a program built
	NewDocument  bool      // the sentence opens its document
	NewParagraph bool

	Comments []string // the comment lines of CoNLL-U, those that gave the fields above included, but for a document's Meta
	Ranges   []Token  // those of several words, in order
	Spans    []Span   // by word, if the text was a string

	Columns []Columns // by word, if the input was CoNLL-U
	Lines   string    // the whole sentence as it was read, if that was CoNLL-U with the standard columns

	// InputWarnings are about the words as they were read, so parsing again does not drop them.
	InputWarnings []string

	misc  []string // by word; it ends at the last word that has any
	given []Node   // empty until GivenTree has made it
}

// A Document is one text of a corpus. Its sentences share it, so it never changes, and its strings may be kept.
type Document struct {
	ID   string // may be empty
	Meta []Field
}

// A Field is one fact about a document, such as its author.
type Field struct{ Key, Value string }

// Get returns the value of a key. A nil document has none.
func (d *Document) Get(key string) (value string, ok bool) {
	if d != nil {
		for _, f := range d.Meta {
			if f.Key == key {
				return f.Value, true
			}
		}
	}
	return "", false
}

// A Token is a run of the text as it was written. It holds the words from First to Last: several for such as "don't" or "del".
type Token struct {
	Text        string
	First, Last int
	Misc        string // as in CoNLL-U, such as SpaceAfter=No|TokenRange=0:3; empty if there is none
	Typo        bool   // Typo=Yes, the one feature that CoNLL-U allows on a token of several words
}

// NoSpaceAfter is the attribute in MISC of a token that touches the next one.
const NoSpaceAfter = "SpaceAfter=No"

// Touches reports whether a MISC column has [NoSpaceAfter].
func Touches(misc string) bool {
	return strings.HasPrefix(misc, NoSpaceAfter) || strings.Contains(misc, "|"+NoSpaceAfter)
}

// clear empties the metadata and keeps its storage.
func (m *Metadata) clear() {
	*m = Metadata{Comments: m.Comments[:0], Ranges: m.Ranges[:0], Spans: m.Spans[:0], Columns: m.Columns[:0], misc: m.misc[:0], given: m.given[:0]}
}

// Text returns the sentence as it was written, on one line. It is empty if the input did not give it.
func (m *Metadata) Text() string { return m.RawText }

// StartsParagraph reports whether the sentence is the first of a paragraph or a document.
func (m *Metadata) StartsParagraph() bool { return m.NewParagraph || m.NewDocument }

// Misc returns a word's MISC column, such as SpaceAfter=No|TokenRange=0:3. It is empty, not _, if there is none.
func (m *Metadata) Misc(word int) string {
	if word < len(m.misc) {
		return m.misc[word]
	}
	return ""
}

// SetMisc gives a word its MISC column.
func (m *Metadata) SetMisc(word int, misc string) {
	for word >= len(m.misc) {
		m.misc = append(m.misc, "")
	}
	m.misc[word] = misc
}

// Tokens yields the sentence's tokens in order.
func (s *Sentence) Tokens() iter.Seq[Token] {
	return func(yield func(Token) bool) {
		ranges := s.Ranges
		for word := 0; word < s.Count; word++ {
			token := Token{First: word, Last: word, Text: s.Rows[word].Token, Misc: s.Misc(word)}
			if len(ranges) > 0 && ranges[0].First == word {
				token, word, ranges = ranges[0], ranges[0].Last, ranges[1:]
			}
			if !yield(token) {
				return
			}
		}
	}
}
