package playground

import (
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"slices"

	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/compiler/internal/workbench/cases"
	"github.com/deppc/deppc/runtime/textfile"
)

//go:embed samples
var samples embed.FS

// maxEditedBytes leaves a long word list out of the page. The grammar still reads it.
const maxEditedBytes = 1 << 20

// A start is what the page opens with.
type start struct {
	Title   string `json:"title"`
	Files   []file `json:"files"`
	Text    string `json:"text"`
	CanSave bool   `json:"canSave"`
}

// start reads the grammar afresh, so that reloading the page shows what an editor has saved.
func (s *Server) start() (start, error) {
	saved, shipped, err := s.config.Source.snapshot()
	if err != nil {
		return start{}, fmt.Errorf("%s: %w", s.config.Source.title, err)
	}
	s.saved.Store(&saved)
	files := []file{saved[0]}
	for _, f := range saved[1:] {
		if len(f.Text) <= maxEditedBytes {
			files = append(files, f)
		}
	}
	for _, kind := range load.ConfKinds {
		name := load.ConfNames[kind]
		if !slices.ContainsFunc(saved, func(f file) bool { return f.Name == name }) {
			text, _ := load.Defaults.ReadFile("defaults/" + name) // the last has no default
			if shipped {
				text = []byte("# The included grammar brings its own " + name + ". Lines here are read after it.\n")
			}
			files = append(files, file{Name: name, Text: cmp.Or(string(text), "# One class a line, as in: $Say = say tell\n"), Absent: true})
		}
	}
	text, err := s.firstText()
	return start{Title: s.config.Source.title, Files: files, Text: text, CanSave: s.config.Source.pathOf != nil}, err
}

// firstText is the text that was asked for, or else a sample from the grammar's folder, or else one of ours.
func (s *Server) firstText() (string, error) {
	source := s.config.Source
	if s.config.TextPath != "" {
		return textfile.ReadFile(s.config.TextPath, maxEditedBytes)
	}
	folder, done, err := source.folder()
	if err != nil {
		return "", err
	}
	defer func() { _ = done() }() // it is only read
	for _, pattern := range []string{"sample.*", "*" + cases.Extension} {
		names, _ := fs.Glob(folder, pattern) // the patterns are well formed
		for _, name := range names {
			if text, ok := readSample(folder, name); ok {
				return text, nil
			}
		}
	}
	if text, ok := readSample(samples, "samples/"+s.config.Language+".txt"); ok {
		return text, nil
	}
	text, _ := readSample(samples, "samples/tagged.txt")
	return text, nil
}

func readSample(folder fs.FS, name string) (text string, ok bool) {
	f, err := openPlain(folder, name)
	if err != nil {
		return "", false
	}
	defer func() { _ = f.Close() }() // it is only read
	text, err = textfile.ReadAll(f, maxEditedBytes)
	return text, err == nil
}
