package write

import (
	"cmp"
	"slices"
	"strings"

	"github.com/deppc/deppc/runtime/core"
)

// The MISC attributes that are ours. Those in the input come from an earlier run, and are dropped.
const (
	otherHeadsKey = "OtherHeads="
	relationKey   = "DepPattern="
	ruleKey       = "Rule="
)

// conlluPrinter prints CoNLL-U: always one tree, with further heads in MISC.
// DEPS is blank unless the grammar shares heads: that of the input belongs to another tree.
type conlluPrinter struct {
	idMark
	nodes  []core.Node
	joined []bool // by word: the token that ends with it touches the next, and its MISC does not say so
	spaced bool   // some token or lemma that is not from CoNLL-U has a space
	tags   tagColumns
	noTree bool
}

func (p *conlluPrinter) Append(out []byte, s *core.Sentence) []byte {
	p.marked = false
	if s.Count == 0 {
		return out
	}
	p.nodes = s.Tree(p.nodes)
	p.spaced = s.Origin != core.FromCoNLLU && hasSpacedWord(s)
	out = p.appendComments(out, s)
	ranges, rangeEnd := s.Ranges, core.None
	shared := s.SharedArcs()
	hasDeps := s.MayShare || len(shared) > 0
	for i := range s.Count {
		if len(ranges) > 0 && ranges[0].First == i {
			rangeEnd = ranges[0].Last
			out, ranges = appendRange(out, &ranges[0], p.joined[rangeEnd]), ranges[1:]
		}
		w, node := &s.Words[i], &p.nodes[i]
		var notFeatures string
		if s.Origin == core.FromCoNLLU {
			out, notFeatures = p.tags.appendAsRead(out, w)
		} else {
			out = p.tags.appendConverted(out, w, i, p.spaced)
		}
		label, relation := node.Label, ""
		if node.Arc != nil && isRelationName(label, node.Arc.Relation) {
			label, relation = "dep", label
		}
		if p.noTree {
			out = append(out, "\t_\t_\t_\t"...)
		} else {
			out = append(appendNumber(append(out, '\t'), node.Head+1), '\t')
			out = append(out, label...)
			if hasDeps {
				out, shared = appendDeps(out, i, node.Head, label, shared)
			} else {
				out = append(out, "\t_\t"...)
			}
		}

		misc := miscColumn{out, len(out)}
		if given := s.Misc(i); given != "" {
			misc.addGiven(given, s.Tracing)
		}
		if notFeatures != "" {
			misc.addGiven(notFeatures, s.Tracing)
		}
		if p.joined[i] && i > rangeEnd {
			misc.add(core.NoSpaceAfter, "")
		}
		if relation != "" {
			misc.add(relationKey, relation)
		}
		misc.addOtherHeads(s, i, node)
		if s.Tracing && node.Arc != nil {
			misc.add(ruleKey, node.Arc.Rule.String())
		}
		out = misc.endLine()
	}
	return append(out, '\n')
}

// appendDeps prints a word's DEPS between tabs: its arc of the tree and its shared ones, by head and then by label.
// These are the first of shared, and it returns the rest.
func appendDeps(out []byte, word, head int, label string, shared []core.Arc) (_ []byte, rest []core.Arc) {
	if len(shared) == 0 || shared[0].Dependent != word {
		return append(appendDep(append(out, '\t'), head, label), '\t'), shared
	}
	heads := append(make([]core.Node, 0, 4), core.Node{Head: head, Label: label}) // so few need no allocation
	for ; len(shared) > 0 && shared[0].Dependent == word; shared = shared[1:] {
		heads = append(heads, core.Node{Head: shared[0].Head, Label: shared[0].Label()})
	}
	slices.SortFunc(heads, func(a, b core.Node) int { return cmp.Or(a.Head-b.Head, strings.Compare(a.Label, b.Label)) })
	separator := byte('\t')
	for _, n := range heads {
		out = appendDep(append(out, separator), n.Head, n.Label)
		separator = '|'
	}
	return append(out, '\t'), shared
}

func appendDep(out []byte, head int, label string) []byte {
	return append(append(appendNumber(out, head+1), ':'), label...)
}

// isRelationName reports whether a word's label is only the name of a relation that was given no label,
// such as SubjL, and does not have the form of one. A tree rule's arcs are named after their label, which may have a subtype.
func isRelationName(label string, relation *core.Relation) bool {
	if label != relation.Name || strings.Contains(label, ":") {
		return false
	}
	return strings.ContainsFunc(label, func(c rune) bool { return c < 'a' || c > 'z' })
}

func hasSpacedWord(s *core.Sentence) bool {
	for i := range s.Words[:s.Count] {
		if w := &s.Words[i]; hasSpace(w.Token) || hasSpace(w.Lemma) {
			return true
		}
	}
	return false
}

func appendRange(out []byte, r *core.Range, joined bool) []byte {
	out = append(appendNumber(out, r.First+1), '-')
	out = append(appendNumber(out, r.Last+1), '\t')
	out = append(out, withoutSpaces(r.Token)...)
	if r.Typo {
		out = append(out, "\t_\t_\t_\tTypo=Yes\t_\t_\t_\t"...)
	} else {
		out = append(out, "\t_\t_\t_\t_\t_\t_\t_\t"...)
	}
	misc := miscColumn{append(out, r.Misc...), len(out)}
	if joined {
		misc.add(core.NoSpaceAfter, "")
	}
	return misc.endLine()
}

// A miscColumn is the MISC that is being printed at the end of out.
type miscColumn struct {
	out   []byte
	start int
}

func (m *miscColumn) add(key, value string) {
	if len(m.out) > m.start {
		m.out = append(m.out, '|')
	}
	m.out = append(m.out, key...)
	if value != "" {
		m.out = append(m.out, miscEscaper.Replace(value)...)
	}
}

// addGiven copies the attributes that the input had, less our own.
func (m *miscColumn) addGiven(given string, tracing bool) {
	if given == core.NoSpaceAfter {
		m.add(given, "")
		return
	}
	for given != "" {
		var attribute string
		attribute, given, _ = strings.Cut(given, "|")
		ours := strings.HasPrefix(attribute, otherHeadsKey) || strings.HasPrefix(attribute, relationKey) ||
			tracing && strings.HasPrefix(attribute, ruleKey)
		if !ours && strings.TrimLeft(attribute, " ") != "" {
			m.add(attribute, "")
		}
	}
}

func (m *miscColumn) addOtherHeads(s *core.Sentence, word int, node *core.Node) {
	first := true
	for a := range s.ArcsOf(word) {
		if a.Shared || a.Head >= s.Count || a.Head == node.Head && (a == node.Arc || a.Label() == node.Label) {
			continue
		}
		if first {
			m.add(otherHeadsKey, "")
		} else {
			m.out = append(m.out, ',')
		}
		first = false
		m.out = append(append(appendNumber(m.out, a.Head+1), ':'), miscEscaper.Replace(a.Label())...)
	}
}

func (m *miscColumn) endLine() []byte {
	if len(m.out) == m.start {
		return append(m.out, '_', '\n')
	}
	return append(m.out, '\n')
}

// miscEscaper uses the escapes that UD defines for SpacesAfter.
var miscEscaper = strings.NewReplacer(`\`, `\\`, "|", `\p`, "\t", `\t`, "\n", `\n`, "\r", `\r`)
