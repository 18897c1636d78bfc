package syntax

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deppc/deppc/compiler/internal/diag"
)

// A Word is a name or a value, and where it starts in its line.
type Word struct {
	Text   string
	Offset int
}

func word(t lexer.Token) Word { return Word{t.Value, t.Pos.Offset} }

// An Element is one item of a pattern. A plain element has only a Test.
type Element struct {
	Pos     lexer.Position
	Anchor  bool      `parser:"  @'^'"`
	Opening string    `parser:"| ( @('[' | '-[' | '--[')"`
	Context []*Choice `parser:"    @@ ('|' @@)* ']'"`
	Test    []*Choice `parser:"  | @@ ('|' @@)* )"`
	Repeat  string    `parser:"  @('?' | '*' | '+')?"`
}

// A Choice is a tag with an optional condition, which is met if any of its groups is.
type Choice struct {
	Tag    lexer.Token `parser:"@Tag"`
	Groups []*Group    `parser:"('<' @@ (Or @@)* '>')?"`
}

// A Group is met if all its constraints are. A nameless one, such as (word), never is.
type Group struct {
	Pos         lexer.Position
	Nameless    bool          `parser:"  @Nameless"`
	Constraints []*Constraint `parser:"| '(' @@ ('&' @@)* ')' | @@ ('&' @@)*"`
}

// A Constraint is a feature and the alternatives for its value.
type Constraint struct {
	Feature lexer.Token   `parser:"@Feature ':'"`
	Values  []lexer.Token `parser:"@(Value ('|':Mark Value)*)"`
}

// Alternatives returns the literals, classes and regular expressions of the value.
func (c *Constraint) Alternatives() []Word {
	var words []Word
	for _, t := range c.Values {
		if t.Type == valueToken {
			words = append(words, word(t))
		}
	}
	return words
}

type pattern struct {
	Elements []*Element `parser:"@@+"`
}

type definition struct {
	Choices []*Choice `parser:"@@ ('|' @@)*"`
}

var (
	patternParser    = sync.OnceValue(build[pattern])
	definitionParser = sync.OnceValue(build[definition])
)

// build makes a parser that never backtracks, so that an error is placed at the token at fault.
func build[T pattern | definition]() *participle.Parser[T] {
	return participle.MustBuild[T](participle.Lexer(tokenKinds{}), participle.UseLookahead(0))
}

// maxTokens is twenty times a rule that lists 250 words; longer lists belong in a class.
const maxTokens = 10_000

// parseTokens parses the scanned part of a line, and returns nil after reporting a fault.
func parseTokens[T pattern | definition](parser *participle.Parser[T], tokens []lexer.Token, line *diag.Line, faults *diag.List) *T {
	if len(tokens) > maxTokens {
		faults.Errorf(line.Start(), "the line has over %d parts; put long lists of words in a class", maxTokens)
		return nil
	}
	queue := tokenQueue(tokens)
	peeking, err := lexer.Upgrade(&queue)
	var tree *T
	if err == nil {
		tree, err = parser.ParseFromLexer(peeking)
	}
	if err == nil {
		return tree
	}
	at := len(tokens) - 1
	var placed participle.Error
	if errors.As(err, &placed) {
		for at > 0 && tokens[at].Pos.Offset > placed.Position().Offset {
			at--
		}
	}
	offset, message := explain(tokens, at)
	faults.Errorf(line.At(offset), "%s", message)
	return nil
}

// explain says what is wrong at a token, in the grammar writer's terms.
func explain(tokens []lexer.Token, at int) (offset int, message string) {
	var open []lexer.Token
	for _, t := range tokens[:at] {
		switch {
		case t.Type != markToken:
		case t.Value == "<" || t.Value == "(" || strings.HasSuffix(t.Value, "["):
			open = append(open, t)
		case len(open) > 0 && strings.Contains(">)]", t.Value):
			open = open[:len(open)-1]
		}
	}
	found, before := tokens[at], lexer.Token{}
	if at > 0 {
		before = tokens[at-1]
	}
	what := "the end of the line"
	if !found.EOF() {
		what = quote(found.Value)
	}
	inner := ""
	if len(open) > 0 {
		inner = open[len(open)-1].Value
		inner = inner[len(inner)-1:]
	}
	inCondition := inner == "<" || inner == "("
	switch habit := habitInPattern(tokens, at, inner); {
	case before.Type == featureToken:
		return before.Pos.Offset, "expected a colon and a value after the feature " + quote(before.Value) + ", as in <number:S>"
	case habit != "":
		return found.Pos.Offset, habit
	case inCondition && before.Type != valueToken && before.Value != ")":
		return found.Pos.Offset, "found " + what + "; expected a feature and its value, as in <number:S>"
	case found.Value == "#":
		return found.Pos.Offset, commentAlone
	case found.Value == "%":
		return found.Pos.Offset, "the % that ends a rule needs a line of its own"
	case !inCondition && (at == 0 || before.Value == "|" || strings.HasSuffix(before.Value, "[")):
		return found.Pos.Offset, "found " + what + "; expected a tag"
	case inner != "":
		closer := map[string]string{"<": ">", "(": ")", "[": "]"}[inner]
		return open[len(open)-1].Pos.Offset, "this " + inner + " is not closed: found " + what + " where " + closer + " was expected"
	case found.Value == "]" || found.Value == ">":
		return found.Pos.Offset, "this " + found.Value + " closes nothing"
	case found.Value == "|":
		return found.Pos.Offset, "| joins tags inside one element: write [A|B] for context, or A|B"
	}
	return found.Pos.Offset, "found " + what + "; expected a tag, or context in [ ]"
}

// quote shortens a piece of the grammar for a message.
func quote(text string) string {
	if runes := []rune(text); len(runes) > 40 {
		text = string(runes[:40]) + "..."
	}
	if r, size := utf8.DecodeRuneInString(text); size > 0 && size == len(text) && !unicode.IsGraphic(r) {
		return fmt.Sprintf("the invisible character %U", r)
	}
	return `"` + text + `"`
}
