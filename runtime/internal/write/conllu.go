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
	joined []bool // by word: the token that ends with it touches the next, and its MISC does not say so
	spaced bool   // some token or lemma that is not from CoNLL-U has a space
	noTree bool
}

func (p *conlluPrinter) Append(out []byte, s *core.Sentence) []byte {
	p.marked = false
	if s.Count == 0 {
		return out
	}
	tree := s.Attachments()
	p.spaced = s.Origin != core.FromCoNLLU && !s.IsSpelt && hasSpacedWord(s)
	out = p.appendComments(out, s)
	ranges, rangeEnd := s.Ranges, core.None
	shared := s.SharedLinks()
	hasDeps := s.MayShare || len(shared) > 0
	for i := range s.Count {
		if len(ranges) > 0 && ranges[0].First == i {
			rangeEnd = ranges[0].Last
			out, ranges = appendRange(out, &ranges[0], p.joined[rangeEnd]), ranges[1:]
		}
		node, tags := &tree[i], s.UniversalTags(i)
		out = append(p.appendForms(out, s, i), tags.Joined...)
		label := node.UniversalLabel()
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
		if tags.NotFeatures != "" {
			misc.addGiven(tags.NotFeatures, s.Tracing)
		}
		if p.joined[i] && i > rangeEnd {
			misc.add(core.NoSpaceAfter, "")
		}
		if label != node.Label {
			misc.add(relationKey, node.Label)
		}
		misc.addOtherHeads(s, i, node)
		if s.Tracing && node.Link != nil {
			misc.add(ruleKey, node.Link.Rule.String())
		}
		out = misc.endLine()
	}
	return append(out, '\n')
}

// appendDeps prints a word's DEPS between tabs: its arc of the tree and its shared ones, by head and then by label.
// These are the first of shared, and it returns the rest.
func appendDeps(out []byte, word, head int, label string, shared []core.Link) (_ []byte, rest []core.Link) {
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

// appendForms prints the columns ID, FORM and LEMMA, each with its tab.
func (p *conlluPrinter) appendForms(out []byte, s *core.Sentence, word int) []byte {
	form, lemma := s.Rows[word].Token, s.Rows[word].Lemma
	if s.Origin == core.FromCoNLLU {
		form, lemma = s.Columns[word].Form, s.Columns[word].Lemma
	} else if p.spaced {
		form, lemma = WithTidySpaces(form), WithTidySpaces(lemma)
	}
	out = append(appendNumber(out, word+1), '\t')
	out = append(append(out, form...), '\t')
	return append(append(out, lemma...), '\t')
}

func hasSpacedWord(s *core.Sentence) bool {
	for i := range s.Rows[:s.Count] {
		if w := &s.Rows[i]; core.HasSpace(w.Token) || core.HasSpace(w.Lemma) {
			return true
		}
	}
	return false
}

func appendRange(out []byte, r *core.Token, joined bool) []byte {
	out = append(appendNumber(out, r.First+1), '-')
	out = append(appendNumber(out, r.Last+1), '\t')
	out = append(out, core.WithoutSpaces(r.Text)...)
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

func (m *miscColumn) addOtherHeads(s *core.Sentence, word int, node *core.Attachment) {
	first := true
	for a := range s.LinksOf(word) {
		if a.Shared || a.Head >= s.Count || a.Head == node.Head && (a == node.Link || a.Label() == node.Label) {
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
