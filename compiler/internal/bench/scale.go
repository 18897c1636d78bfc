//go:build unix

package main

// The tables for more workers, more words and longer sentences.

import (
	"errors"
	"fmt"
	"strings"
)

const folderFiles = 10_000

func (b *bench) workers() error {
	text, err := b.largeText()
	if err != nil {
		return err
	}
	file, fileErr := b.write("large.txt", text)
	packed, packedErr := b.writeGzip("large.txt.gz", text)
	folder, folderErr := b.writeFolder("folder", text, folderFiles)
	if err := errors.Join(fileErr, packedErr, folderErr); err != nil {
		return err
	}
	names := []string{"one file", "a gzip file", fmt.Sprintf("a folder of %d files", folderFiles)}
	b.row("\twords\twords/s, one\twords/s, two\tpeak MB, one\tpeak MB, two\tCPU, two/one\tx one worker")
	for i, input := range []string{file, packed, folder} {
		one, two := b.parse("en", input, 1), b.parse("en", input, 2)
		words, err := sameWords(one, two)
		if err != nil {
			return err
		}
		used, err := measure(b.rounds, one, two)
		if err != nil {
			return err
		}
		b.row("%s\t%d\t%.0f\t%.0f\t%.0f\t%.0f\t%.2f\t%.2f", names[i], words, float64(words)/used[0].wall, float64(words)/used[1].wall,
			used[0].megabytes, used[1].megabytes, used[1].cpu/used[0].cpu, used[0].wall/used[1].wall)
	}
	return nil
}

func (b *bench) tenfold() error {
	text, err := b.largeText()
	if err != nil {
		return err
	}
	var commands []command
	var words []int
	for i, content := range []string{throughNext(text, len(text)/10, "\n"), text} {
		path, err := b.write(fmt.Sprintf("tenfold%d.txt", i), content)
		if err != nil {
			return err
		}
		commands = append(commands, b.parse("en", path, 1))
		count, err := sameWords(commands[i])
		if err != nil {
			return err
		}
		words = append(words, count)
	}
	used, err := measure(b.rounds, commands...)
	if err != nil {
		return err
	}
	b.row("words\tCPU s\tpeak MB\tx words\tx time\tx memory")
	for i, u := range used {
		b.row("%d\t%.2f\t%.0f\t%.1f\t%.1f\t%.2f", words[i], u.cpu, u.megabytes,
			float64(words[i])/float64(words[0]), u.cpu/used[0].cpu, u.megabytes/used[0].megabytes)
	}
	return nil
}

// The columns FORM to FEATS of the awkward sentences' words.
const (
	noun      = "dog\tdog\tNOUN\t_\tNumber=Sing"
	adjective = "big\tbig\tADJ\t_\tDegree=Pos"
	of        = "of\tof\tADP\t_\t_"
	comma     = ",\t,\tPUNCT\t_\t_"
	bracket   = "(\t(\tPUNCT\t_\t_"
)

// Each awkward sentence repeats its unit, and ends in a noun.
var awkwardSentences = []struct {
	name string
	unit []string
}{
	{"dog , dog , ...", []string{noun, comma}},
	{"dog dog ...", []string{noun}},
	{"big big ... dog", []string{adjective}},
	{"dog of dog of ...", []string{noun, of}},
	{"( dog ( dog ...", []string{bracket, noun}},
}

const (
	awkwardWords  = 20_000
	awkwardCopies = 10 // so that the start of the program counts for little
)

func awkwardSentence(unit []string) string {
	var text strings.Builder
	for i := range awkwardWords - 1 {
		fmt.Fprintf(&text, "%d\t%s\t_\t_\t_\t_\n", i+1, unit[i%len(unit)])
	}
	fmt.Fprintf(&text, "%d\t%s\t_\t_\t_\t_\n\n", awkwardWords, noun)
	return text.String()
}

func (b *bench) awkward() error {
	prose, err := b.taggedFile("en")
	if err != nil {
		return err
	}
	names, commands := []string{"prose"}, []command{b.parseTagged("en", prose)}
	proseWords, err := sameWords(commands[0])
	if err != nil {
		return err
	}
	for i, s := range awkwardSentences {
		path, err := b.write(fmt.Sprintf("awkward%d.conllu", i), strings.Repeat(awkwardSentence(s.unit), awkwardCopies))
		if err != nil {
			return err
		}
		names, commands = append(names, s.name), append(commands, b.parseTagged("en", path))
	}
	used, err := measure(b.rounds, commands...)
	if err != nil {
		return err
	}
	ofProse := used[0].cpu * awkwardWords / float64(proseWords)
	b.row("\tCPU ms\tx prose")
	b.row("%s\t%.0f\t1.0", names[0], 1000*ofProse)
	for i := 1; i < len(used); i++ {
		each := used[i].cpu / awkwardCopies
		b.row("%s\t%.0f\t%.1f", names[i], 1000*each, each/ofProse)
	}
	return nil
}
