package core

import "slices"

// An Edit is a word's own copy of its values, made when a rule first changes one.
type Edit struct {
	Token, Lemma string
	Morph        Morph

	// The parts of an idiom, in sentence order; empty for a word that heads none.
	tokenParts, lemmaParts []part
}

func (s *Sentence) edit(word int) *Edit {
	w := &s.Rows[word]
	if w.Edit == nil {
		s.SetFeatures(word, w.Morph.Features)
	}
	return w.Edit
}

// Is reports whether the word, with the rules' changes, has these values.
func (w *Row) Is(token, lemma string, morph *Morph) bool {
	ownToken, ownLemma, own := w.Now()
	return ownToken == token && ownLemma == lemma && CanonicalTag(own.Tag) == CanonicalTag(morph.Tag) &&
		slices.EqualFunc(own.Features, morph.Features, func(a, b Feature) bool { return a.Key == b.Key && a.Value == b.Value })
}

// Set gives a word's feature a value. Setting the tag keeps the other features.
func (s *Sentence) Set(word int, f Feature) {
	if old, ok := s.Get(word, f.Key); !ok || old != f.Value {
		s.Change(word, f)
	}
}

// Change is Set for a caller who knows that the word has another value, or none.
func (s *Sentence) Change(word int, f Feature) {
	e := s.edit(word)
	switch f.Key {
	case KeyToken:
		e.Token, e.tokenParts = f.Value, e.tokenParts[:0]
	case KeyLemma:
		e.Lemma, e.lemmaParts = f.Value, e.lemmaParts[:0]
	case KeyTag:
		if CanonicalTag(e.Morph.Tag) == CanonicalTag(f.Value) {
			return
		}
		f.Value = s.spellForGrammar(f.Value)
		e.Morph.Tag = f.Value
	default:
		e.Morph.set(f)
	}
	s.noteChange(word, f.Name, f.Value)
}

// SetFeatures gives a word that no rule has changed a copy of a list of features. It leaves no trace.
func (s *Sentence) SetFeatures(word int, features []Feature) {
	if s.editsUsed == len(s.edits) {
		s.edits = append(s.edits, new(Edit))
	}
	w, e := &s.Rows[word], s.edits[s.editsUsed]
	s.editsUsed++
	e.tokenParts, e.lemmaParts = e.tokenParts[:0], e.lemmaParts[:0]
	e.Token, e.Lemma, e.Morph.Tag = w.Token, w.Lemma, w.Morph.Tag
	e.Morph.Features = append(e.Morph.Features[:0], features...)
	w.Edit = e
}

// spellForGrammar spells a tag that a rule gives to a word.
func (s *Sentence) spellForGrammar(tag string) string {
	tag = CanonicalTag(tag)
	if tag == "DT" && s.grammarSaysDET {
		return OtherDT
	}
	return tag
}

// Retag changes a word's tag, drops the features that the new tag does not have,
// and leaves open those that the word lacks. It reports whether the word changed.
func (s *Sentence) Retag(word int, tag string) bool {
	tag = s.spellForGrammar(tag)
	wanted := OpenFeatures(tag)
	morph := &s.edit(word).Morph
	had := len(morph.Features)
	morph.Features = slices.DeleteFunc(morph.Features, func(f Feature) bool {
		return !slices.ContainsFunc(wanted, func(w Feature) bool { return w.Key == f.Key })
	})
	changed := len(morph.Features) != had || had != len(wanted)
	for _, f := range wanted {
		if _, ok := morph.Get(f.Key); !ok {
			morph.set(f)
		}
	}
	if CanonicalTag(morph.Tag) != CanonicalTag(tag) {
		morph.Tag, changed = tag, true
	}
	if changed {
		s.noteChange(word, "tag", tag)
	}
	return changed
}
