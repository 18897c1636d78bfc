package read

import (
	"cmp"
	"strings"

	"github.com/deppc/deppc/runtime/internal/model"
	"github.com/deppc/deppc/tagsets"
)

// A converter gives words their morphs from a tagger's tags.
type converter struct {
	tagset    *tagsets.Tagset
	universal bool // tags are UPOS|FEATS, whose values become features too
	morphs    model.MorphTable
	key       []byte
	asEnd     model.Memo[*model.Morph]
}

func newConverter(set *tagsets.Tagset) *converter { return &converter{tagset: set} }

func newUniversalConverter() *converter {
	set, _ := tagsets.Lookup("ud")
	return &converter{tagset: set, universal: true}
}

// convert returns a word's morph, and its lemma: the tagger's, the tagset's or else the token.
func (c *converter) convert(tag, token, lemma string) (*model.Morph, string) {
	reading, _ := c.tagset.Convert(tag, token, lemma)
	c.key = append(append(append(c.key[:0], tag...), '\t'), reading.Tag...)
	for _, f := range reading.Features {
		c.key = append(append(append(append(c.key, '\t'), f.Name...), ':'), f.Value...)
	}
	morph := c.morphs.Find(c.key)
	if morph == nil {
		morph = c.morphs.Store(string(c.key), c.newMorph(tag, reading))
	}
	return morph, cmp.Or(lemma, reading.Lemma, token)
}

func (c *converter) newMorph(tag string, reading tagsets.Reading) *model.Morph {
	var features []model.Feature
	if c.universal {
		var feats string
		tag, feats, _ = strings.Cut(tag, "|")
		features = append(features, model.NewFeature("upos", tag))
		for feat := range strings.SplitSeq(feats, "|") {
			if name, value, ok := strings.Cut(feat, "="); ok && name != "" && !model.Universal(model.KeyOf(name)) {
				features = append(features, model.NewFeature(name, value))
			}
		}
	}
	for _, f := range reading.Features {
		features = append(features, model.NewFeature(f.Name, f.Value))
	}
	morph := model.NewMorph(reading.Tag, features)
	morph.InputTag = strings.Clone(tag)
	return morph
}

// markEnd makes a sentence's closing full stop, question mark or exclamation mark its SENT word.
func (c *converter) markEnd(s *model.Sentence) {
	if s.Count == 0 {
		return
	}
	last := &s.Words[s.Count-1]
	if tag := last.Morph.Tag; tag != "Fp" && tag != "Fit" && tag != "Fat" {
		return
	}
	end := c.asEnd.Find(last.Morph)
	if end == nil {
		morph := model.NewMorph(model.EndTag, last.Morph.Features)
		morph.InputTag = last.Morph.InputTag
		end = c.asEnd.Store(last.Morph, c.morphs.Store("\n"+last.Morph.Tag+morph.InputTag, morph))
	}
	last.Morph = *end
}
