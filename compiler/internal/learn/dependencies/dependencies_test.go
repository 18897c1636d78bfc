package dependencies

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/compiler/internal/learn/cascade"
	"github.com/deppc/deppc/compiler/internal/learn/encode"
	"github.com/deppc/deppc/compiler/learn/treebank"
	"github.com/deppc/deppc/runtime/dep"
)

func learnerOf(train []*treebank.Sentence) *learner {
	l := &learner{taggings: [][][]encode.Word{nil}}
	for i, s := range train {
		l.taggings[0] = append(l.taggings[0], encode.WordsOf(s, s.Sentence, i))
	}
	return l
}

// checkSameArcs learns rules, and checks them as checkRules does.
func checkSameArcs(t *testing.T, train, test []*treebank.Sentence) {
	t.Helper()
	l := learnerOf(train)
	rules, _ := l.learn()
	checkRules(t, l, rules, test)
}

// checkRules compares the learner's own arcs with those of the parser of the files that it writes.
func checkRules(t *testing.T, l *learner, rules []*cascade.Rule, sentences []*treebank.Sentence) {
	t.Helper()
	g, err := l.grammar(rules, l.taggings[0][:1])
	if err != nil {
		t.Fatal(err)
	}
	parser, v := mustLoad(t, g.Files).Parser(), l.encoder.Vocabulary
	c := cascade.New(v, rules)
	for i, tree := range l.encoder.Trees(learnerOf(sentences).taggings[0]) {
		state, s := cascade.NewState(tree), sentences[i]
		own, parsed := map[int]dep.Node{}, map[int]dep.Node{}
		c.Finish(&state, 0, func(rule int) {
			for _, m := range state.Matches {
				if head, word := int(state.Live[m.Head].Index), int(state.Live[m.Dep].Index); max(head, word) < s.Len() {
					own[word] = dep.Node{Head: head, Label: v.Labels[rules[rule].Label]}
				}
			}
		})
		parser.Parse(s.Sentence)
		for arc := range s.Arcs() {
			parsed[arc.Dependent] = dep.Node{Head: arc.Head, Label: arc.Label}
		}
		if diff := cmp.Diff(parsed, own); diff != "" {
			t.Fatalf("line %d (-parser +learner):\n%s\n%s", s.Line(), diff, g.Files["grammar.dp"])
		}
	}
}

func TestLearnsAToyLanguage(t *testing.T) {
	g := mustLearn(t, toyTreebank(t, 1, 200, 0), Options{})
	if las := g.Score(toyTreebank(t, 2, 200, 0)).LAS(); las < 99 || g.Rules > 60 {
		t.Errorf("%d rules score %.2f on new text; want at most 60 and at least 99", g.Rules, las)
	}
	text := g.Files["grammar.dp"]
	comments := regexp.MustCompile(`(?m)^# support \d+, precision \d+%.*\n\w+[LR]: `).FindAllString(text, -1)
	if want := g.Rules - strings.Count(text, "\nMark: "); len(comments) != want {
		t.Errorf("%d of %d rules have their support and precision", len(comments), want)
	}
}

func TestAllowsForATaggersMistakes(t *testing.T) {
	// This tagger takes the adjective "quiet" for a verb.
	mistagged := func(seed uint64) []*treebank.Sentence {
		return read(t, strings.ReplaceAll(toyText(seed, 200, 0, "_"), "quiet\tADJ", "quiet\tVERB"))
	}
	train := toyTreebank(t, 1, 200, 0)
	trusting, wary := mustLearn(t, train, Options{}), mustLearn(t, train, Options{Retagged: mistagged(1)})
	if before, after := trusting.Score(mistagged(2)).LAS(), wary.Score(mistagged(2)).LAS(); before > 95 || after < 98 {
		t.Errorf("the tagger's text scores %.2f without its mistakes and %.2f with them; want at most 95 and at least 98", before, after)
	}
	if las := wary.Score(toyTreebank(t, 2, 200, 0)).LAS(); las < 98 {
		t.Errorf("text with the right tags scores %.2f; want at least 98", las)
	}
	if _, err := Learn(train, Options{Retagged: mistagged(2)}); err == nil {
		t.Error("other sentences were taken for the treebank's own")
	}
}

// Here only case tells to which of two nouns an adjective belongs, and six other features could agree too.
func TestLearnsAgreementInCase(t *testing.T) {
	random := &toy{Rand: rand.New(rand.NewPCG(1, 2))}
	cases := []string{"Nom", "Acc", "Gen", "Dat", "Ins", "Loc"}
	var text strings.Builder
	for range 200 {
		order, noun := random.Perm(len(cases)), random.IntN(2)
		for i, w := range []struct {
			upos, feats, label string
			head               int
		}{
			{"NOUN", "Case=" + cases[order[0]] + "|Gender=" + random.pick("Masc", "Fem") + "|Number=" + random.pick("Sing", "Plur"), "obl", 4},
			{"ADJ", "Case=" + cases[order[noun]] + "|Degree=" + random.pick("Cmp", "Sup"), "amod", 1 + 2*noun},
			{"NOUN", "Case=" + cases[order[1]], "obl", 4},
			{"VERB", "Mood=" + random.pick("Ind", "Sub") + "|Person=" + random.pick("1", "3") + "|Tense=" + random.pick("Pres", "Fut"), "root", 0},
			{"PRON", "Case=" + random.pick("Nom", "Acc"), "obj", 4},
		} {
			fmt.Fprintf(&text, "%d\tw\tw\t%s\t_\t%s\t%d\t%s\t_\t_\n", i+1, w.upos, w.feats, w.head, w.label)
		}
		text.WriteString("\n")
	}
	if rules := mustLearn(t, read(t, text.String()), Options{}).Files["grammar.dp"]; !strings.Contains(rules, "Agreement: Case") {
		t.Errorf("no rule tests agreement in case:\n%s", rules)
	}
}

func TestTellsSymbolsFromPunctuation(t *testing.T) {
	var text strings.Builder
	for i := range 100 {
		fmt.Fprintf(&text, "1\t@u%[1]d\t@u%[1]d\tSYM\t_\t_\t2\tvocative\t_\t_\n2\tlook\tlook\tVERB\t_\t_\t0\troot\t_\t_\n\n", i)
		text.WriteString("1\t-\t-\tPUNCT\t_\t_\t2\tpunct\t_\t_\n2\tlook\tlook\tVERB\t_\t_\t0\troot\t_\t_\n\n")
	}
	g := mustLearn(t, read(t, text.String()), Options{})
	if rules := g.Files["grammar.dp"]; !strings.Contains(rules, "\nvocativeL: Sym Verb\n") {
		t.Errorf("no plain rule attaches a symbol:\n%s", rules)
	}
}

// The test Case:Acc passes a word with Case=Acc,Nom, and that word agrees with one that has Case=Acc.
func TestKnowsThatAListHasEachOfItsValues(t *testing.T) {
	const modifier, complement = "3\tamod", "1\txcomp" // the adjective's head and label
	sentence := func(adjectiveCase, adjectiveArc, nounCase, nounLabel string) string {
		return "1\tsee\tsee\tVERB\t_\t_\t0\troot\t_\t_\n" +
			"2\tw\tw\tADJ\t_\tCase=" + adjectiveCase + "\t" + adjectiveArc + "\t_\t_\n" +
			"3\tw\tw\tNOUN\t_\tCase=" + nounCase + "\t1\t" + nounLabel + "\t_\t_\n\n"
	}
	cases, labels := []string{"Nom", "Acc", "Dat"}, []string{"nsubj", "obj", "iobj"}
	var text strings.Builder
	for i, nounCase := range cases {
		for _, adjectiveCase := range cases {
			arc, times := complement, 20
			if adjectiveCase == nounCase {
				arc, times = modifier, 40
			}
			text.WriteString(strings.Repeat(sentence(adjectiveCase, arc, nounCase, labels[i]), times))
		}
	}
	lists := sentence("Acc", modifier, "Acc,Nom", "obj") + sentence("Dat", modifier, "Acc,Dat", "iobj") + sentence("Dat,Nom", modifier, "Acc", "obj")
	for _, train := range []string{text.String(), text.String() + lists} {
		checkSameArcs(t, read(t, train), read(t, lists))
	}
}

func TestOwnArcsAreTheParsers(t *testing.T) {
	checkSameArcs(t, toyTreebank(t, 1, 300, 0.15), toyTreebank(t, 2, 300, 0.15))
}

func TestSameGrammarOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	sentences := toyTreebank(t, 1, 100, 0.1)
	want := mustLearn(t, sentences, Options{MaxRules: 40}).Files
	for _, cores := range []int{2, 7} {
		runtime.GOMAXPROCS(cores)
		if diff := cmp.Diff(want, mustLearn(t, sentences, Options{MaxRules: 40}).Files); diff != "" {
			t.Errorf("(-1 core +%d):\n%s", cores, diff)
		}
	}
}

func TestReadsNoXPOSOrDEPSOrMISC(t *testing.T) {
	blank := mustLearn(t, read(t, toyText(1, 50, 0.1, "_")), Options{})
	telling := mustLearn(t, read(t, toyText(1, 50, 0.1, "Is=LABEL")), Options{})
	if diff := cmp.Diff(blank.Files, telling.Files); diff != "" {
		t.Error(diff)
	}
}

func TestMaxRules(t *testing.T) {
	train, test := toyTreebank(t, 1, 100, 0.05), toyTreebank(t, 2, 100, 0.05)
	previous := 0.0
	for _, most := range []int{1, 6, 25} {
		g := mustLearn(t, train, Options{MaxRules: most})
		if n := len(mustLoad(t, g.Files).IR.Rules); n > most || n != g.Rules || 2*n < most {
			t.Errorf("at most %d rules: wrote %d and reported %d", most, n, g.Rules)
		}
		las := g.Score(test).LAS()
		if las <= previous {
			t.Errorf("%d rules score %.2f, and fewer %.2f", most, las, previous)
		}
		previous = las
	}
}

func TestServesAnotherTagger(t *testing.T) {
	parser := mustLoad(t, mustLearn(t, toyTreebank(t, 1, 200, 0), Options{}).Files).Parser()
	var s dep.Sentence
	if err := dep.NewReader(strings.NewReader("the/DT owl/NN hear/VBP a/DT fox/NN ./.\n"), dep.ReadOptions{}).Read(&s); err != nil {
		t.Fatal(err)
	}
	parser.Parse(&s)
	if got, want := fmt.Sprint(s.Tree()), "[{1 det} {2 nsubj} {-1 root} {4 det} {2 obj} {2 punct}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// chain returns a sentence in which each word has the given head and label, or is a root if the head is 0.
func chain(label string, heads ...int) string {
	var b strings.Builder
	for i, head := range heads {
		fmt.Fprintf(&b, "%d\tw\t_\t%s\t_\t_\t%d\t%s\t_\t_\n", i+1, toyTags[i%len(toyTags)], head, label)
	}
	return b.String() + "\n"
}

func TestOddTreebanksGiveSoundGrammars(t *testing.T) {
	for name, text := range map[string]string{
		"one word":            chain("root", 0),
		"only a full stop":    "1\t.\t.\tPUNCT\t_\t_\t0\troot\t_\t_\n\n",
		"several roots":       chain("obj", 0, 1, 0, 3),
		"crossing arcs":       chain("obj", 3, 4, 0, 3),
		"root under a head":   chain("root", 0, 1, 2),
		"dep":                 chain("dep", 0, 1, 2),
		"labels with signs":   chain("a|b", 0, 1) + chain("#x", 0, 1) + chain("é-1.x@y", 2, 0) + chain("%", 2, 0),
		"a full stop as head": "1\tw\tw\tNOUN\t_\t_\t2\tobj\t_\t_\n2\t.\t.\tPUNCT\t_\t_\t0\troot\t_\t_\n\n",
		"features like marks": "1\tw\tw\tNOUN\t_\tfirst=obj|a b=c\t2\tobj\t_\t_\n2\tv\tv\tNOUN\t_\tprep=x|has_obj=left\t0\troot\t_\t_\n\n",
	} {
		t.Run(name, func(t *testing.T) {
			sentences := read(t, strings.Repeat(text, 20))
			checkSameArcs(t, sentences, sentences)
		})
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		text    string
		options Options
		want    string
	}{
		{"", Options{}, "nothing to learn from"},
		{chain("obj", make([]int, maxWords+1)...), Options{}, "at most 250 words"},
		{chain("obj", 0) + chain("_", 2, 0), Options{}, `toy:3: word 1, "w", has the DEPREL "_"; expected the name of a relation`},
		{chain("obj", 0), Options{MaxRules: -1}, "negative"},
	} {
		if _, err := Learn(read(t, c.text), c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want an error with %q", err, c.want)
		}
	}
}
