package core

import (
	"iter"
	"strings"
)

// Metadata is what the input says of a sentence besides its tagged words. A reader fills in
// what it knows, and the CoNLL-U and JSON writers print it.
type Metadata struct {
	ID   string // if empty, a writer that needs one numbers the sentence
	Text string // as written, on one line; if empty, a writer that needs it joins the tokens

	NewDocument  bool   // the sentence opens a document
	DocumentID   string // of that document; it may be empty
	NewParagraph bool

	// Comments are the comment lines of CoNLL-U input, those that gave the fields above included.
	Comments []string
	Ranges   []Range // in order, and they do not overlap

	// Lines is the whole sentence as it was read, if that was CoNLL-U with the standard columns.
	Lines string

	// InputWarnings are about the words as they were read, so parsing again does not drop them.
	InputWarnings []string

	misc []string // by word; it ends at the last word that has any
}

// A Range is one written token that stands for several words, as Spanish al does for a and el.
type Range struct {
	First, Last int // words, from 0
	Token       string
	Misc        string // as for a word; the words in the range have no SpaceAfter of their own
	Typo        bool   // Typo=Yes, the one feature that CoNLL-U allows on a range
}

// NoSpaceAfter is the attribute in MISC of a token that touches the next one.
const NoSpaceAfter = "SpaceAfter=No"

// ClearMetadata empties the metadata and keeps its storage.
func (m *Metadata) ClearMetadata() {
	*m = Metadata{Comments: m.Comments[:0], Ranges: m.Ranges[:0], misc: m.misc[:0]}
}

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

// AddComment keeps a comment line of CoNLL-U, and sets the field that it gives, if any.
func (m *Metadata) AddComment(line string) {
	m.Comments = append(m.Comments, line)
	switch key, value := SplitComment(line); key {
	case "sent_id":
		m.ID = value
	case "text":
		m.Text = value
	case "newdoc", "newdoc id":
		m.NewDocument, m.DocumentID = true, value
	case "newpar", "newpar id":
		m.NewParagraph = true
	}
}

// SplitComment takes apart a line such as "# sent_id = 7". A line with no = is all key.
func SplitComment(line string) (key, value string) {
	// Nearly all comments are these two.
	if value, ok := strings.CutPrefix(line, "# text = "); ok {
		return "text", strings.TrimSpace(value)
	}
	if value, ok := strings.CutPrefix(line, "# sent_id = "); ok {
		return "sent_id", strings.TrimSpace(value)
	}
	key, value, found := strings.Cut(line[1:], "=")
	key = strings.TrimSpace(key)
	if !found && strings.HasPrefix(key, "sent_id ") { // as in version 1 of Universal Dependencies
		key, value, _ = strings.Cut(key, " ")
	}
	return key, strings.TrimSpace(value)
}

// Tokens yields the written tokens: the ranges, and each other word as a range of one.
func (s *Sentence) Tokens() iter.Seq[Range] {
	return func(yield func(Range) bool) {
		ranges := s.Ranges
		for word := 0; word < s.Count; word++ {
			token := Range{First: word, Last: word, Token: s.Words[word].Token, Misc: s.Misc(word)}
			if len(ranges) > 0 && ranges[0].First == word {
				token, word, ranges = ranges[0], ranges[0].Last, ranges[1:]
			}
			if !yield(token) {
				return
			}
		}
	}
}
