package scaffold

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/workbench/cases"
	"github.com/deppc/deppc/grammars"
	"github.com/deppc/deppc/runtime/dep"
	"github.com/deppc/deppc/runtime/tagger"
)

// analyses returns all that a grammar says of the sentences of a language's cases.
func analyses(t *testing.T, g *load.Result, files []*cases.File) string {
	t.Helper()
	var out strings.Builder
	parser := g.Parser()
	for _, format := range []string{"json", "conllu"} {
		writer, err := dep.NewWriter(&out, format)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range files {
			for _, c := range file.Cases {
				parser.Parse(c.Sentence)
				if err := writer.Write(c.Sentence); err != nil {
					t.Fatal(err)
				}
			}
		}
		if err := writer.Flush(); err != nil {
			t.Fatal(err)
		}
	}
	return out.String()
}

func TestACopyAndAnExtensionParseAsTheShippedGrammar(t *testing.T) {
	for _, language := range grammars.Languages() {
		t.Run(language, func(t *testing.T) {
			t.Parallel()
			shipped, err := load.Runnable(load.In(grammars.Source()), language+"/grammar.dp", check.Options{})
			if err != nil {
				t.Fatal(err)
			}
			var sentences []*cases.File
			own := tagger.New(language, grammars.TaggerFile(language))
			for _, path := range cases.Shipped(language) {
				file, err := cases.ReadShipped(path, own)
				if err != nil {
					t.Fatal(err)
				}
				sentences = append(sentences, file)
			}
			want := analyses(t, shipped, sentences)
			if !strings.Contains(want, "\tnsubj\t") {
				t.Fatal("the cases have no subject")
			}
			copied, err := Copy(language)
			if err != nil {
				t.Fatal(err)
			}
			for way, files := range map[string]Files{"copy": copied, "extension": Extension(language)} {
				folder := t.TempDir()
				if err := files.Write(folder); err != nil {
					t.Fatal(err)
				}
				g, err := load.Runnable(load.In(os.DirFS(folder)), "grammar.dp", check.Options{}) // so it can read nothing outside
				if err != nil {
					t.Fatalf("%s: %v", way, err)
				}
				if len(g.Faults) > 0 || g.IR.Tagger != language {
					t.Errorf("%s: got the warnings %v and the tagger %q", way, g.Faults, g.IR.Tagger)
				}
				if diff := cmp.Diff(want, analyses(t, g, sentences)); diff != "" {
					t.Errorf("%s:\n%.2000s", way, diff)
				}
			}
		})
	}
}

func TestAFailedWriteLeavesNoFile(t *testing.T) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "z"), nil, 0o666); err != nil {
		t.Fatal(err)
	}
	if err := (Files{"grammar.dp": "", "z/b.dp": ""}).Write(folder); err == nil {
		t.Error("got no error")
	}
	if left, _ := filepath.Glob(filepath.Join(folder, "*")); len(left) != 1 {
		t.Errorf("the folder has %v", left)
	}
}
