package codegen

import (
	"fmt"
	"path"
	"strconv"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"
	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/runtime/engine"
)

// Every name but Parser has an underscore, which keeps it clear of the package's own names.
const (
	blockType    = "mask_block"
	maskCount    = "mask_count"
	featureTable = "table_features"
	valueTable   = "table_values"
	atomTable    = "table_atoms"
	ruleTable    = "table_rules"
)

// maxNameLength keeps an atom that lists many words from taking them all into its name.
const maxNameLength = 32

// names holds the identifiers that are taken.
type names map[string]bool

// fresh returns a new identifier that starts with prefix and recalls the words.
func (n names) fresh(prefix string, words ...string) string {
	name := prefix
	for _, word := range words {
		plain := strings.Map(func(r rune) rune {
			switch {
			case r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)):
				return r
			case unicode.Is(unicode.Mn, r):
				return -1
			}
			return ' '
		}, norm.NFD.String(word))
		for part := range strings.FieldsSeq(plain) {
			if len(name)+len(part) < maxNameLength {
				name += "_" + part
			}
		}
	}
	unique := name
	for i := 2; n[unique] || unique == prefix; i++ {
		unique = name + "_" + strconv.Itoa(i)
	}
	n[unique] = true
	return unique
}

// A table names things in the order of their first use.
type table[T comparable] struct {
	items []T
	names map[T]string
}

func (t *table[T]) id(item T, newName func() string) *jen.Statement {
	if t.names[item] == "" {
		if t.names == nil {
			t.names = map[T]string{}
		}
		t.items, t.names[item] = append(t.items, item), newName()
	}
	return jen.Id(t.names[item])
}

func (g *generator) atom(a *ir.Atom) *jen.Statement {
	return g.atoms.id(a, func() string {
		words := a.Values
		switch {
		case a.Class != nil:
			words = []string{a.Class.Name}
		case a.Pattern != nil:
			words = []string{"like", a.Pattern.String()}
		}
		if a.Feature == "tag" {
			return g.names.fresh("tag", words...)
		}
		return g.names.fresh("has", append([]string{a.Feature}, words...)...)
	})
}

func (g *generator) feature(name string) *jen.Statement {
	if engine.KeyOf(name).Value() == "gender" && g.grammar.Spelling.Genre {
		name = "genre"
	}
	return g.features.id(name, func() string { return g.names.fresh("feature", name) })
}

// A constant is a value that a rule gives to a feature.
type constant struct{ feature, text string }

func (g *generator) value(feature, text string) *jen.Statement {
	return g.values.id(constant{feature, text}, func() string { return g.names.fresh("value", feature, text) })
}

func (g *generator) relation(r *ir.Relation) *jen.Statement {
	return g.relations.id(r, func() string { return g.names.fresh("relation", r.Name) })
}

func (g *generator) class(c *ir.Class) *jen.Statement {
	return g.classes.id(c, func() string { return g.names.fresh("class", c.Name) })
}

// function names a rule by its line, and by its file if that is an included one.
func (g *generator) function(r *ir.Rule) *jen.Statement {
	return g.rules.id(r, func() string {
		if r.File == g.grammar.Name {
			return g.names.fresh("rule", strconv.Itoa(r.Line))
		}
		return g.names.fresh("rule", strings.TrimSuffix(path.Base(r.File), ".dp"), strconv.Itoa(r.Line))
	})
}

// spare names a mask that holds an element's words while its step runs.
func (g *generator) spare(number int) *jen.Statement {
	g.spares = max(g.spares, number+1)
	return jen.Id("mask_spare" + strconv.Itoa(number))
}

// commentText makes grammar text safe inside a line comment.
func commentText(text string) string {
	var safe strings.Builder
	for _, r := range text {
		switch {
		case unicode.IsSpace(r):
			safe.WriteByte(' ')
		case unicode.IsGraphic(r):
			safe.WriteRune(r)
		default:
			fmt.Fprintf(&safe, `\x{%X}`, r)
		}
	}
	return strings.TrimSpace(safe.String())
}
