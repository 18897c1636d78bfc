package syntax

import (
	"regexp"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/internal/syntax/escape"
)

// This file guesses what was meant by text that is right in other notations, or nearly right in this one.

const (
	continuesNothing = `this \ continues nothing; the rest must be in the very next line`
	continueAbove    = `to continue a pattern, end the line above with \`
)

var (
	patternStart    = regexp.MustCompile(`^\s*-{0,2}\[?[A-Z]{2,}(?:[\s<|\]]|$)`)
	trailingComment = regexp.MustCompile(`[\s\p{Zs}]#`)
	wrongSeparator  = lazy.Regexp(`\pL;$|[&;]\s*\pL+:`)
)

// suggestForPattern explains the token at fault, or returns "". inner is the bracket that is open there.
func suggestForPattern(tokens []Word, at int, inner string) string {
	found, before := tokens[at], tokenBefore(tokens, at).Value
	is := func(signs ...string) bool { return slices.Contains(signs, found.Value) }
	switch inCondition := inner == "<" || inner == "("; {
	case is(`\`) && tokens[at+1].Type == EOLToken:
		return continuesNothing
	case is("<") && before == ">", is("&") && before == ")":
		return "join conditions with & and no brackets, as in <number:S&gender:M>"
	case inCondition && is("!", "¬", "~", "-"):
		return "a condition cannot be negated; list the other values, or write as in <mode:[^NG]>"
	case inCondition && strings.HasPrefix(found.Value, "$"):
		return "a class is the value of a feature, as in <lemma:" + found.Value + ">"
	case inCondition:
	case is("-") && slices.ContainsFunc(tokens[at:min(at+4, len(tokens))], func(t Word) bool { return t.Value == ">" }):
		return `a link such as -obj-> belongs in a tree rule, which starts with "Tree:"`
	case is("!", "¬", "~", "-", "–", "—", "−"), is("^") && inner == "[":
		return "to forbid a word, write -[ADJ] for the next one or --[ADJ] for the previous one"
	case inner == "[" && is("?", "*", "+"):
		return found.Value + " goes after the bracket, as in [ADV]" + found.Value
	case inner == "[" && found.Type == TagToken && tokens[at+1].Value == "]":
		return "brackets hold one word: write [ADV] [ADJ] for two, or [ADV|ADJ] for either"
	case is(":") && KeywordOf(before).IsOperator():
		return "the operator " + before + " needs a line of its own"
	case is(`"`, "'", "“", "‘", "«"), is("<") && at == 0:
		return "a word is tested through its tag, as in DT<lemma:the>"
	case is(",", ";"):
		return "only spaces go between elements, and the marks , and ; are COMMA and SEMICOLON"
	}
	return ""
}

// suggestForLine explains a line that is neither a step nor an operator, or returns "".
func suggestForLine(text string) string {
	text = strings.TrimSpace(text)
	switch first := KeywordOf(strings.Fields(text)[0]); {
	case strings.HasPrefix(text, "%"):
		return "% stands alone on its line, and a comment starts with #"
	case strings.HasPrefix(text, "//"), strings.HasPrefix(text, "/*"), strings.HasPrefix(text, ";"):
		return "a comment starts with #"
	case classSign(text) != 0:
		return "a word class is defined in lexical_classes.conf, beside the grammar"
	case first == Next:
		return "NEXT stands alone on its line"
	case first.IsDirective() || first == Tree:
		return "a colon is missing, as in " + first.example()
	}
	return ""
}

// whyIgnored guesses the cause of a line that has no effect.
func whyIgnored(line *Line, kind FileKind) string {
	if kind == ClassFile {
		return "it has no =; to continue the class above, start it with +="
	}
	if advice := suggestForLine(line.Text); advice != "" {
		return advice
	}
	name, _ := splitAtColon(line.Text)
	first := strings.Fields(name + " .")[0]
	keyword := KeywordOf(first)
	switch {
	case keyword.IsOperator() && examples[keyword] != "":
		return "a colon is missing, as in " + keyword.example()
	case keyword.IsOperator():
		return keyword.String() + " stands alone on its line"
	case keyword == Tree || keyword.IsDirective():
		return first + ": cannot stand inside a rule; is a % missing above it?"
	case keyword.IsRevision() && IsNodeName(strings.Fields(strings.TrimPrefix(strings.TrimSpace(line.Text), first+":") + " .")[0]):
		return first + ` is an operator of tree rules, which start with "Tree:"`
	}
	names := []string{"Agr", "Agreement", "Inherit", "Add", "Declare", "Corr", "Keep", "Recursivity", "Repeat", "NoUniq", "Uniq", "Remove", "NEXT"}
	nearest := diag.Nearest(first, slices.Values(names))
	switch {
	case nearest != "":
		return quote(first) + " is not an operator; did you mean " + nearest + "?"
	case looksLikeStep(line):
		return "it looks like a step; is a % or NEXT missing above it?"
	case patternStart.MatchString(line.Text):
		return continueAbove
	}
	return "it is not an operator, NEXT or %"
}

// looksLikeStep reports whether a line is a step, or starts as one does.
func looksLikeStep(line *Line) bool {
	name, hasColon := splitAtColon(line.Text)
	if !hasColon || !isRelationName(name) {
		return false
	}
	_, pattern, _ := strings.Cut(line.Text, ":")
	return patternStart.MatchString(pattern) || !quietParser().step(&Line{Line: line.Line, role: stepLine}).Malformed
}

// warnOfSwallowed warns of a comment, a further feature or a backslash that has become part of an operator's value.
func warnOfSwallowed(at diag.Pos, value string, faults *diag.List) {
	var advice string
	switch {
	case escape.Undo(value) != value: // its signs are escaped, and so meant
	case strings.Contains(value, "#") && trailingComment.MatchString(value):
		advice = commentAlone
	case strings.ContainsAny(value, "&;") && wrongSeparator().MatchString(value):
		advice = "commas go between features"
	case strings.HasSuffix(value, ` \`) && at.Offset+len(value) == len(at.Line.Text):
		advice = `a \ continues an operator only after a comma`
	}
	if advice != "" {
		faults.Warnf(diag.Doubtful, at, "all of %s is the value: %s", quote(value), advice)
	}
}
