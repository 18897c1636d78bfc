package chunks

import (
	"io"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/learn/internal/iob"
	"github.com/deppc/deppc/compiler/learn/internal/tally"
	"github.com/deppc/deppc/runtime/dep"
)

// Corpus is text with gold chunks. The zero value is an empty corpus.
type Corpus struct {
	sentences []sentence
}

type sentence struct {
	words   []Word
	classes []*wordClass
	chunks  []iob.Chunk
}

// Read adds tagged text whose last column holds IOB2 labels, as in the CoNLL-2000 task.
// unmapped is as for a dep.Reader. Rules see the tagger's own tags, so it matters only to WriteGrammar
// and to ClosedClass.
func (c *Corpus) Read(r io.Reader, options dep.ReadOptions) (unmapped string, err error) {
	reader := dep.NewReader(r, options)
	for s, err := range reader.All() {
		if err != nil {
			return "", err
		}
		labels, err := iob.Read(options.Name, s)
		if err != nil {
			return "", err
		}
		next := sentence{words: wordsOf(s), chunks: iob.Chunks(labels)}
		for i := range s.Len() {
			next.classes = append(next.classes, classOf(s.Word(i)))
		}
		c.sentences = append(c.sentences, next)
	}
	return strings.Join(reader.Warnings(), "\n"), nil
}

func wordsOf(s *dep.Sentence) []Word {
	words := make([]Word, s.Len())
	for i := range words {
		words[i] = Word{s.Word(i).Token(), s.Word(i).InputTag()}
	}
	return words
}

func (s sentence) labels() []string { return iob.Labels(s.chunks, len(s.words)) }

func (c *Corpus) hasChunks() bool {
	return slices.ContainsFunc(c.sentences, func(s sentence) bool { return len(s.chunks) > 0 })
}

func (c *Corpus) hasTag(tag string) bool {
	return slices.ContainsFunc(c.sentences, func(s sentence) bool {
		return slices.ContainsFunc(s.words, func(w Word) bool { return w.Tag == tag })
	})
}

// classVotes counts the classes of the words behind each symbol.
func (c *Corpus) classVotes(words lexicon) tally.Votes[symbol] {
	votes := tally.Votes[symbol]{}
	for _, s := range c.sentences {
		for i, symbol := range words.symbols(s.words) {
			votes.Add(symbol, s.classes[i].name)
		}
	}
	return votes
}

func (c *Corpus) withClassesForTags() []sentence {
	sentences := slices.Clone(c.sentences)
	for i, s := range sentences {
		sentences[i].words = slices.Clone(s.words)
		for j, class := range s.classes {
			sentences[i].words[j].Tag = class.name
		}
	}
	return sentences
}
