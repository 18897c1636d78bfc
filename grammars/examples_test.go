package grammars_test

import (
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	quotation   = regexp.MustCompile(`(?:^|\s)(?:"([^"]+)"|'([^']*"[^']*)')`)
	traceHeader = regexp.MustCompile(`^\S+:\d+: `)
	traceRule   = regexp.MustCompile(`^  (\S+\.dp:\d+) +(\S+)`)
	firedRow    = regexp.MustCompile(`(?m)^(\S+\.dp:\d+) +[1-9]`)
	notSentence = regexp.MustCompile(`(?m)^[ #].*`)
	tagging     = regexp.MustCompile(`/(?:(?:\\ |\S)+/)?[A-Z][A-Za-z]*(?:<\S*>)?|\\`) // and escapes
)

// examples returns what the group's comment quotes.
func (g group) examples() (texts []string) {
	for _, quoted := range quotation.FindAllStringSubmatch(g.comment, -1) {
		texts = append(texts, quoted[1]+quoted[2])
	}
	return texts
}

// coverage gathers what fires in all the languages, since a shared file draws its examples from several.
type coverage struct {
	groups map[string]group    // by place
	fired  map[string][]string // the squeezed texts in which a rule fired, by its place
}

// add parses a language's examples as raw text, and its cases. An example whose tags matter stands in a case.
func (c *coverage) add(t *testing.T, deppc, language string) {
	t.Helper()
	var examples []string
	for _, g := range groupsOf(readSources(t, load(t, language).Files())) {
		c.groups[g.place] = g
		examples = append(examples, g.examples()...)
	}
	file := filepath.Join(t.TempDir(), "examples.txt")
	if err := os.WriteFile(file, []byte(strings.Join(examples, "\n")+"\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	c.addTrace(language, run(t, deppc, "run", language, file, "--from", "lines", "--trace", "-o", os.DevNull), examples)
	for _, file := range caseFiles(t, language) {
		c.addCases(t, file, run(t, deppc, "check", language, file))
	}
}

// addTrace reads which rules fired in each example.
func (c *coverage) addTrace(language, trace string, examples []string) {
	next := 0
	for line := range strings.Lines(trace) {
		if traceHeader.MatchString(line) {
			next++
		} else if rule := traceRule.FindStringSubmatch(line); rule != nil && rule[2] != "refused" {
			c.addFiring(path.Join(language, rule[1]), examples[next-1])
		}
	}
}

// addCases reads which rules fired in a case file, from the report of deppc check.
func (c *coverage) addCases(t *testing.T, file, report string) {
	t.Helper()
	text, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	sentences := tagging.ReplaceAllString(notSentence.ReplaceAllString(string(text), ""), "")
	for _, row := range firedRow.FindAllStringSubmatch(report, -1) {
		c.addFiring(row[1], sentences)
	}
}

func (c *coverage) addFiring(place, text string) {
	c.fired[place] = append(c.fired[place], squeeze(text))
}

// squeeze drops what may differ between an example and its case: spaces and capitals.
func squeeze(text string) string {
	return strings.ToLower(strings.ReplaceAll(text, " ", ""))
}

// shows reports whether an example of the group fired one of its rules.
func (c *coverage) shows(g group) bool {
	for _, example := range g.examples() {
		hasExample := func(sentence string) bool { return strings.Contains(sentence, squeeze(example)) }
		if slices.ContainsFunc(g.rules, func(rule string) bool { return slices.ContainsFunc(c.fired[rule], hasExample) }) {
			return true
		}
	}
	return false
}

func (c *coverage) check(t *testing.T) {
	for _, place := range slices.Sorted(maps.Keys(c.groups)) {
		if g := c.groups[place]; !c.shows(g) {
			t.Errorf("%s: no example in this comment fires a rule under it:%s", place, g.comment)
		}
	}
}
