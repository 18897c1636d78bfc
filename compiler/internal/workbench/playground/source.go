package playground

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/deppc/deppc/compiler/internal/ir"
	"github.com/deppc/deppc/compiler/internal/load"
	"github.com/deppc/deppc/grammars"
)

// A Source is where a grammar is saved. Its files are named by their slash-separated path from its folder.
type Source struct {
	Path    string // of the .dp file; for a grammar that comes with deppc, its language
	BuiltIn bool
}

func (s Source) main() string {
	if s.BuiltIn {
		return "grammar.dp"
	}
	return filepath.Base(s.Path)
}

func (s Source) pathOf(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(filepath.Dir(s.Path), name)
}

// open opens any file that the saved grammar names: unlike a posted one, it is trusted.
func (s Source) open(name string) (fs.File, error) {
	if s.BuiltIn {
		return grammars.Source().Open(path.Join(s.Path, name))
	}
	return os.Open(s.pathOf(name))
}

// openInside opens only a plain file in the grammar's folder, and follows no link out of it.
func (s Source) openInside(name string) (fs.File, error) {
	switch info, err := os.Stat(s.pathOf(name)); {
	case s.BuiltIn:
		return s.open(name)
	case !fs.ValidPath(name):
		return nil, fs.ErrInvalid
	case strings.Contains("/"+filepath.ToSlash(name), "/."):
		return nil, errors.New("the playground reads no hidden file")
	case err == nil && info.IsDir():
		return nil, load.ErrFolder
	case err == nil && !info.Mode().IsRegular(): // a pipe would wait for ever
		return nil, errors.New("it is not a plain file")
	}
	return os.OpenInRoot(filepath.Dir(s.Path), name)
}

// A file is one of a grammar's files.
type file struct {
	Name string `json:"name"`
	Text string `json:"text"`
	// Absent marks a .conf file that the grammar lacks. Its text is the default, and it is posted only once edited.
	Absent bool `json:"absent,omitempty"`
	// Saved is what the page takes to be on disk. It is posted only to save.
	Saved string `json:"saved,omitempty"`
}

func indexOf(files []file, name string) int {
	return slices.IndexFunc(files, func(f file) bool { return f.Name == name })
}

// readSaved returns the files that the saved grammar reads, the rules first, and whether it includes a shipped grammar.
func (s *Server) readSaved() (files []file, includesShipped bool, err error) {
	read, err := load.Read(s.Source.open, s.Source.main())
	if err != nil {
		return nil, false, err
	}
	for _, name := range read.Paths {
		if indexOf(files, name) < 0 {
			files = append(files, file{Name: name, Text: read.Texts[name]})
		}
	}
	s.saved.Store(&files)
	return files, read.Shipped != "", nil
}

// findLexicons gives a posted grammar the paths of its lexicons, or none if one may not be read.
func (s *Server) findLexicons(g *ir.Grammar) error {
	for i, name := range g.Lexicons {
		if g.Lexicons[i] = s.Source.pathOf(name); slices.Contains(s.Lexicons, filepath.ToSlash(g.Lexicons[i])) {
			continue
		}
		f, err := s.Source.openInside(name)
		if err != nil {
			g.Lexicons = nil
			return fmt.Errorf("cannot read the lexicon %.80s: %w", name, err)
		}
		_ = f.Close() // it was not read
	}
	return nil
}

// confined opens the files of a posted grammar: those posted, those of the saved grammar, and those in its folder.
func (s *Server) confined(posted []file) load.Opener {
	known := slices.Concat(posted, *s.saved.Load())
	return func(name string) (fs.File, error) {
		if i := indexOf(known, name); i >= 0 {
			return load.Text(known[i].Text), nil
		}
		return s.Source.openInside(name)
	}
}
