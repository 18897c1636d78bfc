package chunks

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/internal/learn/tally"
	"github.com/deppc/deppc/runtime/dep"
)

// Annotate copies tagged text to w with each word's label as a last column. Comments and markup stay.
// A format that does not have one word a line, and CoNLL-U Plus, is written as word, tag and label.
func (r *Rules) Annotate(w io.Writer, text io.Reader, options dep.ReadOptions, warn func(...string)) error {
	c, known := &copier{out: bufio.NewWriter(w)}, map[string]bool{}
	for _, rule := range r.rules {
		for _, s := range rule.symbols {
			known[s.tag] = true
		}
	}
	var unknown tally.UnknownTags
	for s, err := range dep.NewReader(io.TeeReader(text, &c.pending), options).All() {
		if err != nil {
			return err
		}
		for i, label := range r.labels(s) {
			tag := s.Word(i).InputTag()
			unknown.Add(tag, known[tag] || r.vocabulary.find(tag) != unknownCode)
			c.writeWord(s.Word(i), label)
		}
		if c.rewriting || bytes.HasPrefix(c.pending.Bytes(), []byte("\n")) { // a program may be waiting for the sentence's end
			c.pending.Next(1)
			fmt.Fprintln(c.out)
		}
		if err := c.out.Flush(); err != nil {
			return err
		}
	}
	if !c.rewriting {
		fmt.Fprint(c.out, &c.pending)
	}
	unknown.Warn(warn)
	return c.out.Flush()
}

// copier follows a reader through its input, to copy the lines that hold no word.
type copier struct {
	pending   bytes.Buffer  // read, and not yet written
	out       *bufio.Writer // Flush reports any failure to write
	rewriting bool          // the input has no lines to copy
}

// copyUpTo copies the lines before a word's, and returns that line as the input spells it: the reader has composed its accents.
// It copies nothing if the input has no such line, as where the reader has rewritten CoNLL-U Plus.
func (c *copier) copyUpTo(wordLine string) (asWritten string, found bool) {
	before := 0
	for line := range bytes.Lines(c.pending.Bytes()) {
		asWritten = strings.TrimRight(string(line), " \t\n")
		if norm.NFC.String(asWritten) == wordLine {
			_, _ = c.out.Write(c.pending.Next(before))
			c.pending.Next(len(line))
			return asWritten, true
		}
		before += len(line)
	}
	return "", false
}

func (c *copier) writeWord(w dep.Word, label string) {
	line, found := "", false
	if !c.rewriting && w.Line() != "" {
		line, found = c.copyUpTo(w.Line())
	}
	if !found {
		c.rewriting, line = true, w.Token()+" "+w.InputTag()
		if strings.Contains(w.Token(), " ") {
			line = w.Token() + "\t" + w.InputTag()
		}
		c.pending.Reset()
	}
	separator := " "
	if strings.Contains(line, "\t") {
		separator = "\t"
	}
	fmt.Fprintln(c.out, line+separator+label)
}
