package syntax

// A Grammar is all that a grammar's files say, with the included ones in their places.
type Grammar struct {
	Name      string   // of the .dp file, without its folder
	Tagger    string   // a language, a path, or empty
	Lexicons  []string // paths
	Uncross   []*Directive
	Relations []*Relation
	Shortcuts []*Shortcut
	Classes   []*Class
	Rules     []*Entry // and tree rules
	// OwnRelations is false where dependencies.conf is missing and the built-in one serves.
	OwnRelations bool
	// Displaced says how to get back each name of a built-in .conf file that is not in use, by file and name.
	Displaced map[[2]string]string
}

// ParseRules parses the rules, which loading only splits into lines, so that it can first refuse too many.
func (g *Grammar) ParseRules() { parseEntries(g.Rules, RuleFile) }
