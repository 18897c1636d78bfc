package patterns

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/compiler/internal/learn/phrases"
)

// Prolog returns the rules as the paper's facts: r(sn([art,ncomun]), count, probability).
// The probability is that of the rule among those of its constituent.
func (l *Levels) Prolog() string {
	return l.write("facts", func(level *symbol, found *rule, probability string) string {
		tags := make([]string, len(found.tags))
		for i, tag := range found.tags {
			tags[i] = atom(tag)
		}
		return fmt.Sprintf("r(%s([%s]), %d, %s).", atom(level.name), strings.Join(tags, ","), found.count, probability)
	})
}

// DCG returns the rules as a definite clause grammar whose terminals are tags.
// A comment gives the count and the probability of each. A level whose name Prolog reserves, such as phrase, gets a _ after it.
func (l *Levels) DCG() string {
	return l.write("dcg", func(level *symbol, found *rule, probability string) string {
		body := make([]string, len(found.tags))
		for i, s := range found.symbols {
			if s.isLevel {
				body[i] = l.nonterminal(s)
			} else {
				body[i] = "[" + atom(found.tags[i]) + "]"
			}
		}
		return fmt.Sprintf("%s --> %s.  %% %d, %s", l.nonterminal(level), strings.Join(body, ", "), found.count, probability)
	})
}

// reserved are the names that a nonterminal cannot have in SWI-Prolog. It becomes a predicate of two arguments,
// so those are the built-in ones that may not be redefined and the hooks that the system calls; and the operators.
var reserved = strings.Fields(`
	atom_chars atom_codes atom_length call char_code char_conversion clause close copy_term current_char_conversion
	current_prolog_flag get_byte get_char get_code keysort length message_queue_create message_queue_property mutex_create
	mutex_property number_chars number_codes peek_byte peek_char peek_code phrase predicate_property put_byte put_char put_code
	read read_term set_prolog_flag set_stream_position sort stream_property subsumes_term term_variables thread_get_message
	thread_peek_message thread_property thread_send_message thread_signal unify_with_occurs_check with_mutex write
	write_canonical write_term writeq

	expand_answer file_search_path goal_expansion message_property prolog_file_type prolog_load_file resource term_expansion

	as discontiguous div dynamic initialization is meta_predicate mod module_transparent multifile public rdiv rem
	table thread_initialization thread_local tnot volatile xor`)

// nonterminal spells a level's name for a DCG. A reserved one gets a _ at its end.
func (l *Levels) nonterminal(s *symbol) string {
	name := s.name
	for taken := slices.Contains(reserved, name); taken; {
		name += "_"
		_, taken = l.byName[name]
	}
	return atom(name)
}

func (l *Levels) write(kind string, clause func(level *symbol, found *rule, probability string) string) string {
	var b strings.Builder
	for _, v := range l.levels {
		for _, found := range v.written.sorted() {
			probability := strconv.FormatFloat(float64(found.count)/float64(v.constituents), 'f', -1, 64)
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

var bareAtom = lazy.Regexp(`^[a-z][A-Za-z0-9_]*$`)

// atom spells any text as a Prolog atom.
func atom(text string) string {
	if bareAtom().MatchString(text) {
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

// Marked is a sentence with its constituents, or the parts of one.
type Marked []element

// Prolog returns the sentence as one fact that holds the paper's list. A word is w(token,lemma,tag),
// and a constituent has three arguments too: sn([parts],_,'SN').
func (m Marked) Prolog() string { return "s(" + m.list() + ")." }

func (m Marked) list() string {
	terms := make([]string, len(m))
	for i, e := range m {
		if e.parts == nil {
			terms[i] = fmt.Sprintf("w(%s,%s,%s)", atom(e.word.Token()), atom(e.word.Lemma()), atom(e.tag))
		} else {
			terms[i] = fmt.Sprintf("%s(%s,_,%s)", atom(e.symbol.name), e.parts.list(), atom(strings.ToUpper(e.symbol.name)))
		}
	}
	return "[" + strings.Join(terms, ", ") + "]"
}

// Tree returns the sentence on one line, in the Penn Treebank's format.
func (m Marked) Tree() string { return m.node("ROOT") }

func (m Marked) node(label string) string {
	children := make([]string, len(m))
	for i, e := range m {
		if children[i] = phrases.Leaf(e.tag, e.word.Token()); e.parts != nil {
			children[i] = e.parts.node(e.symbol.name)
		}
	}
	return phrases.Open(label) + strings.Join(children, " ") + ")"
}
