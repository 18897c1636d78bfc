package check

import (
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/internal/syntax"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/engine"
)

// A search tries words for each node in turn, so its cost grows steeply with their number.
// The longest patterns that people write have about eight.
const maxNodes, maxLinks, maxClauses = 12, 24, 24

// A patternBuilder lowers one tree pattern.
type patternBuilder struct {
	*checker
	line    *syntax.Line
	pattern *ir.TreePattern
	names   map[string]int // of the nodes outside negations
	negated map[string]bool
}

// treePattern lowers a pattern. The result is whole only if no error was reported.
func (c *checker) treePattern(parsed *syntax.TreePattern) *patternBuilder {
	b := &patternBuilder{checker: c, line: parsed.Line, pattern: new(ir.TreePattern), names: map[string]int{}, negated: map[string]bool{}}
	if parsed.Malformed {
		return b
	}
	// A name in a clause with maybe or not means the pattern's own node even if that comes later, so those clauses go last.
	links := 0
	for _, clause := range parsed.Clauses {
		links += len(clause.Links)
		if !clause.Not && !clause.Maybe {
			b.clause(clause, &b.pattern.Clause, b.names)
		}
	}
	required := b.pattern.NodeCount
	for _, clause := range parsed.Clauses {
		if clause.Maybe {
			b.optional(clause)
		}
	}
	for _, clause := range parsed.Clauses {
		if clause.Not {
			b.negation(clause, required)
		}
	}
	switch start := b.line.At(parsed.Clauses[0].Pos.Offset); {
	case b.pattern.NodeCount > maxNodes || links > maxLinks || len(parsed.Clauses) > maxClauses:
		c.faults.Errorf(diag.OverLimit, start, "a tree pattern may have at most %d nodes, %d links and %d clauses", maxNodes, maxLinks, maxClauses)
	case len(b.pattern.Nodes) == 0:
		c.faults.Errorf(diag.Invalid, start, "a pattern needs a clause with no not or maybe, to say which words it finds, as in v=VERB; not v -obj-> _")
	default:
		b.warnOfNames(parsed)
	}
	return b
}

// clause adds a chain of nodes and links to a clause. names has the nodes that it may refer to, and gets its new ones.
func (b *patternBuilder) clause(parsed *syntax.Clause, clause *ir.Clause, names map[string]int) {
	from := b.node(parsed.First, clause, names)
	for _, link := range parsed.Links {
		to := b.node(link.To, clause, names)
		clause.Links = append(clause.Links, b.link(link, from, to))
		from = to
	}
}

func (b *patternBuilder) optional(parsed *syntax.Clause) {
	var clause ir.Clause
	b.clause(parsed, &clause, b.names)
	b.pattern.Optional = append(b.pattern.Optional, clause)
	switch at := b.line.At(parsed.Pos.Offset); {
	case !b.inSearch:
		b.faults.Errorf(diag.Invalid, at, "maybe is for searches: an operator could do nothing with a word that is not there; write a rule for each case")
	case !slices.ContainsFunc(clause.Nodes, func(n ir.Node) bool { return n.Name != "" }):
		b.faults.Errorf(diag.Invalid, at, "this clause makes no difference unless it names a new word, as in maybe v -obj-> o")
	}
}

// negation lowers a clause with not. The nodes from the number required on may have no word.
func (b *patternBuilder) negation(parsed *syntax.Clause, required int) {
	var clause ir.Clause
	b.clause(parsed, &clause, maps.Clone(b.names))
	b.pattern.Negations = append(b.pattern.Negations, clause)
	if len(clause.Links)+len(clause.Tests) == 0 {
		b.faults.Errorf(diag.Invalid, b.line.At(parsed.Pos.Offset), "this clause says nothing of its word; give it a link or a test, as in not v -obj-> _")
	}
	for _, node := range parsed.Nodes() {
		if name := node.Name; b.names[name.Value] >= max(required, 1) {
			b.faults.Errorf(diag.Invalid, b.line.Place(name), "%.60s may stand for no word, so a clause with not cannot name it", name.Value)
		}
	}
}

// node returns the number of a node, and adds it and its test to the clause.
func (b *patternBuilder) node(parsed *syntax.Node, clause *ir.Clause, names map[string]int) int {
	name := parsed.Name.Value
	number, known := names[name]
	inNegation := clause != &b.pattern.Clause // or with maybe
	if !known {
		number = b.pattern.NodeCount
		b.pattern.NodeCount++
		clause.Nodes = append(clause.Nodes, ir.Node{Number: number, Name: name, Pos: b.line.At(parsed.Pos.Offset)})
		if name != "" {
			names[name], b.negated[name] = number, inNegation
		}
	}
	if parsed.Test == nil {
		return number
	}
	if test := b.nodeTest(parsed.Test, number, inNegation); test != nil {
		clause.Tests = append(clause.Tests, ir.NodeTest{Node: number, Test: test})
	}
	return number
}

var linkKinds = map[string]ir.LinkKind{"": ir.Child, "-->": ir.Child, "-->>": ir.Descendant, "before": ir.Before, "next": ir.Next}

func (b *patternBuilder) link(parsed *syntax.Link, from, to int) ir.Link {
	link := ir.Link{Pos: b.line.At(parsed.Pos.Offset), Kind: linkKinds[parsed.Sign], From: from, To: to}
	if parsed.Dash == "~" || parsed.Sign == "~~>" {
		link.Kind = ir.Enhanced
		if !b.inSearch {
			b.faults.Errorf(diag.Invalid, link.Pos, "a link with ~ is for searches: tree rules see only the tree, where a word has one head")
		}
	}
	if from == to {
		b.faults.Errorf(diag.Invalid, link.Pos, "this link joins a node to itself; give the second word another name")
	}
	for _, label := range syntax.Items(parsed.Labels) {
		link.Labels = append(link.Labels, label.Value)
		switch at := b.line.Place(label); {
		case label.Value == "root":
			b.faults.Errorf(diag.Invalid, at, "the root has no head, so no link has this label; to find the root, write r; not _ --> r")
		case strings.HasPrefix(label.Value, "["):
			b.faults.Errorf(diag.Malformed, at, "a label has no brackets, as in v -obj-> o")
		case !labelForm().MatchString(label.Value) && !slices.Contains(b.grammar.RelationNames(), label.Value):
			b.faults.Errorf(diag.Invalid, at, "found %.60q; expected a label such as nsubj or nmod:poss, or several joined by |", label.Value)
		}
	}
	return link
}

// minWordLength tells a name that may be a mistake for a tag or another name from a short one such as v or n2.
const minWordLength = 3

// warnOfNames warns of a name that has no test, and so is any word, where a tag or another name seems to be meant.
func (b *patternBuilder) warnOfNames(parsed *syntax.TreePattern) {
	uses, tested := map[string][]syntax.Word{}, map[string]bool{}
	for _, clause := range parsed.Clauses {
		for _, node := range clause.Nodes() {
			name := node.Name
			uses[name.Value] = append(uses[name.Value], name)
			tested[name.Value] = tested[name.Value] || node.Test != nil
		}
	}
	for name, places := range uses {
		if tested[name] || len(name) < minWordLength {
			continue
		}
		at, upper, other := b.line.Place(places[0]), strings.ToUpper(name), diag.Nearest(name, maps.Keys(uses))
		switch {
		case b.tags[name] != nil:
			b.faults.Warnf(diag.Doubtful, at, "%[1]s is read as the name of any word; for the shortcut, write n=%[1]s", name)
		case len(places) > 1:
		case slices.Contains(commonTags, upper) || isUniversalTag(upper):
			b.faults.Warnf(diag.Doubtful, at, "%s is read as the name of any word; for the tag, write %s", name, upper)
		case tested[other] && diag.NearlySame(name, other) && len(name) > minWordLength && !strings.ContainsAny(name+other, "0123456789"):
			b.faults.Warnf(diag.Doubtful, at, "%s is read as the name of any word; did you mean %s?", name, other)
		}
	}
}

var moves = map[syntax.Keyword]ir.Move{
	syntax.Attach: ir.Attach, syntax.Relabel: ir.Relabel, syntax.Promote: ir.Promote, syntax.Share: ir.Share, syntax.Correct: ir.Correct,
}

// treeRule lowers a tree rule. The result is whole only if no error was reported.
func (c *checker) treeRule(entry *syntax.Entry, place engine.Rule) *ir.TreeRule {
	parsed := entry.TreeRule
	b := c.treePattern(parsed.Pattern)
	rule := &ir.TreeRule{Rule: place, Source: entry.Source(), Pattern: b.pattern}
	if !parsed.Pattern.Malformed {
		for _, r := range parsed.Revisions {
			rule.Revisions = append(rule.Revisions, b.revision(r))
		}
	}
	return rule
}

var universalFeature = lazy.Regexp(`^[A-Z][A-Za-z0-9]*(\[[a-z0-9]+\])?:[A-Z0-9][A-Za-z0-9]*(,[A-Z0-9][A-Za-z0-9]*)*$`)

func (b *patternBuilder) revision(parsed *syntax.Revision) ir.Revision {
	r := ir.Revision{Move: moves[parsed.Line.Keyword]}
	arguments := parsed.Arguments
	r.Word = b.lookupNode(arguments[0], parsed.Line)
	if r.Move == ir.Attach || r.Move == ir.Share {
		r.Head = b.lookupNode(arguments[1], parsed.Line)
		if arguments[0].Value == arguments[1].Value {
			b.faults.Errorf(diag.Invalid, parsed.Line.Place(arguments[1]), "a word cannot be its own head")
		}
	}
	last := arguments[len(arguments)-1]
	switch {
	case last.Type != syntax.LabelToken:
	case r.Move == ir.Correct:
		r.Feature, r.Value, _ = strings.Cut(last.Value, ":")
		if isTag := r.Feature == "upos"; isTag && !core.IsUPOS(r.Value) || !isTag && !universalFeature().MatchString(last.Value) {
			b.faults.Errorf(diag.Invalid, parsed.Line.Place(last), "expected a tag or a feature of Universal Dependencies, as in upos:AUX or Mood:Imp")
		}
	case last.Value == "root":
		b.faults.Errorf(diag.Invalid, parsed.Line.Place(last), "root is the label of the one word that has no head; Promote puts a word in its place")
	default:
		r.Label = b.checkLabel(last.Value, parsed.Line.Place(last))
	}
	return r
}

func (b *patternBuilder) lookupNode(name syntax.Word, line *syntax.Line) int {
	number, known := b.names[name.Value]
	switch at := line.Place(name); {
	case known:
	case b.negated[name.Value]:
		b.faults.Errorf(diag.UnknownName, at, "%.60s is only in a clause with not, so it stands for no word", name.Value)
	case len(b.names) == 0:
		b.faults.Errorf(diag.UnknownName, at, "unknown name %.60[1]s; name a node of the pattern, as in %.60[1]s=NOUN", name.Value)
	default:
		names := slices.Sorted(maps.Keys(b.names))
		b.faults.Errorf(diag.UnknownName, at, "unknown name %.60s; %s", name.Value,
			diag.Suggest(name.Value, slices.Values(names), "the pattern names "+strings.Join(names, ", ")))
	}
	return number
}
