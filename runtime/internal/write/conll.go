package write

import (
	"slices"

	"github.com/deppc/deppc/runtime/core"
)

// conllPrinter prints the original's eight columns, in which a relator heads its dependent.
type conllPrinter struct {
	features featureLister
	links    []link
	isHead   []bool
}

type link struct {
	word, head int
	name       string
}

func (p *conllPrinter) Append(out []byte, s *core.Sentence) []byte {
	s.Close()
	links := p.collect(s)
	for i := range s.Rows {
		token, lemma, morph := s.Rows[i].Now()
		out = append(appendNumber(out, i+1), '\t')
		out = append(append(out, token...), '\t')
		out = append(append(out, lemma...), '\t')
		out = append(append(out, s.TagName(morph.Tag)...), '\t')

		count := 0
		for count < len(links) && links[count].word == i {
			count++
		}
		own := links[:count]
		links = links[count:]
		if count == 0 && p.isHead[i] {
			own = rootLink
		}
		out = appendLinks(out, own, false, true)
		out = append(p.features.appendFinal(append(out, "\t<"...), s, i, false), ">\t"...)
		out = append(appendLinks(out, own, true, false), '\t')
		out = append(appendLinks(out, own, true, true), '\n')
	}
	return out
}

var rootLink = []link{{head: core.None, name: "ROOT"}}

// collect returns every word's links to its heads, by the word's position.
func (p *conllPrinter) collect(s *core.Sentence) []link {
	p.isHead = append(p.isHead[:0], make([]bool, len(s.Rows))...)
	links := p.links[:0]
	for i := range s.Links {
		a := &s.Links[i]
		p.isHead[a.Head] = true
		if a.Relator == core.None {
			links = append(links, link{a.Dependent, a.Head, a.Relation.Name})
		} else {
			links = append(links, link{a.Relator, a.Head, a.Relation.Name}, link{a.Dependent, a.Relator, "Term"})
		}
	}
	slices.SortStableFunc(links, func(a, b link) int { return a.word - b.word })
	p.links = slices.Compact(links)
	return p.links
}

func appendLinks(out []byte, links []link, names, heads bool) []byte {
	if len(links) == 0 {
		return append(out, '_')
	}
	for i, l := range links {
		if i > 0 {
			out = append(out, '|')
		}
		if names {
			out = append(out, l.name...)
		}
		if names && heads {
			out = append(out, ':')
		}
		if heads {
			out = appendNumber(out, l.head+1)
		}
	}
	return out
}
