package tools

import (
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/read"
)

// NewRetagger returns a function that gives a copy of a sentence the lemmas, tags and features that --retag would.
// It is for one goroutine.
func NewRetagger(t *core.Tagger) func(*core.Sentence) (*core.Sentence, error) {
	return read.NewRetagger(t)
}
