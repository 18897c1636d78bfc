package read

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/comment"
)

var conlluFormat = &format{
	name:   "conllu",
	claims: looksCoNLLU,
	cut:    cutAtBlankLine,
	newDecoder: func(l *layout) decoder {
		set := cmp.Or(l.tagset, builtin("ud"))
		return &conlluDecoder{converter: converter{tagset: set, universal: set == builtin("ud")}, plus: newPlusConverter(l.columns)}
	},
}

func looksCoNLLU(line string) bool {
	if _, declared := declaredColumns(line); declared {
		return true
	}
	id, _, _ := strings.Cut(line, "\t")
	return strings.Count(line, "\t") == conlluColumns-1 && (isDigits(id) || isRangeOrEmptyNode(id))
}

// cutAtBlankLine keeps comments with their sentence even where a stray blank line parts them.
func cutAtBlankLine(text string) int {
	cut := 0
	for end := strings.LastIndexByte(text, '\n'); end >= 0; {
		before := strings.LastIndexByte(text[:end], '\n')
		switch line := trimEnd(text[before+1 : end]); {
		case line == "":
			cut = max(cut, end+1)
		case line[0] == '#':
			cut = 0
		case cut > 0:
			return cut
		}
		end = before
	}
	return 0
}

type conlluDecoder struct {
	converter  converter      // unless it is a universal one, it reads XPOS
	plus       *plusConverter // nil for the standard columns
	columns    columns
	tagColumns []string // UPOS to FEATS, by word
	columnTags columnTags
	words      int // of the sentence so far, even those that are not kept
	rangeLine  int // of the sentence's last range
}

func (d *conlluDecoder) decode(in *lines, s *core.Sentence) *Error {
	s.Origin, d.words = core.FromCoNLLU, 0
	begun := false // a line other than a comment has been read
	start := in.rest
	for line, ok := in.next(); ok; line, ok = in.next() {
		if line == "" {
			if begun {
				break
			}
			if s.StartLine == 0 {
				start = in.rest
			}
			continue
		}
		if s.StartLine == 0 {
			s.StartLine = in.number
		}
		var err *Error
		if d.isComment(line) {
			err = d.addComment(in, s, line)
		} else {
			begun, err = true, d.addLine(in, s, line)
		}
		if err != nil {
			for ok && line != "" {
				line, ok = in.next()
			}
			return err
		}
	}
	if err := d.checkWhole(in, s, begun); err != nil {
		return err
	}
	if d.plus == nil {
		s.Lines = start[:len(start)-len(in.rest)]
	}
	d.converter.finish(in, s)
	for i := range s.Columns {
		if in.work.tagger != nil && s.Columns[i].Lemma == "_" { // the tagger is not asked about closed classes
			s.Columns[i].Lemma = s.Rows[i].Lemma
		}
		if s.Columns[i].Tags = d.converter.pending[i].universal; s.Columns[i].Tags == nil {
			s.Columns[i].Tags = d.columnTags.of(d.tagColumns[i], s.Rows[i].Morph)
		}
	}
	return nil
}

// isComment allows for CoNLL-U Plus that starts with FORM, in which # is also a word.
func (d *conlluDecoder) isComment(line string) bool {
	return line[0] == '#' && (d.plus == nil || d.plus.places[0] == columnID || !strings.Contains(line, "\t"))
}

// checkWhole looks for what is missing at the end of a sentence. Remarks after the last sentence of a file are no fault.
func (d *conlluDecoder) checkWhole(in *lines, s *core.Sentence, begun bool) *Error {
	hasTag := func(t *inputTag) bool { return t.text != "_" }
	switch ranges := len(s.Ranges); {
	case s.Count == 0 && begun:
		return in.errorAt(s.StartLine, "found a sentence of only ranges or empty nodes; expected a word line before its end")
	case s.Count == 0 && (s.ID != "" || s.RawText != ""):
		return in.errorAt(s.StartLine, "found a sentence's comments at the end of the file; expected its words: the file may be cut short")
	case ranges > 0 && s.Ranges[ranges-1].Last >= d.words:
		last := &s.Ranges[ranges-1]
		return in.errorAt(d.rangeLine, "found the range %d-%d in a sentence of %d words; expected all its words after it", last.First+1, last.Last+1, d.words)
	case !d.converter.universal && s.Count > 0 && !slices.ContainsFunc(d.converter.pending[:s.Count], hasTag):
		return in.errorAt(s.StartLine, "found a sentence with no XPOS; expected that column, which a named tagset reads: name none to read UPOS")
	}
	return nil
}

func (d *conlluDecoder) addComment(in *lines, s *core.Sentence, line string) *Error {
	expected := standardColumns
	if d.plus != nil {
		expected = d.plus.columns
	}
	switch columns, declared := declaredColumns(line); {
	case declared && columns != expected:
		return in.errorf("found the columns %.80q; expected those that the file starts with, %.80q", columns, expected)
	case !declared || d.plus == nil: // the output has the standard columns
		comment.Add(&s.Metadata, line)
	}
	return nil
}

func (d *conlluDecoder) addLine(in *lines, s *core.Sentence, line string) (err *Error) {
	if d.plus != nil {
		line, err = d.plus.convert(in, line, d.words+1)
		if err != nil {
			return err
		}
	}
	c := &d.columns
	if !c.split(line) {
		return badColumns(in, line)
	}
	switch id := line[:c.tabs[columnID]]; {
	case isNumber(id, d.words+1):
	case !isRangeOrEmptyNode(id):
		return in.errorf("found the ID %.20q; expected %d, a range, an empty node or a blank line before it", id, d.words+1)
	case strings.Contains(id, "-"):
		return d.addRange(in, s, id)
	default: // an empty node is no word
		return nil
	}
	if d.words++; in.keeps != nil && !in.keeps(d.words-1, c.get(columnUPOS)) {
		return nil
	}
	if misc := c.misc(); misc != "_" {
		s.SetMisc(s.Count, misc)
	}
	s.Columns = append(s.Columns, core.Columns{}) // filling it in place is quicker than copying
	given := &s.Columns[len(s.Columns)-1]
	given.Form, given.Lemma, given.Line = c.get(columnForm), c.get(columnLemma), in.number
	given.Head, given.Label, given.Deps = c.get(columnHead), c.get(columnLabel), c.get(columnDeps)
	w := taggedWord{token: given.Form, lemma: unlessBlank(given.Lemma), tag: c.span(columnUPOS, columnFeats)}
	d.tagColumns = append(d.tagColumns[:s.Count], w.tag)
	if !d.converter.universal {
		w.tag = c.get(columnXPOS)
	}
	return d.converter.add(in, s, w, line)
}

func (d *conlluDecoder) addRange(in *lines, s *core.Sentence, id string) *Error {
	first, end, _ := strings.Cut(id, "-")
	last, err := strconv.Atoi(end)
	switch ranges := len(s.Ranges); {
	case err != nil || !isNumber(first, d.words+1) || last <= d.words:
		return in.errorf("found the range %.20s; expected one from the next word, %d, to a later one", id, d.words+1)
	case ranges > 0 && s.Ranges[ranges-1].Last >= d.words:
		return in.errorf("found the range %.20s inside another; expected the word %d", id, d.words+1)
	}
	s.Ranges = append(s.Ranges, core.Token{
		First: d.words, Last: last - 1, Text: d.columns.get(columnForm),
		Misc: unlessBlank(d.columns.misc()), Typo: d.columns.get(columnFeats) == "Typo=Yes",
	})
	d.rangeLine = in.number
	return nil
}

func unlessBlank(column string) string {
	if column == "_" {
		return ""
	}
	return column
}

func badColumns(in *lines, line string) *Error {
	if n := strings.Count(line, "\t") + 1; n != conlluColumns {
		return in.errorf("found %d tab-separated columns in %.60q; expected the %d of CoNLL-U", n, line, conlluColumns)
	}
	return in.errorf("found an empty column in %.60q; expected a value or _", line)
}

// isNumber reports whether text is n in decimal digits.
func isNumber(text string, n int) bool {
	for i := len(text) - 1; i >= 0; i-- {
		if n == 0 || text[i] != '0'+byte(n%10) {
			return false
		}
		n /= 10
	}
	return n == 0
}

func isRangeOrEmptyNode(id string) bool {
	at := strings.IndexAny(id, "-.")
	return at > 0 && isDigits(id[:at]) && isDigits(id[at+1:])
}
