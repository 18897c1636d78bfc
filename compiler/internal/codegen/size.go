package codegen

import (
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/layout"
)

// maxSize is some 45,000 rules like the English grammar's. Their Go takes 70 MB, and generating it half a gigabyte.
const maxSize = 500_000

// sizeOf counts what each takes about a line of Go: elements and nodes, tests, links, and the features of operators.
func sizeOf(g *ir.Grammar, l *layout.Layout) (size int) {
	for test := range g.Tests() {
		size += 1 + masksIn(test, l)
	}
	for _, rule := range g.Rules {
		for _, step := range rule.Steps {
			size += len(step.Agreement) + len(step.Updates)
		}
	}
	for _, rule := range g.TreeRules {
		size += rule.Pattern.NodeCount + len(rule.Pattern.Links) + len(rule.Revisions)
		for _, negation := range rule.Pattern.Negations {
			size += len(negation.Links)
		}
	}
	return size
}

func masksIn(t *ir.Test, l *layout.Layout) (count int) {
	if t.Atom != nil || l.HasMask(t) {
		return 1
	}
	for _, operand := range t.Operands {
		count += masksIn(operand, l)
	}
	return count
}
