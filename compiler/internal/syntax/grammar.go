package syntax

import (
	"iter"
	"slices"
	"strings"
)

// A Grammar is all that a grammar's files say, with the included ones in their places.
type Grammar struct {
	Name      string   // of the .dp file, without its folder
	Tagger    string   // a language, a path, or empty
	Lexicons  []string // paths
	Uncross   []*Directive
	Relations []*Relation
	Shortcuts []*Shortcut
	Classes   []*Class
	// Sections has the Section lines that stand before a rule, and RuleNames its Rule line.
	Sections  map[*Entry][]*Directive
	RuleNames map[*Entry]*Directive
	// OwnRelations is false where dependencies.conf is missing and the built-in one serves.
	OwnRelations bool
	// Displaced says how to get back each name of a built-in .conf file that is not in use, by file and name.
	Displaced map[[2]string]string

	rules []*Entry // with their lines, and once parsed with their trees
}

// AddRule adds a rule or a tree rule, which need not have been parsed.
func (g *Grammar) AddRule(e *Entry) { g.rules = append(g.rules, e) }

// Rules yields the rules and tree rules in order, parsed.
func (g *Grammar) Rules() iter.Seq[*Entry] { return parseInBatches(g.rules) }

// RulesThatSet is [Grammar.Rules] for those that may set a feature. The others are not parsed.
func (g *Grammar) RulesThatSet(feature string) iter.Seq[*Entry] {
	sets := func(line *Line) bool { return line.role == operatorLine && strings.Contains(line.Text, feature) }
	var rules []*Entry
	for _, e := range g.rules {
		if slices.ContainsFunc(e.Lines, sets) {
			rules = append(rules, e)
		}
	}
	return parseInBatches(rules)
}

// batchBytes is the text of the rules whose trees are in memory at once. A tree is a hundred times its text.
const batchBytes = 256 << 10

// parseInBatches yields entries, parsed. Only the trees of the last batch are kept, which for most grammars is all of them.
func parseInBatches(entries []*Entry) iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) {
		for rest := entries; len(rest) > 0; {
			batch := rest[:batchLength(rest)]
			rest = rest[len(batch):]
			parseEntries(batch, RuleFile)
			for _, e := range batch {
				if !yield(e) {
					return
				}
				if len(rest) > 0 {
					*e = Entry{Lines: e.Lines}
				}
			}
		}
	}
}

func batchLength(entries []*Entry) int {
	size := 0
	for i, e := range entries {
		for _, line := range e.Lines {
			size += len(line.Text)
		}
		if size > batchBytes {
			return i + 1
		}
	}
	return len(entries)
}
