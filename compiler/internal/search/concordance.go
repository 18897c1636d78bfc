package search

import (
	"strconv"
	"strings"

	"github.com/deppc/deppc/runtime/tools"
)

// contextColumns is how much text a concordance shows on each side of a match.
const contextColumns = 30

// A concordance prints a line for each match, with the first matched words one under another.
type concordance struct {
	out        *writer
	placeWidth int // of the widest place so far
}

func newConcordance(out *writer) *concordance { return &concordance{out: out} }

func (c *concordance) newView() view {
	var written spelling
	return func(s *sentence, matches [][]int) []entry {
		written.spell(s.Sentence)
		place, fileWidth := placeOf(s.File, s.StartLine), tools.Columns(s.File)
		entries := make([]entry, len(matches))
		for i, match := range matches {
			before, rest := excerpt(written.cut(match), contextColumns, c.out.Colour)
			entries[i] = func() error {
				const lineDigits = 4 // keeps the column still through a file of a usual length
				width := tools.Columns(place)
				c.placeWidth = max(c.placeWidth, width, fileWidth+1+lineDigits)
				gap := c.placeWidth - width + 2 + max(0, contextColumns-tools.Columns(before))
				return c.out.safeText(place + strings.Repeat(" ", gap) + before + rest + "\n")
			}
		}
		return entries
	}
}

func placeOf(file string, line int) string { return tools.Visible(file) + ":" + strconv.Itoa(line) }

// excerpt shortens the pieces that cut gave, and marks the words with colour or else with brackets.
// It returns the text before the first of them, and all the rest.
func excerpt(pieces []string, context int, colour bool) (before, rest string) {
	opening, closing := "[", "]"
	if colour {
		opening, closing = "\x1b[1;31m", "\x1b[0m"
	}
	var text strings.Builder
	text.Grow(4 * context)
	for i := 1; i < len(pieces); i += 2 {
		after := pieces[i+1]
		if i+2 == len(pieces) {
			after = strings.TrimRight(firstColumns(after, context), " ")
		} else if firstColumns(after, 2*context) != after {
			after = firstColumns(after, context/2) + " … " + lastColumns(after, context/2)
		}
		for _, part := range [...]string{opening, tools.Visible(pieces[i]), closing, tools.Visible(after)} {
			text.WriteString(part)
		}
	}
	return tools.Visible(lastColumns(pieces[0], context)), text.String()
}
