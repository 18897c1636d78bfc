package check

import (
	"errors"
	"regexp"
	resyntax "regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/runtime/core"
)

// value resolves the alternatives of one feature's value. Its literals become one atom,
// its regular expressions another, and each class a third.
func (c *checker) value(feature string, alternatives []syntax.Word, line *syntax.Line) *ir.Test {
	var literals, expressions []string
	var tests []*ir.Test
	for _, a := range alternatives {
		switch at := line.Place(a); {
		case !strings.ContainsAny(a.Value, `\.+*?()|[]{}^$`):
			literals = append(literals, a.Value)
		case feature != "tag" && isOnlyRepetition(a.Value):
			if a.Value == "*" {
				c.faults.Warnf(diag.Doubtful, at, `a lone * is the sign itself; write .* for any text, or \* to be rid of this warning`)
			}
			literals = append(literals, a.Value)
		case className(a.Value) != "":
			if class := c.lookupClass(className(a.Value), at); class != nil {
				tests = append(tests, c.classTest(feature, class, at))
			}
		default:
			tree, expression := c.parseExpression(a.Value, at)
			if tree == nil {
				continue
			}
			if values, areFew := spellOut(tree); areFew {
				literals = append(literals, values...)
			} else {
				expressions = append(expressions, expression)
			}
		}
	}
	at := line.Place(alternatives[0])
	if len(expressions) > 0 {
		test := c.patternTest(feature, expressions, at)
		if a := test.Atom; feature == "tag" && a != nil && a.Matches(core.OtherDT) && !a.Matches("DT") {
			literals = append(literals, "DT")
		}
		tests = append(tests, test)
	}
	if len(literals) > 0 {
		tests = slices.Insert(tests, 0, c.literalTest(feature, literals, at))
	}
	return ir.Any(tests...)
}

// patternTest returns the test that a value matches one of the expressions, as a whole.
func (c *checker) patternTest(feature string, expressions []string, at diag.Pos) *ir.Test {
	pattern, err := regexp.Compile("^(?:" + strings.Join(expressions, "|") + ")$")
	if err != nil {
		c.faults.Errorf(diag.OverLimit, at, "this value is too intricate a regular expression")
		return ir.Any()
	}
	return c.atom(ir.Atom{Pos: at, Feature: feature, Pattern: pattern})
}

// isOnlyRepetition reports whether a value is signs such as ? or ?!, which have nothing to repeat and so stand for themselves.
func isOnlyRepetition(value string) bool { return value[0] != '!' && strings.Trim(value, "?*+!") == "" }

// className returns the class that a value is, as $Say or ($Say), or "".
func className(value string) string {
	if strings.HasPrefix(value, "(") && strings.HasSuffix(value, ")") {
		value = value[1 : len(value)-1]
	}
	if !syntax.IsClassName(value) {
		return ""
	}
	return value
}

func (c *checker) classTest(feature string, class *ir.Class, at diag.Pos) *ir.Test {
	switch {
	case len(class.Words) == 0:
		return ir.Any()
	case feature == "tag":
		return c.literalTest(feature, slices.Clone(class.Words), at)
	}
	return c.atom(ir.Atom{Pos: at, Feature: feature, Class: class})
}

func (c *checker) literalTest(feature string, values []string, at diag.Pos) *ir.Test {
	if feature == "tag" {
		for i, v := range values {
			values[i] = core.CanonicalTag(v)
		}
	}
	slices.Sort(values)
	return c.atom(ir.Atom{Pos: at, Feature: feature, Values: slices.Compact(values)})
}

// atom returns the test of the grammar's one atom that equals a.
func (c *checker) atom(a ir.Atom) *ir.Test {
	key := a.Feature + "\n"
	switch {
	case a.Class != nil:
		key += "class " + a.Class.Name
	case a.Pattern != nil:
		key += "pattern " + a.Pattern.String()
	default:
		key += "values " + strings.Join(a.Values, "\n")
	}
	if c.atoms[key] == nil {
		a.ID = len(c.grammar.Atoms)
		c.atoms[key], c.grammar.Atoms = &a, append(c.grammar.Atoms, &a)
	}
	return ir.Is(c.atoms[key])
}

var (
	escapeOrClass = lazy.Regexp(`\\.|` + syntax.ClassName)
	perlOnly      = regexp.MustCompile(`\(\?[=!]|\\[1-9]`)
)

// parseExpression returns a regular expression with its classes spelt out, or nil after reporting a fault.
func (c *checker) parseExpression(text string, at diag.Pos) (*resyntax.Regexp, string) {
	if text == "$" || text == "^" {
		c.faults.Warnf(diag.NeverMatches, at, `%[1]s is a regular expression that matches no text; write \%[1]s for the sign itself`, text)
	}
	text = escapeOrClass().ReplaceAllStringFunc(text, func(found string) string {
		if found[0] == '\\' {
			if found[1] >= utf8.RuneSelf { // Perl lets any sign be escaped
				return found[1:]
			}
			return found
		}
		words := []string{`[^\x00-\x{10FFFF}]`} // matches nothing, for an empty class
		if class := c.lookupClass(found, at); class != nil && c.maySpell(len(class.Words), at) {
			for _, word := range class.Words {
				words = append(words, regexp.QuoteMeta(word))
			}
		}
		return "(?:" + strings.Join(words, "|") + ")"
	})
	tree, err := resyntax.Parse(text, resyntax.Perl)
	if fault, ok := errors.AsType[*resyntax.Error](err); ok {
		advice := `put \ before a sign that stands for itself, as in \?`
		if len(text) > 1 && text[0] == '*' {
			advice = "for any text, write .* as in .*ing"
		} else if perlOnly.MatchString(text) {
			advice = "there is no look-ahead or back-reference, but -[ ] forbids the next word"
		}
		kind := diag.Invalid
		if fault.Code == resyntax.ErrNestingDepth || fault.Code == resyntax.ErrLarge {
			kind = diag.OverLimit
		}
		c.faults.Errorf(kind, at, "this value is not a regular expression that can be used (%s); %s", fault.Code, advice)
		return nil, ""
	}
	return tree, "(?:" + text + ")"
}
