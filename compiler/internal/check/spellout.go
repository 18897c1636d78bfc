package check

import (
	resyntax "regexp/syntax"
	"unicode"
)

// An expression such as [Ff]ue matches only a few texts. They are listed by walking its tree, and the
// test becomes one lookup in that list, with no automaton.

// maxSpeltOut is how many values an expression may have and still become a list.
const maxSpeltOut = 64

// spellOut lists all that a simplified expression matches, if that is little.
func spellOut(e *resyntax.Regexp) (values []string, ok bool) {
	switch e.Op {
	case resyntax.OpEmptyMatch:
		return []string{""}, true
	case resyntax.OpLiteral:
		return spellLiteral(e)
	case resyntax.OpCharClass:
		for i := 0; i < len(e.Rune); i += 2 {
			for r := e.Rune[i]; r <= e.Rune[i+1] && len(values) <= maxSpeltOut; r++ {
				values = append(values, string(r))
			}
		}
	case resyntax.OpQuest, resyntax.OpCapture, resyntax.OpAlternate:
		if e.Op == resyntax.OpQuest {
			values = []string{""}
		}
		for _, sub := range e.Sub {
			more, ok := spellOut(sub)
			values = append(values, more...)
			if !ok || len(values) > maxSpeltOut {
				return nil, false
			}
		}
	case resyntax.OpConcat:
		values = []string{""}
		for _, sub := range e.Sub {
			ends, ok := spellOut(sub)
			values = product(values, ends)
			if !ok || len(values) > maxSpeltOut {
				return nil, false
			}
		}
	default:
		return nil, false
	}
	return values, len(values) <= maxSpeltOut
}

// spellLiteral lists each letter case of a literal that ignores case. That is how regexp/syntax gives us [Ff].
func spellLiteral(e *resyntax.Regexp) (values []string, ok bool) {
	if e.Flags&resyntax.FoldCase == 0 {
		return []string{string(e.Rune)}, true
	}
	values = []string{""}
	for _, r := range e.Rune {
		cases := []string{string(r)}
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			cases = append(cases, string(other))
		}
		values = product(values, cases)
		if len(values) > maxSpeltOut {
			return nil, false
		}
	}
	return values, true
}

func product(starts, ends []string) []string {
	var joined []string
	for _, start := range starts {
		for _, end := range ends {
			joined = append(joined, start+end)
		}
	}
	return joined
}
