package chunks

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/deppc/deppc/compiler/internal/learn/phrases"
	"github.com/deppc/deppc/runtime/dep"
)

// figure1 is the worked example of Bisbal, Molina and Moreno.
const figure1 = "[NP Rockwell/NNP ] [VP said/VBD ] [NP the/DT agreement/NN ] [VP calls/VBZ ] [SBAR for/IN ] [NP it/PRP ] " +
	"[VP to/TO supply/VB ] [NP 200/CD additional/JJ so-called/JJ shipsets/NNS ] [PP for/IN ] [NP the/DT planes/NNS ]"

// corpus reads sentences in the notation of figure1.
func corpus(t rapid.TB, sentences ...string) Corpus {
	t.Helper()
	var columns strings.Builder
	for _, s := range sentences {
		label := phrases.Outside
		for field := range strings.FieldsSeq(s) {
			token, tag, isWord := strings.Cut(field, "/")
			switch {
			case isWord:
				fmt.Fprintln(&columns, token, tag, label)
				label = strings.Replace(label, "B-", "I-", 1)
			case field == "]":
				label = phrases.Outside
			default:
				label = "B-" + field[1:]
			}
		}
		columns.WriteByte('\n')
	}
	var c Corpus
	for s, err := range phrases.ReadChunks(strings.NewReader(columns.String()), dep.ReadOptions{Name: "corpus", Tagset: "penn"}, ignore) {
		if err != nil {
			t.Fatal(err)
		}
		c = append(c, s)
	}
	return c
}

func ignore(...string) {}

func times(n int, sentence string) []string {
	return strings.Split(strings.Repeat("\n"+sentence, n), "\n")[1:]
}

func ruleTexts(r *Rules) []string {
	var texts []string
	for _, rule := range r.rules {
		texts = append(texts, rule.String())
	}
	return texts
}

func learn(t rapid.TB, train Corpus, options Options) *Rules {
	t.Helper()
	return learnPruningOn(t, train, nil, options)
}

func learnPruningOn(t rapid.TB, train, pruning Corpus, options Options) *Rules {
	t.Helper()
	r, err := Task{Options: options, Train: train, Pruning: pruning, Log: io.Discard}.Learn()
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func benefits(train, pruning Corpus) map[string]int {
	p := newPruner(nil, dep.Word.InputTag, train, pruning, 0)
	p.score()
	got := map[string]int{}
	for _, c := range p.all.rules {
		if c.firing {
			got[c.String()] = c.benefit()
		}
	}
	return got
}

func TestExtractionOfThePapersSection41(t *testing.T) {
	want := []string{
		"NP -> NNP", "VP -> VBD", "NP -> DT NN", "VP -> VBZ", "SBAR -> IN", "NP -> PRP", "VP -> TO VB",
		"NP -> CD JJ JJ NNS", "PP -> IN", "NP -> DT NNS",
	}
	if diff := cmp.Diff(want, ruleTexts(newPruner(nil, dep.Word.InputTag, corpus(t, figure1), nil, 0).rules(true))); diff != "" {
		t.Error(diff)
	}
}

// The paper's figure 2 comes from a grammar in which ADJP wins over NP and VP for the first two words.
func TestScoresOfThePapersFigure2(t *testing.T) {
	train := corpus(t, "[ADJP a/NNP ] [ADJP b/VBD ]", figure1)
	want := map[string]int{
		"ADJP -> NNP": -1, "ADJP -> VBD": -1, "NP -> DT NN": 1, "VP -> VBZ": 1, "NP -> PRP": 1, "VP -> TO VB": 1,
		"NP -> CD JJ JJ NNS": 1, "NP -> DT NNS": 1, "SBAR -> IN": 0, // once right, once wrong
	}
	if diff := cmp.Diff(want, benefits(train, corpus(t, figure1))); diff != "" {
		t.Error(diff)
	}
}

func TestOnlyTheFirstErrorIsBlamed(t *testing.T) {
	train := corpus(t, "[NP a/NN b/NNP ] [NP c/NNP ] [NP d/NNS ] [ADVP e/RB ]")
	pruning := corpus(t, "[NP town/NN ] [NP Port/NNP Ellen/NNP docks/NNS ] not/RB")
	want := map[string]int{"NP -> NN NNP": -1, "NP -> NNP": 0, "NP -> NNS": 0, "ADVP -> RB": -1}
	if diff := cmp.Diff(want, benefits(train, pruning)); diff != "" {
		t.Error(diff)
	}
}

func TestPruning(t *testing.T) {
	train := corpus(t, "[NP a/DT b/NN c/NN d/NN ] [NP a/DT b/NN c/NN ] [NP a/DT b/NN ] [NP c/NN ] [VP e/VBZ ] [INTJ f/UH ]")
	pruning := corpus(t, append(times(2, "[NP a/DT b/NN ] [NP c/NN ] [NP d/NN ]"), "[VP e/VBZ ]")...)
	const long, short, rest = "NP -> DT NN NN; ", "NP -> DT NN; NP -> NN", "; VP -> VBZ"
	for _, test := range []struct {
		name    string
		options Options
		want    string
	}{
		{"until nothing is pruned", Options{}, short + rest},
		{"a higher threshold", Options{Threshold: 1}, short},
		{"m stops early, and the rule that never matched goes", Options{Stop: 1}, long + "NP -> NN" + rest},
		{"unused rules kept", Options{KeepUnused: true}, short + rest + "; INTJ -> UH"},
		{"the worst one at a time, while precision does not fall", Options{Worst: 1}, short + rest},
	} {
		if got := strings.Join(ruleTexts(learnPruningOn(t, train, pruning, test.options)), "; "); got != test.want {
			t.Errorf("%s:\n got %s\nwant %s", test.name, got, test.want)
		}
	}
}

func TestAFoldIsNotParsedWithItsOwnRules(t *testing.T) {
	train := corpus(t, "[NP a/DT b/NN ] [VP c/VBZ ]", "[NP a/DT b/NN ]")
	for folds, want := range map[int][]string{0: {"NP -> DT NN", "VP -> VBZ"}, 2: {"NP -> DT NN"}} {
		if diff := cmp.Diff(want, ruleTexts(learn(t, train, Options{Folds: folds}))); diff != "" {
			t.Error(folds, diff)
		}
	}
}

func TestLexicons(t *testing.T) {
	sentences := append(times(highFrequency-15, "[PP In/IN ] [NP town/NN ]"), times(5, "[NP town/NN ] [PP of/IN ] [NP ours/PRP ]")...)
	for range 11 {
		sentences = append(sentences, "[SBAR as/IN ] [NP town/NN ]", "[PP as/IN ] [SBAR if/IN ]")
	}
	for criterion, want := range map[string]lexicon{
		"wcc": {"in": true, "of": true, "ours": true, "as": true, "if": true},
		"whf": {"town": true},
		"wch": {"as": true},
		"wte": {"as": true, "if": true, "ours": true},
	} {
		if diff := cmp.Diff(want, learn(t, corpus(t, sentences...), Options{Lexicon: []string{criterion}}).lexicon); diff != "" {
			t.Error(criterion, diff)
		}
	}
}

func TestFixesUseContext(t *testing.T) {
	train := corpus(t, append(times(3, "[PP for/IN ] [NP us/PRP ]"), times(2, "[SBAR for/IN ] [NP us/PRP ] [VP to/TO go/VB ]")...)...)
	words := train[4].Sentence
	for gain, want := range map[int]string{0: "B-PP", 2: "B-SBAR", 3: "B-PP", math.MaxInt: "B-PP"} {
		if got := learn(t, train, Options{FixGain: gain}).labels(words)[0]; got != want {
			t.Errorf("with a gain of %d: got %s, want %s", gain, got, want)
		}
	}
}

func TestBaseline(t *testing.T) {
	got := learn(t, corpus(t, figure1), Options{Baseline: true}).labels(corpus(t, "a/DT b/JJ c/VBZ d/NN e/UH")[0].Sentence)
	if diff := cmp.Diff(strings.Fields("B-NP I-NP B-VP B-NP O"), got); diff != "" {
		t.Error(diff)
	}
}

// Each fix must mend as many labels as it claims, and the file must chunk as the learned rules do.
func TestGainsAreTrueAndSurviveTheFile(t *testing.T) {
	pieces := []string{"[NP a/DT #/NN ]", "[NP b/NN ]", "[VP b/NN ]", "[NP <none>/NN c/NN ]", "[PP Of/IN ]", "[SBAR as/IN ]", ",/,"}
	sentences := rapid.SliceOfN(rapid.Map(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 6), func(p []string) string {
		return strings.Join(p, " ")
	}), 1, 12)
	rapid.Check(t, func(t *rapid.T) {
		train := corpus(t, append(sentences.Draw(t, "corpus"), pieces[0])...)
		learned := learn(t, train, Options{Lexicon: []string{"wcc"}, Folds: 2, FixGain: 1})
		read, err := Parse("f", learned.String())
		if err != nil {
			t.Fatal(err)
		}
		mended := 0
		for _, s := range train {
			before := (&Rules{lexicon: read.lexicon, index: read.index}).labels(s.Sentence)
			after := read.applyFixes(s.Sentence, slices.Clone(before))
			for i, gold := range goldLabels(s) {
				if after[i] == gold {
					mended++
				}
				if before[i] == gold {
					mended--
				}
			}
		}
		for _, f := range learned.fixes {
			mended -= f.gain
		}
		if mended != 0 {
			t.Fatalf("the gains are off by %d:\n%s", mended, learned)
		}
	})
}

func TestAccentsInAFileMatchComposedText(t *testing.T) {
	r, err := Parse("f", "deppc chunks 1\nwords cafe\u0301\nrule NP -> cafe\u0301/NN")
	if err != nil {
		t.Fatal(err)
	}
	if got := r.labels(corpus(t, "caf\u00e9/NN")[0].Sentence)[0]; got != "B-NP" {
		t.Errorf("got %s, want B-NP", got)
	}
}

func TestParseErrors(t *testing.T) {
	for line, want := range map[string]string{
		"rules NP -> DT":                 `a line starts with words, rule or fix, not "rules"`,
		"rule NP DT NN":                  "a rule reads like: rule NP -> DT NN",
		"rule NP -> the/DT":              "the/DT can never match: add the to a words line above",
		"rule NP -> a/b/DT":              `a/b/DT is neither TAG nor word/TAG: write \/ for a slash inside either`,
		"fix O -> B-NP":                  "a fix reads like: fix I-NP -> B-NP if tag[-1]=NN word[0]=today",
		"fix O -> NP if tag[0]=NN":       `"NP" is not a chunk label: want O, B-TYPE or I-TYPE`,
		"fix O -> B-NP if chunk[1]=NP":   `"NP" is not a chunk label: want O, B-TYPE or I-TYPE`,
		"fix O -> B-NP if tag[4]=NN":     "tag[4]=NN looks too far: offsets go from -3 to 3",
		"fix O -> B-NP if lemma[0]=have": "lemma[0]=have is not a condition: want word[N]=..., tag[N]=... or chunk[N]=..., with no spaces",
	} {
		if _, err := Parse("f", "deppc chunks 1\n"+line); err == nil || err.Error() != "f:2: "+want {
			t.Errorf("%s: got %v, want %s", line, err, want)
		}
	}
}

func FuzzRulesComeBack(f *testing.F) {
	f.Add("deppc chunks 1\nwords The \\#\nrule NP -> the/DT NN\nfix O -> I-VP if word[-3]=<none> chunk[+1]=O\n")
	f.Fuzz(func(t *testing.T, text string) {
		r, err := Parse("f", text)
		if err != nil {
			return
		}
		again, err := Parse("f", r.String())
		if err != nil || again.String() != r.String() {
			t.Fatalf("%v after\n%s", err, r)
		}
		words := corpus(t, "The/DT cat/NN sits/VBZ")[0].Sentence
		if diff := cmp.Diff(r.labels(words), again.labels(words)); diff != "" {
			t.Error(diff)
		}
	})
}
