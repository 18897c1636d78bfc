package compiler_test

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/deppc/deppc/compiler"
	"github.com/deppc/deppc/compiler/internal/module"
	"github.com/deppc/deppc/grammars"
)

func TestCommittedParsersAreFresh(t *testing.T) {
	t.Parallel()
	packages := map[string]string{"../examples/idiom": "main", "../examples/collocations": "main"}
	for _, language := range grammars.Languages() {
		packages["../grammars/"+language] = language
	}
	for dir, name := range packages {
		g, err := compiler.Load(filepath.Join(dir, "grammar.dp"), compiler.Options{})
		if err != nil {
			t.Fatal(err)
		}
		generate := g.Generate
		if module.Inspect(filepath.Join(dir, "parser.go")).HasMain {
			generate = g.GenerateLibrary
		}
		want, err := generate(name)
		if err != nil {
			t.Fatal(err)
		}
		checkLines(t, want)
		if got, _ := os.ReadFile(filepath.Join(dir, "parser.go")); !bytes.Equal(got, want) {
			t.Errorf("%s/parser.go is stale or missing; run make generate", dir)
		}
	}
}
