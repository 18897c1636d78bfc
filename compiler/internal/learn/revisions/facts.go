package revisions

import (
	"cmp"
	"maps"
	"slices"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/runtime/core"
)

// A property is what a test looks at: a clause of a tree pattern, with {it} for the word, and {list} for some values.
type property struct {
	clause  string
	feature string // if the values are those of a word; the tag and the lemma count as features
}

// The properties that the pattern's path can state without a clause of their own.
const ownLabel, ownFeature = "{above} -{list}-> {it}", "{it}={list}"

// A fact is a property with one value.
type fact struct {
	property
	value string
}

// factsOf returns those of a word in the present tree, but for its own lemma. Each comes with the word that makes it true.
func (s *sentence) factsOf(word int) (facts []fact, witnesses []int) {
	note := func(witness int, clause, feature, value string) {
		facts, witnesses = append(facts, fact{property{clause, feature}, value}), append(witnesses, witness)
	}
	noteWord := func(other int, clause string) {
		note(other, clause, "tag", s.words.Word(other).Tag())
		note(other, clause, "lemma", s.words.Word(other).Lemma())
	}
	note(word, ownFeature, "tag", s.words.Word(word).Tag())
	for _, f := range s.words.Word(word).Features() {
		for _, value := range valuesOf(f.Name, f.Value) {
			note(word, ownFeature, f.Name, value)
		}
	}
	if n := s.tree[word]; n.Head != noHead {
		note(word, ownLabel, "", n.Label)
		note(word, "{above} --> {it}", "", "")
	}
	for _, dependent := range s.dependents[word] {
		link := "{it} -" + s.tree[dependent].Label + "-> "
		note(dependent, link+"_", "", "")
		if dependent < word {
			note(dependent, link+"_ before {it}", "", "")
		}
		noteWord(dependent, link+"{list}")
	}
	if word > 0 {
		noteWord(word-1, "{list} next {it}")
	}
	if word+1 < len(s.tree) {
		noteWord(word+1, "{it} next {list}")
	}
	return facts, witnesses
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

const (
	minCount = 5                    // of a fact or a lemma that a rule may name
	maxFacts = cascade.Atoms - 2*64 // the rest is for the layouts, and for bits that no attribute fits in
)

// An inventory gives the commonest facts of a corpus a bit each.
type inventory struct {
	cascade.Vocabulary
	properties map[*cascade.Attribute]property
	marks      map[fact]cascade.Mark
	lexemes    map[string]int32
}

func newInventory(c corpus) *inventory {
	v := &inventory{properties: map[*cascade.Attribute]property{}, marks: map[fact]cascade.Mark{}}
	for _, l := range layouts { // so layout i has bit i
		v.add(property{clause: l.clause}, []string{""})
	}
	counts, lemmas, words := map[fact]int{}, map[string]int{}, 0
	for _, s := range c {
		for word := range s.tree {
			words++
			lemmas[s.words.Word(word).Lemma()]++
			facts, _ := s.factsOf(word)
			for _, f := range facts {
				counts[f]++
			}
		}
	}
	v.lexemes = v.ChooseLexemes(lemmas, minCount, words)
	v.properties[v.Lexeme] = property{ownFeature, "lemma"}

	var properties []property
	values, kept := map[property][]string{}, 0
	for _, f := range slices.SortedFunc(maps.Keys(counts), func(a, b fact) int {
		return cmp.Or(counts[b]-counts[a], cmp.Compare(a.clause, b.clause), cmp.Compare(a.feature, b.feature), cmp.Compare(a.value, b.value))
	}) {
		if counts[f] < minCount || kept == maxFacts || len(values[f.property]) == 64 {
			continue
		}
		if values[f.property] == nil {
			properties = append(properties, f.property)
		}
		values[f.property], kept = append(values[f.property], f.value), kept+1
	}
	for _, p := range properties {
		v.add(p, values[p])
	}
	return v
}

func (v *inventory) add(p property, values []string) {
	a := &cascade.Attribute{Kind: cascade.KindTreeFact, Values: values}
	if v.Allot(a, len(values)) {
		v.properties[a] = p
		for i, value := range values {
			v.marks[fact{p, value}] = cascade.Mark{Attribute: a, Value: i}
		}
	}
}

// A packedWord has the bits of all its facts, and which word makes each true.
type packedWord struct {
	cascade.Word
	marks     []cascade.Mark
	witnesses []int
}

// pack describes a sentence's words, in its present tree.
func (v *inventory) pack(s *sentence) {
	s.packed = make([]packedWord, len(s.tree))
	for word := range s.packed {
		w := &s.packed[word]
		facts, witnesses := s.factsOf(word)
		for i, f := range facts {
			if m, known := v.marks[f]; known {
				w.marks, w.witnesses = append(w.marks, m), append(w.witnesses, witnesses[i])
			}
		}
		w.Lexeme = v.lexemes[s.words.Word(word).Lemma()]
		w.Word = *s.without(nil, word)
	}
}

// without returns a word less the facts that only some other words make true.
func (s *sentence) without(others path, word int) *cascade.Word {
	packed := &s.packed[word]
	w := &cascade.Word{Lexeme: packed.Lexeme}
	for i, m := range packed.marks {
		if witness := packed.witnesses[i]; witness == word || !slices.Contains(others, witness) {
			w.Bits[m.Attribute.Lane] |= m.Attribute.Bit(m.Value)
		}
	}
	return w
}
