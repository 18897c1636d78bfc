package starter

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/tagsets"
)

// Names gives out names that a grammar can declare as tags. The zero value is ready to use.
type Names struct {
	taken map[string]bool
}

var notInName = regexp.MustCompile(`[^A-Za-z0-9_]+`)

// reserved are names that mean something else in a grammar, besides the common tags.
var reserved = []string{core.OtherDT, "X", "PUNCT", "NEXT"}

// New returns a name as close to wanted as can be, and unlike any other.
func (n *Names) New(wanted string) string {
	if n.taken == nil {
		n.taken = map[string]bool{}
		for _, name := range slices.Concat(tagsets.Tags(), reserved) {
			n.taken[name] = true
		}
	}
	stem := notInName.ReplaceAllString(wanted, "_")
	if stem == "" || stem[0] == '_' || stem[0] <= '9' {
		stem = "c" + stem
	}
	name := stem
	for i := 2; n.taken[name]; i++ {
		name = stem + strconv.Itoa(i)
	}
	n.taken[name] = true
	return name
}

// AnyCase returns a value for a condition that matches word in any mix of capitals and small letters.
func AnyCase(word string) string {
	var b strings.Builder
	for _, c := range word {
		switch upper := unicode.ToUpper(c); {
		case upper != c:
			b.WriteString("[" + string(upper) + string(c) + "]")
		case unicode.IsLetter(c) || unicode.IsDigit(c):
			b.WriteRune(c)
		default:
			fmt.Fprintf(&b, `\x{%x}`, c) // whatever it might mean to the grammar or in a pattern
		}
	}
	return b.String()
}
