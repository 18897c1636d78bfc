package tagsets

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/runtime/core"
)

// formatVersion is the version of the file format that this package reads.
const formatVersion = "1"

// maxRules is far above a table that lists every tag of a rich tagset on its own line.
const maxRules = 20_000

// A rule is one line of a tagset file: tests, then => and what they give.
type rule struct {
	category *pattern   // tests the tagger's tag, or its first part; nil for any
	parts    []*pattern // each must match some later part
	common   *pattern   // tests the common tag chosen by earlier lines; nil in a line that chooses one
	words    []wordTest

	tag      string
	settings []setting
}

// A wordTest passes if any field that it reads matches. Its pattern is in lower case.
type wordTest struct {
	fields  []int
	pattern *pattern
}

// The fields of a Word.
const tokenField, lemmaField, nextField, wordFields = 0, 1, 2, 3

func (w Word) fields() [wordFields]string { return [...]string{w.Token, w.Lemma, w.NextTag} }

var fieldsOfTest = map[string][]int{"token": {tokenField}, "lemma": {lemmaField}, "word": {tokenField, lemmaField}, "next": {nextField}}

// A setting gives a feature a fixed value, or the letter at a position of the tagger's tag.
type setting struct {
	name, value string
	position    int // from 1; 0 for a fixed value
}

var featureName = regexp.MustCompile(`^[\pL_][\pL\pN_]*$`)

// Parse reads a tagset from the text of a file. The name is for errors, which begin with file:line.
func Parse(file, text string) (*Tagset, error) {
	t := &Tagset{name: file, aliases: map[string]string{}, letters: map[string]map[string]string{}, mappable: pattern{literals: map[string]bool{}}}
	if err := t.parseFile(file, text); err != nil {
		return nil, err
	}
	if len(t.respelling) > 0 {
		t.respeller = strings.NewReplacer(t.respelling...)
	}
	return t, nil
}

func (t *Tagset) parseFile(file, text string) error {
	number, versioned := 0, false
	for line := range strings.Lines(strings.TrimPrefix(text, "\ufeff")) {
		number++
		fields := splitFields(strings.TrimRight(line, "\r\n"))
		var err error
		switch {
		case len(fields) == 0 || fields[0][0] == '#':
		case !utf8.ValidString(line):
			err = errors.New("the line is not valid UTF-8")
		case !versioned:
			err, versioned = checkVersion(fields), true
		case slices.Contains(fields, "=>"):
			err = t.parseRule(fields)
		default:
			err = t.parseDirective(fields)
		}
		if err != nil {
			return fmt.Errorf("%s:%d: %w", file, number, err)
		}
	}
	if !versioned {
		return fmt.Errorf("%s:1: the file is empty; expected \"tagset %s\" and rules", file, formatVersion)
	}
	return nil
}

const noBreakSpace = "\u00a0"

// splitFields parts a line at its spaces. A no-break space counts as one, except inside a field, where it may be part of a token.
func splitFields(line string) (fields []string) {
	line = strings.ReplaceAll(line, noBreakSpace+"=>", " =>")
	line = strings.ReplaceAll(line, "=>"+noBreakSpace, "=> ")
	for _, field := range splitUnescaped(line, " \t") {
		field = strings.TrimLeft(field, noBreakSpace)
		if trimmed := strings.TrimRight(field, noBreakSpace); !strings.HasSuffix(trimmed, `\`) && !strings.HasSuffix(trimmed, ":") {
			field = trimmed
		}
		if field != "" {
			fields = append(fields, field)
		}
	}
	return fields
}

func checkVersion(fields []string) error {
	switch {
	case len(fields) != 2 || fields[0] != "tagset":
		return fmt.Errorf("found %.60q; a tagset file starts with \"tagset %s\"", strings.Join(fields, " "), formatVersion)
	case fields[1] != formatVersion:
		return fmt.Errorf("the file is in tagset format %.20q; this program reads format %s", fields[1], formatVersion)
	}
	return nil
}

func (t *Tagset) parseDirective(fields []string) error {
	switch {
	case fields[0] == "include" && len(fields) == 2:
		return t.include(fields[1])
	case fields[0] == "split" && len(fields) == 2:
		t.separators = unescape(fields[1])
		return nil
	case fields[0] == "respell" && len(fields) == 3:
		return t.parseRespelling(unescape(fields[1]), unescape(fields[2]))
	case fields[0] == "alias" && len(fields) > 2:
		for _, other := range fields[2:] {
			t.aliases[unescape(other)] = unescape(fields[1])
		}
		return nil
	case fields[0] == "letters" && len(fields) > 2:
		table := map[string]string{}
		for _, pair := range fields[2:] {
			letter, value, _ := strings.Cut(pair, ":")
			if utf8.RuneCountInString(letter) != 1 || value == "" {
				return fmt.Errorf("found %.60q; expected a letter and its value, such as m:M", pair)
			}
			if strings.ContainsRune(value, featureEnd) {
				return errSeveralValues(pair)
			}
			table[letter] = value
		}
		t.letters[fields[1]] = table
		return nil
	}
	return fmt.Errorf(`found %.60q; expected a rule with " => ", or include, alias, split, letters or respell with its arguments`,
		strings.Join(fields, " "))
}

// parseRespelling takes single characters, so that no word can grow without bound.
func (t *Tagset) parseRespelling(old, with string) error {
	if utf8.RuneCountInString(old) != 1 || utf8.RuneCountInString(with) != 1 || strings.ContainsFunc(with, unicode.IsControl) {
		return fmt.Errorf("found %.20q and %.20q; expected a character and the one to replace it, as in respell _ @", old, with)
	}
	t.respelling = append(t.respelling, old, with)
	return nil
}

func (t *Tagset) include(name string) error {
	text, ok := builtinText(name)
	if !ok {
		return fmt.Errorf("cannot include %.60q; expected one of %s", name, strings.Join(slices.Concat(fragments, Names()), ", "))
	}
	return t.parseFile(name+extension, text)
}

func (t *Tagset) parseRule(fields []string) error {
	arrow := slices.Index(fields, "=>")
	if arrow == 0 || arrow == len(fields)-1 {
		return errors.New("a rule needs a test before => and a tag or feature after it")
	}
	if len(t.rules) == maxRules {
		return fmt.Errorf("the tagset has more than %d rules", maxRules)
	}
	r := &rule{}
	for _, field := range fields[:arrow] {
		if err := t.parseTest(r, field); err != nil {
			return fmt.Errorf("in %.60q: %w", field, err)
		}
	}
	for i, field := range fields[arrow+1:] {
		var err error
		if i == 0 && !strings.Contains(field, ":") {
			err = r.parseTag(field)
		} else {
			err = r.parseSetting(field)
		}
		if err != nil {
			return err
		}
	}
	if r.choosesTag() {
		t.mappable.add(r.category)
	}
	t.rules = append(t.rules, r)
	return nil
}

func (t *Tagset) parseTest(r *rule, field string) error {
	kind, text, _ := strings.Cut(field, ":")
	if fieldsOfTest[kind] != nil {
		text = strings.ToLower(text)
	} else if kind != "tag" {
		kind, text = "", field
	}
	pat, err := parsePattern(text)
	switch {
	case err != nil:
		return err
	case kind == "tag":
		return r.setCommonTest(pat)
	case kind != "":
		r.words = append(r.words, wordTest{fieldsOfTest[kind], pat})
	case r.category == nil:
		r.category = pat
	case t.separators == "":
		return errors.New(`expected token:, lemma:, word:, next: or tag:, since no "split" line above divides tags into parts`)
	default:
		r.parts = append(r.parts, pat)
	}
	return nil
}

func (r *rule) setCommonTest(pat *pattern) error {
	if r.common != nil {
		return errors.New("a rule has one tag: test; join alternatives with |")
	}
	if pat.literals[core.OtherDT] {
		pat.literals[core.CanonicalTag(core.OtherDT)] = true
	}
	for tag := range pat.literals {
		if !core.IsCommonTag(tag) {
			return fmt.Errorf("expected common tags: %s", strings.Join(Tags(), " "))
		}
	}
	r.common = pat
	return nil
}

func (r *rule) parseTag(field string) error {
	r.tag = core.CanonicalTag(field)
	if !core.IsCommonTag(r.tag) {
		return fmt.Errorf("found %.60q; expected feature:value or a common tag: %s", field, strings.Join(Tags(), " "))
	}
	return nil
}

func (r *rule) parseSetting(field string) error {
	name, value, _ := strings.Cut(field, ":")
	s := setting{name: name, value: unescape(value)}
	switch {
	case !featureName.MatchString(name) || value == "":
		return fmt.Errorf("found %.60q; expected feature:value", field)
	case name != "lemma" && strings.ContainsRune(value, featureEnd):
		return errSeveralValues(field)
	case name == "token" || name == "pos" || name == "tag":
		return fmt.Errorf("a tagset cannot set the feature %s", name)
	case r.tag != "" && core.IsCommonFeature(name) && !slices.Contains(Features(r.tag), name):
		return fmt.Errorf("%s has no feature %s", r.tag, name)
	case value[0] == '@':
		var err error
		s.position, err = strconv.Atoi(value[1:])
		if err != nil || s.position < 1 {
			return fmt.Errorf("found %.60q; expected a position from 1 after @, such as %s:@3", field, name)
		}
	}
	r.settings = append(r.settings, s)
	return nil
}

func errSeveralValues(field string) error {
	return fmt.Errorf("found %.60q; expected one value, with no %c: write 0 to leave the feature open", field, featureEnd)
}
