package encode

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/internal/learn/tally"
)

const (
	maxClasses     = 200
	classEvidence  = 1.5 // the log-likelihood ratio that puts a word in a class
	classOdds      = 2.5 // how far its odds must be from those of its tag
	parts          = 20  // into which the treebank is cut, to hold each out in turn
	maxBehaviours  = 100 // of one tag
	maxWordsWeight = 30  // the most that one word adds to a class's evidence: a rule can name a single word without a class
)

// An entry is a word of the lexicon.
type entry struct {
	tag   cascade.Tag
	lemma string
}

// A behaviour is something that a word does in a tree, such as to be the head of an obj.
type behaviour struct{ kind, object string }

// descriptions has each kind of behaviour.
var descriptions = map[string]string{
	"as": "have the label %s", "before": "depend on a later %s", "after": "depend on an earlier %s",
	"with": "have a dependent labelled %s", "governing": `govern a phrase with "%s"`,
}

// A usage counts a word's occurrences, and those that show each behaviour.
type usage struct {
	total      int
	behaviours map[behaviour]int
}

type lexicon map[entry]usage

func (u usage) with(behaviours []behaviour) usage {
	u.total++
	if u.behaviours == nil {
		u.behaviours = map[behaviour]int{}
	}
	for _, h := range behaviours {
		u.behaviours[h]++
	}
	return u
}

// A class holds the words of one tag that show a behaviour much more, or much less, than the rest.
type class struct {
	cascade.Attribute
	behaviour behaviour
	seldom    bool
	rate      float64 // of the behaviour among all words of the tag
	evidence  float64
}

// admits returns the evidence that a word with the behaviour k times in n belongs, or 0.
func (c *class) admits(k, n int) float64 {
	rate := c.rate
	if c.seldom {
		k, rate = n-k, 1-rate
	}
	if k == 0 || float64(k)*(1-rate) < classOdds*rate*float64(n-k) {
		return 0
	}
	evidence := float64(k) * math.Log(float64(k)/float64(n)/rate)
	if k < n {
		evidence += float64(n-k) * math.Log(float64(n-k)/float64(n)/(1-rate))
	}
	if evidence < classEvidence {
		return 0
	}
	return evidence
}

type classes struct {
	byTag     [cascade.Edge][]*class
	whole     lexicon
	parts     [parts]lexicon // of runs of sentences, so that a document's own words count as new in it
	sentences int
	known     map[membership][cascade.Lanes]uint64
}

type membership struct {
	entry
	without int // a part, or newText
}

func (cs *classes) partOf(source int) int { return source * parts / cs.sentences }

// set puts a word in the classes that it has without the part in which its sentence lies.
func (cs *classes) set(w *cascade.Word, e entry, source int) {
	key, own := membership{e, newText}, usage{}
	if source != newText {
		key.without = cs.partOf(source)
		own = cs.parts[key.without][e]
	}
	bits, ok := cs.known[key]
	if !ok {
		u := cs.whole[e]
		for _, c := range cs.byTag[e.tag] {
			if c.admits(u.behaviours[c.behaviour]-own.behaviours[c.behaviour], u.total-own.total) > 0 {
				bits[c.Lane] |= c.Mask
			}
		}
		cs.known[key] = bits
	}
	for lane, set := range bits {
		w.Bits[lane] |= set
	}
}

// behaviours returns what each word does in its tree.
func (e *Encoder) behaviours(s []Word) [][]behaviour {
	behaviours := make([][]behaviour, len(s))
	note := func(word int, kind, object string) {
		if h := (behaviour{kind, object}); !slices.Contains(behaviours[word], h) {
			behaviours[word] = append(behaviours[word], h)
		}
	}
	for i, w := range s {
		if w.Head < 0 {
			continue
		}
		tag, head := e.tag(w), s[w.Head]
		note(i, "as", w.Label)
		if w.Head > i {
			note(i, "before", cascade.TagNames[e.tag(head)])
		} else {
			note(i, "after", cascade.TagNames[e.tag(head)])
		}
		if tag < cascade.Punct {
			note(w.Head, "with", w.Label)
		}
		if (tag == cascade.Prep || tag == cascade.Sub) && head.Head >= 0 {
			note(head.Head, "governing", w.Lemma())
		}
	}
	return behaviours
}

// induceClasses keeps the classes with the most evidence.
func (e *Encoder) induceClasses(sentences [][]Word) *classes {
	cs := &classes{whole: lexicon{}, sentences: len(sentences), known: map[membership][cascade.Lanes]uint64{}}
	for i := range parts {
		cs.parts[i] = lexicon{}
	}
	var tags [cascade.Edge]usage
	for source, s := range sentences {
		part := cs.parts[cs.partOf(source)]
		for i, behaviours := range e.behaviours(s) {
			if word := (entry{e.tag(s[i]), listable(s[i])}); word.lemma != "" {
				cs.whole[word], part[word] = cs.whole[word].with(behaviours), part[word].with(behaviours)
				tags[word.tag] = tags[word.tag].with(behaviours)
			}
		}
	}
	var words [cascade.Edge][]entry
	for _, word := range slices.SortedFunc(maps.Keys(cs.whole), func(a, b entry) int { return cmp.Compare(a.lemma, b.lemma) }) {
		words[word.tag] = append(words[word.tag], word)
	}
	var all []*class
	for tag := range cascade.Sent {
		for _, c := range candidates(tag, tags[tag]) {
			cs.fill(c, words[tag])
			if len(c.Values) >= minCount {
				all = append(all, c)
			}
		}
	}
	slices.SortStableFunc(all, func(a, b *class) int { return cmp.Compare(b.evidence, a.evidence) })
	for _, c := range all[:min(len(all), maxClasses)] {
		if e.Vocabulary.Allot(&c.Attribute, 1) {
			cs.byTag[c.Tag] = append(cs.byTag[c.Tag], c)
		}
	}
	return cs
}

// candidates returns two empty classes for each common behaviour of a tag.
func candidates(tag cascade.Tag, all usage) (list []*class) {
	counts, named := map[string]int{}, map[string]behaviour{}
	for h, n := range all.behaviours {
		if name := h.kind + "_" + h.object; plainName().MatchString(name) {
			counts[name], named[name] = n, h
		}
	}
	for _, name := range tally.Commonest(counts, minCount, maxBehaviours) {
		for _, often := range []string{"often", "seldom"} {
			c := &class{behaviour: named[name], seldom: often == "seldom", rate: float64(counts[name]) / float64(all.total+1)}
			c.Kind, c.Tag = cascade.KindClass, tag
			c.Name = strings.Replace(cascade.TagNames[tag]+"_"+often+"_", "_often", "", 1) + name
			c.Description = fmt.Sprintf("%s lemmas that, compared with the others, %s "+descriptions[c.behaviour.kind]+".",
				cascade.TagNames[tag], often, c.behaviour.object)
			list = append(list, c)
		}
	}
	return list
}

// fill lists a class's members, and weighs it.
func (cs *classes) fill(c *class, words []entry) {
	for _, word := range words {
		u := cs.whole[word]
		if evidence := c.admits(u.behaviours[c.behaviour], u.total); evidence > 0 {
			c.Values = append(c.Values, word.lemma)
			if u.total > 1 {
				c.evidence += min(evidence-classEvidence, maxWordsWeight)
			}
		}
	}
}
