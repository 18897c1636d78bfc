// Package syntax reads the lines of a grammar and of its three .conf files into trees.
// It knows no names: package check resolves them.
package syntax

import (
	"cmp"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
)

// A Rule is the steps up to a %.
type Rule struct {
	Steps []*Step
	Lines []*diag.Line // those of its steps, operators and NEXTs
	// Faults are kept with their rule, because --lenient skips a rule that has errors.
	Faults diag.List
}

// A Step is a pattern and its operators.
type Step struct {
	Line      *diag.Line
	Name      Word
	Elements  []*Element // nil if the pattern is malformed
	Operators []*Operator
}

// ParseRules reads the lines of a .dp file, less comments and blank lines.
func ParseRules(lines []*diag.Line) []*Rule {
	var rules []*Rule
	for len(lines) > 0 {
		end := 0
		for end < len(lines) && !EndsRule(lines[end]) {
			end++
		}
		if end > 0 {
			rule := parseRule(lines[:end])
			if end == len(lines) && !rule.Faults.Failed() {
				last := lines[end-1]
				rule.Faults.Warnf(last.At(len(last.Text)), "the rule has no %% line after it; it is applied all the same")
			}
			rules = append(rules, rule)
		}
		lines = lines[min(end+1, len(lines)):]
	}
	return rules
}

// EndsRule reports whether the line is the % that closes a rule.
func EndsRule(line *diag.Line) bool { return strings.TrimSpace(line.Text) == "%" }

func parseRule(lines []*diag.Line) *Rule {
	rule := new(Rule)
	var step *Step // nil where a step must come next
	for i, line := range lines {
		switch {
		case strings.EqualFold(strings.TrimSpace(line.Text), "NEXT"):
			if step == nil || i == len(lines)-1 {
				rule.Faults.Errorf(line.Start(), "NEXT must stand between two steps")
			}
			step = nil
		case step == nil:
			step = parseStep(line, &rule.Faults)
			rule.Steps = append(rule.Steps, step)
		default:
			operator := parseOperator(line, &rule.Faults)
			if operator == nil {
				continue
			}
			step.Operators = append(step.Operators, operator)
		}
		rule.Lines = append(rule.Lines, line)
	}
	return rule
}

func parseStep(line *diag.Line, faults *diag.List) *Step {
	step := &Step{Line: line}
	name, colon := splitAtColon(line)
	switch _, isOperator := operatorKinds[strings.ToLower(name.Text)]; {
	case isOperator:
		faults.Errorf(line.Start(), "the operator %s has no step above it; operators go between a step and its %%", name.Text)
	case colon < 0 || name.Text == "" || len(strings.Fields(name.Text)) > 1:
		faults.Errorf(line.Start(), "%s", cmp.Or(habitInLine(line), `expected a relation, a colon and a pattern, as in "SpecL: DT NOUN"`))
	default:
		step.Name = name
		if p := parseTokens(patternParser(), scan(line.Text, colon+1, false), line, faults); p != nil {
			step.Elements = p.Elements
		}
	}
	return step
}

// splitAtColon returns what stands before a line's first colon, and the colon's offset or -1.
func splitAtColon(line *diag.Line) (name Word, colon int) {
	before, _, _ := strings.Cut(line.Text, ":")
	return Word{strings.TrimSpace(before), line.Start().Offset}, strings.IndexByte(line.Text, ':')
}

// ParseInclude returns the path that an Include line names.
func ParseInclude(line *diag.Line) (path Word, ok bool) {
	name, colon := splitAtColon(line)
	if colon < 0 || !strings.EqualFold(name.Text, "Include") {
		return Word{}, false
	}
	return trimmed(line.Text[colon+1:], colon+1), true
}

// trimmed returns the text that starts at an offset, without the spaces around it.
func trimmed(text string, offset int) Word {
	inner := strings.TrimSpace(text)
	return Word{inner, offset + strings.Index(text, inner)}
}
