//go:build unix

// Command bench prints the figures of docs/performance.md. It is run from the project's top folder. It drives
// deppc as a user does, and links none of it: a child process's peak memory starts at its parent's.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"text/tabwriter"
	"time"
)

var (
	data     = flag.String("data", "", "the folder of corpora")
	before   = flag.String("before", "", "an earlier deppc, to compare with")
	python   = flag.String("python", "", "a Python that has spaCy and en_core_web_sm")
	original = flag.String("original", "", "the folder of the original DepPattern")
	only     = flag.String("only", "", "the names of the tables to print, with spaces between (default: all)")
	rounds   = flag.Int("rounds", 5, "how often to run each case; the median counts")
)

func main() {
	log.SetFlags(0)
	if flag.Parse(); *data == "" || *rounds < 1 {
		log.Fatal("usage: make bench DATA=FOLDER [BEFORE=PROGRAM] [PYTHON=PROGRAM] [ORIGINAL=FOLDER] [ONLY=NAME] [ROUNDS=N]")
	}
	for _, t := range tables() {
		if *only == "" || slices.Contains(strings.Fields(*only), t.name) {
			fmt.Printf("\n== %s: %s\n", t.name, t.title)
			t.print()
		}
	}
}

// A table compares commands with its first.
type table struct {
	name, title string
	prepare     []string // shell commands that make the input
	cases       []benchCase
}

type benchCase struct {
	name, command string
	timesItself   bool // it prints the CPU seconds that count, which leave out its start
}

// A usage is what one run cost. Its times are in seconds.
type usage struct{ cpu, wall, megabytes float64 }

// print takes the cases in turn, which spreads the machine's changes of pace over all.
func (t table) print() {
	for _, command := range t.prepare {
		fmt.Print(run(command).printed)
	}
	runs := make([][]usage, len(t.cases))
	for range *rounds {
		for i, c := range t.cases {
			runs[i] = append(runs[i], c.measure())
		}
	}
	out := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(out, "\tCPU s\twall s\tpeak MB\tCPU, x the first\twall, x the first")
	for i, c := range t.cases {
		var ratios []usage // within a round, whose cases met the machine at about the same pace
		for round, u := range runs[i] {
			ratios = append(ratios, usage{cpu: u.cpu / runs[0][round].cpu, wall: u.wall / runs[0][round].wall})
		}
		u, ratio := median(runs[i]), median(ratios)
		fmt.Fprintf(out, "%s\t%.3f\t%.3f\t%.0f\t%.2f\t%.2f\n", c.name, u.cpu, u.wall, u.megabytes, ratio.cpu, ratio.wall)
	}
	check(out.Flush())
}

func (c benchCase) measure() usage {
	result := run("exec " + c.command)
	if c.timesItself {
		_, err := fmt.Sscan(result.printed, &result.cpu)
		check(err)
	}
	return result.usage
}

type result struct {
	usage
	printed string
}

// run gives a shell command the variables that the tables use. W is a scratch folder.
func run(command string) result {
	var stdout, stderr strings.Builder
	work := filepath.Join("bin", "bench")
	check(os.MkdirAll(work, 0o777))
	shell := exec.Command("bash", "-ec", command)
	shell.Env = append(os.Environ(), "W="+work, "DATA="+*data, "BEFORE="+*before, "PYTHON="+*python, "ORIGINAL="+*original)
	shell.Stdout, shell.Stderr = &stdout, &stderr
	start := time.Now()
	if err := shell.Run(); err != nil {
		log.Fatalf("%s: %v\n%s", command, err, &stderr)
	}
	state := shell.ProcessState
	kilobytes := state.SysUsage().(*syscall.Rusage).Maxrss // on Linux
	return result{usage{(state.UserTime() + state.SystemTime()).Seconds(), time.Since(start).Seconds(), float64(kilobytes) / 1024}, stdout.String()}
}

func median(runs []usage) usage {
	var cpu, wall, megabytes []float64
	for _, u := range runs {
		cpu, wall, megabytes = append(cpu, u.cpu), append(wall, u.wall), append(megabytes, u.megabytes)
	}
	middle := func(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }
	return usage{middle(cpu), middle(wall), middle(megabytes)}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
