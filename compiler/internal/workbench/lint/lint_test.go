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
		for _, warning := range Warnings(g, inputOf(files)) {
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

// inputOf reads the archive's file tagset, if it has one.
func inputOf(files fstest.MapFS) Input {
	name, _ := files.ReadFile("tagset")
	return Input{Tagset: strings.TrimSpace(string(name))}
}

// TestVocabularyCoversTheTagsets fails when a tagset gains a feature or value that would be warned of.
func TestVocabularyCoversTheTagsets(t *testing.T) {
	v, checked := newVocabulary(new(ir.Grammar), nil), 0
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
				checked++
				if line[0] != '#' && !unbounded(m[1]) && !slices.Contains(v.valuesOf(tags, m[1]), m[2]) {
					t.Errorf("%s gives %s, which is not known: %s", name, m[0], line)
				}
			}
		}
	}
	if checked < 100 {
		t.Errorf("only %d settings were found", checked)
	}
}

// TestNoValueThatATagsetGivesIsWarnedOf tries each tagset on a few thousand tags, real and not.
func TestNoValueThatATagsetGivesIsWarnedOf(t *testing.T) {
	tags := strings.Fields("NNS VBD WP PRP$ JJR RB NOUN|Gender=Fem VERB|Tense=Fut VER:futu vblex|fti VLfin V0f000 Scfp")
	for _, start := range strings.Fields("N A V D P R C") {
		for _, kind := range "MASQODIPTERXCNG" {
			for _, rest := range strings.Fields("IF3S0 SI1P0 P00SM MS000 3FPA00 0FS0 SMS0 1CSD0P") {
				tags = append(tags, start+string(kind)+rest)
			}
		}
	}
	checked := 0
	for _, name := range tagsets.Names() {
		set, _ := tagsets.Lookup(name)
		v, all := newVocabulary(new(ir.Grammar), []string{name}), newVocabulary(new(ir.Grammar), nil)
		for _, tag := range tags {
			reading, _ := set.Convert(tag, tagsets.Word{Token: "very", Lemma: "very"})
			for _, f := range reading.Features {
				checked++
				if all.values[reading.Tag][f.Name][f.Value] && !v.values[reading.Tag][f.Name][f.Value] {
					t.Errorf("%s gives %s the value %s:%s", name, tag, f.Name, f.Value)
				}
			}
		}
	}
	if checked < 1000 {
		t.Errorf("only %d values were found", checked)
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
		for _, d := range Warnings(g, Input{}) {
			if !d.Warning || d.Line < 1 || d.Column > len(d.Source)+1 {
				t.Fatalf("got %+v", d)
			}
		}
	})
}
