package tagsets

import (
	"errors"
	"regexp"
	"strings"
	"unicode/utf8"
)

// A pattern is a list of alternatives joined by |, each matched against a whole string.
// In an alternative, * stands for any text, ? for one character and [abc] for one of those.
type pattern struct {
	literals map[string]bool
	anything bool           // an alternative is a lone *
	wild     *regexp.Regexp // the other alternatives with wildcards, or nil
}

func (p *pattern) matches(s string) bool {
	return p.anything || p.literals[s] || p.wild != nil && p.wild.MatchString(s)
}

func parsePattern(text string) (*pattern, error) {
	p := &pattern{literals: map[string]bool{}}
	var wild []string
	for _, alternative := range splitUnescaped(text, "|") {
		switch {
		case alternative == "":
			return nil, errors.New(`an alternative is empty; write \| for the character |`)
		case alternative == "*":
			p.anything = true
		case len(splitUnescaped(alternative, "*?[")) == 1:
			p.literals[unescape(alternative)] = true
		default:
			expr, err := wildcardExpr(alternative)
			if err != nil {
				return nil, err
			}
			wild = append(wild, expr)
		}
	}
	if wild == nil {
		return p, nil
	}
	var err error
	if p.wild, err = regexp.Compile(`(?s)^(?:` + strings.Join(wild, "|") + `)$`); err != nil {
		return nil, errors.New("the pattern is too large")
	}
	return p, nil
}

// wildcardExpr translates one alternative to a regular expression.
func wildcardExpr(alternative string) (string, error) {
	var expr strings.Builder
	escaped, inSet, setStart := false, false, 0
	for _, c := range alternative {
		switch {
		case c == '\\' && !escaped:
			escaped = true
			continue
		case c == ']' && inSet && !escaped:
			if expr.Len() == setStart {
				return "", errors.New("[] holds no character")
			}
			expr.WriteByte(']')
			inSet = false
		case c == '-':
			expr.WriteString(`\-`)
		case escaped || inSet:
			expr.WriteString(regexp.QuoteMeta(string(c)))
		case c == '*':
			expr.WriteString(".*")
		case c == '?':
			expr.WriteByte('.')
		case c == '[':
			expr.WriteByte('[')
			inSet, setStart = true, expr.Len()
		default:
			expr.WriteString(regexp.QuoteMeta(string(c)))
		}
		escaped = false
	}
	if inSet {
		return "", errors.New(`[ is not closed; write \[ for the character [`)
	}
	return expr.String(), nil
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

func unescape(text string) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	var plain strings.Builder
	for i := 0; i < len(text); i++ {
		if text[i] == '\\' && i+1 < len(text) {
			i++
		}
		plain.WriteByte(text[i])
	}
	return plain.String()
}
