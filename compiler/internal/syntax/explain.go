package syntax

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/deppc/deppc/compiler/internal/diag"
)

// This file says what is wrong with a line, in the grammar writer's terms.

const commentAlone = "a comment needs a line of its own"

func explainStep(_ *Line, tokens []Word, at int) (offset int, message string) {
	return explainPattern(tokens[headTokens:], at-headTokens)
}

func explainPattern(tokens []Word, at int) (offset int, message string) {
	open := openBrackets(tokens[:at])
	inner := ""
	if len(open) > 0 {
		inner = open[len(open)-1].Value
		inner = inner[len(inner)-1:]
	}
	inCondition := inner == "<" || inner == "("
	found, before := tokens[at], tokenBefore(tokens, at)
	what := describe(found)
	switch advice := suggestForPattern(tokens, at, inner); {
	case before.Type == FeatureToken:
		return before.Pos.Offset, "expected a colon and a value after the feature " + quote(before.Value) + ", as in <number:S>"
	case advice != "":
		return found.Pos.Offset, advice
	case inCondition && before.Type != ValueToken && before.Value != ")":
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

// openBrackets returns those that the tokens open and do not close.
func openBrackets(tokens []Word) (open []Word) {
	for _, t := range tokens {
		switch {
		case t.Type != MarkToken:
		case t.Value == "<" || t.Value == "(" || strings.HasSuffix(t.Value, "["):
			open = append(open, t)
		case len(open) > 0 && strings.Contains(">)]", t.Value):
			open = open[:len(open)-1]
		}
	}
	return open
}

func tokenBefore(tokens []Word, at int) Word {
	if at == 0 {
		return Word{}
	}
	return tokens[at-1]
}

func explainShortcut(_ *Line, tokens []Word, at int) (offset int, message string) {
	if tokens[1].Type == EOLToken {
		return tokens[0].Pos.Offset, `expected a name and the tags that it stands for, as in "NOMINAL NOUN|PRO"`
	}
	for i, t := range tokens[1:] {
		if t.Type == TagToken && tokens[i].Type == TagToken && !strings.HasPrefix(t.Value, "#") {
			return t.Pos.Offset, `expected a name, a space and tags joined by |, as in "NOMINAL NOUN|PRO"`
		}
	}
	return explainPattern(tokens[1:], at-1)
}

// explainNoStep explains a line that stands where a step should.
func explainNoStep(line *Line) string {
	name, _ := splitAtColon(line.Text)
	if KeywordOf(name).IsOperator() {
		return "the operator " + name + " has no step above it; operators go between a step and its %"
	}
	return cmp.Or(suggestForLine(line.Text), `expected a relation, a colon and a pattern, as in "SpecL: DT NOUN"`)
}

func explainArgument(at diag.Pos, item string, operator Keyword, faults *diag.List) {
	if trailingComment.MatchString(item) {
		faults.Errorf(diag.Malformed, at.Line.At(at.Offset+strings.IndexByte(item, '#')), commentAlone)
		return
	}
	faults.Errorf(diag.Malformed, at, "found %s; expected something like %s", quote(item), operator.example())
}

func explainRelation(_ *Line, tokens []Word, _ int) (offset int, message string) {
	name := tokens[0]
	if tokens[1].Type == EOLToken {
		return name.Pos.Offset, `expected a relation and its type, as in "SubjL DepHead"`
	}
	extra := slices.IndexFunc(tokens[2:], func(t Word) bool { return t.Type == UnknownToken })
	switch {
	case extra >= 0:
		return tokens[2+extra].Pos.Offset, "too many columns; expected a name, a type, a label and the relator's label"
	case strings.HasSuffix(name.Value, ":") || tokens[1].Value == "=":
		return name.Pos.Offset, `only spaces go between a relation and its type, as in "SubjL DepHead"`
	}
	return name.Pos.Offset, "a relation's name cannot have a colon; a label such as nmod:poss goes in the third column"
}

// explainClass explains a line of lexical_classes.conf that has an = and starts no class.
func explainClass(line *Line) string {
	if strings.HasPrefix(strings.TrimSpace(line.Text), "+=") {
		return `+= adds words to the class in the line above, and that line is not one like "$Say = say tell"`
	}
	return `expected $ and a name of letters and digits before the =, as in "$Say = say tell"`
}

func describe(found Word) string {
	if found.Type == EOLToken {
		return "the end of the line"
	}
	return quote(found.Value)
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
