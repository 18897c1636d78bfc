package cascade

import "slices"

// A Tag is a part of speech as learned rules know it: one or more tags of the
// common tagset, or some types of one. So the rules suit the output of any tagger.
type Tag = uint8

// The tags. They are the values of the first attribute, which fills lane 0 from bit 0.
const (
	Noun Tag = iota
	Name
	Pron
	Num
	Adj
	Verb
	Aux
	Adv
	Det
	Prep
	Part
	Sub
	Coord
	Intj
	Sym // such as a hashtag, which can take the place of a noun
	Punct
	Sent
	Edge // the place beyond either end of the sentence
)

// Masks over tags.
const (
	WordTags    uint64 = 1<<Edge - 1
	ContentTags uint64 = 1<<Noun | 1<<Name | 1<<Pron | 1<<Num | 1<<Adj | 1<<Verb | 1<<Adv | 1<<Sym
)

// TagNames are in title case, so that none is taken for a tag of the common tagset.
var TagNames = [Edge]string{
	"Noun", "Name", "Pron", "Num", "Adj", "Verb", "Aux", "Adv",
	"Det", "Prep", "Part", "Sub", "Coord", "Intj", "Sym", "Punct", "SENT",
}

// A Reading is a tag of the common tagset, and the values of its type feature if they matter.
type Reading struct {
	Tag   string // or Punctuation
	Types []string
}

// Punctuation is the regular expression for the punctuation tags. It leaves out Fz, the tag of symbols.
const Punctuation = "F[a-y].*"

// Readings says which words have each tag.
type Readings [Edge][]Reading

// CommonReadings covers the common tagset.
func CommonReadings() Readings {
	return Readings{
		Noun: {{"NOUN", []string{"C", "0"}}}, Name: {{"NOUN", []string{"P"}}},
		Verb: {{"VERB", []string{"M", "0"}}}, Aux: {{"VERB", []string{"A", "S"}}},
		Sub: {{"CONJ", []string{"S", "0"}}}, Coord: {{"CONJ", []string{"C"}}},
		Pron: {{Tag: "PRO"}, {Tag: "EX"}}, Num: {{Tag: "CARD"}, {Tag: "DATE"}}, Part: {{Tag: "PCLE"}, {Tag: "POS"}},
		Adj: {{Tag: "ADJ"}}, Adv: {{Tag: "ADV"}}, Det: {{Tag: "DT"}}, Prep: {{Tag: "PRP"}}, Intj: {{Tag: "I"}},
		Sym: {{Tag: "Fz"}}, Punct: {{Tag: Punctuation}}, Sent: {{Tag: "SENT"}},
	}
}

// Find returns the tag of a word with a common tag and type. If no reading covers
// the word, it returns false and the tag of the nearest one.
func (r *Readings) Find(common, kind string) (nearest Tag, ok bool) {
	if len(common) > 1 && common[0] == 'F' && 'a' <= common[1] && common[1] <= 'y' {
		return Punct, true
	}
	for tag := Sent; tag < Edge; tag-- {
		for _, reading := range r[tag] {
			if reading.Tag != common {
				continue
			}
			nearest = tag
			if reading.Types == nil || slices.Contains(reading.Types, kind) {
				return tag, true
			}
		}
	}
	return nearest, false
}

// Cover gives a tag to the words with a common tag and type, such as an authored grammar may invent.
func (r *Readings) Cover(common, kind string) {
	tag, ok := r.Find(common, kind)
	if ok {
		return
	}
	if i := slices.IndexFunc(r[tag], func(reading Reading) bool { return reading.Tag == common }); i >= 0 {
		r[tag][i].Types = append(r[tag][i].Types, kind)
	} else {
		r[tag] = append(r[tag], Reading{Tag: common})
	}
}
