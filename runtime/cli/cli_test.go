package cli_test

import (
	"bufio"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/deppc/deppc/grammars/en"
	"github.com/deppc/deppc/runtime/cli"
)

// numbered returns sentences that all differ, in Penn's tags.
func numbered(count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, "The/DT old/JJ ferry%d/NN has/VBZ not/RB crossed/VBN the/DT bay/NN at/IN dawn/NN ./.\n", i)
	}
	return text.String()
}

func run(t *testing.T, input string, output io.Writer, args ...string) {
	t.Helper()
	var stderr strings.Builder
	program := cli.Program{Name: "en", Parser: en.Parser, Stdin: strings.NewReader(input), Stdout: output, Stderr: &stderr}
	if status := program.Run(args); status != 0 || stderr.Len() > 0 {
		t.Fatalf("%v: status %d: %s", args, status, &stderr)
	}
}

func parse(t *testing.T, input string, args ...string) string {
	t.Helper()
	var stdout strings.Builder
	run(t, input, &stdout, args...)
	return stdout.String()
}

func TestWorkersKeepTheOrder(t *testing.T) {
	const count = 6000
	input := numbered(count)
	want := parse(t, input, "--jobs", "1")
	if got := strings.Count(want, "SENT::"); got != count {
		t.Fatalf("one worker printed %d sentences", got)
	}
	for _, jobs := range []string{"2", "7"} {
		if parse(t, input, "--jobs", jobs) != want {
			t.Errorf("%s workers print other bytes than one", jobs)
		}
	}
}

// The test hangs if an answer waits for more input.
func TestAPipeIsAnsweredSentenceBySentence(t *testing.T) {
	for _, format := range []string{"c", "conllu", "json"} {
		stdin, ask := io.Pipe()
		answers, stdout := io.Pipe()
		status := make(chan int)
		go func() {
			program := cli.Program{Parser: en.Parser, Stdin: stdin, Stdout: stdout, Stderr: stdout}
			status <- program.Run([]string{"--jobs", "4"})
		}()
		reader := bufio.NewReader(answers)
		for tagged := range strings.Lines(numbered(3)) {
			sentence := parse(t, tagged, "--to", format)
			if _, err := io.WriteString(ask, sentence); err != nil {
				t.Fatal(err)
			}
			want := parse(t, sentence)
			got := make([]byte, len(want))
			if _, err := io.ReadFull(reader, got); err != nil || string(got) != want {
				t.Fatalf("%s: got %s (%v), want %s", format, got, err, want)
			}
		}
		if _ = ask.Close(); <-status != 0 {
			t.Errorf("%s: the run failed", format)
		}
	}
}

func TestAWordCostsNoAllocation(t *testing.T) {
	const sentences = 2000
	for _, from := range []string{"c", "conllu"} {
		short := parse(t, numbered(sentences), "--to", from)
		long := strings.Repeat(short, 2)
		for _, to := range []string{"a", "conllu", "json"} {
			allocations := func(input string) float64 {
				return testing.AllocsPerRun(1, func() { run(t, input, io.Discard, "--to", to, "--jobs", "1") })
			}
			if more := allocations(long) - allocations(short); more > sentences/10 {
				t.Errorf("from %s to %s: %d more sentences cost %v more allocations", from, to, sentences, more)
			}
		}
	}
}
