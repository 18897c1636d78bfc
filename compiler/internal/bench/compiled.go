//go:build unix

package main

// The tables that set a compiled parser beside another way to run its grammar.

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
)

var taggedToCoNLLU = []string{"--to", "conllu", "--jobs", "1"}

func (b *bench) parseTagged(grammar, input string) command {
	return command{b.deppc, "run", grammar, input}.with(taggedToCoNLLU...)
}

// runAtOnce relies on deppc run's using its compiled parser for a language's code, but not for a file.
func (b *bench) runAtOnce() error {
	b.row(runAtOnceHeading)
	for _, language := range languageCodes {
		tagged, err := b.taggedFile(language)
		if err != nil {
			return err
		}
		file := filepath.Join("grammars", language, "grammar.dp")
		if err := b.compareRun(language+", tagged text", b.parseTagged(language, tagged), b.parseTagged(file, tagged)); err != nil {
			return err
		}
	}
	raw, err := b.proseFile("en")
	if err != nil {
		return err
	}
	return b.compareRun("en, raw text", b.parse("en", raw, 1), b.parse("grammars/en/grammar.dp", raw, 1))
}

const runAtOnceHeading = "\twords\tcompiled, words/CPU s\trun, words/CPU s\tx the time"

func (b *bench) compareRun(name string, compiled, atOnce command) error {
	words, err := sameWords(compiled, atOnce)
	if err != nil {
		return err
	}
	used, err := measure(b.rounds, compiled, atOnce)
	if err != nil {
		return err
	}
	b.row("%s\t%d\t%.0f\t%.0f\t%.2f", name, words, float64(words)/used[0].cpu, float64(words)/used[1].cpu, used[1].cpu/used[0].cpu)
	return nil
}

// spanishRepeats is for a second figure: a compiled parser is through all our Spanish in a twentieth of a second.
const spanishRepeats = 10

func (b *bench) againstOriginal() error {
	grammar, parser := filepath.Join(b.original, "grammars/grammar-devel-es/grammar-es.dp"), b.path("original")
	if _, err := (command{b.deppc, "build", grammar, "--lenient", "-o", parser}).output(); err != nil {
		return err
	}
	native, err := b.nativeSpanish()
	if err != nil {
		return err
	}
	words := strings.Count(native, "\t")
	perl, err := command{"perl", filepath.Join(b.original, "parsers/parserDefault-es.perl"), "-a"}.run(strings.NewReader(native), nil)
	if err != nil {
		return err
	}
	once, onceErr := b.write("once.tagged", native)
	repeated, repeatedErr := b.write("repeated.tagged", strings.Repeat(native, spanishRepeats))
	if err := errors.Join(onceErr, repeatedErr); err != nil {
		return err
	}
	compiled := command{parser, "-a", "--jobs", "1"}
	used, err := measure(3*b.rounds, compiled.with(once), compiled.with(repeated))
	if err != nil {
		return err
	}
	b.row("\twords\tCPU s\twords/CPU s\tpeak MB\tx original")
	row := func(name string, times int, u usage) {
		rate := float64(times*words) / u.cpu
		b.row("%s\t%d\t%.3f\t%.0f\t%.0f\t%.0f", name, times*words, u.cpu, rate, u.megabytes, rate*perl.cpu/float64(words))
	}
	row("the original's Perl", 1, perl)
	row("compiled", 1, used[0])
	row(fmt.Sprintf("compiled, the text %d times", spanishRepeats), spanishRepeats, used[1])
	b.row("\n" + runAtOnceHeading)
	return b.compareRun("that grammar run at once", command{parser, once}.with(taggedToCoNLLU...), b.parseTagged(grammar, once).with("--lenient"))
}

// nativeSpanish returns the Spanish treebanks in the original's format, which has one tab in each word's line.
func (b *bench) nativeSpanish() (string, error) {
	files, filesErr := b.treebanks("es")
	empty, emptyErr := b.write("empty.dp", "")
	if err := errors.Join(filesErr, emptyErr); err != nil {
		return "", err
	}
	return command{b.deppc, "run", empty, "-c"}.with(files...).output()
}

func (b *bench) build() error {
	rules, classes := largeGrammar()
	empty, emptyErr := b.write("empty.dp", "")
	large, rulesErr := b.write("large/grammar.dp", rules)
	_, classesErr := b.write("large/lexical_classes.conf", classes)
	if err := errors.Join(emptyErr, rulesErr, classesErr); err != nil {
		return err
	}
	// An empty cache, so that no build is served from an earlier run. The first one fills it with the standard library.
	build := command{"env", "GOCACHE=" + b.path("cache"), b.deppc, "build", "-o"}
	names := []string{"the empty grammar, with nothing in Go's cache", "the English grammar", "2,500 rules and a class of 100,000 words"}
	used, err := measure(1, build.with(b.path("built0"), empty), build.with(b.path("built1"), "en"), build.with(b.path("built2"), large))
	if err != nil {
		return err
	}
	for i, u := range used {
		b.row("%s\t%.1f s", names[i], u.wall)
	}
	return nil
}

func largeGrammar() (rules, classes string) {
	random := rand.New(rand.NewPCG(1, 2))
	tags := []string{"NOUN", "VERB", "ADJ", "ADV", "DT", "PRO", "PRP", "CONJ"}
	tag := func() string { return tags[random.IntN(len(tags))] }
	var text strings.Builder
	for i := range 2500 {
		fmt.Fprintf(&text, "AdjnL: [%s]? %s<lemma:w%d> [%s]* %s<lemma:$Big&number:S> -[%s]\nAgreement: gender\nAdd: seen:r%d\n%%\n",
			tag(), tag(), i, tag(), tag(), tag(), i%50)
	}
	rules = text.String()
	text.Reset()
	for i := range 100_000 {
		fmt.Fprintf(&text, " w%d", i)
	}
	return rules, "$Big =" + text.String() + "\n"
}
