package chunks

import (
	"bufio"
	"bytes"
	"io"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/deppc/deppc/compiler/learn/internal/tally"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/textfile"
)

// Annotate copies tagged text to w with each word's label as a last column. Comments and markup stay.
// A format that does not have one word a line, and CoNLL-U Plus, is written as word, tag and label.
// The warning is not empty if the text seems to have other tags than the rules.
func (r *Rules) Annotate(w io.Writer, text io.Reader, options dep.ReadOptions) (warning string, err error) {
	c := &copier{out: bufio.NewWriter(w)}
	var unknown tally.UnknownTags
	for s, err := range dep.NewReader(io.TeeReader(textfile.NewReader(text), &c.pending), options).All() {
		if err != nil {
			return "", err
		}
		words := wordsOf(s)
		for i, label := range r.Chunk(words) {
			unknown.Add(words[i].Tag, r.tags[words[i].Tag])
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
	return unknown.Warning(), c.out.Flush()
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

// copyUpTo copies the lines before a word's, and returns that line as the input spells it: the reader has composed its accents.
// It copies nothing if the input has no such line, as where the reader has rewritten CoNLL-U Plus.
func (c *copier) copyUpTo(wordLine string) (asWritten string, found bool) {
	before := 0
	for line := range bytes.Lines(c.pending.Bytes()) {
		asWritten = strings.TrimRight(string(line), " \t\n")
		if norm.NFC.String(asWritten) == wordLine {
			c.write(string(c.pending.Next(before)))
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
	c.write(line, separator, label, "\n")
}

// endSentence passes on the blank line at once, for a program that waits for the whole sentence.
func (c *copier) endSentence() {
	if c.rewriting || bytes.HasPrefix(c.pending.Bytes(), []byte("\n")) {
		c.pending.Next(1)
		c.write("\n")
	}
}
