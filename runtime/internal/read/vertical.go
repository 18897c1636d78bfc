package read

import (
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// A measure returns the length of the first sentence of text, and whether more text could not change it.
type measure func(text string) (length int, closed bool)

// cut returns the length of the closed sentences at the start of text.
func (m measure) cut(text string) int {
	for size := 0; ; {
		length, closed := m(text[size:])
		if !closed {
			return size
		}
		size += length
	}
}

// An endLine reports whether a line is of the kind that ends a format's sentences.
type endLine func(line string) bool

func (ends endLine) measure(text string) (length int, closed bool) {
	for {
		line, next, ok := wholeLine(text, length)
		length = next
		if !ok || ends(line) {
			return length, ok
		}
	}
}

// cut returns the length of text up to the last whole line that ends a sentence.
func (ends endLine) cut(text string) int {
	for end := strings.LastIndexByte(text, '\n'); end >= 0; {
		before := strings.LastIndexByte(text[:end], '\n')
		if ends(trimEnd(text[before+1 : end])) {
			return end + 1
		}
		end = before
	}
	return 0
}

type verticalDecoder struct {
	*format
	converter converter
}

func newVerticalDecoder(l *layout) decoder {
	return &verticalDecoder{l.format, converter{tagset: l.tagset}}
}

// word reads any line of a vertical format. The word has no token if the line is to be passed over.
func (f *format) word(line string) (w taggedWord, ok bool) {
	line = trimSpecialEnd(line)
	if line == "" || isMarkup(line) {
		return w, true
	}
	w, ok = f.split(line)
	if !ok && hasSpecialSpace(line) {
		return f.split(withPlainSpaces(line))
	}
	return w, ok
}

func (d *verticalDecoder) decode(all *lines, s *core.Sentence) *Error {
	length, _ := d.measure(all.rest)
	in := all.take(length)
	for line, ok := in.next(); ok; line, ok = in.next() {
		w, ok := d.word(line)
		if !ok {
			return in.errorf("found %.60q; expected %s", line, d.expected)
		}
		if w.token == "" {
			continue
		}
		if err := d.converter.add(&in, s, w, line); err != nil {
			return err
		}
	}
	d.converter.finish(&in, s)
	return nil
}

// wholeLine returns the line that starts at an offset, without its end, and where the next one starts.
func wholeLine(text string, at int) (line string, next int, ok bool) {
	length := strings.IndexByte(text[at:], '\n')
	if length < 0 {
		return "", len(text), false
	}
	return trimSpecialEnd(trimEnd(text[at : at+length])), at + length + 1, true
}

// isMarkup reports whether the line is SGML tags alone. A tagged < can start and end alike, but has tabs.
// An element with text in it is not markup: its words would be lost.
func isMarkup(line string) bool {
	if len(line) < len("<s>") || line[len(line)-1] != '>' {
		return false
	}
	line = strings.TrimLeft(line, " ")
	if line[0] != '<' || strings.Contains(line, "\t") {
		return false
	}
	return strings.HasPrefix(line, "<!--") && strings.HasSuffix(line, "-->") || !hasTextBetweenTags(line)
}

func hasTextBetweenTags(line string) bool {
	inTag, quote := false, rune(0)
	for _, r := range line {
		switch {
		case quote != 0:
			if r == quote {
				quote = 0
			}
		case inTag && (r == '"' || r == '\''):
			quote = r
		case inTag:
			inTag = r != '>'
		case r == '<':
			inTag = true
		case r != ' ':
			return true
		}
	}
	return false
}

func opensSentence(markup string) bool {
	markup = strings.TrimLeft(markup, " ")
	return markup == "<s>" || strings.HasPrefix(markup, "<s ") && !strings.HasSuffix(markup, "/>")
}

// closesBlock reports whether the line ends an element that no sentence runs out of.
func closesBlock(line string) bool {
	switch strings.TrimLeft(line, " ") {
	case "</s>", "</p>", "</head>", "</title>", "</text>", "</doc>":
		return true
	}
	return false
}

func isBreak(line string) bool {
	line = trimSpecialEnd(line)
	return line == "" || line[len(line)-1] == '>' && closesBlock(line)
}

// splitFields fills fields from a line whose columns are parted by tabs or, if it has none, by
// runs of spaces. It returns how many it filled.
func splitFields(line string, fields []string) int {
	separator := byte(' ')
	if strings.IndexByte(line, '\t') >= 0 {
		separator = '\t'
	}
	n := 0
	for ; n < len(fields) && line != ""; n++ {
		fields[n], line = cutField(line, separator)
	}
	return n
}

// cutField splits off the first column of a line, without the spaces around it.
func cutField(line string, separator byte) (field, rest string) {
	for line != "" && line[0] == ' ' {
		line = line[1:]
	}
	for i := range len(line) { // fields are too short for IndexByte to pay
		if line[i] == separator {
			return trimEnd(line[:i]), line[i+1:]
		}
	}
	return line, ""
}
