package tag

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/deppc/deppc/runtime/internal/linear"
)

// ownWords are the user's, which win over all that the tagger learned.
type ownWords struct {
	options   map[string][]option // by form, as written
	added     map[string][]option // those that join what the tagger knows
	splits    map[string][]string
	lowerCase int32 // the edit that only takes off capitals
}

// WithWords returns a tagger that gives the listed words only their listed readings, and splits the listed tokens so.
// A form with no capital stands for its capitalised spellings too. The list wins over any earlier one.
func (m *Model) WithWords(list List) *Model {
	with, l := *m, *m.Lexicon
	l.tags, l.edits = slices.Clone(l.tags), append(slices.Clone(l.edits), edit{})
	own := &ownWords{options: map[string][]option{}, added: map[string][]option{}, splits: map[string][]string{}, lowerCase: int32(len(l.edits) - 1)}
	add := func(to map[string][]option, entries []Entry) {
		for _, e := range entries {
			form, a := Plain(e.Form), analysis{int32(len(l.tags)), int32(len(l.edits))}
			l.tags = append(l.tags, newTag(e.UPOS, e.Feats, l.lanes))
			l.edits = append(l.edits, edit{cut: math.MaxInt, add: cmp.Or(e.Lemma, e.Form)})
			to[form] = append(to[form], option{analysis: a})
		}
	}
	add(own.options, list.Words)
	for _, t := range list.Tokens {
		form := Plain(t.Form)
		for _, e := range t.Words {
			own.splits[form] = append(own.splits[form], e.Form)
		}
	}
	if m.own != nil {
		own.inherit(m.own)
	}
	add(own.added, list.Added)
	with.Lexicon, with.own = &l, own
	return &with
}

// inherit takes what an earlier list says of the forms that o does not have.
func (o *ownWords) inherit(earlier *ownWords) {
	isNew := func(form string) bool { return o.options[form] == nil && o.splits[form] == nil }
	for form, options := range earlier.added {
		if isNew(form) {
			o.added[form] = slices.Clone(options)
		}
	}
	for _, form := range slices.Concat(slices.Collect(maps.Keys(earlier.options)), slices.Collect(maps.Keys(earlier.splits))) {
		if isNew(form) {
			o.options[form], o.splits[form] = earlier.options[form], earlier.splits[form]
		}
	}
}

// mentions reports whether the user said anything of a word.
func (o *ownWords) mentions(s *spelling) bool {
	has := func(form string) bool { return o.options[form] != nil || o.added[form] != nil || o.splits[form] != nil }
	return o != nil && (has(s.plain) || has(s.lower))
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
			word.options, word.Likeliest = slices.Concat(options, m.own.added[form]), m.tags[options[0].tag]
			m.reclassify(word)
			return true
		}
	}
	return false
}

// addOwn adds the user's further readings to a word's. Each starts level with the best, so that context decides.
func (m *Model) addOwn(word *Word, s *lookup) {
	if m.own == nil {
		return
	}
	added := m.own.added[s.plain]
	if added == nil {
		added = m.own.added[s.lower]
	}
	if added == nil || len(word.options) == 0 {
		return
	}
	best := slices.MaxFunc(word.options, byScore).score
	for _, o := range added {
		word.options = slices.DeleteFunc(word.options, func(known option) bool { return m.tags[known.tag].whole == m.tags[o.tag].whole })
		word.options = append(word.options, option{o.analysis, best})
	}
	m.reclassify(word)
}

// reclassify shows a word's neighbours the kinds of word that its options are.
func (m *Model) reclassify(word *Word) {
	var kinds []linear.Feature
	word.Class, word.finite = 0, impossible
	for _, o := range word.options {
		if t := m.tags[o.tag]; !slices.Contains(kinds, t.coarse) {
			kinds, word.Class = append(kinds, t.coarse), word.Class+t.coarse.And(0)
			if t.IsFinite() {
				word.finite = possible
			}
		}
	}
}
