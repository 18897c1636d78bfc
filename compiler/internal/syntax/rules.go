package syntax

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deppc/deppc/compiler/internal/syntax/escape"
)

// A Step is a relation, its pattern and its operators.
type Step struct {
	Relation Word       `parser:"@Relation ':'"`
	Elements []*Element `parser:"@@+ EOL"`

	Operators []*Operator
	Line      *Line
	Malformed bool // the line has an error, and the step holds what came before it
}

// An Element is one item of a pattern. A plain one has only a Test.
type Element struct {
	Pos     lexer.Position
	Test    Test   `parser:"( @@ ('|' @@)*"`
	Opening string `parser:"| @('[' | '-[' | '--[')"`
	Context Test   `parser:"  @@ ('|' @@)* ']' )"`
	Repeat  string `parser:"@('?' | '*' | '+')?"`
	Anchor  bool   `parser:"| @'^'"`
}

// A Test is passed by a word that passes any of its choices.
type Test = []*Choice

// A Choice is a tag with an optional condition, which is met if any of its groups is.
type Choice struct {
	Tag    Word     `parser:"@Tag"`
	Groups []*Group `parser:"('<' @@ (Or @@)* '>')?"`
}

// A Group is met if all its constraints are. A nameless one, such as (word), never is.
type Group struct {
	Pos         lexer.Position
	Constraints []*Constraint `parser:"  @@ ('&' @@)* | '(' @@ ('&' @@)* ')'"`
	Nameless    string        `parser:"| @Nameless"`
}

// A Constraint is a feature and the alternatives for its value.
type Constraint struct {
	Feature Word   `parser:"@Feature"`
	Sign    string `parser:"@(':' | '~')"`               // ~ ignores case and accents
	Values  List   `parser:"@(Value ('|':Mark Value)*)"` // literals, classes and regular expressions
}

// An Operator is a line under a step.
type Operator struct {
	Settings []*Setting `parser:"( (Add | Declare | Corr | Keep) ':' @@ (',' @@)*"`
	Features List       `parser:"| (Agreement | Inherit) ':' @(Feature (',' Feature)*)"`
	Times    Word       `parser:"| Recursivity ':' @Number | (Repeat | NoUniq | Uniq | Remove) (':' Ignored?)? ) EOL"`

	Line *Line // its Keyword says which operator this is
}

// A Setting gives a feature a value, or the value of another feature.
type Setting struct {
	Feature Word `parser:"@Feature ':'"`
	Value   Word `parser:"( @Value"`
	Source  Word `parser:"| '=' @Feature )"`
}

// Text returns the value, with its escapes undone.
func (s *Setting) Text() string { return escape.Undo(s.Value.Value) }

// Choices returns the element's test, be it plain or context.
func (e *Element) Choices() Test {
	if e.Test != nil {
		return e.Test
	}
	return e.Context
}
