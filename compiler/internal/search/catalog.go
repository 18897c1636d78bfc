package search

import (
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
)

// maxKnown bounds the keys, values or labels that are kept for a message.
const maxKnown = 10_000

// A known set has the names that a corpus was seen to have, for the message about one that it has not.
type known map[string]bool

func (k known) add(name string) {
	if len(k) < maxKnown && !k[name] {
		k[strings.Clone(name)] = true
	}
}

// advise lists the names, after the one that was probably meant.
func (k known) advise(name, plural string) string {
	const shown = 40
	names := slices.Sorted(maps.Keys(k))
	if len(names) > shown {
		names = append(names[:shown], "and more")
	}
	separator := ", "
	if strings.Contains(strings.Join(names, ""), ",") {
		separator = "; "
	}
	list := " " + plural + " are " + strings.Join(names, separator)
	if nearest := diag.Nearest(name, maps.Keys(k)); nearest != "" {
		return "did you mean " + nearest + "? The" + list
	}
	return "the" + list
}
