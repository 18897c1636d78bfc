package morphology

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/internal/tag"
)

// A Description is what the morphology files of a language say.
type Description struct {
	List    tag.List
	Whole   []string // the forms that are one token
	Clitics []tag.Clitics

	paradigms   map[string]*paradigm
	open        []*paradigm
	lexemes     []*lexeme
	auxiliaries []string
	reporting   []string
	phrases     map[string][][]slot

	line    int
	current *paradigm
	columns map[int][]string // by how many they are
}

// A lexeme is a lemma with its forms.
type lexeme struct {
	*paradigm
	lemma string
	forms []string // by cell
	parts []string // its principal parts, if it is authored with any
	line  int      // of the file, if it is authored
}

// isWhole reports whether the lexeme has a form for each cell of its paradigm.
func (l *lexeme) isWhole() bool { return len(l.forms) > 0 && !slices.Contains(l.forms, "") }

// New returns a description that says nothing.
func New() *Description {
	return &Description{paradigms: map[string]*paradigm{}, phrases: map[string][][]slot{}, columns: map[int][]string{1: {""}}}
}

// Read adds a file's lines.
func (d *Description) Read(name, text string) error {
	earlier := len(d.lexemes)
	d.line, d.current = 0, nil
	for line := range strings.Lines(norm.NFC.String(text)) {
		d.line++
		fields := strings.Fields(line)
		if len(fields) == 0 || fields[0][0] == '#' {
			continue
		}
		err := errors.New(`expected a line such as "keep: Mr. Dr.", with a colon after its head`)
		if colon := slices.IndexFunc(fields, func(f string) bool { return strings.HasSuffix(f, ":") }); colon >= 0 {
			fields[colon] = strings.TrimSuffix(fields[colon], ":")
			err = d.readLine(fields[0], fields[1:colon+1], fields[colon+1:])
		}
		if err != nil {
			return fmt.Errorf("%s:%d: %w", name, d.line, err)
		}
	}
	for _, l := range d.lexemes[earlier:] {
		if l.forms = l.inflect(l.lemma, l.parts...); !l.isWhole() {
			return fmt.Errorf("%s:%d: the lemma %.40q does not fit its paradigm: it lacks the ending -%s, or what a stem changes, or has no form",
				name, l.line, l.lemma, l.lemmaEnding)
		}
	}
	return nil
}

func (d *Description) readLine(kind string, details, items []string) error {
	switch kind {
	case "keep":
		d.Whole = append(d.Whole, items...)
	case "auxiliaries":
		d.auxiliaries = append(d.auxiliaries, items...)
	case "reporting":
		d.reporting = append(d.reporting, items...)
	case "columns":
		d.columns[len(items)] = items
	case "split":
		return d.readSplits(items)
	case "clitics":
		return d.readClitics(strings.Join(details, "|"), items)
	case "words":
		return d.readWords(strings.Join(details, "|"), items)
	case "phrase":
		return d.readPhrase(strings.Join(details, " "), items)
	case "paradigm":
		return d.readParadigm(details, items)
	case "like":
		return d.readLemmas(strings.Join(details, " "), items)
	default:
		return d.readPartOfParadigm(kind, details, items)
	}
	return nil
}

func (d *Description) readSplits(items []string) error {
	for _, item := range items {
		form, words, _ := strings.Cut(item, "=")
		token := tag.Token{Form: form}
		for _, word := range strings.FieldsFunc(words, isPlus) {
			token.Words = append(token.Words, tag.Entry{Form: word})
		}
		if form == "" || len(token.Words) < 2 {
			return fmt.Errorf("found %.40q; expected a token and its words, as in del=de+el", item)
		}
		d.List.Tokens, d.Whole = append(d.List.Tokens, token), append(d.Whole, form)
	}
	return nil
}

func isPlus(r rune) bool { return r == '+' }

func (d *Description) readClitics(host string, items []string) error {
	_, feats, err := parseTag(host)
	for _, item := range items {
		c := tag.Clitics{Ending: strings.ReplaceAll(item, "+", ""), HostFeats: strings.TrimSuffix(feats, "|VerbForm=Fin")}
		words := strings.TrimPrefix(item, "-")
		if ending, meaning, isSpeltOut := strings.Cut(item, "="); isSpeltOut {
			c.Ending = ending
			c.Restore, words, _ = strings.Cut(meaning, "+")
		}
		if c.Words = strings.FieldsFunc(words, isPlus); c.Ending == "" || len(c.Words) == 0 || len(c.Words) > maxClitics {
			return fmt.Errorf("found %.40q; expected clitics such as me+lo, or an ending and what it stands for, as in lo=r+lo", item)
		}
		d.Clitics = append(d.Clitics, c)
	}
	return err
}

const maxClitics = 4

func (d *Description) readWords(head string, items []string) error {
	upos, feats, err := parseTag(head)
	if err != nil || upos == "" {
		return cmp.Or(err, errors.New(`expected a UPOS, as in "words NOUN|Plur: mice/mouse"`))
	}
	for _, item := range items {
		form, lemma, _ := strings.Cut(item, "/")
		form = cmp.Or(form, item)
		d.List.Words, d.Whole = append(d.List.Words, tag.Entry{Form: form, Lemma: lemma, UPOS: upos, Feats: feats}), append(d.Whole, form)
	}
	return nil
}

// readParadigm reads "NAME UPOS -ENDING" or "NAME like OTHER -ENDING". The ending may be left out.
func (d *Description) readParadigm(details, lemmas []string) error {
	p := &paradigm{stems: map[byte][]change{}}
	switch {
	case len(details) > 2 && details[1] == "like" && d.paradigms[details[2]] != nil:
		model := d.paradigms[details[2]]
		p.upos, p.lemmaEnding, p.cells, p.stems, p.spelling = model.upos, model.lemmaEnding, slices.Clone(model.cells), maps.Clone(model.stems), model.spelling
	case len(details) > 1 && core.IsUPOS(details[1]):
		p.upos = details[1]
	default:
		return errors.New(`expected "paradigm NAME UPOS -ENDING:", or "paradigm NAME like OTHER:" after that other`)
	}
	if ending, ok := strings.CutPrefix(details[len(details)-1], "-"); ok {
		p.lemmaEnding = ending
	}
	d.paradigms[details[0]], d.current = p, p
	return d.readLemmas(details[0], lemmas)
}

func (d *Description) readLemmas(name string, lemmas []string) error {
	p := d.paradigms[name]
	if p == nil {
		return fmt.Errorf("found %.40q; expected the name of an earlier paradigm", name)
	}
	for _, item := range lemmas {
		parts := strings.Split(item, ",")
		d.lexemes = append(d.lexemes, &lexeme{paradigm: p, lemma: parts[0], parts: parts[1:], line: d.line})
	}
	return nil
}

func (d *Description) readPartOfParadigm(kind string, details, items []string) (err error) {
	p := d.current
	if p == nil {
		return fmt.Errorf(`found %.40q before any paradigm; expected keep, split, words, clitics, columns, paradigm, auxiliaries, reporting or phrase`, kind)
	}
	if kind == "open" {
		if p.openForms, err = strconv.Atoi(strings.Join(details, " ")); err != nil || p.openForms < 1 {
			return errors.New(`expected how many forms must occur, as in "open 2: -ar"`)
		}
		for _, item := range items {
			p.openEndings = append(p.openEndings, strings.TrimPrefix(item, "-"))
		}
		d.open = append(d.open, p)
		return nil
	}
	if kind == "stems" {
		for i, ending := range items {
			p.stems['1'+byte(i)] = []change{{to: strings.TrimSuffix(ending, "-")}}
		}
		return nil
	}
	if kind != "stem" && kind != "spelling" {
		return p.readRow(kind, d.columns[len(items)], items)
	}
	var changes []change
	for _, item := range items {
		from, to, ok := strings.Cut(item, ">")
		if !ok || kind == "spelling" && from == "" {
			return fmt.Errorf("found %.40q; expected a change, such as e>ie", item)
		}
		changes = append(changes, change{from, to})
	}
	for _, digit := range details {
		if len(digit) != 1 || digit < "1" || digit > "9" {
			return fmt.Errorf(`found %.40q; expected the number of a stem, from 1 to 9, as in "stem 1: e>ie"`, digit)
		}
		if p.stems[digit[0]] = changes; changes == nil {
			delete(p.stems, digit[0])
		}
	}
	if kind == "spelling" {
		for _, c := range slices.Backward(changes) {
			p.spelling = append([]string{c.from, c.to}, p.spelling...)
		}
	}
	return nil
}

// readRow replaces the row with that head, if the paradigm has one.
func (p *paradigm) readRow(head string, columns, endings []string) error {
	if columns == nil {
		return fmt.Errorf(`found %d endings; expected one, or as many as an earlier "columns:" line has`, len(endings))
	}
	p.cells = slices.DeleteFunc(p.cells, func(c cell) bool { return c.row == head })
	for i, variants := range endings {
		upos, feats, err := parseTag(head + "|" + columns[i])
		if err != nil {
			return err
		}
		for ending := range strings.SplitSeq(variants, "/") {
			if ending != "_" {
				p.cells = append(p.cells, cell{head, strings.TrimSuffix(ending, "-"), cmp.Or(upos, p.upos), feats})
			}
		}
	}
	return nil
}
