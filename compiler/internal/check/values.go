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
	"github.com/deppc/deppc/compiler/internal/syntax"
)

// value resolves the alternatives of one feature's value. Its literals become one atom,
// its regular expressions another, and each class a third.
func (c *checker) value(feature string, alternatives []syntax.Word, line *diag.Line) *ir.Test {
	var literals, expressions []string
	var tests []*ir.Test
	for _, a := range alternatives {
		at := line.At(a.Offset)
		if !strings.ContainsAny(a.Text, `\.+*?()|[]{}^$`) {
			literals = append(literals, a.Text)
		} else if name := strings.TrimSuffix(strings.TrimPrefix(a.Text, "("), ")"); wholeClassName.MatchString(name) && (len(a.Text)-len(name))%2 == 0 {
			if class := c.lookupClass(name, at); class != nil {
				tests = append(tests, c.classTest(feature, class, at))
			}
		} else if tree, expression := c.parseExpression(a.Text, at); tree != nil {
			if values, ok := spellOut(tree.Simplify()); ok {
				literals = append(literals, values...)
			} else {
				expressions = append(expressions, expression)
			}
		}
	}
	at := line.At(alternatives[0].Offset)
	if len(expressions) > 0 {
		pattern, err := regexp.Compile("^(?:" + strings.Join(expressions, "|") + ")$")
		if err != nil {
			c.faults.Errorf(at, "this value is too intricate a regular expression")
			return ir.Any()
		}
		if feature == "tag" && pattern.MatchString("DET") && !pattern.MatchString("DT") {
			literals = append(literals, "DT")
		}
		tests = append(tests, c.atom(ir.Atom{Pos: at, Feature: feature, Pattern: pattern}))
	}
	if len(literals) > 0 {
		tests = slices.Insert(tests, 0, c.literalTest(feature, literals, at))
	}
	return ir.Any(tests...)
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
			values[i] = canonicalTag(v)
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
	escapeOrClass = regexp.MustCompile(`\\.|` + syntax.ClassName)
	perlOnly      = regexp.MustCompile(`\(\?[=!]|\\[1-9]`)
)

// parseExpression returns a regular expression with its classes spelt out, or nil after reporting a fault.
func (c *checker) parseExpression(text string, at diag.Pos) (*resyntax.Regexp, string) {
	if text == "$" || text == "^" {
		c.faults.Warnf(at, `%[1]s is a regular expression that matches no text; write \%[1]s for the sign itself`, text)
	}
	text = escapeOrClass.ReplaceAllStringFunc(text, func(found string) string {
		if found[0] == '\\' {
			if found[1] >= utf8.RuneSelf { // Perl lets any sign be escaped
				return found[1:]
			}
			return found
		}
		words := []string{`[^\x00-\x{10FFFF}]`} // matches nothing, for an empty class
		if class := c.lookupClass(found, at); class != nil && c.spend(len(class.Words), at) {
			for _, word := range class.Words {
				words = append(words, regexp.QuoteMeta(word))
			}
		}
		return "(?:" + strings.Join(words, "|") + ")"
	})
	tree, err := resyntax.Parse(text, resyntax.Perl)
	var fault *resyntax.Error
	if errors.As(err, &fault) {
		advice := `put \ before a sign that stands for itself, as in \?`
		if len(text) > 1 && text[0] == '*' {
			advice = "for any text, write .* as in .*ing"
		} else if perlOnly.MatchString(text) {
			advice = "there is no look-ahead or back-reference, but -[ ] forbids the next word"
		}
		c.faults.Errorf(at, "this value is not a regular expression that can be used (%s); %s", fault.Code, advice)
		return nil, ""
	}
	return tree, "(?:" + text + ")"
}
