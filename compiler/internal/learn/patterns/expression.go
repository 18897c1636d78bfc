package patterns

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/deppc/deppc/compiler/internal/lazy"
)

// A sentence is matched as a string with one private-use character for each of its elements.
const (
	firstCode  = 0xF0001
	codeBytes  = 4
	maxSymbols = 10_000
)

// maxNesting is far beyond any real pattern, and within what package regexp takes.
const maxNesting = 100

const namePattern = `\pL[\pL\pN_]*`

var (
	nameSyntax      = lazy.Regexp(`^` + namePattern + `$`)
	expressionToken = lazy.Regexp(namePattern + `|\S`)
)

// compileExpression returns a matcher of the longest prefix that fits a pattern. It translates token by token
// into the syntax of package regexp. Each list has a second pair of brackets, so that a comma binds more loosely than a bar.
func compileExpression(pattern string, resolve func(name string) (*symbol, error)) (*regexp.Regexp, error) {
	var out strings.Builder
	var closers []string
	isDue, canRepeat := true, false // a name or an opening bracket must come next; a repetition sign may
	for _, token := range expressionToken().FindAllString(pattern, -1) {
		wasDue, couldRepeat := isDue, canRepeat
		isDue, canRepeat = strings.Contains("[(,|", token), false
		switch {
		case token == "[" || token == "(":
			if closers = append(closers, map[string]string{"[": "]", "(": ")"}[token]); len(closers) > maxNesting {
				return nil, fmt.Errorf("brackets are nested over %d deep", maxNesting)
			}
			token = "(?:(?:"
		case nameSyntax().MatchString(token):
			s, err := resolve(token)
			if err != nil {
				return nil, err
			}
			token, canRepeat = string(s.code), true
		case !wasDue && len(closers) > 0 && token == closers[len(closers)-1]:
			token, closers, canRepeat = "))", closers[:len(closers)-1], true
		case !wasDue && token == ",":
			token = ")(?:"
		case !wasDue && token == "|", couldRepeat && strings.Contains("?*+", token):
		default:
			return nil, fmt.Errorf("the pattern has %q where a name or an opening bracket is due", token)
		}
		out.WriteString(token)
	}
	matcher, err := regexp.Compile("^(?:" + out.String() + ")")
	switch {
	case isDue:
		return nil, errors.New("the pattern ends where a name is due")
	case len(closers) > 0:
		return nil, fmt.Errorf("the pattern lacks a closing %s", closers[len(closers)-1])
	case err != nil:
		return nil, errors.New("the pattern is too large")
	}
	matcher.Longest()
	return matcher, nil
}
