package grammars_test

import (
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/tagsets"
)

// The limits that keep a grammar readable. docs/grammars.md states them.
const (
	maxRules = 550 // tree rules included
	maxLine  = 120 // characters
	maxGroup = 6   // rules under one comment
)

// A source is the lines of one file of a grammar.
type source struct {
	name  string
	lines []string
}

// A group is a comment and the rules between it and the next comment.
type group struct {
	place   string // file:line
	comment string
	rules   []string // each one's file:line
	steps   []string // the first line of each step, and of each tree rule
}

var (
	directive   = regexp.MustCompile(`^(?:Include|Tagger|Section|Rule|Uncross):`)
	legendEntry = regexp.MustCompile(`^#   ([a-z]+) +(\S.*)`)
	legendMore  = regexp.MustCompile(`^#    +(\S.*)`)
	setsValues  = regexp.MustCompile(`^(?:Add|Declare|Corr): (.*)`)
)

func readSources(t *testing.T, files []string) (sources []source) {
	t.Helper()
	for _, name := range files {
		text, err := fs.ReadFile(grammars.Source(), name)
		if err != nil {
			t.Fatal(err)
		}
		sources = append(sources, source{name, strings.Split(string(text), "\n")})
	}
	return sources
}

func (s source) place(index int) string { return s.name + ":" + strconv.Itoa(index+1) }

// groupsOf divides the .dp files into groups. A comment with no rule under it, such as a heading, makes none.
func groupsOf(sources []source) (groups []group) {
	for _, s := range sources {
		if path.Ext(s.name) != ".dp" {
			continue
		}
		current, inRule := group{place: s.place(0)}, false
		for i, line := range s.lines {
			switch {
			case line == "" || directive.MatchString(line):
			case inRule:
				inRule = line != "%"
				if s.lines[i-1] == "NEXT" {
					current.steps = append(current.steps, line)
				}
			case strings.HasPrefix(line, "#"):
				if i == 0 || !strings.HasPrefix(s.lines[i-1], "#") {
					groups, current = append(groups, current), group{place: s.place(i)}
				}
				current.comment += line[1:]
			default:
				current.rules, inRule = append(current.rules, s.place(i)), true
				current.steps = append(current.steps, line)
			}
		}
		groups = append(groups, current)
	}
	return slices.DeleteFunc(groups, func(g group) bool { return len(g.rules) == 0 })
}

func checkSizes(t *testing.T, sources []source) {
	for _, s := range sources {
		for i, line := range s.lines {
			if length := utf8.RuneCountInString(line); length > maxLine {
				t.Errorf("%s: the line has %d characters; want at most %d", s.place(i), length, maxLine)
			}
		}
	}
	total := 0
	for _, g := range groupsOf(sources) {
		total += len(g.rules)
		if len(g.rules) > maxGroup {
			t.Errorf("%s: %d rules share one comment; want at most %d", g.place, len(g.rules), maxGroup)
		}
	}
	t.Logf("%d rules", total)
	if total > maxRules {
		t.Errorf("the grammar has %d rules; want at most %d", total, maxRules)
	}
}

// checkBookkeeping wants under a fifth of the steps, tree rules aside, to be there only to leave a mark.
func checkBookkeeping(t *testing.T, sources []source) {
	steps, notes := 0, 0
	for _, g := range groupsOf(sources) {
		for _, step := range g.steps {
			if !strings.HasPrefix(step, "Tree:") {
				steps++
			}
			if strings.HasPrefix(step, "Note:") {
				notes++
			}
		}
	}
	t.Logf("%d of %d steps only leave a mark", notes, steps)
	if 5*notes >= steps {
		t.Error("want under a fifth")
	}
}

// legendOf returns the explanation of each mark. An entry is "#", three spaces, the mark's name and
// its explanation, which may go on in lines that are indented further.
func legendOf(sources []source) map[string]string {
	legend := map[string]string{}
	for _, s := range sources {
		mark := ""
		for _, line := range s.lines {
			if entry := legendEntry.FindStringSubmatch(line); entry != nil {
				mark, legend[entry[1]] = entry[1], entry[2]
			} else if more := legendMore.FindStringSubmatch(line); more != nil && mark != "" {
				legend[mark] += " " + more[1]
			} else {
				mark = ""
			}
		}
	}
	return legend
}

// checkLegend wants every mark that a rule sets to be in the legend, with each of its values but yes and no.
func checkLegend(t *testing.T, sources []source) {
	given := []string{"tag", "token", "lemma", "wh", "fused"}
	for _, tag := range []string{"NOUN", "VERB", "ADJ", "PRO"} {
		given = append(given, tagsets.Features(tag)...)
	}
	legend := legendOf(sources)
	for _, s := range sources {
		for i, line := range s.lines {
			operator := setsValues.FindStringSubmatch(line)
			if operator == nil {
				continue
			}
			for setting := range strings.SplitSeq(operator[1], ",") {
				mark, value, isSetting := strings.Cut(strings.TrimSpace(setting), ":")
				if !isSetting || slices.Contains(given, mark) {
					continue
				}
				isPlain := value == "yes" || value == "no" || strings.HasPrefix(value, "=")
				if explanation, ok := legend[mark]; !ok {
					t.Errorf("%s: the legend does not explain the mark %s", s.place(i), mark)
				} else if !isPlain && !regexp.MustCompile(`\b`+regexp.QuoteMeta(value)+`\b`).MatchString(explanation) {
					t.Errorf("%s: the legend of %s does not name the value %s", s.place(i), mark, value)
				}
			}
		}
	}
}
