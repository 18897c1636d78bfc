// Package corpus is the one loop over a command's input: its files, folders and standard input.
// It is for package cli and the deppc command, and any release may change it.
package corpus

import (
	"errors"
	"fmt"
	"io"
	"iter"

	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/textfile"
)

// A Corpus says what a command reads, and how.
type Corpus struct {
	Names   []string // of files and folders; - or no name at all is Stdin
	Stdin   io.Reader
	Options dep.ReadOptions // each file's name replaces Name
	// TreebanksOnly reads all as CoNLL-U. A treebank's folder also has a README and plain text, so its CoNLL-U files stand for it.
	TreebanksOnly bool
	SkipBad       bool // pass over a bad sentence or file, and name it
	IsStrict      bool // the command has no flag for that

	Notes   io.Writer // takes warnings
	Command string    // starts those that have no place

	// Extract returns the text of a document. After an error it goes on if it can. If it is nil, documents are refused.
	Extract func(File) iter.Seq2[Part, error]
	// Describe, if not nil, adds to a new document's metadata, and reports whether it had any. Several goroutines may call it at once.
	Describe func(d *dep.Document, file string) bool
	// MetaFile is where that metadata comes from. It is no text, even if it lies in a folder of them.
	MetaFile string
}

// A File is markup, a table or another document.
type File struct {
	Name     string
	Format   string    // as --from names it, or gutenberg for a plain book from there
	Encoding string    // as the user named it; may be empty
	Content  io.Reader // with gzip undone; the *os.File itself where that will do
}

// A Part is whole paragraphs of a document.
type Part = read.Part

// CheckFormat returns an error unless name is empty or that of a format.
func CheckFormat(name string) error { return read.CheckFormat(name) }

// Each gives use the text of each file in turn, as UTF-8, with the options that read it. A document is given as raw text.
func (c *Corpus) Each(use func(io.Reader, dep.ReadOptions) error) error {
	files, err := c.files()
	if err != nil {
		return err
	}
	for len(files.paths) > 0 {
		err := files.open()
		if err == nil {
			err = files.current.give(use)
			files.close()
		}
		if err = files.judge(err); errors.As(err, new(passedOver)) {
			fmt.Fprintln(c.Notes, err)
		} else if err != nil {
			return err
		}
	}
	return nil
}

// Advise adds to an error of reading the flag that mends it, if there is one.
func Advise(err error) error {
	var advice string
	switch {
	case errors.Is(err, textfile.ErrEncoding):
		advice = "name the encoding with --encoding NAME, such as windows-1252 or utf-16le"
	case errors.Is(err, read.ErrNoTagger):
		advice = "name one with --tagger"
	case errors.Is(err, read.ErrTagset):
		advice = "name one with --tagset"
	case errors.Is(err, read.ErrFormat):
		advice = "name the format with --from (raw text is read with --from text)"
	case errors.As(err, new(read.DocumentError)):
		advice = "--from text would parse it as it stands"
	default:
		return err
	}
	return fmt.Errorf("%w; %s", err, advice)
}

func (c *Corpus) advise(err error) error {
	if c.TreebanksOnly && errors.Is(err, read.ErrFormat) { // there is no other format to name
		return err
	}
	return Advise(err)
}

func (c *Corpus) note(format string, args ...any) {
	fmt.Fprintf(c.Notes, "%s: %s\n", c.Command, fmt.Sprintf(format, args...))
}
