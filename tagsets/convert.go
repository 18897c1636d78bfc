package tagsets

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"unicode"

	"github.com/deppc/deppc/runtime/core"
)

// open is the value of a feature that the tagger left open.
const open = "0"

// featureEnd closes a feature in the native format, so no value may hold it.
const featureEnd = '|'

// maxPlans bounds the memory that input with endless distinct tags can take. Real tagsets have a few thousand.
const maxPlans = 1 << 14

// A Tagset converts one tagger's tags to the common tagset. It is safe for concurrent use.
type Tagset struct {
	name       string
	rules      []*rule
	aliases    map[string]string            // other spellings of tags
	separators string                       // characters that divide a tag into parts
	letters    map[string]map[string]string // by feature, the value of each positional letter
	respelling []string                     // pairs of a character and the one that replaces it
	respeller  *strings.Replacer
	mappable   pattern // the categories of all the rules that choose a tag

	plans     sync.Map // tagger's tag to *plan
	planCount atomic.Int64
	indexes   sync.Map // the numbers of some rules to their *wordIndex
}

// Name returns the name of a built-in tagset, or the file name that [Parse] was given.
func (t *Tagset) Name() string { return t.name }

// Respeller returns what the tagset's respell lines do to tokens and lemmas, or nil if it has none.
// Rules test words as the tagger spelt them, so a reader uses it after [Tagset.Convert].
func (t *Tagset) Respeller() *strings.Replacer { return t.respeller }

// A Feature is a named value of a word.
type Feature struct{ Name, Value string }

// A Word is what rules may test besides the tag.
type Word struct {
	Token   string
	Lemma   string // empty if the tagger gave none
	NextTag string // the tagger's tag of the next word; empty at the end of a sentence
}

// A Reading is a word's description in the common tagset.
type Reading struct {
	Tag string
	// Features holds every feature of Tag, with "0" where it is open, and any extras. It is sorted by name.
	Features []Feature
	// Lemma is a lemma for the word, to be used where the tagger gave none. It is empty if the tagset has none.
	Lemma string
}

// A plan holds the rules that can apply to one of the tagger's tags.
type plan struct {
	tag   string // after aliases
	rules []*rule
	words *wordIndex // nil if every word has the same reading
}

// Convert returns the reading of a word that the tagger gave this tag. If no rule maps the tag, Convert returns
// false and a guess from the token: punctuation, a number, or else a noun.
func (t *Tagset) Convert(tag string, w Word) (Reading, bool) {
	p := t.plan(tag)
	if p.words != nil {
		w = t.asTested(w)
	}
	c := conversion{set: t, source: p.tag, found: map[string]string{}}
	c.applyAll(p.rules, w)
	if c.tag != "" {
		return c.reading(), true
	}
	c = conversion{set: t, source: p.tag, tag: guessedTags[shapeOf(w.Token)], found: map[string]string{}}
	c.applyAll(slices.DeleteFunc(slices.Clone(p.rules), func(r *rule) bool { return r.common == nil }), w)
	return c.reading(), false
}

// Maps reports whether [Tagset.Convert] would return true. It remembers nothing, and is quick to refuse
// text that is no tag, so it suits a search for the tagset of some input.
func (t *Tagset) Maps(tag string, w Word) bool {
	first := cmp.Or(t.category(tag), t.aliases[tag], tag) // the first of its parts, found without allocating
	if !t.mappable.matches(first) {
		return false
	}
	parts, w := t.parts(cmp.Or(t.aliases[tag], tag)), t.asTested(w)
	return slices.ContainsFunc(t.rules, func(r *rule) bool { return r.choosesTag() && r.acceptsParts(parts) && r.acceptsWord(w) })
}

// MayGive reports whether some rule gives a value to the words of a common tag, whether or not a word can reach that rule.
func (t *Tagset) MayGive(tag, feature, value string) bool {
	return slices.ContainsFunc(t.rules, func(r *rule) bool {
		// A later rule may change the word's tag, and only a type is peculiar to one.
		isForTag := feature != "type" || r.tag == tag || r.tag == "" && r.canFollow([]string{tag})
		return isForTag && slices.ContainsFunc(r.settings, func(s setting) bool { return s.name == feature && (s.position > 0 || s.value == value) })
	})
}

// CommonTags returns those that rules can give to a word whose tag has this first part, whatever its other parts.
func (t *Tagset) CommonTags(category string) (tags []string) {
	for _, r := range t.rules {
		if r.tag != "" && (r.category == nil || r.category.matches(category)) && (r.common == nil || r.canFollow(tags)) {
			tags = append(tags, r.tag)
		}
	}
	return tags
}

// asTested returns a word as the rules see it.
func (t *Tagset) asTested(w Word) Word {
	return Word{strings.ToLower(w.Token), strings.ToLower(w.Lemma), strings.ToLower(t.category(w.NextTag))}
}

// parts divides a tag at its separators. There is always at least one part.
func (t *Tagset) parts(tag string) []string {
	if parts := strings.FieldsFunc(tag, func(c rune) bool { return strings.ContainsRune(t.separators, c) }); len(parts) > 0 {
		return parts
	}
	return []string{tag}
}

// category returns the first part of a tag, after aliases.
func (t *Tagset) category(tag string) string {
	tag = strings.TrimLeft(cmp.Or(t.aliases[tag], tag), t.separators)
	if end := strings.IndexAny(tag, t.separators); end >= 0 {
		return tag[:end]
	}
	return tag
}

// A shape is what a token is made of.
type shape uint8

const (
	lettered shape = iota
	numeric
	symbolic
)

// guessedTags gives a word that no rule maps a tag by its shape.
var guessedTags = [...]string{lettered: "NOUN", numeric: "CARD", symbolic: "Fz"}

func shapeOf(token string) shape {
	switch {
	case strings.ContainsFunc(token, unicode.IsLetter):
		return lettered
	case strings.ContainsFunc(token, unicode.IsDigit):
		return numeric
	}
	return symbolic
}

func (t *Tagset) plan(tag string) *plan {
	if p, ok := t.plans.Load(tag); ok {
		return p.(*plan)
	}
	tag = strings.Clone(tag) // the caller's tag may point into a buffer that it reuses
	p := t.newPlan(cmp.Or(t.aliases[tag], tag))
	if t.planCount.Add(1) <= maxPlans {
		t.plans.Store(tag, p)
	}
	return p
}

func (t *Tagset) newPlan(tag string) *plan {
	p, parts := &plan{tag: tag}, t.parts(tag)
	var possible []string // the common tags that the rules so far can give
	settled := false      // some rule so far gives a tag whatever the word
	var wordRules []byte  // the numbers of the plan's rules that test words
	for number, r := range t.rules {
		if !r.acceptsParts(parts) || settled && !r.canFollow(possible) {
			continue
		}
		p.rules = append(p.rules, r)
		if len(r.words) > 0 {
			wordRules = binary.AppendUvarint(wordRules, uint64(number))
		}
		if r.tag != "" {
			possible = append(possible, r.tag)
			settled = settled || r.common == nil && len(r.words) == 0
		}
	}
	// Plans share an index where they can: a long list of words may apply to thousands of tags.
	key := indexKey{string(wordRules), !settled}
	if shared, ok := t.indexes.Load(key); ok {
		p.words = shared.(*wordIndex)
		return p
	}
	p.words = newWordIndex(p.rules, !settled)
	if t.planCount.Load() < maxPlans {
		t.indexes.Store(key, p.words)
	}
	return p
}

type indexKey struct {
	rules   string
	guesses bool
}

// choosesTag reports whether the rule can give a word its first common tag.
func (r *rule) choosesTag() bool { return r.tag != "" && r.common == nil }

func (r *rule) acceptsParts(parts []string) bool {
	if r.category != nil && !r.category.matches(parts[0]) {
		return false
	}
	for _, want := range r.parts {
		if !slices.ContainsFunc(parts[1:], want.matches) {
			return false
		}
	}
	return true
}

// canFollow reports whether the rule can apply to a word that already has one of these common tags.
func (r *rule) canFollow(tags []string) bool {
	if r.common != nil {
		return slices.ContainsFunc(tags, r.common.matches)
	}
	return r.tag == "" || slices.Contains(tags, r.tag)
}

func (r *rule) acceptsWord(w Word) bool {
	for _, test := range r.words {
		if !slices.ContainsFunc(test.fields, func(field int) bool { return test.pattern.matches(w.fields()[field]) }) {
			return false
		}
	}
	return true
}

// A conversion is one word's reading while the rules build it.
type conversion struct {
	set    *Tagset
	source string // the tagger's tag
	tag    string
	found  map[string]string // by feature
}

func (c *conversion) applyAll(rules []*rule, w Word) {
	for _, r := range rules {
		inTurn := r.common == nil
		if c.tag != "" {
			inTurn = r.canFollow([]string{c.tag})
		}
		if inTurn && r.acceptsWord(w) {
			c.apply(r)
		}
	}
}

// apply takes a rule's results. The first value of a feature stands, unless a rule changes the tag.
func (c *conversion) apply(r *rule) {
	retags := c.tag != "" && r.tag != "" && r.tag != c.tag
	c.tag = cmp.Or(r.tag, c.tag)
	for _, s := range r.settings {
		if s.position > 0 {
			s.value = c.letterValue(s)
		}
		if (retags || c.found[s.name] == "") && (s.position == 0 || s.value != open) {
			c.found[s.name] = s.value
		}
	}
}

func (c *conversion) letterValue(s setting) string {
	letters := []rune(c.source)
	if s.position > len(letters) || strings.ContainsAny(string(letters[:s.position]), c.set.separators) {
		return open
	}
	letter := letters[s.position-1]
	if table, ok := c.set.letters[s.name]; ok || letter == featureEnd {
		return cmp.Or(table[string(letter)], open)
	}
	return string(letter)
}

func (c *conversion) reading() Reading {
	r := Reading{Tag: c.tag, Lemma: c.found["lemma"]}
	for _, name := range Features(c.tag) {
		r.Features = append(r.Features, Feature{name, cmp.Or(c.found[name], open)})
	}
	for name, value := range c.found {
		if name != "lemma" && !core.IsCommonFeature(name) { // an extra
			r.Features = append(r.Features, Feature{name, value})
		}
	}
	slices.SortFunc(r.Features, func(a, b Feature) int { return cmp.Compare(a.Name, b.Name) })
	return r
}
