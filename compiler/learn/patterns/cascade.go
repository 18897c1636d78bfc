package patterns

import (
	"regexp"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/dep"
)

// element is a word, or a constituent that a level has made of other elements.
type element struct {
	symbol symbol
	word   dep.Word  // of a constituent, its head word
	parts  []element // nil for a word
	head   int       // an index into parts
}

// level is a pattern, and the constituent that it makes of each match.
type level struct {
	symbol    symbol
	pattern   *regexp.Regexp
	head      headRule
	agreement []string // the features on which the parts must agree
}

// headRule picks the head of a constituent: its first or last part of the earliest rank that it has.
// With no such part, any part will do.
type headRule struct {
	last  bool
	ranks [][]symbol
}

func (h headRule) find(parts []element) int {
	head, best := 0, len(h.ranks)
	for i, part := range parts {
		rank := slices.IndexFunc(h.ranks, func(rank []symbol) bool { return slices.Contains(rank, part.symbol) })
		if rank < 0 {
			rank = len(h.ranks)
		}
		if rank < best || rank == best && h.last {
			head, best = i, rank
		}
	}
	return head
}

// analysis is a sentence after the last level.
type analysis struct {
	elements []element
	splits   []int // for each level, how many matches agreement cut short
}

func (l *Levels) analyse(s *dep.Sentence) analysis {
	a := analysis{elements: l.classify(s), splits: make([]int, len(l.levels))}
	for i, level := range l.levels {
		a.elements, a.splits[i] = level.reduce(a.elements)
	}
	return a
}

// reduce replaces the longest matches, from left to right, with constituents. A match ends before
// the first part that disagrees with an earlier one, and the search resumes there.
func (v *level) reduce(elements []element) (reduced []element, splits int) {
	var codes strings.Builder
	for _, e := range elements {
		codes.WriteRune(e.symbol.code())
	}
	longest := func(start, limit int) int {
		return start + len(v.pattern.FindString(codes.String()[start*codeBytes:limit*codeBytes]))/codeBytes
	}
	splitEnd := 0 // where the last match that was split would have ended
	for start := 0; start < len(elements); {
		end := longest(start, len(elements))
		if limit := start + agreeing(elements[start:end], v.agreement); limit < end {
			if start >= splitEnd {
				splits, splitEnd = splits+1, end
			}
			end = longest(start, limit)
		}
		if end == start {
			reduced, start = append(reduced, elements[start]), start+1
			continue
		}
		parts := elements[start:end]
		head := v.head.find(parts)
		reduced, start = append(reduced, element{v.symbol, parts[head].word, parts, head}), end
	}
	return reduced, splits
}

// openValues agree with any other, as they do in a grammar.
var openValues = []string{"", "0", "N", "C"}

// agreeing counts the leading parts that agree with each other on all features.
func agreeing(parts []element, features []string) int {
	for _, feature := range features {
		var possible []string // the values that all parts so far allow; nil while they allow any
		for i, part := range parts {
			allowed := allowedValues(part.word, feature)
			switch {
			case allowed == nil:
				continue
			case possible == nil:
				possible = allowed
			default:
				possible = slices.DeleteFunc(possible, func(value string) bool { return !slices.Contains(allowed, value) })
			}
			if len(possible) == 0 {
				parts = parts[:i]
				break
			}
		}
	}
	return len(parts)
}

// allowedValues returns nil if the word agrees with any. A list in FEATS, such as Fem,Masc, allows each of its values.
func allowedValues(w dep.Word, feature string) []string {
	value, _ := w.Feature(feature)
	values := strings.Split(value, ",")
	if slices.ContainsFunc(values, func(value string) bool { return slices.Contains(openValues, value) }) {
		return nil
	}
	return values
}
