package compiler_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/deppc/deppc/compiler"
)

func readArchive(t testing.TB, path string) map[string]string {
	t.Helper()
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, f := range archive.Files {
		files[f.Name] = string(f.Data)
	}
	return files
}

func archives(t testing.TB, folder string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("testdata", folder, "*.txtar"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no archives in %s (%v)", folder, err)
	}
	return paths
}

func optionsOf(files map[string]string) compiler.Options {
	has := func(flag string) bool { return strings.Contains(files["flags"], flag) }
	return compiler.Options{SinglePass: has("--single-pass"), KeepDependents: has("--keep-dependents"), Lenient: has("--lenient")}
}

// TestCases runs each archive in testdata/cases, interpreted, direct and compiled. An archive has a
// grammar, its input, optional flags, a want-FORMAT file for each output to check, and
// want-stderr if the run says anything.
func TestCases(t *testing.T) {
	t.Parallel()
	paths := archives(t, "cases")
	var cases []map[string]string
	var grammars []*compiler.Grammar
	for _, path := range paths {
		files := readArchive(t, path)
		cases, grammars = append(cases, files), append(grammars, mustLoad(t, files, optionsOf(files)))
	}
	compiled := compileAll(t, grammars)
	for i, files := range cases {
		for how, run := range map[string]runner{"interpreted": interpreted(grammars[i]), "direct": atOnce(grammars[i]), "compiled": compiled[i]} {
			t.Run(strings.TrimSuffix(filepath.Base(paths[i]), ".txtar")+"/"+how, func(t *testing.T) {
				checked := 0
				for name, want := range files {
					if format, ok := strings.CutPrefix(name, "want-"); ok && format != "stderr" {
						if diff := cmp.Diff(result{want, files["want-stderr"], 0}, run(files["input"], "--to", format)); diff != "" {
							t.Errorf("%s (-want +got):\n%s", name, diff)
						}
						checked++
					}
				}
				if checked == 0 {
					t.Error("the case has no want file")
				}
			})
		}
	}
}
