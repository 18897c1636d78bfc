package phrases

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/internal/lazy"
	"github.com/deppc/deppc/runtime/core"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/textfile"
	"github.com/deppc/deppc/tagsets"
)

// Limits that no real tree comes near, so that a file of another kind fails early.
const (
	maxNodes = 100_000
	maxAtom  = 1 << 16
)

var punctuationTags = strings.Fields(", . : `` '' \" ( ) -LRB- -RRB- HYPH NFP $ # PUNCT SENT " +
	"Fp Fc Fd Fx Fs Fg Fh Ft Fe Fra Frc Fia Fit Faa Fat Fpa Fpt Fca Fct Fla Flt Fz")

// IsPunctuation reports whether tag marks punctuation in the Penn, universal or common tagset.
// As is usual in grammar induction, the currency tags $ and # count too.
func IsPunctuation(tag string) bool { return slices.Contains(punctuationTags, tag) }

var escaper = strings.NewReplacer("(", "-LRB-", ")", "-RRB-", " ", "_", "\t", "_", "\n", "_", "\r", "_")

// Open prints the start of a node.
func Open(label string) string { return "(" + escaper.Replace(label) + " " }

// Leaf prints a word of a tree.
func Leaf(tag, token string) string { return Open(tag) + escaper.Replace(token) + ")" }

// A label touches its bracket, which tells a tree from tagged text whose first token is a bracket.
var opening = lazy.Regexp(`^\s*(\(\s*)?\([^\s()/]+(\s*\(| |\n)`)

// StartsTree reports whether r holds trees, and consumes nothing.
func StartsTree(r *bufio.Reader) bool {
	// Other text is told by its first character, so that a pipe is not kept waiting.
	if first, _ := r.Peek(1); !bytes.ContainsAny(first, "( \t\n") {
		return false
	}
	head, _ := r.Peek(512) // whoever reads next meets the error again
	return opening().Match(head)
}

type treeReader struct {
	in          *bufio.Reader
	tagset      *tagsets.Tagset
	s           *Sentence
	line, nodes int
	unmapped    int
	example     string // the first unmapped tag
}

// readTrees leaves out null elements. The tags are Penn's unless the options name another tagset.
func readTrees(in *bufio.Reader, options dep.ReadOptions, warn func(...string)) iter.Seq2[*Sentence, error] {
	return func(yield func(*Sentence, error) bool) {
		tagset, err := dep.OpenTagset(cmp.Or(options.Tagset, "penn"))
		r := &treeReader{in: in, tagset: tagset, line: 1}
		for err == nil {
			r.s, r.nodes = &Sentence{Sentence: &dep.Sentence{File: options.Name}, IsTree: true}, 0
			if err = r.tree(); err == nil && !yield(r.s, nil) {
				return
			}
		}
		if !errors.Is(err, io.EOF) {
			yield(nil, err)
		} else if r.unmapped > 0 {
			warn(fmt.Sprintf("words with unmapped tags: %d, such as %s (read as nouns, numbers or punctuation; see --tagset)", r.unmapped, r.example))
		}
	}
}

func (r *treeReader) errorf(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %s", r.s.File, line, fmt.Sprintf(format, args...))
}

// next returns a bracket or a run of other characters, and io.EOF at the end.
func (r *treeReader) next() (string, error) {
	var atom []byte
	for len(atom) <= maxAtom {
		c, err := r.in.ReadByte()
		switch {
		case errors.Is(err, io.EOF) && len(atom) > 0:
			return string(atom), nil
		case err != nil:
			return "", fmt.Errorf("%s:%d: %w", r.s.File, r.line, err)
		case strings.IndexByte("() \t\r\n", c) < 0:
			atom = append(atom, c)
		case !utf8.Valid(atom):
			return "", &textfile.EncodingError{File: r.s.File, Line: r.line}
		case len(atom) > 0:
			return norm.NFC.String(string(atom)), r.in.UnreadByte()
		case c == '(' || c == ')':
			return string(c), nil
		case c == '\n':
			r.line++
		}
	}
	return "", r.errorf(r.line, "a word is over %d bytes long", maxAtom)
}

func (r *treeReader) tree() error {
	if text, err := r.next(); err != nil || text != "(" {
		return cmp.Or(err, r.errorf(r.line, "%q is outside any tree", text))
	}
	r.s.StartLine = r.line
	if err := r.node(0); err != nil || r.s.Len() > 0 {
		return err
	}
	return r.errorf(r.s.Line(), "this tree has no words")
}

// node reads a phrase or a word, from after its opening bracket.
func (r *treeReader) node(depth int) error {
	const howTo = "a word is written (TAG word)"
	if r.nodes++; r.nodes > maxNodes {
		return r.errorf(r.s.Line(), "this tree has over %d nodes: is a closing bracket missing?", maxNodes)
	}
	at, start := len(r.s.Phrases), r.s.Len()
	r.s.Phrases = append(r.s.Phrases, Phrase{})
	label, token, isPhrase := "", "", false
	for text, err := r.next(); text != ")"; text, err = r.next() {
		switch {
		case errors.Is(err, io.EOF):
			err = r.errorf(r.s.Line(), "this tree is never closed: it lacks %d closing brackets", depth+1)
		case err != nil:
		case text == "(" && token == "":
			isPhrase, err = true, r.node(depth+1)
		case text == "(":
			err = r.errorf(r.line, "%q has no tag of its own: %s", token, howTo)
		case isPhrase || token != "":
			err = r.errorf(r.line, "%q has no tag of its own: %s", text, howTo)
		case label == "":
			label = text
		default:
			token = text
		}
		if err != nil {
			return err
		}
	}
	if isPhrase && r.s.Len() > start {
		r.s.Phrases[at] = Phrase{Span{start, r.s.Len()}, label, depth}
		return nil
	}
	r.s.Phrases = r.s.Phrases[:at]
	switch {
	case isPhrase:
	case token == "":
		return r.errorf(r.line, "(%s) holds no word: %s", label, howTo)
	case label != "-NONE-":
		r.addWord(token, label)
	}
	return nil
}

func (r *treeReader) addWord(token, tag string) {
	reading, mapped := r.tagset.Convert(tag, tagsets.Word{Token: token})
	r.s.AddRow(token, token, &core.Morph{Tag: reading.Tag, InputTag: tag}, "")
	if !mapped {
		r.unmapped, r.example = r.unmapped+1, cmp.Or(r.example, fmt.Sprintf("%.40q in the tree at line %d", tag, r.s.Line()))
	}
}
