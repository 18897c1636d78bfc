package write

import (
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/internal/model"
)

// jsonPrinter prints one JSON object a line: the words as read, their changes, and the arcs.
type jsonPrinter struct{ asRead model.Edit }

func (p *jsonPrinter) Append(out []byte, s *model.Sentence) []byte {
	out = append(out, `{"words":[`...)
	for i := range s.Count {
		if i > 0 {
			out = append(out, ',')
		}
		w := &s.Words[i]
		out = appendValues(out, s, w.Token, w.Lemma, w.Morph)
		if e := w.Edit; e != nil {
			if p.asRead.CopyFrom(&model.Word{Token: w.Token, Lemma: w.Lemma, Morph: w.Morph}); !p.asRead.Same(w) {
				out = append(appendValues(append(out, `,"final":`...), s, e.Token, e.Lemma, &e.Morph), '}')
			}
		}
		out = append(out, '}')
	}
	out = append(out, `],"arcs":[`...)
	for a := range s.SortedArcs() {
		if s.Real(a) {
			if out[len(out)-1] != '[' {
				out = append(out, ',')
			}
			out = appendArc(out, s, a)
		}
	}
	return append(out, "]}\n"...)
}

// appendValues prints a word's object, less its closing brace.
func appendValues(out []byte, s *model.Sentence, token, lemma string, m *model.Morph) []byte {
	out = appendString(append(out, `{"token":`...), token)
	out = appendString(append(out, `,"lemma":`...), lemma)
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

func appendArc(out []byte, s *model.Sentence, a *model.Arc) []byte {
	out = appendString(append(out, `{"relation":`...), a.Relation.Name)
	out = appendString(append(out, `,"label":`...), a.Label())
	out = appendNumber(append(out, `,"head":`...), a.Head)
	out = appendNumber(append(out, `,"dependent":`...), a.Dependent)
	if a.Relator != model.None {
		out = appendNumber(append(out, `,"relator":`...), a.Relator)
	}
	if s.Tracing {
		out = appendString(append(out, `,"rule":`...), a.Rule.String())
	}
	return append(out, '}')
}

// appendString prints a JSON string. encoding/json would allocate for each one.
func appendString(out []byte, text string) []byte {
	const hex = "0123456789abcdef"
	out = append(out, '"')
	for _, r := range text {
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
