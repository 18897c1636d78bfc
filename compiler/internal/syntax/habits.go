package syntax

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/deppc/deppc/compiler/internal/diag"
)

// This file explains what people write out of habit from other notations.

const commentAlone = "a comment needs a line of its own"

// habitInPattern explains the token at fault, or returns "". inner is the bracket that is open there.
func habitInPattern(tokens []lexer.Token, at int, inner string) string {
	found, before := tokens[at], ""
	if at > 0 {
		before = tokens[at-1].Value
	}
	is := func(signs ...string) bool { return slices.Contains(signs, found.Value) }
	_, afterOperator := operatorKinds[strings.ToLower(before)]
	switch inCondition := inner == "<" || inner == "("; {
	case is("<") && before == ">", is("&") && before == ")":
		return "join conditions with & and no brackets, as in <number:S&gender:M>"
	case inCondition && is("!", "¬", "~", "-"):
		return "a condition cannot be negated; list the other values, or write as in <mode:[^NG]>"
	case inCondition && strings.HasPrefix(found.Value, "$"):
		return "a class is the value of a feature, as in <lemma:" + found.Value + ">"
	case inCondition:
	case is("!", "¬", "~", "-", "–", "—", "−"), is("^") && inner == "[":
		return "to forbid a word, write -[ADJ] for the next one or --[ADJ] for the previous one"
	case inner == "[" && is("?", "*", "+"):
		return found.Value + " goes after the bracket, as in [ADV]" + found.Value
	case inner == "[" && found.Type == tagToken && at+1 < len(tokens) && tokens[at+1].Value == "]":
		return "brackets hold one word: write [ADV] [ADJ] for two, or [ADV|ADJ] for either"
	case is(":") && afterOperator:
		return "the operator " + before + " needs a line of its own"
	case is(`"`, "'", "“", "‘", "«"), is("<") && at == 0:
		return "a word is tested through its tag, as in DT<lemma:the>"
	case is(",", ";") && at+1 < len(tokens):
		return "only spaces go between elements, and the marks , and ; have the tags Fc and Fx"
	}
	return ""
}

// habitInLine explains a line that is neither a step nor an operator, or returns "".
func habitInLine(line *diag.Line) string {
	text := strings.TrimSpace(line.Text)
	switch first := strings.ToLower(strings.Fields(text + " .")[0]); {
	case strings.HasPrefix(text, "%"):
		return "% stands alone on its line, and a comment starts with #"
	case strings.HasPrefix(text, "//"), strings.HasPrefix(text, "/*"), strings.HasPrefix(text, ";"):
		return "a comment starts with #"
	case classHead.MatchString(text):
		return "a word class is defined in lexical_classes.conf, beside the grammar"
	case first == "next":
		return "NEXT stands alone on its line"
	case first == "include":
		return `a colon is missing, as in "Include: nouns.dp"`
	}
	return ""
}

// warnOfSwallowed warns of a comment or a further feature that has become part of a value.
func warnOfSwallowed(line *diag.Line, a Argument, faults *diag.List) {
	if a.Copy || a.Value.Text == "" {
		return
	}
	switch written := line.Text[a.Value.Offset:]; {
	case !strings.HasPrefix(written, a.Value.Text): // its signs are escaped, and so meant
	case trailingComment.MatchString(a.Value.Text):
		faults.Warnf(line.At(a.Value.Offset), "all of %s is the value: %s", quote(a.Value.Text), commentAlone)
	case wrongSeparator.MatchString(a.Value.Text):
		faults.Warnf(line.At(a.Value.Offset), "all of %s is the value: commas go between features", quote(a.Value.Text))
	}
}
