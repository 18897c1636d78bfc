//go:build unix

package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"os"
	"regexp"
)

const corpusWords = 1_000_000

// A text is a file of input.
type text struct {
	path, format string
	words        int
}

type texts struct{ once, native, tenfold, long, conllu text }

var (
	nativeWord = regexp.MustCompile(`(?m)^.`)
	conlluWord = regexp.MustCompile(`(?m)^\d+\t`)
)

func (b *bench) makeTexts(input, conllu string) (t texts, err error) {
	var native, universal bytes.Buffer
	if _, err := execute([]string{b.path("empty"), "-c"}, input, &native); err != nil {
		return t, err
	}
	if _, err := execute([]string{b.path("empty"), "--to", "conllu"}, conllu, &universal); err != nil {
		return t, err
	}
	repeat := func(name, format string, content []byte, word *regexp.Regexp, atLeast int) text {
		out := text{path: b.path(name), format: format}
		words := len(word.FindAllIndex(content, -1))
		if words == 0 {
			err = errors.New("the input has no words")
			return out
		}
		times := (atLeast + words - 1) / words
		out.words, err = times*words, errors.Join(err, writeRepeated(out.path, content, times))
		return out
	}
	t.once = repeat("once", "native", native.Bytes(), nativeWord, 1)
	t.native = repeat("native", "native", native.Bytes(), nativeWord, corpusWords)
	t.tenfold = repeat("tenfold", "native", native.Bytes(), nativeWord, 10*corpusWords)
	t.long = repeat("long", "native", joinSentences(native.Bytes(), 10), nativeWord, corpusWords)
	t.conllu = repeat("conllu", "conllu", universal.Bytes(), conlluWord, corpusWords)
	return t, err
}

// joinSentences makes one sentence of each run of several, with semicolons where they ended.
func joinSentences(native []byte, run int) (joined []byte) {
	end := []byte("|tag:SENT|")
	if bytes.Count(native, end) < run {
		native = bytes.Repeat(native, run)
	}
	left := bytes.Count(native, end)
	for line := range bytes.Lines(native) {
		if bytes.Contains(line, end) {
			if left--; left%run != 0 {
				line = []byte(";\tlemma:;|pos:0|tag:Fx|token:;|\n")
			}
		}
		joined = append(joined, line...)
	}
	return joined
}

func writeRepeated(path string, content []byte, times int) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(file)
	for range times {
		_, _ = out.Write(content) // Flush reports a failure
	}
	if err := errors.Join(out.Flush(), file.Sync(), file.Close()); err != nil {
		return fmt.Errorf("writing the input: %w", err)
	}
	return nil
}
