package score

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/learn/tally"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

// Dependencies counts how trees agree with annotated ones, as the CoNLL 2018 task does: punctuation counts, and subtypes do not.
type Dependencies struct {
	Sentences, Words int
	Heads            int // words with the right head
	Labels           int // words with the right head and label
}

// Add counts one sentence. The two trees must have the same length.
func (d *Dependencies) Add(gold, predicted []dep.Node) {
	d.Sentences, d.Words = d.Sentences+1, d.Words+len(gold)
	for i, want := range gold {
		if got := predicted[i]; got.Head == want.Head {
			d.Heads++
			d.Labels += oneIf(ir.BaseLabel(got.Label) == ir.BaseLabel(want.Label))
		}
	}
}

// UAS returns the percentage of words with the right head.
func (d *Dependencies) UAS() float64 { return tally.Percent(d.Heads, d.Words) }

// LAS returns the percentage of words with the right head and label.
func (d *Dependencies) LAS() float64 { return tally.Percent(d.Labels, d.Words) }

// layers are what a parser of raw text decides before the trees.
var layers = []string{"tokens", "sentences", "words", "upos", "feats", "lemmas"}

// dependencyReport compares two files that may cut their text differently, so each score is an F1.
type dependencyReport struct {
	Sentences  int                `json:"sentences"`
	Words      int                `json:"words"`
	UAS        percent            `json:"uas"`
	LAS        percent            `json:"las"`
	F1         map[string]percent `json:"f1"`
	Relations  table              `json:"relations"`
	Confusions []confusion        `json:"confusions"`

	layers   table // and the rows uas and las
	errors   map[confusion]int
	hasTrees bool
}

// A confusion is one kind of error. Its labels are equal where only the head is wrong.
type confusion struct {
	Gold      string `json:"gold"`
	Predicted string `json:"predicted"`
	RightHead bool   `json:"right_head"`
	Count     int    `json:"count"`
}

func (c confusion) head() string { return [...]string{"wrong", "right"}[oneIf(c.RightHead)] }

// CompareDependencies scores one CoNLL-U file against another of the same text, which it may cut into other
// sentences and words. A cycle in either is an error. If maxWords is not 0, longer gold sentences are left out.
func CompareDependencies(gold, predicted Input, maxWords int) (Report, error) {
	return compareSources(newSource(gold, gold.conllu()), newSource(predicted, predicted.conllu()), maxWords)
}

// Tagger scores a tagger on a treebank's text, which it must split too. That text has a blank line before each paragraph.
func Tagger(t *dep.Tagger, treebank Input) (Report, error) {
	var gold []*dep.Sentence
	var text strings.Builder
	for s, err := range dep.NewReader(treebank, treebank.conllu()).All() {
		if err != nil {
			return nil, err
		}
		if gold = append(gold, s); s.StartsParagraph() {
			text.WriteString("\n\n")
		}
		for token := range s.Tokens() {
			text.WriteString(token.Text)
			if !strings.Contains(token.Misc, "SpaceAfter=No") || token.Last == s.Len()-1 {
				text.WriteByte(' ')
			}
		}
	}
	wanted := &source{name: treebank.Name}
	wanted.next = func() (*dep.Sentence, error) {
		if wanted.sentences == len(gold) {
			return nil, io.EOF
		}
		return gold[wanted.sentences], nil
	}
	return compareSources(wanted, newSource(strings.NewReader(text.String()), dep.ReadOptions{Name: "the tagged text", Format: "text", Tagger: t}), 0)
}

func compareSources(wanted, given *source, maxWords int) (Report, error) {
	r := &dependencyReport{F1: map[string]percent{}, Relations: table{}, Confusions: []confusion{}, layers: table{}, errors: map[confusion]int{}}
	for {
		want, got, err := nextPassages(wanted, given)
		switch {
		case err != nil:
			return nil, err
		case want == nil && r.Sentences == 0:
			return nil, nothingScored(wanted.name, wanted.sentences, maxWords)
		case want == nil:
			r.finish()
			return r, nil
		case maxWords == 0 || want.longest <= maxWords:
			r.hasTrees = wanted.hasTrees && given.hasTrees
			r.add(want, got)
		}
	}
}

func (r *dependencyReport) add(gold, predicted *passage) {
	r.Sentences, r.Words = r.Sentences+len(gold.sentences), r.Words+len(gold.words)
	var sentences, tokens tally.Counts
	tally.Add(&sentences, gold.sentences, predicted.sentences)
	tally.Add(&tokens, gold.tokens, predicted.tokens)
	r.layers.add("sentences", sentences.Gold, sentences.Predicted, max(sentences.Correct, oneIf(sentences.Gold+sentences.Predicted == 2)))
	r.layers.add("tokens", tokens.Gold, tokens.Predicted, tokens.Correct)
	for _, w := range predicted.words {
		r.Relations.add(w.arc.Label, 0, 1, 0)
	}
	var words, upos, feats, lemmas, heads, labels int
	partners := pairWords(gold, predicted)
	for i, want := range gold.words {
		r.Relations.add(want.arc.Label, 1, 0, 0)
		if partners[i] == unpaired {
			continue
		}
		got := predicted.words[partners[i]]
		words++
		upos += oneIf(want.UPOS() == got.UPOS())
		feats += oneIf(want.Feats() == got.Feats() || universalOnly(want.Feats()) == universalOnly(got.Feats()))
		lemmas += oneIf(want.PlainLemma() == got.PlainLemma() || want.PlainLemma() == "_")
		if want.arc.Head != treebank.Root {
			want.arc.Head = partners[want.arc.Head]
		}
		switch rightHead := want.arc.Head == got.arc.Head; {
		case !r.hasTrees:
		case want.arc == got.arc:
			heads, labels = heads+1, labels+1
			r.Relations.add(want.arc.Label, 0, 0, 1)
		default:
			heads += oneIf(rightHead)
			r.errors[confusion{Gold: want.arc.Label, Predicted: got.arc.Label, RightHead: rightHead}]++
		}
	}
	for name, correct := range map[string]int{"words": words, "upos": upos, "feats": feats, "lemmas": lemmas, "uas": heads, "las": labels} {
		r.layers.add(name, len(gold.words), len(predicted.words), correct)
	}
}

// scoredFeatures are those that the CoNLL 2018 task compares: the ones that are not particular to a language.
var scoredFeatures = strings.Fields(`Abbr Animacy Aspect Case Definite Degree Evident Foreign Gender Mood Number NumType
	Person Polarity Polite Poss PronType Reflex Tense VerbForm Voice`)

func universalOnly(feats string) string {
	kept := slices.DeleteFunc(strings.Split(feats, "|"), func(feat string) bool {
		name, _, _ := strings.Cut(feat, "=")
		return !slices.Contains(scoredFeatures, name)
	})
	slices.Sort(kept)
	return strings.Join(kept, "|")
}

func (r *dependencyReport) finish() {
	const shownConfusions = 15
	r.UAS, r.LAS = r.layers["uas"].F1, r.layers["las"].F1
	for _, name := range layers {
		r.F1[name] = r.layers[name].F1
	}
	for c, count := range r.errors {
		c.Count = count
		r.Confusions = append(r.Confusions, c)
	}
	slices.SortFunc(r.Confusions, func(a, b confusion) int {
		return cmp.Or(b.Count-a.Count, cmp.Compare(a.Gold, b.Gold), cmp.Compare(a.Predicted, b.Predicted), cmp.Compare(a.head(), b.head()))
	})
	r.Confusions = r.Confusions[:min(shownConfusions, len(r.Confusions))]
}

func (r *dependencyReport) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "sentences  %d\nwords      %d\n", r.Sentences, r.Words)
	if r.hasTrees {
		fmt.Fprintf(&b, "uas        %.2f\nlas        %.2f\n", r.UAS, r.LAS)
	}
	fmt.Fprintf(&b, "\n%-12s %9s %7s %7s\n", "layer", "precision", "recall", "f1")
	for _, name := range layers {
		fmt.Fprintf(&b, "%-12s %9.2f %7.2f %7.2f\n", name, r.layers[name].Precision, r.layers[name].Recall, r.layers[name].F1)
	}
	if r.hasTrees {
		r.Relations.print(&b, "relation", slices.SortedFunc(maps.Keys(r.Relations), func(a, b string) int {
			return cmp.Or(r.Relations[b].Gold-r.Relations[a].Gold, cmp.Compare(a, b))
		}))
	}
	for i, c := range r.Confusions {
		if i == 0 {
			fmt.Fprintf(&b, "\n%-12s %-12s %-5s %7s\n", "gold", "predicted", "head", "errors")
		}
		fmt.Fprintf(&b, "%-12s %-12s %-5s %7d\n", c.Gold, c.Predicted, c.head(), c.Count)
	}
	return b.String()
}
