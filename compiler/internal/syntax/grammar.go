package syntax

import (
	"iter"
	"slices"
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
	Rules     []*Entry // and tree rules, only split into lines
	// OwnRelations is false where dependencies.conf is missing and the built-in one serves.
	OwnRelations bool
	// Displaced says how to get back each name of a built-in .conf file that is not in use, by file and name.
	Displaced map[FileKind]map[string]string
}

// ParsedRules yields a parsed copy of each rule. A tree takes a hundred times the room of its text, so few are held at once.
func (g *Grammar) ParsedRules() iter.Seq[*Entry] {
	return func(yield func(*Entry) bool) {
		for batch := range slices.Chunk(g.Rules, 1024) {
			for _, e := range parseEntries(batch, RuleFile) {
				if !yield(e) {
					return
				}
			}
		}
	}
}
