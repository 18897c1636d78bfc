package main

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// python returns a command for the interpreter that PYTHON names, or else python3. It skips the test if a module is missing.
func python(t *testing.T, modules string, args ...string) *exec.Cmd {
	t.Helper()
	program := cmp.Or(os.Getenv("PYTHON"), "python3")
	if err := exec.Command(program, "-c", "import "+modules).Run(); err != nil {
		skipOrFail(t, "needs Python with "+modules+"; name it in PYTHON")
	}
	command := exec.CommandContext(t.Context(), program, args...)
	command.Env = append(os.Environ(), "PYTHONDONTWRITEBYTECODE=1")
	return command
}

// skipOrFail skips a test that lacks a program, except under .ci/run, which installs them all.
func skipOrFail(t *testing.T, why string) {
	t.Helper()
	if os.Getenv("DEPPC_SKIP_NOTHING") != "" {
		t.Fatal(why)
	}
	t.Skip(why)
}

func TestPythonExample(t *testing.T) {
	t.Parallel()
	tests := python(t, "unittest", "-m", "unittest", "discover", "-s", "../../../examples/python")
	output, err := tests.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	if strings.Contains(string(output), "skipped") {
		skipOrFail(t, "the way into conllu and spaCy needs a Python that has them; name it in PYTHON")
	}
}

// TREEBANK may name a CoNLL-U file to count in place of our own text, parsed.
func TestFindCountsAsTheConlluPackageDoes(t *testing.T) {
	t.Parallel()
	const text = "The old boats were mended, painted and sold by the men of the village. There is a ferry (a red one), and it brings them " +
		"fresh apples, pears and plums. She said that we should cut the rope."
	deppc := func(input string, args ...string) string {
		var out, errs strings.Builder
		if run(args, &environment{strings.NewReader(input), &out, &errs}) != 0 {
			t.Fatal(&errs)
		}
		return out.String()
	}
	treebank := os.Getenv("TREEBANK")
	if treebank == "" {
		treebank = filepath.Join(t.TempDir(), "own.conllu")
		deppc(text, "run", "en", "--to", "conllu", "-o", treebank)
	}
	counts, err := python(t, "conllu", "testdata/counts.py", treebank).Output()
	if err != nil || strings.Count(string(counts), "\n") != 10 {
		t.Fatalf("%v: %s", err, counts)
	}
	for line := range strings.Lines(string(counts)) {
		pattern, want, _ := strings.Cut(strings.TrimSpace(line), "\t")
		got := strconv.Itoa(strings.Count(deppc("", "find", pattern, treebank, "--to", "tsv"), "\n") - 1)
		if t.Log(pattern, got); got != want || got == "0" {
			t.Errorf("%s: %s matches, want %s and more than none", pattern, got, want)
		}
	}
}
