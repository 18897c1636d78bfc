package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/diag"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/search"
	"github.com/deppc/deppc/runtime/cli"
)

type findCommand struct {
	Pattern string   `arg:"" help:"A tree pattern, in quotes: 'v=VERB -obj-> o=NOUN'."`
	Corpus  []string `arg:"" optional:"" help:"Files and folders (default: standard input)."`
	To      string   `placeholder:"FORMAT" help:"Print kwic (the default), tsv, csv, conllu, json or html."`
	Limit   positive `placeholder:"N" help:"Print only the first N matches, sentences or counts; with --by, of each group."`

	Fields  []string `group:"Concordances:" placeholder:"FIELD" help:"Show these fields too, as in o.phrase,doc.author."`
	Sort    string   `group:"Concordances:" placeholder:"left|right|FIELD" help:"Order the lines by the words on one side of the match, or by a field."`
	Sample  positive `group:"Concordances:" placeholder:"N" help:"Draw N lines at random from the whole corpus."`
	Seed    uint64   `group:"Concordances:" placeholder:"S" help:"Draw another sample; the same seed gives the same lines."`
	Context count    `group:"Concordances:" placeholder:"N" help:"Show N sentences before and after each match."`

	Count  []string           `group:"Counts:" placeholder:"FIELD" help:"Count the matches by these fields, as in v.lemma,o.lemma."`
	By     []string           `group:"Counts:" placeholder:"doc.KEY" help:"Count in each group of documents, and per million of its words."`
	Key    []search.Condition `group:"Counts:" placeholder:"KEY=VALUE" sep:"none" help:"Compare these documents with the rest, as in author=Austen."`
	Score  string             `group:"Counts:" placeholder:"NAME" help:"Rank two fields by logdice, pmi or log-likelihood."`
	Min    count              `group:"Counts:" placeholder:"N" help:"Print only the rows that were seen N times."`
	Spread bool               `group:"Counts:" help:"Count the documents that have each row too."`

	searchFlags
}

func (c *findCommand) Help() string {
	return `A pattern is clauses joined by ";". A clause is nodes joined by links, and may start with "not" or "maybe".

	o=NOUN<number:P>   a node: a name, a tag or _, and conditions
	h -obj|iobj-> d    h is the head of d, with one of these labels
	h --> d            with any label
	h -->> d           d is anywhere under h
	a before b         b comes later; "a next b" is directly after

A field is a node's name and token, lemma, upos, label, phrase, name or a feature, as in o.phrase; or doc.id or doc.KEY.

NOUN takes in names and VERB auxiliaries. For UD's narrow sense, write _<upos:NOUN>.

Examples:

	deppc find 'VERB -obj-> NOUN<lemma:tea>' treebank.conllu
	deppc find 'v=VERB -obj-> o' --grammar en texts/ --count v.lemma,o.lemma
	deppc find 'n -amod-> a' novels.conllu --count a.lemma --key author=Austen`
}

// maxContext is more sentences than a line can usefully have.
const maxContext = 100

func (c *findCommand) counts() bool { return c.Count != nil || c.By != nil || c.Key != nil }

// Validate refuses flags that would have no effect.
func (c *findCommand) Validate() error {
	switch lists := c.Fields != nil || c.Sort != "" || c.Sample != 0 || c.Context != 0; {
	case c.counts() && lists:
		return errors.New("--fields, --sort, --sample and --context are for concordances, and not for counts")
	case !c.counts() && (c.Score != "" || c.Min != 0 || c.Spread):
		return errors.New("--score, --min and --spread are for counts; add --count")
	case c.Key != nil && (c.By != nil || c.Score != ""):
		return errors.New("--key goes with neither --by nor --score")
	case c.Score != "" && (len(c.Count) != 2 || !slices.Contains(search.Scores(), c.Score)):
		return fmt.Errorf("--score takes one of %s, and needs --count with two fields", strings.Join(search.Scores(), ", "))
	case (c.To == "conllu" || c.To == "json") && (c.Fields != nil || c.Context != 0):
		return errors.New("--fields and --context are for kwic, tsv, csv and html")
	case c.Seed != 0 && c.Sample == 0:
		return errors.New("--seed is for --sample")
	case c.Context > maxContext:
		return fmt.Errorf("--context takes a number up to %d", maxContext)
	}
	return c.searchFlags.Validate()
}

func (c *findCommand) Run(env *environment) error {
	formats := []string{"kwic", "tsv", "csv", "conllu", "json", "html"}
	if c.counts() {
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
	query, faults := search.Compile(c.Pattern, search.Declarations(grammar))
	if _, err := os.Stat(c.Pattern); query == nil && err == nil {
		return usageError(fmt.Sprintf("%s is a file; the pattern comes first, as in: deppc find 'VERB -obj-> NOUN' %[1]s", shellWord(c.Pattern)))
	} else if query == nil {
		return &diag.Error{Diagnostics: faults}
	}
	printWarnings(env, faults)
	if c.counts() {
		return c.count(env, query, corpus, output)
	}
	l := search.Listing{Seed: c.Seed, Context: int(c.Context), Sample: int(c.Sample)}
	if l.Fields, err = query.Fields(c.Fields); err != nil {
		return usageError("--fields: " + err.Error())
	}
	if slices.Contains([]string{"", "left", "match", "right"}, c.Sort) {
		l.Side = c.Sort
	} else if l.SortBy, err = query.Fields(strings.Split(c.Sort, ",")); err != nil {
		return usageError("--sort takes left, match, right or fields: " + err.Error())
	}
	return c.print(env, corpus, output, func(o search.Output) error { return search.Find(query, l, corpus, o) })
}

func (c *findCommand) count(env *environment, query *search.Query, corpus *search.Corpus, output search.Output) (err error) {
	counting := search.Counting{Key: c.Key, Score: c.Score, Min: int(c.Min), Spread: c.Spread}
	for _, key := range c.By {
		counting.By = append(counting.By, search.DocumentField(key))
	}
	if counting.Fields, err = query.Fields(c.Count); err != nil {
		return usageError("--count: " + err.Error())
	}
	return c.print(env, corpus, output, func(o search.Output) error { return search.Count(query, counting, corpus, o) })
}

// searchFlags are those that find and sketch share.
type searchFlags struct {
	Grammar string             `placeholder:"GRAMMAR" help:"Parse the text with this grammar, or one of ${languages} (default: the input is CoNLL-U with trees)."`
	Where   []search.Condition `placeholder:"KEY=VALUE" sep:"none" help:"Keep only some documents, as in author=Austen or year=1850..1899. May be repeated."`
	corpusFlags
	Jobs   positive `placeholder:"N" help:"Work on N cores (default: all)."`
	Output string   `short:"o" placeholder:"FILE" help:"Write to FILE, whole or not at all."`
	outputFlags

	sources []string // the files of the grammar
}

// maxJobs is as for deppc run.
const maxJobs = 1024

// open returns the corpus, and the grammar that parses it, if any.
func (f *searchFlags) open(env *environment, names []string) (_ *search.Corpus, grammar *ir.Grammar, err error) {
	c := &search.Corpus{Where: f.Where, Jobs: cmp.Or(int(f.Jobs), runtime.GOMAXPROCS(0))}
	switch {
	case c.Jobs > maxJobs:
		return nil, nil, usageError(fmt.Sprintf("--jobs takes a number from 1 to %d", maxJobs))
	case f.Grammar == "" && (f.Tagger != "" || f.Lexicon != "" || f.Retag || cmp.Or(f.From, "conllu") != "conllu"):
		return nil, nil, usageError("--tagger, --lexicon, --retag and --from are for text that is parsed; add --grammar")
	case f.Grammar != "":
		g, err := (&grammarFlags{Grammar: f.Grammar}).load(env)
		if err != nil {
			return nil, nil, err
		}
		grammar, f.ofGrammar = g.IR, taggerOf(g.IR)
		f.sources = append(g.Paths, f.ofGrammar.files()...)
		if c.Parser = compiledParsers[f.Grammar]; c.Parser == nil {
			c.Parser = g.Parser()
		}
	}
	if len(names) == 0 {
		names = []string{"-"}
	}
	c.Corpus, err = f.corpus(env, names)
	return c, grammar, err
}

// searchOutput checks --to, whose default is the first of the formats.
func searchOutput(format string, formats []string, limit positive) (search.Output, error) {
	o := search.Output{Format: cmp.Or(format, formats[0]), Limit: int(limit)}
	if !slices.Contains(formats, o.Format) {
		return o, usageError(fmt.Sprintf("--to takes one of %s here, not %q", strings.Join(formats, ", "), format))
	}
	return o, nil
}

// print has write fill the file that -o names, or standard output.
func (f *searchFlags) print(env *environment, corpus *search.Corpus, o search.Output, write func(search.Output) error) error {
	o.Terminal = isStdout(f.Output) && isTerminal(env.stdout)
	o.Colour = o.Terminal && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
	corpus.Progress = !o.Terminal && isTerminal(env.stderr)
	return writeOutput(env, f.keeping(f.guard(env, corpus.Names...), f.sources...), f.Output, func(w io.Writer) error {
		o.To = w
		return write(o)
	})
}

func isTerminal(w io.Writer) bool {
	if checked, ok := w.(*checkedWriter); ok {
		w = checked.w
	}
	return cli.IsTerminal(w)
}
