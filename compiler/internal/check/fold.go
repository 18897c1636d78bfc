package check

// A test that ignores case and accents becomes a regular expression in which each letter stands for
// all its forms: e for [eEéÉèÈ...]. So the engine needs no second way to compare texts.

import (
	"fmt"
	"regexp"
	resyntax "regexp/syntax"
	"slices"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
)

// foldedValue is value for a condition with ~.
func (c *checker) foldedValue(feature string, alternatives []syntax.Word, line *syntax.Line) *ir.Test {
	var expressions []string
	for _, a := range alternatives {
		text := a.Value
		if text != "" && isOnlyRepetition(text) {
			text = regexp.QuoteMeta(text)
		}
		if tree, _ := c.parseExpression(text, line.Place(a)); tree != nil {
			fold(tree)
			expressions = append(expressions, tree.String())
		}
	}
	return c.patternTest(feature, expressions, line.Place(alternatives[0]))
}

const lastAccented = 0x1FFF

// letterForms gives, for a letter of the Latin, Greek or Cyrillic alphabet, all that differ from it only in case and accents.
var letterForms = sync.OnceValue(func() map[rune]string {
	byBase := map[rune][]rune{}
	for r := range rune(lastAccented) {
		if unicode.IsLetter(r) && unicode.In(r, unicode.Latin, unicode.Greek, unicode.Cyrillic) {
			base := unicode.ToUpper([]rune(norm.NFD.String(string(r)))[0])
			byBase[base] = append(byBase[base], r)
		}
	}
	forms := map[rune]string{}
	for _, letters := range byBase {
		for _, r := range letters {
			forms[r] = string(letters)
		}
	}
	return forms
})

func fold(tree *resyntax.Regexp) {
	for _, part := range tree.Sub {
		fold(part)
	}
	switch tree.Op {
	case resyntax.OpLiteral:
		letters := slices.Clone(tree.Rune)
		*tree = resyntax.Regexp{Op: resyntax.OpConcat}
		for _, r := range letters {
			tree.Sub = append(tree.Sub, foldedSet("", []rune{r, r}))
		}
	case resyntax.OpCharClass:
		if pairs := tree.Rune; len(pairs) > 0 && pairs[len(pairs)-1] == unicode.MaxRune { // such as [^e], which must lose é too
			gaps := slices.Concat([]rune{-1}, pairs[:len(pairs)-1])
			for i := 0; i < len(gaps); i += 2 {
				gaps[i], gaps[i+1] = gaps[i]+1, gaps[i+1]-1
			}
			*tree = *foldedSet("^", gaps)
		} else if len(pairs) > 0 {
			*tree = *foldedSet("", pairs)
		}
	}
}

// foldedSet returns the set of some ranges, given by their first and last characters, with all forms of their letters.
func foldedSet(negation string, ranges []rune) *resyntax.Regexp {
	set := []byte("(?i)[" + negation)
	for pair := range slices.Chunk(ranges, 2) {
		if pair[0] <= pair[1] {
			set = fmt.Appendf(set, `\x{%x}-\x{%x}`, pair[0], pair[1])
		}
		for r := pair[0]; r <= min(pair[1], lastAccented); r++ {
			set = append(set, letterForms()[r]...)
		}
	}
	tree, err := resyntax.Parse(string(set)+"]", resyntax.Perl)
	if err != nil {
		panic(err) // it has only letters and ranges
	}
	return tree
}
