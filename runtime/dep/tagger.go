package dep

import (
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/read"
)

// A Tagger splits raw text into sentences and words, and tags them. Package tagger makes one, and each
// shipped grammar's package has one. It is safe for use by many goroutines at once.
type Tagger core.TaggerHolder

func (t *Tagger) inner() core.Tagger { return (*core.TaggerHolder)(t).Held() }

// WithLexicon returns a tagger for which the words in a file win over its own, as with the --lexicon flag.
func (t *Tagger) WithLexicon(path string) (*Tagger, error) {
	with, err := read.AddLexicon(t.inner(), path)
	return (*Tagger)(core.HoldTagger(with)), err
}
