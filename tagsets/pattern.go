package tagsets

import (
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// A pattern is a list of alternatives joined by |, each matched against a whole string.
// In an alternative, * stands for any text, ? for one character and [abc] for one of those.
type pattern struct {
	literals map[string]bool
	globs    []glob // the alternatives with wildcards
}

func (p *pattern) matches(s string) bool { return p.literals[s] || p.matchesGlob(s) }

// add lets the pattern match all that another does. A nil one matches any text.
func (p *pattern) add(other *pattern) {
	if other == nil {
		other = &pattern{globs: []glob{{{star: true}}}}
	}
	maps.Copy(p.literals, other.literals)
	p.globs = append(p.globs, other.globs...)
}

func (p *pattern) matchesGlob(s string) bool {
	for _, g := range p.globs {
		// The first and last characters rule out most text at once.
		if (s == "" || g[0].allowsByte(s[0]) && g[len(g)-1].allowsByte(s[len(s)-1])) && g.matches(s) {
			return true
		}
	}
	return false
}

// A glob is an alternative with wildcards.
type glob []globItem

// A globItem is a star, or stands for one character: one of oneOf, or any if that is nil.
type globItem struct {
	star  bool
	oneOf []rune
}

func (item *globItem) allowsByte(b byte) bool {
	return item.oneOf == nil || b >= utf8.RuneSelf || slices.Contains(item.oneOf, rune(b))
}

// matches goes back only to the latest star, so its time is at most the product of the two lengths.
func (g glob) matches(s string) bool {
	item, at := 0, 0
	afterStar, starEnd := -1, 0
	for at < len(s) {
		if item < len(g) && g[item].star {
			item++
			if item == len(g) {
				return true
			}
			afterStar, starEnd = item, at
			continue
		}
		c, size := utf8.DecodeRuneInString(s[at:])
		switch {
		case item < len(g) && (g[item].oneOf == nil || slices.Contains(g[item].oneOf, c)):
			item, at = item+1, at+size
		case afterStar < 0:
			return false
		default:
			_, size = utf8.DecodeRuneInString(s[starEnd:])
			starEnd += size
			item, at = afterStar, starEnd
		}
	}
	for item < len(g) && g[item].star {
		item++
	}
	return item == len(g)
}

func parsePattern(text string) (*pattern, error) {
	p := &pattern{literals: map[string]bool{}}
	for _, alternative := range splitUnescaped(text, "|") {
		switch {
		case alternative == "":
			return nil, errors.New(`an alternative is empty; write \| for the character |`)
		case len(splitUnescaped(alternative, "*?[")) == 1:
			p.literals[unescape(alternative)] = true
		default:
			g, err := parseGlob(alternative)
			if err != nil {
				return nil, err
			}
			p.globs = append(p.globs, g)
		}
	}
	return p, nil
}

func parseGlob(alternative string) (glob, error) {
	var g glob
	escaped, inSet := false, false
	for _, c := range alternative {
		switch {
		case c == '\\' && !escaped:
			escaped = true
			continue
		case inSet && c == ']' && !escaped:
			if g[len(g)-1].oneOf == nil {
				return nil, errors.New("[] holds no character")
			}
			inSet = false
		case inSet:
			g[len(g)-1].oneOf = append(g[len(g)-1].oneOf, c)
		case escaped || !strings.ContainsRune("*?[", c):
			g = append(g, globItem{oneOf: []rune{c}})
		default:
			g, inSet = append(g, globItem{star: c == '*'}), c == '['
		}
		escaped = false
	}
	if inSet {
		return nil, errors.New(`[ is not closed; write \[ for the character [`)
	}
	return g, nil
}

// splitUnescaped splits text at each of the separators that no backslash precedes. The pieces keep their backslashes.
func splitUnescaped(text, separators string) []string {
	var pieces []string
	start := 0
	for i := 0; i < len(text); i++ {
		switch {
		case text[i] == '\\':
			i++
		case text[i] < utf8.RuneSelf && strings.IndexByte(separators, text[i]) >= 0:
			pieces = append(pieces, text[start:i])
			start = i + 1
		}
	}
	return append(pieces, text[start:])
}

var escapedCharacter = regexp.MustCompile(`(?s)\\(.)`)

func unescape(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	return escapedCharacter.ReplaceAllString(text, "$1")
}
