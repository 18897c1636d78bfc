package brackets

import (
	"bufio"
	"cmp"
	"io"
	"iter"

	"github.com/deppc/deppc/compiler/learn/internal/iob"
	"github.com/deppc/deppc/compiler/learn/internal/penn"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/textfile"
	"github.com/deppc/deppc/tagsets"
)

// TreeFormat is the name of the Penn Treebank's format, for dep.ReadOptions.Format.
const TreeFormat = "trees"

// Sentence is a run of tagged words, with any phrases that its file marks.
type Sentence struct {
	words   []word
	phrases []penn.Phrase
	chunked bool  // the phrases are chunks
	unknown error // why the phrases are not known
}

type word struct {
	token, own, common string
}

func (w word) tag(kind TagKind) string {
	if kind == CommonTags {
		return w.common
	}
	return w.own
}

// Read returns the sentences of Penn Treebank trees, or of any tagged text that a dep.Reader takes.
// The phrases of tagged text are the chunks in its last column, if it has them. An error ends the sequence.
func Read(r io.Reader, options dep.ReadOptions) iter.Seq2[*Sentence, error] {
	return func(yield func(*Sentence, error) bool) {
		text := bufio.NewReader(textfile.NewReader(r))
		sentences := readTagged
		if options.Format == TreeFormat || options.Format == "" && penn.Starts(text) {
			sentences = readTrees
		}
		for s, err := range sentences(text, options) {
			if !yield(s, err) || err != nil {
				return
			}
		}
	}
}

func readTagged(r io.Reader, options dep.ReadOptions) iter.Seq2[*Sentence, error] {
	return func(yield func(*Sentence, error) bool) {
		for tagged, err := range dep.NewReader(r, options).All() {
			s := &Sentence{}
			if err == nil {
				for i := range tagged.Len() {
					w := tagged.Word(i)
					s.words = append(s.words, word{w.Token(), w.InputTag(), w.Tag()})
				}
				s.setChunks(iob.Read(options.Name, tagged))
			}
			if !yield(s, err) {
				return
			}
		}
	}
}

func readTrees(r io.Reader, options dep.ReadOptions) iter.Seq2[*Sentence, error] {
	return func(yield func(*Sentence, error) bool) {
		tagset, err := dep.OpenTagset(cmp.Or(options.Tagset, "penn"))
		if err != nil {
			yield(nil, err)
			return
		}
		for tree, err := range penn.Read(options.Name, r) {
			s := &Sentence{}
			if err == nil {
				for _, w := range tree.Words {
					reading, _ := tagset.Convert(w.Tag, tagsets.Word{Token: w.Token})
					s.words = append(s.words, word{w.Token, w.Tag, reading.Tag})
				}
				s.phrases = tree.Phrases
			}
			if !yield(s, err) {
				return
			}
		}
	}
}

func (s *Sentence) setChunks(labels []string, err error) {
	s.phrases, s.chunked, s.unknown = nil, true, err
	for _, c := range iob.Chunks(labels) {
		s.phrases = append(s.phrases, penn.Phrase{Span: penn.Span{Start: c.Start, End: c.End}, Label: c.Type})
	}
}
