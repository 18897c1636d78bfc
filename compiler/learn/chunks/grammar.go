package chunks

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/learn/internal/starter"
	"github.com/deppc/deppc/compiler/learn/internal/tally"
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

func classOf(w dep.Word) *wordClass {
	for _, c := range wordClasses {
		if value, _ := w.Feature(c.feature); c.tag == w.Tag() && value == c.value {
			return c
		}
	}
	return wordClasses[len(wordClasses)-1]
}

// test is the class in DepPattern's syntax, narrowed to one word unless that is empty.
func (c *wordClass) test(word string) string {
	var conditions []string
	if c.feature != "" {
		conditions = append(conditions, c.feature+":"+c.value)
	}
	if word != "" {
		conditions = append(conditions, "token:"+starter.AnyCase(word))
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

// WriteGrammar writes the rules, without the fixes, to dir as a DepPattern grammar that attaches the
// words of each chunk to its head. The training corpus tells what each tag is in the common tagset.
func (r *Rules) WriteGrammar(dir string, train *Corpus) error {
	files, err := r.GrammarFiles(train)
	if err != nil {
		return err
	}
	return starter.Write(dir, files)
}

// GrammarFiles returns the text of each file that WriteGrammar writes, by name.
func (r *Rules) GrammarFiles(train *Corpus) (map[string]string, error) {
	if len(r.rules) == 0 {
		return nil, errors.New("there are no chunk rules to write as a grammar")
	}
	rules := r.overClasses(train)
	if len(rules) == 0 {
		return nil, errors.New("no chunk rule holds in the common tagset, so there is no grammar to write: check --tagset")
	}
	t := &translator{nounFirst: train.nounsPrecedeAdjectives(), given: map[string]string{}}
	var stage starter.Stage
	for _, rule := range rules {
		stage = append(stage, t.translate(rule))
	}
	for _, c := range wordClasses {
		t.classes = append(t.classes, starter.Class{Name: t.name("class", c.name), Test: c.test("")})
	}
	g := starter.Grammar{Title: "A starter grammar, written by deppc learn chunks.", Classes: t.classes, Stages: []starter.Stage{stage}}
	return g.Files(), nil
}

// overClasses restates the rules with word classes for tags. Tags that differ only in number or tense
// then make one rule, which matches more than any of them did. So the rules are pruned again.
func (r *Rules) overClasses(train *Corpus) []*rule {
	votes, wanted := train.classVotes(r.lexicon), map[string]bool{}
	for _, narrow := range r.rules {
		wide := rule{chunkType: narrow.chunkType}
		for _, s := range narrow.symbols {
			wide.symbols = append(wide.symbols, symbol{s.word, votes.Winner(s)})
		}
		wanted[wide.String()] = true
	}
	sentences := train.withClassesForTags()
	p := newPruner(r.lexicon, sentences, sentences, 0)
	for _, c := range p.candidates {
		c.pruned = !wanted[c.String()]
	}
	p.pruneByThreshold(0, 0, func(tally.Counts) {})
	p.dropUnused()
	return p.rules().rules
}

// translator turns rules over word classes into those of a grammar.
type translator struct {
	nounFirst bool
	names     starter.Names
	given     map[string]string
	classes   []starter.Class // those of single words, which go before the rest
}

// name returns the grammar's name for something, the same each time.
func (t *translator) name(sort, wanted string) string {
	key := sort + " " + wanted
	if t.given[key] == "" {
		t.given[key] = t.names.New(wanted)
	}
	return t.given[key]
}

func (t *translator) translate(r *rule) starter.Rule {
	next := starter.Rule{Constituent: t.name("chunk", r.chunkType), Comment: fmt.Sprintf("%s: %d right, %d wrong", r, r.right, r.wrong)}
	var tags []string
	for _, s := range r.symbols {
		c := wordClasses[slices.IndexFunc(wordClasses, func(c *wordClass) bool { return c.name == s.tag })]
		name := t.name("class", c.name)
		if s.word != "" {
			name = t.name("word", c.name+"_"+s.word)
			if lexical := (starter.Class{Name: name, Test: c.test(s.word)}); !slices.Contains(t.classes, lexical) {
				t.classes = append(t.classes, lexical)
			}
		}
		next.Parts, tags = append(next.Parts, starter.Part{Name: name, Kind: starter.KindOf(c.tag, c.value)}), append(tags, c.tag)
	}
	next.Head = t.head(r.chunkType, tags)
	return next
}

// head is the last word of the best tag, but for a preposition, or a noun in a language that puts it first.
func (t *translator) head(chunkType string, tags []string) int {
	for _, wanted := range headTags[chunkType] {
		first := slices.Index(tags, wanted)
		if first >= 0 && (wanted == "PRP" || wanted == "NOUN" && t.nounFirst) {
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

func (c *Corpus) nounsPrecedeAdjectives() bool {
	balance := 0
	for _, s := range c.sentences {
		for i := 1; i < len(s.classes); i++ {
			switch s.classes[i-1].tag + " " + s.classes[i].tag {
			case "NOUN ADJ":
				balance++
			case "ADJ NOUN":
				balance--
			}
		}
	}
	return balance > 0
}
