package taggerfile

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/tag"
)

// A WordList is what lexicon files say. Each line is one of:
//
//	FORM LEMMA UPOS [FEATS]   a reading of a word
//	+ FORM LEMMA UPOS [FEATS] a reading that joins those that the tagger knows
//	FORM                      a form that is one token, such as an abbreviation
//	FORM = WORD WORD...       a token of several words
type WordList struct {
	tag.List
	Forms []string // of all lines
}

// Add reads a lexicon.
func (l *WordList) Add(name, text string) error {
	number := 0
	for line := range strings.Lines(norm.NFC.String(text)) {
		number++
		fields := splitColumns(strings.TrimFunc(line, core.IsSpace))
		if len(fields) == 0 || fields[0] == "#" || strings.HasPrefix(fields[0], "# ") || isHeader(fields) {
			continue
		}
		if err := l.addLine(fields); err != nil {
			return fmt.Errorf("%s:%d: %w", name, number, err)
		}
	}
	return nil
}

// splitColumns reads a line as it is typed, or as a spreadsheet saves it.
func splitColumns(line string) []string {
	fields := strings.FieldsFunc(line, core.IsSpace)
	if len(fields) > 2 && fields[1] == "=" {
		return fields
	}
	if strings.Contains(line, "\t") && !strings.Contains(line, `"`) {
		return withoutPadding(strings.Split(line, "\t"))
	}
	for _, separator := range "\t;," {
		if len(fields) > 2 && slices.ContainsFunc(fields[2:], core.IsUPOS) || strings.Count(line, string(separator)) < 2 {
			continue
		}
		reader := csv.NewReader(strings.NewReader(line))
		reader.Comma, reader.LazyQuotes = separator, true
		if cells, err := reader.Read(); err == nil && len(cells) > 2 {
			return withoutPadding(cells)
		}
	}
	return fields
}

func withoutPadding(cells []string) []string {
	for i, cell := range cells {
		cells[i] = strings.TrimFunc(cell, core.IsSpace)
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

func isHeader(fields []string) bool { return len(fields) > 2 && strings.EqualFold(fields[2], "upos") }

// maxTokenWords is past the longest contraction of any language.
const maxTokenWords = 8

func (l *WordList) addLine(fields []string) error {
	words := &l.Words
	if len(fields) > 3 && fields[0] == "+" && core.IsUPOS(fields[3]) {
		words, fields = &l.Added, fields[1:]
	}
	form := fields[0]
	if form == "" || core.HasSpace(form) {
		return fmt.Errorf("found the form %.60q; expected one with no space: give each word a line of its own", form)
	}
	l.Forms = append(l.Forms, form)
	switch {
	case len(fields) == 1:
		return nil
	case fields[1] == "=" && len(fields) > 3 && len(fields) <= 2+maxTokenWords:
		token := tag.Token{Form: form}
		for _, word := range fields[2:] {
			if word == "" || core.HasSpace(word) {
				return fmt.Errorf("found the word %.60q; expected one with no space", word)
			}
			token.Words = append(token.Words, tag.Entry{Form: word})
		}
		l.Tokens = append(l.Tokens, token)
		return nil
	case fields[1] == "=" && form != "=":
		return fmt.Errorf(`expected 2 to %d words after the =, as in "del = de el"`, maxTokenWords)
	case len(fields) == 2 || len(fields) > 4:
		return fmt.Errorf("found %d columns; expected a form alone, or form, lemma, UPOS and perhaps FEATS", len(fields))
	}
	entry, err := parseEntry(fields)
	*words = append(*words, entry)
	return err
}

func parseEntry(fields []string) (tag.Entry, error) {
	e := tag.Entry{Form: fields[0], Lemma: fields[1], UPOS: fields[2], Feats: "_"}
	if e.Lemma == "_" {
		e.Lemma = ""
	}
	if strings.ContainsAny(e.Lemma, "\t\r") {
		return e, errors.New("found a tab or a line end in the lemma")
	}
	if !core.IsUPOS(e.UPOS) {
		return e, fmt.Errorf("found %.40q; expected a UPOS in the third column, such as NOUN, PROPN, VERB or ADJ", e.UPOS)
	}
	if len(fields) > 3 && !slices.Contains([]string{"", "_"}, fields[3]) {
		var others string
		e.Feats, others = core.SortFeats(strings.Split(fields[3], "|"))
		if others != "" {
			return e, fmt.Errorf("found %.40q; expected FEATS such as Gender=Fem|Number=Sing", others)
		}
	}
	return e, nil
}
