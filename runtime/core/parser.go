package core

import "sync"

// A Worker parses one sentence at a time and keeps its scratch space between them.
type Worker interface{ Parse(*Sentence) }

// A Parser hands out workers for one grammar. Its fields are hidden because the public
// parser type is defined as this one.
type Parser struct {
	newWorker func() Worker
	idle      sync.Pool
	tagger    Tagger // may be nil
}

// NewParser returns a parser whose workers come from newWorker.
func NewParser(newWorker func() Worker) *Parser { return &Parser{newWorker: newWorker} }

// NewWorker returns a worker for one goroutine to keep.
func (p *Parser) NewWorker() Worker { return p.newWorker() }

// Parse parses a sentence with a borrowed worker. Many goroutines may call it at once.
func (p *Parser) Parse(s *Sentence) {
	w, ok := p.idle.Get().(Worker)
	if !ok {
		w = p.newWorker()
	}
	w.Parse(s)
	p.idle.Put(w)
}

// WithTagger returns a parser of the same grammar that carries a tagger, or none for nil.
func (p *Parser) WithTagger(t Tagger) *Parser { return &Parser{newWorker: p.newWorker, tagger: t} }

// Tagger returns the tagger that the parser carries, or nil.
func (p *Parser) Tagger() Tagger { return p.tagger }
