package search

// Most sentences lack the word that a pattern names, and their bytes show it before any line is split. So a search works out
// from the pattern which strings a sentence of CoNLL-U must have, and passes over the text up to the next one that has them.
//
// The prefilter may keep too much, but never too little. It sees the file as it was saved, whose accents may be apart from their
// letters, and where a missing lemma stands for the form in small letters. So it looks only for runs of ASCII, in either case.

import (
	"encoding/binary"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/deppc/deppc/compiler/internal/ir"
)

// A need is needles of which a sentence must have one. A nil one asks for nothing.
type need []string

// A prefilter is the needs of a pattern, the most telling first. It belongs to one goroutine.
type prefilter []need

// maxNeedles is about as many as can be sought in half the time that reading a sentence takes.
const maxNeedles = 24

// lookalikes are not ASCII, but become these letters when they are composed, lowered or folded.
var lookalikes = map[string]need{"i": {"İ", "\u0307"}, "k": {"\u212a"}, "s": {"ſ"}}

// newPrefilter asks for labels only if the search is of the stored trees, and not of those that a grammar will give.
func newPrefilter(p *ir.TreePattern, hasStoredTrees bool) (needs prefilter) {
	for _, t := range p.Tests {
		if n := testNeed(t.Test); n != nil && len(n) <= maxNeedles {
			for _, letter := range []string{"i", "k", "s"} {
				if strings.Contains(strings.Join(n, ""), letter) {
					n = append(n, lookalikes[letter]...)
				}
			}
			needs = append(needs, n)
		}
	}
	slices.SortStableFunc(needs, func(a, b need) int { return b.strength() - a.strength() })
	for _, link := range p.Links {
		if n := either(link.Labels, literalNeed); n != nil && hasStoredTrees {
			needs = append(needs, n)
		}
	}
	return needs
}

// strength is the length of the shortest needle, which says roughly how few sentences pass.
func (n need) strength() (shortest int) {
	for _, needle := range n {
		if needle[0] < utf8.RuneSelf && (shortest == 0 || len(needle) < shortest) {
			shortest = len(needle)
		}
	}
	return shortest
}

// either returns the need of a choice between some parts.
func either[T any](parts []T, needOf func(T) need) (all need) {
	for _, part := range parts {
		n := needOf(part)
		if n == nil {
			return nil
		}
		all = append(all, n...)
	}
	return all
}

// strongest returns the need of some parts that must all hold.
func strongest[T any](parts []T, needOf func(T) need) (best need) {
	for _, part := range parts {
		if n := needOf(part); n.strength() > best.strength() {
			best = n
		}
	}
	return best
}

func testNeed(t *ir.Test) need {
	column := func(value string) need { return literalNeed("\t" + value + "\t") }
	switch a := t.Atom; {
	case a == nil && t.All:
		return strongest(t.Operands, testNeed)
	case a == nil:
		return either(t.Operands, testNeed)
	case a.Feature != "lemma" && a.Feature != "token":
		return nil
	case a.Class != nil:
		return either(a.Class.Words, column)
	case a.Pattern != nil:
		expression, _ := syntax.Parse(a.Pattern.String(), syntax.Perl) // it has compiled
		return expressionNeed(expression)
	default:
		return either(a.Values, column)
	}
}

func expressionNeed(e *syntax.Regexp) need {
	switch e.Op {
	case syntax.OpLiteral:
		return literalNeed(string(e.Rune))
	case syntax.OpConcat, syntax.OpCapture, syntax.OpPlus:
		return strongest(e.Sub, expressionNeed)
	case syntax.OpAlternate:
		return either(e.Sub, expressionNeed)
	default:
		return nil
	}
}

// literalNeed takes a text's longest run of ASCII. Greek has signs of its own that compose to ; and `.
func literalNeed(text string) need {
	runs := strings.FieldsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf || r == ';' || r == '`' })
	return strongest(runs, func(run string) need {
		if strings.Trim(run, "\t") == "" {
			return nil
		}
		return need{strings.ToLower(run)}
	})
}

// skip returns the length of the sentences at the start of a text that cannot match.
func (p prefilter) skip(text string) (done int) {
	for len(p) > 0 {
		at := p[0].index(text[done:])
		if at < 0 {
			return sentenceStart(text)
		}
		start, end := sentenceStart(text[:done+at]), len(text)
		if blank := strings.Index(text[done+at:], "\n\n"); blank >= 0 {
			end = done + at + blank + 2
		}
		if !slices.ContainsFunc(p[1:], func(n need) bool { return n.index(text[start:end]) < 0 }) {
			return start
		}
		done = end
	}
	return 0
}

// sentenceStart returns where the last sentence of a text starts. A blank line after comments ends none.
// One that has spaces is not seen, which only makes one sentence of two.
func sentenceStart(text string) int {
	for blank := strings.LastIndex(text, "\n\n"); blank >= 0; blank = strings.LastIndex(text, "\n\n") {
		if text = strings.TrimRight(text[:blank], " \t\n"); !strings.HasPrefix(text[strings.LastIndexByte(text, '\n')+1:], "#") {
			return blank + 2
		}
	}
	return 0
}

// index returns where the first needle is, or -1. That needle moves to the front, so that it cuts short the search for rarer ones.
func (n need) index(text string) int {
	first := -1
	for i, needle := range n {
		if at := indexFold(text, needle); at >= 0 {
			first, text = at, text[:at]
			n[0], n[i] = n[i], n[0]
		}
	}
	return first
}

// indexFold finds a needle whatever the case of its letters.
func indexFold(text, needle string) int {
	if needle[0] >= utf8.RuneSelf {
		return strings.Index(text, needle)
	}
	for at := 0; at+len(needle) <= len(text); {
		at += passBlocks(text[at:], needle)
		for end := min(at+blockBytes, len(text)-len(needle)+1); at < end; at++ {
			if middle := len(needle) / 2; text[at+middle]|caseBit == needle[middle]|caseBit && strings.EqualFold(text[at:at+len(needle)], needle) {
				return at
			}
		}
	}
	return -1
}

const (
	blockBytes = 32
	caseBit    = 'a' - 'A'
)

// passBlocks returns the length of the first blocks of a text in which a needle cannot start.
// It compares three of the needle's bytes with the text at eight places at once: a byte is zero where all three fit.
func passBlocks(text, needle string) (passed int) {
	const ones = 0x0101010101010101
	i, j, k := (len(needle)-1)/4, len(needle)/2, len(needle)-1-(len(needle)-1)/4
	x, y, z := uint64(needle[i])*ones, uint64(needle[j])*ones, uint64(needle[k])*ones
	for ; passed+k+blockBytes <= len(text); passed += blockBytes {
		a, b, c := text[passed+i:][:blockBytes], text[passed+j:][:blockBytes], text[passed+k:][:blockBytes]
		zeros := func(at int) uint64 {
			differs := ((eight(a, at) ^ x) | (eight(b, at) ^ y) | (eight(c, at) ^ z)) &^ (caseBit * ones)
			return (differs - ones) &^ differs
		}
		if (zeros(0)|zeros(8)|zeros(16)|zeros(24))&(ones<<7) != 0 {
			break
		}
	}
	return passed
}

func eight(text string, at int) uint64 { return binary.LittleEndian.Uint64([]byte(text[at : at+8])) }

// countWords counts the words of some CoNLL-U that are not PUNCT.
func countWords(text string) (words int) {
	for line := range strings.Lines(text) {
		tabs, at := 0, 0
		for at < len(line) && '0' <= line[at] && line[at] <= '9' {
			at++
		}
		if at == 0 || at == len(line) || line[at] != '\t' { // a comment, a range or an empty node
			continue
		}
		for ; at < len(line) && tabs < 3; at++ {
			if line[at] == '\t' {
				tabs++
			}
		}
		if !strings.HasPrefix(line[at:], "PUNCT\t") {
			words++
		}
	}
	return words
}
