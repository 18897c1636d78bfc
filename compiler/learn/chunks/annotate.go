package chunks

import (
	"bufio"
	"bytes"
	"io"
	"strings"

	"github.com/deppc/deppc/compiler/learn/internal/tally"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/textfile"
)

// Annotate copies tagged text to w with each word's label as a last column. Comments and markup stay.
// A format that does not have one word a line is written as word, tag and label.
// The warning is not empty if the text seems to have other tags than the rules.
func (r *Rules) Annotate(w io.Writer, text io.Reader, options dep.ReadOptions) (warning string, err error) {
	c := &copier{out: bufio.NewWriter(w)}
	var strangers tally.Strangers
	for s, err := range dep.NewReader(io.TeeReader(textfile.NewReader(text), &c.pending), options).All() {
		if err != nil {
			return "", err
		}
		words := wordsOf(s)
		for i, label := range r.Chunk(words) {
			strangers.Add(words[i].Tag, r.tags[words[i].Tag])
			c.writeWord(s.Word(i), label)
		}
		c.endSentence()
		if err := c.out.Flush(); err != nil {
			return "", err
		}
	}
	if !c.rewriting {
		_, _ = c.pending.WriteTo(c.out) // Flush reports a failure
	}
	return strangers.Warning(), c.out.Flush()
}

// copier follows a reader through its input, to copy the lines that hold no word.
type copier struct {
	pending   bytes.Buffer // read, and not yet written
	out       *bufio.Writer
	rewriting bool // the input has no lines to copy
}

func (c *copier) write(texts ...string) {
	for _, text := range texts {
		_, _ = c.out.WriteString(text) // Flush reports a failure
	}
}

func (c *copier) writeWord(w dep.Word, label string) {
	line := w.Line()
	c.rewriting = line == ""
	if c.rewriting {
		line = w.Token() + " " + w.InputTag()
		if strings.Contains(w.Token(), " ") {
			line = w.Token() + "\t" + w.InputTag()
		}
		c.pending.Reset()
	}
	for c.pending.Len() > 0 {
		other, _ := c.pending.ReadString('\n')
		// The reader has composed the accents of its line. The input's own spelling is written.
		if trimmed := strings.TrimRight(other, " \t\n"); textfile.Compose(trimmed) == line {
			line = trimmed
			break
		}
		c.write(other)
	}
	separator := " "
	if strings.Contains(line, "\t") {
		separator = "\t"
	}
	c.write(line, separator, label, "\n")
}

// endSentence passes on the blank line at once, for a program that waits for the whole sentence.
func (c *copier) endSentence() {
	if c.rewriting || bytes.HasPrefix(c.pending.Bytes(), []byte("\n")) {
		c.pending.Next(1)
		c.write("\n")
	}
}
