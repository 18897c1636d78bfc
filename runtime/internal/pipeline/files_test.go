package pipeline

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/deppc/deppc/runtime/internal/read"
	"github.com/deppc/deppc/runtime/internal/write"
	"github.com/deppc/deppc/runtime/textfile"
)

// runFiles returns the output, the notes and the error of a job, as one text.
func runFiles(paths []textfile.Path, options read.Options, workers int) string {
	var printed strings.Builder
	format, _ := write.Lookup("conllu")
	_, err := (&Job{Input: NewFiles(paths, nil, options), Format: format, Output: &printed, Notes: &printed, Workers: workers}).Run()
	return fmt.Sprint(&printed, err)
}

func TestAFolderReadsAsItsFilesDo(t *testing.T) {
	const sentence = "The/DT dog%d/NN barks/VBZ ./.\n"
	var texts []string
	for i, sentences := range []int{1, 0, 2, 140, 150, 1, 3000, 0, 1} { // on both sides of what is small
		texts = append(texts, strings.Repeat(fmt.Sprintf(sentence, i), sentences))
	}
	texts = append(texts, "\n\n", "It/PRP sleeps/VBZ", "Raw text has no tagger here.", fmt.Sprintf(sentence, 99))
	folder := t.TempDir()
	var named, found []textfile.Path
	for i, text := range texts {
		path := filepath.Join(folder, fmt.Sprint(i))
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		named, found = append(named, textfile.Path{Name: path}), append(found, textfile.Path{Name: path, InFolder: true})
	}
	for _, options := range []read.Options{{Borrow: true}, {Borrow: true, EveryLine: true}} {
		want := runFiles(named, options, 1)
		if !strings.Contains(want, "sleeps") || !strings.Contains(want, "11:1: found") || strings.Contains(want, "dog99") {
			t.Fatalf("the run should stop at the raw text; it ends in %q", want[max(0, len(want)-300):])
		}
		for _, workers := range []int{1, 4} {
			if runFiles(found, options, workers) != want {
				t.Errorf("%+v, %d workers: the folder reads otherwise", options, workers)
			}
		}
	}
}
