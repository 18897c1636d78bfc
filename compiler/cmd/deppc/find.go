package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/search"
	"github.com/deppc/deppc/runtime/dep"
)

type findCommand struct {
	Pattern string   `arg:"" help:"A tree pattern, in quotes: 'v=VERB -obj-> o=NOUN'."`
	Corpus  []string `arg:"" optional:"" help:"Files and folders (default: standard input)."`
	Count   *string  `placeholder:"FIELDS" help:"Count the matches by these fields, as in v.lemma,o.lemma."`
	To      string   `placeholder:"FORMAT" help:"Print kwic (the default), tsv, csv, conllu, json or html."`
	Limit   *int     `placeholder:"N" help:"Print only the first N matches, sentences or counts."`
	searchFlags
}

func (c *findCommand) Help() string {
	return `A pattern is clauses joined by ";". A clause is nodes joined by links, and may start with "not".

	o=NOUN<number:P>   a node: a name, a tag or _, and conditions
	h -obj|iobj-> d    h is the head of d, with one of these labels
	h --> d            with any label
	h -->> d           d is anywhere under h
	a before b         b comes later; "a next b" is directly after

NOUN takes in names and VERB auxiliaries. For UD's narrow sense, write _<upos:NOUN>.

Examples:

	deppc find 'VERB -obj-> NOUN<lemma:tea>' treebank.conllu
	deppc find 'v=VERB -obj-> o' --grammar en texts/ --count v.lemma,o.lemma`
}

func (c *findCommand) Run(env *environment) error {
	formats := []string{"kwic", "tsv", "csv", "conllu", "json", "html"}
	if c.Count != nil {
		formats = []string{"tsv", "csv", "json", "html"}
	}
	output, err := searchOutput(c.To, formats, c.Limit)
	if err != nil {
		return err
	}
	corpus, grammar, err := c.open(env, c.Corpus)
	if err != nil {
		return err
	}
	query, faults := search.Compile(c.Pattern, grammar)
	if _, err := os.Stat(c.Pattern); query == nil && err == nil {
		return usageError(fmt.Sprintf("%s is a file; the pattern comes first, as in: deppc find 'VERB -obj-> NOUN' %[1]s", shellWord(c.Pattern)))
	} else if query == nil {
		return &compiler.Error{Diagnostics: faults}
	} else if len(faults) > 0 {
		fmt.Fprintln(env.stderr, &compiler.Error{Diagnostics: faults})
	}
	if c.Count == nil {
		return c.print(env, corpus, output, func(o search.Output) error { return search.Find(query, corpus, o) })
	}
	fields, err := query.Fields(*c.Count)
	if err != nil {
		return usageError("--count: " + err.Error())
	}
	return c.print(env, corpus, output, func(o search.Output) error { return search.Count(query, fields, corpus, o) })
}

// searchFlags are those that find and sketch share.
type searchFlags struct {
	Grammar string `placeholder:"GRAMMAR" help:"Parse the text with this grammar, or one of ${languages} (default: the input is CoNLL-U with trees)."`
	corpusFlags
	Jobs   *int   `placeholder:"N" help:"Work on N cores (default: all)."`
	Output string `short:"o" placeholder:"FILE" help:"Write to FILE, whole or not at all."`
	outputFlags

	sources []string // the files of the grammar
}

// maxJobs is as for deppc run.
const maxJobs = 1024

// open returns the corpus, and the grammar that parses it, if any.
func (f *searchFlags) open(env *environment, names []string) (*search.Corpus, *ir.Grammar, error) {
	if len(names) == 0 {
		names = []string{"-"}
	}
	corpus := &search.Corpus{
		Names: names, Stdin: env.stdin, Options: dep.ReadOptions{Encoding: f.Encoding, Format: f.From, Tagset: f.Tagset, Retag: f.Retag},
		Jobs: runtime.GOMAXPROCS(0), SkipBad: f.SkipBad, Notes: env.stderr,
	}
	if f.Jobs != nil {
		corpus.Jobs = *f.Jobs
	}
	switch {
	case corpus.Jobs < 1 || corpus.Jobs > maxJobs:
		return nil, nil, usageError(fmt.Sprintf("--jobs takes a number from 1 to %d", maxJobs))
	case f.Grammar == "" && (f.Tagger != "" || f.Lexicon != "" || f.Retag || cmp.Or(f.From, "conllu") != "conllu"):
		return nil, nil, usageError("--tagger, --lexicon, --retag and --from are for text that is parsed; add --grammar")
	case f.Grammar == "":
		return corpus, nil, nil
	}
	g, err := (&grammarFlags{Grammar: f.Grammar}).load(env)
	if err != nil {
		return nil, nil, err
	}
	corpus.Parser, f.sources = compiledParsers[f.Grammar], append(g.Files(), g.Tagger())
	if corpus.Parser == nil {
		corpus.Parser = g.Parser()
	}
	corpus.Options.Tagger, err = f.tagger(g.Tagger())
	if err == nil && corpus.Options.Tagger == nil && f.Retag {
		err = usageError("--retag needs a tagger; name one with --tagger")
	}
	return corpus, g.IR(), err
}

// searchOutput checks --to, whose default is the first of the formats, and --limit.
func searchOutput(format string, formats []string, limit *int) (search.Output, error) {
	o := search.Output{Format: cmp.Or(format, formats[0])}
	if !slices.Contains(formats, o.Format) {
		return o, usageError(fmt.Sprintf("--to takes one of %s here, not %q", strings.Join(formats, ", "), format))
	}
	if limit != nil {
		o.Limit = *limit
	}
	if limit != nil && o.Limit < 1 {
		return o, usageError("--limit takes a number from 1")
	}
	return o, nil
}

// print has write fill the file that -o names, or standard output.
func (f *searchFlags) print(env *environment, corpus *search.Corpus, o search.Output, write func(search.Output) error) error {
	o.Terminal = isStdout(f.Output) && isTerminal(env.stdout)
	o.Colour = o.Terminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	corpus.Progress = !o.Terminal && isTerminal(env.stderr)
	// Only text is read by the folder: with "--tagger en", a folder named en is no input.
	others := slices.DeleteFunc(append(f.sources, f.Tagset, f.Tagger, f.Lexicon), func(name string) bool {
		info, err := os.Stat(name)
		return err != nil || info.IsDir()
	})
	guard := f.guard(env, append(others, corpus.Names...)...)
	return writeOutput(env, guard, f.Output, func(w io.Writer) error {
		o.To = w
		return write(o)
	})
}

func isTerminal(w io.Writer) bool {
	if checked, ok := w.(*checkedWriter); ok {
		w = checked.w
	}
	file, ok := w.(*os.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	null, _ := os.Stat(os.DevNull)
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && !os.SameFile(info, null)
}
