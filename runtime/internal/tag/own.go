package tag

import (
	"cmp"
	"math"
	"slices"

	"github.com/deppc/deppc/runtime/internal/linear"
)

// ownWords are the user's, which win over all that the tagger learned.
type ownWords struct {
	options   map[string][]option // by form, as written
	splits    map[string][]string
	lowerCase int32 // the edit that only takes off capitals
}

// WithWords returns a tagger that gives the listed words only their listed readings, and splits the listed tokens so.
// A form with no capital stands for its capitalised spellings too.
func (m *Model) WithWords(list List) *Model {
	own := &ownWords{options: map[string][]option{}, splits: map[string][]string{}}
	l := *m.Lexicon
	l.tags, l.edits = slices.Clone(l.tags), append(slices.Clone(l.edits), edit{})
	own.lowerCase = int32(len(l.edits) - 1)
	for _, e := range list.Words {
		form, a := Plain(e.Form), analysis{int32(len(l.tags)), int32(len(l.edits))}
		l.tags = append(l.tags, newTag(e.UPOS, e.Feats, l.lanes))
		l.edits = append(l.edits, edit{cut: math.MaxInt, add: cmp.Or(e.Lemma, e.Form)})
		own.options[form] = append(own.options[form], option{analysis: a})
	}
	for _, t := range list.Tokens {
		form := Plain(t.Form)
		for _, e := range t.Words {
			own.splits[form] = append(own.splits[form], e.Form)
		}
	}
	return &Model{&l, m.weights, own}
}

// describeOwn completes a word if it is one of the user's, and reports whether it is.
func (m *Model) describeOwn(word *Word, s *lookup) bool {
	if m.own == nil {
		return false
	}
	for _, form := range []string{s.plain, s.lower} {
		if words := m.own.splits[form]; words != nil {
			word.splits = []split{{words: words}}
			word.options = []option{{analysis: analysis{s.candidates[0].tag, m.own.lowerCase}}} // for input that is split already
			return true
		}
		if options := m.own.options[form]; options != nil {
			word.options, word.Likeliest, word.Class = slices.Clone(options), m.tags[options[0].tag], 0
			var kinds []linear.Feature
			for _, o := range options {
				if kind := m.tags[o.tag].coarse; !slices.Contains(kinds, kind) {
					kinds = append(kinds, kind)
					word.Class += kind.And(0)
				}
			}
			return true
		}
	}
	return false
}
