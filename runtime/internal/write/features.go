package write

import (
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// A template is a morph's features as the original prints them, sorted by name, with gaps
// for the three that differ from word to word: lemma, pos and token.
type template struct {
	toLemma, toPos, toToken, rest string
	spelling                      core.Spelling
}

// featureLister prints name:value|name:value|, and remembers the text of each shared morph.
type featureLister struct {
	templates core.Memo[template]
	sorted    []core.Feature
}

// template returns the template of a morph that was read. A lister's calls agree on withTag.
func (l *featureLister) template(s *core.Sentence, m *core.Morph, withTag bool) *template {
	t := l.templates.Find(m)
	if t == nil || t.spelling != s.Spelling {
		t = l.templates.Store(m, l.newTemplate(s, m, withTag))
	}
	return t
}

// fill prints the features that a word had in the input.
func (t *template) fill(out []byte, w *core.Row, position int) []byte {
	out = append(append(out, t.toLemma...), w.Lemma...)
	out = appendNumber(append(out, t.toPos...), position)
	out = append(append(out, t.toToken...), w.Token...)
	return append(out, t.rest...)
}

// appendFinal prints a word's features with the rules' changes.
func (l *featureLister) appendFinal(out []byte, s *core.Sentence, word int, withTag bool) []byte {
	w := &s.Rows[word]
	if e := w.Edit; e != nil {
		return l.appendSorted(out, s, word, e.Token, e.Lemma, &e.Morph, withTag)
	}
	return l.template(s, w.Morph, withTag).fill(out, w, word)
}

func (l *featureLister) appendSorted(out []byte, s *core.Sentence, word int, token, lemma string, m *core.Morph, withTag bool) []byte {
	for _, f := range l.sort(s, token, lemma, m, withTag) {
		out = append(append(append(out, f.Name...), ':'), f.Value...)
		if f.Key == core.KeyPos {
			out = appendNumber(out, word)
		}
		out = append(out, '|')
	}
	return out
}

func (l *featureLister) newTemplate(s *core.Sentence, m *core.Morph, withTag bool) template {
	var pieces []string
	var piece []byte
	for _, f := range l.sort(s, "", "", m, withTag) {
		piece = append(append(append(piece, f.Name...), ':'), f.Value...)
		if f.Key == core.KeyLemma || f.Key == core.KeyPos || f.Key == core.KeyToken {
			pieces, piece = append(pieces, string(piece)), piece[:0]
		}
		piece = append(piece, '|')
	}
	return template{pieces[0], pieces[1], pieces[2], string(piece), s.Spelling}
}

// sort lists all of a word's features by name. The value of pos is left empty.
func (l *featureLister) sort(s *core.Sentence, token, lemma string, m *core.Morph, withTag bool) []core.Feature {
	list := l.sorted[:0]
	for _, f := range m.Features {
		f.Name = s.FeatureName(f)
		list = append(list, f)
	}
	list = append(list,
		core.Feature{Key: core.KeyLemma, Name: "lemma", Value: lemma},
		core.Feature{Key: core.KeyPos, Name: "pos"},
		core.Feature{Key: core.KeyToken, Name: "token", Value: token})
	if withTag {
		list = append(list, core.Feature{Key: core.KeyTag, Name: "tag", Value: s.TagName(m.Tag)})
	}
	slices.SortFunc(list, func(a, b core.Feature) int { return strings.Compare(a.Name, b.Name) })
	l.sorted = list
	return list
}
