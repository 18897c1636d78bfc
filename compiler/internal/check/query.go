package check

import (
	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/syntax"
)

// Pattern compiles one tree pattern, as a search is given it. It may use the classes, shortcuts and tags
// of the setting, which may be nil and is not changed.
//
// The grammar that is returned has only the pattern's atoms. Both results may be
// used only if the list has no error. Its diagnostics are sorted, and placed in a file named "pattern".
func Pattern(text string, setting *ir.Grammar) (*ir.TreePattern, *ir.Grammar, diag.List) {
	parsed, faults := syntax.ParseTreePattern("pattern", norm.NFC.String(text))
	c := newChecker(new(ir.Grammar), &faults)
	c.inSearch = true
	if setting != nil {
		c.borrow(setting)
	}
	pattern := c.treePattern(parsed).pattern
	return pattern, &ir.Grammar{Atoms: c.grammar.Atoms}, faults.Sorted()
}

// borrow makes the names of another grammar known.
func (c *checker) borrow(setting *ir.Grammar) {
	c.grammar.Relations = setting.Relations
	for _, class := range setting.Classes {
		own := *class // lookupClass marks it as used
		c.classes[class.Name] = &own
	}
	for _, step := range setting.Steps() {
		for _, u := range step.Updates {
			if u.Feature == "tag" && u.Value != "" {
				c.tags[u.Value] = &tag{single: u.Value}
			}
		}
	}
	for _, shortcut := range setting.Shortcuts {
		c.tags[shortcut.Pos.Word()] = shortcutTag(shortcut.Test)
	}
}
