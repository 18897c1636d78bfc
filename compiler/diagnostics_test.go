package compiler_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/deppc/deppc/compiler"
)

var update = flag.Bool("update", false, "rewrite the last file, want, of each archive in testdata/faults")

// report returns all that loading a grammar says, and whether it failed.
func report(files map[string]string) (text string, failed bool) {
	g, err := loadText(files, optionsOf(files))
	if err != nil {
		return err.Error() + "\n", true
	}
	return (&compiler.Error{Diagnostics: g.Warnings()}).Error() + "\n", false
}

// TestFaults compares the messages for each grammar in testdata/faults with its file want.
func TestFaults(t *testing.T) {
	for _, path := range archives(t, "faults") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			files := readArchive(t, path)
			got, failed := report(files)
			if failed != strings.Contains(got, ": error: ") {
				t.Errorf("failed is %v, with these messages:\n%s", failed, got)
			}
			if *update {
				rewriteLastFile(t, path, got)
			} else if diff := cmp.Diff(files["want"], got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func rewriteLastFile(t *testing.T, path, text string) {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	archive.Files[len(archive.Files)-1].Data = []byte(text)
	if err := os.WriteFile(path, txtar.Format(archive), 0o666); err != nil {
		t.Fatal(err)
	}
}

func TestGrammarsPastALimitAreRefused(t *testing.T) {
	// Each line doubles what the one before it stands for.
	var shortcuts, classes strings.Builder
	shortcuts.WriteString("T0 NOUN<type:C>\n")
	includes := map[string]string{"grammar.dp": "Include: 0.dp\n", "20.dp": ""}
	for i := range 20 {
		fmt.Fprintf(&shortcuts, "T%d T%[2]d<a:%[2]d>|T%[2]d<b:%[2]d>\n", i+1, i)
		includes[fmt.Sprintf("%d.dp", i)] = strings.Repeat(fmt.Sprintf("Include: %d.dp\n", i+1), 2)
	}
	classes.WriteString("$Big =")
	for i := range 10_000 {
		fmt.Fprintf(&classes, " w%d", i)
	}
	classes.WriteString("\n$Copies =" + strings.Repeat(" $Big", 501) + "\n")
	grammar := func(text string) map[string]string { return map[string]string{"grammar.dp": text + "\n%\n"} }

	for want, files := range map[string]map[string]string{
		"at most 100 elements":       grammar("SpecL: DT NOUN" + strings.Repeat(" [ADJ]", 99)),
		"at most 100 steps":          grammar("SpecL: DT NOUN" + strings.Repeat("\nNEXT\nSpecL: DT NOUN", 100)),
		"from 0 to 1000":             grammar("SpecL: DT NOUN\nRecursivity: 1001"),
		"over 10000 parts":           grammar("SpecL: DT NOUN<lemma:a" + strings.Repeat("|a", 5000) + ">"),
		"expression nests too deep":  grammar("SpecL: DT NOUN<lemma:" + strings.Repeat("(", 1001) + "a" + strings.Repeat(")", 1001) + ">"),
		"over 2000 tests":            {"grammar.dp": "", "tagset.conf": shortcuts.String()},
		"copies over 5000000 words":  {"grammar.dp": "", "lexical_classes.conf": classes.String()},
		"may read at most 1000 file": includes,
	} {
		_, err := loadText(files, compiler.Options{})
		if !errors.As(err, new(*compiler.Error)) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %.300v; want an error that says %q", err, want)
		}
	}
}
