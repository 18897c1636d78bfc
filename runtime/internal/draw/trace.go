package draw

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// maxShownLeft keeps the trace of a huge sentence from growing with the square of its length.
const maxShownLeft = 100

// A Step says what one application of a rule did. Arcs and changes are written as in a test case.
type Step struct {
	Rule  *core.Rule
	Pass  int
	Lines []string
}

// A replay follows a trace from the words as they were read.
type replay struct {
	s       *core.Sentence
	names   []string
	tags    []string
	present []int
}

func newReplay(s *core.Sentence) *replay {
	r := &replay{s: s, names: wordNames(s)}
	for i := range s.Rows {
		r.tags, r.present = append(r.tags, s.Rows[i].Morph.Tag), append(r.present, i)
	}
	return r
}

// Steps returns a step for each firing in the sentence's trace.
func Steps(s *core.Sentence) []Step {
	r, steps := newReplay(s), make([]Step, len(s.Trace))
	for i, f := range s.Trace {
		steps[i] = Step{f.Rule, f.Pass, slices.Concat(r.arcs(f), r.refusals(f), r.changes(f), r.removals(f))}
	}
	return steps
}

// AppendTrace prints the sentence, what each rule did to it, and the words that no rule removed.
func AppendTrace(out []byte, s *core.Sentence) []byte {
	r, steps := newReplay(s), Steps(s)
	out = fmt.Appendf(out, "%s:%d: %s\n", Visible(s.File), s.StartLine, r.list(r.present))
	const end = "at the end"
	width := len(end)
	for _, step := range steps {
		width = max(width, Columns(Visible(step.Rule.String())))
	}
	section := func(title string, lines []string) {
		for _, line := range lines {
			out, title = fmt.Appendf(out, "  %s%s\n", padded(title, width), line), ""
		}
	}
	pass := 1
	for _, step := range steps {
		switch step.Pass {
		case pass:
		case core.TreePass:
			out = append(out, "  tree rules\n"...)
		default:
			out = fmt.Appendf(out, "  pass %d\n", step.Pass)
		}
		pass = step.Pass
		section(Visible(step.Rule.String()), step.Lines)
	}
	var rest []string
	for i := range s.Rows {
		if !s.Rows[i].Removed {
			rest = append(rest, r.inFull(i))
		}
	}
	if len(rest) == 0 {
		rest = []string{"no word is left"}
	}
	section(end, rest)
	return append(out, '\n')
}

func (r *replay) arcs(f core.Firing) (lines []string) {
	for i, index := range f.Links {
		a := &r.s.Recorded()[index]
		line := r.arc(a.Relation.Name, a.Head, a.Dependent)
		switch {
		case a.Relator != core.None:
			line += " " + r.names[a.Relator]
		case a.Shared:
			line = "also " + line
		case f.Pass == core.TreePass:
			line += " (was " + r.arc(f.Was[i].Label, f.Was[i].Head, a.Dependent) + ")"
		}
		lines = append(lines, line)
	}
	return lines
}

func (r *replay) arc(name string, head, dependent int) string {
	if head == core.None {
		return Visible(name) + " " + r.names[dependent]
	}
	return Visible(name) + " " + r.names[head] + " " + r.names[dependent]
}

func (r *replay) refusals(f core.Firing) (lines []string) {
	for _, refusal := range f.Refused {
		lines = append(lines, Visible(fmt.Sprintf("refused %[1]s %[2]s %[3]s: %[4]s is %[5]s in %[2]s, %[6]s in %[3]s",
			refusal.Relation.Name, r.names[refusal.Head], r.names[refusal.Dependent],
			r.s.FeatureName(core.NewFeature(refusal.Feature, "")), refusal.HeadValue, refusal.DependentValue)))
	}
	return lines
}

// changes gives a line to each word that changed, with the last value of each feature.
func (r *replay) changes(f core.Firing) (lines []string) {
	changes := slices.SortedStableFunc(slices.Values(f.Changes), func(a, b core.Change) int {
		return cmp.Or(a.Word-b.Word, cmp.Compare(a.Feature, b.Feature))
	})
	for i, c := range changes {
		if i == 0 || changes[i-1].Word != c.Word {
			lines = append(lines, "= "+r.names[c.Word])
		}
		if next := i + 1; next < len(changes) && changes[next].Word == c.Word && changes[next].Feature == c.Feature {
			continue
		}
		lines[len(lines)-1] += " " + Visible(c.Feature+":"+nameEscaper.Replace(c.Value))
		if c.Feature == "tag" {
			r.tags[c.Word] = c.Value
		}
	}
	return lines
}

// removals lists the words that rules can still see, or those around the first that went.
func (r *replay) removals(f core.Firing) []string {
	if len(f.Removed) == 0 {
		return nil
	}
	removed := slices.Sorted(slices.Values(f.Removed))
	r.present = slices.DeleteFunc(r.present, func(word int) bool {
		_, found := slices.BinarySearch(removed, word)
		return found
	})
	at, _ := slices.BinarySearch(r.present, removed[0])
	first := max(0, min(at-maxShownLeft/2, len(r.present)-maxShownLeft))
	end := min(first+maxShownLeft, len(r.present))
	line := cmp.Or(r.list(r.present[first:end]), "no word")
	if first > 0 {
		line = fmt.Sprintf("(%d more) %s", first, line)
	}
	if end < len(r.present) {
		line = fmt.Sprintf("%s (%d more)", line, len(r.present)-end)
	}
	return []string{"left: " + line}
}

func (r *replay) list(words []int) string {
	items := make([]string, len(words))
	for i, word := range words {
		items[i] = r.names[word] + "/" + Visible(r.s.TagName(r.tags[word]))
	}
	return strings.Join(items, " ")
}

// inFull gives a word's final lemma, tag and features, less those that are open.
func (r *replay) inFull(word int) string {
	_, lemma, morph := r.s.Rows[word].Now()
	text := r.names[word] + "/"
	if word < r.s.Count && lemma != r.s.Rows[word].Token {
		text += nameEscaper.Replace(lemma) + "/"
	}
	text += r.s.TagName(morph.Tag)
	var features []string
	for _, f := range morph.Features {
		if f.Value != "0" {
			features = append(features, r.s.FeatureName(f)+":"+f.Value)
		}
	}
	if len(features) > 0 {
		text += "<" + strings.Join(features, "&") + ">"
	}
	return Visible(text)
}
