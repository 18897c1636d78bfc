package documents

import (
	"bufio"
	"bytes"
	"cmp"
	"encoding/xml"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/textfile"
)

// A role is what an element means for the text.
type role uint8

const (
	inline    role = iota + 1 // its edges mean nothing
	spaced                    // its edges part words
	lineBreak                 // two in a row end a paragraph
	wrap                      // a line's end on the printed page, which may break a word at a hyphen
	joiner                    // the same, known to be inside a word
	hyphen                    // it stands for one
	block                     // its edges end a paragraph
	byContext                 // inline after text of its parent's own, and else the start of a paragraph
	wrapper                   // only its children have text
	omitted                   // its content is not text
)

// roles maps each name in the lists to its list's role.
func roles(lists map[role]string) map[string]role {
	byName := map[string]role{}
	for role, names := range lists {
		for name := range strings.FieldsSeq(names) {
			byName[name] = role
		}
	}
	return byName
}

// An element is an open tag of HTML or XML. Names lack their prefixes.
type element struct {
	name              string
	attributes        []xml.Attr
	role              role
	hasText, hasChild bool // of its own and not omitted, so far
	keepsLines        bool
	paragraph, offset int // where it starts: in which paragraph, and at which byte of it
}

func (e element) get(name string) string {
	for _, attribute := range e.attributes {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

// A dialect gives an element its role. With none, it is inline.
type dialect func(e, parent element) role

// A walker turns the tags and character data of any dialect into paragraphs.
type walker struct {
	dialect    dialect
	top        element
	parents    []element
	text       []byte
	ended      int  // the length of the paragraphs in text that are whole
	paragraphs int  // counts them, even once they are sent
	joining    bool // the next spaces are inside a word
}

func (w *walker) start(e element) {
	e.role, e.keepsLines = omitted, e.name == "pre" || w.top.keepsLines
	if w.top.role != omitted {
		e.role = cmp.Or(w.dialect(e, w.top), inline)
	}
	if e.role == inline || e.role == byContext && w.top.hasText {
		e.role, e.hasText = inline, w.top.hasText
	}
	w.top.hasChild = w.top.hasChild || e.role != omitted
	switch e.role {
	case spaced:
		w.space()
	case lineBreak:
		w.text = append(bytes.TrimRight(w.text, " "), '\n')
	case wrap, joiner:
		w.text, w.joining = bytes.TrimRight(w.text, " "), w.joining || e.role == joiner
		if bytes.HasSuffix(w.text, []byte("-")) { // the tagger knows whether the word keeps it
			w.text = append(w.text, '\n')
		}
		w.space()
	case hyphen:
		w.text = append(w.text, '-')
	case block, byContext:
		w.endParagraph()
	}
	e.paragraph, e.offset = w.paragraphs, len(w.text)-w.ended
	w.top, w.parents = e, append(w.parents, w.top)
}

func (w *walker) end() {
	e, last := w.top, len(w.parents)-1
	w.top, w.parents = w.parents[last], w.parents[:last]
	if isQuotation := e.name == "q" || e.name == "quote" && (w.top.name == "p" || w.top.name == "para"); isQuotation && e.paragraph == w.paragraphs {
		w.addQuotationMarks(min(w.ended+e.offset, len(w.text)))
	}
	switch e.role {
	case inline:
		w.top.hasText = e.hasText
	case spaced:
		w.space()
	case block:
		w.endParagraph()
	}
}

// addQuotationMarks gives the text from an offset the marks that a reader would see, unless it has its own.
func (w *walker) addQuotationMarks(start int) {
	const marks = `"'“‘„«‹—–-`
	before, _ := utf8.DecodeLastRune(w.text[:start])
	first, _ := utf8.DecodeRune(w.text[start:])
	if first != utf8.RuneError && !strings.ContainsRune(marks, before) && !strings.ContainsRune(marks, first) {
		w.text = slices.Insert(w.text, max(start, len(bytes.TrimRight(w.text, " \n"))), []byte("”")...)
		w.text = slices.Insert(w.text, start, []byte("“")...)
	}
}

func (w *walker) write(data string) {
	if w.top.role == omitted || w.top.role == wrapper {
		return
	}
	for _, b := range []byte(strings.ReplaceAll(data, "\u00ad", "")) { // a soft hyphen is not seen
		if b > ' ' || w.top.keepsLines {
			w.text, w.top.hasText, w.joining = append(w.text, b), true, false
		} else {
			w.space()
		}
	}
}

func (w *walker) space() {
	if len(w.text) > 0 && w.text[len(w.text)-1] > ' ' && !w.joining {
		w.text = append(w.text, ' ')
	}
}

func (w *walker) endParagraph() {
	if w.text = bytes.TrimRightFunc(w.text, unicode.IsSpace); len(w.text) > 0 {
		w.text = append(w.text, "\n\n"...)
	}
	w.ended, w.paragraphs = len(w.text), w.paragraphs+1
}

var declaredEncoding = regexp.MustCompile(`(?i)(?:<\?xml[^>]+encoding|<meta[^>]+charset)\s*=\s*["']?([\w.:-]+)`)

// decodeMarkup follows the declaration in HTML or XML, unless the user named an encoding.
func (f *file) decodeMarkup(r io.Reader) io.Reader {
	buffered, encoding := bufio.NewReader(r), f.Encoding
	start, _ := buffered.Peek(buffered.Size()) // an error comes again
	// A declaration that can be read as it stands is not in UTF-16, whatever it says.
	if found := declaredEncoding.FindSubmatch(start); found != nil && !bytes.HasPrefix(bytes.ToLower(found[1]), []byte("utf")) {
		encoding = cmp.Or(encoding, string(found[1]))
	}
	return textfile.Decode(buffered, f.Name, encoding)
}
