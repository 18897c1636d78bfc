package cases

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
)

// A difference is a line of a case that does not hold, a line that the case lacks, or both.
type difference struct {
	line      int    // of the want that fails; 0 if there is none
	got       string // what the grammar gave, as a line of a case; or empty
	rule      string // that gave it
	word      int    // orders the differences
	forbidden bool   // the line that fails says that got must not be there
}

// compare lists how the analysis of a parsed case differs from what is wanted.
func (c *Case) compare() []difference {
	arcs := slices.Collect(c.Sentence.Arcs())
	listed := make([]bool, len(arcs))
	lost := map[int]bool{} // the dependents of the wanted arcs that are missing
	var differences []difference
	for _, w := range c.wants {
		if w.kind == wantValues {
			if got, same := c.values(w); !same {
				differences = append(differences, difference{line: w.line, got: got, word: w.word})
			}
			continue
		}
		found := false
		for i, a := range arcs {
			if !w.matches(a) {
				continue
			}
			found, listed[i] = true, true
			if w.kind == wantNoArc {
				d := c.surplus(a)
				d.line, d.forbidden = w.line, true
				differences = append(differences, d)
			}
		}
		if !found && w.kind == wantArc {
			differences, lost[w.dependent] = append(differences, difference{line: w.line, word: w.dependent}), true
		}
	}
	for i, a := range arcs {
		if !listed[i] && (!c.partial || lost[a.Dependent]) {
			differences = append(differences, c.surplus(a))
		}
	}
	slices.SortStableFunc(differences, func(a, b difference) int { return a.word - b.word })
	return differences
}

// matches lets a line that forbids an arc leave its relator out.
func (w want) matches(a dep.Arc) bool {
	return (w.relation == a.Relation || w.relation == a.Label) && w.head == a.Head && w.dependent == a.Dependent &&
		(w.relator == a.Relator || w.kind == wantNoArc && w.relator < 0)
}

func (c *Case) surplus(a dep.Arc) difference {
	got := escapeRelation(a.Relation) + " " + c.names.name(a.Head) + " " + c.names.name(a.Dependent)
	if a.Relator >= 0 {
		got += " " + c.names.name(a.Relator)
	}
	return difference{got: got, rule: fmt.Sprintf("%s:%d", a.File, a.Line), word: a.Dependent}
}

// values returns a wantValues line as the grammar would have it. A missing feature has no text after its colon.
func (c *Case) values(w want) (line string, same bool) {
	word := c.Sentence.Word(w.word)
	line, same = "= "+c.names.name(w.word), true
	for _, f := range w.values {
		got, _ := word.Feature(f.Name)
		switch f.Name {
		case "token":
			got = word.Token()
		case "lemma":
			got = word.Lemma()
		case "tag":
			got = word.Tag()
			if core.CanonicalTag(f.Value) == got {
				got = f.Value
			}
		}
		line += " " + escapeText(f.Name) + ":" + escapeText(got)
		same = same && got == f.Value
	}
	return line, same
}

// Run parses each case and compares it with what is wanted. It returns how many failed, and the parser's warnings.
func (f *File) Run(parser core.Worker) (failed int, warnings []string) {
	for _, c := range f.Cases {
		parser.Parse(c.Sentence)
		if c.differences = c.compare(); c.differences != nil {
			failed++
		}
		for _, warning := range c.Sentence.Warnings() {
			warnings = append(warnings, fmt.Sprintf("%s:%d: warning: %s", f.Name, c.Line, warning))
		}
	}
	return failed, warnings
}

// Diff shows each case that Run failed: - before what is wanted and missing, + before what the grammar gave.
func (f *File) Diff() string {
	var diff strings.Builder
	for _, c := range f.Cases {
		if c.differences != nil {
			fmt.Fprintf(&diff, "%s:%d: %s\n", f.Name, c.Line, strings.Join(c.names.tokens, " "))
		}
		for _, d := range c.differences {
			if d.line > 0 && !d.forbidden {
				fmt.Fprintf(&diff, "  - %s\n", strings.TrimSpace(f.lines[d.line-1]))
			}
			if d.rule != "" {
				fmt.Fprintf(&diff, "  + %s  (%s)\n", d.got, d.rule)
			} else if d.got != "" {
				fmt.Fprintf(&diff, "  + %s\n", d.got)
			}
		}
	}
	return diff.String()
}

// Updated returns the file's text with each case wanting what the grammar gave.
// Comments, sentences and the lines that still hold are kept as they are.
func (f *File) Updated() string {
	dropped, added := map[int]bool{}, map[int][]string{}
	for _, c := range f.Cases {
		indent := "  "
		if c.lastLine > c.Line {
			last := f.lines[c.lastLine-1]
			indent = cmp.Or(last[:len(last)-len(strings.TrimLeft(last, blanks))], indent)
		}
		for _, d := range c.differences {
			dropped[d.line] = true
			if d.got != "" {
				after := cmp.Or(d.line, c.placeFor(d.word))
				added[after] = append(added[after], indent+d.got)
			}
		}
	}
	var lines []string
	for i, line := range f.lines {
		if !dropped[i+1] {
			lines = append(lines, line)
		}
		lines = append(lines, added[i+1]...)
	}
	return strings.Join(lines, "\n")
}

// placeFor returns the line after which a new arc goes: that of the nearest dependent before its own.
func (c *Case) placeFor(dependent int) int {
	line, nearest := c.Line, -1
	for _, w := range c.wants {
		if w.kind == wantArc && nearest <= w.dependent && w.dependent <= dependent {
			line, nearest = w.line, w.dependent
		}
	}
	return line
}
