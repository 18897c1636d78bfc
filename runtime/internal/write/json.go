package write

import (
	"cmp"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/core"
)

// jsonPrinter prints one JSON object a line: the words as read, their changes, and the arcs.
type jsonPrinter struct {
	idMark
	morphs core.Memo[printedMorph]
}

// A printedMorph is the members tag and features.
type printedMorph struct {
	text     string
	spelling core.Spelling
}

func (p *jsonPrinter) Append(out []byte, s *core.Sentence) []byte {
	out = p.appendMetadata(append(out, '{'), s)
	out = append(out, `"words":[`...)
	for i := range s.Count {
		out = p.appendWord(appendComma(out), s, i)
	}
	if len(s.Ranges) > 0 {
		out = append(out, `],"multiwords":[`...)
	}
	for _, r := range s.Ranges {
		out = appendString(append(appendComma(out), `{"token":`...), r.Text)
		out = appendNumber(append(out, `,"first":`...), r.First)
		out = appendNumber(append(out, `,"last":`...), r.Last)
		out = append(appendMisc(out, r.Misc), '}')
	}
	out = append(out, `],"arcs":[`...)
	for a := range s.SortedLinks() {
		if s.Real(a) {
			out = appendArc(appendComma(out), s, a)
		}
	}
	return append(out, "]}\n"...)
}

// appendComma parts the next item of a list from the last, if there is one.
func appendComma(out []byte) []byte {
	if out[len(out)-1] == '[' {
		return out
	}
	return append(out, ',')
}

// appendMetadata prints the members that come before the words. A sentence that has a text but no id is numbered.
func (p *jsonPrinter) appendMetadata(out []byte, s *core.Sentence) []byte {
	if s.ID != "" || s.RawText != "" {
		out = append(appendString(append(out, `"id":`...), s.ID), ',')
	}
	gap := len(out) - len(`",`)
	p.idMark = idMark{gap, gap, s.ID == "" && s.RawText != ""}
	if s.NewDocument {
		out = appendDocument(out, cmp.Or(s.Document, new(core.Document)))
	}
	if s.NewParagraph {
		out = append(out, `"newpar":true,`...)
	}
	if s.RawText != "" {
		out = append(appendString(append(out, `"text":`...), s.RawText), ',')
	}
	return out
}

func appendDocument(out []byte, d *core.Document) []byte {
	out = append(appendString(append(out, `"newdoc":`...), d.ID), ',')
	if len(d.Meta) == 0 {
		return out
	}
	out = append(out, `"meta":{`...)
	for _, f := range d.Meta {
		out = append(appendString(append(appendString(out, f.Key), ':'), f.Value), ',')
	}
	return append(out[:len(out)-1], "},"...)
}

func (p *jsonPrinter) appendWord(out []byte, s *core.Sentence, word int) []byte {
	w := &s.Rows[word]
	morph := p.morphs.Find(w.Morph)
	if morph == nil || morph.spelling != s.Spelling {
		morph = p.morphs.Store(w.Morph, printedMorph{string(appendMorph(nil, s, w.Morph)), s.Spelling})
	}
	out = append(appendForms(out, w.Token, w.Lemma), morph.text...)
	out = appendMisc(out, s.Misc(word))
	if e := w.Edit; e != nil && !w.Is(w.Token, w.Lemma, w.Morph) {
		out = appendForms(append(out, `,"final":`...), e.Token, e.Lemma)
		out = append(appendMorph(out, s, &e.Morph), '}')
	}
	return append(out, '}')
}

// appendForms opens a word's object.
func appendForms(out []byte, token, lemma string) []byte {
	out = appendString(append(out, `{"token":`...), token)
	return appendString(append(out, `,"lemma":`...), lemma)
}

func appendMorph(out []byte, s *core.Sentence, m *core.Morph) []byte {
	out = appendString(append(out, `,"tag":`...), s.TagName(m.Tag))
	out = append(out, `,"features":{`...)
	for i, f := range m.Features {
		if i > 0 {
			out = append(out, ',')
		}
		out = appendString(append(appendString(out, s.FeatureName(f)), ':'), f.Value)
	}
	return append(out, '}')
}

func appendMisc(out []byte, misc string) []byte {
	if misc == "" {
		return out
	}
	return appendString(append(out, `,"misc":`...), misc)
}

func appendArc(out []byte, s *core.Sentence, a *core.Link) []byte {
	out = appendString(append(out, `{"relation":`...), a.Relation.Name)
	out = appendString(append(out, `,"label":`...), a.Label())
	out = appendNumber(append(out, `,"head":`...), a.Head)
	out = appendNumber(append(out, `,"dependent":`...), a.Dependent)
	if a.Relator != core.None {
		out = appendNumber(append(out, `,"relator":`...), a.Relator)
	}
	if a.Shared {
		out = append(out, `,"shared":true`...)
	}
	if s.Tracing {
		out = appendString(append(out, `,"rule":`...), a.Rule.String())
	}
	return append(out, '}')
}

// appendString prints a JSON string. encoding/json would allocate for each one.
func appendString(out []byte, text string) []byte {
	const hex = "0123456789abcdef"
	plain := 0
	for plain < len(text) && isPlainInJSON[text[plain]] {
		plain++
	}
	out = append(append(out, '"'), text[:plain]...)
	for _, r := range text[plain:] {
		switch {
		case r == '"' || r == '\\':
			out = append(out, '\\', byte(r))
		case r < ' ' || r == '\u0085' || r == '\u2028' || r == '\u2029': // some readers end a line at these
			out = append(out, '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
		default:
			out = utf8.AppendRune(out, r)
		}
	}
	return append(out, '"')
}

var isPlainInJSON = func() (set [256]bool) {
	for b := ' '; b < utf8.RuneSelf; b++ {
		set[b] = b != '"' && b != '\\'
	}
	return set
}()
