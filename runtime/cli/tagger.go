package cli

import (
	"cmp"
	"errors"
	"io"

	"github.com/deppc/deppc/runtime/dep"
)

func (p *Program) onlyTags() bool { return p.Parser == nil && p.Load == nil }

// tagger returns the one that the flags ask for, or else the parser's. It may be nil.
func (p *Program) tagger(o *options, parser *dep.Parser) (t *dep.Tagger, err error) {
	if parser != nil {
		t = parser.Tagger()
	}
	switch {
	case o.tagger == "":
	case o.tagger == "none":
		t = nil
	case p.LoadTagger != nil:
		t, err = p.LoadTagger(o.tagger)
	case t != nil:
		t, err = t.Open(o.tagger)
	default:
		err = errors.New("this parser was built without a tagger; give --tagger to deppc, and build it again")
	}
	switch {
	case err != nil:
		return nil, err
	case t == nil && (o.corpus.Options.Retag || o.lexicon != ""):
		return nil, errors.New("--retag and --lexicon need a tagger; name one with --tagger")
	case o.lexicon != "":
		return t.WithLexicon(o.lexicon)
	}
	return t, nil
}

func (p *Program) printNotice(t *dep.Tagger) error {
	if t == nil {
		return errors.New("--notice is about a tagger, and there is none")
	}
	if err := t.Load(); err != nil {
		return err
	}
	_, err := io.WriteString(p.Stdout, cmp.Or(t.Notice(), "This tagger was learned with no notice.\n"))
	return err
}
