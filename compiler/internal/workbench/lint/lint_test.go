package lint

import (
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/deppc/deppc/compiler/internal/check"
	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/tagsets"
)

var update = flag.Bool("update", false, "rewrite the last file, want, of each archive in testdata")

// TestWarnings compares the warnings for each archive's g/grammar.dp with its last file.
func TestWarnings(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no archives")
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files := fstest.MapFS{}
		for _, f := range archive.Files {
			files[f.Name] = &fstest.MapFile{Data: f.Data}
		}
		g, err := load.Grammar(load.In(files), "g/grammar.dp", check.Options{})
		if err != nil || g.Faults.Failed() {
			t.Fatalf("%s: %v %v", path, err, g)
		}
		got := ""
		for _, warning := range Warnings(g) {
			got += filepath.ToSlash(warning.String()) + "\n"
		}
		want := &archive.Files[len(archive.Files)-1]
		if *update {
			want.Data = []byte(got)
			if err := os.WriteFile(path, txtar.Format(archive), 0o666); err != nil {
				t.Fatal(err)
			}
		} else if diff := cmp.Diff(string(want.Data), got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", path, diff)
		}
	}
}

// TestVocabularyCoversTheTagsets fails when a tagset gains a feature or value that would be warned of.
func TestVocabularyCoversTheTagsets(t *testing.T) {
	v, checked := newVocabulary(new(ir.Grammar)), 0
	setting := regexp.MustCompile(`\b([a-z]+):([^@\s]+)`)
	for _, name := range tagsets.Names() {
		text, err := fs.ReadFile(tagsets.Source(), name+".tags")
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(text)) {
			_, result, _ := strings.Cut(line, "=>")
			if words := strings.Fields(line); len(words) > 2 && words[0] == "letters" {
				result = regexp.MustCompile(`\S+:`).ReplaceAllString(strings.Join(words[2:], " "), words[1]+":")
			}
			tags := v.tags
			if words := strings.Fields(result); len(words) > 0 && slices.Contains(tags, words[0]) {
				tags = words[:1]
			}
			for _, m := range setting.FindAllStringSubmatch(result, -1) {
				if checked++; line[0] != '#' && !unbounded(m[1]) && !slices.Contains(v.valuesOf(tags, m[1]), m[2]) {
					t.Errorf("%s gives %s, which is not known: %s", name, m[0], line)
				}
			}
		}
	}
	if checked < 100 {
		t.Errorf("only %d settings were found", checked)
	}
}

// FuzzWarnings checks that any grammar that compiles gets warnings that can be shown at their line.
func FuzzWarnings(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(archive.Files[0].Data, []byte("X [A-Z]+\nNAME NOUN<type:P>\nDONE VERB<obj:done>\n"))
	}
	f.Fuzz(func(t *testing.T, rules, tags []byte) {
		files := fstest.MapFS{"g.dp": {Data: rules}, "tagset.conf": {Data: tags}}
		g, err := load.Grammar(load.In(files), "g.dp", check.Options{Lenient: true})
		if err != nil || g.Faults.Failed() {
			return
		}
		for _, d := range Warnings(g) {
			if !d.Warning || d.Line < 1 || d.Column > len(d.Source)+1 {
				t.Fatalf("got %+v", d)
			}
		}
	})
}
