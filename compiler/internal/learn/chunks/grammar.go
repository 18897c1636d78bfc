package chunks

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/learn/dpfile"
	"github.com/deppc/deppc/compiler/internal/learn/starter"
	"github.com/deppc/deppc/compiler/internal/learn/tally"
	"github.com/deppc/deppc/compiler/internal/syntax/escape"
	"github.com/deppc/deppc/runtime/dep"
)

// wordClass is the nearest thing to a tagger's tag that a grammar can test: a common tag, and at most
// one of its features.
type wordClass struct {
	name, tag, feature, value string
}

// wordClasses are tried in order. The last has whatever is left, which is punctuation and symbols.
var wordClasses = []*wordClass{
	{"name", "NOUN", "type", "P"}, {"noun", "NOUN", "", ""}, {"pronoun", "PRO", "", ""}, {"there", "EX", "", ""},
	{"det", "DT", "", ""}, {"adj", "ADJ", "", ""}, {"adv", "ADV", "", ""}, {"number", "CARD", "", ""}, {"date", "DATE", "", ""},
	{"infinitive", "VERB", "mode", "N"}, {"gerund", "VERB", "mode", "G"}, {"participle", "VERB", "mode", "P"}, {"verb", "VERB", "", ""},
	{"prep", "PRP", "", ""}, {"subordinator", "CONJ", "type", "S"}, {"conj", "CONJ", "", ""},
	{"genitive", "POS", "", ""}, {"particle", "PCLE", "", ""}, {"interjection", "I", "", ""},
	{"stop", "SENT", "", ""}, {"comma", "Fc", "", ""}, {"percent", "Ft", "", ""}, {"hyphen", "Fg", "", ""}, {"sign", "PUNCT", "", ""},
}

func className(w dep.Word) string {
	for _, c := range wordClasses {
		if c.tag == w.Tag() {
			if value, _ := w.Feature(c.feature); value == c.value {
				return c.name
			}
		}
	}
	return wordClasses[len(wordClasses)-1].name
}

// test is the class in DepPattern's syntax, narrowed to one word, in any case, unless that is empty.
func (c *wordClass) test(word string) string {
	var conditions []string
	if c.feature != "" {
		conditions = append(conditions, c.feature+":"+c.value)
	}
	if word != "" {
		conditions = append(conditions, "token:(?i)"+escape.Literal(word))
	}
	if len(conditions) == 0 {
		return c.tag
	}
	return c.tag + "<" + strings.Join(conditions, "&") + ">"
}

// headTags lists, for the usual chunk types, the common tags that may be the head, best first.
var headTags = map[string][]string{
	"NP":   {"NOUN", "Ft", "PRO", "CARD", "ADJ"},
	"VP":   {"VERB"},
	"PP":   {"PRP"},
	"ADJP": {"ADJ", "VERB"},
	"ADVP": {"ADV"},
}

// Grammar returns the rules, without the fixes, as a DepPattern grammar that attaches the words
// of each chunk to its head. The training corpus tells what each tag is in the common tagset.
func (r *Rules) Grammar(train Corpus) (dpfile.Files, error) {
	rules := r.overClasses(train)
	if len(rules) == 0 {
		return nil, errors.New("no chunk rule holds in the common tagset, so there is no grammar to write: check --tagset")
	}
	var classes []starter.Class // those of single words go before the rest
	names, given := starter.Names{}, map[symbol]string{}
	nameOf := func(s symbol, wanted string) string {
		if given[s] == "" {
			given[s] = names.New(wanted)
		}
		return given[s]
	}
	var stage []starter.Rule
	nounFirst := train.nounsPrecedeAdjectives()
	for _, rule := range rules {
		next := starter.Rule{
			Constituent: nameOf(symbol{word: rule.chunkType}, rule.chunkType),
			Comment:     fmt.Sprintf("%s: %d right, %d wrong", rule, rule.right, rule.wrong),
		}
		var tags []string
		for _, s := range rule.symbols {
			c := wordClasses[slices.IndexFunc(wordClasses, func(c *wordClass) bool { return c.name == s.tag })]
			if s.word != "" && given[s] == "" {
				classes = append(classes, starter.Class{Name: nameOf(s, c.name+"_"+s.word), Test: c.test(s.word)})
			}
			next.Parts, tags = append(next.Parts, starter.Part{Name: nameOf(s, c.name), Kind: starter.KindOf(c.tag, c.value)}), append(tags, c.tag)
		}
		next.Head = head(rule.chunkType, tags, nounFirst)
		stage = append(stage, next)
	}
	for _, c := range wordClasses {
		classes = append(classes, starter.Class{Name: nameOf(symbol{tag: c.name}, c.name), Test: c.test("")})
	}
	return starter.Files("learn chunks", classes, stage), nil
}

// overClasses restates the rules with word classes for tags. Tags that differ only in number or tense
// then make one rule, which matches more than any of them did. So the rules are pruned again.
func (r *Rules) overClasses(train Corpus) []*rule {
	classes, wanted := tally.Votes[symbol]{}, map[string]bool{}
	for _, s := range train {
		for i, symbol := range r.lexicon.symbols(s.Sentence, dep.Word.InputTag) {
			classes.Add(symbol, className(s.Word(i)))
		}
	}
	for _, narrow := range r.rules {
		wide := rule{chunkType: narrow.chunkType}
		for _, s := range narrow.symbols {
			wide.symbols = append(wide.symbols, symbol{s.word, classes.Winner(s)})
		}
		wanted[wide.String()] = true
	}
	p := newPruner(r.lexicon, className, train, train, 0)
	for _, rule := range p.all.rules {
		rule.pruned = !wanted[rule.String()]
	}
	p.pruneByThreshold(0, 0, func(tally.Counts) {})
	return p.rules(false).rules
}

// head is the last word of the best tag, but for a preposition, or a noun in a language that puts it first.
func head(chunkType string, tags []string, nounFirst bool) int {
	for _, wanted := range headTags[chunkType] {
		first := slices.Index(tags, wanted)
		if first >= 0 && (wanted == "PRP" || wanted == "NOUN" && nounFirst) {
			return first
		}
		for i, tag := range slices.Backward(tags) {
			if tag == wanted {
				return i
			}
		}
	}
	return len(tags) - 1
}

func (c Corpus) nounsPrecedeAdjectives() bool {
	balance := 0
	for _, s := range c {
		for i := 1; i < s.Len(); i++ {
			switch s.Word(i-1).Tag() + " " + s.Word(i).Tag() {
			case "NOUN ADJ":
				balance++
			case "ADJ NOUN":
				balance--
			}
		}
	}
	return balance > 0
}
