package pt

import (
	"context"
	"sync"

	"github.com/deppc/deppc/runtime/dep"
)

// Parse splits, tags and parses Portuguese prose, as [dep.Parser.ParseText] does.
func Parse(ctx context.Context, text string) ([]*dep.Sentence, error) {
	// The parser is made here, so that a program that never calls Parse links no tagger.
	makeTextParser.Do(func() { textParser = Parser.WithTagger(Tagger()) })
	return textParser.ParseText(ctx, text)
}

var (
	makeTextParser sync.Once
	textParser     *dep.Parser
)
