package revisions

import (
	"fmt"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
)

const header = `# Tree rules that deppc learned from %d sentences. They mend one grammar's mistakes, the commonest first.
#
%s
#
# In each rule, w is the word that changes. If it moves, it goes from the head old to the head new.
# Above a rule are the words that it mended and broke in the treebank, after the rules before it,
# and the arc that it mended most often, with an arrow from head to dependent.
`

// Text returns the file of some rules that the task gave. The usage is lines that say how to include it.
func (t Task) Text(rules []*Rule, usage string) string {
	var b strings.Builder
	fmt.Fprintf(&b, header, len(t.Train), "# "+strings.ReplaceAll(strings.TrimSpace(usage), "\n", "\n# "))
	if t.Retagged != nil {
		b.WriteString("# Each sentence counts twice: with the treebank's tags, and with a tagger's.\n")
	}
	keyword, options := "Tree", syntax.Options{Kind: syntax.RuleFile}
	if slices.ContainsFunc(t.Grammar.Relations, func(r *ir.Relation) bool { return r.Name == keyword }) {
		keyword, options.Relations = "tree", []string{keyword}
	}
	for _, r := range rules {
		fmt.Fprintf(&b, "\n# mends %d, breaks %d", r.Train.Mended, r.Train.Broken)
		if len(t.Check) > 0 {
			fmt.Fprintf(&b, " (in the check, %d and %d)", r.Check.Mended, r.Check.Broken)
		}
		fmt.Fprintf(&b, ": %s\n%s: %s\n%s\n%%\n", r.example, keyword, r.compiled.pattern, r.compiled.operator)
	}
	return syntax.Parse(b.String(), options).String()
}
