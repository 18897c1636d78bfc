package tag

import (
	"cmp"
	"slices"

	"github.com/deppc/deppc/runtime/internal/linear"
)

// ownWords are the user's, which win over all that the tagger learned.
type ownWords struct {
	readings map[string][]Reading // by form, as written
	splits   map[string][]string
}

// WithWords returns a tagger that gives the listed words only their listed readings, and splits the listed tokens so.
// A form with no capital stands for its capitalised spellings too.
func (m *Model) WithWords(list List) *Model {
	own := &ownWords{readings: map[string][]Reading{}, splits: map[string][]string{}}
	for _, e := range list.Words {
		form := Plain(e.Form)
		own.readings[form] = append(own.readings[form], Reading{Tag: newTag(e.UPOS, e.Feats, m.lanes), Lemma: cmp.Or(e.Lemma, e.Form)})
	}
	for _, t := range list.Tokens {
		form := Plain(t.Form)
		for _, e := range t.Words {
			own.splits[form] = append(own.splits[form], e.Form)
		}
	}
	return &Model{m.Lexicon, m.weights, own}
}

// describe completes a word if it is one of the user's, and reports whether it is.
func (o *ownWords) describe(word *Word, s *survey) bool {
	if o == nil {
		return false
	}
	for _, form := range []string{s.plain, s.lower} {
		if words := o.splits[form]; words != nil {
			word.splits = []split{{words: words}}
			word.readings = []Reading{{Tag: s.Likeliest, Lemma: s.lower}} // for input that is split already
			return true
		}
		if readings := o.readings[form]; readings != nil {
			word.readings, word.Likeliest, word.Class = slices.Clone(readings), readings[0].Tag, 0
			var kinds []linear.Feature
			for _, r := range readings {
				if !slices.Contains(kinds, r.coarse) {
					kinds = append(kinds, r.coarse)
					word.Class += r.coarse.And(0)
				}
			}
			return true
		}
	}
	return false
}
