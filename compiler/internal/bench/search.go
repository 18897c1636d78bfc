//go:build unix

package main

import (
	_ "embed"
	"errors"
	"fmt"
	"strings"
)

//go:embed testdata/time_udapi.py
var timeUdapi string

// searchCopies makes the treebank long enough for the start of a program to count for little.
const searchCopies = 3

func (b *bench) search() error {
	parsed, err := b.taggedFile("en")
	if err != nil {
		return err
	}
	text, err := b.parseTagged("en", parsed).output()
	treebank, treebankErr := b.write("treebank.conllu", strings.Repeat(text, searchCopies))
	empty, emptyErr := b.write("empty.dp", "")
	if err := errors.Join(err, treebankErr, emptyErr); err != nil {
		return err
	}
	find := command{b.deppc, "find", "v=_<upos:VERB> -obj-> o=_<upos:NOUN>", treebank, "--jobs", "1"}
	words, err := sameWords(b.parseTagged(empty, treebank))
	if err != nil {
		return err
	}
	used, err := measure(b.rounds, b.parseTagged(empty, treebank), find.with("--count", "v.lemma,o.lemma"), find)
	if err != nil {
		return err
	}
	theirs, err := b.timeUdapi(treebank, find)
	if err != nil {
		return err
	}
	b.row("\twords\tCPU s\twords/CPU s\tpeak MB\tx the first's time\tx udapi")
	for i, u := range append(used, theirs) {
		name := [...]string{"reading and writing, with no rule", "deppc find --count", "deppc find", "udapi"}[i]
		b.row("%s\t%d\t%.2f\t%.0f\t%.0f\t%.2f\t%.1f", name, words, u.cpu, float64(words)/u.cpu, u.megabytes, u.cpu/used[0].cpu, theirs.cpu/u.cpu)
	}
	return nil
}

// timeUdapi fails unless udapi finds as many matches as the concordance has lines.
func (b *bench) timeUdapi(treebank string, find command) (usage, error) {
	concordance, err := find.output()
	if err != nil {
		return usage{}, err
	}
	var printed strings.Builder
	used, err := command{b.python, "-c", timeUdapi, treebank}.run(nil, &printed)
	if err != nil {
		return used, err
	}
	var matches int
	if _, err := fmt.Sscan(printed.String(), &matches, &used.cpu); err != nil || matches != strings.Count(concordance, "\n") {
		return used, fmt.Errorf("udapi printed %q, and deppc has %d matches", &printed, strings.Count(concordance, "\n"))
	}
	return used, nil
}
