package compiler_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/compiler"
)

var (
	seed         = flag.Uint64("seed", 1, "seed of the random grammars")
	grammarCount = flag.Int("grammars", 60, "how many random grammars each test tries")
)

// A randomGrammar is one that a randomWriter wrote, loaded.
type randomGrammar struct {
	*compiler.Grammar
	source string
}

func (r randomWriter) load(t *testing.T, source string) randomGrammar {
	files := map[string]string{"grammar.dp": source, "dependencies.conf": randomRelations(),
		"tagset.conf": randomShortcuts, "lexical_classes.conf": "$Early = a b é\n$Late = $Early c d\n$None =\n"}
	options := compiler.Options{SinglePass: r.IntN(8) == 0, KeepDependents: r.IntN(15) == 0}
	return randomGrammar{mustLoad(t, files, options), source}
}

// compare fails unless a runner prints what the interpreter does, with each list of flags. It returns all that they print.
func (g randomGrammar) compare(t *testing.T, run runner, input string, flags ...[]string) (printed string) {
	t.Helper()
	for _, args := range flags {
		want, got := interpreted(g.Grammar)(input, args...), run(input, args...)
		if want != got || want.Status != 0 {
			t.Fatalf("seed %d, %v:\n%s\n(-interpreted +got):\n%.4000s", *seed, args, g.source, cmp.Diff(want, got))
		}
		printed += want.Stdout + want.Stderr
	}
	return printed
}

// These show arcs, final features, warnings and traces, and take each of the engine's ways of writing changes.
var allOutputs = [][]string{{"-a"}, {"-fa"}, {"--to", "json", "--trace"}}

func TestCompiledAndDirectEqualInterpreted(t *testing.T) {
	t.Parallel()
	r := randomWriter{rand.New(rand.NewPCG(*seed, 0))}
	var written []randomGrammar
	var grammars []*compiler.Grammar
	for i := range *grammarCount {
		source := r.grammar()
		if i%3 == 0 {
			source += r.treeRules() + r.pick("", "Uncross: "+r.pick(randomLabels...)+"\n")
		}
		written = append(written, r.load(t, source))
		grammars = append(grammars, written[i].Grammar)
	}
	arcs := 0
	for i, compiled := range compileAll(t, grammars) {
		input := r.corpus(0, 1, 2, 3, 5, 8, 8, 13, 13, 30)
		if i%3 != 0 { // the interpreter would take too long over tree rules
			input += r.corpus(60, 61, 62, 63, 64, 65, 124, 125, 126, 127, 129, 200, 260)
		}
		arcs += strings.Count(written[i].compare(t, compiled, input, allOutputs...), "\nHEAD::")
		written[i].compare(t, atOnce(grammars[i]), input, allOutputs...)
	}
	if arcs < 150**grammarCount {
		t.Errorf("the random grammars made only %d arcs: too few to tell anything", arcs)
	}
}

// In a long sentence the engine searches only near what has changed. That is put to the test
// by grammars that nibble at a sentence which repeats itself, a few words in each pass.
func TestLongSentencesEqualInterpreted(t *testing.T) {
	t.Parallel()
	r := randomWriter{rand.New(rand.NewPCG(*seed, 1))}
	for range 3 * *grammarCount {
		g := r.load(t, r.nibbler()+r.grammar()+r.nibbler())
		g.compare(t, atOnce(g.Grammar), r.repetitive(250+r.IntN(200)), []string{"-fa"})
	}
}

// nibbler returns a rule that changes or removes a word beside one of the few that have the lemma e, or at an end.
func (r randomWriter) nibbler() string {
	const rare = "X<lemma:e>"
	pattern := r.pick("HeadDep: "+rare+" X", "DepHead: X "+rare, "HeadDep: "+rare+" [X] X", "DepHead: ^ X X", "DepHead: X X [SENT]")
	return pattern + "\n" + r.pick("", "", "Inherit: number\n", "Inherit: tag\n", "Recursivity: 2\n") + "%\n"
}

// repetitive returns one sentence, made of stretches that each repeat a few words.
func (r randomWriter) repetitive(length int) string {
	var words []string
	for len(words) < length {
		var unit []string
		for range 1 + r.IntN(3) {
			unit = append(unit, r.word(r.pick("NOUN", "NOUN", "VERB", "DT"), r.pick("a", "b", "c")))
		}
		words = append(words, slices.Repeat(unit, 10+r.IntN(80))...)
		words = append(words, r.word("NOUN", "e"))
	}
	return strings.Join(words, "") + ".\tlemma:.|tag:SENT|\n"
}

// A randomWriter uses few tags and values, so that most rules fire. Of its marks, a shortcut tests mark and none tests own.
type randomWriter struct{ *rand.Rand }

func (r randomWriter) pick(choices ...string) string { return choices[r.IntN(len(choices))] }

const randomShortcuts = "X [A-Z]+\nNOMINAL NOUN|VERB<mark:yes>\nWIDE NOMINAL|Fc\nEARLY NOMINAL<lemma:$Early>|DT\nMIXED EARLY<number:S>|COMMA\n"

var randomTypes = []string{
	"HeadDep", "DepHead", "HeadDep", "DepHead", "Head", "HeadDep_lex", "DepHead_lex", "HeadRelDep", "DepRelHead",
	"RelDepHead", "RelHeadDep", "DepHeadRel", "HeadDepRel", "HeadRelDep_lex",
}

func randomRelations() (text string) {
	for i, name := range randomTypes {
		text += name + " " + name + " " + randomLabels[i%len(randomLabels)] + "\n"
	}
	return text
}

func (r randomWriter) grammar() string {
	var text strings.Builder
	for range 1 + r.IntN(7) {
		if r.IntN(25) == 0 { // the engine handles cues in sets of 64
			text.WriteString(strings.Repeat("Head: DATE\n%\n", 60+r.IntN(5)))
		}
		if r.IntN(4) == 0 {
			text.WriteString(r.pick("Section: a\n", "Section: b\n", "Section: b, once\n", "Section: a\nSection: c, repeat from a\n"))
		}
		if strings.Contains(text.String(), "Section: b") && r.IntN(3) == 0 {
			text.WriteString("Section: c, repeat from b\n")
		}
		if r.IntN(8) == 0 {
			text.WriteString("Head:" + r.context() + " " + r.test() + "\nDeclare: " + r.pick("mark:no", "gender:F, number:S") + "\n%\n")
		}
		text.WriteString(r.pick("", "", "", "Rule: a name\n"))
		for r.IntN(4) == 0 {
			text.WriteString(r.step() + "NEXT\n")
		}
		text.WriteString(r.step() + r.pick("", "", "", "", "Recursivity: 3\n", "Repeat\n") + r.pick("", "", "", "", "", "NoUniq\n", "Remove\n") + "%\n")
	}
	return text.String()
}

func (r randomWriter) step() string {
	kind := r.pick(randomTypes...)
	text := kind + ":"
	for range strings.Count(kind, "Head") + strings.Count(kind, "Dep") + strings.Count(kind, "Rel") {
		text += r.context() + " " + r.test()
	}
	text += r.context() + "\n"
	if kind != "Head" {
		text += r.pick("", "", "", "", "", "", "Agreement: number\n", "Agr: genre, mark\n", "Agr: lemma\n", "Agr: tag\n", "Agr: Case\n",
			"Agr: own\n")
		text += r.pick("", "", "", "Inherit: number, mark, own\n", "Inherit: lemma\n", "Inherit: tag\n", "Inherit: number, tag, lemma\n")
		text += r.pick("", "", "", "", "", "", "", "Keep: mark:yes, own:y\n", "Keep: tag:COMMA\n", "Keep: lemma:=number\n")
	}
	for r.IntN(3) == 0 {
		text += r.pick("Add: mark:yes", "Add: mark:no, number:P", "Declare: mark:no", "Declare: mark:=lemma", "Corr: tag:NOUN, number:S",
			"Corr: tag:DET", "Add: tag:VERB", "Corr: lemma:=token", "Corr: lemma:a", "Add: token:=number", "Corr: tag:=mark",
			"Corr: number:=pos", "Corr: mark:=tag", "Declare: mark:no, gender:F", "Add: mark:no, mark:yes", "Add: gender:M",
			"Add: own:x, mark:yes", "Add: own:y", "Declare: own:x, more:y", "Corr: own:=lemma") + "\n"
	}
	return text
}

func (r randomWriter) context() (text string) {
	for r.IntN(5) < 2 {
		text += strings.ReplaceAll(r.pick(" [T]", " [T]?", " [T]?", " [T]*", " [T]*", " [T]*", " [T]+", " -[T]", " --[T]"), "T", r.test())
	}
	if r.IntN(40) == 0 {
		text += " ^"
	}
	return text
}

func (r randomWriter) test() string {
	text := r.pick("NOUN", "NOUN", "VERB", "VERB", "DT", "DET", "X", "X", "NOMINAL", "WIDE", "COMMA", "SENT", "EARLY", "MIXED")
	if r.IntN(4) == 0 {
		text += r.pick("<number:S>", "<number:[^S]>", "<mark:yes>", "<mark:no|>", "<lemma:$Early>", "<lemma:$Late|$None&gender:M|F>",
			"<lemma:.*@.*>", "<lemma:a@b|b@a|a@a>", "<token:[A-C]|É>", "<(number:P)|(lemma:a)>", `<pos:\d*[05]>`, "<lemma:$None>",
			"<token~e|b>", "<Case:Dat>", "<Case:G.*>", "<Case:Acc,Dat>", "<own:x>", "<own:y|a>", "<own:x&more:y>")
	}
	if r.IntN(3) == 0 {
		text += "|" + r.test()
	}
	return text
}

// corpus has a sentence of each length, with long runs of one tag to carry across the edges of blocks.
func (r randomWriter) corpus(lengths ...int) string {
	var text strings.Builder
	for _, length := range lengths {
		tag, sticky := "NOUN", r.IntN(3)*45
		for range length {
			if r.IntN(100) >= sticky {
				tag = r.pick("NOUN", "NOUN", "VERB", "VERB", "DT", "DET", "Fc")
			}
			text.WriteString(r.word(tag, r.pick("a", "a", "b", "c", "e", "é", "e\u0301")))
		}
		text.WriteString(".\tlemma:.|tag:SENT|\n")
	}
	return text.String()
}

func (r randomWriter) word(tag, lemma string) string {
	return fmt.Sprintf("%s\t%s%slemma:%s|%stag:%s|\n", strings.ToUpper(lemma), r.pick("", "", "Case:Acc|", "Case:Acc,Dat|", "Case:Dat,Gen|"),
		r.pick("", "gender:M|", "gender:F|"), lemma, r.pick("number:S|", "number:P|", "number:0|own:y|", ""), tag)
}
