package penn

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// nullTag marks traces and other elements that are not words of the text.
const nullTag = "-NONE-"

// Limits that no real tree comes near, so that a file of another kind fails early.
const (
	maxNodes = 100_000
	maxAtom  = 1 << 16
)

// headSize is how much of a file Starts looks at.
const headSize = 512

// A label touches its bracket, which tells a tree from tagged text whose first token is a bracket.
var opening = regexp.MustCompile(`^\s*(\(\s*)?\([^\s()/]+(\s*\(| |\n)`)

// Starts reports whether r holds trees, and consumes nothing.
func Starts(r *bufio.Reader) bool {
	// Other text is told by its first character, so that a pipe is not kept waiting.
	if first, _ := r.Peek(1); !bytes.ContainsAny(first, "( \t\n") {
		return false
	}
	head, _ := r.Peek(headSize) // whoever reads next meets the error again
	return opening.Match(head)
}

// Read returns the trees of r, less their null elements. An error starts with name:line and ends the sequence.
func Read(name string, r io.Reader) iter.Seq2[*Tree, error] {
	return func(yield func(*Tree, error) bool) {
		s := &scanner{name: name, in: bufio.NewReader(r), line: 1}
		for {
			tree, err := s.tree()
			if errors.Is(err, io.EOF) || !yield(tree, err) || err != nil {
				return
			}
		}
	}
}

type scanner struct {
	name string
	in   *bufio.Reader
	line int
}

func (s *scanner) errorf(line int, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %s", s.name, line, fmt.Sprintf(format, args...))
}

// next returns a bracket or a run of other characters, and "" at the end.
func (s *scanner) next() (string, error) {
	var atom []byte
	for len(atom) <= maxAtom {
		c, err := s.in.ReadByte()
		switch {
		case errors.Is(err, io.EOF):
			return string(atom), nil
		case err != nil:
			return "", s.errorf(s.line, "%v", err)
		case strings.IndexByte("() \t\r\n", c) < 0:
			atom = append(atom, c)
		case len(atom) > 0:
			return string(atom), s.in.UnreadByte()
		case c == '(' || c == ')':
			return string(c), nil
		case c == '\n':
			s.line++
		}
	}
	return "", s.errorf(s.line, "a word is over %d bytes long", maxAtom)
}

// node is a bracket that is still open.
type node struct {
	phrase      int // its index in Tree.Phrases
	atoms       int
	token       string
	hasChildren bool
}

func (s *scanner) tree() (*Tree, error) {
	tree := &Tree{}
	var open []node
	for nodes := 0; nodes <= maxNodes; {
		text, err := s.next()
		switch {
		case err != nil:
			return nil, err
		case text == "" && len(open) == 0:
			return nil, io.EOF
		case text == "":
			return nil, s.errorf(tree.Line, "this tree is never closed: it lacks %d closing brackets", len(open))
		case text != "(" && len(open) == 0:
			return nil, s.errorf(s.line, "%q is outside any tree", text)
		case text == "(":
			nodes++
			open, err = s.push(tree, open)
		case text == ")":
			err = s.pop(tree, open[len(open)-1])
			open = open[:len(open)-1]
			if len(open) == 0 && err == nil {
				return s.finish(tree)
			}
		default:
			err = s.addAtom(tree, &open[len(open)-1], text)
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, s.errorf(tree.Line, "this tree has over %d nodes: is a closing bracket missing?", maxNodes)
}

func (s *scanner) push(tree *Tree, open []node) ([]node, error) {
	if len(open) == 0 {
		tree.Line = s.line
	} else if parent := &open[len(open)-1]; parent.token != "" {
		return nil, s.untagged(parent.token)
	} else {
		parent.hasChildren = true
	}
	tree.Phrases = append(tree.Phrases, Phrase{Span: Span{Start: len(tree.Words)}, Depth: len(open)})
	return append(open, node{phrase: len(tree.Phrases) - 1}), nil
}

func (s *scanner) addAtom(tree *Tree, n *node, text string) error {
	n.atoms++
	switch {
	case n.hasChildren || n.atoms > 2:
		return s.untagged(text)
	case n.atoms == 1:
		tree.Phrases[n.phrase].Label = text
	default:
		n.token = norm.NFC.String(text) // as the readers of tagged text do
	}
	return nil
}

func (s *scanner) untagged(token string) error {
	return s.errorf(s.line, "%q has no tag of its own: a word is written (TAG word)", token)
}

func (s *scanner) pop(tree *Tree, n node) error {
	phrase := &tree.Phrases[n.phrase]
	switch {
	case n.hasChildren:
		phrase.End = len(tree.Words)
	case n.token == "":
		return s.errorf(s.line, "(%s) holds no word: a word is written (TAG word)", phrase.Label)
	default:
		if phrase.Label != nullTag {
			tree.Words = append(tree.Words, Word{n.token, phrase.Label})
		}
		tree.Phrases = tree.Phrases[:n.phrase]
	}
	return nil
}

func (s *scanner) finish(tree *Tree) (*Tree, error) {
	if len(tree.Words) == 0 {
		return nil, s.errorf(tree.Line, "this tree has no words")
	}
	tree.Phrases = slices.DeleteFunc(tree.Phrases, func(p Phrase) bool { return p.Start == p.End })
	return tree, nil
}
