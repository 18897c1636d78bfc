package grammars_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/grammars"
)

// maxRules keeps a grammar short enough to be read through.
const maxRules = 400

var ruleTotal = regexp.MustCompile(`(?m)^\d+ of (\d+) rules fired`)

func TestGrammarsHaveNoWarning(t *testing.T) {
	for _, language := range languages(t) {
		g, err := compiler.LoadFS(grammars.Source(), language+"/grammar.dp", compiler.Options{})
		if err != nil {
			t.Error(err)
			continue
		}
		for _, warning := range g.Warnings() {
			t.Error(warning)
		}
	}
}

// The reader of case files is internal to the compiler, so this test goes through the command.
func TestGrammarsPassTheirCasesWithFewRules(t *testing.T) {
	deppc := filepath.Join(t.TempDir(), "deppc.exe")
	run(t, "go", "build", "-o", deppc, "../compiler/cmd/deppc")
	for _, language := range languages(t) {
		t.Run(language, func(t *testing.T) {
			report := run(t, deppc, "check", language, "en/sample.conllu") // any corpus gives the count
			total := ruleTotal.FindStringSubmatch(report)
			if total == nil {
				t.Fatalf("deppc check gave no count of rules:\n%s", report)
			}
			if rules, _ := strconv.Atoi(total[1]); rules > maxRules {
				t.Errorf("the grammar has %d rules; want at most %d", rules, maxRules)
			}
			run(t, deppc, append([]string{"test", language}, caseFiles(t, language)...)...)
		})
	}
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
	for _, file := range files {
		// go test reuses a result until a file that this process looked at has changed.
		if _, err := os.Stat(file); err != nil {
			t.Fatal(err)
		}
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
