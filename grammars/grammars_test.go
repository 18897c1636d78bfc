package grammars_test

import (
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/grammars"
)

func TestGrammarsHaveNoWarning(t *testing.T) {
	for _, language := range languages(t) {
		for _, warning := range load(t, language).Warnings() {
			t.Error(warning)
		}
	}
}

func TestGrammarsAreReadable(t *testing.T) {
	for _, language := range languages(t) {
		t.Run(language, func(t *testing.T) {
			sources := readSources(t, load(t, language).Files())
			checkBookkeeping(t, sources)
			checkSizes(t, sources)
			checkLegend(t, sources)
		})
	}
}

// The reader of case files is internal to the compiler, so this test goes through the command.
func TestGrammarsPassTheirCasesAndExamples(t *testing.T) {
	deppc := filepath.Join(t.TempDir(), "deppc.exe")
	run(t, "go", "build", "-tags", "stale", "-o", deppc, "../compiler/cmd/deppc")
	covered := coverage{groups: map[string]group{}, fired: map[string][]string{}}
	for _, language := range languages(t) {
		t.Run(language, func(t *testing.T) {
			covered.add(t, deppc, language)
			run(t, deppc, append([]string{"test", language}, caseFiles(t, language)...)...)
		})
	}
	covered.check(t)
}

func load(t *testing.T, language string) *compiler.Grammar {
	t.Helper()
	g, err := compiler.LoadFS(grammars.Source(), language+"/grammar.dp", compiler.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func languages(t *testing.T) []string {
	t.Helper()
	found := grammars.Languages()
	if len(found) == 0 {
		t.Fatal("no grammar is embedded")
	}
	return found
}

func caseFiles(t *testing.T, language string) []string {
	t.Helper()
	files, _ := filepath.Glob(filepath.Join(language, "cases", "*.cases")) // the pattern is well formed
	if len(files) == 0 {
		t.Fatalf("%s/cases has no case file", language)
	}
	return files
}

func run(t *testing.T, program string, args ...string) string {
	t.Helper()
	output, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
	if err != nil {
		t.Fatalf("%s %s: %v\n%s", filepath.Base(program), args[0], err, output)
	}
	return string(output)
}
