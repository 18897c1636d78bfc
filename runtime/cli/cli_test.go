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
	want := parse(t, input, "--to", "conllu", "--jobs", "1")
	if last := fmt.Sprintf("# sent_id = %d\n# text = The old ferry%d ", count, count-1); !strings.Contains(want, last) {
		t.Fatalf("one worker did not print %q", last)
	}
	for _, jobs := range []string{"2", "7"} {
		if parse(t, input, "--to", "conllu", "--jobs", jobs) != want {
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
		_ = ask.Close()
		if <-status != 0 {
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

// The test hangs if a line gets no reply.
func TestEveryLineGetsAReply(t *testing.T) {
	const empty, failed, parsed = `{"words":[],"arcs":[]}`, `{"words":[],"arcs":[],"error":"<stdin>:`, `{"words":[{`
	for _, dialogue := range [][][2]string{
		{{"", empty}, {"plain words", failed}, {"He/PRP", failed}, {"Owls/NNS hoot/VBP", parsed}, {" ", empty}, {"a/DT b", failed}, {"He/PRP", parsed}},
		{{"Owls NNS", failed}, {`{"words":[{"token":"a","tag":"DT"}]}`, parsed}, {`{"words":[]}`, empty}, {"{", failed}, {"", empty}},
	} {
		stdin, ask := io.Pipe()
		answers, stdout := io.Pipe()
		status := make(chan int)
		go func() {
			program := cli.Program{Parser: en.Parser, Stdin: stdin, Stdout: stdout, Stderr: io.Discard}
			status <- program.Run([]string{"--to", "json", "--every-line", "--skip-bad"})
		}()
		reader := bufio.NewReader(answers)
		for _, turn := range dialogue {
			if _, err := io.WriteString(ask, turn[0]+"\n"); err != nil {
				t.Fatal(err)
			}
			if got, err := reader.ReadString('\n'); err != nil || !strings.HasPrefix(got, turn[1]) {
				t.Fatalf("%q: got %s (%v), want %s", turn[0], got, err, turn[1])
			}
		}
		_ = ask.Close()
		if <-status != 0 {
			t.Error("the run failed")
		}
	}
}
