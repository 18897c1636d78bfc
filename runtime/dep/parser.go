// Package dep is what a Go program needs to use a generated parser: build or read a
// [Sentence], parse it with a [Parser], and walk its arcs or its tree.
//
// A Parser is safe for use by many goroutines at once. A Sentence, Reader or Writer belongs
// to one goroutine at a time. Words are numbered from 0.
package dep

import (
	"iter"

	"github.com/deppc/deppc/runtime/core"
)

// A Parser applies one grammar. Each generated package has one, named Parser.
type Parser core.Parser

// Parse analyses s from the words as they were read, and drops any earlier analysis.
func (p *Parser) Parse(s *Sentence) { (*core.Parser)(p).Parse(&s.inner) }

// WithTagger returns a parser of the same grammar that carries a tagger, and so takes raw text.
func (p *Parser) WithTagger(t *Tagger) *Parser {
	return (*Parser)((*core.Parser)(p).WithTagger(t.inner()))
}

// Tagger returns the tagger that the parser carries, or nil.
func (p *Parser) Tagger() *Tagger { return (*Tagger)(core.HoldTagger((*core.Parser)(p).Tagger())) }

// Stream yields each sentence of r, parsed, with errors as [Reader.All] does.
// The sentence is reused: it is valid until the next one, but its strings may be kept.
func (p *Parser) Stream(r *Reader) iter.Seq2[*Sentence, error] {
	return func(yield func(*Sentence, error) bool) {
		r.source.UseTagger((*core.Parser)(p).Tagger())
		worker, reused := (*core.Parser)(p).NewWorker(), new(Sentence)
		for s, err := range r.sentences(func() *Sentence { return reused }) {
			if err == nil {
				worker.Parse(&s.inner)
			}
			if !yield(s, err) {
				return
			}
		}
	}
}
