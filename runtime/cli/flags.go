package cli

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/internal/write"
	"github.com/deppc/deppc/tagsets"
)

// maxJobs is past the cores of any machine; each worker takes a megabyte, or with a tagger up to 25.
const maxJobs = 1024

type options struct {
	grammar              string
	files                []string
	format               *write.Format
	from, tagset, output string
	jobs                 int
	trace, skipBad, help bool
	everyLine, force     bool
	tagger, lexicon      string
	retag, offsets       bool
	labels               bool
}

// A flag is written with one dash or two, and its value after a space or an equals sign.
// The flag package will not do: it stops at the first file name.
type flag struct {
	spelling string
	argument string // names the value in help; empty for a flag that takes none
	help     string
	set      func(value string) error
}

func (p *Program) flags(o *options) []flag {
	original := func(name, help string) flag {
		return flag{"-" + name, "", help, func(string) error { return o.setFormat(name) }}
	}
	on := func(spelling, help string, value *bool) flag {
		return flag{spelling, "", help, func(string) error { *value = true; return nil }}
	}
	text := func(spelling, argument, help string, value *string) flag {
		return flag{spelling, argument, help, func(v string) error { *value = v; return nil }}
	}
	flags := []flag{
		original("a", "print each sentence and its triplets (the default)"),
		original("fa", "the same, with the final features of each triplet's words"),
		original("c", "print the words with the grammar's corrections"),
		original("conll", "print the original DepPattern's eight columns"),
		{"--to", "FORMAT", "print " + strings.Join(write.Names(), ", "), o.setFormat},
		on("--labels", "with --to tree or svg, draw the tree of CoNLL-U, with its labels in place of the relations", &o.labels),
		text("--from", "FORMAT", "read "+strings.Join(read.Formats(), ", ")+" (default: recognised)", &o.from),
		text("--tagset", "NAME|PATH", "convert tags with this tagset (default: recognised); for CoNLL-U, read XPOS", &o.tagset),
		text("--tagger", "LANG|PATH", "read raw text with this tagger (default: the grammar's); none for no tagger", &o.tagger),
		text("--lexicon", "FILE", "your own words, which win over the tagger's: form, lemma, UPOS and FEATS", &o.lexicon),
		on("--retag", "keep the input's sentences and words, and tag them afresh", &o.retag),
		on("--offsets", "give each token of raw text its TokenRange, in characters", &o.offsets),
		{"--jobs", "N", "parse with N workers (default: one per core)", o.setJobs},
		on("--trace", "show what each rule did, and name the rule of each arc in CoNLL-U and JSON", &o.trace),
		on("--skip-bad", "pass over sentences with a bad line, and count them", &o.skipBad),
		on("--every-line", "reply to a blank or skipped line too, where a sentence is a line", &o.everyLine),
		text("-o", "FILE", "write to FILE, whole or not at all", &o.output),
		on("--force", "let -o replace a file that deppc did not write, or that has been changed since", &o.force),
	}
	if p.onlyTags() {
		forParsers := []string{"-a", "-fa", "-conll", "--tagger", "--retag", "--trace", "--labels"}
		flags = slices.DeleteFunc(flags, func(f flag) bool { return slices.Contains(forParsers, f.spelling) })
	}
	for _, s := range p.Switches {
		// A program may have had a switch of this name before the flag was added.
		flags = slices.DeleteFunc(flags, func(f flag) bool { return f.spelling == "--"+s.Name })
		flags = append(flags, on("--"+s.Name, s.Help, s.Value))
	}
	return append(flags, on("--help", "show this help", &o.help))
}

func (o *options) setFormat(name string) error {
	format, err := write.Lookup(name)
	if err == nil && o.format != nil && o.format != format {
		return fmt.Errorf("found two output formats, %s and %s; choose one", o.format.Name, name)
	}
	o.format = format
	return err
}

func (o *options) setJobs(value string) (err error) {
	o.jobs, err = strconv.Atoi(value)
	if err != nil || o.jobs < 1 || o.jobs > maxJobs {
		return fmt.Errorf("--jobs takes a number from 1 to %d, not %q", maxJobs, value)
	}
	return nil
}

func (p *Program) parseArgs(args []string) (*options, error) {
	o := &options{jobs: runtime.GOMAXPROCS(0)}
	flags := p.flags(o)
	for len(args) > 0 {
		var err error
		switch arg := args[0]; {
		case arg == "--":
			o.files, args = append(o.files, args[1:]...), nil
		case arg == "-h":
			o.help, args = true, args[1:]
		case arg == "-" || !strings.HasPrefix(arg, "-"):
			o.files, args = append(o.files, arg), args[1:]
		default:
			args, err = takeFlag(flags, args)
			if err != nil {
				return nil, err
			}
		}
	}
	if p.Load != nil && !o.help {
		if len(o.files) == 0 {
			return nil, errors.New("expected a grammar")
		}
		o.grammar, o.files = o.files[0], o.files[1:]
	}
	if p.onlyTags() && !o.help {
		if len(o.files) == 0 {
			return nil, errors.New("expected a tagger")
		}
		o.tagger, o.files, o.retag = o.files[0], o.files[1:], true
		if o.format == nil || o.format.Name == write.Untreed.Name {
			o.format = write.Untreed
		}
	}
	if len(o.files) == 0 {
		o.files = []string{"-"}
	}
	if o.format == nil {
		o.format, _ = write.Lookup("a")
	}
	if o.labels {
		o.format = o.format.WithLabels()
	}
	if o.format == nil {
		return nil, errors.New("--labels is for pictures; add --to tree or --to svg")
	}
	if o.everyLine && o.format.Name == "svg" {
		return nil, errors.New("--every-line cannot be used with --to svg, which prints one picture at the end")
	}
	if err := read.CheckEveryLine(o.from); o.everyLine && err != nil {
		return nil, err
	}
	return o, read.CheckFormat(o.from)
}

// takeFlag follows the flag that starts args, and returns the arguments after it.
func takeFlag(flags []flag, args []string) (rest []string, err error) {
	written, value, hasValue := strings.Cut(args[0], "=")
	i := findFlag(flags, written)
	if i < 0 {
		if name := strings.TrimLeft(written, "-"); slices.Contains(write.Names(), name) {
			return nil, fmt.Errorf("unknown flag %s; did you mean --to %s?", written, name)
		}
		return nil, fmt.Errorf("unknown flag %s", written)
	}
	f, rest := flags[i], args[1:]
	if f.argument != "" && !hasValue && len(rest) > 0 && findFlag(flags, rest[0]) < 0 {
		value, rest = rest[0], rest[1:]
	}
	switch {
	case f.argument == "" && hasValue:
		return nil, fmt.Errorf("%s takes no value", f.spelling)
	case f.argument != "" && value == "":
		return nil, fmt.Errorf("%s needs a value: %s %s", f.spelling, f.spelling, f.argument)
	}
	return rest, f.set(value)
}

// findFlag returns the index of the flag that an argument names, or -1.
func findFlag(flags []flag, arg string) int {
	written, _, _ := strings.Cut(arg, "=")
	if written == "--output" { // as deppc's other commands spell it
		written = "-o"
	}
	return slices.IndexFunc(flags, func(f flag) bool {
		return strings.HasPrefix(written, "-") && strings.TrimLeft(f.spelling, "-") == strings.TrimLeft(written, "-")
	})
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
	for _, f := range p.flags(new(options)) {
		fmt.Fprintf(table, "  %s %s\t%s\n", f.spelling, f.argument, f.help)
	}
	_ = table.Flush()
	fmt.Fprintf(p.Stdout, "\nTagsets: %s\n", strings.Join(tagsets.Names(), ", "))
	fmt.Fprintf(p.Stdout, "\nExamples:\n  %[1]s < text.txt\n  %[1]s --to conllu texts/ more.txt.gz -o result.conllu\n", example)
}
