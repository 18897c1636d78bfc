package compiler_test

import (
	"errors"
	"go/parser"
	"go/token"
	"strings"
	"testing"

	"github.com/deppc/deppc/compiler"
)

const fuzzSentence = "The/DT old/JJ dog/NN has/VBZ not/RB seen/VBN cats/NNS in/IN Lugo/NNP ,/, and/CC it/PRP barks/VBZ ./.\n"

// FuzzFrontEnd checks that any files are either refused with a place in them, or give a grammar
// that parses a sentence and generates well-formed Go.
func FuzzFrontEnd(f *testing.F) {
	for _, path := range archives(f, "cases") {
		files := readArchive(f, path)
		f.Add(files["grammar.dp"], files["dependencies.conf"], files["tagset.conf"], files["lexical_classes.conf"], uint8(len(path)))
	}
	f.Fuzz(func(t *testing.T, rules, relations, tags, classes string, flags uint8) {
		files := map[string]string{"grammar.dp": rules}
		for name, text := range map[string]string{"dependencies.conf": relations, "tagset.conf": tags, "lexical_classes.conf": classes} {
			if text != "" {
				files[name] = text
			}
		}
		g, err := loadText(files, compiler.Options{SinglePass: flags&1 != 0, KeepDependents: flags&2 != 0, Lenient: flags&4 != 0})
		var faults *compiler.Error
		switch {
		case errors.As(err, &faults):
			checkPlaces(t, faults.Diagnostics, files)
			if faults.Error() == "" {
				t.Fatal("an error with no message")
			}
			return
		case err != nil: // a file that is not text
			if !strings.Contains(err.Error(), ".dp") && !strings.Contains(err.Error(), ".conf") {
				t.Fatalf("no file is named in %q", err)
			}
			return
		}
		checkPlaces(t, g.Warnings(), files)
		if got := interpreted(g)(fuzzSentence, "--to", "conllu", "--jobs", "1"); got.Status != 0 || strings.Count(got.Stdout, "\troot\t") == 0 {
			t.Fatalf("the sentence has no tree: %+v", got)
		}
		source, err := g.Generate("fuzzed")
		if err == nil {
			_, err = parser.ParseFile(token.NewFileSet(), "parser.go", source, parser.SkipObjectResolution)
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}

func checkPlaces(t *testing.T, diagnostics []compiler.Diagnostic, files map[string]string) {
	t.Helper()
	for _, d := range diagnostics {
		if _, known := files[d.File]; !known || d.Line < 1 || d.Message == "" {
			t.Fatalf("no place or no message in %+v", d)
		}
	}
}
