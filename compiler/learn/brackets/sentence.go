package brackets

import (
	"github.com/deppc/deppc/compiler/learn/internal/iob"
	"github.com/deppc/deppc/compiler/learn/internal/penn"
)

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

func (s *Sentence) setChunks(labels []string, err error) {
	s.phrases, s.chunked, s.unknown = nil, true, err
	for _, c := range iob.Chunks(labels) {
		s.phrases = append(s.phrases, penn.Phrase{Span: penn.Span{Start: c.Start, End: c.End}, Label: c.Type})
	}
}
