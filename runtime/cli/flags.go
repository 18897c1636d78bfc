package cli

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/deppc/deppc/runtime/corpus"
	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/internal/write"
	"github.com/deppc/deppc/runtime/textfile"
	"github.com/deppc/deppc/tagsets"
)

// maxJobs is past the cores of any machine; each worker takes a megabyte, or with a tagger up to 25.
const maxJobs = 1024

type options struct {
	corpus          corpus.Corpus
	job             corpus.Job
	grammar         string
	formats         []string // of the output, as many as were named
	tagger, lexicon string
	output          string
	labels, force   bool
	notice          bool
}

func (p *Program) flags(o *options) *flag.FlagSet {
	f := flag.NewFlagSet(p.Name, flag.ContinueOnError)
	f.SetOutput(io.Discard)
	format := func(name, help string) {
		f.BoolFunc(name, help, func(string) error { o.formats = append(o.formats, name); return nil })
	}
	f.Func("to", "print this `FORMAT`: "+strings.Join(write.Names(), ", "), func(name string) error { o.formats = append(o.formats, name); return nil })
	format("c", "print the words with the grammar's corrections")
	if !p.onlyTags() {
		format("a", "print each sentence and its triplets (the default)")
		format("fa", "print the triplets with the final features of their words")
		format("conll", "print the original DepPattern's eight columns")
		f.BoolVar(&o.labels, "labels", false, "with --to tree or svg, draw the tree of CoNLL-U, with its labels in place of the relations")
		f.BoolVar(&o.job.Trace, "trace", false, "show what each rule did, and name the rule of each arc in CoNLL-U and JSON")
		f.StringVar(&o.tagger, "tagger", "", "read raw text with the tagger `LANG|PATH` (default: the grammar's); none for no tagger")
		f.BoolVar(&o.corpus.Options.Retag, "retag", false, "keep the input's sentences and words, and tag them afresh")
	}
	formats := read.Formats()
	if p.Prepare != nil {
		formats = append(formats, read.DocumentFormats...)
	}
	reading := &o.corpus.Options
	f.StringVar(&reading.Format, "from", "", "read this `FORMAT`: "+strings.Join(formats, ", ")+" (default: recognised)")
	f.StringVar(&reading.Tagset, "tagset", "", "convert tags with the tagset `NAME|PATH` (default: recognised); for CoNLL-U, read XPOS")
	f.StringVar(&reading.Encoding, "encoding", "", "read files in the encoding `NAME`, such as windows-1252 (default: UTF-8)")
	f.BoolVar(&reading.Offsets, "offsets", false, "give each token of raw text its TokenRange, in characters")
	f.StringVar(&o.lexicon, "lexicon", "", "a `FILE` of your own words, which win over the tagger's: form, lemma, UPOS and FEATS")
	f.BoolVar(&o.notice, "notice", false, "print the tagger's sources and their licences, and stop")
	f.IntVar(&o.job.Workers, "jobs", runtime.GOMAXPROCS(0), "parse with `N` workers (default: one per core)")
	f.BoolVar(&o.corpus.SkipBad, "skip-bad", false, "pass over bad sentences and files, and name them")
	f.BoolVar(&o.job.EveryLine, "every-line", false, "reply to a blank or skipped line too, where a sentence is a line")
	f.StringVar(&o.output, "o", "", "write to `FILE`, whole or not at all")
	f.StringVar(&o.output, "output", "", "the same as -o `FILE`")
	f.BoolVar(&o.force, "force", false, "let -o replace a file that deppc did not write, or that has changed since")
	if p.AddFlags != nil {
		p.AddFlags(f)
	}
	return f
}

// parseFlags returns the arguments that are no flags. A FlagSet stops at the first of them, and flags may follow it.
func parseFlags(flags *flag.FlagSet, args []string) (names []string, err error) {
	var afterFlags []string
	if end := slices.Index(args, "--"); end >= 0 {
		args, afterFlags = args[:end], args[end+1:]
	}
	for _, name := range write.Names() {
		if flags.Lookup(name) == nil && (slices.Contains(args, "--"+name) || slices.Contains(args, "-"+name)) {
			return nil, fmt.Errorf("unknown flag --%s; did you mean --to %[1]s?", name)
		}
	}
	for err = flags.Parse(args); err == nil && flags.NArg() > 0; err = flags.Parse(flags.Args()[1:]) {
		names = append(names, flags.Arg(0))
	}
	flags.Visit(func(f *flag.Flag) { // as in -o "$UNSET", or -o --trace
		if _, stored := f.Value.(flag.Getter); stored && (f.Value.String() == "" || strings.HasPrefix(f.Value.String(), "--")) {
			err = cmp.Or(err, fmt.Errorf("%s needs a value", spelling(f)))
		}
	})
	return append(names, afterFlags...), err
}

// spelling is how the docs write a flag. Each may have one dash or two.
func spelling(f *flag.Flag) string {
	if len(f.Name) == 1 || f.Name == "fa" || f.Name == "conll" {
		return "-" + f.Name
	}
	return "--" + f.Name
}

func (p *Program) parseArgs(args []string) (*options, error) {
	o := &options{corpus: corpus.Corpus{Stdin: p.Stdin, Notes: p.Stderr, Command: p.Name}}
	names, err := parseFlags(p.flags(o), args)
	switch {
	case err != nil:
		return nil, err
	case p.Load != nil && len(names) == 0:
		return nil, errors.New("expected a grammar")
	case p.onlyTags() && len(names) == 0:
		return nil, errors.New("expected a tagger")
	case o.job.Workers < 1 || o.job.Workers > maxJobs:
		return nil, fmt.Errorf("--jobs takes a number from 1 to %d, not %d", maxJobs, o.job.Workers)
	case p.Load != nil:
		o.grammar, names = names[0], names[1:]
	case p.onlyTags():
		o.tagger, names, o.corpus.Options.Retag = names[0], names[1:], true
	}
	o.corpus.Names = names
	from := o.corpus.Options.Format
	if err := read.CheckEveryLine(from); o.job.EveryLine && err != nil {
		return nil, err
	}
	if _, err := textfile.LookupEncoding(o.corpus.Options.Encoding); err != nil {
		return nil, err
	}
	o.job.Format, err = p.outputFormat(o)
	return o, cmp.Or(err, read.CheckFormat(from))
}

func (p *Program) outputFormat(o *options) (*write.Format, error) {
	name := "a"
	switch named := slices.Compact(o.formats); {
	case len(named) > 1:
		return nil, fmt.Errorf("found two output formats, %s and %s; choose one", named[0], named[1])
	case len(named) == 1:
		name = named[0]
	}
	format, err := write.Lookup(name)
	switch {
	case err != nil:
		return nil, err
	case p.onlyTags() && (len(o.formats) == 0 || name == write.Untreed.Name):
		return write.Untreed, nil
	case o.job.EveryLine && name == "svg":
		return nil, errors.New("--every-line cannot be used with --to svg, which prints one picture at the end")
	case o.labels && format.WithLabels() == nil:
		return nil, errors.New("--labels is for pictures; add --to tree or --to svg")
	case o.labels:
		return format.WithLabels(), nil
	}
	return format, nil
}

func (p *Program) printHelp() {
	usage, example, does := p.Name, p.Name, "Parse raw or tagged text"
	switch {
	case p.Load != nil:
		usage, example = usage+" GRAMMAR", example+" en"
	case p.onlyTags():
		usage, example, does = usage+" LANG|PATH", example+" en", "Split and tag the text"
	case p.Parser.Tagger() == nil:
		does = "Parse tagged text"
	}
	fmt.Fprintf(p.Stdout, "Usage: %s [flags] [FILE|FOLDER...]\n\n%s from the files, or from standard input.\n\nFlags:\n", usage, does)
	table := tabwriter.NewWriter(p.Stdout, 0, 0, 2, ' ', 0)
	p.flags(new(options)).VisitAll(func(f *flag.Flag) {
		argument, help := flag.UnquoteUsage(f)
		fmt.Fprintf(table, "  %s %s\t%s\n", spelling(f), argument, help)
	})
	_ = table.Flush()
	fmt.Fprintf(p.Stdout, "\nTagsets: %s\n", strings.Join(tagsets.Names(), ", "))
	fmt.Fprintf(p.Stdout, "\nExamples:\n  %[1]s < text.txt\n  %[1]s --to conllu texts/ more.txt.gz -o result.conllu\n", example)
}
