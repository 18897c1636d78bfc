package textfile

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func checkFolder(t *testing.T, dir string, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	must(t, err)
	got := map[string]string{}
	for _, entry := range entries {
		got[entry.Name()], err = ReadFile(filepath.Join(dir, entry.Name()), 100)
		must(t, err)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestOutputIsWholeOrAbsent(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "out")
	must(t, WriteFile(path, []byte("old")))
	out, err := Guard{Force: true}.Create(path)
	must(t, err)
	_, err = out.Write([]byte("half"))
	must(t, err)
	out.Discard()
	checkFolder(t, dir, map[string]string{"out": "old"})

	must(t, os.Symlink(path, filepath.Join(dir, "link")))
	must(t, WriteFile(filepath.Join(dir, "link"), []byte("new")))
	checkFolder(t, dir, map[string]string{"out": "new", "link": "new"})
}

func TestOutputRefusals(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("in", []byte("input"), 0o600))
	must(t, os.Link("in", "twin"))
	must(t, os.WriteFile("locked", []byte("kept"), 0o400))
	for path, want := range map[string]string{
		"./in":       "also an input",
		"twin":       "also an input",
		"locked":     "cannot write locked: permission denied",
		"absent/out": "cannot write absent/out",
		".":          "cannot write .",
	} {
		if err := (Guard{Force: true, Inputs: []string{"in"}}).WriteFiles(map[string]string{path: "new"}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", path, err, want)
		}
	}
	checkFolder(t, ".", map[string]string{"in": "input", "twin": "input", "locked": "kept"})
}

func TestANameEndingInGzIsCompressed(t *testing.T) {
	path := filepath.Join(t.TempDir(), "parsed.conllu.gz")
	if err := WriteFile(path, []byte("one line\n")); err != nil {
		t.Fatal(err)
	}
	stored, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	unpacker, err := gzip.NewReader(bytes.NewReader(stored))
	if err != nil {
		t.Fatal(err)
	}
	if text, err := io.ReadAll(unpacker); err != nil || string(text) != "one line\n" {
		t.Errorf("got %q, %v", text, err)
	}
}

func TestAResultIsReplacedOnlyWhileUnchanged(t *testing.T) {
	for _, home := range []string{t.TempDir(), "", os.DevNull} {
		for _, name := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData"} {
			t.Setenv(name, home)
		}
		t.Chdir(t.TempDir())
		t.Setenv("TMPDIR", t.TempDir())
		write := func(path string) error { return Guard{}.WriteFiles(map[string]string{path: "parsed"}) }
		must(t, write("out.gz"))
		must(t, os.Symlink("out.gz", "link"))
		must(t, write("./out.gz"))
		must(t, write("link"))
		must(t, WriteFile("out.gz", []byte("edited")))
		if write("out.gz") == nil {
			t.Error("an edited result was replaced")
		}
		checkFolder(t, ".", map[string]string{"out.gz": "edited", "link": "edited"})
	}
}

func TestWorkSavedDuringARunIsKept(t *testing.T) {
	t.Chdir(t.TempDir())
	out, err := Guard{}.Create("out")
	must(t, err)
	must(t, os.WriteFile("out", []byte("mine"), 0o600))
	if out.Commit() == nil {
		t.Error("Commit succeeded")
	}
	checkFolder(t, ".", map[string]string{"out": "mine"})
}
