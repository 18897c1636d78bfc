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

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/learn/internal/rulefile"
	"github.com/deppc/deppc/compiler/learn/internal/starter"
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

// Levels is a cascade of patterns.
type Levels struct {
	// FullTags has rules written with the tagger's own tags rather than with the names of classes.
	FullTags bool

	symbols    []definition
	byName     map[string]symbol
	levels     []*level
	classifier *dep.Parser
	byCategory map[string]symbol
}

// definition is a class or a level.
type definition struct {
	name     string
	category string // its name in a DepPattern grammar
	test     string // empty for a level
	line     int
}

// IgnoreAgreement makes all levels match whether or not their parts agree.
func (l *Levels) IgnoreAgreement() {
	for _, level := range l.levels {
		level.agreement = nil
	}
}

var format = rulefile.Format{Kind: "levels", Version: 1}

// maxLevelsBytes leaves a hundred bytes for each of the most classes that a file can define. Compiled patterns are large.
const maxLevelsBytes = 1 << 20

// Parse reads the text of a levels file. Errors start with name and a line number.
func Parse(name, text string) (*Levels, error) {
	if len(text) > maxLevelsBytes {
		return nil, fmt.Errorf("%s:1: a levels file can be at most %d MiB", name, maxLevelsBytes>>20)
	}
	p := &levelsParser{Levels: &Levels{byName: map[string]symbol{}, byCategory: map[string]symbol{}}}
	if err := format.Parse(name, norm.NFC.String(text), p.parseLine); err != nil {
		return nil, err
	}
	if len(p.levels) == 0 {
		return nil, fmt.Errorf("%s:1: the file defines no level: add a line such as level sn = art? noun+", name)
	}
	var err error
	p.classifier, err = compileClasses(p.classes())
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return p.Levels, nil
}

type levelsParser struct {
	*Levels
	categories starter.Names
}

func (p *levelsParser) parseLine(line rulefile.Line) error {
	switch line.Keyword {
	case "tags":
		kind := strings.Join(line.Fields, " ")
		p.FullTags = kind == "full"
		if !p.FullTags && kind != "reduced" {
			return errors.New("want tags full or tags reduced")
		}
		return nil
	case "class", "level":
		return p.parseDefinition(line)
	case "head", "agree":
		if len(p.levels) == 0 {
			return fmt.Errorf("%s belongs under a level line", line.Keyword)
		}
		if line.Keyword == "head" {
			return p.parseHead(p.levels[len(p.levels)-1], line.Fields)
		}
		return parseAgreement(p.levels[len(p.levels)-1], line.Fields)
	}
	return fmt.Errorf("a line starts with tags, class, level, head or agree, not %q", line.Keyword)
}

// parseDefinition defines the name even if its body is wrong, so that one mistake gives one error.
func (p *levelsParser) parseDefinition(line rulefile.Line) error {
	name, body, _ := strings.Cut(strings.Join(line.Fields, " "), "=")
	name, body = strings.TrimSpace(name), strings.TrimSpace(body)
	earlier, defined := p.byName[name]
	switch {
	case !nameSyntax().MatchString(name) || body == "":
		return fmt.Errorf("want %s NAME = ..., where NAME is letters, digits and _, and starts with a letter", line.Keyword)
	case defined:
		return fmt.Errorf("%s is already defined on line %d", name, p.symbols[earlier].line)
	case len(p.symbols) == maxSymbols:
		return fmt.Errorf("there are over %d classes and levels", maxSymbols)
	}
	s, d := symbol(len(p.symbols)), definition{name: name, category: p.categories.New(name), line: line.Number}
	var err error
	if line.Keyword == "class" {
		d.test = body
		_, err = compileClasses([]starter.Class{{Name: d.category, Test: body}})
	} else {
		v := &level{symbol: s}
		v.pattern, err = compileExpression(body, p.resolve)
		p.levels = append(p.levels, v)
	}
	p.symbols, p.byName[name], p.byCategory[d.category] = append(p.symbols, d), s, s
	return err
}

func (p *levelsParser) resolve(name string) (symbol, error) {
	s, defined := p.byName[name]
	if !defined {
		return 0, fmt.Errorf("%q is not a class or a level defined above", name)
	}
	return s, nil
}

func (p *levelsParser) parseHead(v *level, fields []string) error {
	if len(fields) == 0 || fields[0] != "first" && fields[0] != "last" {
		return errors.New("a head line reads like: head first noun|name pronoun")
	}
	v.head = headRule{last: fields[0] == "last"}
	for _, field := range fields[1:] {
		var rank []symbol
		for name := range strings.SplitSeq(field, "|") {
			s, err := p.resolve(name)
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
