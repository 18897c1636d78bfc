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

// A behaviour is something that a word does in a tree, as a kind and an object: with_obj is to be the head of an obj.
type behaviour = string

// occurring is what every word does.
const occurring behaviour = ""

// descriptions has each kind of behaviour.
var descriptions = map[string]string{
	"as": "have the label %s", "before": "depend on a later %s", "after": "depend on an earlier %s",
	"with": "have a dependent labelled %s", "governing": `govern a phrase with "%s"`,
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
	usage     tally.Votes[entryInPart] // counts behaviours
	known     map[entryInPart][cascade.Lanes]uint64
	sentences int
}

// The parts are runs of sentences, so that a document's own words count as new in it.
type entryInPart struct {
	entry
	part int
}

// whole is the part that has all the sentences.
const whole = -1

func (cs *classes) partOf(source int) int { return source * parts / cs.sentences }

// set puts a word in the classes that it has without the part in which its sentence lies.
func (cs *classes) set(w *cascade.Word, e entry, source int) {
	key, own := entryInPart{e, whole}, map[behaviour]int(nil)
	if source != newText {
		key.part = cs.partOf(source)
		own = cs.usage[key]
	}
	bits, ok := cs.known[key]
	if !ok {
		all := cs.usage[entryInPart{e, whole}]
		for _, c := range cs.byTag[e.tag] {
			if c.admits(all[c.behaviour]-own[c.behaviour], all[occurring]-own[occurring]) > 0 {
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
		if h := kind + "_" + object; !slices.Contains(behaviours[word], h) {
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
	cs := &classes{usage: tally.Votes[entryInPart]{}, known: map[entryInPart][cascade.Lanes]uint64{}, sentences: len(sentences)}
	tags, lemmas := tally.Votes[cascade.Tag]{}, tally.Votes[cascade.Tag]{}
	for source, s := range sentences {
		for i, behaviours := range e.behaviours(s) {
			word := entry{e.tag(s[i]), listable(s[i])}
			if word.lemma == "" {
				continue
			}
			lemmas.Add(word.tag, word.lemma)
			for _, h := range append(behaviours, occurring) {
				cs.usage.Add(entryInPart{word, whole}, h)
				cs.usage.Add(entryInPart{word, cs.partOf(source)}, h)
				tags.Add(word.tag, h)
			}
		}
	}
	var all []*class
	for tag := range cascade.Sent {
		sorted := slices.Sorted(maps.Keys(lemmas[tag]))
		for _, c := range candidates(tag, tags[tag]) {
			if cs.fill(c, sorted); len(c.Values) >= minCount {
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
func candidates(tag cascade.Tag, counts map[behaviour]int) (list []*class) {
	total := counts[occurring]
	maps.DeleteFunc(counts, func(h behaviour, _ int) bool { return !plainName().MatchString(h) })
	for _, h := range tally.Commonest(counts, minCount, maxBehaviours) {
		kind, object, _ := strings.Cut(h, "_")
		for _, often := range []string{"often", "seldom"} {
			c := &class{behaviour: h, seldom: often == "seldom", rate: float64(counts[h]) / float64(total+1)}
			c.Kind, c.Tag = cascade.KindClass, tag
			c.Name = strings.Replace(cascade.TagNames[tag]+"_"+often+"_", "_often", "", 1) + h
			c.Description = fmt.Sprintf("%s lemmas that, compared with the others, %s "+descriptions[kind]+".", cascade.TagNames[tag], often, object)
			list = append(list, c)
		}
	}
	return list
}

// fill lists a class's members, and weighs it.
func (cs *classes) fill(c *class, lemmas []string) {
	for _, lemma := range lemmas {
		counts := cs.usage[entryInPart{entry{c.Tag, lemma}, whole}]
		if evidence := c.admits(counts[c.behaviour], counts[occurring]); evidence > 0 {
			c.Values = append(c.Values, lemma)
			if counts[occurring] > 1 {
				c.evidence += min(evidence-classEvidence, maxWordsWeight)
			}
		}
	}
}
