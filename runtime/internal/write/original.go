package write

import "github.com/deppc/deppc/runtime/core"

// tripletPrinter prints the original's -a and -fa.
type tripletPrinter struct {
	features     featureLister
	withFeatures bool
	printed      []printedWord
}

// A printedWord says where the SENT:: line has a word's lemma, and its _TAG_position.
type printedWord struct{ lemma, tag, tagEnd int }

func (p *tripletPrinter) Append(out []byte, s *core.Sentence) []byte {
	s.Close()
	out, p.printed = append(out, "SENT::"...), p.printed[:0]
	for i := range s.Rows {
		w := &s.Rows[i]
		tag := len(out) + len(w.Token)
		out = appendWord(out, w.Token, s.TagName(w.Morph.Tag), i)
		t := p.features.template(s, w.Morph, false)
		p.printed = append(p.printed, printedWord{len(out) + len("_<") + len(t.toLemma), tag, len(out)})
		out = append(t.fill(append(out, "_<"...), w, i), "> "...)
	}
	out = append(out, '\n')
	for a := range s.SortedLinks() {
		out = p.appendTriplet(out, s, a)
		if p.withFeatures {
			out = p.appendRole(out, "HEAD::", s, a, a.Head, a.HeadTag)
			out = p.appendRole(out, "DEP::", s, a, a.Dependent, a.DependentTag)
			if a.Relator != core.None {
				out = p.appendRole(out, "REL::", s, a, a.Relator, a.RelatorTag)
			}
		}
	}
	return append(out, "---\n"...)
}

func (p *tripletPrinter) appendTriplet(out []byte, s *core.Sentence, a *core.Link) []byte {
	out = append(append(out, '('), a.Relation.Name...)
	if a.Relator != core.None {
		out = p.appendMember(append(out, '/'), s, a.Relator, a.RelatorLemma, a.RelatorTag)
	}
	out = p.appendMember(append(out, ';'), s, a.Head, shownLemma(s, a, a.Head), a.HeadTag)
	out = p.appendMember(append(out, ';'), s, a.Dependent, shownLemma(s, a, a.Dependent), a.DependentTag)
	return append(out, ")\n"...)
}

// appendMember prints a word of a triplet. One that no rule changed is copied from the SENT:: line in
// two moves of a fixed size, which cost far less than moves of the text's own length.
func (p *tripletPrinter) appendMember(out []byte, s *core.Sentence, word int, lemma, tag string) []byte {
	const move = 16
	at, end := &p.printed[word], len(out)
	if s.Rows[word].Edit != nil || len(lemma) > move || at.tagEnd-at.tag > move || cap(out)-end < 2*move {
		return appendWord(out, lemma, s.TagName(tag), word)
	}
	out = out[:end+2*move]
	*(*[move]byte)(out[end:]) = [move]byte(out[at.lemma:])
	end += len(lemma)
	*(*[move]byte)(out[end:]) = [move]byte(out[at.tag:])
	return out[:end+at.tagEnd-at.tag]
}

func (p *tripletPrinter) appendRole(out []byte, role string, s *core.Sentence, a *core.Link, word int, tag string) []byte {
	out = appendWord(append(out, role...), shownLemma(s, a, word), s.TagName(tag), word)
	out = p.features.appendFinal(append(out, '<'), s, word, false)
	return append(out, ">\n"...)
}

// shownLemma is the final lemma, except in the arcs that build an idiom.
func shownLemma(s *core.Sentence, a *core.Link, word int) string {
	if a.Relation.Lexical {
		return s.Rows[word].Lemma
	}
	return s.Rows[word].CurrentLemma()
}

func appendWord(out []byte, text, tag string, position int) []byte {
	out = append(append(out, text...), '_')
	out = append(append(out, tag...), '_')
	return appendNumber(out, position)
}

// nativePrinter prints the original's -c, which is also its input format.
type nativePrinter struct{ features featureLister }

func (p *nativePrinter) Append(out []byte, s *core.Sentence) []byte {
	s.Close()
	for i := range s.Rows {
		token, _, _ := s.Rows[i].Now()
		out = p.features.appendFinal(append(append(out, token...), '\t'), s, i, true)
		out = append(out, '\n')
	}
	return out
}
