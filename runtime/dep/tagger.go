package dep

import (
	"github.com/deppc/deppc/runtime/internal/model"
	"github.com/deppc/deppc/runtime/internal/read"
)

// A Tagger splits raw text into sentences and words, and tags them. Package tagger makes one, and each
// shipped grammar's package has one. It is safe for use by many goroutines at once.
type Tagger model.TaggerHolder

func (t *Tagger) inner() model.Tagger { return (*model.TaggerHolder)(t).Held() }

// WithLexicon returns a tagger for which the words in a file win over its own, as with the --lexicon flag.
func (t *Tagger) WithLexicon(path string) (*Tagger, error) {
	with, err := read.AddLexicon(t.inner(), path)
	return (*Tagger)(model.HoldTagger(with)), err
}
