package treebank

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/deppc/deppc/runtime/dep"
)

func twoWords(first, second string) string {
	return "# a comment\n1-2\tdogsbark\t_\t_\t_\t_\t_\t_\t_\t_\n" +
		"1\tdogs\tdog\tNOUN\t_\t_\t" + first + "\t_\t_\n2\tbark\tbark\tVERB\t_\t_\t" + second + "\t_\t_\n\n"
}

func TestReadFiles(t *testing.T) {
	path := filepath.Join(t.TempDir(), "gold.conllu")
	if err := os.WriteFile(path, []byte(twoWords("2\tnsubj:pass", "0\troot")), 0o600); err != nil {
		t.Fatal(err)
	}
	sentences, err := ReadFiles(path, path)
	if err != nil || len(sentences) != 2 {
		t.Fatalf("got %d sentences, %v", len(sentences), err)
	}
	want := []dep.Node{{Head: 1, Label: "nsubj:pass"}, {Head: Root, Label: "root"}}
	if diff := cmp.Diff(want, sentences[1].Gold); diff != "" {
		t.Error(diff)
	}
	if _, err := ReadFiles(path, path+".missing"); err == nil {
		t.Error("a missing file gave no error")
	}
}

func firstError(text string) error {
	for _, err := range All(strings.NewReader(text), dep.ReadOptions{Name: "gold"}) {
		if err != nil {
			return err
		}
	}
	return nil
}

func TestBadTrees(t *testing.T) {
	for first, want := range map[string]string{
		"_\tnsubj":  `has the HEAD "_"; expected a number from 0 to 2`,
		"3\tnsubj":  `has the HEAD "3"; expected a number from 0 to 2`,
		"-1\tnsubj": `has the HEAD "-1"; expected a number from 0 to 2`,
		"1\tnsubj":  "is its own ancestor; expected a tree",
		"2\tnsubj":  "is its own ancestor; expected a tree",
	} {
		err := firstError(twoWords("2\tnsubj", "0\troot") + twoWords(first, "1\tacl"))
		want = `gold:8: word 1, "dogs", ` + want
		if err == nil || err.Error() != want {
			t.Errorf("%q: got %v, want %s", first, err, want)
		}
	}
}

func FuzzAll(f *testing.F) {
	f.Add(twoWords("2\tnsubj", "0\troot"))
	f.Fuzz(func(t *testing.T, text string) {
		for s, err := range All(strings.NewReader(text), dep.ReadOptions{}) {
			if err != nil {
				continue
			}
			for word := range s.Gold {
				for steps := 0; word != Root; word, steps = s.Gold[word].Head, steps+1 {
					if steps > s.Len() {
						t.Fatal("a cycle passed the check")
					}
				}
			}
		}
	})
}
