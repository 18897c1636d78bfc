package brackets

import (
	"bufio"
	"cmp"
	"fmt"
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

// Reader reads Penn Treebank trees, or any tagged text that a dep.Reader takes.
// The phrases of tagged text are the chunks in its last column, if it has them.
type Reader struct {
	text    *bufio.Reader
	options dep.ReadOptions
	tagged  *dep.Reader // nil for trees

	unmapped      int // words of trees
	firstUnmapped string
}

// NewReader returns a reader of r. Trees have Penn tags unless the options name another tagset.
func NewReader(r io.Reader, options dep.ReadOptions) *Reader {
	return &Reader{text: bufio.NewReader(textfile.NewReader(r)), options: options}
}

// All yields the sentences, and ends after the first error.
func (r *Reader) All() iter.Seq2[*Sentence, error] {
	return func(yield func(*Sentence, error) bool) {
		sentences := r.taggedSentences
		if r.options.Format == TreeFormat || r.options.Format == "" && penn.Starts(r.text) {
			sentences = r.trees
		}
		for s, err := range sentences {
			if !yield(s, err) || err != nil {
				return
			}
		}
	}
}

// Unmapped reports the tags read so far that the tagset does not map. It is empty if there were none.
func (r *Reader) Unmapped() string {
	switch {
	case r.tagged != nil:
		return r.tagged.Unmapped()
	case r.unmapped == 0:
		return ""
	}
	return fmt.Sprintf("words with unmapped tags: %d, such as %s (read as nouns, numbers or punctuation; see --tagset)",
		r.unmapped, r.firstUnmapped)
}

func (r *Reader) taggedSentences(yield func(*Sentence, error) bool) {
	r.tagged = dep.NewReader(r.text, r.options)
	for tagged, err := range r.tagged.All() {
		s := &Sentence{}
		if err == nil {
			for i := range tagged.Len() {
				w := tagged.Word(i)
				s.words = append(s.words, word{w.Token(), w.InputTag(), w.Tag()})
			}
			s.setChunks(iob.Read(r.options.Name, tagged))
		}
		if !yield(s, err) {
			return
		}
	}
}

func (r *Reader) trees(yield func(*Sentence, error) bool) {
	tagset, err := dep.OpenTagset(cmp.Or(r.options.Tagset, "penn"))
	if err != nil {
		yield(nil, err)
		return
	}
	for tree, err := range penn.Read(r.options.Name, r.text) {
		s := &Sentence{}
		if err == nil {
			s.words, s.phrases = r.convert(tree, tagset), tree.Phrases
		}
		if !yield(s, err) {
			return
		}
	}
}

func (r *Reader) convert(tree *penn.Tree, tagset *tagsets.Tagset) []word {
	words := make([]word, len(tree.Words))
	for i, w := range tree.Words {
		reading, mapped := tagset.Convert(w.Tag, tagsets.Word{Token: w.Token})
		words[i] = word{w.Token, w.Tag, reading.Tag}
		if !mapped {
			r.unmapped++
			if r.unmapped == 1 {
				r.firstUnmapped = fmt.Sprintf("%.40q in the tree at line %d", w.Tag, tree.Line)
			}
		}
	}
	return words
}
