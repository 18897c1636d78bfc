package patterns

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/deppc/deppc/compiler/internal/learn/starter"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
)

// element is a word, or a constituent that a level has made of other elements.
type element struct {
	symbol *symbol
	tag    string   // as rules spell it
	word   dep.Word // of a constituent, its head word
	parts  Marked   // nil for a word
}

// level is a pattern, and the constituent that it makes of each match.
type level struct {
	*symbol
	pattern   *regexp.Regexp
	head      headRule
	agreement []string // the features on which the parts must agree

	written              ruleCounts // in the tags that are asked for
	reduced              ruleCounts // in the names of classes, for the starter grammar
	constituents, splits int
}

// headRule picks the head of a constituent: its first or last part of the earliest rank that it has.
// With no such part, any part will do.
type headRule struct {
	last  bool
	ranks [][]*symbol
}

func (h headRule) find(parts []element) int {
	head, best := 0, len(h.ranks)
	for i, part := range parts {
		rank := slices.IndexFunc(h.ranks, func(rank []*symbol) bool { return slices.Contains(rank, part.symbol) })
		if rank < 0 {
			rank = len(h.ranks)
		}
		if rank < best || rank == best && h.last {
			head, best = i, rank
		}
	}
	return head
}

// classify parses s with the grammar of the classes, and returns its words as they were read.
func (l *Levels) classify(s *dep.Sentence) (elements []element) {
	l.classifier.Parse(s)
	for w := range s.Words() {
		category, _ := w.Feature(starter.Feature)
		e := element{symbol: unclassed, tag: w.Tag(), word: w.AsRead()}
		if class, found := l.byCategory[category]; found {
			e.symbol, e.tag = class, class.name
		}
		if l.FullTags {
			e.tag = fullTag(e.word, s.Origin == core.FromNative)
		}
		elements = append(elements, e)
	}
	return elements
}

// fullTag is the tagger's own tag. CoNLL-U and the native format keep the morphology apart from the tag, so there it is added.
func fullTag(w dep.Word, native bool) string {
	_, universal := w.Feature("upos")
	tag := w.InputTag()
	for _, f := range w.Features() {
		if universal && unicode.IsUpper(rune(f.Name[0])) || native && f.Value != "0" {
			tag += "|" + f.Name + "=" + f.Value
		}
	}
	return tag
}

// reduce replaces the longest matches, from left to right, with constituents, and counts their rules.
// A match ends before the first part that disagrees with an earlier one, and the search resumes there.
func (v *level) reduce(elements []element, tag string) (reduced []element) {
	var codes strings.Builder
	for _, e := range elements {
		codes.WriteRune(e.symbol.code)
	}
	longest := func(start, limit int) int {
		return start + len(v.pattern.FindString(codes.String()[start*codeBytes:limit*codeBytes]))/codeBytes
	}
	splitEnd := 0 // where the last match that was split would have ended
	for start := 0; start < len(elements); {
		end := longest(start, len(elements))
		if limit := start + agreeing(elements[start:end], v.agreement); limit < end {
			if start >= splitEnd {
				v.splits, splitEnd = v.splits+1, end
			}
			end = longest(start, limit)
		}
		if end == start {
			reduced, start = append(reduced, elements[start]), start+1
			continue
		}
		parts := elements[start:end]
		head := v.head.find(parts)
		v.constituents++
		v.written.add(parts, head, func(part element) string { return part.tag })
		v.reduced.add(parts, head, func(part element) string { return part.symbol.name })
		reduced, start = append(reduced, element{v.symbol, tag, parts[head].word, parts}), end
	}
	return reduced
}

// agreeing counts the leading parts that agree with each other on all features.
func agreeing(parts []element, features []string) int {
	for _, feature := range features {
		var possible []string // the values that all parts so far allow; nil while they allow any
		for i, part := range parts {
			value, _ := part.word.Feature(feature)
			allowed := strings.Split(value, ",") // a list in FEATS, such as Fem,Masc, allows each of its values
			switch {
			case slices.ContainsFunc(allowed, core.AgreesWithAll):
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
