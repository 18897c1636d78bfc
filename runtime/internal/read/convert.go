package read

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/arena"
	"github.com/deppc/deppc/tagsets"
)

// maxConvertedBytes bounds what a converter remembers. A treebank's tags take a tenth of it.
const maxConvertedBytes = 4 << 20

// bytesPerEntry is roughly what a remembered tag or reading takes, besides the tag's text.
const bytesPerEntry = 256

// A taggedWord is a word as a tagger gave it. The lemma may be empty.
type taggedWord struct{ token, lemma, tag string }

// A converter gives words their morphs from a tagger's tags. A rule may test the next word's
// tag, so a decoder adds all the words of a sentence and then calls finish.
type converter struct {
	tagset    *tagsets.Tagset
	universal bool   // a tag is given as the columns UPOS to FEATS, whose values become features too
	standIn   string // a lemma that rules may test, but that stands for no real one

	tags       map[string]*inputTag    // by what the decoder gives
	byText     map[string]*tagReadings // by what the tagset knows them as
	remembered int                     // bytes
	morphs     core.MorphTable
	pending    []*inputTag // of each word of the sentence
	arena      arena.Arena
}

// An inputTag is one of the tagger's tags, with the readings that its words have had so far.
type inputTag struct {
	*tagReadings
	universal *core.UniversalTags // if it is three columns of CoNLL-U whose UPOS is one of UD's
}

// tagReadings are shared by the tags that differ only in XPOS.
type tagReadings struct {
	text     string                 // as the tagset knows it
	isBare   bool                   // it is one that FEATS would follow, and has none
	variant  func(tagsets.Word) int // nil if there is one reading
	readings []reading              // by variant
}

type reading struct {
	morph    *core.Morph // nil until a word has this reading
	asEnd    *core.Morph // for a mark that can close a sentence
	lemma    string
	closed   bool // the word is of a closed class, so a capital in it is only a matter of its place
	unmapped bool
}

func builtin(name string) *tagsets.Tagset {
	set, _ := tagsets.Lookup(name)
	return set
}

// add appends a word that has no morph yet. Its tag need not outlive the call.
func (c *converter) add(in *lines, s *core.Sentence, w taggedWord, line string) *Error {
	if len(w.tag) > maxTagBytes {
		return in.errorf("%s", tagTooLong(w.token))
	}
	c.pending = append(c.pending[:s.Count], c.inputTag(w.tag))
	return in.add(s, w.token, w.lemma, nil, line)
}

func (c *converter) inputTag(text string) *inputTag {
	tag := c.tags[text]
	if tag == nil {
		if c.tags == nil || c.remembered > maxConvertedBytes {
			c.tags, c.byText, c.remembered = map[string]*inputTag{}, map[string]*tagReadings{}, 0
		}
		tag = c.newInputTag(strings.Clone(text))
		c.remembered += bytesPerEntry + len(text)
	}
	return tag
}

func (c *converter) newInputTag(given string) *inputTag {
	tag, text := new(inputTag), given
	if c.universal {
		upos, _, feats := splitTags(given)
		if text = upos; feats != "_" {
			text += "|" + feats
		}
		if core.IsUPOS(upos) {
			tag.universal = newUniversalTags(given, nil)
		}
	}
	if c.byText[text] == nil {
		name := c.tagset.Name()
		isBare := (name == "ud" || name == "deppattern") && !strings.Contains(text, "|")
		c.byText[text] = &tagReadings{text: text, isBare: isBare, variant: c.tagset.Variants(text)}
	}
	tag.tagReadings, c.tags[given] = c.byText[text], tag
	return tag
}

// finish gives each word its morph and a lemma. A closing full stop, question mark or
// exclamation mark becomes the SENT word.
func (c *converter) finish(in *lines, s *core.Sentence) {
	respeller := c.tagset.Respeller()
	for i, tag := range c.pending[:s.Count] {
		w := &s.Rows[i]
		word := tagsets.Word{Token: w.Token, Lemma: w.Lemma}
		if tag.variant != nil && i+1 < s.Count {
			word.NextTag = c.pending[i+1].text
		}
		r := c.reading(tag, word)
		w.Morph = r.morph
		if i == s.Count-1 && r.asEnd != nil {
			w.Morph = r.asEnd
		}
		if w.Lemma == "" && r.lemma == "" && (!r.closed || c.universal) {
			in.work.noLemma = append(in.work.noLemma, i)
		}
		if w.Lemma == "" || w.Lemma == c.standIn {
			w.Lemma = cmp.Or(r.lemma, c.lemmaFromToken(w.Token, r.closed), w.Lemma)
		}
		if w.Token == "" {
			w.Token = w.Lemma
		}
		if respeller != nil {
			w.Token, w.Lemma = respeller.Replace(w.Token), respeller.Replace(w.Lemma)
		}
		if r.unmapped && !in.work.willTag(tag) {
			in.work.warnings.noteUnmapped(unmappedTag{tagset: c.tagset.Name(), tag: r.morph.InputTag}, tally{1, s.File, s.StartLine})
		}
	}
	in.work.given = c.pending[:s.Count]
}

func (c *converter) reading(tag *inputTag, word tagsets.Word) *reading {
	variant := 0
	if tag.variant != nil {
		variant = tag.variant(word)
	}
	if variant >= len(tag.readings) || tag.readings[variant].morph == nil {
		c.learn(tag, variant, word)
	}
	return &tag.readings[variant]
}

// morphOf converts one word from a tagger. The converter must be a universal one.
func (c *converter) morphOf(w core.UniversalWord, endsSentence bool) *core.Morph {
	c.arena.Scratch = append(append(append(c.arena.Scratch, w.UPOS...), "\t_\t"...), w.Feats...)
	r := c.reading(c.inputTag(borrow(c.arena.Scratch)), tagsets.Word{Token: w.Form, Lemma: w.Lemma})
	c.arena.Scratch = c.arena.Scratch[:0]
	if endsSentence && r.asEnd != nil {
		return r.asEnd
	}
	return r.morph
}

func (c *converter) lemmaFromToken(token string, closed bool) string {
	if closed && token != "I" {
		return c.arena.Lower(token)
	}
	return token
}

func (c *converter) learn(tag *inputTag, variant int, word tagsets.Word) {
	converted, mapped := c.tagset.Convert(tag.text, word)
	key := strconv.Itoa(variant) + " " + tag.text
	r := reading{morph: c.morphs.Store(key, c.newMorph(tag.text, converted)), lemma: converted.Lemma, unmapped: !mapped}
	switch converted.Tag {
	case "Fp", "Fit", "Fat":
		converted.Tag = core.EndTag
		r.asEnd = c.morphs.Store("end "+key, c.newMorph(tag.text, converted))
	case "DT", "PRO", "PRP", "CONJ", "ADV", "EX", "PCLE", "POS":
		r.closed = true
	}
	for variant >= len(tag.readings) {
		tag.readings = append(tag.readings, reading{})
	}
	tag.readings[variant] = r
	c.remembered += bytesPerEntry + len(tag.text)
}

func (c *converter) newMorph(tag string, converted tagsets.Reading) *core.Morph {
	var features []core.Feature
	if c.universal {
		var feats string
		tag, feats, _ = strings.Cut(tag, "|")
		features = append(features, core.NewFeature("upos", tag))
		for feat := range strings.SplitSeq(feats, "|") {
			if name, value, ok := strings.Cut(feat, "="); ok && name != "" && !core.Universal(core.KeyOf(name)) {
				features = append(features, core.NewFeature(name, value))
			}
		}
	}
	for _, f := range converted.Features {
		features = append(features, core.NewFeature(f.Name, f.Value))
	}
	morph := core.NewMorph(converted.Tag, features)
	morph.InputTag = tag
	return morph
}
