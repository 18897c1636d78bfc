package syntax

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
)

// otherNotations are what people write who know another query language. Each is tried at the token at fault.
var otherNotations = []struct {
	written *regexp.Regexp
	advice  string
}{
	{regexp.MustCompile(`^(<-|<[\pL:]*\s)`), "a link goes from the head to the dependent: write v -obj-> o"},
	{regexp.MustCompile(`^(->|=>|→|>)`), "a link is written -obj-> with a label, --> with any, or -->> for any depth"},
	{regexp.MustCompile(`^(,|&|and\b)`), "a ; goes between clauses"},
	{regexp.MustCompile(`^([!¬~]|(?i:not|without)\b)`), "to forbid something, start a clause with not, as in v=VERB; not v -obj-> _"},
	{regexp.MustCompile(`^after\b`), "for a after b, write b before a"},
	{regexp.MustCompile(`^[\[{]`), "a node is a test with no brackets around it, as in v=VERB<lemma:eat>"},
	{regexp.MustCompile(`^["'“‘«]`), "a word is tested through its lemma or token, as in _<lemma:the>"},
	{regexp.MustCompile(`^[*?+]`), "a node is always one word, and _ is any word"},
	{regexp.MustCompile(`^#`), commentAlone},
	{regexp.MustCompile(`^%`), "the % that ends a rule needs a line of its own"},
	{regexp.MustCompile(`^\\$`), continuesNothing},
}

func explainTreePattern(line *Line, tokens []Word, at int) (offset int, message string) {
	found, before := tokens[at], tokenBefore(tokens, at)
	text := line.Joined()
	if open := openBrackets(tokens[:at]); len(open) > 0 {
		start := open[0].Pos.Offset
		if reversed := otherNotations[0]; reversed.written.MatchString(text[start:]) && isArrow(text, start) {
			return start, reversed.advice
		}
		return explainPattern(tokens, at)
	}
	switch {
	case before.Type == LabelToken && strings.HasPrefix(before.Value, "["):
		return before.Pos.Offset, "a label has no brackets, as in v -obj-> o"
	case before.Type == LabelToken:
		return before.Pos.Offset, "this link does not end as it starts, as v -obj-> o and v ~obj~> o do"
	case isMark(before, "-") || isMark(before, "|") && tokenBefore(tokens, at-1).Type == LabelToken:
		return found.Pos.Offset, "found " + describe(found) + "; expected a label, as in -obj|iobj->"
	case isMark(before, ">") && tokenBefore(tokens, at-1).Type == ValueToken && strings.HasSuffix(tokens[at-2].Value, "-"):
		return openBrackets(tokens[:at-1])[0].Pos.Offset, "this < is not closed before the next link"
	case isMark(found, treeWords...) && isMark(tokens[at+1], "="):
		return found.Pos.Offset, found.Value + " is a word of the notation, and cannot name a node"
	case isMark(found, "=") && slices.Contains(treeWords, before.Value):
		return before.Pos.Offset, before.Value + " is a word of the notation, and cannot name a node"
	case isMark(found, "=") && before.Type == TagToken && !isMark(tokenBefore(tokens, at-1), "=", "|"):
		return before.Pos.Offset, "a node's name begins with a small letter, as in v=VERB"
	case isMark(found, "<") && isMark(before, ">") && !strings.HasPrefix(text[found.Pos.Offset:], "<-"):
		return explainPattern(tokens, at)
	case isMark(found, "<") && !otherNotations[0].written.MatchString(text[found.Pos.Offset:]):
		return found.Pos.Offset, "a condition follows a tag, or _ for any word, as in _<lemma:eat>"
	}
	for _, other := range otherNotations {
		if other.written.MatchString(text[found.Pos.Offset:]) {
			return found.Pos.Offset, other.advice
		}
	}
	afterNode := at > 0 && (before.Type != MarkToken || before.Value == ">")
	switch {
	case isMark(before, "=", "|"):
		return found.Pos.Offset, "found " + describe(found) + "; expected a tag, or _ for any word"
	case !afterNode:
		return found.Pos.Offset, "found " + describe(found) + "; expected a node, such as NOUN, o=NOUN, o or _"
	case before.Type != MarkToken && slices.Contains([]string{"without", "and", "NOT"}, before.Value):
		return before.Pos.Offset, "clauses are joined by ; and one that must not hold starts with not"
	case isMark(found, ":") && KeywordOf(before.Value) == Tree:
		return before.Pos.Offset, "write the pattern alone, with no Tree: before it"
	case isMark(found, ":"):
		return found.Pos.Offset, "a node is named with =, and tested in < >, as in v=VERB<lemma:eat>"
	}
	return found.Pos.Offset, "found " + describe(found) + "; " +
		diag.Suggest(found.Value, slices.Values([]string{"before", "next"}), "expected a link such as -obj->, -->, before or next, or a ;")
}

// isArrow reports whether the < at an offset is meant as a link, and not as the start of a condition.
func isArrow(text string, offset int) bool {
	return strings.HasSuffix(text[:offset], " ") || strings.HasPrefix(text[offset:], "<-")
}

// explainUnderTree explains a line of a tree rule that is not one of its operators.
func explainUnderTree(line *Line) string {
	name, hasColon := splitAtColon(line.Text)
	first := strings.Fields(name + " .")[0]
	const expected = "expected Attach:, Label:, Promote:, Share:, Correct: or %"
	names := slices.Values([]string{"Attach", "Label", "Promote", "Share", "Correct"})
	switch keyword := KeywordOf(first); {
	case keyword.IsRevision():
		return "a colon is missing, as in " + keyword.example()
	case keyword.IsOperator() || keyword == Next:
		return "a tree rule cannot have " + keyword.String() + "; " + expected
	case keyword == Tree || keyword.IsDirective() || looksLikeStep(line) && diag.Nearest(first, names) == "":
		return "this looks like another rule; is a % missing above it?"
	case !hasColon && (strings.Contains(name, "->") || strings.HasPrefix(name, "not ")):
		return continueAbove
	}
	return cmp.Or(suggestForLine(line.Text), quote(first)+" is not an operator of tree rules; "+diag.Suggest(first, names, expected))
}

func explainRevision(line *Line, tokens []Word, at int) (offset int, message string) {
	operator, found := line.Keyword, tokens[at]
	if strings.HasPrefix(found.Value, "#") {
		return found.Pos.Offset, commentAlone
	}
	takes := map[Keyword]string{
		Attach:  "the names of a word and its new head, and then any new label",
		Relabel: "the name of a word and its new label",
		Promote: "the name of a word and the label for its old head",
		Correct: "the name of a word, and a feature with its value",
		Share:   "the names of a word and its further head, and then a label",
	}
	return found.Pos.Offset, "found " + describe(found) + "; " + operator.String() + " takes " + takes[operator] + ", as in " + operator.example()
}
