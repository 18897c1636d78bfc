package read

import (
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/internal/model"
	"github.com/deppc/deppc/tagsets"
)

// The columns of CoNLL-U that are read. HEAD and DEPREL never are.
const (
	columnID = iota
	columnForm
	columnLemma
	columnUPOS
	columnXPOS
	columnFeats
	conlluColumns = 10
)

var conlluFormat = &format{
	name:   "conllu",
	claims: looksCoNLLU,
	cut:    cutAtBlankLine,
	newDecoder: func(set *tagsets.Tagset) decoder {
		if set != nil && set != builtin("ud") {
			return &conlluDecoder{converter: newConverter(set), readsXPOS: true}
		}
		return &conlluDecoder{converter: newUniversalConverter(), needsUPOS: set == nil}
	},
}

func looksCoNLLU(line string) bool {
	id, _, _ := strings.Cut(line, "\t")
	return strings.Count(line, "\t") == conlluColumns-1 && (id != "" && strings.Trim(id, "0123456789") == "" || isRangeOrEmptyNode(id))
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
	converter *converter
	readsXPOS bool
	needsUPOS bool // naming the tagset ud lets a blank pass, as an unmapped tag
	tag       []byte
}

func (d *conlluDecoder) decode(in *lines, s *model.Sentence) *Error {
	s.Origin = model.FromCoNLLU
	begun := false // a line other than a comment has been read
	for line, ok := in.next(); ok; line, ok = in.next() {
		if line == "" {
			if begun {
				break
			}
			continue
		}
		begun = begun || line[0] != '#'
		if s.Line == 0 {
			s.Line = in.number
		}
		if err := d.addLine(in, s, line); err != nil {
			for ok && line != "" {
				line, ok = in.next()
			}
			return err
		}
	}
	if s.Count == 0 && begun {
		return &Error{in.name, s.Line, "found a sentence of only ranges or empty nodes; expected a word line before its end"}
	}
	if s.Count == 0 && len(s.Extra) > 0 {
		return &Error{in.name, s.Line, "found comments with no sentence after them; expected a word line"}
	}
	if d.readsXPOS && s.Count > 0 && !slices.ContainsFunc(d.converter.pending[:s.Count], func(t *inputTag) bool { return t.text != "_" }) {
		return &Error{in.name, s.Line, "found a sentence with no XPOS; expected that column, which --tagset reads: leave the flag out to read UPOS"}
	}
	d.converter.finish(in, s)
	return nil
}

func (d *conlluDecoder) addLine(in *lines, s *model.Sentence, line string) *Error {
	if line[0] == '#' {
		s.Extra = append(s.Extra, model.ExtraLine{Before: s.Count, Text: line})
		return nil
	}
	var columns [columnFeats + 1]string
	rest := line
	for i := range columns {
		tab := strings.IndexByte(rest, '\t')
		if tab <= 0 {
			return badColumns(in, line)
		}
		columns[i], rest = rest[:tab], rest[tab+1:]
	}
	if strings.Count(rest, "\t") != conlluColumns-len(columns)-1 {
		return badColumns(in, line)
	}
	if id := columns[columnID]; !isNumber(id, s.Count+1) {
		if !isRangeOrEmptyNode(id) {
			return in.errorf("found the ID %.20q; expected %d, a range, an empty node or a blank line before it", id, s.Count+1)
		}
		s.Extra = append(s.Extra, model.ExtraLine{Before: s.Count, Text: line})
		return nil
	}
	token, lemma := columns[columnForm], columns[columnLemma]
	if lemma == "_" {
		lemma = ""
	}
	tag := columns[columnXPOS]
	if !d.readsXPOS {
		if tag = columns[columnUPOS]; tag == "_" && d.needsUPOS {
			return in.errorf("found no UPOS for %.60q; expected tagged text: run a tagger, or read XPOS with --tagset", token)
		}
		if feats := columns[columnFeats]; feats != "_" {
			d.tag = append(append(append(d.tag[:0], tag...), '|'), feats...)
			tag = borrow(d.tag)
		}
	}
	return d.converter.add(in, s, taggedWord{token, lemma, tag}, line)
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
	return at > 0 && at < len(id)-1 && strings.Trim(id[:at], "0123456789") == "" && strings.Trim(id[at+1:], "0123456789") == ""
}
