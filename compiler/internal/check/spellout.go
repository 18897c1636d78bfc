package check

import (
	resyntax "regexp/syntax"
	"slices"
	"unicode"
)

// An expression such as [Ff]ue matches only a few texts. They are listed by following each path through its
// program, and the test becomes one lookup in that list, with no automaton.

// An expression becomes a list if it has at most so many paths, of at most so many steps. A loop makes longer ones.
const maxPaths, maxPathLength = 64, 1000

// spellOut lists all that an expression matches, if that is little.
func spellOut(e *resyntax.Regexp) (values []string, ok bool) {
	program, err := resyntax.Compile(e.Simplify())
	deadEnds := 0 // such as an empty class
	var follow func(at uint32, text string, length int) bool
	follow = func(at uint32, text string, length int) bool {
		switch step := &program.Inst[at]; {
		case length > maxPathLength:
		case step.Op == resyntax.InstMatch:
			values = append(values, text)
			return len(values) <= maxPaths
		case step.Op == resyntax.InstNop || step.Op == resyntax.InstCapture:
			return follow(step.Out, text, length+1)
		case step.Op == resyntax.InstAlt:
			return follow(step.Out, text, length+1) && follow(step.Arg, text, length+1)
		case step.Op == resyntax.InstRune && len(step.Rune) == 0:
			deadEnds++
			return deadEnds <= maxPaths
		case step.Op == resyntax.InstRune || step.Op == resyntax.InstRune1:
			return !slices.ContainsFunc(runesOf(step), func(r rune) bool { return !follow(step.Out, text+string(r), length+1) })
		}
		return false
	}
	ok = err == nil && follow(uint32(program.Start), "", 0)
	return values, ok
}

// runesOf lists those that a step takes, or enough to be too many. A letter that ignores case is how regexp/syntax gives us [Ff].
func runesOf(step *resyntax.Inst) (runes []rune) {
	if len(step.Rune) == 1 {
		runes = []rune{step.Rune[0]}
		for r := unicode.SimpleFold(runes[0]); r != runes[0] && step.MatchRune(r); r = unicode.SimpleFold(r) {
			runes = append(runes, r)
		}
		return runes
	}
	for pair := range slices.Chunk(step.Rune, 2) {
		for r := pair[0]; r <= pair[1] && len(runes) <= maxPaths; r++ {
			runes = append(runes, r)
		}
	}
	return runes
}
