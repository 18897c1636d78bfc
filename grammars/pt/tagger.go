package pt

import (
	"context"
	_ "embed"
	"sync"

	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/tagger"
)

//go:embed tagger/pt.tagger
var taggerFile string

// Tagger returns a new Portuguese tagger, as in Parser.WithTagger(Tagger()). tagger/NOTICE.md has its sources and licence.
func Tagger() *dep.Tagger { return tagger.New("the tagger pt", taggerFile) }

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
