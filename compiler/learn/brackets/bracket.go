package brackets

import (
	"cmp"
	"maps"
	"slices"

	"github.com/deppc/deppc/compiler/learn/internal/penn"
)

// The labels of the whole sentence, and of a bracket whose type is not known.
const (
	rootLabel    = "ROOT"
	inducedLabel = "X"
)

// item is a word other than punctuation, or a stand-in for a phrase that was given.
type item struct {
	penn.Span
	tag        string
	class      class
	noun, verb bool
	complete   bool // a whole phrase, at which no larger group starts
}

func (c *Classes) items(s *Sentence) []item {
	var items []item
	for i, w := range s.words {
		tag := w.tag(c.kind)
		if class := c.class(tag); class != punctuation {
			items = append(items, item{Span: penn.Span{Start: i, End: i + 1}, tag: tag, class: class, noun: c.nouns[tag], verb: c.verbs[tag]})
		}
	}
	return items
}

// Bracket returns the tree of a sentence on one line, in the Penn Treebank's format.
// It fails if the method takes phrases from a sentence that has neither a tree nor chunks.
func (c *Classes) Bracket(s *Sentence, method Method) (string, error) {
	return c.bracket(method.withPhrases(s), method)
}

func (c *Classes) bracket(s *Sentence, method Method) (string, error) {
	found := bracketing{}
	items := c.items(s)
	switch {
	case method.RightBranching:
		for i := range items {
			found.group(items[i:])
		}
	case len(method.Types) > 0 && s.unknown != nil:
		return "", s.unknown
	default:
		found.constrained(items, method.given(s, items), method.Alone)
	}
	return found.tree(s, c.kind, items), nil
}

// bracketing holds the label of each bracket found. No two of them cross.
type bracketing map[penn.Span]string

func extent(items []item) penn.Span {
	return penn.Span{Start: items[0].Start, End: items[len(items)-1].End}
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

// tree prints the sentence. Punctuation stays in place, in the smallest bracket that surrounds it.
func (b bracketing) tree(s *Sentence, kind TagKind, items []item) string {
	if len(items) > 0 && b[extent(items)] == inducedLabel {
		delete(b, extent(items)) // it would only repeat the root
	}
	tree := penn.Tree{Phrases: []penn.Phrase{{Span: penn.Span{End: len(s.words)}, Label: rootLabel}}}
	for _, span := range slices.SortedFunc(maps.Keys(b), outerFirst) {
		tree.Phrases = append(tree.Phrases, penn.Phrase{Span: span, Label: b[span]})
	}
	for _, w := range s.words {
		tree.Words = append(tree.Words, penn.Word{Token: w.token, Tag: w.tag(kind)})
	}
	return tree.String()
}

func outerFirst(a, b penn.Span) int {
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(b.End, a.End))
}
