package core

import (
	"io"
	"iter"
	"sync"
)

// A Worker parses one sentence at a time and keeps its scratch space between them.
type Worker interface{ Parse(*Sentence) }

// A Parser applies one grammar. Each generated package has one, named Parser. Many goroutines may use it at once.
type Parser struct {
	newWorker func() Worker
	idle      *sync.Pool
	tagger    *Tagger // may be nil
}

// NewParser returns a parser whose workers come from newWorker.
func NewParser(newWorker func() Worker) *Parser {
	return &Parser{newWorker: newWorker, idle: &sync.Pool{New: func() any { return newWorker() }}}
}

// NewWorker returns a worker for one goroutine to keep.
func (p *Parser) NewWorker() Worker { return p.newWorker() }

// Parse analyses s from the words as they were read, and drops any earlier analysis.
func (p *Parser) Parse(s *Sentence) {
	w := p.idle.Get().(Worker)
	w.Parse(s)
	p.idle.Put(w)
}

// WithTagger returns a parser of the same grammar that carries a tagger, and so takes raw text.
func (p *Parser) WithTagger(t *Tagger) *Parser { return &Parser{p.newWorker, p.idle, t} }

// Tagger returns the tagger that the parser carries, or nil.
func (p *Parser) Tagger() *Tagger { return p.tagger }

// A Reader is what Stream needs of a *dep.Reader.
type Reader interface {
	Read(*Sentence) error
	Err() error
	UseTagger(*Tagger)
}

// Stream yields each sentence of r, parsed, or nil and an error. A loop that goes on after an error passes over
// bad sentences, and ends if no more can be read.
// The sentence is reused: it is valid until the next one, but its strings may be kept.
func (p *Parser) Stream(r Reader) iter.Seq2[*Sentence, error] {
	return func(yield func(*Sentence, error) bool) {
		r.UseTagger(p.tagger)
		w, s := p.idle.Get().(Worker), new(Sentence)
		defer p.idle.Put(w)
		for more := true; more; {
			if err := r.Read(s); err != nil {
				more = err != io.EOF && yield(nil, err) && r.Err() == nil //nolint:errorlint // an error that wraps EOF is a failure
			} else {
				w.Parse(s)
				more = yield(s, nil)
			}
		}
	}
}
