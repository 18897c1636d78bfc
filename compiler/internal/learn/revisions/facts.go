package revisions

import (
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// An aspect is what a condition looks at.
type aspect uint8

const (
	ownLabel aspect = iota
	ownFeature
	hasHead
	dependentLabel
	dependentBefore  // the label of one on the left
	dependentFeature // of one with a certain label
	previousFeature
	nextFeature
	layout // of a whole site: see layouts
)

// A property has values, and a condition lists some of them.
type property struct {
	aspect  aspect
	feature string // the tag and the lemma count as features
	label   string
}

// A fact is the number of a property with one value.
type fact int32

// A wordSet has a bit for each word of a sentence. Words that are 32 apart share one, which at worst misleads the search.
type wordSet uint32

const anyWord = ^wordSet(0)

func only(word int) wordSet { return 1 << (word % 32) }

// A finding is a fact about a word, and the other words that make it true.
// Different nodes of a pattern take different words, so a rule can use it only if one of them is free.
type finding struct {
	fact      fact
	witnesses wordSet
}

// wordFacts starts with the label of the word, unless it is the root, and its tag.
type wordFacts struct {
	all   []finding
	marks uint8 // which of the landmarks it is, as bits
}

// basicFacts is how many of a word's facts a rule may ask of a word that is only on the way.
const basicFacts = 2

// An inventory numbers the facts of one corpus.
type inventory struct {
	numbers    map[statement]fact
	statements []statement
	lemmas     map[string]int
}

type statement struct {
	property
	value string
}

// minLemma is how often a lemma must occur for a rule to name it.
const minLemma = 5

func newInventory(c corpus) *inventory {
	v := &inventory{numbers: map[statement]fact{}, lemmas: map[string]int{}}
	for _, l := range layouts {
		v.number(property{aspect: layout, label: l.clause}, "")
	}
	for _, s := range c {
		for word := range s.tree {
			v.lemmas[s.words.Word(word).Lemma()]++
		}
	}
	for _, s := range c {
		v.describe(s)
	}
	return v
}

func (v *inventory) number(p property, value string) fact {
	key := statement{p, value}
	f, known := v.numbers[key]
	if !known {
		f = fact(len(v.statements))
		v.numbers[key], v.statements = f, append(v.statements, key)
	}
	return f
}

// describe lists the facts of a sentence's words, in its present tree.
func (v *inventory) describe(s *sentence) {
	s.facts = make([]wordFacts, len(s.tree))
	var found []finding
	for word := range s.tree {
		found = v.appendFacts(found[:0], s, word)
		s.facts[word] = wordFacts{all: slices.Clone(found), marks: landmarksOf(s.words.Word(word).Tag())}
	}
}

func (v *inventory) appendFacts(found []finding, s *sentence, word int) []finding {
	note := func(p property, value string, witnesses wordSet) {
		f := v.number(p, value)
		if at := slices.IndexFunc(found, func(old finding) bool { return old.fact == f }); at >= 0 {
			found[at].witnesses |= witnesses
		} else {
			found = append(found, finding{f, witnesses})
		}
	}
	noteWord := func(a aspect, label string, other int, witnesses wordSet) {
		w := s.words.Word(other)
		note(property{a, "tag", label}, w.Tag(), witnesses)
		if v.lemmas[w.Lemma()] >= minLemma {
			note(property{a, "lemma", label}, w.Lemma(), witnesses)
		}
	}
	if n := s.tree[word]; n.Head != noHead {
		note(property{aspect: ownLabel}, n.Label, anyWord)
	}
	noteWord(ownFeature, "", word, anyWord)
	if head := s.tree[word].Head; head != noHead {
		note(property{aspect: hasHead}, "", only(head))
	}
	for _, f := range s.words.Word(word).Features() {
		for _, value := range valuesOf(f.Name, f.Value) {
			note(property{aspect: ownFeature, feature: f.Name}, value, anyWord)
		}
	}
	for _, dependent := range s.dependents[word] {
		label := s.tree[dependent].Label
		note(property{aspect: dependentLabel}, label, only(dependent))
		if dependent < word {
			note(property{aspect: dependentBefore}, label, only(dependent))
		}
		noteWord(dependentFeature, label, dependent, only(dependent))
	}
	if word > 0 {
		noteWord(previousFeature, "", word-1, only(word-1))
	}
	if word+1 < len(s.tree) {
		noteWord(nextFeature, "", word+1, only(word+1))
	}
	return found
}

// valuesOf returns what a feature's value can be tested for: nothing if it is left open, and each item of a list.
func valuesOf(feature, value string) []string {
	if value == "" || value == "0" {
		return nil
	}
	if items := core.ListItems(feature, value); items != nil {
		return items
	}
	return []string{value}
}

// A landmark is a kind of word that may stand between a word and its partner. Each is one or more common tags.
var landmarks = [...]string{"VERB", "NOUN", "PRP", "CONJ", "Fc", "Fe|Fra|Frc", "Fpa|Fpt", "Fd|Fx|Fg"}

func landmarksOf(tag string) (marks uint8) {
	for i, tags := range landmarks {
		if slices.Contains(strings.Split(tags, "|"), tag) {
			marks |= 1 << i
		}
	}
	return marks
}

// A stretch is a site as it lies in the sentence.
type stretch struct {
	*sentence
	word, head, partner int
	first, last         int                     // the word and its partner, in their order
	between             [len(landmarks)]wordSet // the landmarks between those two
}

// A layoutTest asks how the words of a site lie. It returns the witnesses, or none if it does not hold.
type layoutTest struct {
	clause string // with the names of a stretch's words in braces
	test   func(*stretch) wordSet
}

// layouts are also the first facts of an inventory.
var layouts = append([]layoutTest{
	{"{first} next {last}", func(s *stretch) wordSet { return when(s.first+1 == s.last) }},
	{"{word} before {head}", func(s *stretch) wordSet { return when(s.word < s.head) }},
	{"{head} before {word}", func(s *stretch) wordSet { return when(s.head < s.word) }},
	{"{head} before {partner}", func(s *stretch) wordSet { return when(s.head < s.partner) }},
	{"{partner} before {head}", func(s *stretch) wordSet { return when(s.partner < s.head) }},
	{"{word} next {head}", func(s *stretch) wordSet { return when(s.word+1 == s.head) }},
	{"{head} next {word}", func(s *stretch) wordSet { return when(s.head+1 == s.word) }},
	{"{first} next _ next {last}", func(s *stretch) wordSet { return when(s.first+2 == s.last) & only(s.first+1) }},
	// One of the two touches the other's phrase.
	{"{first} -->> _ next {last}", func(s *stretch) wordSet { return when(s.isUnder(s.last-1, s.first)) & only(s.last-1) }},
	{"{last} -->> x; {first} next x", func(s *stretch) wordSet { return when(s.isUnder(s.first+1, s.last)) & only(s.first+1) }},
	{"{last} --> y; {first} next y", func(s *stretch) wordSet { return when(s.tree[s.first+1].Head == s.last) & only(s.first+1) }},
}, landmarkTests()...)

func landmarkTests() (tests []layoutTest) {
	for i, tags := range landmarks {
		tests = append(tests, layoutTest{"{first} before " + tags + " before {last}", func(s *stretch) wordSet { return s.between[i] }})
	}
	return tests
}

func when(holds bool) wordSet {
	if holds {
		return anyWord
	}
	return 0
}

func (s *sentence) isUnder(word, ancestor int) bool {
	for head := s.tree[word].Head; head != noHead; head = s.tree[head].Head {
		if head == ancestor {
			return true
		}
	}
	return false
}

// appendLayout appends the facts of how a path lies. The stretch is scratch space.
func (s *stretch) appendLayout(found []finding, in *sentence, p path) []finding {
	*s = stretch{sentence: in, word: p[0], head: p[1], partner: p.partner(), first: min(p[0], p.partner()), last: max(p[0], p.partner())}
	for word := s.first + 1; word < s.last; word++ {
		for i := range s.between {
			if s.facts[word].marks>>i&1 != 0 {
				s.between[i] |= only(word)
			}
		}
	}
	for i, l := range layouts {
		if witnesses := l.test(s); witnesses != 0 {
			found = append(found, finding{fact(i), witnesses})
		}
	}
	return found
}
