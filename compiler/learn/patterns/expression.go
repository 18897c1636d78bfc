package patterns

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/deppc/deppc/compiler/internal/lazy"
)

// symbol numbers a class or a level in the order of their definitions.
type symbol int

// unclassed is the symbol of a word that is in no class.
const unclassed symbol = -1

// A sentence is matched as a string with one private-use character for each of its elements.
const (
	firstCode  = 0xF0001
	codeBytes  = 4
	maxSymbols = 10_000
)

func (s symbol) code() rune { return firstCode + rune(s) }

// maxNesting is far beyond any real pattern, and within what package regexp takes.
const maxNesting = 100

const namePattern = `\pL[\pL\pN_]*`

var (
	nameSyntax      = lazy.Regexp(`^` + namePattern + `$`)
	expressionToken = lazy.Regexp(namePattern + `|\S`)
)

// expression translates a pattern into the syntax of package regexp:
//
//	list     = choice { "," choice }
//	choice   = sequence { "|" sequence }
//	sequence = term { term }
//	term     = ( name | "[" list "]" | "(" list ")" ) [ "?" | "*" | "+" ]
type expression struct {
	tokens  []string
	resolve func(name string) (symbol, error)
	out     strings.Builder
	depth   int
}

// compileExpression returns a matcher of the longest prefix that fits the pattern.
func compileExpression(pattern string, resolve func(string) (symbol, error)) (*regexp.Regexp, error) {
	e := &expression{tokens: expressionToken().FindAllString(pattern, -1), resolve: resolve}
	if err := e.list(""); err != nil {
		return nil, err
	}
	matcher, err := regexp.Compile("^" + e.out.String())
	if err != nil {
		return nil, errors.New("the pattern is too large")
	}
	matcher.Longest()
	return matcher, nil
}

// peek returns the next token, or "" at the end.
func (e *expression) peek() string {
	if len(e.tokens) == 0 {
		return ""
	}
	return e.tokens[0]
}

func (e *expression) take() string {
	token := e.peek()
	e.tokens = e.tokens[min(1, len(e.tokens)):]
	return token
}

// list reads up to and including the token that closes it.
func (e *expression) list(closing string) error {
	e.depth++
	if e.depth > maxNesting+1 { // the whole pattern is a list too
		return fmt.Errorf("brackets are nested over %d deep", maxNesting)
	}
	e.out.WriteString("(?:(?:")
	for {
		if err := e.term(); err != nil {
			return err
		}
		switch e.peek() {
		case closing:
			e.take()
			e.out.WriteString("))")
			e.depth--
			return nil
		case "":
			return fmt.Errorf("the pattern lacks a closing %s", closing)
		case ",":
			e.take()
			e.out.WriteString(")(?:")
		case "|":
			e.out.WriteString(e.take())
		}
	}
}

func (e *expression) term() error {
	var err error
	switch token := e.take(); {
	case token == "[":
		err = e.list("]")
	case token == "(":
		err = e.list(")")
	case token == "":
		err = errors.New("the pattern ends where a name is due")
	case !nameSyntax().MatchString(token):
		err = fmt.Errorf("the pattern has %q where a name or an opening bracket is due", token)
	default:
		var s symbol
		s, err = e.resolve(token)
		e.out.WriteRune(s.code())
	}
	if next := e.peek(); next == "?" || next == "*" || next == "+" {
		e.out.WriteString(e.take())
	}
	return err
}
