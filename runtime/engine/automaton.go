package engine

// Running each regular expression on each word would cost more than all the rules. So those of one feature run
// together as a lazy DFA. A state of it is the places that all the expressions can have reached, and is built when
// a text first gets there. After that a character costs one lookup, however many expressions there are.

import (
	"cmp"
	"encoding/binary"
	"regexp/syntax"
	"slices"
	"unicode/utf8"
)

// A pattern is an atom that is a regular expression, anchored at both ends.
type pattern struct {
	program *syntax.Prog
	passed  *atomSet
}

func compilePattern(expression string) *syntax.Prog {
	tree, err := syntax.Parse(expression, syntax.Perl)
	var program *syntax.Prog
	if err == nil {
		program, err = syntax.Compile(tree.Simplify())
	}
	if err != nil {
		panic(err) // deppc checked it
	}
	return program
}

// An automaton is one worker's DFA for one feature.
type automaton struct {
	patterns []pattern
	start    *textState
	states   map[string]*textState
	size     int // of all that it has built, in moves and threads
	seen     map[thread]bool
}

// maxAutomatonSize is about two megabytes. Past it the automaton starts afresh, and a character
// costs at worst a step of each pattern.
const maxAutomatonSize = 1 << 18

// A thread is a place in one of the patterns.
type thread struct{ pattern, pc uint32 }

type textState struct {
	ascii    [utf8.RuneSelf]*textState
	others   map[rune]*textState
	passed   *atomSet // for a text that ends here; nil until one has
	threads  []thread
	previous rune // stands for the last character, as far as ^ and \b can tell
}

// noCharacter comes before a text and after it.
const noCharacter = -1

func (a *automaton) reset() {
	a.states, a.seen, a.size = map[string]*textState{}, map[thread]bool{}, 0
	var threads []thread
	for i, p := range a.patterns {
		threads = append(threads, thread{uint32(i), uint32(p.program.Start)})
	}
	a.start = a.stateOf(threads, noCharacter)
}

// find returns the atoms of the patterns that a text matches.
func (a *automaton) find(text string) *atomSet {
	if a.start == nil {
		a.reset()
	}
	at := a.start
	for i := 0; i < len(text); {
		if c := text[i]; c < utf8.RuneSelf && at.ascii[c] != nil {
			at = at.ascii[c]
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		at = a.move(at, r)
		i += size
	}
	if at.passed == nil {
		at.passed = noAtoms
		a.follow(at, noCharacter, func(t thread, inst *syntax.Inst) {
			if inst.Op == syntax.InstMatch {
				at.passed = at.passed.and(a.patterns[t.pattern].passed)
			}
		})
	}
	return at.passed
}

func (a *automaton) move(from *textState, r rune) *textState {
	if to := from.others[r]; to != nil {
		return to
	}
	a.size++
	if a.size > maxAutomatonSize {
		a.reset()
	}
	var threads []thread
	a.follow(from, r, func(t thread, inst *syntax.Inst) {
		if inst.Op != syntax.InstMatch && inst.MatchRune(r) {
			threads = append(threads, thread{t.pattern, inst.Out})
		}
	})
	previous := ' '
	if syntax.IsWordChar(r) {
		previous = 'a'
	} else if r == '\n' {
		previous = r
	}
	to := a.stateOf(threads, previous)
	if r < utf8.RuneSelf {
		from.ascii[r] = to
	} else if from.others == nil {
		from.others = map[rune]*textState{r: to}
	} else {
		from.others[r] = to
	}
	return to
}

// follow calls visit for each place that wants a character, or is a match, and that a state's
// threads reach without reading next.
func (a *automaton) follow(from *textState, next rune, visit func(thread, *syntax.Inst)) {
	clear(a.seen)
	context := syntax.EmptyOpContext(from.previous, next)
	for stack := slices.Clone(from.threads); len(stack) > 0; {
		t := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if a.seen[t] {
			continue
		}
		a.seen[t] = true
		inst := &a.patterns[t.pattern].program.Inst[t.pc]
		out := thread{t.pattern, inst.Out}
		switch inst.Op {
		case syntax.InstFail:
		case syntax.InstAlt, syntax.InstAltMatch:
			stack = append(stack, out, thread{t.pattern, inst.Arg})
		case syntax.InstCapture, syntax.InstNop:
			stack = append(stack, out)
		case syntax.InstEmptyWidth:
			if syntax.EmptyOp(inst.Arg)&^context == 0 {
				stack = append(stack, out)
			}
		default:
			visit(t, inst)
		}
	}
}

func (a *automaton) stateOf(threads []thread, previous rune) *textState {
	slices.SortFunc(threads, func(x, y thread) int { return cmp.Or(cmp.Compare(x.pattern, y.pattern), cmp.Compare(x.pc, y.pc)) })
	threads = slices.Compact(threads)
	key := []byte{byte(previous)}
	for _, t := range threads {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(t.pattern)), uint64(t.pc))
	}
	if a.states[string(key)] == nil {
		a.states[string(key)] = &textState{threads: threads, previous: previous}
		a.size += utf8.RuneSelf + len(threads)
	}
	return a.states[string(key)]
}
