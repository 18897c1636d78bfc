//go:build unix

// Command bench prints the figures of docs/performance.md. It is run from the project's top folder. It drives
// deppc as a user does, and links none of it: a child process's peak memory starts at its parent's.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"text/tabwriter"
)

type bench struct {
	deppc, data, large, python, original string
	rounds                               int

	work  string // a scratch folder
	table *tabwriter.Writer
}

// A part is one table of the report.
type part struct {
	name, title string
	needs       string // the Makefile's variable without which it is left out
	given       string // that variable's value
	print       func() error
}

func (b *bench) parts() []part {
	return []part{
		{"spacy", "Raw English to CoNLL-U, on one core", "PYTHON", b.python, b.againstSpaCy},
		{"languages", "Raw text of the same length in each language, on one core", "DATA", b.data, b.languages},
		{"stages", "Each stage's share, from raw English to CoNLL-U", "DATA", b.data, b.stages},
		{"run", "A grammar file run at once, against its compiled parser, on one core", "DATA", b.data, b.runAtOnce},
		{"original", "The original's Spanish grammar, from tagged text to triplets, on one core", "ORIGINAL", b.original, b.againstOriginal},
		{"workers", "Two workers against one, on raw English", "LARGE", b.large, b.workers},
		{"tenfold", "Ten times the words, on one core", "LARGE", b.large, b.tenfold},
		{"awkward", "Sentences of 20,000 tagged words, against prose", "DATA", b.data, b.awkward},
		{"search", "Counting verbs with their objects in CoNLL-U, on one core", "PYTHON", b.python, b.search},
		{"start", "Starting, and parsing one sentence", "DATA", b.data, b.start},
		{"build", "Building a parser", "DATA", b.data, b.build},
	}
}

func main() {
	log.SetFlags(0)
	var b bench
	flag.StringVar(&b.deppc, "deppc", "deppc", "the deppc to measure")
	flag.StringVar(&b.data, "data", "", "the folder of corpora")
	flag.StringVar(&b.large, "large", "", "a file of raw English, of 20 MB or more")
	flag.StringVar(&b.python, "python", "", "a Python that has spaCy, en_core_web_sm and udapi")
	flag.StringVar(&b.original, "original", "", "the folder of the original DepPattern")
	flag.IntVar(&b.rounds, "rounds", 5, "how often to run each case; the median counts")
	only := flag.String("only", "", "the names of the tables to print, with spaces between (default: all)")
	flag.Parse()
	if b.data == "" || b.rounds < 1 {
		log.Fatal("usage: make bench DATA=FOLDER [LARGE=FILE] [PYTHON=PROGRAM] [ORIGINAL=FOLDER] [ONLY=NAME] [ROUNDS=N]")
	}
	work, err := os.MkdirTemp("", "deppc-bench-")
	if err != nil {
		log.Fatal(err)
	}
	b.work = work
	err = b.report(strings.Fields(*only))
	_ = os.RemoveAll(work)
	if err != nil {
		log.Fatal(err)
	}
}

func (b *bench) report(only []string) error {
	parts := b.parts()
	for _, name := range only {
		if !slices.ContainsFunc(parts, func(p part) bool { return p.name == name }) {
			return fmt.Errorf("there is no table %q; docs/performance.md lists them", name)
		}
	}
	fmt.Printf("%d cores, %s, %s/%s\n", runtime.NumCPU(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	b.table = tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	for _, p := range parts {
		if len(only) > 0 && !slices.Contains(only, p.name) {
			continue
		}
		fmt.Printf("\n== %s: %s\n", p.name, p.title)
		if p.given == "" {
			fmt.Printf("left out: it needs %s\n", p.needs)
			continue
		}
		if err := p.print(); err != nil {
			return err
		}
		if err := b.table.Flush(); err != nil {
			return err
		}
	}
	return nil
}

// row prints a line of the table in hand. Tabs part its columns.
func (b *bench) row(format string, values ...any) { fmt.Fprintf(b.table, format+"\n", values...) }

func (b *bench) path(name string) string { return filepath.Join(b.work, name) }

// write makes a file in the scratch folder, and returns its path.
func (b *bench) write(name, content string) (string, error) {
	path := b.path(name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return "", err
	}
	return path, os.WriteFile(path, []byte(content), 0o666)
}
