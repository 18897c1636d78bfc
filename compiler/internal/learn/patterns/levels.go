// Package patterns gets grammar rules from tagged text with a cascade of regular expressions.
//
// The method is that of Peral, Martínez-Barco, Ferrández and Navarro, "Sistema de adquisición automática
// de reglas gramaticales". Each level of the cascade matches word classes and the constituents of lower
// levels, each match is an instance of a rule, and the counts give the rules their probabilities.
package patterns

import (
	"embed"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/learn/rulefile"
	"github.com/deppc/deppc/compiler/internal/learn/starter"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/tagsets"
)

//go:embed levels/*.levels
var shipped embed.FS

// Shipped returns the text of a built-in levels file: first or second, which are the paper's, or adverbial.
func Shipped(name string) (text string, found bool) {
	data, err := shipped.ReadFile("levels/" + name + ".levels")
	return string(data), err == nil
}

// Levels is a cascade of patterns, with the rules that it has found so far.
type Levels struct {
	// FullTags has rules written with the tagger's own tags rather than with the names of classes.
	FullTags bool

	byName     map[string]*symbol
	levels     []*level
	classifier *dep.Parser
	classes    []starter.Class
	byCategory map[string]*symbol // the classes
	categories starter.Names
}

// A symbol is a class or a level.
type symbol struct {
	name     string
	category string // its name in a DepPattern grammar
	code     rune
	isLevel  bool
	line     int
}

// unclassed is the symbol of a word that is in no class.
var unclassed = &symbol{code: firstCode - 1}

// IgnoreAgreement makes all levels match whether or not their parts agree.
func (l *Levels) IgnoreAgreement() {
	for _, level := range l.levels {
		level.agreement = nil
	}
}

const format rulefile.Format = "levels"

// maxLevelsBytes leaves a hundred bytes for each of the most classes that a file can define. Compiled patterns are large.
const maxLevelsBytes = 1 << 20

// Parse reads the text of a levels file. Errors start with name and a line number.
func Parse(name, text string) (*Levels, error) {
	if len(text) > maxLevelsBytes {
		return nil, fmt.Errorf("%s:1: a levels file can be at most %d MiB", name, maxLevelsBytes>>20)
	}
	l := &Levels{byName: map[string]*symbol{}, byCategory: map[string]*symbol{}, categories: starter.Names{}}
	if err := format.Parse(name, text, l.parseLine); err != nil {
		return nil, err
	}
	if len(l.levels) == 0 {
		return nil, fmt.Errorf("%s:1: the file defines no level: add a line such as level sn = art? noun+", name)
	}
	var err error
	if l.classifier, err = compileClasses(l.classes...); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return l, nil
}

// compileClasses makes a grammar of the classes alone. So a class has the whole language of a grammar's
// tests, and means here just what it will in a starter grammar. A test that draws a warning is refused.
func compileClasses(classes ...starter.Class) (*dep.Parser, error) {
	g, err := starter.Files("learn patterns", classes).Load(check.Options{SinglePass: true})
	if g == nil {
		return nil, err
	}
	if len(g.Faults) > 0 {
		firstError := slices.IndexFunc(g.Faults, func(d diag.Diagnostic) bool { return !d.Warning })
		return nil, errors.New(g.Faults[max(firstError, 0)].Message)
	}
	return g.Parser(), nil
}

func (l *Levels) parseLine(line rulefile.Line) error {
	switch line.Keyword {
	case "tags":
		kind := strings.Join(line.Fields, " ")
		l.FullTags = kind == "full"
		if !l.FullTags && kind != "reduced" {
			return errors.New("want tags full or tags reduced")
		}
		return nil
	case "class", "level":
		return l.parseDefinition(line)
	case "head", "agree":
		if len(l.levels) == 0 {
			return fmt.Errorf("%s belongs under a level line", line.Keyword)
		}
		if line.Keyword == "head" {
			return l.parseHead(l.levels[len(l.levels)-1], line.Fields)
		}
		return parseAgreement(l.levels[len(l.levels)-1], line.Fields)
	}
	return fmt.Errorf("a line starts with tags, class, level, head or agree, not %q", line.Keyword)
}

// parseDefinition defines the name even if its body is wrong, so that one mistake gives one error.
func (l *Levels) parseDefinition(line rulefile.Line) error {
	name, body, _ := strings.Cut(strings.Join(line.Fields, " "), "=")
	name, body = strings.TrimSpace(name), strings.TrimSpace(body)
	earlier, defined := l.byName[name]
	switch {
	case !nameSyntax().MatchString(name) || body == "":
		return fmt.Errorf("want %s NAME = ..., where NAME is letters, digits and _, and starts with a letter", line.Keyword)
	case defined:
		return fmt.Errorf("%s is already defined on line %d", name, earlier.line)
	case len(l.byName) == maxSymbols:
		return fmt.Errorf("there are over %d classes and levels", maxSymbols)
	}
	s := &symbol{name, l.categories.New(name), firstCode + rune(len(l.byName)), line.Keyword == "level", line.Number}
	var err error
	if s.isLevel {
		v := &level{symbol: s, written: ruleCounts{}, reduced: ruleCounts{}}
		v.pattern, err = compileExpression(body, l.resolve)
		l.levels = append(l.levels, v)
	} else {
		class := starter.Class{Name: s.category, Test: body}
		l.classes, l.byCategory[s.category] = append(l.classes, class), s
		_, err = compileClasses(class)
	}
	l.byName[name] = s
	return err
}

func (l *Levels) resolve(name string) (*symbol, error) {
	s, defined := l.byName[name]
	if !defined {
		return nil, fmt.Errorf("%q is not a class or a level defined above", name)
	}
	return s, nil
}

func (l *Levels) parseHead(v *level, fields []string) error {
	if len(fields) == 0 || fields[0] != "first" && fields[0] != "last" {
		return errors.New("a head line reads like: head first noun|name pronoun")
	}
	v.head = headRule{last: fields[0] == "last"}
	for _, field := range fields[1:] {
		var rank []*symbol
		for name := range strings.SplitSeq(field, "|") {
			s, err := l.resolve(name)
			if err != nil {
				return err
			}
			rank = append(rank, s)
		}
		v.head.ranks = append(v.head.ranks, rank)
	}
	return nil
}

func parseAgreement(v *level, features []string) error {
	if len(features) == 0 || slices.ContainsFunc(features, func(f string) bool { return !nameSyntax().MatchString(f) }) {
		return errors.New("an agree line reads like: agree gender number")
	}
	for _, f := range features {
		has := func(tag string) bool { return slices.Contains(tagsets.Features(tag), core.CanonicalFeature(f)) }
		if f == strings.ToLower(f) && !slices.ContainsFunc(tagsets.Tags(), has) {
			return fmt.Errorf("no common tag has the feature %q: want one such as gender, or one of CoNLL-U such as Case", f)
		}
	}
	v.agreement = features
	return nil
}
