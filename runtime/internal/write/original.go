package write

import "github.com/deppc/deppc/runtime/internal/model"

// tripletPrinter prints the original's -a and -fa.
type tripletPrinter struct {
	features     featureLister
	withFeatures bool
}

func (p *tripletPrinter) Append(out []byte, s *model.Sentence) []byte {
	s.Close()
	out = append(out, "SENT::"...)
	for i := range s.Words {
		w := &s.Words[i]
		out = appendWord(out, w.Token, s.TagName(w.Morph.Tag), i)
		out = p.features.appendAsRead(append(out, "_<"...), s, i, false)
		out = append(out, "> "...)
	}
	out = append(out, '\n')
	for a := range s.SortedArcs() {
		out = appendTriplet(out, s, a)
		if p.withFeatures {
			out = p.appendRole(out, "HEAD::", s, a, a.Head, a.HeadTag)
			out = p.appendRole(out, "DEP::", s, a, a.Dependent, a.DependentTag)
			if a.Relator != model.None {
				out = p.appendRole(out, "REL::", s, a, a.Relator, a.RelatorTag)
			}
		}
	}
	return append(out, "---\n"...)
}

func appendTriplet(out []byte, s *model.Sentence, a *model.Arc) []byte {
	out = append(append(out, '('), a.Relation.Name...)
	if a.Relator != model.None {
		out = appendWord(append(out, '/'), a.RelatorLemma, s.TagName(a.RelatorTag), a.Relator)
	}
	out = appendWord(append(out, ';'), shownLemma(s, a, a.Head), s.TagName(a.HeadTag), a.Head)
	out = appendWord(append(out, ';'), shownLemma(s, a, a.Dependent), s.TagName(a.DependentTag), a.Dependent)
	return append(out, ")\n"...)
}

func (p *tripletPrinter) appendRole(out []byte, role string, s *model.Sentence, a *model.Arc, word int, tag string) []byte {
	out = appendWord(append(out, role...), shownLemma(s, a, word), s.TagName(tag), word)
	out = p.features.appendFinal(append(out, '<'), s, word, false)
	return append(out, ">\n"...)
}

// shownLemma is the final lemma, except in the arcs that build an idiom.
func shownLemma(s *model.Sentence, a *model.Arc, word int) string {
	if a.Relation.Lexical {
		return s.Words[word].Lemma
	}
	return s.Words[word].CurrentLemma()
}

func appendWord(out []byte, text, tag string, position int) []byte {
	out = append(append(out, text...), '_')
	out = append(append(out, tag...), '_')
	return appendNumber(out, position)
}

// nativePrinter prints the original's -c, which is also its input format.
type nativePrinter struct{ features featureLister }

func (p *nativePrinter) Append(out []byte, s *model.Sentence) []byte {
	s.Close()
	for i := range s.Words {
		token, _, _ := s.Words[i].Now()
		out = p.features.appendFinal(append(append(out, token...), '\t'), s, i, true)
		out = append(out, '\n')
	}
	return out
}
