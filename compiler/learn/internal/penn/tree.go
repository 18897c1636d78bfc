// Package penn reads and writes phrase trees in the bracketed format of the Penn Treebank.
package penn

import (
	"slices"
	"strings"
)

// Span is the words from Start up to, but not including, End.
type Span struct{ Start, End int }

// Word is a leaf of a tree.
type Word struct{ Token, Tag string }

// Phrase is an inner node of a tree. The root has depth 0.
type Phrase struct {
	Span
	Label string
	Depth int
}

// Type returns the label without function tags and indices: NP for NP-SBJ-1 or NP=2.
func (p Phrase) Type() string {
	if end := strings.IndexAny(p.Label, "-="); end > 0 {
		return p.Label[:end]
	}
	return p.Label
}

// Tree is a sentence and its phrases. No phrase is empty, and each comes before those inside it.
type Tree struct {
	Words   []Word
	Phrases []Phrase
	Line    int // where it starts in its file
}

var punctuationTags = strings.Fields(", . : `` '' \" ( ) -LRB- -RRB- HYPH NFP $ # PUNCT SENT " +
	"Fp Fc Fd Fx Fs Fg Fh Ft Fe Fra Frc Fia Fit Faa Fat Fpa Fpt Fca Fct Fla Flt Fz")

// IsPunctuation reports whether tag marks punctuation in the Penn, universal or common tagset.
// As is usual in grammar induction, the currency tags $ and # count too.
func IsPunctuation(tag string) bool { return slices.Contains(punctuationTags, tag) }

var escaper = strings.NewReplacer("(", "-LRB-", ")", "-RRB-", " ", "_", "\t", "_", "\n", "_", "\r", "_")

// Escape spells a token or tag as a tree holds it: brackets as -LRB- and -RRB-, and blanks as _.
func Escape(text string) string {
	if text == "" {
		return "_"
	}
	return escaper.Replace(text)
}

// String returns the tree on one line.
func (t *Tree) String() string {
	var b strings.Builder
	var open []int // the ends of the phrases that are open
	next := t.Phrases
	for i, w := range t.Words {
		if i > 0 {
			b.WriteByte(' ')
		}
		for ; len(next) > 0 && next[0].Start == i; next = next[1:] {
			if next[0].Label == "" {
				b.WriteString("( ")
			} else {
				b.WriteString("(" + Escape(next[0].Label) + " ")
			}
			open = append(open, next[0].End)
		}
		b.WriteString("(" + Escape(w.Tag) + " " + Escape(w.Token) + ")")
		for ; len(open) > 0 && open[len(open)-1] == i+1; open = open[:len(open)-1] {
			b.WriteByte(')')
		}
	}
	return b.String()
}
