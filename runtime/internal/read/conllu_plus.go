package read

import (
	"slices"
	"strconv"
	"strings"

	"github.com/deppc/deppc/runtime/internal/arena"
	"github.com/deppc/deppc/runtime/internal/comment"
)

// standardColumns are those of CoNLL-U, as the first line of a CoNLL-U Plus file names them.
const standardColumns = "ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC"

// declaredColumns returns the columns that a global.columns line names, with one space between them.
func declaredColumns(line string) (columns string, ok bool) {
	if !strings.HasPrefix(line, "#") || !strings.HasPrefix(strings.TrimPrefix(line[1:], " "), "global.columns") {
		return "", false
	}
	key, value := comment.Split(line)
	if strings.Contains(value, "  ") || strings.Contains(value, "\t") {
		value = strings.Join(strings.Fields(value), " ")
	}
	return value, key == "global.columns"
}

// findPlusColumns returns what the comments that open an input say of its columns; "" for the standard ones.
func findPlusColumns(in lines) (string, *Error) {
	for line, ok := in.next(); ok && (line == "" || line[0] == '#'); line, ok = in.next() {
		columns, declared := declaredColumns(line)
		switch {
		case !declared || columns == standardColumns:
		case !slices.Contains(strings.Fields(columns), "FORM"):
			return "", in.errorf("found the columns %.80q; expected FORM among them", columns)
		default:
			return strings.Clone(columns), nil
		}
	}
	return "", nil
}

// A plusConverter rewrites the lines of CoNLL-U Plus with the ten standard columns.
// The file's other columns go to MISC, under their names.
type plusConverter struct {
	columns string
	names   []string
	places  []int // of each name among the standard columns, or -1
	arena   arena.Arena
	fields  []string
}

// newPlusConverter returns nil for the standard columns.
func newPlusConverter(columns string) *plusConverter {
	if columns == "" {
		return nil
	}
	c := &plusConverter{columns: columns, names: strings.Fields(columns)}
	for _, name := range c.names {
		c.places = append(c.places, slices.Index(strings.Fields(standardColumns), name))
	}
	return c
}

// convert rewrites the line of a word, range or empty node. A file with no ID column has only words, and this is the one of that number.
func (c *plusConverter) convert(in *lines, line string, number int) (string, *Error) {
	if n := strings.Count(line, "\t") + 1; n != len(c.names) {
		return "", in.errorf("found %d tab-separated columns in %.60q; expected the %d that global.columns names", n, line, len(c.names))
	}
	c.fields = slices.AppendSeq(c.fields[:0], strings.SplitSeq(line, "\t"))
	standard := [conlluColumns]string{"", "_", "_", "_", "_", "_", "_", "_", "_", "_"}
	for i, place := range c.places {
		if place >= 0 {
			standard[place] = c.fields[i]
		}
	}
	out := append(c.arena.Scratch, standard[columnID]...)
	if !slices.Contains(c.places, columnID) {
		out = strconv.AppendInt(out, int64(number), 10)
	}
	for _, field := range standard[columnForm:] {
		out = append(append(out, '\t'), field...)
	}
	blank := standard[columnMisc] == "_"
	for i, field := range c.fields {
		if c.places[i] >= 0 || field == "_" || field == "*" || field == "" { // CoNLL-U Plus writes * for "nothing here"
			continue
		}
		if blank {
			out, blank = out[:len(out)-1], false
		} else {
			out = append(out, '|')
		}
		out = append(append(append(out, c.names[i]...), '='), strings.ReplaceAll(field, "|", `\p`)...)
	}
	return c.arena.Keep(out), nil
}
