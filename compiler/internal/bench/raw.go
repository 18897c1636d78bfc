//go:build unix

package main

// The tables for raw text on one core.

import (
	_ "embed"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// parse is the command from raw text to CoNLL-U. Like a user, it leaves deppc to recognise each file's format.
func (b *bench) parse(grammar, input string, workers int) command {
	return command{b.deppc, "run", grammar, "--to", "conllu", "--jobs", strconv.Itoa(workers), input}
}

//go:embed testdata/time_spacy.py
var timeSpaCy string

// againstSpaCy favours spaCy, whose time leaves out its start and any output. The two take turns,
// since the machine's pace can change by half from one minute to the next.
func (b *bench) againstSpaCy() error {
	text, err := b.proseFile("en")
	if err != nil {
		return err
	}
	ours := b.parse("en", text, 1)
	words, err := sameWords(ours)
	if err != nil {
		return err
	}
	var version string
	var ourRuns, theirRuns []usage
	var ratios []float64
	for range b.rounds {
		used, err := measure(b.rounds, ours) // one run is too short to stand for a round
		if err != nil {
			return err
		}
		var theirs usage
		if version, theirs, err = b.runSpaCy(text); err != nil {
			return err
		}
		ourRuns, theirRuns, ratios = append(ourRuns, used[0]), append(theirRuns, theirs), append(ratios, theirs.cpu/used[0].cpu)
	}
	theirs := medianUsage(theirRuns)
	b.row("\twords\tCPU s\twords/CPU s\tpeak MB\tx spaCy")
	for i, u := range []usage{theirs, medianUsage(ourRuns)} {
		name := [...]string{"spaCy " + version + ", en_core_web_sm without ner", "deppc run en"}[i]
		b.row("%s\t%d\t%.2f\t%.0f\t%.0f\t%.1f", name, words, u.cpu, float64(words)/u.cpu, u.megabytes, theirs.cpu/u.cpu)
	}
	b.row("the worst and best rounds\t\t\t\t\t%.1f to %.1f", slices.Min(ratios), slices.Max(ratios))
	return nil
}

// runSpaCy takes the time that the script reports.
func (b *bench) runSpaCy(text string) (version string, used usage, err error) {
	var printed strings.Builder
	if used, err = (command{b.python, "-c", timeSpaCy, text}).run(nil, &printed); err != nil {
		return "", usage{}, err
	}
	if _, err := fmt.Sscan(printed.String(), &version, &used.cpu); err != nil {
		return "", usage{}, fmt.Errorf("reading spaCy's time from %q: %w", &printed, err)
	}
	return version, used, nil
}

// languages cuts each text to the length of the shortest, because a word costs most when it is first met.
func (b *bench) languages() error {
	var texts []string
	shortest := math.MaxInt
	for _, language := range languageCodes {
		text, err := b.prose(language)
		if err != nil {
			return err
		}
		texts, shortest = append(texts, text), min(shortest, strings.Count(text, " "))
	}
	var commands []command
	var words []int
	for i, language := range languageCodes {
		path, err := b.write(language+"-short.txt", strings.Join(strings.SplitAfter(texts[i], " ")[:shortest], ""))
		if err != nil {
			return err
		}
		commands = append(commands, b.parse(language, path, 1))
		count, err := sameWords(commands[i])
		if err != nil {
			return err
		}
		words = append(words, count)
	}
	used, err := measure(2*b.rounds, commands...)
	if err != nil {
		return err
	}
	rate := func(i int) float64 { return float64(words[i]) / used[i].cpu }
	b.row("\twords\tCPU s\twords/CPU s\tpeak MB\tx English")
	for i, language := range languageCodes {
		b.row("%s\t%d\t%.3f\t%.0f\t%.0f\t%.2f", language, words[i], used[i].cpu, rate(i), used[i].megabytes, rate(i)/rate(0))
	}
	return nil
}

// A stage takes the samples of a profile that have a function of its own in their stack.
type stage struct{ name, function string }

// stagesByPriority gives a sample to the first stage that can take it.
var stagesByPriority = []stage{
	{"loading the tagger", "runtime/tagger.decode"},
	{"looking words up, and analysing new ones", "tag.(*Worker).Word"},
	{"splitting into sentences and tokens", "internal/segment."},
	{"tagging in context", "runtime/tagger."},
	{"tree rules", "treeMatcher).revise"},
	{"rules", "runtime/engine."},
	{"writing", "internal/write."},
	{"reading", "internal/read."},
	{"collecting garbage, and the rest", ""},
}

func (b *bench) stages() error {
	text, err := b.proseFile("en")
	if err != nil {
		return err
	}
	program := b.path("profile")
	if _, err := (command{"go", "build", "-o", program, "compiler/internal/bench/testdata/profile.go"}).output(); err != nil {
		return err
	}
	report := command{"go", "tool", "pprof", "-traces", "-sample_index=samples"}
	for round := range 3 * b.rounds {
		profile := b.path(fmt.Sprintf("%d.pprof", round))
		if _, err := (command{program, profile, "--from", "text", "--to", "conllu", "--jobs", "1", text}).run(nil, nil); err != nil {
			return err
		}
		report = report.with(profile)
	}
	traces, err := report.output()
	if err != nil {
		return err
	}
	samples, total := make([]int, len(stagesByPriority)), 0
	for _, stack := range strings.Split(traces, "-----------+")[1:] {
		var rule string
		var count int
		if _, err := fmt.Sscan(stack, &rule, &count); err == nil { // the last rule has no stack after it
			samples[slices.IndexFunc(stagesByPriority, func(s stage) bool { return strings.Contains(stack, s.function) })] += count
			total += count
		}
	}
	for i, s := range stagesByPriority {
		b.row("%s\t%.0f%%", s.name, 100*float64(samples[i])/float64(total))
	}
	b.row("samples\t%d", total)
	return nil
}

func (b *bench) start() error {
	const sentence = "Dogs bark.\n"
	raw, err := b.write("sentence.txt", sentence)
	if err != nil {
		return err
	}
	names := []string{"en, tagged text", "grammars/en/grammar.dp, raw text"}
	commands := []command{{b.deppc, "run", "en", "grammars/en/sample.conllu"}, b.parse("grammars/en/grammar.dp", raw, 1)}
	for _, language := range languageCodes {
		names, commands = append(names, language+", raw text"), append(commands, b.parse(language, raw, 1))
	}
	used, err := measure(2*b.rounds, commands...)
	if err != nil {
		return err
	}
	b.row("\twall ms\tCPU ms\tpeak MB")
	for i, u := range used {
		b.row("%s\t%.0f\t%.0f\t%.0f", names[i], 1000*u.wall, 1000*u.cpu, u.megabytes)
	}
	return nil
}
