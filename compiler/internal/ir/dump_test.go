package ir_test

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/deppc/deppc/compiler"
)

var update = flag.Bool("update", false, "rewrite the dumps in testdata")

// TestDumps loads the grammar of each archive in testdata, and compares its dump with the archive's last file.
func TestDumps(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no archives (%v)", err)
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		dir := t.TempDir()
		if err := txtar.Write(archive, dir); err != nil {
			t.Fatal(err)
		}
		g, err := compiler.Load(filepath.Join(dir, "grammar.dp"), compiler.Options{})
		if err != nil {
			t.Fatal(err)
		}
		got, want := g.IR().String(), &archive.Files[len(archive.Files)-1].Data
		if *update {
			*want = []byte(got)
			if err := os.WriteFile(path, txtar.Format(archive), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		if diff := cmp.Diff(string(*want), got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", path, diff)
		}
	}
}
