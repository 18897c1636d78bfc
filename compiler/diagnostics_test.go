package compiler_test

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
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
	t.Parallel()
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
	big := classes.String()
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
		"take over 500000 words":     {"grammar.dp": "Single: X<lemma:" + strings.Repeat("$Big", 51) + ">\n%\n", "lexical_classes.conf": big},
		"hold at most 4000000 words": {"grammar.dp": "", "lexical_classes.conf": "$A < list\n$B = b c", "list": strings.Repeat("a\n", 3_999_999)},
		"at most 100000 rules":       {"grammar.dp": strings.Repeat("Single: X\n%\n", 100_001)},
		"at most 100000 relations":   {"grammar.dp": "", "tagset.conf": strings.Repeat("A B\n", 100_001)},
		"at most 1000000 lines":      {"grammar.dp": "", "lexical_classes.conf": "$A =\n" + strings.Repeat("+=\n", 1_000_000)},
		"at most 200000 symbols":     grammar("Single: X" + strings.Repeat("\nAdd: a:b", 40_000)),
		"at most 3500000 symbols":    {"grammar.dp": strings.Repeat("Single: X"+strings.Repeat("^", 5000)+"\n%\n", 700)},
		"at most 12 nodes":           grammar("Tree: a" + strings.Repeat(" --> _", 12) + "\nLabel: a dep"),
	} {
		_, err := loadText(files, compiler.Options{})
		var faults *compiler.Error
		if !errors.As(err, &faults) || !slices.ContainsFunc(faults.Diagnostics, func(d compiler.Diagnostic) bool {
			return d.Kind == compiler.OverLimit && strings.Contains(d.Message, want)
		}) {
			t.Errorf("got %.300v; want an error of the kind OverLimit that says %q", err, want)
		}
	}
}

func TestDiagnosticsHaveKinds(t *testing.T) {
	for text, want := range map[string]compiler.Kind{
		"SpecL: DT [NOUN":               compiler.Malformed,
		"SpecL: DT NUON":                compiler.UnknownTag,
		"Spec: DT NOUN":                 compiler.UnknownRelation,
		"SpecL: DT NOUN<lemma:$Say>":    compiler.UnknownClass,
		"Tree: a --> b\nLabel: c dep":   compiler.UnknownName,
		"SpecL: DT ADJ NOUN":            compiler.Invalid,
		"Include: missing.dp":           compiler.Unreadable,
		"SpecL: DT NOUN\nRecursivity 1": compiler.Ignored,
		"SpecL: DT NOUN<lemma:(a)|(b)>": compiler.NeverMatches,
		"SpecL: DT NOUN\nAdd: a:b c:d":  compiler.Doubtful,
	} {
		g, err := loadText(map[string]string{"grammar.dp": text + "\n%\n"}, compiler.Options{})
		faults := new(compiler.Error)
		if !errors.As(err, &faults) {
			faults.Diagnostics = g.Warnings()
		}
		if len(faults.Diagnostics) != 1 || faults.Diagnostics[0].Kind != want {
			t.Errorf("%q: got %+v; want one of the kind %s", text, faults.Diagnostics, want)
		}
	}
}

func TestSignsAndTagsOfTheOriginalsTutorial(t *testing.T) {
	g := mustLoad(t, map[string]string{"grammar.dp": "PunctR: VERB Frt\n%\nPunctR: VERB X|PUNCT<token:?|??|+>\nRecursivity: 3\n%\n"}, compiler.Options{})
	got := interpreted(g)("go/VB »/'' ??/SYM +/SYM ?/.\n", "-a")
	if strings.Count(got.Stdout, "(PunctR;") != 4 || len(g.Warnings()) > 0 {
		t.Errorf("got %+v and %v; want four arcs", got, g.Warnings())
	}
}
