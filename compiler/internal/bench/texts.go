//go:build unix

package main

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

var languageCodes = []string{"en", "es", "fr", "gl", "pt"}

// treebanks lists the files of a language in the folder of corpora.
func (b *bench) treebanks(language string) ([]string, error) {
	files, err := filepath.Glob(filepath.Join(b.data, "ud", language+"-*.conllu.gz"))
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("%s has no ud/%s-*.conllu.gz", b.data, language)
	}
	return files, err
}

const paragraphSentences = 5

// prose returns the sentences of a language's treebanks as raw text, each only once.
func (b *bench) prose(language string) (string, error) {
	files, err := b.treebanks(language)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	seen := map[string]bool{}
	for _, file := range files {
		treebank, err := readText(file, maxTreebankBytes)
		if err != nil {
			return "", err
		}
		for line := range strings.Lines(treebank) {
			sentence, ok := strings.CutPrefix(strings.TrimSpace(line), "# text = ")
			if !ok || seen[sentence] {
				continue
			}
			seen[sentence] = true
			text.WriteString(sentence)
			if len(seen)%paragraphSentences == 0 {
				text.WriteString("\n\n")
			} else {
				text.WriteString(" ")
			}
		}
	}
	return text.String(), nil
}

func (b *bench) proseFile(language string) (string, error) {
	text, err := b.prose(language)
	if err != nil {
		return "", err
	}
	return b.write(language+".txt", text)
}

// taggedFile is proseFile after deppc tag, in CoNLL-U.
func (b *bench) taggedFile(language string) (string, error) {
	raw, err := b.proseFile(language)
	if err != nil {
		return "", err
	}
	tagged, err := command{b.deppc, "tag", language, "--from", "text", "--to", "conllu", raw}.output()
	if err != nil {
		return "", err
	}
	return b.write(language+".conllu", tagged)
}

const (
	maxTreebankBytes = 1 << 30
	largeBytes       = 20_000_000
)

// largeText returns the start of the large file.
func (b *bench) largeText() (string, error) {
	text, err := readText(b.large, largeBytes)
	if err == nil && len(text) < largeBytes {
		err = fmt.Errorf("%s has %d bytes of text, and %d are needed", b.large, len(text), largeBytes)
	}
	return text, err
}

// readText returns at most limit bytes of a file, which may be gzipped.
func readText(path string, limit int64) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	buffered := bufio.NewReader(file)
	var source io.Reader = buffered
	if start, _ := buffered.Peek(2); string(start) == "\x1f\x8b" {
		source, err = gzip.NewReader(buffered)
		if err != nil {
			return "", fmt.Errorf("%s: %w", path, err)
		}
	}
	var text strings.Builder
	_, err = io.Copy(&text, io.LimitReader(source, limit))
	return text.String(), err
}

func (b *bench) writeGzip(name, content string) (string, error) {
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	_, err := io.WriteString(w, content)
	if err := errors.Join(err, w.Close()); err != nil {
		return "", err
	}
	return b.write(name, packed.String())
}

// writeFolder shares a text among so many files, each of whole lines.
func (b *bench) writeFolder(name, content string, files int) (string, error) {
	for left := files; left > 0; left-- {
		piece := throughNext(content, len(content)/left, "\n")
		if _, err := b.write(fmt.Sprintf("%s/%05d.txt", name, files-left), piece); err != nil {
			return "", err
		}
		content = content[len(piece):]
	}
	return b.path(name), nil
}

// throughNext returns a text up to the end of the first separator from an offset on, or all of it.
func throughNext(text string, offset int, separator string) string {
	if at := strings.Index(text[offset:], separator); at >= 0 {
		return text[:offset+at+len(separator)]
	}
	return text
}
