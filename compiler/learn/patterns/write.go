package patterns

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/deppc/deppc/compiler/learn/internal/penn"
)

// Prolog returns the rules as the paper's facts: r(sn([art,ncomun]), count, probability).
// The probability is that of the rule among those of its constituent.
func (r *Rules) Prolog() string {
	return r.write("facts", func(level symbol, found *rule, probability string) string {
		tags := make([]string, len(found.tags))
		for i, tag := range found.tags {
			tags[i] = atom(tag)
		}
		return fmt.Sprintf("r(%s([%s]), %d, %s).", atom(r.levels.symbols[level].name), strings.Join(tags, ","), found.count, probability)
	})
}

// DCG returns the rules as a definite clause grammar whose terminals are tags.
// A comment gives the count and the probability of each. A level whose name Prolog reserves, such as phrase, gets a _ after it.
func (r *Rules) DCG() string {
	return r.write("dcg", func(level symbol, found *rule, probability string) string {
		body := make([]string, len(found.tags))
		for i, s := range found.symbols {
			if r.levels.symbols[s].test == "" {
				body[i] = r.levels.nonterminal(s)
			} else {
				body[i] = "[" + atom(found.tags[i]) + "]"
			}
		}
		return fmt.Sprintf("%s --> %s.  %% %d, %s", r.levels.nonterminal(level), strings.Join(body, ", "), found.count, probability)
	})
}

func (r *Rules) write(kind string, clause func(level symbol, found *rule, probability string) string) string {
	var b strings.Builder
	for _, v := range r.levels.levels {
		counts := r.written[v.symbol]
		total := float64(counts.total())
		for _, found := range counts.sorted() {
			probability := strconv.FormatFloat(float64(found.count)/total, 'f', -1, 64)
			if probability == "1" {
				probability = "1.0"
			}
			b.WriteString(clause(v.symbol, found, probability) + "\n")
		}
	}
	header := fmt.Sprintf("%% deppc %s 1\n", kind)
	if strings.ContainsFunc(b.String(), func(c rune) bool { return c > unicode.MaxASCII }) {
		header += PrologEncoding
	}
	return header + b.String()
}

// PrologEncoding is the line that goes before facts from [Marked.Prolog]. Without it, Prolog reads them in the user's locale.
const PrologEncoding = ":- encoding(utf8).\n"

var bareAtom = regexp.MustCompile(`^[a-z][A-Za-z0-9_]*$`)

// atom spells any text as a Prolog atom.
func atom(text string) string {
	if bareAtom.MatchString(text) {
		return text
	}
	var b strings.Builder
	for _, c := range text {
		switch {
		case c == '\'' || c == '\\':
			b.WriteString(`\` + string(c))
		case unicode.IsControl(c):
			fmt.Fprintf(&b, `\x%x\`, c)
		default:
			b.WriteRune(c)
		}
	}
	return "'" + b.String() + "'"
}

// Marked is a sentence with its constituents.
type Marked struct {
	levels   *Levels
	elements []element
}

// Prolog returns the sentence as one fact that holds the paper's list. A word is w(token,lemma,tag),
// and a constituent has three arguments too: sn([parts],_,'SN').
func (m Marked) Prolog() string {
	return "s(" + m.list(m.elements) + ")."
}

func (m Marked) list(elements []element) string {
	terms := make([]string, len(elements))
	for i, e := range elements {
		tag := atom(m.levels.tag(e, m.levels.FullTags || e.parts != nil))
		if e.parts == nil {
			terms[i] = fmt.Sprintf("w(%s,%s,%s)", atom(e.word.Token()), atom(e.word.Lemma()), tag)
		} else {
			terms[i] = fmt.Sprintf("%s(%s,_,%s)", atom(m.levels.symbols[e.symbol].name), m.list(e.parts), tag)
		}
	}
	return "[" + strings.Join(terms, ", ") + "]"
}

// Tree returns the sentence on one line, in the Penn Treebank's format.
func (m Marked) Tree() string {
	var tree penn.Tree
	m.grow(&tree, "ROOT", m.elements)
	return tree.String()
}

func (m Marked) grow(tree *penn.Tree, label string, elements []element) {
	at := len(tree.Phrases)
	tree.Phrases = append(tree.Phrases, penn.Phrase{Span: penn.Span{Start: len(tree.Words)}, Label: label})
	for _, e := range elements {
		if e.parts == nil {
			tree.Words = append(tree.Words, penn.Word{Token: e.word.Token(), Tag: m.levels.tag(e, m.levels.FullTags)})
		} else {
			m.grow(tree, m.levels.symbols[e.symbol].name, e.parts)
		}
	}
	tree.Phrases[at].End = len(tree.Words)
}
