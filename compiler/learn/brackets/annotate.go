package brackets

import (
	"fmt"
	"io"
	"slices"

	"github.com/deppc/deppc/compiler/learn/internal/tally"
)

// Annotate writes the tree of each sentence on a line. The warnings tell of text with other tags than
// the classes, and of a type of phrase that was asked for and never found.
func (c *Classes) Annotate(w io.Writer, text *Reader, method Method) (warnings []string, err error) {
	var unknown tally.UnknownTags
	absent := slices.Clone(method.Types)
	for s, err := range text.All() {
		if err != nil {
			return nil, err
		}
		s = method.withPhrases(s)
		tree, err := c.bracket(s, method)
		if err == nil {
			_, err = fmt.Fprintln(w, tree)
		}
		if err != nil {
			return nil, err
		}
		for _, it := range c.items(s) {
			_, known := c.classOf[it.tag]
			unknown.Add(it.tag, known)
		}
		for _, p := range s.phrases {
			absent = slices.DeleteFunc(absent, func(name string) bool { return name == p.Type() })
		}
	}
	if warning := text.Unmapped(); warning != "" && c.kind == CommonTags {
		warnings = append(warnings, warning)
	}
	if warning := unknown.Warning(); warning != "" {
		warnings = append(warnings, warning)
	}
	for _, name := range absent {
		warnings = append(warnings, fmt.Sprintf("there is no phrase of the type %q", name))
	}
	return warnings, nil
}
