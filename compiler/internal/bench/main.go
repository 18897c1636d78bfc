//go:build unix

// Command bench prints the figures of docs/performance.md. It drives deppc as a user does, and
// links none of it: a child process's peak memory starts at its parent's.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"text/tabwriter"
)

type bench struct {
	deppc, grammar, original string
	work                     string // a scratch folder
	rounds                   int
}

func main() {
	log.SetFlags(0)
	var b bench
	flag.StringVar(&b.deppc, "deppc", "deppc", "the deppc to measure")
	flag.StringVar(&b.grammar, "grammar", "", "the grammar (default es)")
	flag.StringVar(&b.original, "original", "", "a Perl parser made by the original DepPattern from that grammar")
	flag.IntVar(&b.rounds, "rounds", 7, "how often to run each case; the median counts")
	input := flag.String("input", "", "tagged text, which is repeated to a million words (default: the grammar's sample)")
	conllu := flag.String("conllu", "", "the text for CoNLL-U input (default: the input, converted)")
	flag.Parse()
	b.grammar = cmp.Or(b.grammar, "es")

	var err error
	if b.work, err = os.MkdirTemp("", "deppc-bench-"); err != nil {
		log.Fatal(err)
	}
	*input = cmp.Or(*input, filepath.Join("grammars", b.grammar, "sample.conllu"))
	err = b.run(*input, cmp.Or(*conllu, *input))
	_ = os.RemoveAll(b.work)
	if err != nil {
		log.Fatal(err)
	}
}

func (b *bench) path(name string) string { return filepath.Join(b.work, name) }

func (b *bench) run(input, conllu string) error {
	making, err := b.makeParsers()
	if err != nil {
		return err
	}
	texts, err := b.makeTexts(input, conllu)
	if err != nil {
		return err
	}
	forgetPeakMemory()
	cases := b.cases(texts)
	// Taking the cases in turn spreads the machine's changes of pace over them all.
	for round := range b.rounds {
		for _, c := range cases {
			if round == 0 || !c.slow {
				if err := c.measure(); err != nil {
					return err
				}
			}
		}
	}
	if err := b.compareOutputs(texts.native); err != nil {
		return err
	}
	fmt.Printf("%s on %s, %d words repeated to %d; %d cores, %s\n\n",
		b.grammar, input, texts.once.words, texts.native.words, runtime.NumCPU(), runtime.Version())
	return report(cases, making)
}

// A benchCase is one row of the table.
type benchCase struct {
	name     string
	command  []string
	text     text
	slow     bool       // it is run once
	floor    *benchCase // the same with the empty grammar
	measured []usage
}

func (c *benchCase) measure() error {
	used, err := execute(c.command, c.text.path, nil)
	c.measured = append(c.measured, used)
	return err
}

func (c *benchCase) median(of func(usage) float64) float64 {
	var values []float64
	for _, u := range c.measured {
		values = append(values, of(u))
	}
	slices.Sort(values)
	return values[len(values)/2]
}

func (c *benchCase) cpu() float64 { return c.median(func(u usage) float64 { return u.cpu }) }

func (b *bench) cases(t texts) (cases []*benchCase) {
	add := func(name string, text text, command ...string) *benchCase {
		cases = append(cases, &benchCase{name: name, command: command, text: text})
		return cases[len(cases)-1]
	}
	parser, empty := b.path("parser"), b.path("empty")
	if b.original != "" {
		add("original, native to a", t.once, "perl", b.original, "-a").slow = true
	}
	for _, in := range []text{t.native, t.conllu} {
		for _, out := range []string{"a", "conllu"} {
			name := in.format + " to " + out
			one := add("generated, "+name, in, parser, "--to", out, "--jobs", "1")
			add("  on all cores", in, parser, "--to", out)
			one.floor = add("  empty grammar", in, empty, "--to", out, "--jobs", "1")
		}
	}
	add("generated, ten times the words", t.tenfold, parser, "--jobs", "1").slow = true
	add("generated, sentences ten times as long", t.long, parser, "--jobs", "1")
	add("matching alone, through dep.Parser", t.native, b.path("match"), t.once.path, fmt.Sprint(t.native.words/t.once.words))
	add("deppc run, native to a", t.native, b.deppc, "run", b.grammar, "--lenient", "--jobs", "1").slow = true
	add("deppc run, no input", text{path: os.DevNull}, b.deppc, "run", b.grammar, "--lenient")
	return cases
}

func report(cases []*benchCase, making []timedStep) error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "\tCPU s\twall s\twords/CPU s\twords/wall s\tpeak MB\tx floor\tx original")
	speed := func(c *benchCase) float64 { return float64(c.text.words) / c.cpu() }
	for _, c := range cases {
		wall := c.median(func(u usage) float64 { return u.wall })
		fmt.Fprintf(table, "%s\t%.3f\t%.3f\t%.0f\t%.0f\t%.0f\t", c.name, c.cpu(), wall, speed(c), float64(c.text.words)/wall,
			c.median(func(u usage) float64 { return u.megabytes }))
		if c.floor != nil {
			fmt.Fprintf(table, "%.2f", c.cpu()/c.floor.cpu())
		}
		if fmt.Fprint(table, "\t"); cases[0].command[0] == "perl" {
			fmt.Fprintf(table, "%.0f", speed(c)/speed(cases[0]))
		}
		fmt.Fprintln(table)
	}
	fmt.Fprintln(table)
	for _, step := range making {
		fmt.Fprintf(table, "%s\t%.2f s\n", step.name, step.wall)
	}
	return table.Flush()
}
