// Package tagger reads and learns taggers, which let a parser take raw text.
//
// A tagger splits text into sentences and words, and gives each word its lemma, UPOS and FEATS. Hand one to
// [dep.Parser.WithTagger] or [dep.ReadOptions]. A program that does not import this package links none of it.
package tagger

import (
	"fmt"
	"io"
	"iter"
	"os"
	"sync"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/internal/taggerfile"
	"github.com/deppc/deppc/runtime/textfile"
)

// New returns the tagger whose file holds data. The name is for errors.
// The data is read when the tagger is first used, and any fault in it is reported then.
func New(name, data string) *dep.Tagger {
	return public(&tagger{load: sync.OnceValues(func() (*taggerfile.Models, error) { return taggerfile.Decode(name, data) })})
}

// Open returns the tagger in a file.
func Open(path string) (*dep.Tagger, error) {
	t, err := open(path)
	if err != nil {
		return nil, err
	}
	return public(t), nil
}

func public(model *tagger) *dep.Tagger {
	t := &core.Tagger{TaggerModel: model}
	readers := sync.Pool{New: func() any { return read.Prose(t) }} // each remembers the words that it has met
	t.Prose = func(text string) iter.Seq2[*core.Sentence, error] {
		return func(yield func(*core.Sentence, error) bool) {
			r := readers.Get().(*read.ProseReader)
			defer readers.Put(r)
			r.All(text)(yield)
		}
	}
	return t
}

// maxFileBytes is twenty times a tagger learned from a large treebank.
const maxFileBytes = 64 << 20

func open(path string) (*tagger, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it is only read
	data, err := io.ReadAll(io.LimitReader(file, maxFileBytes+1))
	if err != nil {
		return nil, err
	}
	if len(data) > maxFileBytes {
		return nil, fmt.Errorf("%s is not a tagger: it is over %d MiB", path, maxFileBytes>>20)
	}
	m, err := taggerfile.Decode(path, string(data))
	if err != nil {
		return nil, err
	}
	return loaded(m), nil
}

// A tagger is a core.Tagger.
type tagger struct {
	load func() (*taggerfile.Models, error)
}

func loaded(m *taggerfile.Models) *tagger {
	return &tagger{func() (*taggerfile.Models, error) { return m, nil }}
}

func (t *tagger) Load() error {
	_, err := t.load()
	return err
}

func (t *tagger) Passage(text string, mode core.TextMode) (length int, end core.PassageEnd) {
	m, _ := t.load()
	return m.Segment.Passage(text, mode)
}

func (t *tagger) Notice() string {
	m, _ := t.load()
	return m.Notice
}

func (t *tagger) WithLexicon(path string) (*core.Tagger, error) {
	text, err := textfile.ReadFile(path, maxLexiconBytes)
	if err != nil {
		return nil, err
	}
	return t.withLexicon(path, text)
}

// maxLexiconBytes leaves room for a million words.
const maxLexiconBytes = 64 << 20

func (t *tagger) WithLexiconFrom(name string, r io.Reader) (*core.Tagger, error) {
	text, err := textfile.ReadAll(r, maxLexiconBytes)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return t.withLexicon(name, text)
}

func (t *tagger) withLexicon(name, text string) (*core.Tagger, error) {
	m, err := t.load()
	if err == nil {
		m, err = m.WithLexicon(name, text)
	}
	if err != nil {
		return nil, err
	}
	return public(loaded(m)), nil
}

// AddLexicon returns the bytes of a tagger file that also holds the lexicon at a path, so that the two travel as one.
func AddLexicon(data, path string) (string, error) {
	text, err := textfile.ReadFile(path, maxLexiconBytes)
	if err == nil {
		err = new(taggerfile.WordList).Add(path, text)
	}
	if err != nil {
		return "", err
	}
	return string(taggerfile.EncodeWithLexicon(data, text)), nil
}

func (*tagger) Open(path string) (*core.Tagger, error) { return Open(path) }
