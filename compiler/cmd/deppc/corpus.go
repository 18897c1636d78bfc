package main

import (
	"cmp"
	"fmt"
	"io"
	"os"

	"github.com/deppc/deppc/compiler/internal/learn/phrases"
	"github.com/deppc/deppc/runtime/corpus"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/textfile"
)

// maxRulesBytes is fifty times the largest file of chunk rules that is learned. Rules take up to 40 times their text in memory.
const maxRulesBytes = 16 << 20

// encodingFlags say how to read a treebank, or another file whose format is known.
type encodingFlags struct {
	Encoding string `placeholder:"NAME" help:"The files' encoding, such as windows-1252 (default: UTF-8)."`
}

// formatFlags say how to read tagged text.
type formatFlags struct {
	From   string `placeholder:"FORMAT" help:"The format of the text; recognised from the content by default."`
	Tagset string `placeholder:"NAME|PATH" help:"The tagger's tagset; recognised by default. For CoNLL-U, it selects the XPOS column."`
	encodingFlags
	SkipBad bool `help:"Pass over what is bad in the input, and name it."`
}

// corpusFlags say how to read any text.
type corpusFlags struct {
	formatFlags
	documentFlags
	taggerFlags
	Retag bool `help:"Keep the input's sentences and words, and tag them afresh."`
}

// treeFlags are the corpusFlags of a command that also reads phrase trees.
type treeFlags struct{ corpusFlags }

// Validate has kong report an unknown encoding as bad usage.
func (f *encodingFlags) Validate() error {
	_, err := textfile.LookupEncoding(f.Encoding)
	return err
}

// Validate does the same for a format.
func (f *formatFlags) Validate() error {
	return cmp.Or(f.encodingFlags.Validate(), corpus.CheckFormat(f.From))
}

// Validate allows one more format.
func (f *treeFlags) Validate() error {
	if err := corpus.CheckFormat(f.From); err != nil && f.From != phrases.TreeFormat {
		return fmt.Errorf("%w, %s", err, phrases.TreeFormat)
	}
	return f.encodingFlags.Validate()
}

// keeping has a guard keep the files that these flags name too.
func (f *corpusFlags) keeping(guard textfile.Guard, others ...string) textfile.Guard {
	guard.Others = append(others, f.Tagset, f.Tagger, f.Lexicon, f.Meta)
	return guard
}

// corpus returns the text in some files and folders. The name -, or no name at all, is standard input.
func (f *corpusFlags) corpus(env *environment, names []string) (*corpus.Corpus, error) {
	tagger, err := f.tagger()
	if err == nil && tagger == nil && f.Retag {
		err = usageError("--retag needs a tagger; name one with --tagger")
	}
	c := &corpus.Corpus{
		Names: names, Stdin: env.stdin, SkipBad: f.SkipBad, Notes: env.stderr, Command: "deppc",
		Options: dep.ReadOptions{Encoding: f.Encoding, Format: f.From, Tagset: f.Tagset, Tagger: tagger, Retag: f.Retag},
	}
	return c, cmp.Or(err, f.prepare(c))
}

// each gives read the text of each file of a corpus in turn, as UTF-8.
func (f *corpusFlags) each(env *environment, names []string, read func(io.Reader, dep.ReadOptions) error) error {
	c, err := f.corpus(env, names)
	if err != nil {
		return err
	}
	return c.Each(read)
}

// each is the same for treebanks.
func (f *encodingFlags) each(env *environment, names []string, read func(io.Reader, dep.ReadOptions) error) error {
	c := corpus.Corpus{
		Names: names, Stdin: env.stdin, TreebanksOnly: true, IsStrict: true, Notes: env.stderr, Command: "deppc",
		Options: dep.ReadOptions{Encoding: f.Encoding},
	}
	return c.Each(read)
}

// open is for a file that is read beside another. It returns the text as UTF-8, and the name for messages.
// An error in reading it should go through corpus.Advise.
func (f *encodingFlags) open(env *environment, path string) (text io.ReadCloser, name string, err error) {
	file, name := io.NopCloser(env.stdin), "<stdin>"
	if path != "-" {
		name = path
		file, err = os.Open(path)
	}
	return struct {
		io.Reader
		io.Closer
	}{&textfile.Reader{Source: file, Encoding: f.Encoding}, file}, name, err
}

// parseFile reads a file of rules.
func parseFile[T any](path string, parse func(name, text string) (T, error)) (rules T, err error) {
	text, err := textfile.ReadFile(path, maxRulesBytes)
	if err != nil {
		return rules, err
	}
	return parse(path, text)
}
