package syntax

import (
	"regexp"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
)

// An OperatorKind is an operator's usual name.
type OperatorKind string

// The operators.
const (
	Agreement   OperatorKind = "Agreement"
	Inherit     OperatorKind = "Inherit"
	Add         OperatorKind = "Add"
	Declare     OperatorKind = "Declare"
	Corr        OperatorKind = "Corr"
	Recursivity OperatorKind = "Recursivity"
	NoUniq      OperatorKind = "NoUniq"
	Uniq        OperatorKind = "Uniq"
	Remove      OperatorKind = "Remove"
)

var operatorKinds = map[string]OperatorKind{
	"agreement": Agreement, "agr": Agreement, "inherit": Inherit, "add": Add, "declare": Declare, "corr": Corr,
	"recursivity": Recursivity, "nouniq": NoUniq, "nounique": NoUniq, "uniq": Uniq, "remove": Remove,
}

// operatorExamples shows the operators that take arguments.
var operatorExamples = map[OperatorKind]string{
	Agreement: "gender, number", Inherit: "gender, number", Add: "subj:yes", Declare: "subj:no",
	Corr: "tag:NOUN, lemma:=token", Recursivity: "2",
}

// An Operator is a line under a step.
type Operator struct {
	Line      *diag.Line
	Kind      OperatorKind
	Arguments []Argument
}

// An Argument is a feature, with its new value for Add, Declare and Corr; or Recursivity's number.
type Argument struct {
	Name  Word
	Value Word // with its escapes undone
	Copy  bool // Value names the feature to copy
}

// parseOperator returns nil for a line that is ignored or wrong.
func parseOperator(line *diag.Line, faults *diag.List) *Operator {
	name, colon := splitAtColon(line)
	kind, known := operatorKinds[strings.ToLower(name.Text)]
	example, takesArguments := operatorExamples[kind]
	if !known || takesArguments && colon < 0 {
		faults.Warnf(line.Start(), "this line is ignored: %s", guessCause(line, name.Text, colon))
		return nil
	}
	operator := &Operator{Line: line, Kind: kind}
	if colon < 0 {
		return operator
	}
	for _, item := range splitList(line, colon+1, faults) {
		argument, ok := parseArgument(kind, item)
		switch {
		case !takesArguments:
			faults.Warnf(line.At(item.Offset), "%s takes no arguments; they are ignored", kind)
			return operator
		case !ok && trailingComment.MatchString(item.Text):
			faults.Errorf(line.At(item.Offset+strings.IndexByte(item.Text, '#')), commentAlone)
		case !ok:
			faults.Errorf(line.At(item.Offset), `found %s; expected something like "%s: %s"`, quote(item.Text), kind, example)
		default:
			warnOfSwallowed(line, argument, faults)
			operator.Arguments = append(operator.Arguments, argument)
		}
	}
	if takesArguments && strings.Trim(line.Text[colon+1:], " \t,") == "" {
		faults.Errorf(line.At(colon), `%[1]s needs arguments, as in "%[1]s: %[2]s"`, kind, example)
	}
	return operator
}

func guessCause(line *diag.Line, name string, colon int) string {
	if habit := habitInLine(line); habit != "" {
		return habit
	}
	first := strings.Fields(name + " .")[0]
	if kind, ok := operatorKinds[strings.ToLower(first)]; ok {
		if example, ok := operatorExamples[kind]; ok {
			return `a colon is missing, as in "` + string(kind) + ": " + example + `"`
		}
		return string(kind) + " stands alone on its line"
	}
	names := []string{"Agr", "Agreement", "Inherit", "Add", "Declare", "Corr", "Recursivity", "NoUniq", "Uniq", "Remove", "NEXT"}
	if nearest := diag.Nearest(first, slices.Values(names)); nearest != "" {
		return quote(first) + " is not an operator; did you mean " + nearest + "?"
	}
	if step := parseStep(line, new(diag.List)); step.Elements != nil || step.Name.Text != "" && patternStart.MatchString(line.Text[colon+1:]) {
		return "it looks like a step; is a % or NEXT missing above it?"
	}
	if patternStart.MatchString(line.Text) {
		return "a pattern must be on one line"
	}
	return "it is not an operator, NEXT or %"
}

var (
	listItem     = regexp.MustCompile(`(?:\\.|[^,])+`)
	missingComma = regexp.MustCompile(`[^\s:]\s+([\pL\pN_]+:)`)
	escape       = regexp.MustCompile(`\\(.)`)

	patternStart    = regexp.MustCompile(`^\s*-{0,2}\[?[A-Z]{2,}(?:[\s<|\]]|$)`)
	trailingComment = regexp.MustCompile(`\s#`)
	wrongSeparator  = regexp.MustCompile(`\pL;$|[&;]\s*\pL+:`)
)

// splitList returns the comma-separated items of a line from an offset on.
func splitList(line *diag.Line, from int, faults *diag.List) []Word {
	var items []Word
	for _, span := range listItem.FindAllStringIndex(line.Text[from:], maxTokens) {
		start, end := from+span[0], from+span[1]
		for _, gap := range missingComma.FindAllStringSubmatchIndex(line.Text[start:end], maxTokens) {
			next := from + span[0] + gap[2]
			faults.Warnf(line.At(next), "a comma is missing before this; it is read as if it were there")
			items, start = append(items, trimmed(line.Text[start:next], start)), next
		}
		if item := trimmed(line.Text[start:end], start); item.Text != "" {
			items = append(items, item)
		}
	}
	return items
}

func parseArgument(kind OperatorKind, item Word) (a Argument, ok bool) {
	if kind != Add && kind != Declare && kind != Corr {
		return Argument{Name: item}, isFeatureName(item.Text)
	}
	name, value, _ := strings.Cut(item.Text, ":")
	a.Name, a.Value = trimmed(name, item.Offset), trimmed(value, item.Offset+len(name)+1)
	if source, copies := strings.CutPrefix(a.Value.Text, "="); copies && source != "" {
		a.Value, a.Copy = trimmed(source, a.Value.Offset+1), true
		return a, isFeatureName(a.Name.Text) && isFeatureName(a.Value.Text)
	}
	a.Value.Text = escape.ReplaceAllString(a.Value.Text, "$1")
	return a, isFeatureName(a.Name.Text) && a.Value.Text != ""
}

func isFeatureName(text string) bool { return text != "" && featureName.FindString(text) == text }
