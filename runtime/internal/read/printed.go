package read

import (
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/write"
)

// AsPrinted gives the words that a parsed sentence would have if it were printed as CoNLL-U and read again: with none of the
// grammar's marks, and with the common tags that their UPOS and FEATS stand for. The zero value is ready, for one goroutine.
type AsPrinted struct {
	converter converter
	words     core.Sentence
	work      tagWork // takes warnings that the reader has given already
}

// Words returns a copy of a sentence that has those words, and shares all else with it. It is valid until the next call.
func (p *AsPrinted) Words(s *core.Sentence) *core.Sentence {
	c, rows, columns := &p.converter, append(p.words.Rows[:0], s.Rows[:s.Count]...), p.words.Columns[:0]
	c.tagset, c.universal, c.pending, p.work.noLemma = builtin("ud"), true, c.pending[:0], p.work.noLemma[:0]
	for i := range rows {
		form, lemma, tags := s.Word(i).Form(), s.Word(i).PlainLemma(), s.UniversalTags(i)
		if s.Origin != core.FromCoNLLU {
			form, lemma = write.WithTidySpaces(form), write.WithTidySpaces(lemma)
		}
		rows[i].Token, rows[i].Lemma, rows[i].Edit = form, unlessBlank(lemma), nil
		columns, c.pending = append(columns, core.Columns{Form: form, Lemma: lemma, Tags: tags}), append(c.pending, c.inputTag(tags.Joined))
	}
	p.words = *s
	p.words.Origin, p.words.Rows, p.words.Columns = core.FromCoNLLU, rows, columns
	c.finish(&lines{work: &p.work}, &p.words)
	return &p.words
}
