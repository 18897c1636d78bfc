package read

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/arena"
)

// apertiumFormat is the stream of apertium-tagger -g -p: ^form/lemma<tag><tag>$, with the text's layout between.
var apertiumFormat = &format{
	name:   "apertium",
	claims: looksApertium,
	cut:    measure(measureApertium).cut,
	newDecoder: func(l *layout) decoder {
		return &apertiumDecoder{converter: converter{tagset: cmp.Or(l.tagset, builtin("apertium")), standIn: "prpers"}}
	},
}

// The tags of the words to which Apertium gives none.
const (
	tagUnknown     = "<unknown>"
	tagUnknownName = "<unknown><name>"
	tagBlank       = "<blank>"
)

// maxUnitParts is far above the five words that a verb with its clitics can be.
const maxUnitParts = 100

// looksApertium reports whether the first thing in the line that has letters is a tagged or unknown unit.
func looksApertium(line string) bool {
	for line != "" {
		p, size := scanPiece(line)
		switch {
		case p.kind == pieceUnit:
			return strings.Contains(p.text, "<") && strings.Contains(p.text, ">") || strings.Contains(p.text, "*")
		case p.kind == pieceMark && hasASCIILetter(p.text):
			return false
		}
		line = line[size:]
	}
	return false
}

func hasASCIILetter(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r < unicode.MaxASCII && isASCIILetter(byte(r)) })
}

type apertiumDecoder struct {
	converter converter
	arena     arena.Arena
	parts     []taggedWord
}

func (d *apertiumDecoder) decode(all *lines, s *core.Sentence) *Error {
	length, _ := measureApertium(all.rest)
	in := all.take(length)
	in.number++
	touches := false // no space has followed the last word
	for in.rest != "" {
		p, size := scanPiece(in.rest)
		if p.kind != pieceEmpty {
			isWord := p.kind == pieceUnit || p.kind == pieceMark && in.rest[0] != '['
			if isWord && touches {
				noteNoSpace(s)
			}
			touches = isWord
		}
		var err *Error
		switch p.kind {
		case pieceUnit:
			repeats := countRepeats(p, in.rest, size)
			err, size = d.addUnit(&in, s, p, repeats), size*repeats
		case pieceMark:
			err = d.addMark(&in, s, p.text)
		case pieceBroken, pieceUnfinished:
			// The stream's last line is a lone ], which head and editors drop. Only spaces are lost with it.
			if p.text[0] != '[' || strings.Trim(p.text, "[ \t\n") != "" {
				err = in.errorf("found %.60q; expected a whole unit, as in ^dog/dog<n><sg>$, or a whole [superblank]", p.text)
			}
		}
		if err != nil {
			return err
		}
		if p.kind != pieceUnit {
			in.number += strings.Count(in.rest[:size], "\n")
		}
		in.rest = in.rest[size:]
	}
	d.markRomanOnes(s)
	d.converter.finish(&in, s)
	return nil
}

// noteNoSpace records that the sentence's last token touches the next.
func noteNoSpace(s *core.Sentence) {
	if n := len(s.Ranges); n > 0 && s.Ranges[n-1].Last == s.Count-1 {
		s.Ranges[n-1].Misc = core.NoSpaceAfter
	} else {
		s.SetMisc(s.Count-1, core.NoSpaceAfter)
	}
}

// countRepeats returns how many touching units form one mark: Apertium splits ... and -- into characters.
func countRepeats(p piece, text string, size int) int {
	if p.text[0] != '.' && p.text[0] != '-' || len(p.form()) != 1 {
		return 1
	}
	repeats := 1
	for strings.HasPrefix(text[repeats*size:], text[:size]) {
		repeats++
	}
	if repeats == 2 && p.text[0] == '.' { // the second is the one that apertium-destxt adds without -n
		return 1
	}
	return repeats
}

func (d *apertiumDecoder) addMark(in *lines, s *core.Sentence, mark string) *Error {
	if hasASCIILetter(mark) {
		return in.errorf("found %.60q; expected a unit, as in ^dog/dog<n><sg>$", mark)
	}
	w := taggedWord{token: d.unescape(mark), tag: tagBlank}
	if strings.ContainsFunc(mark, unicode.IsLetter) {
		w.tag = tagUnknown
	}
	return d.converter.add(in, s, w, "")
}

// addUnit adds the words of a unit's first reading. Where several share one written form, the first gets the form,
// the others their lemmas, and the sentence a range.
func (d *apertiumDecoder) addUnit(in *lines, s *core.Sentence, p piece, repeats int) *Error {
	form, analysis := "", p.text
	if at := indexUnescaped(p.text, &slash); at < len(p.text) && at == len(p.form()) {
		form, analysis = d.unescape(p.text[:at]), p.text[at+1:]
	}
	if !d.splitAnalysis(analysis[:indexUnescaped(analysis, &slash)]) {
		return in.errorf("found the unit %.60q; expected a lemma and its tags, as in ^dog/dog<n><sg>$", "^"+p.text+"$")
	}
	first := &d.parts[0]
	first.token = cmp.Or(form, first.lemma)
	if repeats > 1 {
		for range repeats {
			d.arena.Scratch = append(d.arena.Scratch, first.token...)
		}
		first.token, first.lemma = d.arena.Keep(d.arena.Scratch), ""
	}
	if first.tag == "" {
		first.tag = tagUnknown
		if startsSentence(first.token) {
			first.tag = tagUnknownName
		}
	}
	if len(d.parts) > 1 {
		s.Ranges = append(s.Ranges, core.Token{First: s.Count, Last: s.Count + len(d.parts) - 1, Text: first.token})
	}
	for _, w := range d.parts {
		if err := d.converter.add(in, s, w, ""); err != nil {
			return err
		}
	}
	return nil
}

// splitAnalysis fills d.parts from lemma<tags>+lemma<tags># tail. An unknown word has one part, with no tag.
func (d *apertiumDecoder) splitAnalysis(text string) bool {
	d.parts = d.parts[:0]
	if indexUnescaped(text, &tagStart) == len(text) {
		d.parts = append(d.parts, taggedWord{lemma: d.unescape(cmp.Or(strings.TrimPrefix(text, "*"), text))})
		return text != ""
	}
	for range maxUnitParts {
		at := indexUnescaped(text, &tagStart)
		tags := text[at : at+tagsLength(text[at:])]
		if at == 0 || tags == "" {
			return false
		}
		if len(d.parts) > 0 && strings.HasPrefix(tags, "<cuavb>") { // Portuguese dar-lhe-ei: the verb's own ending
			d.parts[0].tag = d.arena.Join(d.parts[0].tag, tags[len("<cuavb>"):])
		} else {
			d.parts = append(d.parts, taggedWord{lemma: d.unescape(text[:at]), tag: tags})
		}
		text = text[at+len(tags):]
		if strings.HasPrefix(text, "#") {
			end := indexUnescaped(text, &plus)
			d.parts[0].lemma, text = d.arena.Join(d.parts[0].lemma, d.unescape(text[1:end])), text[end:]
		}
		if text == "" || text[0] != '+' {
			return text == ""
		}
		text = text[1:]
	}
	return false
}

// tagsLength returns the length of the <tags> at the start of text.
func tagsLength(text string) int {
	length := 0
	for length < len(text) && text[length] == '<' {
		end := strings.IndexByte(text[length:], '>')
		if end < 0 {
			break
		}
		length += end + 1
	}
	return length
}

func (d *apertiumDecoder) unescape(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	plain := d.arena.Scratch
	for i := 0; i < len(text); i++ {
		if text[i] == '\\' && i+1 < len(text) {
			i++
		}
		plain = append(plain, text[i])
	}
	return d.arena.Keep(plain)
}
