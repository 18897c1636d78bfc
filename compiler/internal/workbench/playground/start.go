package playground

import (
	"cmp"
	"context"
	"embed"
	"fmt"
	"io/fs"
	"os"
	"strings"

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
	Title string `json:"title"`
	Files []file `json:"files"`
	Text  string `json:"text"`
}

// start reads the grammar afresh, so that reloading the page shows what an editor has saved.
func (s *Server) start(context.Context, request) (start, error) {
	first := start{Title: s.Source.Path}
	saved, shipped, err := s.readSaved()
	if err != nil {
		return first, fmt.Errorf("%s: %w", s.Source.Path, err)
	}
	for i, f := range saved {
		if i == 0 || len(f.Text) <= maxEditedBytes {
			first.Files = append(first.Files, f)
		}
	}
	for _, kind := range load.ConfKinds {
		name := load.ConfNames[kind]
		text, _ := load.Defaults.ReadFile("defaults/" + name) // the last has no default
		if shipped {
			text = []byte("# The included grammar brings its own " + name + ". Lines here are read after it.\n")
		}
		if indexOf(saved, name) < 0 {
			first.Files = append(first.Files, file{Name: name, Text: cmp.Or(string(text), "# One class a line, as in: $Say = say tell\n"), Absent: true})
		}
	}
	if s.TextPath == "" {
		first.Text = s.sample()
	} else {
		first.Text, err = textfile.ReadFile(s.TextPath, maxEditedBytes)
	}
	return first, err
}

// sample returns the first text that has a sentence: one of the grammar's folder, or else one of ours.
func (s *Server) sample() string {
	for _, pattern := range []string{"sample.*", "*" + cases.Extension} {
		names, _ := fs.Glob(os.DirFS(s.Source.pathOf(".")), pattern) // the patterns are well formed
		for _, name := range names {
			if text := s.readSample(name); strings.TrimSpace(text) != "" {
				return text
			}
		}
	}
	text, err := samples.ReadFile("samples/" + s.TaggerName + ".txt")
	if err != nil {
		text, _ = samples.ReadFile("samples/tagged.txt")
	}
	return string(text)
}

// readSample gives only the sentences of a case file that has plain text, so that what is typed after them is read as prose.
func (s *Server) readSample(name string) string {
	f, err := s.Source.openInside(name)
	if err != nil {
		return ""
	}
	defer func() { _ = f.Close() }() // it is only read
	text, _ := textfile.ReadAll(f, maxEditedBytes)
	if !cases.HasHeader(text) {
		return text
	}
	tagger, _ := s.Tagger(s.TaggerName, s.Lexicons) // the page reports a missing one
	file, err := cases.Parse(name, text, tagger)
	if err != nil || len(file.Cases) == 0 {
		return ""
	}
	if tagger == nil {
		return text
	}
	var plain []string
	for _, c := range file.Cases {
		if written := c.Sentence.Text(); written != "" {
			plain = append(plain, written+"\n")
		}
	}
	return strings.Join(plain, "\n")
}
