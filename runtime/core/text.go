package core

import (
	"cmp"
	"context"
	"errors"
	"runtime"
	"sync"
	"sync/atomic"
)

// ErrNoTagger says that raw text was given to a parser that has no tagger.
var ErrNoTagger = errors.New("raw text needs a tagger")

// ParseText splits, tags and parses prose, with the parser's tagger. The caller may keep the sentences,
// whose spans slice the text. The error is the context's, [ErrNoTagger], or an [*InputError] for bytes that are not UTF-8.
func (p *Parser) ParseText(ctx context.Context, text string) (sentences []*Sentence, err error) {
	if p.tagger == nil {
		return nil, ErrNoTagger
	}
	for s, err := range p.tagger.Prose(text) {
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		p.Parse(s)
		sentences = append(sentences, s)
	}
	return sentences, nil
}

// ParseTexts is ParseText for many texts, on all cores. It returns the sentences of each, in order.
// A text that fails has none, and the error is that of the first such text.
func (p *Parser) ParseTexts(ctx context.Context, texts []string) ([][]*Sentence, error) {
	parsed, errs := make([][]*Sentence, len(texts)), make([]error, len(texts))
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := taken.Add(1) - 1; i < int64(len(texts)) && ctx.Err() == nil; i = taken.Add(1) - 1 {
				parsed[i], errs[i] = p.ParseText(ctx, texts[i])
			}
		})
	}
	workers.Wait()
	return parsed, cmp.Or(ctx.Err(), cmp.Or(errs...))
}
