package brackets

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/learn/phrases"
	"github.com/deppc/deppc/compiler/internal/learn/tally"
	"github.com/deppc/deppc/runtime/dep"
)

// inducedLabel is that of a bracket whose type is not known.
const inducedLabel = "X"

// item is a word other than punctuation, or a stand-in for a phrase that was given.
type item struct {
	phrases.Span
	tag        string
	class      class
	noun, verb bool
	complete   bool // a whole phrase, at which no larger group starts
}

func (c *Classes) items(s *dep.Sentence) (items []item) {
	for w := range s.Words() {
		if tag := c.tag(w); c.class(tag) != punctuation {
			span := phrases.Span{Start: w.Index(), End: w.Index() + 1}
			items = append(items, item{Span: span, tag: tag, class: c.class(tag), noun: c.nouns[tag], verb: c.verbs[tag]})
		}
	}
	return items
}

// Annotate writes the tree of each sentence on a line. It warns of text with other tags than
// the classes, and of a type of phrase that was asked for and never found.
func (c *Classes) Annotate(w io.Writer, text io.Reader, options dep.ReadOptions, method Method, warn func(...string)) error {
	var unknown tally.UnknownTags
	absent, warnOfUnmapped := slices.Clone(method.Supervise), warn
	if c.kind != commonTags {
		warnOfUnmapped = func(...string) {}
	}
	for s, err := range phrases.Read(text, options, warnOfUnmapped) {
		switch {
		case err != nil:
			return err
		case method.Chunker != nil:
			s.Phrases, s.IsTree = method.Chunker.Chunks(s.Sentence), false
		case method.Supervise != nil && s.NoLabels != nil:
			return s.NoLabels
		}
		items := c.items(s.Sentence)
		if _, err := fmt.Fprintln(w, c.tree(s.Sentence, method.bracket(s, items))); err != nil {
			return err
		}
		for _, it := range items {
			_, known := c.classOf[it.tag]
			unknown.Add(it.tag, known)
		}
		for _, p := range s.Phrases {
			absent = slices.DeleteFunc(absent, func(name string) bool { return name == p.Type() })
		}
	}
	unknown.Warn(warn)
	for _, name := range absent {
		warn(fmt.Sprintf("there is no phrase of the type %q", name))
	}
	return nil
}

// bracketing holds the label of each bracket found. No two of them cross.
type bracketing map[phrases.Span]string

func extent(items []item) phrases.Span {
	return phrases.Span{Start: items[0].Start, End: items[len(items)-1].End}
}

func (b bracketing) group(items []item) {
	if len(items) > 1 && !items[0].complete && b[extent(items)] == "" {
		b[extent(items)] = inducedLabel
	}
}

// induce splits items at the first separator that is a verb, and brackets each part.
func (b bracketing) induce(items []item) {
	verb := max(0, slices.IndexFunc(items, func(it item) bool { return it.class == separator && it.verb }))
	b.separate(items[:verb])
	b.separate(items[verb:])
}

// separate brackets a part. Each separator groups with all that follows it in the part. What follows
// it is a group too, and so is each run between separators.
func (b bracketing) separate(part []item) {
	start := 0
	for i, it := range part {
		if it.class == separator {
			b.group(part[start:])
			b.subseparate(part[start:i])
			b.group(part[i:])
			start = i + 1
		}
	}
	b.subseparate(part[start:])
}

// subseparate brackets a run that has no separator, and the groups that sub-separators make in it.
func (b bracketing) subseparate(run []item) {
	b.group(run)
	start := 0
	for i := 1; i < len(run); i++ {
		left, right := run[i-1], run[i]
		opens := right.class == opener && left.class != opener
		closes := left.class == closer && (!left.noun || right.class != closer)
		if opens || closes {
			b.group(run[start:i])
			start = i
		}
	}
	b.group(run[start:])
}

// tree prints a sentence in the Penn Treebank's format. Punctuation stays in place, in the smallest bracket that surrounds it.
func (c *Classes) tree(s *dep.Sentence, b bracketing) string {
	var leaves []string
	for w := range s.Words() {
		leaves = append(leaves, phrases.Leaf(c.tag(w), w.Token()))
	}
	for _, span := range slices.SortedFunc(maps.Keys(b), func(a, b phrases.Span) int { return a.End - b.End }) { // inner ones first
		leaves[span.Start] = phrases.Open(b[span]) + leaves[span.Start]
		leaves[span.End-1] += ")"
	}
	return phrases.Open("ROOT") + strings.Join(leaves, " ") + ")"
}
